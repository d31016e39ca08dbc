"""The best grouping of a few people, by dynamic programming over the sets of those placed.

Every possible group is listed with its value, so that a square, a pair or a Python test is a plain
number. The teams are then filled one by one, and of all the ways to have placed the same people
only the best is kept. With four people in two pairs:

    Placed    Best way                                 Worth
    AB        AB                                       5
    AC        AC                                       1
    AD        AD                                       3
    ABCD      AB + CD, AC + BD or AD + BC              max(5 + 0, 1 + 2, 3 + 4) = 7

Once all the teams that are left have the same rules, the next one takes the first person who is not
yet placed. That is why BC, BD and CD are not among the first three rows.
"""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from trgam_core import GroupEvaluator, Problem
from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.teams.swaps.cooling import as_roles

# A group's value is rounded to this many binary digits. Ties are then exact, and go by the order
# of the people, which is the lot's.
_DIGITS = 42
# The evaluator and the check may differ by this share of the groups' values.
_AGREEMENT = 1e-10
_SETS_AT_ONCE = 256


class _Layer(NamedTuple):
    """The sets of people that can fill the teams so far. Each array has an entry for each set.

    Attributes:
        placed: The set, with one bit for each person.
        value: The most that it is worth.
        group: The position in the list of the last team's group.
        previous: The position in the layer before of the set without that group.
    """

    placed: Indices
    value: Floats
    group: Indices
    previous: Indices


def group_count(problem: Problem) -> int:
    """How many groups of an allowed size there are."""
    size = problem.sizes[0]
    return sum(math.comb(len(problem.scores), count) for count in range(size.min, size.max + 1))


def solve_by_subsets(evaluator: GroupEvaluator, incumbent: Incumbent) -> None:
    """Offer the best grouping and close the gap, or show that there is none.

    The gap stays open if the check disagrees with the evaluator about that grouping.
    """
    problem = incumbent.problem
    people = len(problem.scores)
    members = _every_group(problem)
    sets = (np.left_shift(1, members) * (members < people)).sum(axis=0)
    kinds = evaluator.kinds.tolist()
    values = {
        kind: _values(evaluator, incumbent, kinds.index(kind), members) for kind in set(kinds)
    }

    start = np.zeros(1, np.intp)
    layers = [_Layer(start, np.zeros(1), start, start)]
    for team, kind in enumerate(kinds):
        are_rest_alike = set(kinds[team:]) == {kind}
        layers.append(_next_layer(layers[-1], sets, values[kind], are_rest_alike, incumbent))
    complete = np.flatnonzero(layers[-1].placed == (1 << people) - 1)
    if not len(complete):
        incumbent.tighten_bound(-math.inf)
        return

    chosen: list[int] = []
    position = complete[0]
    for layer in layers[:0:-1]:
        chosen.insert(0, layer.group[position])
        position = layer.previous[position]
    incumbent.offer(as_roles(members[:, chosen], people))

    parts = [values[kind][group] for kind, group in zip(kinds, chosen, strict=True)]
    parts.append(evaluator.offset)
    listed = np.concatenate(list(values.values()))
    # Where the best groups are worth 0, their rounding still has the size of the others'.
    typical = np.median(abs(listed[np.isfinite(listed)]))
    rounding = _AGREEMENT * math.fsum(map(abs, parts)) + incumbent.tolerance * typical
    if incumbent.value >= math.fsum(parts) - rounding:
        incumbent.tighten_bound(incumbent.value)


def _every_group(problem: Problem) -> Indices:
    """The members of every group of an allowed size, by seat and group."""
    people = len(problem.scores)
    size = problem.sizes[0]
    groups = []
    for count in range(size.min, size.max + 1):
        empty_seats = (people,) * (size.max - count)
        groups += [group + empty_seats for group in combinations(range(people), count)]
    return np.array(groups, np.intp).T


def _values(evaluator: GroupEvaluator, incumbent: Incumbent, team: int, members: Indices) -> Floats:
    """What each group would be worth as this team, or minus infinity if it breaks a rule."""
    values, misses = evaluator.judge(np.full(members.shape[1], team), members)
    values = np.where(misses > 0, -np.inf, values)
    if incumbent.problem.rule_tests:
        for group in np.flatnonzero(misses == 0):
            incumbent.checkpoint()
            refusals, penalty = evaluator.tested(team, members[:, group].tolist())
            values[group] = -np.inf if refusals else values[group] - penalty
    mantissas, exponents = np.frexp(values)
    rounded: Floats = np.ldexp(np.rint(np.ldexp(mantissas, _DIGITS)), exponents - _DIGITS)
    return rounded


def _next_layer(
    layer: _Layer, sets: Indices, values: Floats, takes_first: bool, incumbent: Incumbent
) -> _Layer:
    """Fill one more team, in every way, with one of the groups that have these sets and values.

    Args:
        takes_first: Whether the team must take the first person who is not yet placed.
    """
    allowed = np.flatnonzero(values > -np.inf)
    befores = [allowed[:0]]
    groups = [allowed[:0]]
    for start in range(0, len(layer.placed), _SETS_AT_ONCE):
        incumbent.checkpoint()
        placed = layer.placed[start : start + _SETS_AT_ONCE, None]
        fits = sets[allowed] & placed == 0
        if takes_first:
            first_free = ~placed & (placed + 1)
            fits &= sets[allowed] & first_free != 0
        rows, columns = fits.nonzero()
        befores.append(start + rows)
        groups.append(allowed[columns])
    previous = np.concatenate(befores)
    group = np.concatenate(groups)

    placed = layer.placed[previous] | sets[group]
    value = layer.value[previous] + values[group]
    order = np.lexsort((-value, placed))
    best = order[np.diff(placed[order], prepend=-1) != 0]
    return _Layer(placed[best], value[best], group[best], previous[best])
