"""Charts that take the same room for any number of people: the teams' values, and workloads."""

from collections import Counter
from typing import NamedTuple

from trgam_core.common.text import percent
from trgam_core.reports.view import View

# Up to here, the bars in the overview's table are seen at a glance.
_MOST_TEAMS_UNCHARTED = 12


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
    energy: str
    people: int
    width: float


def balance(view: View) -> Balance | None:
    values = list(map(view.units.level, sorted(team.value for team in view.subject.teams)))
    if len(values) <= _MOST_TEAMS_UNCHARTED or not view.scores:
        return None
    top, step = max(0, *values), 100 / len(values)
    scale = 100 / (top - min(0, *values) or 1)
    columns = [
        Column(step * (index + 0.1), scale * (top - max(value, 0)), 0.8 * step, scale * abs(value))
        for index, value in enumerate(values)
    ]
    return Balance(columns, values[0], values[-1])


def workloads(view: View) -> list[Workload]:
    """How many members carry each workload."""
    counts = Counter(map(percent, sorted(member.energy for member in view.members)))
    most = max(counts.values())
    return [Workload(energy, count, 100 * count / most) for energy, count in counts.items()]
