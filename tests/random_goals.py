"""Random lists of goals on random specs. Replay a failure with `goal_spec(seed)`."""

import random

import pytest
from hypothesis import strategies as st

from tests import brute_force
from tests.random_problems import from_roles, to_problem
from tests.wide_problems import STATED, wide_spec
from trgam_core import GoalStrategy

BUILT_IN_GOALS = (
    "total",
    "weakest",
    "most-people",
    "most-places",
    "worst-off",
    "fair",
    "first-choices",
    "even-load",
)


class WeakestTask(GoalStrategy):
    """A third party's goal, whose levels are as large and as irregular as the scores."""

    def stages(self, team):
        yield team.least(team.works_on(task, by=team.scores(task)) for task in team.tasks)


def goal_specs(**options):
    return st.integers(0, 2**32).map(lambda seed: goal_spec(seed, **options))


def goal_spec(seed, goals=None, several=None, scale=1, most_rules=2, kinds=STATED):
    """A spec with `goals`. Every score is multiplied by `scale` before the rules are drawn."""
    rng = random.Random(f"goals {seed}")
    several = rng.random() < 0.4 if several is None else several
    spec = wide_spec(seed, several, rng.choice([0, most_rules]), kinds, scale=scale)
    names = goals or rng.sample([*BUILT_IN_GOALS, "weakest-task"], rng.randint(1, 3))
    return {**spec, "goals": names}


def goal_problem(spec):
    arguments = dict(spec)
    goals = [WeakestTask() if name == "weakest-task" else name for name in arguments.pop("goals")]
    return to_problem({**arguments, "goal": goals})


def assert_best_on_every_goal(spec, solution):
    best = brute_force.best_standing(spec)
    assert solution.status == ("infeasible" if best is None else "optimal")
    if best is None:
        return
    team = from_roles(solution.team)
    assert brute_force.is_valid(spec, team)
    assert brute_force.standing(spec, team) == best

    names = brute_force.goal_names(spec)
    assert [(goal.name, goal.proven) for goal in solution.goals] == [(name, True) for name in names]
    levels = zip(names, best, strict=True)
    value = next(level for name, level in levels if name in ("total", "weakest"))
    assert solution.bound == solution.value
    largest = max(abs(score or 0) for row in spec["scores"] for score in row)
    assert solution.value == pytest.approx(float(value), abs=1e-12 * largest)
