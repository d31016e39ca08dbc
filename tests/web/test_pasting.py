"""Each job from a paste to a download, in a real browser."""

import json
import re
import subprocess
import zipfile

import pytest
from playwright.sync_api import expect

from tests.web.conftest import STAFF
from tests.web.serving import TRGAM, download, fill, press, settle, upload
from tests.web.test_jobs import SIGN_UP, UNTIDY_CLASS

MARKUP = "<i>Eve</i>"


def paste(tab, button, text):
    button.click()
    tab.locator("#pasted").fill(text.replace(",", "\t"))
    press(tab, "Use this")
    expect(tab.get_by_role("dialog")).to_be_hidden()


def start(tab, job, text):
    if tab.locator("#new").count():
        press(tab, "New")
    paste(tab, tab.locator(f"#start-{job}").get_by_role("button", name="Paste"), text)


def cards(tab):
    shown = tab.locator("#board .cards > li").all()
    return [set(card.locator(".person bdi").all_inner_texts()) for card in shown]


def solved_members(tab, folder):
    """What the command gives for the downloaded project."""
    zipfile.ZipFile(download(tab, "Whole project", folder)).extractall(folder / "saved")
    command = [*TRGAM, "solve", folder / "saved/people.toml", "--json"]
    done = subprocess.run(command, capture_output=True, check=True)
    return json.loads(done.stdout)["members"]


def pages(tab):
    return len(re.findall(rb"/Type\s*/Page\b", tab.pdf(format="A4")))


def test_a_team_is_picked(tab, tmp_path):
    start(tab, "pick", STAFF)
    press(tab, "see the team")
    members = solved_members(tab, tmp_path)
    assert {member["name"] for member in members} == set().union(*cards(tab)) == {"Ada", "Bo", "Cy"}


def test_a_refused_use_of_a_column_does_not_look_chosen(tab):
    start(tab, "group", UNTIDY_CLASS)
    tab.get_by_label("Use of Mark").select_option("balance")
    expect(tab.get_by_role("alert")).to_contain_text("not a number")
    expect(tab.get_by_label("Use of Mark")).to_have_value("")


def test_people_are_assigned(tab, tmp_path):
    start(tab, "assign", SIGN_UP)
    rooms = "Task,Places\nChess,1\nDrama,2\nJudo,1\n"
    paste(tab, tab.get_by_role("button", name="Paste a table of tasks"), rooms)
    assert cards(tab) == [{"Ada"}, {"Cy", "Di"}, {"Bo"}]
    fill(tab, "Places in Judo", "0")
    expect(tab.locator("#chart")).to_contain_text("Not placed")
    shown = cards(tab)

    members = solved_members(tab, tmp_path)
    lists = [
        {m["name"] for m in members if m["lead_tasks"] == [task]} for task in ("Chess", "Drama")
    ]
    assert shown == [*lists, set()]

    start(tab, "group", "Uma\nVic\n")
    upload(tab, *(tmp_path / "saved").iterdir())
    assert cards(tab) == shown


def test_a_class_is_grouped_and_its_groups_fit_on_a_page(tab, tmp_path):
    names = [MARKUP, *(f"Pupil {first}{second}" for first in "ABCDEFG" for second in "vwxyz")]
    start(tab, "group", "\n".join(names))
    fill(tab, "Number of groups", "9")
    earlier = "".join(f"{name},{number // 4}\n" for number, name in enumerate(names))
    paste(tab, tab.get_by_role("button", name="Paste earlier groups"), "Name,Group\n" + earlier)
    settle(tab)
    shown = cards(tab)
    assert [len({names.index(name) // 4 for name in group}) for group in shown] == [4] * 9
    assert tab.locator("#board i").count() == 0
    assert pages(tab) == 1

    members = solved_members(tab, tmp_path)
    assert shown == [{m["name"] for m in members if m["team"] == team} for team in "123456789"]


@pytest.mark.parametrize("job", ["assign", "group"])
def test_a_tablet_has_room_for_each_example(tab, job):
    tab.set_viewport_size({"width": 768, "height": 1024})
    if tab.locator("#new").count():
        press(tab, "New")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 768
    tab.locator(f"#start-{job}").get_by_role("button", name="example").click()
    expect(tab.locator("#board .cards > li")).to_have_count(6)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 768
