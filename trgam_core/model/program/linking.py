"""What every program of one problem has, whichever candidates are in it.

That is chiefly the linking rows: one for each slot's head count, and then the rules' rows. Two
tasks with one lead and one helper each make a team of two:

    row      leads 0   leads 1   helpers 0   helpers 1   size
    limits   1 to 1    1 to 1    1 to 1      1 to 1      2 to 2
"""

from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.program.rule_scaling import scaled_rules
from trgam_core.model.rules.binding import BoundRules
from trgam_core.model.values.instance import Instance


class Cells(NamedTuple):
    """Some cells of a sparse matrix: each one's row, column and coefficient."""

    row: Indices
    column: Indices
    coefficient: Floats

    @classmethod
    def ones(cls, row: Indices, column: Indices) -> "Cells":
        """A 1 in each of these cells."""
        return cls(row, column, np.ones(len(row)))

    @classmethod
    def joined(cls, parts: "list[Cells]") -> "Cells":
        """The cells of all the parts."""
        row, column, coefficient = map(np.concatenate, zip(*parts, strict=True))
        return cls(row, column, coefficient)


class Linking:
    """The linking rows of a problem, and the roles that its head counts allow.

    Attributes:
        instance: The pool, the tasks and the shape.
        rules: What the rules state.
        scaled: Their rows, on the scale of the program.
        lower: The least that each linking row may sum to.
        upper: The most that each may sum to.
        loads: The loads that a member can have, in rising order.
        shares: By load, from 0 up, and by kind of slot: the share for each task.
        fewest_leads: By load: the fewest tasks that a member leads.
        most_leads: The most tasks that a member leads.
        may_fill: By team, load and slot on a task: whether the head counts let a member fill it.
    """

    def __init__(self, instance: Instance, rules: BoundRules) -> None:
        self.instance = instance
        self.rules = rules
        self.scaled = scaled_rules(instance, rules.rows)

        # The axes of both are team and slot.
        sizes = np.array(instance.sizes)
        places = instance.places.reshape(len(sizes), -1, 2)
        most_on_tasks = np.minimum(places[..., 1], len(instance.scores))
        least = np.column_stack([places[..., 0], sizes[:, 0]])
        most = np.column_stack([most_on_tasks, sizes[:, 1]])
        self.lower = np.append(least, self.scaled.lower)
        self.upper = np.append(most, self.scaled.upper)

        self.loads = sorted(set(instance.helper_loads).union(*instance.loads))
        every_load = range(instance.heaviest_load + 1)
        leads_each = instance.shape.leads_each
        self.shares = np.array([instance.shares(load) for load in every_load])
        must_lead = [load not in instance.helper_loads for load in every_load]
        self.fewest_leads = np.maximum(leads_each.min, must_lead)
        self.most_leads = min(leads_each.max, len(instance.tasks))

        # By load, kind of slot and task.
        suits = np.zeros((len(every_load), 2, len(instance.tasks)), np.bool_)
        for load in self.loads:
            if self.most_leads:
                suits[load, 0] = [load in allowed for allowed in instance.loads]
            suits[load, 1] = load > 0
        has_room = most_on_tasks[:, None, :] > 0
        self.may_fill = has_room & suits.reshape(len(every_load), -1)

    def rule_cells(self, candidate: Indices, slot: Indices, load: Indices) -> tuple[Cells, Floats]:
        """The cells in the rules' rows, and each column's reward.

        Column c puts `candidate[c]` in `slot[c]` at `load[c]`. The auxiliaries' columns follow.
        """
        rows = self.rules.rows
        auxiliaries = rows.auxiliaries
        width = len(slot) + len(auxiliaries)
        entry, column = self._entries_of(candidate, slot, load)
        in_units = auxiliaries.coefficient * self.scaled.auxiliary_units[auxiliaries.variable]
        row, column, coefficient = Cells.joined(
            [
                Cells(rows.row[entry], column, rows.coefficient[entry]),
                Cells(auxiliaries.row, len(slot) + auxiliaries.variable, in_units),
            ]
        )
        is_reward = row == rows.value_row
        rewards = np.bincount(column[is_reward], coefficient[is_reward], width)

        # A rule may count one slot twice, and few solvers take a cell twice.
        keys, cell = np.unique((row * width + column)[~is_reward], return_inverse=True)
        row, column = np.divmod(keys, max(width, 1))
        coefficient = np.bincount(cell, coefficient[~is_reward]) * self.scaled.row_scales[row]
        cells = Cells(self.instance.slots.total + row, column, coefficient)
        return cells, rewards.astype(np.float64)

    def _entries_of(
        self, candidate: Indices, slot: Indices, load: Indices
    ) -> tuple[Indices, Indices]:
        """Every pair of an entry of `RuleRows` and a column that have one candidate and slot."""
        rows = self.rules.rows
        entries = [np.empty(0, np.intp)]
        columns = [np.empty(0, np.intp)]
        if len(rows.candidate) and len(candidate):
            slot_count = self.instance.slots.total
            relevant = np.flatnonzero(np.isin(rows.candidate, candidate))
            wanted = rows.candidate[relevant] * slot_count + rows.slot[relevant]
            keys = candidate * slot_count + slot
            by_key = np.argsort(keys)
            # At one load, no two columns have the same key.
            for one_load in np.flatnonzero(np.bincount(load)):
                own = by_key[load[by_key] == one_load]
                nearest = own.take(keys[own].searchsorted(wanted), mode="clip")
                is_match = keys[nearest] == wanted
                entries.append(relevant[is_match])
                columns.append(nearest[is_match])
        return np.concatenate(entries), np.concatenate(columns)
