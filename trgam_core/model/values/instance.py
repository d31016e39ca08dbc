"""The pool, the tasks and the shape: all of a problem but its rules."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen
from trgam_core.common.lookup import position
from trgam_core.common.wording import number, ordinal
from trgam_core.model.values.candidates import Candidates
from trgam_core.model.values.role import Role, Team
from trgam_core.model.values.shape import Better, Goal, Shape
from trgam_core.model.values.slots import SlotKind, SlotLayout
from trgam_core.model.values.task import Range, Task
from trgam_core.model.values.words import WORDS, Words
from trgam_core.settings.declaring import JobName

# Some users write a huge count for "any". It is cut to this, so that sums of counts fit in 64 bits.
_ANY_NUMBER = 2.0**40
# A rank may be this high even with fewer tasks, since some that were ranked may be cancelled.
_HIGHEST_RANK = 10


@dataclass(frozen=True, eq=False, repr=False)
class Instance(ReadOnlyArrays):
    """Knows what roles are worth, and what the head counts imply.

    Attributes:
        scores: By candidate and task, with NaN for "cannot do it". Higher is always better.
        lead_share: The share of a helping member's energy for each task that they lead: one
            number, or one for each load from 1 up. A load is how many tasks a member helps with.
        better: Whether higher or lower scores are better in the user's own table.
        job: The job that it was posed as, which decides only its `words`.
    """

    scores: Floats
    candidates: Candidates
    tasks: tuple[Task, ...]
    lead_share: float | tuple[float, ...]
    shape: Shape
    better: Better
    job: JobName = "pick"

    @property
    def words(self) -> Words:
        """What its job calls things."""
        return WORDS[self.job]

    @cached_property
    def has_choices(self) -> bool:
        """Whether its scores are called choices, which takes ranks: whole numbers from 1."""
        if not self.words.speaks_of_choices or self.better != "lower":
            return False
        ranks = -self.scores[~np.isnan(self.scores)]
        # Costs and times are whole numbers too, but no rank is far above the number of tasks.
        highest = max(len(self.tasks), _HIGHEST_RANK)
        return bool(((ranks >= 1) & (ranks <= highest) & (ranks == np.floor(ranks))).all())

    def score_name(self, score: float) -> str:
        """One of `scores` as the user knows it: "a 2nd choice", or else "the score 4.5"."""
        written = 0.0 - score if self.better == "lower" else score
        if not self.has_choices:
            return f"the score {number(written)}"
        rank = ordinal(int(written))
        starts_with_vowel = rank.startswith("8") or written in (11, 18)
        return f"{'an' if starts_with_vowel else 'a'} {rank} choice"

    @cached_property
    def task_names(self) -> tuple[str, ...]:
        """The tasks' names, in order."""
        return tuple(task.name for task in self.tasks)

    @cached_property
    def slots(self) -> SlotLayout:
        """How the places that a member can fill are numbered."""
        return SlotLayout(len(self.tasks), len(self.shape.teams))

    def task_index(self, name: str) -> int:
        """The position of a task. An unknown name is an error that offers a match."""
        if isinstance(name, str) and name in self._task_positions:
            return self._task_positions[name]
        return position(name, self.task_names, "task")

    @cached_property
    def _task_positions(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.task_names)}

    def team_name(self, team: int) -> str | None:
        """The name of the team at a position; `None` for a lone team, which needs none."""
        return self.shape.teams[team] if len(self.shape.teams) > 1 else None

    @cached_property
    def has_task(self) -> Mask:
        """By team and task, whether the team has the task."""
        table = np.zeros((len(self.shape.teams), len(self.tasks)), np.bool_)
        for index, task in enumerate(self.tasks):
            table[list(task.teams), index] = True
        return frozen(table)

    @cached_property
    def team_weights(self) -> Floats:
        """By team and task: the team's own tasks' weights, scaled to sum to 1, and 0 for others."""
        weights = self.has_task * np.array([task.weight for task in self.tasks])
        totals = np.array([math.fsum(row) for row in weights])
        scaled: Floats = weights / totals[:, None]
        return frozen(scaled)

    @cached_property
    def scored(self) -> int:
        """How many people have at least one score."""
        has_no_score = np.isnan(self.scores).all(axis=1)
        return int(np.count_nonzero(~has_no_score))

    @cached_property
    def places(self) -> Indices:
        """How many people each role takes.

        The axes are team, role (lead or helper), task and end (min or max). An optional task has a
        minimum of 0, and a task that the team lacks has 0 at both ends.
        """
        by_task = np.array([_places_of(task) for task in self.tasks], np.float64)
        by_task = np.minimum(by_task, _ANY_NUMBER)
        by_role = by_task.astype(np.intp).transpose(1, 0, 2)
        return frozen(self.has_task[:, None, :, None] * by_role)

    @cached_property
    def sizes(self) -> tuple[Range, ...]:
        """How many members each team can have. `min` is above `max` if the counts clash."""
        own_sizes = [self._own_size(team) for team in range(len(self.shape.teams))]
        people = self.scored if self.shape.everyone else len(self.scores)
        to_be_placed = people if self.shape.everyone else 0
        total_min = sum(size.min for size in own_sizes)
        total_max = sum(size.max for size in own_sizes)
        spare_people = max(people - total_min, 0)

        sizes = []
        for size in own_sizes:
            # A team takes whoever the others have no room for, and leaves them enough people.
            room_in_others = total_max - size.max
            least = max(size.min, to_be_placed - room_in_others)
            most = min(size.max, size.min + spare_people)
            sizes.append(Range(least, most))
        return tuple(sizes)

    def size_for_leads(self, team: int) -> Range:
        """How many members a team can have, given its tasks' counts and `leads_each`."""
        totals = self.places[team].sum(axis=1).tolist()
        lead_places, helper_places = map(Range._make, totals)
        leads_each = self.shape.leads_each

        fewest = 0
        if leads_each.max:
            fewest = -(-lead_places.min // leads_each.max)  # rounded up
        if leads_each.min:
            most = lead_places.max // leads_each.min
        else:
            most = lead_places.max + helper_places.max
        return Range(max(fewest, 1), most)

    @cached_property
    def loads(self) -> tuple[range, ...]:
        """For each task, how many other tasks one of its leads can help with."""
        helper_places = self._most_helper_places()
        # With one team and a fixed number of leads, we know how many places they must all take.
        taken_by_all = None
        if not self.features:
            taken_by_all = sum(task.leads * task.lead_helps.min for task in self.tasks)

        loads = []
        for task in self.tasks:
            least, most = task.lead_helps
            taken = least if taken_by_all is None else taken_by_all
            spare_places = helper_places - taken
            other_tasks = self._aided_task_count
            if task.helpers.max:
                other_tasks -= 1
            most = min(most, other_tasks, least + spare_places)
            loads.append(range(least, most + 1))
        return tuple(loads)

    @cached_property
    def helper_loads(self) -> range:
        """How many tasks a member who leads nothing can help with; empty if everyone leads."""
        least = max(self.shape.helps.min, 1)
        if self.shape.leads_each.min:
            return range(least, 0)
        most = min(self.shape.helps.max, self._aided_task_count)
        return range(least, most + 1)

    @cached_property
    def heaviest_load(self) -> int:
        """The most tasks that any member can help with."""
        every_range = (*self.loads, self.helper_loads)
        return max((loads[-1] for loads in every_range if loads), default=0)

    @cached_property
    def features(self) -> frozenset[str]:
        """The ways in which the shape goes beyond one team whose members each lead one task."""
        shape = self.shape
        lead_counts = [task.lead_count for task in self.tasks]
        is_used = {
            "several-leads": shape.leads_each.max > 1,
            "helpers-only": shape.leads_each.min == 0,
            "lead-ranges": any(count.min == 0 or count.min < count.max for count in lead_counts),
            "optional-tasks": any(task.optional for task in self.tasks),
            "everyone": shape.everyone,
            "several-teams": len(shape.teams) > 1,
        }
        return frozenset(feature for feature in is_used if is_used[feature])

    @cached_property
    def is_grouping(self) -> bool:
        """Whether everyone is divided among several teams, in which all have the same one role."""
        team_count = len(self.shape.teams)
        if not self.shape.everyone or team_count == 1 or len(self.tasks) > 1:
            return False
        [task] = self.tasks
        has_one_role = not task.helpers.max and self.loads[0] == range(1)
        is_for_all = len(task.teams) == team_count and self.scored == len(self.scores)
        return has_one_role and self.shape.leads_each == (1, 1) and is_for_all and not task.optional

    def shares(self, load: int) -> tuple[float, float]:
        """The share of energy for each task led, and for each task helped, at this load."""
        if not load:
            return 1.0, 0.0
        lead_share = self.lead_share
        if isinstance(lead_share, tuple):
            # A proposed team can have a heavier load than any that is listed.
            lead_share = lead_share[min(load, len(lead_share)) - 1]
        return lead_share, (1 - lead_share) / load

    def worth(self, role: Role) -> tuple[float, float]:
        """What a member's leading and helping are worth. A blank score adds nothing."""
        candidate, task, helps = role
        if type(task) is int and not helps:  # an assignment has thousands of these
            value = self.team_weights.item(role.team, task) * self.scores.item(candidate, task)
            return (0.0 if math.isnan(value) else value + 0.0), 0.0

        lead_share, help_share = self.shares(len(role.helps))
        scores = self.scores[role.candidate]
        weights = self.team_weights[role.team]

        def weighted_sum(tasks: tuple[int, ...]) -> float:
            parts = (weights.item(task) * scores.item(task) for task in tasks)
            return math.fsum(part for part in parts if not math.isnan(part))

        lead_value = lead_share * weighted_sum(role.lead_tasks)
        help_value = help_share * weighted_sum(role.helps)
        return lead_value, help_value

    def team_values(self, team: Team) -> list[float]:
        """What each team's members are worth together, given the roles of all the teams."""
        parts: list[list[float]] = [[] for _ in self.shape.teams]
        for role in team:
            parts[role.team] += self.worth(role)
        return list(map(math.fsum, parts))

    def value(self, team: Team, measure: Goal) -> float:
        """The value before rewards and penalties, with the teams' values combined by a measure."""
        values = self.team_values(team)
        if measure == "weakest":
            return min(values)
        return math.fsum(values)

    def _own_size(self, team: int) -> Range:
        """How many members a team can have, leaving aside the pool and the other teams."""
        size = self.size_for_leads(team)
        wanted = self.shape.size
        if wanted is None:
            return size
        return Range(max(size.min, wanted.min), min(size.max, wanted.max))

    def _most_helper_places(self) -> int:
        """The most helpers' places that can be filled in any one team."""
        largest_size = max(max(size) for size in self.sizes)
        # The axes of both are team and task.
        fewest_leads = self.places[:, SlotKind.LEAD, :, 0]
        most_helpers = self.places[:, SlotKind.HELPER, :, 1]
        # A task's helpers are members who do not lead it.
        fillable = np.minimum(most_helpers, largest_size - fewest_leads)
        return int(fillable.sum(axis=1).max())

    @cached_property
    def _aided_task_count(self) -> int:
        """How many tasks can have a helper."""
        return sum(1 for task in self.tasks if task.helpers.max)


def _places_of(task: Task) -> tuple[Range, Range]:
    """How many leads and how many helpers a task takes, allowing for its being optional."""
    if task.optional:
        return Range(0, task.lead_count.max), Range(0, task.helpers.max)
    return task.lead_count, task.helpers
