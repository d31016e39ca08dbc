"""From a grid of cells to the table in it: its header, its people and its tasks."""
