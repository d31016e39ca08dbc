"""Mending groups with the fewest moves, which counting alone gives unless a rule is in the way.

Seven people were in groups of 3, 2 and 2, and one has left the second. Six make three pairs, so one
person has to leave the first group, and any of its three will do:

>>> for groups in even_plans([[0, 1, 2], [3], [4, 5]], newcomers=[]):
...     print(groups)
[[1, 2], [3, 0], [4, 5]]
[[0, 2], [3, 1], [4, 5]]
[[0, 1], [3, 2], [4, 5]]

After an absence there are seldom many such plans, and to value them all is a proof of the best.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, product

from trgam_core.analysis.judging import beats
from trgam_core.analysis.plans import Plans
from trgam_core.model.problem import Problem, bound_rules
from trgam_core.model.solution import Solution, Status, StrategiesUsed
from trgam_core.model.values.role import Role, in_order
from trgam_core.solving.bounds import simple_bound

Groups = list[list[int]]  # the rows of each group's members

# The time to value a plan grows with the groups. This is for their number in all the plans.
_MOST_GROUPS_VALUED = 2_000
# With more people to place, the plans are too many to list, and only the first is made.
_MOST_LISTED_MOVERS = 8
_SEARCH_SECONDS = 5.0
_LISTING = StrategiesUsed("listing")


def mended(plans: Plans) -> Solution:
    """The best of the valid groupings that need the fewest moves."""
    scenarios = plans.scenarios
    problem = scenarios.problem
    old: Groups = [[] for _ in problem.shape.teams]
    for role in sorted(plans.old, key=lambda role: role.candidate):
        old[role.team].append(role.candidate)
    placed = {role.candidate for role in plans.old}
    newcomers = [row for row in range(len(problem.scores)) if row not in placed]

    most = max(_MOST_GROUPS_VALUED // len(old), 2)
    listed = list(islice(even_plans(old, newcomers), most + 1))
    limit = plans.changes(_roles(listed[0]))
    movers = len(problem.scores) - (plans.total - limit)
    is_complete = len(listed) <= most and movers <= _MOST_LISTED_MOVERS

    values: dict[tuple[Role, ...], float] = {}
    for roles in map(_roles, listed):
        if values and scenarios.is_over():
            is_complete = False
            break
        if problem.allows(roles):
            values[roles] = problem.value(roles)
    if not values:
        return plans.fewest(at_least=limit + 1 if is_complete else limit)
    best = max(values, key=values.__getitem__)
    if is_complete or not bound_rules(problem).priced:
        return _solution(problem, best, bound=values[best], is_proven=True)

    with scenarios.briefly(_SEARCH_SECONDS):
        searched = plans.within(limit)
    if not searched.team:
        return _solution(problem, best, bound=simple_bound(problem), is_proven=False)
    return replace(searched, team=best) if beats(problem, best, searched.team) else searched


def even_plans(old: Groups, newcomers: Sequence[int]) -> Iterator[Groups]:
    """Each way to make the sizes even with the fewest moves; with many to place, only one way."""
    people = sum(map(len, old)) + len(newcomers)
    size, larger_count = divmod(people, len(old))
    crowded = [group for group, members in enumerate(old) if len(members) > size]
    # As many of those as possible keep one more than `size`.
    for larger in combinations(crowded, min(larger_count, len(crowded))):
        surplus = [len(old[group]) - size - (group in larger) for group in crowded]
        if sum(surplus) + len(newcomers) > _MOST_LISTED_MOVERS:
            leavers = [old[group][:count] for group, count in zip(crowded, surplus, strict=True)]
            yield _topped_up(*_without(old, leavers, newcomers))
            return
        choices = map(combinations, (old[group] for group in crowded), surplus)
        for chosen in product(*choices):
            yield from _filled(*_without(old, chosen, newcomers), size)


def _without(
    old: Groups, leavers: Sequence[Sequence[int]], newcomers: Sequence[int]
) -> tuple[Groups, list[int]]:
    """The groups without the leavers, and all who then need a group."""
    leaving = {person for people in leavers for person in people}
    groups = [[person for person in members if person not in leaving] for members in old]
    return groups, [*sorted(leaving), *newcomers]


def _topped_up(groups: Groups, waiting: Sequence[int]) -> Groups:
    for person in waiting:
        min(groups, key=len).append(person)
    return groups


def _filled(groups: Groups, waiting: Sequence[int], size: int) -> Iterator[Groups]:
    """Each way to place those who wait, so that every group has `size` members or one more."""
    if not waiting:
        yield groups
        return
    vacancies = sum(max(size - len(members), 0) for members in groups)
    fullest = size if len(waiting) > vacancies else size - 1
    for index, members in enumerate(groups):
        if len(members) <= fullest:
            joined = [*groups[:index], [*members, waiting[0]], *groups[index + 1 :]]
            yield from _filled(joined, waiting[1:], size)


def _roles(groups: Groups) -> tuple[Role, ...]:
    roles = []
    for team, members in enumerate(groups):
        roles += [Role(person, (0,), (), team=team) for person in members]
    return in_order(roles)


def _solution(
    problem: Problem, roles: tuple[Role, ...], bound: float | None, is_proven: bool
) -> Solution:
    status: Status = "optimal" if is_proven else "feasible"
    notes = (*problem.notes, *bound_rules(problem).notes)
    return Solution(problem, status, roles, bound, _LISTING, notes=notes)
