"""Turning what the rules state into rows of numbers for the searches."""
