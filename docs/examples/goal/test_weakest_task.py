import pytest
from trgam_weakest_task import WeakestTask

from trgam_core.testing import GoalContract


def least_strength(members, problem):
    strengths = {}
    for task in problem.tasks:
        for team in task.teams:  # positions in problem.shape.teams
            strengths[team, task.name] = 0
    for member in members:
        team = problem.shape.teams.index(member.team) if member.team else 0
        for task in member.lead_tasks + member.helps:
            strengths[team, task] += member.score(task)
    return min(strengths.values())


class TestWeakestTask(GoalContract):
    @pytest.fixture
    def goal(self):
        return WeakestTask()

    @pytest.fixture
    def meaning(self):
        return least_strength
