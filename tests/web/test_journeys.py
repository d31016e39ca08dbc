"""From upload to download, in a real browser."""

import json
import subprocess

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.web.serving import TRGAM, download, fill, press, settle, upload


def leads(tab):
    return tab.locator("#board .lead bdi").all_inner_texts()


def shown_places(tab):
    """The names on each card of the board."""
    cards = tab.locator("#board .cards > li").all()
    return [set(card.locator(".person bdi").all_inner_texts()) for card in cards]


def solved_places(project):
    done = subprocess.run([*TRGAM, "solve", project, "--json"], capture_output=True, check=True)
    result = json.loads(done.stdout)
    members, teams = result["members"], [team["name"] for team in result["teams"]]
    if teams[1:]:
        return [{m["name"] for m in members if m["team"] == team} for team in teams]
    tasks = ("Design", "Build", "Test")
    return [{m["name"] for m in members if task in m["lead_tasks"] + m["helps"]} for task in tasks]


def start(tab, table):
    upload(tab, table)
    expect(tab.get_by_role("heading", level=1)).to_have_text("6 people and 3 tasks")
    press(tab, "see the team")


@pytest.mark.parametrize(
    ("job", "people"), [("Pick the best team", 3), ("Share all tasks", 6), ("Split into even", 6)]
)
def test_each_job_goes_from_upload_to_download(tab, staff, job, people):
    start(tab, staff)
    tab.get_by_label(job).check()
    fill(tab, "Weight of Test", "3")
    expect(tab.locator(".badge")).to_have_text("✓ Proven best")
    places = shown_places(tab)
    assert len(set().union(*places)) == people

    assert solved_places(download(tab, "Project file", staff.parent)) == places
    report = download(tab, "Report", staff.parent).read_text()
    assert f"<strong>{tab.inner_text('.total strong')}</strong>" in report
    workbook = openpyxl.load_workbook(download(tab, "Workbook", staff.parent))
    cells = {cell for sheet in workbook for row in sheet.values for cell in row}
    assert set().union(*places) <= cells


def test_a_sheet_with_a_legend_is_corrected_by_pointing(tab, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Name", "Ada", "Bo", None, "Key", None],
        ["Sawing", 4, 2, None, "Seen it", 1],
        ["Gluing", 1, 4, None, "Can do it", 2],
        ["Sanding", 2, 3, None, "Teaches it", 4],
        ["Waxing", 3, 1],
    ):
        book.active.append(row)
    book.save(path := tmp_path / "legend.xlsx")
    upload(tab, path)
    cell = {
        address: tab.locator(f"[data-address={address}]") for address in ("A1", "B1", "C4", "E2")
    }
    expect(cell["B1"]).to_have_attribute("data-kind", "task")

    cell["A1"].hover()
    tab.mouse.down()
    cell["C4"].hover()
    tab.mouse.up()
    press(tab, "Read only these cells")
    cell["B1"].click()
    press(tab, "Swap people and tasks")

    expect(tab.get_by_role("heading", level=1)).to_have_text("2 people and 3 tasks")
    expect(cell["B1"]).to_have_attribute("data-kind", "name")
    expect(cell["E2"]).to_have_attribute("data-kind", "skipped")
    assert 'range = "A1:C4"' in download(tab, "Project file", tmp_path).read_text()


def test_a_range_can_be_marked_by_its_corners(tab, staff):
    upload(tab, staff)
    tab.locator("[data-address=A1]").click()
    press(tab, "Start the table here")
    tab.locator("[data-address=E4]").click()
    press(tab, "Read only these cells")
    expect(tab.get_by_role("heading", level=1)).to_have_text("3 people and 2 tasks")


def test_words_are_given_their_scores(tab, tmp_path):
    (path := tmp_path / "words.csv").write_text("Name,Early,Late\nAda,Keen,Never\nBo,Okay,Keen\n")
    upload(tab, path)
    for word, score in (("Keen", "5"), ("Okay", "1"), ("Never", "unable")):
        tab.get_by_label(word, exact=True).fill(score)
    press(tab, "Use these scores")
    press(tab, "see the team")
    assert leads(tab) == ["Ada", "Bo"]


def test_a_plugins_rule_has_a_form(tab, staff):
    start(tab, staff)
    assert leads(tab) == ["Ada", "Bo", "Cy"]
    press(tab, "Rules")
    press(tab, "Add a rule")
    press(tab, "Mentoring")
    column = tab.get_by_role("combobox", name="Column")
    column.select_option("Cost")
    column.press("Tab")
    tab.get_by_role("button", name="Add", exact=True).click()
    expect(tab.get_by_role("dialog").get_by_role("alert")).to_contain_text("Nobody has 'junior'")
    column.select_option("Level")
    tab.get_by_role("button", name="Add", exact=True).click()
    settle(tab)
    assert leads(tab) == ["Di", "Ed", "Cy"]

    tab.get_by_role("switch", name="Apply Mentoring").uncheck()
    settle(tab)
    assert leads(tab) == ["Ada", "Bo", "Cy"]
    project = download(tab, "Project file", staff.parent)
    assert 'use = "mentoring"' in project.read_text()
    assert solved_places(project) == shown_places(tab)


def test_pins_are_rules_that_can_clash_and_be_undone(tab, staff):
    start(tab, staff)
    tab.locator(".lead .person", has_text="Ada").click()
    press(tab, "Keep as lead of Design")
    tab.locator(".lead .person", has_text="Bo").click()
    tab.get_by_label("To the role").select_option("leads:Design")
    tab.get_by_role("button", name="Move", exact=True).click()
    press(tab, "Rules")
    clashing = tab.locator("aside .rule", has_text="Clashes").locator(".rule-head b")
    expect(clashing).to_have_text(["Ada leads Design", "Bo leads Design"])

    tab.reload()
    expect(clashing).to_have_count(2)
    press(tab, "Undo")
    expect(tab.locator("aside .rule")).to_have_count(1)
    assert leads(tab) == ["Ada", "Bo", "Cy"]


def test_why_not_and_the_alternatives(tab, staff):
    start(tab, staff)
    press(tab, "Show alternatives")
    expect(tab.locator("#reply tbody tr")).to_have_count(3)
    tab.get_by_label("Why not").fill("F")
    # The focus alone lists everyone outside the team, until the typed letter has its answer.
    expect(tab.locator("#suggestions option")).to_have_count(1)
    expect(tab.locator("#suggestions option")).to_have_attribute("value", "Fay")
    tab.get_by_label("Why not").fill("Fay")
    tab.get_by_role("button", name="Ask", exact=True).click()
    expect(tab.locator("#reply")).to_contain_text("The best team with Fay is worth")
    press(tab, "Pick Fay")
    expect(tab.locator("#activity")).to_contain_text("Fay joins")


def test_an_error_stands_beside_its_control(tab, staff):
    start(tab, staff)
    fill(tab, "Leads of Build", "many")
    expect(tab.locator(".task-row", has_text="Build").get_by_role("alert")).to_contain_text("1-3")
    fill(tab, "Leads of Build", "2")
    expect(tab.get_by_role("alert")).to_have_count(0)
    expect(tab.get_by_role("heading", level=1)).to_have_text("No team exists")
    press(tab, "Fit the other counts")
    assert len(leads(tab)) == 4


def test_a_drag_ends_on_its_last_value_and_is_one_step(tab, staff):
    start(tab, staff)
    slider = tab.get_by_role("slider", name="Weight of Test")
    box = slider.bounding_box()
    slider.hover(position={"x": box["width"] / 5, "y": box["height"] / 2})
    tab.mouse.down()
    tab.mouse.move(box["x"] + box["width"], box["y"], steps=30)
    tab.mouse.up()
    settle(tab)
    expect(tab.get_by_label("Exact weight of Test")).to_have_value("5")
    expect(tab.locator("#board .task").last).to_contain_text("71.4%")
    tab.keyboard.press("Control+z")
    expect(slider).to_have_value("1")
