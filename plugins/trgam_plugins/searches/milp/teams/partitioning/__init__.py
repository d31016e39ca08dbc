"""The proof by set partitioning."""
