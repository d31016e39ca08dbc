import re
import shutil
from dataclasses import replace

import numpy as np

from tests.core.reports.reading import CLASS
from trgam_core import Problem, Role, explain, save, sensitivity, solve
from trgam_core.reports.page import STYLESHEET, fragments, page
from trgam_core.reports.page.wrapping import wrapped
from trgam_plugins import Exclude, Require

SMALL = Problem.from_scores([[3, 1], [1, 3], [2, 2]])

# What sticks out of the page, or out of the picture that it belongs to.
OVERFLOWING = """() => [...document.querySelectorAll('main *')].filter(element => {
    const box = element.getBoundingClientRect();
    const frame = (element.closest('figure') ?? document.body).getBoundingClientRect();
    return box.width && (box.left < frame.left - 1 || box.right > frame.right + 1);
}).map(element => element.outerHTML.slice(0, 80))"""


def test_a_page_does_not_grow_with_the_pool():
    pool = Problem.from_scores(np.random.default_rng(0).random((1_000_000, 2)))
    solution = replace(solve(SMALL), problem=pool, team=(Role(0, 0, (1,)), Role(1, 1, (0,))))
    text = page(solution)
    assert "of 1,000,000" in text
    assert len(text) < 25_000


def test_a_page_with_no_team_says_why():
    text = page(solve(SMALL.with_rules(Require(who="1"), Exclude(who="1"))))
    assert "cannot hold together" in text
    assert text.count("✗ Clashes") == 2


def test_a_page_ranks_each_member_in_the_pool():
    text = page(solve(SMALL))
    assert (text.count("rank 1 of 3"), text.count("rank 3 of 3")) == (2, 2)


def test_a_long_name_breaks_at_its_hyphen_if_it_has_one():
    assert wrapped("Maria-Fernanda Wolfeschlegel", 8) == ["Maria-", "Fernanda", "Wolfeschleg", "el"]


def test_pages_work_in_a_real_browser(browser, awkward, tmp_path):
    thirty = Problem.from_scores(np.random.default_rng(0).random((40, 30)))
    results = {
        "How much each member matters": explain(awkward, "Ann"),
        "How firm the choice is": sensitivity(SMALL),
        "Part 3 of 3": solve(thirty),
    }
    with browser.new_page() as tab:
        requests, complaints = [], []
        tab.on("request", lambda request: requests.append(request.url))
        tab.on("console", lambda message: complaints.append(message.text))
        for index, (heading, result) in enumerate(results.items()):
            save(result, tmp_path / f"{index}.html")
            tab.goto((tmp_path / f"{index}.html").as_uri())
            assert heading in tab.inner_text("main")
            assert tab.locator("script, bdi b").count() == 0
            members = getattr(result, "solution", result).members
            assert all(m.name in tab.inner_text("#team") for m in members if m.name.isprintable())
            for width in (1280, 360):
                tab.set_viewport_size({"width": width, "height": 800})
                assert tab.evaluate(OVERFLOWING) == []
                assert tab.locator("svg:visible .member").count() == len(members)
    assert (len(requests), complaints) == (len(results), [])


def test_each_team_is_printed_on_its_own_page(browser):
    with browser.new_page() as tab:
        tab.set_content(page(solve(CLASS), scores=False))
        assert len(re.findall(rb"/Type /Page\b", tab.pdf(format="A4"))) == 3


def test_a_fragment_needs_only_the_stylesheet_under_a_strict_policy(browser, awkward, tmp_path):
    shutil.copy(STYLESHEET, tmp_path)
    head = (
        '<!DOCTYPE html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" '
        """content="default-src 'none'; style-src file:"><link rel="stylesheet" href="page.css">"""
    )
    with browser.new_page(viewport={"width": 390, "height": 800}) as tab:
        complaints = []
        tab.on("console", lambda message: complaints.append(message.text))
        for result in (solve(awkward), explain(CLASS), sensitivity(SMALL)):
            (tmp_path / "a.html").write_text(f"{head}<main>{fragments(result)[0]}</main>", "utf-8")
            tab.goto((tmp_path / "a.html").as_uri())
            assert tab.locator("[style], style, script").count() == 0
            assert (
                tab.evaluate("getComputedStyle(document.querySelector('.cards')).display") == "grid"
            )
            assert tab.evaluate(OVERFLOWING) == []
    assert complaints == []
