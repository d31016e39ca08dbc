"""The pluggy hooks. Each hands over named classes; none is called inside a search."""

from collections.abc import Iterable

import pluggy

from trgam_core.model.goal import GoalStrategy
from trgam_core.model.rules.rule import Rule
from trgam_core.strategies.case import StandardizationCase
from trgam_core.strategies.refiner import Refiner
from trgam_core.strategies.search import SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver

PROJECT = "trgam"

hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)
"""Marks a function in a plugin module as one of the six hooks."""


@hookspec
def trgam_rules() -> Iterable[type[Rule]]:
    """Return or yield `Rule` classes."""
    return ()


@hookspec
def trgam_goals() -> Iterable[type[GoalStrategy]]:
    """Return or yield `GoalStrategy` classes."""
    return ()


@hookspec
def trgam_searches() -> Iterable[type[SearchStrategy]]:
    """Return or yield `SearchStrategy` classes."""
    return ()


@hookspec
def trgam_solvers() -> Iterable[type[AssignmentSolver]]:
    """Return or yield `AssignmentSolver` classes."""
    return ()


@hookspec
def trgam_cases() -> Iterable[type[StandardizationCase]]:
    """Return or yield `StandardizationCase` classes."""
    return ()


@hookspec
def trgam_refiners() -> Iterable[type[Refiner]]:
    """Return or yield `Refiner` classes."""
    return ()


# For each kind of plugin class: the name of its hook, and the interface that it implements.
KINDS: dict[str, tuple[str, type]] = {
    "rule": ("trgam_rules", Rule),
    "goal": ("trgam_goals", GoalStrategy),
    "search": ("trgam_searches", SearchStrategy),
    "solver": ("trgam_solvers", AssignmentSolver),
    "case": ("trgam_cases", StandardizationCase),
    "refiner": ("trgam_refiners", Refiner),
}
