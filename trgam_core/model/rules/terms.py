"""The vocabulary in which a rule speaks of a team that is yet to be chosen."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from trgam_core.common.arrays import Floats
from trgam_core.common.errors import InputError
from trgam_core.model.rules.expressions import Expression, Term
from trgam_core.model.values.candidates import Candidates
from trgam_core.model.values.people import People

if TYPE_CHECKING:
    from trgam_core.model.problem import Problem


class TeamTerms:
    """What `Rule.constraints` receives: counts and sums over the team that will be chosen.

    `who` narrows a count to some people, from `team.candidates`. With `by`, each person counts
    by a number instead of once: give a column's name, or one number for each candidate.
    """

    def __init__(self, problem: "Problem") -> None:
        self._problem = problem

    @property
    def candidates(self) -> Candidates:
        """The pool, from which to pick `who`."""
        return self._problem.candidates

    @property
    def tasks(self) -> tuple[str, ...]:
        """The names of the tasks."""
        return tuple(task.name for task in self._problem.tasks)

    @property
    def size(self) -> int:
        """How many members the team has."""
        return self._problem.team_size

    def scores(self, task: str) -> Floats:
        """Each candidate's unweighted score for a task; NaN where it is blank."""
        return self._problem.scores[:, self._problem.task_index(task)]

    def members(
        self, who: People | None = None, *, by: str | ArrayLike | None = None
    ) -> Expression:
        """How many of `who` are on the team."""
        return self._sum(2 * len(self._problem.tasks), "members", who, by)

    def leads(
        self, task: str, who: People | None = None, *, by: str | ArrayLike | None = None
    ) -> Expression:
        """How many of `who` lead a task."""
        return self._sum(self._problem.task_index(task), f"leads of {task}", who, by)

    def helpers(
        self, task: str, who: People | None = None, *, by: str | ArrayLike | None = None
    ) -> Expression:
        """How many of `who` help with a task."""
        slot = len(self._problem.tasks) + self._problem.task_index(task)
        return self._sum(slot, f"helpers of {task}", who, by)

    def _sum(
        self, slot: int, noun: str, who: People | None, by: str | ArrayLike | None
    ) -> Expression:
        if not isinstance(who, People | None):
            raise TypeError(
                f"`who` is {type(who).__name__}, and must come from team.candidates: "
                "named(), where(), groups() or having()"
            )
        rows = np.arange(len(self.candidates)) if who is None else who.indices
        noun = noun if who is None else f"{noun} {who}"
        if by is None:
            return Expression((Term(slot, rows, np.ones(len(rows))),), 0, f"the number of {noun}")
        words = f"the total {by} of {noun}" if isinstance(by, str) else f"the total over {noun}"
        amounts = self._amounts(by, slot)[rows]
        if not np.isfinite(amounts).all():
            raise InputError(f"For {words}, `by` has a blank or infinite number.")
        return Expression((Term(slot, rows, amounts),), 0, words)

    def _amounts(self, by: str | ArrayLike, slot: int) -> Floats:
        if isinstance(by, str):
            return self.candidates.numbers(by)
        amounts = np.asarray(by, np.float64)
        if amounts.shape != (len(self.candidates),):
            raise InputError(f"`by` needs a number for each of {len(self.candidates)} candidates.")
        tasks = len(self._problem.tasks)
        if slot == 2 * tasks:
            return amounts
        # Whoever cannot do the task never counts, so `by=team.scores(task)` may have blanks.
        return np.where(np.isnan(self._problem.scores[:, slot % tasks]), 0, amounts)
