"""The plain values of the model: candidates, tasks, the shape of a team, and its roles."""
