"""The neighbourhood: small random moves, each of which keeps the head counts."""

import random
from collections.abc import Sequence

from trgam_core import Problem, Role

Move = dict[int, Role]


class Neighbourhood:
    """Draws moves, as the new roles by position in the team.

    Attributes:
        favourites: For each task, the people of the shortlist, with the most promising lead first.
    """

    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, self._random = problem, random.Random(seed).random
        self.favourites: Sequence[Sequence[int]] = ()
        self._kinds = (
            *[self._replace_member] * 4,
            self._swap_people,
            self._swap_leads,
            self._swap_helps,
            self._relocate_help,
            self._retarget,
        )

    def draw(self, team: Sequence[Role]) -> Move:
        """A change, or an empty one if the draw does not fit."""
        first, second = self._below(len(team)), self._below(len(team))
        change = self._kinds[self._below(len(self._kinds))](team, first, second)
        return change if all(map(self._fits, change.values())) else {}

    def _below(self, count: int) -> int:
        return int(self._random() * count)

    def _fits(self, role: Role) -> bool:
        _, leads, helps = role
        return len(helps) in self._problem.loads[leads] and len({leads, *helps}) > len(helps)

    def _split(self, helps: tuple[int, ...]) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """One of the tasks, if there are any, and the others."""
        index = self._below(len(helps))
        return helps[index : index + 1], helps[:index] + helps[index + 1 :]

    def _replace_member(self, team: Sequence[Role], first: int, _: int) -> Move:
        people = self.favourites[team[first].leads]
        # Each tenfold stretch of the ranking is as likely as the next.
        person = people[int((len(people) + 1) ** self._random()) - 1]
        is_new = all(role.candidate != person for role in team)
        return {first: Role(person, *team[first][1:])} if is_new else {}

    def _swap_people(self, team: Sequence[Role], first: int, second: int) -> Move:
        one, other = team[first], team[second]
        return {first: Role(other.candidate, *one[1:]), second: Role(one.candidate, *other[1:])}

    def _swap_leads(self, team: Sequence[Role], first: int, second: int) -> Move:
        """If either helps with the other's task, the two take over that help from each other."""
        one, other = team[first], team[second]
        if other.leads in one.helps and one.leads in other.helps:
            swap = {one.leads: other.leads, other.leads: one.leads}
            one, other = (
                r._replace(helps=tuple(swap.get(t, t) for t in r.helps)) for r in (one, other)
            )
        return {first: one._replace(leads=other.leads), second: other._replace(leads=one.leads)}

    def _swap_helps(self, team: Sequence[Role], first: int, second: int) -> Move:
        if first == second:
            return {}
        one, other = team[first], team[second]
        (given, kept), (taken, left) = self._split(one.helps), self._split(other.helps)
        return {first: Role(*one[:2], kept + taken), second: Role(*other[:2], left + given)}

    def _relocate_help(self, team: Sequence[Role], first: int, second: int) -> Move:
        if first == second:
            return {}
        one, other = team[first], team[second]
        given, kept = self._split(one.helps)
        return {first: Role(*one[:2], kept), second: Role(*other[:2], other.helps + given)}

    def _retarget(self, team: Sequence[Role], first: int, _: int) -> Move:
        """A member drops a task, takes one on or both, where the tasks' ranges have room."""
        role, tasks, kind = team[first], self._problem.tasks, self._below(3)
        dropped, kept = self._split(role.helps) if kind else ((), role.helps)
        added = (self._below(len(tasks)),) if kind < 2 else ()
        for changed, step in ((dropped, -1), (added, 1)):
            for task in changed:
                if not tasks[task].helpers.admits(sum(task in r.helps for r in team) + step):
                    return {}
        return {first: Role(*role[:2], kept + added)}
