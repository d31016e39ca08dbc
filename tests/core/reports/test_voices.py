from dataclasses import replace

import pytest

from trgam_core import Problem, evaluate, explain, replan, sensitivity, solve
from trgam_core.common.messages import Advice, Message, Remedy, Voice
from trgam_core.reports.page import fragments
from trgam_core.reports.result import solution_of, worded
from trgam_plugins import Exclude, Require

TEAM = [("1", "T1", ["T2"]), ("2", "T2", ["T1"])]
NOTES = (Message("To choose, ", Remedy({"sheet": "May"}), "."), Advice("Edit it."), "Plain.")
PROBLEM = replace(Problem.from_scores([[10, 0], [0, 10], [9, 9]]), notes=NOTES)


class Buttons(Voice):
    def remedy(self, remedy):
        return "press the button"

    def advice(self, advice):
        return ""


@pytest.mark.parametrize(
    "work",
    [solve, explain, sensitivity, lambda p: evaluate(p, TEAM), lambda p: replan(p, TEAM)],
)
def test_the_notes_of_any_result_are_worded_by_the_voice(work):
    result = work(PROBLEM)
    assert solution_of(result).notes[0] == 'To choose, put sheet = "May" under [candidates].'
    spoken = worded(result, Buttons())
    assert type(spoken) is type(result)
    assert solution_of(spoken).notes == ("To choose, press the button.", "Plain.")


def test_making_a_wish_is_advice():
    clash = solve(replace(PROBLEM, notes=(), rules=(Require(who="1"), Exclude(who="1"))))
    assert clash.notes[-1].endswith("write [[wish]] for [[rule]], and give it a `penalty`.")
    assert worded(clash, Buttons()).notes == clash.notes[:-1]


def test_a_shortage_names_its_settings_in_the_readers_words():
    class Shouting(Voice):
        def setting(self, setting):
            return f"{setting.section}.{setting.key}".upper()

    short = solve(Problem.from_scores([[1, 2], [3, 4]], helpers=1, helps=0))
    assert short.notes[-1].endswith("Change `helpers` or `helps`.")
    assert worded(short, Shouting()).notes[-1].endswith("Change TASK.HELPERS or TEAM.HELPS.")


def test_a_page_shows_no_control_character_from_a_message():
    (html,) = fragments(solve(replace(PROBLEM, notes=(Message("Ring\a the bell."),))))
    assert "Ring" in html
    assert "\a" not in html
