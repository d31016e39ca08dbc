"""Depth-first branch and bound over the line-ups of a shortlist.

The root's bound takes the most profitable choice for every seat. Any other choice has a reduced
cost, which comes straight off the bound. With a root bound of 50 and an incumbent of 47, a first
seat at a reduced cost of 2 leaves 48, so the second seat need only try choices that cost under 1.
"""

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats
from trgam_plugins.searches.enumeration.activity import RowActivity
from trgam_plugins.searches.enumeration.bound import LineUpBound
from trgam_plugins.searches.enumeration.evaluator import LineUpEvaluator
from trgam_plugins.searches.enumeration.line_ups import LineUp, total_loads

# Looking at this many branches counts as one step of work.
_BRANCHES_PER_STEP = 64


class _Branch(NamedTuple):
    """One way to fill a seat. `person` is a position in the shortlist."""

    reduced_cost: float
    person: int
    load: int


class _Node(NamedTuple):
    """A line-up whose first seats are filled.

    Attributes:
        people: For each filled seat, a position in the shortlist.
        loads: For each filled seat, its load.
        bound: No way to fill the other seats gives a team that is worth more.
        activity: What `RowActivity` knows of the filled seats.
        position: That of the last seat's choice among its branches.
    """

    people: tuple[int, ...]
    loads: tuple[int, ...]
    bound: float
    activity: Floats
    position: int


class LineUpTree:
    """Fills seat after seat, branching on (person, load) in the order of reduced cost.

    Args:
        relaxation: Gives the shortlist, and each person's profit in each seat.
        others_bound: For each task, the most profit that anyone off the shortlist has as its lead.
        evaluator: Gets each full line-up, and the relaxation's prices of the helper places.

    Attributes:
        root_bound: No team from the shortlist is worth more.
        outside_bound: No team with anybody else in it is worth more.
    """

    def __init__(
        self, relaxation: LineUpBound, others_bound: Floats, evaluator: LineUpEvaluator
    ) -> None:
        problem = evaluator.problem
        evaluator.multipliers = relaxation.multipliers[: len(problem.tasks)]
        self._evaluator = evaluator
        self._relaxation = relaxation
        self._seats = evaluator.seats
        self._activity = RowActivity(relaxation.people, self._seats)

        # A dual for each person stands in for the demand that nobody takes two seats.
        duals = relaxation.person_duals()
        self._duals = duals.tolist()
        self._dual_sum = math.fsum(duals)
        # By load, person and task; and for each task the best of these, or of anyone else.
        self._net_profits = relaxation.profits - duals[:, None]
        best_on_shortlist = self._net_profits.max(axis=(0, 1), initial=-np.inf)
        self._best_profits = np.maximum(best_on_shortlist, others_bound)

        if relaxation.chosen is None:
            self.root_bound = self.outside_bound = -math.inf
        else:
            self._chosen = relaxation.chosen
            seat_profits = math.fsum(self._best_profits[self._seats])
            self.root_bound = relaxation.constant + self._dual_sum + seat_profits
            least_outside_cost = float((self._best_profits - others_bound).min())
            self.outside_bound = self.root_bound - least_outside_cost

        # For each seat, the least and the most that the loads of the seats after it add up to.
        later = [problem.loads[task] for task in reversed(self._seats[1:])]
        self._least_later = _running_sums([loads.start for loads in later])[::-1]
        self._most_later = _running_sums([loads.stop - 1 for loads in later])[::-1]
        self._total_loads = total_loads(problem)

        self._branches_by_task: dict[int, list[_Branch]] = {}
        self._threshold = -math.inf
        self._unseen = -math.inf

    def run(self, threshold: float) -> float:
        """See every team worth more than `threshold`, and return a bound on those left unseen."""
        self._threshold = threshold
        self._unseen = -math.inf
        root = _Node((), (), self.root_bound, self._activity.start, position=0)
        stack = [iter([root])]
        while stack:
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
            elif len(node.people) < len(self._seats):
                stack.append(self._children(node))
            else:
                self._evaluate(node)
        return self._unseen

    def _children(self, node: _Node) -> Iterator[_Node]:
        """The ways to fill the next seat that could still give a better allowed team."""
        seat = len(node.people)
        task = self._seats[seat]
        load_so_far = sum(node.loads)
        least_load = self._total_loads.start - load_so_far - self._most_later[seat]
        most_load = self._total_loads.stop - 1 - load_so_far - self._least_later[seat]

        if task not in self._branches_by_task:
            self._branches_by_task[task] = self._branches(task)
        branches = self._branches_by_task[task]
        # The leads of one task come in the branches' order, so that each set is seen once.
        shares_task = seat and self._seats[seat - 1] == task
        first = node.position + 1 if shares_task else 0

        self._evaluator.spend(1)
        for position in range(first, len(branches)):
            reduced_cost, person, load = branches[position]
            bound = node.bound - reduced_cost
            if self._prune(bound):
                return
            if (position + 1) % _BRANCHES_PER_STEP == 0:
                self._evaluator.spend(1)
            if not least_load <= load <= most_load or person in node.people:
                continue
            loads = (*node.loads, load)
            activity = self._activity.after(node.activity, seat, person, task, load)
            if activity is not None and self._evaluator.can_be_staffed(loads):
                yield _Node((*node.people, person), loads, bound, activity, position)

    def _evaluate(self, leaf: _Node) -> None:
        """Hand a full line-up to the evaluator, unless its own bound rules it out."""
        # The bound no longer needs the duals of those who are not in the line-up.
        own_duals = math.fsum(self._duals[person] for person in leaf.people)
        bound = leaf.bound - (self._dual_sum - own_duals)
        if self._prune(bound):
            return
        candidates = self._relaxation.people.rows[list(leaf.people)].tolist()
        line_up = LineUp(tuple(candidates), leaf.loads)
        unseen = self._evaluator.evaluate(line_up, self._threshold)
        self._unseen = max(self._unseen, min(bound, unseen))

    def _prune(self, bound: float) -> bool:
        """Whether to skip a subtree with this bound. If so, the bound is noted as unseen."""
        if bound > self._evaluator.incumbent.cutoff and bound >= self._threshold:
            return False
        self._unseen = max(self._unseen, bound)
        return True

    def _branches(self, task: int) -> list[_Branch]:
        """The ways to fill a seat of this task, by rising reduced cost."""
        profits = self._net_profits[..., task]
        best_profit = self._best_profits[task]
        # What is left out here cannot beat the incumbent. The margin covers the rounding.
        least_profit = self._evaluator.incumbent.cutoff - self.root_bound + best_profit
        margin = 1e-9 * (abs(least_profit) + abs(self.root_bound))
        load_indices, people = np.nonzero(profits > least_profit - margin)
        loads = np.array(self._relaxation.loads)[load_indices]
        costs = best_profit - profits[load_indices, people]

        # The relaxation's own choice costs nothing but rounding, and goes first among ties.
        is_chosen = np.isin(people, self._chosen[np.equal(self._seats, task)])
        costs[is_chosen & (costs < 1e-12 * abs(best_profit))] = 0
        order = np.lexsort((~is_chosen, costs))
        columns = (costs[order].tolist(), people[order].tolist(), loads[order].tolist())
        return list(map(_Branch._make, zip(*columns, strict=True)))


def _running_sums(numbers: list[int]) -> list[int]:
    """The sums of the first 0, 1, 2 and so on of the numbers."""
    return list(accumulate(numbers, initial=0))
