"""Plugins: the hooks, the registry that finds them, and the scaffold for a new one."""
