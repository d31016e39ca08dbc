"""A problem: who could be picked, for which tasks, under which rules."""

import copy
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from trgam_core.common.arrays import Floats, Indices, frozen
from trgam_core.common.errors import InputError
from trgam_core.common.lookup import position
from trgam_core.common.wording import sentences
from trgam_core.model import arguments
from trgam_core.model.checks import shape_faults
from trgam_core.model.labels import axis_labels
from trgam_core.model.rules.binding import BoundRules, bind, is_test, passes
from trgam_core.model.rules.rows import RuleRows
from trgam_core.model.rules.rule import Rule
from trgam_core.model.values.candidates import Candidates
from trgam_core.model.values.task import Task
from trgam_core.model.values.team import Member, Role, Team

Count = int | tuple[int, int]


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """An immutable team problem. Make one with `Problem.from_scores` or `load_problem`.

    Attributes:
        scores: A row for each candidate and a column for each task; NaN means "cannot do it".
        candidates: The people, with their names and attribute columns.
        tasks: The tasks.
        lead_share: The share of a helping member's energy that goes to the task that they lead:
            one number, or one for each load from 1 up.
        rules: The rules that the team must keep.
        notes: What a reader of any solution should know about the input.
    """

    scores: Floats
    candidates: Candidates
    tasks: tuple[Task, ...]
    lead_share: float | tuple[float, ...]
    rules: tuple[Rule, ...] = ()
    notes: tuple[str, ...] = ()
    _bound: BoundRules = field(init=False)

    def __post_init__(self) -> None:
        for rule in self.rules:
            if not isinstance(rule, Rule):
                raise InputError(
                    f"{rule!r} is not a rule. Pass rule objects, "
                    "such as trgam_plugins.Budget(column='Cost', max=100)."
                )
        heaviest = max(loads.stop - 1 if loads else 0 for loads in self.loads)
        if isinstance(self.lead_share, tuple) and len(self.lead_share) < heaviest:
            raise InputError(
                f"lead_share lists loads up to {len(self.lead_share)}, but a member may help with "
                f"{heaviest} tasks. Give a share for each load, or one number for all."
            )
        object.__setattr__(self, "_bound", bind(self))

    def __repr__(self) -> str:
        candidates, tasks = self.scores.shape
        return f"<Problem: {candidates} candidates, {tasks} tasks, {len(self.rules)} rules>"

    @classmethod
    def from_scores(
        cls,
        scores: Any,
        *,
        names: Iterable[object] | None = None,
        tasks: Iterable[object] | None = None,
        weights: float | Sequence[float] | Floats = 1,
        leads: int | Sequence[int] = 1,
        helpers: Count | list[Any] = 1,
        helps: Count | list[Any] = 1,
        lead_helps: Count | list[Any] | None = None,
        lead_share: float | Sequence[float] = 0.7,
        columns: Mapping[str, Any] | None = None,
        rules: Iterable[Rule] = (),
        notes: Iterable[str] = (),
    ) -> "Problem":
        """Build a problem. A list gives one entry for each task, and a tuple is a range.

        Everything is matched with `scores` by position. A pandas Series that has the same labels in
        another order is refused.

        Args:
            scores: An array, nested lists or a DataFrame, with a row for each candidate. NaN or
                `None` means "cannot do this task". The table is copied.
            names: The candidates' names. Default: a DataFrame's index, or "1", "2" and so on.
            tasks: The tasks' names. Default: a DataFrame's columns, or "T1", "T2" and so on.
            weights: Each task's importance. Only their ratios matter.
            leads: How many members lead each task.
            helpers: How many members help with each task.
            helps: How many tasks each member helps with.
            lead_helps: Overrides `helps` for the leads of each task whose entry is not `None`.
            lead_share: The share of energy for the task that a helping member leads, or a list
                with one for each load from 1 up.
            columns: Attributes for the rules to read: a DataFrame, or a dict from header to cells.
            rules: The rules that the team must keep.
            notes: Sentences to pass on in every solution's notes.
        """
        table = arguments.score_table(scores)
        counts = {"leads": leads, "helpers": helpers, "helps": helps, "lead_helps": lead_helps}
        names, tasks = axis_labels(scores, names, tasks, columns, {"weights": weights, **counts})
        return cls(
            scores=table,
            candidates=arguments.candidate_pool(names, columns, len(table)),
            tasks=arguments.task_list(tasks, table.shape[1], weights=weights, **counts),
            lead_share=arguments.shares(lead_share),
            rules=(rules,) if isinstance(rules, Rule) else tuple(rules),
            notes=sentences(notes),
        )

    def with_rules(self, *rules: Rule) -> "Problem":
        """The same problem with these rules added."""
        kept = (self.scores, self.candidates, self.tasks, self.lead_share)
        return Problem(*kept, self.rules + rules, self.notes)

    @cached_property
    def weights(self) -> Floats:
        """The tasks' weights, scaled to sum to 1."""
        weights: Floats = np.array([task.weight for task in self.tasks])
        return frozen(weights / math.fsum(weights))

    @cached_property
    def team_size(self) -> int:
        """How many members a team has: one for each lead."""
        return sum(task.leads for task in self.tasks)

    @cached_property
    def loads(self) -> tuple[range, ...]:
        """For each task, the loads that its leads can have, less what head counts rule out."""
        aided = sum(task.helpers.max > 0 for task in self.tasks)
        places = sum(min(task.helpers.max, self.team_size - task.leads) for task in self.tasks)
        spare = places - sum(task.leads * task.lead_helps.min for task in self.tasks)
        return tuple(
            range(least, min(most, aided - (task.helpers.max > 0), least + spare) + 1)
            for task in self.tasks
            for least, most in [task.lead_helps]
        )

    @property
    def lead_scores(self) -> Floats:
        """`scores`, with NaN also where a rule bars the candidate from leading the task."""
        return self._bound.lead_scores

    @property
    def help_scores(self) -> Floats:
        """`scores`, with NaN also where a rule bars the candidate from helping with the task."""
        return self._bound.help_scores

    @property
    def rule_rows(self) -> RuleRows:
        """The rules' other linear constraints, as a matrix."""
        return self._bound.rows

    @cached_property
    def rule_tests(self) -> tuple[Rule, ...]:
        """The rules that define `allows`, and so can only judge a finished team."""
        return tuple(filter(is_test, self.rules))

    def task_index(self, name: str) -> int:
        """The position of the task with this name."""
        return position(name, self._task_names, "task")

    def shares(self, load: int) -> tuple[float, float]:
        """The share of energy for the task led, and for each task helped, at this load."""
        if not load:
            return 1.0, 0.0
        share = self.lead_share
        lead = share[min(load, len(share)) - 1] if isinstance(share, tuple) else share
        return lead, (1 - lead) / load

    def value(self, team: Team) -> float:
        """What some roles, or a whole team, are worth. A blank score adds nothing."""
        return math.fsum(part for role in team for part in self._worth(role))

    def allows(self, team: Team) -> bool:
        """Whether a team has the right head counts and keeps every rule."""
        if any(shape_faults(self, team)) or not all(map(self._is_open, team)):
            return False
        if len(self.rule_rows) and self.rule_rows.excess(team).any():
            return False
        members = self.members(team) if self.rule_tests else ()
        return all(passes(rule, members) for rule in self.rule_tests)

    def members(self, team: Team) -> tuple[Member, ...]:
        """A team by name, in the order of the tasks that they lead."""
        names = self._task_names
        return tuple(
            Member(
                self.candidates.names[role.candidate],
                names[role.leads],
                tuple(names[task] for task in sorted(role.helps)),
                *self.shares(len(role.helps)),
                *self._worth(role),
                self,
                role.candidate,
            )
            for role in sorted(team, key=lambda role: (role.leads, role.candidate))
        )

    @cached_property
    def _task_names(self) -> tuple[str, ...]:
        return tuple(task.name for task in self.tasks)

    def _worth(self, role: Role) -> tuple[float, float]:
        lead_share, help_share = self.shares(len(role.helps))
        row = self.scores[role.candidate]
        parts = (float(self.weights[task] * row[task]) for task in (role.leads, *role.helps))
        led, *helped = (0.0 if math.isnan(part) else part for part in parts)
        return lead_share * led, help_share * math.fsum(helped)

    def _is_open(self, role: Role) -> bool:
        helped = (self.help_scores[role.candidate, task] for task in role.helps)
        return not any(map(math.isnan, (self.lead_scores[role.candidate, role.leads], *helped)))

    def _only(self, rows: Indices) -> "Problem":
        """The problem over some candidates. Its rules keep the meaning they had for the pool."""
        part = copy.copy(self)
        vars(part).update(
            scores=frozen(self.scores[rows]),
            candidates=self.candidates._only(rows),
            _bound=self._bound.only(rows),
        )
        return part
