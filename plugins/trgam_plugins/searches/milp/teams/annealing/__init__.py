"""Simulated annealing over all the teams at once."""
