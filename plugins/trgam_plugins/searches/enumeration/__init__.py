"""The paper's search: line-up by line-up, with the helpers from an assignment solver."""

from trgam_plugins.searches.enumeration.search import Enumeration

__all__ = ["Enumeration"]
