"""Branch and price on the role model, for one team. Start reading at `search.py`."""
