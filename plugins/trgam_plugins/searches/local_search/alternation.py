"""The best people for fixed roles, and the best roles for fixed people, in turns.

Each step reassigns one part of the roles through the assignment solver, and keeps the head counts.
The current team is always one of the possible assignments, so no step makes it worse.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from trgam_core import Role, SearchContext
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.objective import PenalizedObjective

_MOST_TURNS = 20


def alternate(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> Iterator[list[Role]]:
    """The team after each turn, until a turn gains nothing."""
    value = objective.value_of(team)
    for _ in range(_MOST_TURNS):
        for step in (_reassign_people, _reassign_helps, _reassign_leads, _reassign_helps):
            if context.should_stop():
                return
            team = step(team, objective, context)
        yield team
        before, value = value, objective.value_of(team)
        if value <= before + 1e-9 * objective.spread:
            return


def with_helps_reassigned(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """The same leads after a few assignments of the helper places."""
    for _ in range(min(4, 2 * max(len(role.helps) for role in team))):
        if not context.should_stop():
            team = _reassign_helps(team, objective, context)
    return team


def _reassign_people(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    people = _assigned(objective.by_role(team), context)
    return [Role(person, *role[1:]) for person, role in zip(people, team, strict=False)] or team


def _reassign_leads(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """Members keep the tasks that they help with, and trade the tasks that they lead."""
    table = objective.by_lead(team)
    table[~objective.admits[:, [len(role.helps) for role in team]].T] = -np.inf
    for row, role in zip(table, team, strict=True):
        row[list(role.helps)] = -np.inf
    seats = [role.leads for role in team]
    assigned = zip(team, _assigned(table[:, seats], context), strict=False)
    return [role._replace(leads=seats[seat]) for role, seat in assigned] or team


def _reassign_helps(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """Most members give up one helper place. Then each takes one that is open, or none."""
    kept = []
    for role, (draw, luck) in zip(team, context.rng.random((len(team), 2)), strict=True):
        load = len(role.helps)
        holds_on = luck < 0.5 and objective.admits[role.leads, load + 1]
        given_up = load if holds_on else int(draw * load)
        kept.append(role._replace(helps=role.helps[:given_up] + role.helps[given_up + 1 :]))
    required, optional = _open_places(team, kept, objective)
    places = required + optional
    if not places:
        return team
    alone, added = objective.by_help(kept)
    free = np.flatnonzero(alone > -np.inf)
    table = np.hstack([added[:, places], np.full((len(team), len(free)), -np.inf)])
    table[free, len(places) + np.arange(len(free))] = alone[free]
    if table.shape[1] > len(required):
        # A bonus beyond any difference in worth fills the required places.
        table -= table.max(axis=1, keepdims=True)
        table[:, : len(required)] += objective.spread - 2 * len(team) * table[table > -np.inf].min()
    return [
        role._replace(helps=tuple(sorted((*role.helps, *places[place : place + 1]))))
        for role, place in zip(kept, _assigned(table, context), strict=False)
    ] or team


def _open_places(
    team: list[Role], kept: list[Role], objective: PenalizedObjective
) -> tuple[list[int], list[int]]:
    """The places that must be filled again, and those that may be: two more for a task at most."""
    before, now = (Counter(task for role in roles for task in role.helps) for roles in (team, kept))
    required, optional = [], []
    for index, task in enumerate(objective.people.problem.tasks):
        least, most = task.helpers
        required += [index] * (least - now[index])
        optional += [index] * (min(most, before[index] + 2) - max(least, now[index]))
    return required, optional


def _assigned(table: Floats, context: SearchContext) -> list[int]:
    columns = context.assign(table)
    return [] if columns is None else list(columns.tolist())
