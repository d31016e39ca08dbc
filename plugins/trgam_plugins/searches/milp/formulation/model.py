"""The problem as a linear model, in which a column is one candidate in one role.

With m tasks, row k counts the leads of task k and row m + h the helpers of task h. The rules' rows
follow, then the count bounds. So the first 2m rows are numbered like the slots of `RuleRows`.
"""

from typing import NamedTuple

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.formulation.entries import Entries
from trgam_plugins.searches.milp.formulation.roles import NO_TASK, Roles
from trgam_plugins.searches.milp.formulation.rule_scaling import scaled_rules


class Load(NamedTuple):
    """One number of helped tasks, its shares of energy, and the tasks whose leads may have it."""

    helps: int
    lead_share: float
    help_share: float
    allowed: Mask


class CountBound(NamedTuple):
    """A branching row: limits on how many of some slots are filled by members with one load."""

    load: int
    slots: Mask
    lower: float
    upper: float


class Model:
    def __init__(self, problem: Problem, count_bounds: tuple[CountBound, ...] = ()) -> None:
        self.problem, self.count_bounds = problem, count_bounds
        self.pool_size, self.tasks = problem.scores.shape
        self.loads = [
            Load(count, *problem.shares(count), np.array([count in of for of in problem.loads]))
            for count in sorted(set().union(*problem.loads))
        ]
        self.width = self.loads[-1].helps if self.loads else 0
        self.shares = np.array([problem.shares(count) for count in range(self.width + 1)])
        self.coefficients, rule_lower, rule_upper, *_ = scaled_rules(problem)
        leads = [task.leads for task in problem.tasks]
        fewest, most = zip(*(task.helpers for task in problem.tasks), strict=True)
        self.lower: Floats = np.concatenate(
            [leads, fewest, rule_lower, [t.lower for t in count_bounds]]
        )
        self.upper: Floats = np.concatenate(
            [leads, most, rule_upper, [t.upper for t in count_bounds]]
        )
        self._first_count_bound = len(self.lower) - len(count_bounds)

    @property
    def is_plainly_impossible(self) -> bool:
        is_short = self.pool_size < self.problem.team_size or not all(self.problem.loads)
        return is_short or bool((self.lower > self.upper).any())

    def slot_duals(self, duals: Floats, load: int) -> Floats:
        """What anyone with this load pays for each slot, apart from the rules."""
        paid = duals[: 2 * self.tasks]
        for row, count_bound in enumerate(self.count_bounds, self._first_count_bound):
            if count_bound.load == load:
                paid = paid + duals[row] * count_bound.slots
        return paid

    def values(self, roles: Roles) -> Floats:
        scores, weights = self.problem.scores, self.problem.weights
        led = weights[roles.leads] * scores[roles.candidate, roles.leads]
        helped = weights[roles.helps] * scores[roles.candidate[:, None], roles.helps]
        helped[roles.helps == NO_TASK] = 0
        lead_share, help_share = self.shares[roles.loads].T
        values: Floats = lead_share * led + help_share * helped.sum(axis=1)
        return values

    def role_entries(self, roles: Roles) -> Entries:
        """What each role adds to the model's rows."""
        helper, place = np.nonzero(roles.helps != NO_TASK)
        slot = np.concatenate([roles.leads, self.tasks + roles.helps[helper, place]])
        column = np.concatenate([np.arange(len(roles)), helper])
        return self.slot_entries(roles.candidate[column], roles.loads[column], slot, column)

    def slot_entries(
        self, candidate: Indices, load: Indices, slot: Indices, column: Indices
    ) -> Entries:
        """What columns add to the rows, given the slots that they fill. A lead is a member too."""
        counts = Entries(slot, column, np.ones(len(slot)))
        for row, count_bound in enumerate(self.count_bounds, self._first_count_bound):
            counted_columns = column[(load == count_bound.load) & count_bound.slots[slot]]
            counts += Entries(
                np.full(len(counted_columns), row), counted_columns, np.ones(len(counted_columns))
            )
        if not len(self.problem.rule_rows):
            return counts
        rules, (entry, owner) = self.problem.rule_rows, self.rule_entries(candidate)
        as_member = (rules.slot[entry] == 2 * self.tasks) & (slot[owner] < self.tasks)
        counted = as_member | (rules.slot[entry] == slot[owner])
        entry, owner = entry[counted], owner[counted]
        rows = 2 * self.tasks + rules.row[entry]
        return counts + Entries(rows, column[owner], self.coefficients[entry])

    def rule_entries(self, candidates: Indices) -> tuple[Indices, Indices]:
        """The entries of `RuleRows` about these candidates, and which one each is about."""
        about = self.problem.rule_rows.candidate
        stops = about.searchsorted(candidates, "right")
        lengths = stops - about.searchsorted(candidates)
        owner = np.repeat(np.arange(len(candidates)), lengths)
        return np.arange(len(owner)) + (stops - np.cumsum(lengths))[owner], owner
