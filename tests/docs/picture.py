"""Take the picture of the report for the Start page: `python -m tests.docs.picture`."""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.docs.pages import DOCS
from trgam_core import explain, load_problem, save

with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    report = Path(folder) / "report.html"
    save(explain(load_problem(DOCS / "examples/team.toml")), report)
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
    )
    page = browser.new_page(viewport={"width": 860, "height": 680})
    page.goto(report.as_uri())
    page.screenshot(path=DOCS / "assets/report.png")
