"""The rule language's errors and notes keep their settings and remedies as data."""

import pytest

from trgam_core import InputError, Problem, Rule, Wish, solve
from trgam_core.common.errors import message_of
from trgam_core.common.messages import Message, Remedy, Setting
from trgam_plugins import Budget


class FirstTask(Rule):
    def constraints(self, team):
        team.note(Message("To see more, ", Remedy({"within": "all"}, "rule"), "."))
        yield team.leads("T1") >= 1


def problem(rule, **options):
    columns = {"Cost": [1, 2, 3, None]}
    return Problem.from_scores([[1, 2]] * 4, columns=columns, rules=[rule], **options)


def mistake(make):
    with pytest.raises(InputError) as caught:
        make()
    return message_of(caught.value)


@pytest.mark.parametrize(
    ("make", "setting"),
    [
        (lambda: FirstTask(within="tasks"), Setting("within")),
        (lambda: FirstTask(only=[]), Setting("only")),
        (lambda: Wish(FirstTask()), Setting("penalty")),
        (lambda: Wish(FirstTask(), penalty=1, penalty_per_unit=1), Setting("penalty")),
        (lambda: Wish(FirstTask(), penalty=1, only="1"), Setting("only")),
        (lambda: problem(Budget(column="Cost", max=5)), Setting("skip", "candidates")),
        (
            lambda: problem(
                FirstTask(within="task", only=["2", "T1"]), teams=2, task_teams={"T1": "1"}
            ),
            Setting("only"),
        ),
    ],
)
def test_an_error_names_its_setting(make, setting):
    assert mistake(make).about == setting


@pytest.mark.parametrize(
    ("scope", "remedy"),
    [({"only": "T1"}, {"within": "task"}), ({"within": "task"}, {"only": ["T1"]})],
)
def test_a_wrong_scope_comes_with_its_remedy(scope, remedy):
    assert mistake(lambda: problem(FirstTask(**scope))).remedies == [Remedy(remedy, "rule")]


def test_a_rules_note_reaches_the_solution_once_with_its_parts():
    notes = solve(problem(FirstTask(), teams=2)).notes
    [note] = [note for note in notes if "To see more" in note]
    assert note == """Rule 'first-task': To see more, add within = "all"."""
    assert note.remedies == [Remedy({"within": "all"}, "rule")]
