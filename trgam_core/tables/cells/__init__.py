"""A sheet as arrays: where each cell's text lies, what kind it is and what it is worth."""
