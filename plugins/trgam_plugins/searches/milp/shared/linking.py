"""The rows that link candidates: one for each slot's head count, and then the rules' rows."""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.rule_scaling import scaled_rules


class LinkingRows:
    """What is common to every model of one problem, whichever candidates and roles it has.

    A block is one candidate in one team at one load. Arrays of blocks have those three axes.

    Attributes:
        loads: The loads that a member can have.
        fewest_leads: For each load, the fewest tasks that a member leads.
        may_lead: By team, load and task: whether the head counts let a member lead it.
        may_help: The same for helping.
        auxiliary_entries: The cells of the auxiliary variables in these rows.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, rules = problem, problem.rule_rows
        self.people, self.tasks = problem.scores.shape
        self.teams = len(problem.shape.teams)
        self.slots = self.teams * (2 * self.tasks + 1)
        least, most = _slot_limits(problem)
        scaled = scaled_rules(problem)
        self.lower, self.upper = np.append(least, scaled.lower), np.append(most, scaled.upper)
        self.coefficients = scaled.coefficients

        self.loads = np.array(sorted(set(problem.helper_loads).union(*problem.loads)), np.intp)
        loads = self.loads.tolist()
        self.shares = np.reshape([problem.shares(load) for load in loads], (-1, 2))
        self.fewest_leads = np.array(
            [max(problem.shape.leads_each.min, load not in problem.helper_loads) for load in loads],
            np.intp,
        )
        self.most_leads = min(problem.shape.leads_each.max, self.tasks)
        suits = np.reshape([[s in of for of in problem.loads] for s in loads], (-1, self.tasks))
        self.may_lead: Mask = (most[:, None, : self.tasks] > 0) & (suits * self.most_leads > 0)
        self.may_help: Mask = (most[:, None, self.tasks : -1] > 0) & (self.loads[:, None] > 0)

        others, units = rules.auxiliaries, scaled.auxiliary_units
        is_value = others.row == rules.value_row
        self.auxiliary_upper, self.auxiliary_is_whole = others.upper / units, others.is_whole
        self.auxiliary_values = units * np.bincount(
            others.variable[is_value], others.coefficient[is_value], len(others)
        )
        self.auxiliary_entries = Entries(
            self.slots + others.row[~is_value],
            others.variable[~is_value],
            scaled.auxiliary_coefficients[~is_value],
        )

    @property
    def is_plainly_impossible(self) -> bool:
        return not len(self.loads) or bool((self.lower > self.upper).any())

    def cells(self, candidate: Indices, slot: Indices) -> tuple[Entries, Floats]:
        """The cells of columns that each put a candidate in a slot, and their rewards."""
        rules, columns = self.problem.rule_rows, np.arange(len(slot))
        keys = rules.candidate * self.slots + rules.slot
        own = np.flatnonzero(np.isin(rules.candidate, candidate))
        own = own[np.argsort(keys[own], kind="stable")]
        wanted = candidate * self.slots + slot
        stops = keys[own].searchsorted(wanted, "right")
        lengths = stops - keys[own].searchsorted(wanted)
        column = np.repeat(columns, lengths)
        entry = own[np.arange(len(column)) + (stops - lengths.cumsum())[column]]
        ruled, rewards = self.rule_cells(entry, column, len(slot))
        return Entries(slot, columns, np.ones(len(slot))) + ruled, rewards

    def rule_cells(self, entry: Indices, column: Indices, columns: int) -> tuple[Entries, Floats]:
        """The cells and the rewards of columns that have these entries of `RuleRows`."""
        rules = self.problem.rule_rows
        is_value = rules.row[entry] == rules.value_row
        rewards = np.bincount(column[is_value], rules.coefficient[entry[is_value]], columns)
        entry, column = entry[~is_value], column[~is_value]
        ruled = Entries(self.slots + rules.row[entry], column, self.coefficients[entry])
        return ruled, rewards.astype(np.float64)

    def rule_charges(self, entry: Indices | slice, duals: Floats, rewards: float = 1) -> Floats:
        """The dual value of these entries of `RuleRows`, or minus `rewards` times their reward."""
        rules = self.problem.rule_rows
        row = rules.row[entry]
        paid: Floats = duals[self.slots + row] * self.coefficients[entry]
        if rules.value_row is None:
            return paid
        return np.where(row == rules.value_row, -rewards * rules.coefficient[entry], paid)

    def auxiliary_terms(
        self, duals: Floats, rewards: float = 1, entries: Entries | None = None
    ) -> Floats:
        """The most that each auxiliary, and then the constant, adds to a Lagrangian bound."""
        profits = rewards * self.auxiliary_values
        profits -= (entries or self.auxiliary_entries).priced(duals, len(profits))
        constant = rewards * self.problem.rule_rows.value_offset
        return np.append(profits.clip(0) * self.auxiliary_upper, constant)


def _slot_limits(problem: Problem) -> tuple[Floats, Floats]:
    """The fewest and the most people in each slot, with a row for each team."""
    tasks, people = problem.tasks, len(problem.scores)
    limits = np.zeros((len(problem.sizes), 2 * len(tasks) + 1, 2))
    for index, task in enumerate(tasks):
        for slot, (least, most) in ((index, task.lead_count), (len(tasks) + index, task.helpers)):
            # The rules' rows hold the minimum of an optional task, for when it has anybody.
            limits[task.teams, slot] = 0 if task.optional else least, min(most, people)
    limits[:, -1] = problem.sizes
    return limits[..., 0], limits[..., 1]
