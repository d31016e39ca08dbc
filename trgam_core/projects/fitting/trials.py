"""Finding out, by counting, drafting or solving, whether some head counts give a team."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Mask, frozen
from trgam_core.common.clock import Clock, checkpoint
from trgam_core.common.errors import TrgamError
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.rules.rule import Wish
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.role import Team
from trgam_core.projects.fitting.counts import Counts, with_counts
from trgam_core.solving.draft import draft
from trgam_core.solving.draft.dealing import dealt_by_ability
from trgam_core.solving.pipeline import Pipeline, Run, on_clock
from trgam_core.solving.shortages import shortages

# Whether these counts give a team.
Works = Callable[[Counts], bool]

# With more people times teams than this, a search of all the teams at once is too slow for a trial.
_MOST_SEATS = 500


class Patience(NamedTuple):
    """How long trials may search. Once the clock is up, they only count and draft.

    Attributes:
        clock: The time for all the trials.
        seconds: The most that one may take of it.
    """

    clock: Clock
    seconds: float


class Trial:
    """Tries counts on one problem. A yes always rests on a verified team."""

    def __init__(self, problem: Problem, patience: Patience) -> None:
        self._problem = problem
        self._patience = patience
        self._last_team: Team | None = None

    def __call__(self, counts: Counts) -> bool:
        """Whether a team was found under these counts."""
        checkpoint()
        try:
            team = self._any_team(with_counts(self._problem, counts))
        except TrgamError:  # a rule that cannot be stated for such a team
            return False
        if team is None:
            return False
        self._last_team = team
        return True

    def is_drafted(self, counts: Counts) -> bool:
        """Whether a draft alone gives a team under these counts."""
        return draft(with_counts(self._problem, counts)) is not None

    def _any_team(self, problem: Problem) -> Team | None:
        # Counts change a little at a time, so the last team often still does.
        if self._last_team and problem.allows(self._last_team):
            return self._last_team
        if shortages(problem):
            return None
        if team := draft(problem):
            return team
        clock = self._patience.clock.part(self._patience.seconds)
        if clock.is_up():
            return None
        # A run of its own leaves the grace period to the search for the answer.
        run = Run(on_clock(Pipeline(), clock))
        return run.any_team(problem, run.clock).team


def adds_up(problem: Problem) -> Works:
    """A quick test by counting. Its no is certain, and its yes is not."""
    small = _by_ability(problem, _enough_people(problem))

    def works(counts: Counts) -> bool:
        checkpoint()
        counted = with_counts(small, counts)
        return not shortages(counted) and _has_work_for_all(counted)

    return works


def _has_work_for_all(problem: Problem) -> bool:
    """Whether the members can reach their least loads, as a task takes only those who can do it."""
    able_counts = np.count_nonzero(~np.isnan(problem.scores), axis=0)
    most_places = instance_of(problem).places[..., 1].sum(axis=0)  # by role and task
    lead_places, helper_places = np.minimum(most_places, able_counts).sum(axis=1)
    all_places = np.minimum(most_places.sum(axis=0), able_counts).sum()

    shape = problem.shape
    members = sum(size.min for size in problem.sizes)
    if shape.everyone:
        members = instance_of(problem).scored
    lightest = min(shape.helps.min, *(task.lead_helps.min for task in problem.tasks))
    leads = members * shape.leads_each.min
    helps = members * lightest
    return bool(leads <= lead_places and helps <= helper_places and leads + helps <= all_places)


def trial_with_rules(problem: Problem, patience: Patience) -> Works:
    """A test by solving under the rules. Wishes cannot bar a team, so they are left out."""
    rules = tuple(rule for rule in problem.rules if not isinstance(rule, Wish))
    return Trial(replace(_for_any_team(problem), rules=rules), patience)


def trial_without_rules(problem: Problem, patience: Patience) -> Works:
    """A test by solving without the rules.

    Only the blanks matter then. So for teams that are alike, the people are dealt out, and a
    small problem for each different hand stands for the large one.
    """
    able = _enough_people(problem)
    teams = len(problem.shape.teams)
    whole = Trial(_by_ability(problem, able), patience)
    teams_differ = any(len(task.teams) < teams for task in problem.tasks)
    if teams == 1 or teams > len(able) or teams_differ:
        return whole

    one_team = replace(
        problem,
        rules=(),
        shape=replace(problem.shape, teams=problem.shape.teams[:1]),
        tasks=tuple(replace(task, teams=(0,)) for task in problem.tasks),
    )

    @cache
    def hands() -> list[Trial]:
        return [Trial(_by_ability(one_team, hand), patience) for hand in _dealt(able, teams)]

    # With blanks, another deal may work where this one fails. Only a small search settles that.
    may_redeal = not able.all() and len(able) * teams <= _MOST_SEATS
    may_add_up = adds_up(problem)

    def works(counts: Counts) -> bool:
        if not may_add_up(counts):
            return False
        if may_redeal and whole.is_drafted(counts):
            return True
        if all(hand(counts) for hand in hands()):
            return True
        return may_redeal and whole(counts)

    return works


def _enough_people(problem: Problem) -> Mask:
    """Who can do what, for no more of each task's people than the teams could need.

    Returns:
        Shape (people, tasks), for some of the problem's candidates.
    """
    able = ~np.isnan(problem.scores)
    shape = problem.shape
    if shape.everyone:
        return np.asarray(able[able.any(axis=1)])

    places = sum(max(task.lead_count.min, 1) + max(task.helpers.min, 1) for task in problem.tasks)
    if shape.size:
        places = max(places, shape.size.min)
    needed = len(shape.teams) * places
    first_of_each_task = [np.flatnonzero(column)[:needed] for column in able.T]
    rows = np.unique(np.concatenate(first_of_each_task))
    return np.asarray(able[rows])


def _dealt(able: Mask, teams: int) -> list[Mask]:
    """The rows of `able` in each of so many even hands, with hands that are the same given once."""
    smallest, larger_count = divmod(len(able), teams)
    sizes = [smallest + 1] * larger_count + [smallest] * (teams - larger_count)
    if able.all():
        return [able[:size] for size in set(sizes)]
    distinct = {able[hand].tobytes(): able[hand] for hand in dealt_by_ability(able, sizes)}
    return list(distinct.values())


def _by_ability(problem: Problem, able: Mask) -> Problem:
    """The problem for these people, without rules, and with a score of 0 wherever one is able.

    Every team is then worth 0, so the first that is found ends the search.
    """
    return replace(
        _for_any_team(problem),
        scores=frozen(np.where(able, 0.0, np.nan)),
        candidates=Candidates(RowNumbers(len(able)), {}),
    )


def _for_any_team(problem: Problem) -> Problem:
    """The problem without rules, under the goal that is quickest to search."""
    return replace(problem, rules=(), shape=replace(problem.shape, goal="total"))
