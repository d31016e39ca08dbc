"""A sheet as arrays: each cell's text, what kind it is and what it is worth."""
