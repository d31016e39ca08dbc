"""Branch and bound over a fixed list of roles. Start at `branch_and_bound.py`."""
