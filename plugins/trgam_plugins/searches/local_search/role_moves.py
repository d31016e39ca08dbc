"""Small random moves that change the roles of one or two members, and keep the head counts.

If Ann leads T1 and helps with T2, and Ben leads T3 and helps with T4, the moves include these:

    replace a member   Cy leads T1 and helps with T2
    swap people        Ben has Ann's whole role, and Ann has Ben's
    swap leads         Ann leads T3, and Ben leads T1
    swap helps         Ann helps with T4, and Ben with T2
    relocate a help    Ben helps with T2 and T4, and Ann with nothing
    retarget a help    Ann helps with T4 instead, if T2 can spare her and T4 has room
"""

import random
from collections.abc import Sequence

from trgam_core import Problem, Role

# The new roles, by position in the team.
Move = dict[int, Role]

_ADD, _EXCHANGE, _DROP = range(3)


def given_to(person: int, role: Role) -> Role:
    """The same tasks, for another person."""
    _, leads, helps = role
    return Role(person, leads, helps)


def with_helps(role: Role, helps: tuple[int, ...]) -> Role:
    """The same person and lead, helping with these tasks."""
    person, leads, _ = role
    return Role(person, leads, helps)


class RoleMoves:
    """Draws moves at random.

    Attributes:
        favourites: For each task, the people of the shortlist, with the most promising lead first.
    """

    def __init__(self, problem: Problem, seed: int) -> None:
        self.favourites: Sequence[Sequence[int]] = ()
        self._problem = problem
        self._random = random.Random(seed).random
        # Each takes the team and two positions in it. Only the first kind brings in new people.
        self._kinds = (
            *[self._replace_member] * 4,
            self._swap_people,
            self._swap_leads,
            self._swap_helps,
            self._relocate_help,
            self._retarget_help,
        )

    def draw(self, team: Sequence[Role]) -> Move:
        """A move, or an empty one if the draw does not fit."""
        first, second = self._below(len(team)), self._below(len(team))
        kind = self._kinds[self._below(len(self._kinds))]
        move = kind(team, first, second)
        return move if all(map(self._fits, move.values())) else {}

    def _below(self, count: int) -> int:
        """A random whole number from 0 up, or 0 if `count` is. It is faster than `randrange`."""
        return int(self._random() * count)

    def _fits(self, role: Role) -> bool:
        """Whether the role has an allowed load, and no task twice."""
        _, leads, helps = role
        load = len(helps)
        return load in self._problem.loads[leads] and len({leads, *helps}) > load

    def _pick(self, helps: tuple[int, ...]) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """One of the tasks at random, if there are any, and the others."""
        index = self._below(len(helps))
        return helps[index : index + 1], helps[:index] + helps[index + 1 :]

    def _replace_member(self, team: Sequence[Role], member: int, _: int) -> Move:
        ranking = self.favourites[team[member].leads]
        # Each tenfold stretch of the ranking is as likely as the next.
        rank = int((len(ranking) + 1) ** self._random()) - 1
        person = ranking[rank]
        for role in team:
            if role.candidate == person:
                return {}
        return {member: given_to(person, team[member])}

    def _swap_people(self, team: Sequence[Role], first: int, second: int) -> Move:
        one, other = team[first], team[second]
        return {first: given_to(other.candidate, one), second: given_to(one.candidate, other)}

    def _swap_leads(self, team: Sequence[Role], first: int, second: int) -> Move:
        """If each helps with the other's task, the two also swap that help."""
        one, one_leads, one_helps = team[first]
        other, other_leads, other_helps = team[second]
        if other_leads in one_helps and one_leads in other_helps:
            one_helps = _substituted(one_helps, other_leads, one_leads)
            other_helps = _substituted(other_helps, one_leads, other_leads)
        return {
            first: Role(one, other_leads, one_helps),
            second: Role(other, one_leads, other_helps),
        }

    def _swap_helps(self, team: Sequence[Role], first: int, second: int) -> Move:
        if first == second:
            return {}
        one, other = team[first], team[second]
        one_gives, one_keeps = self._pick(one.helps)
        other_gives, other_keeps = self._pick(other.helps)
        return {
            first: with_helps(one, one_keeps + other_gives),
            second: with_helps(other, other_keeps + one_gives),
        }

    def _relocate_help(self, team: Sequence[Role], first: int, second: int) -> Move:
        if first == second:
            return {}
        giver, taker = team[first], team[second]
        handed_over, kept = self._pick(giver.helps)
        return {
            first: with_helps(giver, kept),
            second: with_helps(taker, taker.helps + handed_over),
        }

    def _retarget_help(self, team: Sequence[Role], member: int, _: int) -> Move:
        """A member drops a task, takes one on or both, where the tasks' ranges have room."""
        role = team[member]
        action = self._below(3)
        helps = role.helps
        dropped: tuple[int, ...] = ()
        added: tuple[int, ...] = ()
        if action != _ADD:
            dropped, helps = self._pick(helps)
        if action != _DROP:
            added = (self._below(len(self._problem.tasks)),)

        if dropped and not self._admits_change(team, dropped[0], -1):
            return {}
        if added and not self._admits_change(team, added[0], +1):
            return {}
        return {member: with_helps(role, helps + added)}

    def _admits_change(self, team: Sequence[Role], task: int, change: int) -> bool:
        """Whether a task may have this many more helpers than it has in the team."""
        helpers = sum(task in role.helps for role in team)
        return self._problem.tasks[task].helpers.admits(helpers + change)


def _substituted(tasks: tuple[int, ...], old: int, new: int) -> tuple[int, ...]:
    return tuple(new if task == old else task for task in tasks)
