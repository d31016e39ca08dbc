"""The pool, the tasks and the shape: all of a problem but its rules."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen
from trgam_core.common.lookup import position
from trgam_core.model.values.candidates import Candidates
from trgam_core.model.values.role import Role, Team
from trgam_core.model.values.shape import Better, Shape
from trgam_core.model.values.task import Range, Task


@dataclass(frozen=True, eq=False, repr=False)
class Instance(ReadOnlyArrays):
    """Knows what roles are worth, and what the head counts imply. Higher scores are better."""

    scores: Floats
    candidates: Candidates
    tasks: tuple[Task, ...]
    lead_share: float | tuple[float, ...]
    shape: Shape
    better: Better

    @cached_property
    def task_names(self) -> tuple[str, ...]:
        return tuple(task.name for task in self.tasks)

    def task_index(self, name: str) -> int:
        return position(name, self.task_names, "task")

    def team_name(self, team: int) -> str | None:
        """A lone team needs no name."""
        return self.shape.teams[team] if len(self.shape.teams) > 1 else None

    @cached_property
    def has_task(self) -> Mask:
        """A row for each team and a column for each task."""
        table = np.zeros((len(self.shape.teams), len(self.tasks)), np.bool_)
        for index, task in enumerate(self.tasks):
            table[list(task.teams), index] = True
        return frozen(table)

    @cached_property
    def team_weights(self) -> Floats:
        weights = self.has_task * np.array([task.weight for task in self.tasks])
        scaled: Floats = weights / [[math.fsum(row)] for row in weights]
        return frozen(scaled)

    @cached_property
    def scored(self) -> int:
        """How many people have at least one score."""
        return int(np.count_nonzero(~np.isnan(self.scores).all(axis=1)))

    @cached_property
    def places(self) -> Indices:
        """By team, role (lead or helper), task and end (min or max): the people that it takes."""
        counts = [
            (task.lead_count, task.helpers) if not task.optional else _or_nobody(task)
            for task in self.tasks
        ]
        # Some users write a huge number for "any".
        ends = np.minimum(np.array(counts, np.float64), 2.0**40).astype(np.intp)
        return frozen(self.has_task[:, None, :, None] * ends.transpose(1, 0, 2))

    @cached_property
    def sizes(self) -> tuple[Range, ...]:
        """How many members each team can have. `min` is above `max` if the counts clash."""
        sizes = [self.size_for_leads(team) for team in range(len(self.shape.teams))]
        if given := self.shape.size:
            sizes = [Range(max(size.min, given.min), min(size.max, given.max)) for size in sizes]
        people = self.scored if self.shape.everyone else len(self.scores)
        least, most = map(sum, zip(*sizes, strict=True))
        missing = people - most if self.shape.everyone else -most
        return tuple(
            Range(
                max(size.min, size.max + missing), min(size.max, size.min + max(people - least, 0))
            )
            for size in sizes
        )

    def size_for_leads(self, team: int) -> Range:
        """How many members it takes to lead a team's tasks."""
        (least, most), (_, helpers) = self.places[team].sum(axis=1).tolist()
        each = self.shape.leads_each
        fewest = -(-least // each.max) if each.max else 0
        return Range(max(fewest, 1), most // each.min if each.min else most + helpers)

    @cached_property
    def loads(self) -> tuple[range, ...]:
        """For each task, how many other tasks one of its leads can help with."""
        size = max(max(size) for size in self.sizes)
        places = self.places[:, 1, :, 1].clip(max=size - self.places[:, 0, :, 0]).sum(axis=1).max()
        spares = [int(places) - task.lead_helps.min for task in self.tasks]
        if not self.features:
            taken = sum(task.leads * task.lead_helps.min for task in self.tasks)
            spares = [int(places) - taken] * len(self.tasks)
        return tuple(
            range(least, min(most, self._aided - (task.helpers.max > 0), least + spare) + 1)
            for task, spare in zip(self.tasks, spares, strict=True)
            for least, most in [task.lead_helps]
        )

    @cached_property
    def helper_loads(self) -> range:
        """How many tasks a member who leads nothing can help with."""
        least, most = self.shape.helps
        return range(max(least, 1), 0 if self.shape.leads_each.min else min(most, self._aided) + 1)

    @cached_property
    def heaviest_load(self) -> int:
        return max((loads[-1] for loads in (*self.loads, self.helper_loads) if loads), default=0)

    @cached_property
    def features(self) -> frozenset[str]:
        """The ways in which the shape goes beyond the paper's."""
        shape, counts = self.shape, [task.lead_count for task in self.tasks]
        found = {
            "several-leads": shape.leads_each.max > 1,
            "helpers-only": shape.leads_each.min == 0,
            "lead-ranges": any(not 0 < least == most for least, most in counts),
            "optional-tasks": any(task.optional for task in self.tasks),
            "everyone": shape.everyone,
            "several-teams": len(shape.teams) > 1,
        }
        return frozenset(name for name, is_used in found.items() if is_used)

    def shares(self, load: int) -> tuple[float, float]:
        if not load:
            return 1.0, 0.0
        share = self.lead_share
        lead = share[min(load, len(share)) - 1] if isinstance(share, tuple) else share
        return lead, (1 - lead) / load

    def worth(self, role: Role) -> tuple[float, float]:
        """What a member's leading and helping are worth. A blank score adds nothing."""
        lead_share, help_share = self.shares(len(role.helps))
        row, weights = self.scores[role.candidate], self.team_weights[role.team]

        def total(tasks: tuple[int, ...]) -> float:
            parts = (weights.item(task) * row.item(task) for task in tasks)
            return math.fsum(part for part in parts if not math.isnan(part))

        return lead_share * total(role.lead_tasks), help_share * total(role.helps)

    def team_values(self, team: Team) -> list[float]:
        parts: list[list[float]] = [[] for _ in self.shape.teams]
        for role in team:
            parts[role.team] += self.worth(role)
        return list(map(math.fsum, parts))

    def value(self, team: Team) -> float:
        """The value before rewards and penalties."""
        values = self.team_values(team)
        return min(values) if self.shape.goal == "weakest" else math.fsum(values)

    @cached_property
    def _aided(self) -> int:
        return sum(task.helpers.max > 0 for task in self.tasks)


def _or_nobody(task: Task) -> tuple[Range, Range]:
    return Range(0, task.lead_count.max), Range(0, task.helpers.max)
