"""Incumbents that end a part of the search early or late."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from trgam_core import Role
from trgam_plugins.searches.incumbent import Incumbent, StoppedError
from trgam_plugins.searches.milp.formulation.mip import NodeLimitError

_SHARED = ("team", "value", "bound", "magnitude", "step")
_StandIn = TypeVar("_StandIn", bound=Incumbent)


class InGracePeriod(Incumbent):
    """Uses the grace period that follows a stop, although it has a team."""

    def checkpoint(self) -> None:
        if self.context.should_stop() and not self.context.in_grace_period():
            raise StoppedError


class Impatient(Incumbent):
    """Gives up after some refused teams, since each costs the exact method a new tree."""

    refusals_left = 0

    def offer(self, team: Sequence[Role], cases: tuple[str, ...] = ()) -> bool:
        value, is_allowed = self.value, super().offer(team, cases)
        self.refusals_left -= bool(self.problem.rule_tests) and self.value == value
        if self.refusals_left < 0:
            raise NodeLimitError
        return is_allowed


@contextmanager
def standing_in(kind: type[_StandIn], incumbent: Incumbent) -> Iterator[_StandIn]:
    stand_in = kind(incumbent.problem, incumbent.context, incumbent.tolerance)
    _copy(incumbent, stand_in)
    try:
        yield stand_in
    finally:
        _copy(stand_in, incumbent)


def _copy(source: Incumbent, target: Incumbent) -> None:
    for name in _SHARED:
        setattr(target, name, getattr(source, name))
