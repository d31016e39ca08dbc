"""Teams that differ only by name, among which a search chooses names at random.

If A = {Ann, Ben} and B = {Cy, Di} are recommended, a later search may return A = {Cy, Di} and
B = {Ann, Eve}. That reads as four changes, and with the names swapped it is one.
"""

from collections import defaultdict

import numpy as np

from trgam_core.common.arrays import Floats
from trgam_core.common.wording import fold
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.rules.rule import scoping_of
from trgam_core.model.values.role import Role, Team, in_order


def like_teams(problem: Problem) -> list[list[int]]:
    """The teams' positions, in groups whose names can be swapped.

    The teams of one group have the same tasks, and each rule's `only` names all of them or none.
    """
    names_by_rule = []
    for rule in problem.rules:
        only = scoping_of(rule).only or ()
        names_by_rule.append(set(map(fold, only)))

    groups = defaultdict(list)
    for team, name in enumerate(problem.shape.teams):
        tasks = instance_of(problem).has_task[team].tobytes()
        is_named = tuple(fold(name) in names for names in names_by_rule)
        groups[tasks, is_named].append(team)
    return list(groups.values())


def renamed_towards(problem: Problem, team: Team, old: Team) -> tuple[Role, ...]:
    """The roles of `team`, with like teams renamed so that they resemble `old` the most."""
    team_count = len(problem.shape.teams)
    if team_count == 1 or not team or not old:
        return tuple(team)
    from scipy.optimize import linear_sum_assignment

    likeness = _likeness(team_count, team, old)
    new_name = {}
    for group in like_teams(problem):
        _, chosen = linear_sum_assignment(likeness[np.ix_(group, group)], maximize=True)
        for number, index in zip(group, chosen, strict=True):
            new_name[number] = group[index]
    renamed = in_order(role._replace(team=new_name[role.team]) for role in team)

    # A rule or a goal can tell like teams apart through `each_team`, and a test by a member's team.
    if not problem.allows(renamed) or Ranking(problem).compare(team, renamed).sign:
        return tuple(team)
    return renamed


def _likeness(team_count: int, team: Team, old: Team) -> Floats:
    """By new team and old team: the places that both share, with shared people to break ties."""
    likeness = np.zeros((team_count, team_count))
    tie_break = 1 / (len(old) + 1)
    new_roles = {role.candidate: role for role in team}
    for before in old:
        after = new_roles.get(before.candidate)
        if after is not None:
            same_leads = set(before.lead_tasks) & set(after.lead_tasks)
            same_helps = set(before.helps) & set(after.helps)
            likeness[after.team, before.team] += len(same_leads) + len(same_helps) + tie_break
    return likeness
