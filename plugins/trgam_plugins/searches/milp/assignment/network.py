"""A plain assignment as a network, with those of its rules that a network can state.

These are limits on the roles in sets of tasks that are disjoint or nested, and demands for one
person or one pair. All else is left out, and the network is then a relaxation: its best flow is the
best team only if the problem allows it.

A person's roles come over two arcs. The first takes as many as a member must have, and so can earn
a reward for being a member. The second takes the rest. With `leads_each=(1, 3)`:

    source --------- 0 to 1 ---------> person
       '--> spare source -- 0 to 2 ------^
"""

from typing import NamedTuple

import numpy as np

from trgam_core import Problem, Role
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.assignment.circulation import Arcs
from trgam_plugins.searches.slots import SlotLayout

# A limit within this of a whole number of roles is that number.
_NEARLY_WHOLE = 1e-9


def is_plain_assignment(problem: Problem) -> bool:
    """Whether there is one team, whose members all lead and never help."""
    if "several-teams" in problem.features or not problem.shape.leads_each.max:
        return False
    return not any(task.helpers.max or task.lead_helps.min for task in problem.tasks)


class Gains(NamedTuple):
    """A sum to maximize.

    Attributes:
        pairs: By person and task, what the role adds. It is never read where a role is barred.
        members: What each person adds by being a member.
    """

    pairs: Floats
    members: Floats


class _Cap(NamedTuple):
    """The fewest and the most roles that some tasks have between them."""

    tasks: Indices
    lower: float
    upper: float


class Network:
    """The nodes of a plain assignment, and all its arcs but those from people to tasks.

    The people are the first nodes, and the tasks follow them.

    Attributes:
        people: The number of people.
        tasks: The number of tasks.
        nodes: The number of nodes.
        least_load: The fewest roles that a member has.
        most_load: The most.
        is_open: By person and task, whether the role may be taken.
        is_required: Whether each person must be a member.
        is_demanded: By person and task, whether a rule demands the role.
        frame: The arcs, in the order of the next four attributes, and then any others.
        first_roles: The positions in `frame` of each person's first arc.
        further_roles: Those of each person's second arc.
        places: Those of the arc that leaves each task.
        all_roles: The position of the arc that carries every role.
        has_caps: Whether any node stands for a set of tasks.
        is_exact: Whether every flow is sure to be an allowed team.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.people, self.tasks = problem.scores.shape
        self.least_load = max(problem.shape.leads_each.min, 1)
        self.most_load = min(problem.shape.leads_each.max, self.tasks)
        self.is_open = ~np.isnan(problem.lead_scores)
        self.is_demanded = np.zeros(self.is_open.shape, np.bool_)
        self.first_roles = slice(0, self.people)
        self.further_roles = slice(self.people, 2 * self.people)
        self.places = slice(2 * self.people, 2 * self.people + self.tasks)
        self.all_roles = self.places.stop

        self.is_required = np.zeros(self.people, np.bool_)
        if problem.shape.everyone:
            self.is_required = np.asarray(~np.isnan(problem.scores).all(axis=1))
        has_free_size = self.least_load == 1 and not problem.shape.size
        counts_fit = (
            problem.shape.everyone or has_free_size or self.least_load == self.most_load == 1
        )
        self.is_exact = counts_fit and not problem.rules and not len(problem.rule_rows)
        self.is_exact &= problem.sizes[0].min <= problem.sizes[0].max
        self._build_frame(self._read_rules())

    def value(self) -> Gains | None:
        """The problem's value as a sum, but for a constant; `None` if a wish makes it no sum."""
        problem = self._problem
        rules = problem.rule_rows
        gains = Gains(problem.lead_scores * problem.weights, np.zeros(self.people))
        if "wishes" not in problem.features:
            return gains
        if problem.rule_tests or (rules.auxiliaries.row == rules.value_row).any():
            return None
        is_lead = (rules.row == rules.value_row) & (rules.slot < self.tasks)
        is_member = (rules.row == rules.value_row) & (rules.slot == SlotLayout(self.tasks).member)
        gains.pairs[rules.candidate[is_lead], rules.slot[is_lead]] += rules.coefficient[is_lead]
        gains.members[rules.candidate[is_member]] += rules.coefficient[is_member]
        return gains

    def can_state(self, gains: Gains) -> bool:
        """Whether a flow earns these gains. It would dodge a charge on a person's first arc."""
        return self.least_load >= self.most_load or bool(
            (gains.members[~self.is_required] >= 0).all()
        )

    def team(self, arcs: Arcs) -> list[Role]:
        """The roles of a flow over the frame and some pairs."""
        is_taken = (arcs.tail < self.people) & (arcs.flow > 0)
        people = arcs.tail[is_taken]
        tasks = arcs.head[is_taken] - self.people
        if self.most_load == 1:
            return list(map(Role, people.tolist(), tasks.tolist()))
        led: dict[int, list[int]] = {}
        for person, task in zip(people.tolist(), tasks.tolist(), strict=True):
            led.setdefault(person, []).append(task)
        return [Role(person, tuple(sorted(own))) for person, own in led.items()]

    def _read_rules(self) -> list[_Cap]:
        """Note the rows that demand one person or one pair, and return those that are caps."""
        rules = self._problem.rule_rows
        member = SlotLayout(self.tasks).member
        is_lead = rules.slot < self.tasks
        can_count = rules.slot == member
        can_count[is_lead] = self.is_open[rules.candidate[is_lead], rules.slot[is_lead]]
        is_plain = np.isfinite(rules.lower) | np.isfinite(rules.upper)
        is_plain[rules.auxiliaries.row] = False
        entries = np.flatnonzero(can_count & is_plain[rules.row])
        entries = entries[np.argsort(rules.row[entries], kind="stable")]
        rows, starts = np.unique(rules.row[entries], return_index=True)

        open_roles = self.is_open.sum(axis=0) if len(rows) else np.empty(0)
        caps = []
        for row, own in zip(rows, np.split(entries, starts)[1:], strict=True):
            coefficient = rules.coefficient[own[0]]
            if (rules.coefficient[own] != coefficient).any():
                continue
            lower, upper = sorted([rules.lower[row] / coefficient, rules.upper[row] / coefficient])
            lower = np.ceil(lower - _NEARLY_WHOLE)
            upper = np.floor(upper + _NEARLY_WHOLE)
            cells = np.unique(rules.slot[own] * self.people + rules.candidate[own])
            slots, people = np.divmod(cells, self.people)
            tasks = np.unique(slots)
            if len(cells) < len(own):
                continue  # an entry is repeated, and so counts double
            if lower >= len(own):
                self.is_required[people] = True
                self.is_demanded[people[slots != member], slots[slots != member]] = True
            elif tasks[-1] != member and len(own) == open_roles[tasks].sum():
                caps.append(_Cap(tasks, lower, upper))
        return caps

    def _build_frame(self, caps: list[_Cap]) -> None:
        problem = self._problem
        people = np.arange(self.people)
        source, spare_source, sink = self.people + self.tasks + np.arange(3)
        most_roles = self.people * self.most_load

        # From the largest set down, each hangs below the node that all its tasks have so far.
        parents = np.full(self.tasks, sink)
        self.nodes = int(sink) + 1
        cap_arcs = []
        for cap in sorted(caps, key=lambda cap: -len(cap.tasks)):
            parent = parents[cap.tasks[0]]
            if (parents[cap.tasks] == parent).all():
                lower, upper = np.clip([cap.lower, cap.upper], [0, -1], most_roles + 1)
                cap_arcs.append((self.nodes, parent, lower, upper))
                parents[cap.tasks] = self.nodes
                self.nodes += 1
        self.has_caps = bool(cap_arcs)

        fewest = [0 if task.optional else task.lead_count.min for task in problem.tasks]
        most = [min(task.lead_count.max, self.people) for task in problem.tasks]
        size = problem.sizes[0]
        least_load = self.least_load
        self.frame = (
            Arcs.empty(source, people, least_load * self.is_required, least_load)
            + Arcs.empty(spare_source, people, 0, self.most_load - least_load)
            + Arcs.empty(self.people + np.arange(self.tasks), parents, fewest, most)
            + Arcs.empty(sink, source, size.min * least_load, size.max * self.most_load)
            + Arcs.empty(source, spare_source, 0, most_roles)
            + Arcs.empty(*np.reshape(cap_arcs, (-1, 4)).T)
        )
