"""Every team of a spec, and the best of them."""

from functools import cache
from itertools import groupby, product

from .reading import Member, members_of
from .scopes import keeps_all
from .shapes import patterns, shapes
from .values import Objective


def teams(spec):
    """Every team that has the right head counts and keeps the rules, once each.

    Members are ordered by team, then by the tasks that they lead, then by person. Several teams
    differ by their names, so the same people dealt to other names are listed too.
    """
    for members in _line_ups(spec):
        if not spec.get("rules") or keeps_all(spec, members):
            yield _written(members)


def best_team(spec):
    """One of the best teams, or None if there is no team."""
    return _best(spec, _line_ups(spec))[1]


def best_value(spec):
    """The optimum, or None if there is no team."""
    return _best(spec, _line_ups(spec))[0]


def places(team):
    """The set of (person, team index, task, "lead" or "helper")."""
    return _places(members_of(team))


def fewest_changes(spec, old_team):
    """The fewest places of the old team that a valid team gives up, or None if there is none."""
    old = places(old_team)
    return min((len(old - places(team)) for team in teams(spec)), default=None)


def best_with_changes(spec, old_team, most):
    """The best value of a team that gives up at most so many old places, or None."""
    old = places(old_team)
    return _best(spec, (new for new in _line_ups(spec) if len(old - _places(new)) <= most))[0]


def _places(members):
    return {
        (m.person, m.team, task, kind)
        for m in members
        for kind, tasks in (("lead", m.leads), ("helper", m.helps))
        for task in tasks
    }


def _best(spec, line_ups):
    objective, top, best = Objective(spec), None, None
    for members in line_ups:
        value = objective.value(members)
        if (top is None or value > top) and keeps_all(spec, members):
            top, best = value, _written(members)
    return top, best


def _written(members):
    several = members[-1].team > 0
    return tuple([written for _, written in sorted([_entry(m, several) for m in members])])


@cache
def _entry(member, several):
    """A member's place in the order, and their tuple."""
    person, leads, helps, team = member
    written = (person, leads[0] if len(leads) == 1 else leads, helps, team)
    return (team, leads, person), written if several else written[:3]


def _line_ups(spec):
    """Every way to give able people roles that add up, whatever the rules say."""
    scores, by_team = spec["scores"], [patterns(shape) for shape in shapes(spec)]

    @cache
    def able(team, leads, helps):
        return [
            Member(person, leads, helps, team)
            for person, row in enumerate(scores)
            if all(row[task] is not None for task in leads + helps)
        ]

    for sizes in product(*by_team):
        if sum(sizes) == len(scores) or (sum(sizes) < len(scores) and not spec.get("everyone")):
            for chosen in product(*(found[n] for found, n in zip(by_team, sizes, strict=True))):
                seats = [(team, *role) for team, pattern in enumerate(chosen) for role in pattern]
                yield from _fillings(seats, able)


def _fillings(seats, able):
    """Like seats take people in rising order, so that no team comes twice."""
    partial = [((), ())]
    for seat, alike in groupby(seats):
        for copy, _ in enumerate(alike):
            partial = [
                ((*members, member), (*taken, member.person))
                for members, taken in partial
                for member in able(*seat)
                if member.person not in taken and (copy == 0 or member.person > taken[-1])
            ]
    return [members for members, _ in partial]
