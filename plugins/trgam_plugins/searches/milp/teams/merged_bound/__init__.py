"""A bound from pooling the teams that have the same tasks."""
