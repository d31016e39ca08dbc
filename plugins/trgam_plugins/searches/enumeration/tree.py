"""Depth-first branch and bound over the line-ups of a shortlist."""

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.enumeration.activity import RowActivity
from trgam_plugins.searches.enumeration.bound import LagrangianRelaxation
from trgam_plugins.searches.enumeration.evaluator import LineUpEvaluator
from trgam_plugins.searches.enumeration.line_ups import LineUp, total_loads


class _Node(NamedTuple):
    """Some seats filled: by whom, with which loads, and a bound on any way to fill the others."""

    people: tuple[int, ...]
    loads: tuple[int, ...]
    bound: float
    activity: Floats
    position: int


class LineUpTree:
    """Fills seat after seat, branching on (person, load) in the order of reduced cost.

    Attributes:
        root_bound: No team from the shortlist is worth more.
        outside_bound: No team with anybody else in it is worth more.
    """

    def __init__(
        self, relaxation: LagrangianRelaxation, others_bound: Floats, evaluator: LineUpEvaluator
    ) -> None:
        self._evaluator, self._seats, self._relaxation = evaluator, evaluator.seats, relaxation
        self._activity = RowActivity(relaxation.people, evaluator.seats)
        # A dual for each person stands in for the demand that nobody takes two seats.
        person_duals = relaxation.person_duals()
        self._net = relaxation.profits - person_duals[:, None]
        self._best = np.maximum(self._net.max(axis=(0, 1), initial=-np.inf), others_bound)
        self._duals, self._dual_sum = person_duals.tolist(), math.fsum(person_duals)
        self.root_bound = (
            relaxation.constant + self._dual_sum + math.fsum(self._best[evaluator.seats])
        )
        if relaxation.chosen is None:
            self.root_bound = self.outside_bound = -math.inf
        else:
            self._chosen = relaxation.chosen
            self.outside_bound = self.root_bound + float((others_bound - self._best).max())
        self._branches_by_task: dict[int, list[tuple[float, int, int]]] = {}
        self._totals = total_loads(evaluator.problem)
        later = [evaluator.problem.loads[task] for task in reversed(evaluator.seats[1:])]
        self._least_later = [*accumulate((loads.start for loads in later), initial=0)][::-1]
        self._most_later = [*accumulate((loads.stop - 1 for loads in later), initial=0)][::-1]
        self._threshold = self._unseen = -math.inf

    def run(self, threshold: float) -> float:
        """See every team worth more than `threshold`, and return a bound on those left unseen."""
        self._threshold, self._unseen = threshold, -math.inf
        stack = [iter([_Node((), (), self.root_bound, self._activity.start, 0)])]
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
        branches = self._branches(task)
        # The leads of one task come in the branches' order, so that each set is seen once.
        first = node.position + 1 if seat and self._seats[seat - 1] == task else 0
        self._evaluator.spend(1)
        for position in range(first, len(branches)):
            reduced_cost, person, load = branches[position]
            if self._prune(node.bound - reduced_cost):
                return
            if position % 64 == 63:
                self._evaluator.spend(1)
            if least <= load <= most and person not in node.people:
                people, loads = (*node.people, person), (*node.loads, load)
                activity = self._activity.after(node.activity, seat, person, task, load)
                if activity is not None and self._evaluator.can_be_staffed(loads):
                    yield _Node(people, loads, node.bound - reduced_cost, activity, position)

    def _finish(self, node: _Node) -> None:
        bound = node.bound - (self._dual_sum - math.fsum(self._duals[i] for i in node.people))
        if not self._prune(bound):
            candidates = self._relaxation.people.rows[list(node.people)].tolist()
            unseen = self._evaluator.evaluate(
                LineUp(tuple(candidates), node.loads), self._threshold
            )
            self._unseen = max(self._unseen, min(bound, unseen))

    def _prune(self, bound: float) -> bool:
        if bound > self._evaluator.incumbent.cutoff and bound >= self._threshold:
            return False
        self._unseen = max(self._unseen, bound)
        return True

    def _branches(self, task: int) -> list[tuple[float, int, int]]:
        if task not in self._branches_by_task:
            net, least = (
                self._net[..., task],
                self._evaluator.incumbent.cutoff - self.root_bound + self._best[task],
            )
            # What is left out here cannot beat the incumbent. The margin covers the rounding.
            loads, people = np.nonzero(net > least - 1e-9 * (abs(least) + abs(self.root_bound)))
            reduced_costs = self._best[task] - net[loads, people]
            # The relaxation's own choice costs nothing but rounding, and goes first among ties.
            is_chosen = np.isin(people, self._chosen[np.equal(self._seats, task)])
            reduced_costs[is_chosen & (reduced_costs < 1e-12 * abs(self._best[task]))] = 0
            order = np.lexsort((~is_chosen, reduced_costs))
            columns = (reduced_costs, people, np.array(self._relaxation.loads)[loads])
            self._branches_by_task[task] = list(
                zip(*(c[order].tolist() for c in columns), strict=True)
            )
        return self._branches_by_task[task]
