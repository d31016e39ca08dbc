"""Reduced-cost fixing: the columns that a team better than the incumbent can use."""
