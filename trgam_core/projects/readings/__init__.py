"""A table's reading in words, the doubts about it, and the other ways to read it."""
