from collections.abc import Iterator, Sequence

from trgam_core import Expression, GoalStrategy, TeamTerms, hookimpl


class WeakestTask(GoalStrategy):
    """The weakest task is as strong as possible."""

    def stages(self, team: TeamTerms) -> Iterator[Expression]:
        strengths = []
        for one_team in team.each_team():
            for task in one_team.tasks:
                strengths.append(one_team.works_on(task, by=team.scores(task)))
        yield team.least(strengths)

    def describe(self, team: TeamTerms, reached: Sequence[float]) -> str:
        strength = reached[0] if team.better == "higher" else -reached[0]
        return f"the scores on the weakest task add up to {strength:g}"


@hookimpl
def trgam_goals() -> list[type[GoalStrategy]]:
    return [WeakestTask]
