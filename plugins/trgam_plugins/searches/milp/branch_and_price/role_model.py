"""The role model of one team, in which a column is one candidate with all that they do.

Its rows are the linking rows, and then the rows that branching has added.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.branch_and_price.roles import NO_SLOT, Roles
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows


class Pattern(NamedTuple):
    """How many tasks a member leads and helps with, their shares, and what they may not lead."""

    number: int
    leads: int
    helps: int
    lead_share: float
    help_share: float
    barred: Indices


class CountBound(NamedTuple):
    """A branching row: limits on how many of some slots are filled by members of one pattern."""

    pattern: int
    slots: Mask
    lower: float
    upper: float


class AuxiliaryBound(NamedTuple):
    """A branching row: limits on one auxiliary."""

    auxiliary: int
    lower: float
    upper: float


BranchingRow = CountBound | AuxiliaryBound


class Model:
    """Row `member`, which follows those of the leads and the helpers, counts the members."""

    def __init__(self, linking: LinkingRows, branches: tuple[BranchingRow, ...] = ()) -> None:
        self.linking, self.problem, self.branches = linking, linking.problem, branches
        self.pool_size, self.tasks = linking.people, linking.tasks
        self.member, self.size = 2 * self.tasks, self.problem.sizes[0]
        self.patterns = _patterns(linking)
        self.width = max((each.leads + each.helps for each in self.patterns), default=0)
        self._shares = np.array([(each.lead_share, each.help_share) for each in self.patterns])
        self.lower: Floats = np.append(linking.lower, [each.lower for each in branches])
        self.upper: Floats = np.append(linking.upper, [each.upper for each in branches])
        self.auxiliary_entries = linking.auxiliary_entries
        self._count_bounds: list[tuple[int, CountBound]] = []
        for row, branch in enumerate(branches, len(linking.lower)):
            if isinstance(branch, CountBound):
                self._count_bounds.append((row, branch))
            else:
                cell = Entries(np.array([row]), np.array([branch.auxiliary]), np.ones(1))
                self.auxiliary_entries += cell

    @cached_property
    def needs_member_row(self) -> bool:
        """False if the counts of the leads already fix the team's size."""
        least, most = self.lower[: self.tasks].sum(), self.upper[: self.tasks].sum()
        is_one_each = all(pattern.leads == 1 for pattern in self.patterns)
        return not (is_one_each and least == most == self.size.min == self.size.max)

    def slot_duals(self, duals: Floats, pattern: int) -> Floats:
        """What anyone of this pattern pays for each slot, apart from the rules."""
        paid = duals[: self.linking.slots]
        for row, count_bound in self._count_bounds:
            if count_bound.pattern == pattern:
                paid = paid + duals[row] * count_bound.slots
        return paid

    def columns(self, roles: Roles) -> tuple[Floats, Entries]:
        """What each role is worth, with its rewards, and what it adds to the rows."""
        column, place = np.nonzero(roles.slots != NO_SLOT)
        slot, count = roles.slots[column, place], len(roles)
        kind, task = np.divmod(slot, self.tasks)
        worth = self.problem.weights[task] * self.problem.scores[roles.candidate[column], task]
        by_kind = np.bincount(2 * column + kind, worth, 2 * count).reshape(count, 2)
        values: Floats = (self._shares[roles.pattern] * by_kind).sum(axis=1)
        column = np.concatenate([column, np.arange(count)])
        slot = np.concatenate([slot, np.full(count, self.member)])
        entries = Entries(slot, column, np.ones(len(slot)))
        for row, bound in self._count_bounds:
            counted = column[(roles.pattern[column] == bound.pattern) & bound.slots[slot]]
            entries += Entries(np.full(len(counted), row), counted, np.ones(len(counted)))
        if len(rules := self.problem.rule_rows):
            is_filled = np.zeros((count, self.linking.slots), np.bool_)
            is_filled[column, slot] = True
            entry, owner = self.rule_entries(roles.candidate)
            applies = is_filled[owner, rules.slot[entry]]
            ruled, rewards = self.linking.rule_cells(entry[applies], owner[applies], count)
            values, entries = values + rewards, entries + ruled
        return values, entries

    def rule_entries(self, candidates: Indices) -> tuple[Indices, Indices]:
        """The entries of `RuleRows` about these candidates, and which one each is about."""
        about = self.problem.rule_rows.candidate
        stops = about.searchsorted(candidates, "right")
        lengths = stops - about.searchsorted(candidates)
        owner = np.repeat(np.arange(len(candidates)), lengths)
        return np.arange(len(owner)) + (stops - np.cumsum(lengths))[owner], owner


def _patterns(linking: LinkingRows) -> list[Pattern]:
    patterns: list[Pattern] = []
    for index, helps in enumerate(linking.loads.tolist()):
        barred = np.flatnonzero(~linking.may_lead[0, index])
        most = min(linking.most_leads, linking.tasks - max(helps, len(barred)))
        lead_share, help_share = linking.shares[index]
        for leads in range(linking.fewest_leads.item(index), most + 1):
            patterns.append(Pattern(len(patterns), leads, helps, lead_share, help_share, barred))
    return patterns
