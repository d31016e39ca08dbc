"""The default search: exact, by pricing roles against a linear program."""

from trgam_plugins.searches.milp.search import Milp

__all__ = ["Milp"]
