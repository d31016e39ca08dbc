"""What a search or refiner says that it can handle."""

from collections.abc import Collection
from typing import Any, ClassVar

from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem, words_of

# Each way in which a problem can go beyond the paper's, with its words for a message.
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
    """A strategy that says which features of a problem it supports, and if it allows a lot."""

    supported_features: ClassVar[Collection[str]] = ()
    accepts_any_order: ClassVar[bool] = False


def supported(kind: type[Declaring], method: str) -> set[str]:
    """The features that a strategy's class supports. The arguments are as for `_declared`."""
    declared = _declared(kind, method, "supported_features")
    return {declared} if isinstance(declared, str) else set(declared)


def accepts_any_order(kind: type[Declaring], method: str) -> bool:
    """Whether a strategy's class may be given the candidates and the tasks in another order."""
    return bool(_declared(kind, method, "accepts_any_order"))


def takes_criteria(kind: type[Declaring]) -> bool:
    """Whether a search's class has a `search_in_order` that is no older than its `search`."""
    for base in kind.__mro__:
        if "search_in_order" in vars(base):
            return Declaring not in base.__bases__  # the interface's own only declines
        if "search" in vars(base):
            break
    return False


def _declared(kind: type[Declaring], method: str, attribute: str) -> Any:
    """What a strategy's class declares in an attribute of `Declaring`, or else the default.

    A class that redefines `method` must declare it again: its parent cannot vouch for its code.

    Args:
        kind: The class of a search or a refiner.
        method: The name of the method that does its work: "search" or "refine".
        attribute: The attribute's name.
    """
    for base in kind.__mro__:
        own = vars(base)
        if attribute in own:
            return own[attribute]
        if method in own:
            break
    return getattr(Declaring, attribute)


def unsupported(kind: type[Declaring], method: str, problem: Problem) -> str:
    """The problem's features that a strategy does not support, in words; empty if there is none."""
    missing = problem.features - supported(kind, method)
    names = {**FEATURES, **words_of(problem).features}
    return listed(words for feature, words in names.items() if feature in missing)
