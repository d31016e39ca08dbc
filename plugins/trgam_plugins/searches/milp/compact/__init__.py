"""The compact 0/1 model, which states every problem, and sifting, which keeps it small."""
