"""Column generation: the linear relaxation of the role model. Start at `relaxation.py`."""
