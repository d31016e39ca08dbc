"""Several teams from one pool."""
