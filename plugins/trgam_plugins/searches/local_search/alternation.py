"""The best people for fixed roles, and the best roles for fixed people, in turns.

Each step reassigns one part of the roles through the assignment solver, and keeps the head counts.
The current team is always one of the possible assignments, so no step makes it worse.

With the roles "lead T1, help T2" and "lead T2, help T1" and a shortlist of 300, the step for people
is a 2 x 300 assignment. Those for the leads and for the helps then reshuffle the two that it chose.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from trgam_core import Role, SearchContext
from trgam_plugins.arrays import Floats
from trgam_plugins.searches.local_search.objective import PenalizedObjective
from trgam_plugins.searches.local_search.role_moves import given_to, with_helps

# A gain below this part of the spread is rounding.
_ROUNDING = 1e-9
# One step moves at most one helper place of each member, so new members need a few.
_MOST_HELP_STEPS = 4
# The most helpers that one step adds to a task, which keeps its matrix narrow.
_MOST_NEW_HELPERS = 2


def alternate(
    team: list[Role], objective: PenalizedObjective, context: SearchContext, most_turns: int
) -> Iterator[list[Role]]:
    """The team after each turn of all steps, until a turn gains nothing or it is time to stop."""
    value = objective.value_of(team)
    for _ in range(most_turns):
        for step in (_reassign_people, _reassign_helps, _reassign_leads, _reassign_helps):
            if context.should_stop():
                return
            team = step(team, objective, context)
        yield team
        value_before = value
        value = objective.value_of(team)
        if value <= value_before + _ROUNDING * objective.spread:
            return


def with_helps_reassigned(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """The same leads after a few assignments of the helper places."""
    heaviest_load = max(len(role.helps) for role in team)
    for _ in range(min(_MOST_HELP_STEPS, 2 * heaviest_load)):
        if not context.should_stop():
            team = _reassign_helps(team, objective, context)
    return team


def _reassign_people(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """The roles stay as they are, and go to the best people of the whole shortlist."""
    people = context.assign(objective.by_role(team))
    if people is None:
        return team
    return list(map(given_to, people.tolist(), team))


def _reassign_leads(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """Members keep the tasks that they help with, and trade the tasks that they lead."""
    table = objective.by_lead(team)
    loads = [len(role.helps) for role in team]
    table[~objective.admits[:, loads].T] = -np.inf
    for row, role in zip(table, team, strict=True):
        row[list(role.helps)] = -np.inf

    seat_tasks = [role.leads for role in team]
    seats = context.assign(table[:, seat_tasks])
    if seats is None:
        return team
    seated = zip(team, seats.tolist(), strict=True)
    return [Role(role.candidate, seat_tasks[seat], role.helps) for role, seat in seated]


def _reassign_helps(
    team: list[Role], objective: PenalizedObjective, context: SearchContext
) -> list[Role]:
    """Most members give up one helper place. Then each takes one that is open, or none."""
    kept = _with_places_given_up(team, objective, context.rng)
    required, optional = _open_places(team, kept, objective)
    places = required + optional
    if not places:
        return team
    columns = context.assign(_help_table(kept, places, len(required), objective))
    if columns is None:
        return team

    changed = []
    for role, column in zip(kept, columns.tolist(), strict=True):
        helps = list(role.helps)
        if column < len(places):
            helps.append(places[column])
        changed.append(with_helps(role, tuple(sorted(helps))))
    return changed


def _with_places_given_up(
    team: list[Role], objective: PenalizedObjective, rng: np.random.Generator
) -> list[Role]:
    """Each role less a random helper place. Half of those who could take one more keep theirs."""
    kept = []
    for role, (which, coin) in zip(team, rng.random((len(team), 2)).tolist(), strict=True):
        load = len(role.helps)
        if coin < 0.5 and objective.admits[role.leads, load + 1]:
            kept.append(role)
        else:
            index = int(which * load)
            kept.append(with_helps(role, role.helps[:index] + role.helps[index + 1 :]))
    return kept


def _open_places(
    team: list[Role], kept: list[Role], objective: PenalizedObjective
) -> tuple[list[int], list[int]]:
    """The task of each helper place that must be filled again, and of each that may be."""
    before = Counter(task for role in team for task in role.helps)
    now = Counter(task for role in kept for task in role.helps)
    required = []
    optional = []
    for index, task in enumerate(objective.people.problem.tasks):
        least, most = task.helpers
        most = min(most, before[index] + _MOST_NEW_HELPERS)
        required += [index] * (least - now[index])
        optional += [index] * (most - max(least, now[index]))
    return required, optional


def _help_table(
    kept: list[Role], places: list[int], required: int, objective: PenalizedObjective
) -> Floats:
    """By member and choice, what they would be worth.

    The choices are the open places, of which the first `required` must be filled. After them comes
    a column of their own for each member who may also take none.
    """
    as_they_are, with_one_more = objective.by_help(kept)
    may_pass = np.flatnonzero(as_they_are > -np.inf)
    passing = np.full((len(kept), len(may_pass)), -np.inf)
    passing[may_pass, np.arange(len(may_pass))] = as_they_are[may_pass]
    table = np.hstack([with_one_more[:, places], passing])

    if table.shape[1] > required:
        # A bonus beyond any difference in worth fills the required places.
        table -= table.max(axis=1, keepdims=True)
        largest_regret = -table[table > -np.inf].min()
        table[:, :required] += objective.spread + 2 * len(kept) * largest_regret
    return table
