"""A depth-first walk over the line-ups of a shortlist that the bound does not rule out."""

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.enumeration.bound import Relaxation
from trgam_plugins.searches.enumeration.line_ups import LineUp, total_loads
from trgam_plugins.searches.enumeration.reach import Reach
from trgam_plugins.searches.enumeration.record import Record


class _Node(NamedTuple):
    """Some seats filled: by whom, with which loads, and a bound on any way to fill the others."""

    people: tuple[int, ...]
    loads: tuple[int, ...]
    bound: float
    span: Floats
    position: int


class Walk:
    """Fills seat after seat, each from a menu of (person, load) in the order of what they lose.

    Attributes:
        top: No team from the shortlist is worth more.
        outside: No team with anybody else in it is worth more.
    """

    def __init__(self, relaxation: Relaxation, rest: Floats, record: Record) -> None:
        self._record, self._seats, self._relaxation = record, record.seats, relaxation
        self._reach = Reach(relaxation.people, record.seats)
        # A fee for each person stands in for the demand that nobody takes two seats.
        fees = relaxation.fees()
        self._net = relaxation.gains - fees[:, None]
        self._best = np.maximum(self._net.max(axis=(0, 1), initial=-np.inf), rest)
        self._fees, self._all_fees = fees.tolist(), math.fsum(fees)
        self.top = relaxation.refund + self._all_fees + math.fsum(self._best[record.seats])
        if relaxation.chosen is None:
            self.top = self.outside = -math.inf
        else:
            self._chosen = relaxation.chosen
            self.outside = self.top + float((rest - self._best).max())
        self._menus: dict[int, list[tuple[float, int, int]]] = {}
        self._totals = total_loads(record.problem)
        later = [record.problem.loads[task] for task in reversed(record.seats[1:])]
        self._least_later = [*accumulate((loads.start for loads in later), initial=0)][::-1]
        self._most_later = [*accumulate((loads.stop - 1 for loads in later), initial=0)][::-1]
        self._aim = self._unseen = -math.inf

    def run(self, aim: float) -> float:
        """See every team worth more than `aim`, and return a bound on those left unseen."""
        self._aim, self._unseen = aim, -math.inf
        stack = [iter([_Node((), (), self.top, self._reach.start, 0)])]
        while stack:
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
            elif len(node.people) < len(self._seats):
                stack.append(self._children(node))
            else:
                self._finish(node)
        return self._unseen

    def _children(self, node: _Node) -> Iterator[_Node]:
        seat = len(node.people)
        task, total = self._seats[seat], sum(node.loads)
        least = self._totals.start - total - self._most_later[seat]
        most = self._totals.stop - 1 - total - self._least_later[seat]
        menu = self._menu(task)
        # The leads of one task come in the menu's order, so that each set is seen once.
        first = node.position + 1 if seat and self._seats[seat - 1] == task else 0
        self._record.spend(1)
        for position in range(first, len(menu)):
            loss, person, load = menu[position]
            if self._is_out(node.bound - loss):
                return
            if position % 64 == 63:
                self._record.spend(1)
            if least <= load <= most and person not in node.people:
                people, loads = (*node.people, person), (*node.loads, load)
                span = self._reach.after(node.span, seat, person, task, load)
                if span is not None and self._record.can_be_staffed(loads):
                    yield _Node(people, loads, node.bound - loss, span, position)

    def _finish(self, node: _Node) -> None:
        bound = node.bound - (self._all_fees - math.fsum(self._fees[i] for i in node.people))
        if not self._is_out(bound):
            candidates = self._relaxation.people.rows[list(node.people)].tolist()
            unseen = self._record.consider(LineUp(tuple(candidates), node.loads), self._aim)
            self._unseen = max(self._unseen, min(bound, unseen))

    def _is_out(self, bound: float) -> bool:
        if bound > self._record.to_beat and bound >= self._aim:
            return False
        self._unseen = max(self._unseen, bound)
        return True

    def _menu(self, task: int) -> list[tuple[float, int, int]]:
        if task not in self._menus:
            net, least = self._net[..., task], self._record.to_beat - self.top + self._best[task]
            # What is left out here cannot beat the record. The margin covers the rounding.
            loads, people = np.nonzero(net > least - 1e-9 * (abs(least) + abs(self.top)))
            losses = self._best[task] - net[loads, people]
            # The relaxation's own choice loses nothing but rounding, and goes first among ties.
            is_chosen = np.isin(people, self._chosen[np.equal(self._seats, task)])
            losses[is_chosen & (losses < 1e-12 * abs(self._best[task]))] = 0
            order = np.lexsort((~is_chosen, losses))
            columns = (losses, people, np.array(self._relaxation.loads)[loads])
            self._menus[task] = list(zip(*(c[order].tolist() for c in columns), strict=True))
        return self._menus[task]
