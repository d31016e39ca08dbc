"""The best roles for each team's members."""
