"""Teams that differ only by name, among which a search chooses names at random."""

from collections import defaultdict

import numpy as np

from trgam_core.analysis.values import gain
from trgam_core.common.arrays import Floats
from trgam_core.common.wording import fold
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.rules.rule import scoping_of
from trgam_core.model.values.role import Role, Team, in_order


def like_teams(problem: Problem) -> list[list[int]]:
    """The teams in groups: those of one group have the same tasks, and no `only` parts them."""
    named = [set(map(fold, scoping_of(rule).only or ())) for rule in problem.rules]
    kinds = defaultdict(list)
    for team, name in enumerate(problem.shape.teams):
        tasks = instance_of(problem).has_task[team].tobytes()
        kinds[tasks, *(fold(name) in only for only in named)].append(team)
    return list(kinds.values())


def renamed_towards(problem: Problem, team: Team, old: Team) -> tuple[Role, ...]:
    """The same teams, under the names that keep the most of the old places, and then of people."""
    if len(problem.shape.teams) == 1 or not team or not old:
        return tuple(team)
    from scipy.optimize import linear_sum_assignment

    kept, names = _kept(len(problem.shape.teams), team, old), dict[int, int]()
    for kind in like_teams(problem):
        _, chosen = linear_sum_assignment(kept[np.ix_(kind, kind)], maximize=True)
        names.update(zip(kind, (kind[index] for index in chosen), strict=True))
    renamed = in_order(role._replace(team=names[role.team]) for role in team)
    # A rule's test can read the name of a member's team.
    is_same = not problem.rule_tests or (
        problem.allows(renamed) and not gain(problem, team, renamed)
    )
    return renamed if is_same else tuple(team)


def _kept(count: int, team: Team, old: Team) -> Floats:
    """What is kept if the new team of a row takes the name of the old team of a column."""
    kept, now = np.zeros((count, count)), {role.candidate: role for role in team}
    for before in old:
        if after := now.get(before.candidate):
            places = len({*before.lead_tasks} & {*after.lead_tasks})
            places += len({*before.helps} & {*after.helps})
            kept[after.team, before.team] += places + 1 / (len(old) + 1)
    return kept
