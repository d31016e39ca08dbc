"""Charts that take the same room for any number of people: the teams' values, and workloads."""

from collections import Counter
from typing import NamedTuple

from trgam_core.common.text import percent
from trgam_core.reports.view import View

# Up to here, the bars in the overview's table are seen at a glance.
_MOST_TEAMS_UNCHARTED = 12
# The parts of a team's room that its bar takes, and that are free on each side of it.
_BAR_WIDTH = 0.8
_BAR_MARGIN = 0.1


class Column(NamedTuple):
    """One team's bar, in per cent of the chart from its top left."""

    x: float
    y: float
    width: float
    height: float


class Balance(NamedTuple):
    """The teams from the weakest to the strongest, on an axis that includes 0."""

    columns: list[Column]
    weakest: float
    strongest: float


class Workload(NamedTuple):
    """One bar: a workload such as "150%", how many carry it, and its width in per cent."""

    energy: str
    people: int
    width: float


def balance(view: View) -> Balance | None:
    """The chart of the teams' values; `None` if there are few teams, or no scores may be shown."""
    teams = view.subject.teams
    if len(teams) <= _MOST_TEAMS_UNCHARTED or not view.scores:
        return None
    weakest_first = sorted(team.value for team in teams)
    values = [view.units.level(value) for value in weakest_first]
    top = max(0, *values)
    bottom = min(0, *values)
    scale = 100 / (top - bottom or 1)
    room = 100 / len(values)

    columns = []
    for index, value in enumerate(values):
        bar = Column(
            x=room * (index + _BAR_MARGIN),
            y=scale * (top - max(value, 0)),  # A bar below 0 hangs from the axis.
            width=_BAR_WIDTH * room,
            height=scale * abs(value),
        )
        columns.append(bar)
    return Balance(columns, weakest=values[0], strongest=values[-1])


def workloads(view: View) -> list[Workload]:
    """How many members carry each workload, from the lightest to the heaviest."""
    energies = sorted(member.energy for member in view.members)
    counts = Counter(percent(energy) for energy in energies)
    most = max(counts.values())
    return [Workload(energy, count, 100 * count / most) for energy, count in counts.items()]
