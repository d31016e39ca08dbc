"""How long the page takes from a move of a slider to the painted team.

It needs Chromium. `fifa` is read from the folder that TRGAM_SHARED names, and left out without it.
"""

import os
import shutil
from pathlib import Path

from tests.web.serving import served, settle
from trgam_core.projects.example import PROJECT

MOVES = 20
# Resolves in the frame after the one that first shows the finished answer.
MOVE = """(slider, share) => new Promise((resolve) => {
  const start = performance.now();
  slider.value = share * slider.max;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  const watcher = new MutationObserver(() => {
    if ("working" in document.body.dataset) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
  });
  watcher.observe(document.body, { attributes: true });
})"""


def slider():
    cases = [("The paper's case, 37 × 5", PROJECT, 0.15)]
    if shared := os.environ.get("TRGAM_SHARED"):
        cases.append(("The 17,929 players of FIFA 18", Path(shared) / "cases/fifa.toml", 1))
    for work, project, allowed in cases:
        for seconds in _moves(project):
            yield {"work": work, "seconds": seconds, "allowed": allowed}


def _moves(project):
    from playwright.sync_api import sync_playwright

    with served(project) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        tab = browser.new_page(viewport={"width": 1440, "height": 900})
        tab.goto(server.address)
        settle(tab)
        sliders, seconds = tab.locator(".task-row [type=range]").all(), []
        for move in range(MOVES):
            seconds.append(sliders[move % len(sliders)].evaluate(MOVE, (move * 7 % 9 + 1) / 10))
            assert tab.inner_text(".badge") == "✓ Proven best"
        return seconds
