"""trgam's built-in plugins. They arrive through the same hooks as anyone else's.

The names in `__all__` are public. Every other module is private.
"""

from trgam_core import Rule, SearchStrategy, hookimpl
from trgam_plugins.rules import Apart, Budget, Exclude, MinScore, Quota, Require, Together
from trgam_plugins.searches.milp import Milp

__all__ = ["Apart", "Budget", "Exclude", "Milp", "MinScore", "Quota", "Require", "Together"]


@hookimpl
def trgam_rules() -> list[type[Rule]]:
    return [Require, Exclude, MinScore, Budget, Quota, Apart, Together]


@hookimpl
def trgam_searches() -> list[type[SearchStrategy]]:
    return [Milp]
