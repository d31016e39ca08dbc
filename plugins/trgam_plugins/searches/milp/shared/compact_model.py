"""The core's `IntegerProgram` over some blocks, in a form that the searches may add to and change.

A block is one candidate in one team at one load. Three people, for two tasks and a load of 1, have
three blocks of five 0/1 columns each:

    >>> from trgam_core import Problem
    >>> linking = LinkingRows(Problem.from_scores([[9, 1], [2, 8], [5, 5]], helps=1))
    >>> model = CompactModel(linking, blocks=np.ones((3, 1, 1), bool))
    >>> model.places, len(model.lower)
    (15, 20)

The scores are kept apart from the rewards, and any floor is left out. `compact_objective.py` puts
them together again, on a scale that it can change as the search goes on.
"""

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows, has_floor


class CompactModel:
    """The model over some blocks. A place is a column that puts a candidate in a slot.

    Columns: the places, then the auxiliaries.
    Rows: the linking rows, then those that keep each block and each candidate consistent.

    Attributes:
        linking: The linking rows.
        places: The number of places.
        candidate: Each place's candidate.
        team: Each place's team.
        slot: Each place's slot, among those of all teams.
        scores: What each place adds to its team's value.
        rewards: What each column, of any kind, adds to the value beyond that.
        column_upper: Each column's upper limit. The lower one is 0.
        is_whole: Whether each column is a whole number.
        entries: The matrix.
        lower: The least that each row may sum to.
        upper: The most that each row may sum to.
    """

    def __init__(self, linking: LinkingRows, blocks: Mask, may_lead: Mask | None = None) -> None:
        """`blocks` says, by candidate, team and load, which blocks the model has.

        `may_lead` is as for `Problem.integer_program`.
        """
        person, team, load = np.nonzero(blocks)
        only = np.column_stack([person, team, linking.loads[load]])
        program = linking.problem.integer_program(only=only, may_lead=may_lead)
        self._program = program
        self.linking = linking
        self.places = len(program.slot)
        self.candidate = program.candidate
        self.slot = program.slot
        self.team, _ = linking.layout.team_and_slot(program.slot)
        self.scores = program.score

        width = self.places + len(linking.auxiliary_upper)
        height = len(program.row_lower)
        self.rewards = program.objective[:width].copy()
        self.entries = Entries(program.row, program.column, program.coefficient)
        if has_floor(linking.problem):
            height -= linking.teams
            self.entries = self.entries[program.row < height]
        else:
            self.rewards[: self.places] -= self.scores
        self.column_upper = program.column_upper[:width]
        self.is_whole = program.is_whole[:width]
        self.lower = program.row_lower[:height]
        self.upper = program.row_upper[:height]

    def roles(self, primal: Floats) -> list[Role]:
        """The roles in a whole solution."""
        return list(self._program.team(self._padded(primal)))

    def cut(self, primal: Floats) -> tuple[Indices, Floats, float]:
        """The columns, coefficients and upper limit of a row that cuts off a solution's team."""
        coefficients, upper = self._program.cut(self._padded(primal))
        return np.arange(self.places), coefficients[: self.places], upper

    def add_rows(self, entries: Entries, count: int, lower: Floats | float, upper: float) -> None:
        """Append `count` rows with these limits. `entries` numbers them from 0."""
        self.entries += entries.moved(rows=len(self.lower))
        self.lower = np.append(self.lower, np.full(count, lower))
        self.upper = np.append(self.upper, np.full(count, upper))

    def _padded(self, primal: Floats) -> Floats:
        """A solution's places, with 0 for each further column of the core's program."""
        padded = np.zeros(len(self._program.objective))
        padded[: self.places] = primal[: self.places]
        return padded
