"""The best team for each limit on the changes to an old one.

A change is a place of the old team that the new one does not keep. If the old team has 8 places
and 2 of them were held by someone who has left, `fewest` tries the limits 2, 4 and 8 in turn. When
one has a team, it goes back to the lowest limit that is still open.
"""

from dataclasses import replace

from trgam_core.analysis.judging import beats
from trgam_core.analysis.like_teams import renamed_towards
from trgam_core.analysis.presence import keeping, seats_of
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.common.wording import counted
from trgam_core.model.problem import words_of
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Team

# How many more limits must be tried is not known, so each gets this part of the time left.
_SHARING = 3


class Plans:
    """Solves the problem under limits on the changes, and each limit only once.

    Attributes:
        scenarios: Solves the problem as it is now.
        old: The roles of the old members who are still candidates.
        total: The number of places in the old team, with those of people who have left.
        old_seats: Those of them whose person and task still exist.
    """

    def __init__(self, scenarios: Scenarios, old: Team, total: int) -> None:
        self.scenarios = scenarios
        self.total = total
        self._problem = scenarios.problem
        self.old = old
        self.old_seats = seats_of(self._problem, old)
        self._solved: dict[int, Solution] = {}

    def fewest(self, at_least: int = 0) -> Solution:
        """The best of the valid teams that need the fewest changes, known to be `at_least` this."""
        # Gallop up from the places that cannot be kept, since few changes are usually enough.
        least = max(self.total - len(self.old_seats), at_least)
        most = self.total
        stride = 1
        plan = None
        is_proven = True
        while least <= most:
            is_over = self.scenarios.is_over()
            if is_over and plan is not None:
                break
            limit = most if is_over else min(most, least + stride - 1)
            solution = self.within(limit)
            if solution.team:
                plan = solution
                most = self.changes(solution.team) - 1
                stride = 1
            else:
                least = limit + 1
                stride *= 2
                is_proven = is_proven and solution.status == "infeasible"

        if plan is None:
            return self.within(self.total)
        if is_proven and least > most:
            return plan
        note = f"It is not proven that no {words_of(self._problem).answer} needs fewer changes."
        return replace(plan, status="feasible", notes=(*plan.notes, note))

    def best(self, limit: int) -> Solution:
        """The best team within the limit. Of equally good teams, one with the fewest changes."""
        solution = self.within(limit)
        while solution.team and not self.scenarios.is_over():
            fewer = self.within(self.changes(solution.team) - 1)
            if not fewer.team or beats(self._problem, solution.team, fewer.team):
                break
            solution = replace(solution, team=fewer.team)
        if solution.status != "infeasible":
            return solution

        fewest = self.fewest()
        if not fewest.team:
            return fewest if fewest.status == "infeasible" else solution
        needed = self.changes(fewest.team)
        answer = words_of(self._problem).answer
        note = (
            f"No valid {answer} is within {counted(limit, 'change')}. There is one with {needed}."
        )
        return replace(solution, notes=(*solution.notes, note))

    def changes(self, team: Team) -> int:
        """How many places of the old team this one does not keep."""
        kept = self.old_seats & seats_of(self._problem, team)
        return self.total - len(kept)

    def within(self, limit: int) -> Solution:
        """A best team with at most this many changes."""
        limit = min(limit, self.total)
        if limit not in self._solved:
            self._solved[limit] = self._solve(limit)
        return self._solved[limit]

    def _solve(self, limit: int) -> Solution:
        is_unlimited = limit == self.total
        if is_unlimited:
            question = self._problem
            topic = "with any changes"
        else:
            question = self._problem.with_rules(keeping(self.old_seats, self.total - limit))
            topic = f"with {counted(max(limit, 0), 'change')}"
        with self.scenarios.sharing(_SHARING):
            solution = self.scenarios.solve(question, topic, find_conflict=is_unlimited)
        team = renamed_towards(self._problem, solution.team, self.old)
        return replace(solution, problem=self._problem, team=team)
