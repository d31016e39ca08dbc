"""What a search or refiner says that it can handle."""

from collections.abc import Collection
from typing import ClassVar

from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem

FEATURES = {
    "several-leads": "members who lead several tasks",
    "helpers-only": "members who lead nothing",
    "lead-ranges": "tasks whose number of leads can vary or is 0",
    "optional-tasks": "optional tasks",
    "everyone": "placing everyone",
    "several-teams": "several teams",
    "auxiliaries": "constraints that need auxiliary variables",
    "wishes": "wishes and rewards",
}


class Declaring:
    """A strategy that says which features of a problem it supports."""

    supported_features: ClassVar[Collection[str]] = ()


def supported(kind: type[Declaring], method: str) -> set[str]:
    """A class that redefines `method` must say so again: its parent cannot vouch for its code."""
    nearest = next(base for base in kind.__mro__ if {method, "supported_features"} & {*vars(base)})
    declared = vars(nearest).get("supported_features", ())
    return {declared} if isinstance(declared, str) else set(declared)


def unsupported(kind: type[Declaring], method: str, problem: Problem) -> str:
    """The problem's features that a strategy does not support, in words; empty if there is none."""
    missing = problem.features - supported(kind, method)
    return listed(words for feature, words in FEATURES.items() if feature in missing)
