"""Take the picture of the page for the manual: `python -m tests.web.picture`."""

import shutil

from playwright.sync_api import sync_playwright

from tests.docs.pages import DOCS
from tests.web.serving import fill, served, settle

with served(DOCS / "examples/team.toml") as server, sync_playwright() as playwright:
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
    )
    tab = browser.new_page(viewport={"width": 1320, "height": 760})
    tab.goto(server.address)
    settle(tab)
    fill(tab, "Weight of Test", "6")
    tab.screenshot(path=DOCS / "assets/page.png")
