"""The whole integer program of a problem: the compact model, with an objective.

    >>> from trgam_core import Problem
    >>> problem = Problem.from_scores([[9], [2]], names=["Ada", "Bo"], helpers=0, helps=0)
    >>> program = problem.integer_program()
    >>> program.column_names
    ('member.Ada.load0', 'member.Bo.load0', 'leads.Ada.T1.load0', 'leads.Bo.T1.load0')
    >>> program.objective.tolist()
    [0.0, 0.0, 9.0, 2.0]
    >>> program.team([0, 1, 0, 1])
    (Role(candidate=1, leads=0, helps=()),)

Under `total`, a column is worth its score plus its reward. Under `weakest`, the scores move into a
row for each team, and one more column is a floor under them all:

    maximize floor + rewards,  where  (the scores of team t) - floor >= 0  for each t
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen
from trgam_core.common.errors import InputError
from trgam_core.model.program.compact import CompactModel, RowGroup
from trgam_core.model.program.linking import Cells, Linking
from trgam_core.model.program.names import Names
from trgam_core.model.values.role import Role, Team
from trgam_core.model.values.slots import SlotKind, SlotLayout

# A solver's tolerances are absolute, so the largest score in the floor's rows is brought near this.
_LARGEST_FLOOR_SCORE = 1e3


@dataclass(frozen=True, eq=False, repr=False)
class IntegerProgram(ReadOnlyArrays):
    """A problem for any MIP solver: maximize `objective @ x + constant`, within the limits.

    Every allowed team is a solution, at its full value. A few other teams may be too, or be
    overvalued: a Python test is in no row, and "more than" becomes "at least" for a sum of
    irregular numbers. So check a team with `problem.allows` and `problem.value`, and add its `cut`
    if it fails. The rows are scaled for a solver, but the objective is in the scores' own units.

    The first columns are the **places**, each 1 if a candidate fills a slot at one load. The
    auxiliaries follow. The first rows count the people in each slot, and those of `rule_rows`
    follow. Where the weakest of several teams counts, the last column is a floor under their
    values, and each team has one of the last rows.

    Attributes:
        objective: What a unit of each column is worth.
        constant: What every team is worth besides.
        column_lower: The least that each column may be.
        column_upper: The most that each column may be.
        is_whole: Whether each column must be a whole number.
        row: The row of each cell of the matrix. No cell comes twice.
        column: Each cell's column.
        coefficient: Each cell's coefficient.
        row_lower: The least that each row may sum to, or minus infinity.
        row_upper: The most that each row may sum to, or infinity.
        candidate: Each place's candidate.
        slot: Each place's slot, numbered as in `RuleRows`.
        score: What each place adds to its own team's value, before rewards.
        rule_scales: The factor by which each row of `rule_rows` is multiplied here.
    """

    objective: Floats
    constant: float
    column_lower: Floats
    column_upper: Floats
    is_whole: Mask
    row: Indices
    column: Indices
    coefficient: Floats
    row_lower: Floats
    row_upper: Floats
    candidate: Indices
    slot: Indices
    score: Floats
    rule_scales: Floats
    _layout: SlotLayout
    _names: Names

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                frozen(value)

    def __repr__(self) -> str:
        return f"<IntegerProgram: {len(self.objective)} columns, {len(self.row_lower)} rows>"

    @cached_property
    def column_names(self) -> tuple[str, ...]:
        """Such as `leads.Ada.Plan.load1`. They all differ, and are legal in MPS and LP files."""
        return tuple(islice(self._names.of_columns(), len(self.objective)))

    @cached_property
    def row_names(self) -> tuple[str, ...]:
        """Such as `lead_count.Plan` and `rule.1`. They too all differ, and are legal."""
        return tuple(self._names.of_rows())

    def team(self, x: Floats | Sequence[float]) -> Team:
        """The team in a solution, which has a number for each column."""
        filled = self._filled(x)
        teams = self.slot[filled] // self._layout.per_team
        kinds, tasks = self._layout.kinds_and_tasks(self.slot[filled])
        places = np.column_stack([self.candidate[filled], teams, kinds, tasks])

        # By member, and then by kind of slot.
        tasks_of: dict[tuple[int, int], list[list[int]]] = {}
        for person, team, kind, task in places.tolist():
            if (person, team) not in tasks_of:
                tasks_of[person, team] = [[] for _ in SlotKind]
            tasks_of[person, team][kind].append(task)
        return tuple(
            Role(person, tuple(led), tuple(helped), team=team)
            for (person, team), (led, helped, _) in tasks_of.items()
        )

    def cut(self, x: Floats | Sequence[float]) -> tuple[Floats, float]:
        """A row that rules out the team in a solution, and no other team.

        Returns:
            A coefficient for each column, and the most that the row may sum to.
        """
        filled = self._filled(x)
        coefficients = np.zeros(len(self.objective))
        coefficients[: len(self.slot)] = -1
        coefficients[filled] = 1
        return coefficients, len(filled) - 1.0

    def _filled(self, x: Floats | Sequence[float]) -> Indices:
        """The places that a solution fills."""
        if np.shape(x) != self.objective.shape:
            raise InputError(
                f"A solution needs one number for each of the {len(self.objective)} columns, but "
                f"this has the shape {np.shape(x)}."
            )
        return np.flatnonzero(np.asarray(x)[: len(self.slot)] > 0.5)


def integer_program(
    linking: Linking, only: Indices | None, may_lead: Mask | None
) -> IntegerProgram:
    """The program over some blocks, as `Problem.integer_program` describes."""
    instance = linking.instance
    rules = linking.rules.rows
    model = CompactModel(linking, *_blocks(linking, only), may_lead)
    place_count = len(model.scores)

    objective = model.rewards
    column_lower = np.zeros(len(objective))
    auxiliary_upper = rules.auxiliaries.upper / linking.scaled.auxiliary_units
    column_upper = np.append(np.ones(place_count), auxiliary_upper)
    is_whole = np.append(np.ones(place_count, np.bool_), rules.auxiliaries.is_whole)
    if instance.shape.goal == "weakest" and instance.slots.team_count > 1:
        unit, reach = _add_floor_rows(model, instance.slots)
        objective = np.append(objective, unit)
        column_lower = np.append(column_lower, -reach)
        column_upper = np.append(column_upper, reach)
        is_whole = np.append(is_whole, False)
    else:
        objective[:place_count] += model.scores

    cells = Cells.joined(model.cells)
    groups = model.row_groups
    return IntegerProgram(
        objective=objective,
        constant=rules.value_offset,
        column_lower=column_lower,
        column_upper=column_upper,
        is_whole=is_whole,
        row=cells.row,
        column=cells.column,
        coefficient=cells.coefficient,
        row_lower=np.concatenate([linking.lower, *(group.lower for group in groups)]),
        row_upper=np.concatenate([linking.upper, *(group.upper for group in groups)]),
        candidate=model.places.candidate,
        slot=model.places.slot,
        score=model.scores,
        rule_scales=linking.scaled.row_scales,
        _layout=instance.slots,
        _names=Names(instance, model.places, len(rules.auxiliaries), len(rules), groups),
    )


def _blocks(linking: Linking, only: Indices | None) -> tuple[Indices, Indices, Indices]:
    """The candidate, the team and the load of each block, in rising order and each once."""
    instance = linking.instance
    shape = len(instance.scores), instance.slots.team_count, instance.heaviest_load + 1
    if only is None:
        keys = np.arange(math.prod(shape))
    else:
        try:
            keys = np.unique(np.ravel_multi_index(tuple(np.transpose(only)), shape))
        except (TypeError, ValueError):
            raise InputError(
                "`only` needs rows of three whole numbers: a candidate, a team and a load, which "
                f"are at least 0 and below {shape}."
            ) from None
    is_possible = np.zeros(shape[-1], np.bool_)
    is_possible[linking.loads] = True
    person, team, load = np.unravel_index(keys[is_possible[keys % shape[-1]]], shape)
    return person, team, load


def _add_floor_rows(model: CompactModel, layout: SlotLayout) -> tuple[float, float]:
    """Keep each team above one more column.

    Returns:
        What a unit of that column is worth, and how far from 0 it needs to reach.
    """
    largest = float(abs(model.scores).max(initial=0)) or _LARGEST_FLOOR_SCORE
    # Dividing by a power of 2 loses no digits.
    unit = 2.0 ** round(math.log2(largest) - math.log2(_LARGEST_FLOOR_SCORE))
    scores = model.scores / unit
    teams = np.arange(layout.team_count)
    of_places = Cells(model.places.slot // layout.per_team, np.arange(len(scores)), scores)
    of_floor = Cells(teams, np.full(len(teams), len(model.rewards)), -np.ones(len(teams)))
    group = RowGroup("floor", teams, "team", np.zeros(len(teams)), np.full(len(teams), np.inf))
    model.add_rows(Cells.joined([of_places, of_floor]), group)
    return unit, math.ceil(abs(scores).sum()) + 1.0
