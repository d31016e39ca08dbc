"""The small parts of the page, against values worked out by hand."""

import pytest

from trgam_core import InputError
from trgam_core.web import typed
from trgam_core.web.history import History, Step
from trgam_core.web.rule_words import relabelled, sentence


@pytest.mark.parametrize(
    ("use", "keys", "words"),
    [
        ("require", {"who": ["Ada"]}, "Ada is picked"),
        ("require", {"who": ["Ada", "Bo"], "helps": "Test"}, "Ada and Bo help with Test"),
        (
            "require",
            {"who": ["Ada"], "helps": "Test", "leads": "Plan", "only": ["2"]},
            "Ada leads Plan and helps with Test in team 2",
        ),
        (
            "exclude",
            {"who": ["Ada"], "leads": "Plan", "helps": "Plan"},
            "Ada does not lead Plan or help with Plan",
        ),
        ("exclude", {"who": ["Ada", "Bo"], "leads": "Plan"}, "Ada and Bo do not lead Plan"),
        ("apart", {"who": ["Ada", "Bo"]}, "Ada and Bo are apart"),
        ("apart", {"who": ["Ada", "Bo"], "only": ["2"]}, None),
        ("require", {"who": ["Ada"], "within": "task"}, None),
        ("require", {"who": "Ada"}, None),
    ],
)
def test_a_rule_about_people_has_a_sentence_only_if_that_says_all(use, keys, words):
    assert sentence({"use": use, **keys}) == words


def test_the_pages_label_follows_the_rule_and_the_users_stays():
    old = {"use": "require", "who": ["Ada"], "label": "Ada is picked"}
    assert relabelled(old, old | {"who": ["Bo"]})["label"] == "Bo is picked"
    assert relabelled(old, old | {"who": ["Bo"], "label": "Ours"})["label"] == "Ours"
    assert "label" not in relabelled(old, old | {"within": "task"})


@pytest.mark.parametrize(
    ("text", "count"), [("2", 2), (" 0 to 3 ", [0, 3]), ("2-2", 2), ("1-12", [1, 12]), ("0", 0)]
)
def test_a_count_is_a_number_or_a_range(text, count):
    assert typed.count(text) == count


@pytest.mark.parametrize("text", ["", "3-0", "1.5", "-1", "1-"])
def test_anything_else_is_no_count(text):
    with pytest.raises(InputError, match="whole number"):
        typed.count(text)


def test_a_gesture_is_one_step_until_something_is_undone():
    history = History()
    steps = [("open", ""), ("a1", "a"), ("a2", "a"), ("b", "b")]
    assert [history.add(Step(None, *step)) for step in steps] == [False, False, True, False]
    assert history.undo().label == "b"
    assert not history.add(Step(None, "a3", "a"))
    assert history.redo() is None
    assert [history.undo().label, history.undo().label, history.undo()] == ["a3", "a2", None]
    assert history.redo().label == "a2"


def test_the_history_keeps_200_steps_and_8_answers():
    history = History()
    for number in range(205):
        history.add(Step(None, str(number), solution="answer"))
    undone = list(iter(history.undo, None))
    assert (len(undone), history.current.label) == (199, "5")
    assert [step.solution for step in undone[:9]] == ["answer"] * 8 + [None]
