"""Regenerating a page would accept any output, so these say what a recipe must achieve."""

import re
import shlex

import pytest

from tests.docs.pages import DOCS, blocks
from trgam_core.cli import exits

JOBS = sorted(page for page in (DOCS / "recipes").glob("*.md") if page.stem != "rules")


@pytest.mark.parametrize("page", JOBS, ids=lambda page: page.stem)
def test_a_recipe_gives_a_proven_team_and_so_does_each_flag_that_it_offers(
    page, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    text = page.read_text("utf-8")
    for block in blocks(text):
        if block.title:
            (tmp_path / block.title).write_text(block.text, "utf-8")
    (command,) = re.findall(r"(?m)^\$ trgam (.*)$", text)
    for flags in ["", *re.findall(r"\| (?:Add|End the command with) `(--[^`]+)`", text)]:
        assert exits.run(shlex.split(f"{command} {flags}")) == 0, flags
        printed = capsys.readouterr()
        assert "Not read as tasks" not in printed.err
        assert "is proven best" in printed.out or "--no-scores" in flags
