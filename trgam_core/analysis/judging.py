"""Setting one team against another, under the problem's whole list of goals.

The difference in value does not say which team is better. Under `most-people` and then `total`, a
team of one who scores 9 is worth more than a team of two who score 9 and -2, and yet it loses:

    >>> from trgam_core import Role
    >>> counts = {"leads": (1, 2), "helpers": 0, "helps": 0}
    >>> problem = Problem.from_scores([[9], [-2]], goal="most-people", **counts)
    >>> both = [Role(0, 0, ()), Role(1, 0, ())]
    >>> judged(problem, both[:1], against=both)
    Judgement(loss=-2.0, loses_on='most-people', wins_on=None)
"""

from itertools import takewhile
from typing import NamedTuple

from trgam_core.model.problem import Problem
from trgam_core.model.ranking.ranking import Difference, Ranking
from trgam_core.model.ranking.stages import Stage, ValueStage
from trgam_core.model.ranking.values import gain
from trgam_core.model.values.role import Team


class Judgement(NamedTuple):
    """How a team compares with another. With no team to compare, every field is `None`.

    Attributes:
        loss: How much less it is worth.
        loses_on: The first goal on which the two differ, if it is the worse one there.
        wins_on: That goal, if it is the better one there.
    """

    loss: float | None = None
    loses_on: str | None = None
    wins_on: str | None = None


def judged(
    problem: Problem, team: Team, against: Team, valued_by: Problem | None = None
) -> Judgement:
    """How one team compares with another.

    Args:
        problem: The user's own problem. A question may have another table, and so other stages,
            but both teams must be measured by the same ones.
        team: The team that the judgement is about; it may be empty.
        against: The team that it is set against; it may be empty.
        valued_by: Values `team`, if that comes from a problem with other wishes.
    """
    if not team or not against:
        return Judgement()
    loss = gain(problem, against, team, valued_by)
    ranking = Ranking(problem)
    if not ranking.is_by_value_alone:
        difference = ranking.compare(against, team, valued_by)
    elif loss:  # this saves valuing both teams again
        difference = Difference(1 if loss > 0 else -1, ranking.stages[0].goal.name)
    else:
        difference = Difference(0)

    if difference.sign > 0:
        return Judgement(loss, loses_on=difference.goal)
    return Judgement(loss, wins_on=difference.goal)


def beats(problem: Problem, team: Team, other: Team) -> bool:
    """Whether one team is better than another, and not just as good."""
    return Ranking(problem).compare(team, other).sign > 0


def stages_before_value(problem: Problem) -> list[Stage]:
    """The stages that count for more than the value does."""
    stages = Ranking(problem).stages
    return list(takewhile(lambda stage: not isinstance(stage, ValueStage), stages))


def differ_before_value(problem: Problem, team: Team, other: Team) -> bool:
    """Whether two teams are told apart before their values are looked at."""
    for stage in Ranking(problem).stages:
        if isinstance(stage, ValueStage):
            break
        if stage.gain(team, other):
            return True
    return False
