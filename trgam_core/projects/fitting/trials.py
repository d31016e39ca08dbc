"""Finding out, by solving, whether some head counts give a team."""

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

Works = Callable[[Counts], bool]

_MOST_SEATS = 500  # people times teams


def adds_up(problem: Problem) -> Works:
    """A quick test by counting. Its no is certain, and its yes is not."""
    small = _by_ability(problem, _enough_people(problem))
    return lambda counts: not shortages(with_counts(small, counts))


class Trial:
    """Tries counts on one problem. A yes always rests on a verified team."""

    def __init__(self, problem: Problem, pipeline: Pipeline) -> None:
        self._problem, self._pipeline = problem, pipeline
        self._last: Team | None = None

    def __call__(self, counts: Counts) -> bool:
        try:
            problem = with_counts(self._problem, counts)
            if self._last and problem.allows(self._last):
                return True
            run = Run(self._pipeline)
            team = None if shortages(problem) else run.any_team(problem, run.clock).team
        except TrgamError:  # a rule that cannot be stated for such a team
            return False
        self._last = team or self._last
        return team is not None


def trial_with_rules(problem: Problem, pipeline: Pipeline) -> Works:
    rules = tuple(rule for rule in problem.rules if not isinstance(rule, Wish))
    return Trial(
        replace(problem, rules=rules, shape=replace(problem.shape, goal="total")), pipeline
    )


def trial_without_rules(problem: Problem, pipeline: Pipeline) -> Works:
    """Without rules only the blanks matter, so a few small problems can stand for a large one."""
    able, teams = _enough_people(problem), len(problem.shape.teams)
    whole = Trial(_by_ability(problem, able), pipeline)
    if teams == 1 or teams > len(able) or any(len(t.teams) < teams for t in problem.tasks):
        return whole
    lone = replace(
        problem,
        rules=(),
        shape=replace(problem.shape, teams=problem.shape.teams[:1]),
        tasks=tuple(replace(task, teams=(0,)) for task in problem.tasks),
    )
    hands = [Trial(_by_ability(lone, hand), pipeline) for hand in _dealt(able, teams)]
    # With blanks, another deal may work where this one fails. Only a small search settles that.
    may_redeal = not able.all() and len(able) * teams <= _MOST_SEATS
    return lambda counts: all(hand(counts) for hand in hands) or (may_redeal and whole(counts))


def _enough_people(problem: Problem) -> Mask:
    """Who can do what, for no more of each task's people than the teams could need."""
    able, shape = ~np.isnan(problem.scores), problem.shape
    if shape.everyone:
        return np.asarray(able[able.any(axis=1)])
    places = sum(max(task.lead_count.min, 1) + max(task.helpers.min, 1) for task in problem.tasks)
    most = len(shape.teams) * max(places, shape.size.min if shape.size else 0)
    return np.asarray(able[np.unique(np.concatenate([np.flatnonzero(k)[:most] for k in able.T]))])


def _dealt(able: Mask, teams: int) -> list[Mask]:
    """The different hands from dealing the people out in rounds, each to a team that lacks them."""
    from scipy.optimize import linear_sum_assignment

    if able.all():
        return [able[:size] for size in {len(able) // teams, -(-len(able) // teams)}]
    hands: list[list[int]] = [[] for _ in range(teams)]
    cover = np.zeros((teams, able.shape[1]))
    narrowest_first = np.argsort(able.sum(axis=1), kind="stable")
    for people in np.split(narrowest_first, range(teams, len(able), teams)):
        gains = 0.25**cover @ able[people].T
        for team, place in zip(*linear_sum_assignment(gains, maximize=True), strict=True):
            hands[team].append(people[place])
            cover[team] += able[people[place]]
    return list({able[hand].tobytes(): able[hand] for hand in hands}.values())


def _by_ability(problem: Problem, able: Mask) -> Problem:
    """Every team is worth 0 here, so the first that is found ends the search."""
    return replace(
        problem,
        scores=frozen(np.where(able, 0.0, np.nan)),
        candidates=Candidates(RowNumbers(len(able)), {}),
        shape=replace(problem.shape, goal="total"),
        rules=(),
    )
