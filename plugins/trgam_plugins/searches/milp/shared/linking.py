"""The rows that link candidates: one for each slot's head count, and then the rules' rows.

Every model has them first, so row s counts the people in slot s. Two tasks with one lead and one
helper each make a team of two:

    >>> linking = LinkingRows(Problem.from_scores([[9, 1], [2, 8], [5, 5]]))
    >>> linking.lower.tolist(), linking.upper.tolist()
    ([1.0, 1.0, 1.0, 1.0, 2.0], [1.0, 1.0, 1.0, 1.0, 2.0])

Without these rows, each candidate could choose their role alone. So they are the ones that get
duals in a Lagrangian bound. They are read from the core's integer program over no candidates.
"""

import numpy as np

from trgam_core import Problem
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.rule_entries import matches
from trgam_plugins.searches.slots import SlotLayout


class LinkingRows:
    """What is common to every model of one problem, whichever candidates and roles it has.

    An array "by load" has an item for each of `loads`, in that order.

    Attributes:
        problem: The problem.
        layout: The numbering of its slots.
        people: The number of candidates.
        tasks: The number of tasks.
        teams: The number of teams.
        slots: The number of slots in all teams, and so the position of the first rule's row.
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
        coefficients: The coefficient of each entry of `RuleRows`, on the scale of these rows.
        loads: The loads that a member can have, in rising order.
        shares: By load: the lead's share and the helper's share.
        fewest_leads: By load: the fewest tasks that a member leads.
        most_leads: The most tasks that a member leads.
        may_lead: By team, load and task: whether the head counts let a member lead it.
        may_help: The same for helping.
        auxiliary_upper: Each auxiliary variable's upper limit. The lower one is 0.
        auxiliary_is_whole: Whether each is a whole number.
        auxiliary_values: What a unit of each adds to the value.
        auxiliary_entries: Their cells in these rows.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.layout = SlotLayout.of(problem)
        self.people = len(problem.scores)
        self.tasks = self.layout.tasks
        self.teams = self.layout.teams
        self.slots = self.layout.count

        program = problem.integer_program(only=np.empty((0, 3), np.intp))
        rules = problem.rule_rows
        height = self.slots + len(rules)
        self.lower = program.row_lower[:height]
        self.upper = program.row_upper[:height]
        self.coefficients = rules.coefficient * program.rule_scales[rules.row]

        loads = sorted(set(problem.helper_loads).union(*problem.loads))
        self.loads = np.array(loads, np.intp)
        self.shares = np.reshape([problem.shares(load) for load in loads], (-1, 2))
        self.fewest_leads = np.array([_fewest_leads(problem, load) for load in loads], np.intp)
        self.most_leads = min(problem.shape.leads_each.max, self.tasks)

        suits_lead = np.zeros((len(loads), self.tasks), np.bool_)
        if self.most_leads:
            for index, load in enumerate(loads):
                suits_lead[index] = [load in allowed for allowed in problem.loads]
        has_room = self.upper[: self.slots].reshape(self.teams, 1, -1) > 0
        self.may_lead: Mask = has_room[..., self.layout.leads] & suits_lead
        self.may_help: Mask = has_room[..., self.layout.helps] & (self.loads[:, None] > 0)

        auxiliaries = slice(len(rules.auxiliaries))
        self.auxiliary_upper = program.column_upper[auxiliaries]
        self.auxiliary_is_whole = program.is_whole[auxiliaries]
        self.auxiliary_values = program.objective[auxiliaries]
        entries = Entries(program.row, program.column, program.coefficient)
        self.auxiliary_entries = entries[program.row < height]

    @property
    def is_plainly_impossible(self) -> bool:
        """Whether no load is allowed, or some row's limits cross."""
        return not len(self.loads) or bool((self.lower > self.upper).any())

    def cells(self, candidate: Indices, slot: Indices) -> tuple[Entries, Floats]:
        """The cells and the rewards of columns, where column c puts `candidate[c]` in `slot[c]`."""
        rules = self.problem.rule_rows
        keys = rules.candidate * self.slots + rules.slot
        relevant = np.flatnonzero(np.isin(rules.candidate, candidate))
        relevant = relevant[np.argsort(keys[relevant], kind="stable")]
        position, column = matches(keys[relevant], candidate * self.slots + slot)
        in_rules, rewards = self.rule_cells(relevant[position], column, len(slot))
        in_head_counts = Entries.ones(slot, np.arange(len(slot)))
        return in_head_counts + in_rules, rewards

    def rule_cells(self, entry: Indices, column: Indices, columns: int) -> tuple[Entries, Floats]:
        """The cells in the rules' rows, and the rewards, of some columns.

        Args:
            entry: Positions among the entries of `RuleRows`.
            column: The column to which each of those applies.
            columns: The number of columns.
        """
        rules = self.problem.rule_rows
        is_value = rules.row[entry] == rules.value_row
        rewards = np.bincount(column[is_value], rules.coefficient[entry[is_value]], columns)
        entry = entry[~is_value]
        cells = Entries(self.slots + rules.row[entry], column[~is_value], self.coefficients[entry])
        return cells, rewards.astype(np.float64)

    def rule_charges(self, entry: Indices | slice, duals: Floats, rewards: float = 1) -> Floats:
        """What each of these entries of `RuleRows` takes off a reduced profit.

        That is its dual value or, for an entry that is a reward, minus `rewards` times that reward.
        """
        rules = self.problem.rule_rows
        row = rules.row[entry]
        paid: Floats = duals[self.slots + row] * self.coefficients[entry]
        if rules.value_row is None:
            return paid
        return np.where(row == rules.value_row, -rewards * rules.coefficient[entry], paid)

    def auxiliary_terms(
        self, duals: Floats, rewards: float = 1, entries: Entries | None = None
    ) -> Floats:
        """The most that each auxiliary, and then the constant, adds to a Lagrangian bound.

        Args:
            duals: A dual for each row.
            rewards: The factor on rewards and penalties.
            entries: The auxiliaries' cells, in a model that has more rows than these.
        """
        entries = entries or self.auxiliary_entries
        profits = rewards * self.auxiliary_values
        profits -= entries.priced(duals, len(profits))
        constant = rewards * self.problem.rule_rows.value_offset
        return np.append(profits.clip(0) * self.auxiliary_upper, constant)


def _fewest_leads(problem: Problem, load: int) -> int:
    """The fewest tasks that a member leads who helps with `load` tasks."""
    fewest = problem.shape.leads_each.min
    if load in problem.helper_loads:
        return fewest
    return max(fewest, 1)


def has_floor(problem: Problem) -> bool:
    """Whether the weakest of several teams counts, so that a model has a floor under them all."""
    return problem.shape.goal == "weakest" and len(problem.sizes) > 1
