"""The page for every reader: with a keyboard, a screen reader, a phone and awkward names."""

import csv
import os
from itertools import chain
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.core.reports.conftest import NAMES
from tests.web.serving import press, settle, upload

AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
AWKWARD = ["<img src=x onerror=alert(1)>", *(name for name in NAMES if name.isprintable())]


def states(tab, folder):
    """Each step and dialog, for a table whose people and tasks have awkward names."""
    with (path := folder / f"{folder.name}.csv").open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["Name", "<i>Plan</i>", "設計", "W" * 50])
        table.writerows([name, 9 - n, n % 4 + 1, n + 1] for n, name in enumerate(AWKWARD))
    upload(tab, path)
    yield "table"
    press(tab, "see the team")
    press(tab, "Show alternatives")
    yield "job"
    tab.locator(".person").first.click()
    tab.get_by_role("dialog").wait_for()
    yield "person"
    press(tab, "Keep as lead")
    press(tab, "Rules")
    yield "rules"
    press(tab, "Add a rule")
    press(tab, "Workload")
    tab.locator(".rule-form").wait_for()
    yield "form"
    press(tab, "Cancel")
    press(tab, "Job")
    tab.get_by_label("Share all tasks").check()
    settle(tab)
    yield "share"


def other_jobs(tab):
    """The first screen, its box for pasting, and the examples of the other two jobs."""
    for job in ("assign", "group"):
        press(tab, "New")
        start = tab.locator(f"#start-{job}")
        if job == "assign":
            yield "start"
            start.get_by_role("button", name="Paste").click()
            tab.get_by_role("dialog").wait_for()
            yield "paste"
            press(tab, "Cancel")
        start.get_by_role("button", name="example").click()
        tab.locator("#board").wait_for()
        settle(tab)
        yield job
    tab.get_by_label("What to do").select_option("pick")  # for the tests that share this server
    settle(tab)


@pytest.mark.parametrize("width", [1440, 390])
def test_names_stay_text_and_nothing_sticks_out(tab, tmp_path, width):
    tab.set_viewport_size({"width": width, "height": 850})
    for state in states(tab, tmp_path):
        assert tab.evaluate("document.documentElement.scrollWidth") <= width, state
        assert tab.evaluate("dialog.scrollWidth <= dialog.clientWidth"), state
        assert tab.locator("img:not(.brand img), i, r").count() == 0, state
    assert set(tab.locator(".person bdi").all_inner_texts()) == set(AWKWARD)


def test_axe_finds_no_fault(tab, tmp_path):
    if not AXE.exists() and not os.environ.get("TRGAM_REQUIRE_BROWSER"):
        pytest.skip("axe-core is not installed: run `npm ci`")
    tab.evaluate(AXE.read_text("utf-8"))
    faults = {
        (state, fault["id"], node["html"][:120])
        for state in chain(states(tab, tmp_path), other_jobs(tab))
        for fault in tab.evaluate("axe.run({preload: false})")["violations"]
        for node in fault["nodes"]
    }
    assert not faults


def tab_to(tab, target):
    for _ in range(60):
        if target.evaluate("element => element === document.activeElement"):
            return
        tab.keyboard.press("Tab")
    pytest.fail(f"Tab never reaches {target}")


def test_the_keyboard_alone_is_enough(tab, staff):
    keys = tab.keyboard
    upload(tab, staff)
    tab_to(tab, tab.locator("[data-address=A1]"))
    for key in ["Shift+ArrowDown"] * 4 + ["Shift+ArrowRight"] * 5 + ["Enter", "Enter"]:
        keys.press(key)
    expect(tab.get_by_role("heading", level=1)).to_have_text("4 people and 3 tasks")

    tab_to(tab, tab.get_by_role("button", name="Job"))
    keys.press("Enter")
    tab_to(tab, slider := tab.get_by_role("slider", name="Weight of Design"))
    keys.press("End")
    expect(tab.get_by_role("status")).to_contain_text("Weight of Design: 5")
    expect(slider).to_be_focused()

    tab_to(tab, first := tab.locator(".person").first)
    keys.press("Enter")
    expect(tab.get_by_label("To the role")).to_be_focused()
    tab_to(tab, tab.get_by_role("button", name="Keep as lead"))
    keys.press("Enter")
    expect(first).to_contain_text("pinned")
    expect(first).to_be_focused()
