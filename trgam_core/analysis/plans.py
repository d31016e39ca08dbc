"""The best team for each limit on the changes to an old one."""

from dataclasses import replace

from trgam_core.analysis.like_teams import renamed_towards
from trgam_core.analysis.presence import keeping, seats_of
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.analysis.values import gain
from trgam_core.common.wording import counted
from trgam_core.model.solution import Solution
from trgam_core.model.values.role import Team

# How many more limits must be tried is not known, so each gets this part of the time left.
_SHARING = 3


class Plans:
    """Solves each limit once. `total` is the number of places in the old team."""

    def __init__(self, scenarios: Scenarios, old: Team, total: int) -> None:
        self.scenarios, self._problem, self.total = scenarios, scenarios.problem, total
        self._old, self._seats = old, seats_of(self._problem, old)
        self._solved: dict[int, Solution] = {}

    def fewest(self) -> Solution:
        """Gallop up from the places that cannot be kept, since few changes are usually enough."""
        least, most, stride, found, is_proven = (
            self.total - len(self._seats),
            self.total,
            1,
            None,
            True,
        )
        while least <= most and (not found or not self.scenarios.is_over()):
            limit = most if self.scenarios.is_over() else min(most, least + stride - 1)
            if (solution := self.within(limit)).team:
                found, most, stride = solution, self.changes(solution.team) - 1, 1
            else:
                least, stride = limit + 1, 2 * stride
                is_proven = is_proven and solution.status == "infeasible"
        if found is None:
            return self.within(self.total)
        if is_proven and least > most:
            return found
        note = "It is not proven that no team needs fewer changes."
        return replace(found, status="feasible", notes=(*found.notes, note))

    def best(self, limit: int) -> Solution:
        """Of equally good teams, one with the fewest changes."""
        solution = self.within(limit)
        while solution.team and not self.scenarios.is_over():
            fewer = self.within(self.changes(solution.team) - 1)
            if not fewer.team or gain(self._problem, fewer.team, solution.team) < 0:
                break
            solution = replace(solution, team=fewer.team)
        if solution.status != "infeasible":
            return solution
        if not (fewest := self.fewest()).team:
            return fewest if fewest.status == "infeasible" else solution
        needed = self.changes(fewest.team)
        note = f"No valid team is within {counted(limit, 'change')}. There is one with {needed}."
        return replace(solution, notes=(*solution.notes, note))

    def changes(self, team: Team) -> int:
        return self.total - len(self._seats & seats_of(self._problem, team))

    def within(self, limit: int) -> Solution:
        if (limit := min(limit, self.total)) not in self._solved:
            is_free = limit == self.total
            rules = () if is_free else (keeping(self._seats, self.total - limit),)
            topic = "with any changes" if is_free else f"with {counted(max(limit, 0), 'change')}"
            with self.scenarios.sharing(_SHARING):
                solution = self.scenarios.solve(self._problem.with_rules(*rules), topic, is_free)
            team = renamed_towards(self._problem, solution.team, self._old)
            self._solved[limit] = replace(solution, problem=self._problem, team=team)
        return self._solved[limit]
