"""Finding out, by counting or by solving, whether some head counts give a team."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from trgam_core.common.arrays import Mask, frozen
from trgam_core.common.errors import TrgamError
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Wish
from trgam_core.model.values.candidates import Candidates, RowNumbers
from trgam_core.model.values.role import Team
from trgam_core.projects.fitting.counts import Counts, with_counts
from trgam_core.solving.pipeline import Pipeline, Run
from trgam_core.solving.shortages import shortages

# Whether these counts give a team.
Works = Callable[[Counts], bool]

# With more people times teams than this, a search of all the teams at once is too slow for a trial.
_MOST_SEATS = 500
# In a deal, each further person who can do a task is worth this much of the one before.
_DIMINISHING = 0.25


class Trial:
    """Tries counts on one problem. A yes always rests on a verified team."""

    def __init__(self, problem: Problem, pipeline: Pipeline) -> None:
        self._problem = problem
        self._pipeline = pipeline
        self._last_team: Team | None = None

    def __call__(self, counts: Counts) -> bool:
        """Whether a team was found under these counts, within the pipeline's time limit."""
        try:
            team = self._any_team(with_counts(self._problem, counts))
        except TrgamError:  # a rule that cannot be stated for such a team
            return False
        if team is None:
            return False
        self._last_team = team
        return True

    def _any_team(self, problem: Problem) -> Team | None:
        # Counts change a little at a time, so the last team often still does.
        if self._last_team and problem.allows(self._last_team):
            return self._last_team
        if shortages(problem):
            return None
        run = Run(self._pipeline)
        return run.any_team(problem, run.clock).team


def adds_up(problem: Problem) -> Works:
    """A quick test by counting. Its no is certain, and its yes is not."""
    small = _by_ability(problem, _enough_people(problem))
    return lambda counts: not shortages(with_counts(small, counts))


def trial_with_rules(problem: Problem, pipeline: Pipeline) -> Works:
    """A test by solving under the rules. Wishes cannot bar a team, so they are left out."""
    rules = tuple(rule for rule in problem.rules if not isinstance(rule, Wish))
    return Trial(replace(_for_any_team(problem), rules=rules), pipeline)


def trial_without_rules(problem: Problem, pipeline: Pipeline) -> Works:
    """A test by solving without the rules.

    Only the blanks matter then. So for teams that are alike, the people are dealt out, and a
    small problem for each different hand stands for the large one.
    """
    able = _enough_people(problem)
    teams = len(problem.shape.teams)
    whole = Trial(_by_ability(problem, able), pipeline)
    teams_differ = any(len(task.teams) < teams for task in problem.tasks)
    if teams == 1 or teams > len(able) or teams_differ:
        return whole

    one_team = replace(
        problem,
        rules=(),
        shape=replace(problem.shape, teams=problem.shape.teams[:1]),
        tasks=tuple(replace(task, teams=(0,)) for task in problem.tasks),
    )
    hands = [Trial(_by_ability(one_team, hand), pipeline) for hand in _dealt(able, teams)]
    # With blanks, another deal may work where this one fails. Only a small search settles that.
    may_redeal = not able.all() and len(able) * teams <= _MOST_SEATS

    def works(counts: Counts) -> bool:
        if all(hand(counts) for hand in hands):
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
    """Deal the people out in rounds, each to the team that most lacks what they can do.

    Args:
        able: Shape (people, tasks).
        teams: How many hands to deal.

    Returns:
        The rows of `able` in each hand, with hands that are the same given once.
    """
    from scipy.optimize import linear_sum_assignment

    if able.all():
        sizes = {len(able) // teams, math.ceil(len(able) / teams)}
        return [able[:size] for size in sizes]

    hands: list[list[int]] = [[] for _ in range(teams)]
    cover = np.zeros((teams, able.shape[1]))  # how many in each team can do each task
    narrowest_first = np.argsort(able.sum(axis=1), kind="stable")
    for people in np.split(narrowest_first, range(teams, len(able), teams)):
        gains = _DIMINISHING**cover @ able[people].T
        for team, place in zip(*linear_sum_assignment(gains, maximize=True), strict=True):
            hands[team].append(people[place])
            cover[team] += able[people[place]]
    distinct = {able[hand].tobytes(): able[hand] for hand in hands}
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
