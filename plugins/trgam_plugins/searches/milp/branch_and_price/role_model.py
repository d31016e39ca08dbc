"""The role model of one team, in which a column is one candidate with all that they do.

Its rows are the linking rows, and then the rows that branching has added. Someone who scores 9 and
1 on two tasks of equal weight, leads the first and helps with the second, is a column that is worth
(0.7 * 9 + 0.3 * 1) / 2. It counts in the rows of its two slots, and in that of the members:

    >>> from trgam_core import Problem
    >>> model = RoleModel(LinkingRows(Problem.from_scores([[9, 1], [2, 8]], helps=1)))
    >>> role = Roles.padded(np.array([0]), pattern=0, slots=np.array([[0, 3]]), width=2)
    >>> values, entries = model.columns(role)
    >>> values.round(9).tolist(), entries.row.tolist()
    ([3.3], [0, 3, 4])

There are far too many columns to list, so the model only says what a given role's column is.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.branch_and_price.roles import NO_SLOT, Roles
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.rule_entries import entries_about


class Pattern(NamedTuple):
    """How many tasks a member leads and helps with, and what follows from that.

    Attributes:
        number: Its position in `RoleModel.patterns`.
        leads: The number of tasks that they lead.
        helps: The number of tasks that they help with, which is their load.
        lead_share: The factor on their scores for leading.
        help_share: The factor on their scores for helping.
        barred: The tasks that cannot be led at this load.
    """

    number: int
    leads: int
    helps: int
    lead_share: float
    help_share: float
    barred: Indices


class AuxiliaryBound(NamedTuple):
    """A branching row: limits on one auxiliary."""

    auxiliary: int
    lower: float
    upper: float


class RoleModel:
    """The rows at one node of the search. Row s counts slot s, so `layout` numbers those rows too.

    Attributes:
        linking: The linking rows.
        branches: The rows that follow them.
        problem: The problem.
        layout: The numbering of its slots.
        pool_size: The number of candidates.
        size: The fewest and the most members.
        patterns: Every pattern that a role can have.
        width: The most leads and helps in any role.
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
        auxiliary_entries: The auxiliaries' cells in all the rows.
    """

    def __init__(self, linking: LinkingRows, branches: tuple[AuxiliaryBound, ...] = ()) -> None:
        self.linking = linking
        self.branches = branches
        self.problem = linking.problem
        self.layout = linking.layout
        self.pool_size = linking.people
        self.size = self.problem.sizes[0]

        self.patterns = patterns = _patterns(linking)
        self.width = max((pattern.leads + pattern.helps for pattern in patterns), default=0)
        self._shares = np.array([(pattern.lead_share, pattern.help_share) for pattern in patterns])

        self.lower: Floats = np.append(linking.lower, [branch.lower for branch in branches])
        self.upper: Floats = np.append(linking.upper, [branch.upper for branch in branches])
        self.auxiliary_entries = linking.auxiliary_entries
        for row, branch in enumerate(branches, start=len(linking.lower)):
            self.auxiliary_entries += Entries.ones(np.array([row]), np.array([branch.auxiliary]))

    @cached_property
    def needs_member_row(self) -> bool:
        """False if the counts of the leads already fix the team's size."""
        fewest_leads = self.lower[self.layout.leads].sum()
        most_leads = self.upper[self.layout.leads].sum()
        is_one_each = all(pattern.leads == 1 for pattern in self.patterns)
        return not (is_one_each and fewest_leads == most_leads == self.size.min == self.size.max)

    def columns(self, roles: Roles) -> tuple[Floats, Entries]:
        """What each role is worth, with its rewards, and what it adds to the rows."""
        count = len(roles)
        column, position = np.nonzero(roles.slots != NO_SLOT)
        slot = roles.slots[column, position]
        values = self._score_values(roles, column, slot)

        column = np.concatenate([column, np.arange(count)])
        slot = np.concatenate([slot, np.full(count, self.layout.member)])
        entries = Entries.ones(slot, column)

        rules = self.problem.rule_rows
        if not len(rules):
            return values, entries
        is_filled = np.zeros((count, self.layout.count), np.bool_)
        is_filled[column, slot] = True
        entry, owner = entries_about(self.problem, roles.candidate)
        applies = is_filled[owner, rules.slot[entry]]
        in_rules, rewards = self.linking.rule_cells(entry[applies], owner[applies], count)
        return values + rewards, entries + in_rules

    def _score_values(self, roles: Roles, role: Indices, slot: Indices) -> Floats:
        """What each role's scores are worth, where `role[i]` fills `slot[i]`."""
        kind, task = self.layout.kind_and_task(slot)
        worth = self.problem.weights[task] * self.problem.scores[roles.candidate[role], task]
        by_kind = np.bincount(2 * role + kind, worth, 2 * len(roles)).reshape(len(roles), 2)
        values: Floats = (self._shares[roles.pattern] * by_kind).sum(axis=1)
        return values


def _patterns(linking: LinkingRows) -> list[Pattern]:
    patterns: list[Pattern] = []
    for load, helps in enumerate(linking.loads.tolist()):
        barred = np.flatnonzero(~linking.may_lead[0, load])
        fewest = linking.fewest_leads.item(load)
        most = min(linking.most_leads, linking.tasks - helps, linking.tasks - len(barred))
        lead_share, help_share = linking.shares[load]
        for leads in range(fewest, most + 1):
            patterns.append(Pattern(len(patterns), leads, helps, lead_share, help_share, barred))
    return patterns
