"""A Lagrangian bound: with prices on the limits, each lead picks their own helping alone.

Any prices give a valid bound, so neither the tuning nor the solver can make the search inexact.
"""

import math
from collections.abc import Callable

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.enumeration.record import Record
from trgam_plugins.searches.prices import Limits, Shortlist, share_of

# Allowances for rounding: in the bound's own sums, and in what the rules forgive.
_SUM_ERROR, _RULE_ERROR = 1e-15, 2e-13
_PATIENCE = 5


class Relaxation:
    """The best line-up of a shortlist at some prices, whether or not its helpers add up.

    Attributes:
        loads: The loads that any lead can have.
        gains: By load, person and task: the worth of their best role, less charges.
        chosen: The person in each seat, or `None` if the seats cannot be filled.
        refund: What the charges on an allowed team can come to, at most.
    """

    def __init__(self, people: Shortlist, limits: Limits, prices: Floats, record: Record) -> None:
        self.people, self.prices, self._seats = people, prices, record.seats
        self.loads, tables = [], []
        for load, table in people.gains(prices):
            record.spend(0)
            self.loads.append(load)
            tables.append(table)
        self.gains = np.reshape(tables, (len(tables), *people.lead_values.shape))
        self.by_seat = self.gains.max(axis=0, initial=-np.inf).T[record.seats]
        self.chosen = _best_people(self.by_seat, record.context.assign)
        ends, tasks = limits.ends(prices), len(people.problem.tasks)
        sizes = abs(prices) * (abs(ends) + limits.unit * len(record.seats))
        error = _SUM_ERROR * sizes[:tasks].sum() + _RULE_ERROR * sizes[tasks:].sum()
        self.refund = float(math.fsum(prices * ends) + error)

    @property
    def value(self) -> float:
        if self.chosen is None:
            return -math.inf
        return self.refund + math.fsum(self.by_seat[range(len(self.chosen)), self.chosen])

    def fees(self) -> Floats:
        """The lowest fee for each person at which no seat prefers another seat's holder."""
        fees = np.zeros(len(self.people))
        if (chosen := self.chosen) is not None:
            rivalry = self.by_seat[:, chosen]
            envy = rivalry - rivalry.diagonal()[:, None]
            for _ in chosen:
                before = fees[chosen]
                fees[chosen] = (envy + before[:, None]).max(axis=0)
                if (fees[chosen] == before).all():
                    break
        return fees

    def sums(self, chosen: Indices) -> Floats:
        """What the roles that these people pick add to each limit."""
        problem = self.people.problem
        charges = self.people.charges(self.prices)[1]
        helpers, roles = np.zeros(len(problem.tasks)), []
        for person, task in zip(chosen.tolist(), self._seats, strict=True):
            load = self.loads[self.gains[:, person, task].argmax()]
            gains = share_of(self.people.help_values[person], problem.shares(load)[1])
            gains = gains - charges[person]
            gains[task] = -np.inf
            helps = np.argsort(-gains)[:load]
            helpers[helps] += 1
            roles.append(Role(int(self.people.rows[person]), task, tuple(helps.tolist())))
        return np.append(helpers, problem.rule_rows.sums(roles) if len(problem.rule_rows) else [])


def tuned(start: Relaxation, limits: Limits, record: Record, steps: int, is_bold: bool) -> Floats:
    """Prices with a lower bound, by subgradient steps towards a target below the best so far.

    The target comes nearer whenever the steps stall. Bold steps keep aiming at the record instead.
    If that is the least bound, they close in on it to the last digit, which rules out its ties.
    """
    best = now = start
    reach, stalled = _first_reach(start, record), 0
    direction = np.zeros(len(start.prices))
    for _ in range(steps):
        if now.chosen is None or best.value <= record.to_beat:
            break
        pull = limits.pull(now.prices, now.sums(now.chosen)) / limits.unit
        if not pull.any():
            return now.prices
        # Deflecting a pull that undoes the last step damps the zigzag (Camerini et al., 1975).
        if (overlap := pull @ direction) < 0:
            deflected = pull - overlap / (direction @ direction) * direction
            pull = deflected if deflected @ deflected > 1e-3 * (pull @ pull) else pull
        direction = pull
        lowest = record.to_beat - reach if record.value is None else record.value
        target = max(best.value - reach, lowest)
        step = (now.value - target) / (pull @ pull) * pull / limits.unit
        now = Relaxation(start.people, limits, limits.moved(now.prices, step), record)
        if now.value < best.value:
            reach *= 1.5 if best.value - now.value > reach / 2 else 1
            best, stalled = now, 0
        elif not is_bold and (stalled := stalled + 1) == _PATIENCE:
            now, reach, stalled, direction = best, reach / 2, 0, direction * 0
    return (_magnified(best, limits, record) if record.value is None else best).prices


def _magnified(best: Relaxation, limits: Limits, record: Record) -> Relaxation:
    """Where no team exists the bound falls without end, and doubling the prices gets there fast."""
    while best.value > record.to_beat:
        doubled = Relaxation(best.people, limits, 2 * best.prices, record)
        if doubled.value >= best.value:
            break
        best = doubled
    return best


def _first_reach(start: Relaxation, record: Record) -> float:
    if record.value is not None:
        return start.value - record.value
    able = [gains[gains > -np.inf] for gains in start.by_seat]
    spread = sum(float(gains.max() - np.median(gains)) for gains in able if gains.size)
    return spread or start.value - record.to_beat


def _best_people(gains: Floats, assign: Callable[[Floats], Indices | None]) -> Indices | None:
    if not gains.size or np.isneginf(gains.max(axis=1)).any():
        return None
    favourites = gains.argmax(axis=1)
    return favourites if len(set(favourites.tolist())) == len(gains) else assign(gains)
