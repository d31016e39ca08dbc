import numpy as np
import pytest

from trgam_core import PluginError, Problem, Role, Rule, solve
from trgam_core.model.faults import faults

TEAM = [Role(0, 0, (1,)), Role(1, 1, (0,))]


def problem(state):
    class Custom(Rule):
        def constraints(self, team):
            yield state(team)

    return Problem.from_scores(
        [[9, 8], [7, 9], [5, None], [2, 3]],
        names=["Ada", "Bo", "Cy", "Di"],
        tasks=["Plan", "Build"],
        columns={"Level": ["junior", "junior", "senior", "senior"], "Cost": [4, 3, 2, 1]},
        rules=[Custom()],
    )


def seniors(team):
    return team.candidates.where("Level", "senior")


@pytest.mark.parametrize(
    ("state", "members"),
    [
        (lambda t: t.members(seniors(t)) == 2, set()),
        (lambda t: t.members(~seniors(t)) <= 1, {"Ada", "Di"}),
        (lambda t: np.float64(1) <= t.members(seniors(t)), {"Ada", "Di"}),
        (lambda t: 3 - t.members(by="Cost") / 2 >= 1, {"Bo", "Di"}),
        (lambda t: sum(t.leads(task, by="Cost") for task in t.tasks) * 2 <= 8, {"Bo", "Di"}),
        (lambda t: t.members(seniors(t) | t.candidates.named("Bo")) == t.size, {"Bo", "Di"}),
        (lambda t: t.members(seniors(t) - t.candidates.named("Cy")) >= 1, {"Ada", "Di"}),
        (lambda t: t.members(seniors(t) & t.candidates.named("Ada")) >= 1, set()),
        (lambda t: t.leads("Build", by=t.scores("Build")) <= 3, {"Ada", "Di"}),
        (lambda t: -t.members(t.candidates.having(t.scores("Plan") > 8)) >= 0, {"Bo", "Di"}),
    ],
)
def test_expressions_become_constraints(state, members):
    assert {member.name for member in solve(problem(state)).members} == members


def test_a_broken_constraint_is_told_in_words():
    mentored = problem(lambda t: t.helpers("Plan", seniors(t)) >= t.leads("Plan", ~seniors(t)))
    assert faults(mentored, TEAM) == [
        "The rule 'custom' is broken: the number of helpers of Plan with Level senior is 0, and "
        "must be at least the number of leads of Plan not with Level senior, which is 1."
    ]


@pytest.mark.parametrize(
    ("state", "message"),
    [
        (lambda t: 0 <= t.members() <= 1, "one by one"),
        (lambda t: t.members() < 1, "compares with <="),
        (lambda t: t.members() * t.members() <= 1, "cannot be multiplied"),
        (lambda t: t.members(["Ada"]) <= 1, "team.candidates"),
        (lambda t: t.members() <= "2", "finite number"),
        (lambda t: t.members(), "not a constraint"),
        (lambda t: t.members() >= 1 | t.members() <= 0, "in brackets"),
        (lambda t: t.leads(seniors(t)) >= 1, "a task is given by its name"),
        (lambda t: 1 / 0, r"ZeroDivisionError.*test_rule_language.py, line \d+"),
    ],
)
def test_a_mistake_in_a_rule_is_an_error_that_names_it(state, message):
    with pytest.raises(PluginError, match=f"'custom'.*{message}"):
        problem(state)


def test_a_rule_that_demands_nothing_is_refused():
    with pytest.raises(PluginError, match="must define"):
        type("Empty", (Rule,), {"__module__": __name__})()


def test_a_misspelt_method_is_refused():
    with pytest.raises(PluginError, match="Did you mean `allows`"):

        class Half(Rule):
            def constraints(self, team):
                yield team.members() >= 0

            def allow(self, members):
                return False


def test_a_name_with_an_annotation_is_refused():
    with pytest.raises(PluginError, match="no annotation"):

        class Annotated(Rule):
            name: str = "night-shift"


def test_return_in_place_of_yield_cannot_lose_constraints():
    class FirstOnly(Rule):
        def constraints(self, team):
            return team.members() >= 1

    with pytest.raises(PluginError, match="must `yield`"):
        Problem.from_scores([[1, 2], [3, 4]], rules=[FirstOnly()])


def test_a_test_that_forgets_to_return_is_refused():
    class Forgetful(Rule):
        def allows(self, members):
            pass

    with pytest.raises(PluginError, match="'forgetful' returned None"):
        solve(Problem.from_scores([[1, 2], [3, 4]], rules=[Forgetful()]))
