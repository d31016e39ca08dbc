"""Solving the integer problem over the columns that reduced-cost fixing leaves."""
