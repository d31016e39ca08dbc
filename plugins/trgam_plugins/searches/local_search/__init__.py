"""A seeded search for a good team, where a proof would take too long."""

from trgam_plugins.searches.local_search.search import LocalSearch

__all__ = ["LocalSearch"]
