"""Bring the reference pages, and the output that the pages show, up to date. Review the diff."""

import tempfile
from pathlib import Path

from tests.docs.pages import ROOT, blocks, pages, rewritten
from tests.docs.reader import stale_blocks
from tests.docs.reference import generated


def update(page, text):
    if not page.exists() or page.read_text("utf-8") != text:
        page.write_text(text, "utf-8")
        print("Updated", page.relative_to(ROOT))


for page, text in generated().items():
    update(page, text)

for page in pages():
    text = page.read_text("utf-8")
    with tempfile.TemporaryDirectory() as folder:
        stale = stale_blocks(page, blocks(text), Path(folder).resolve())
    if stale:
        update(page, rewritten(text, stale))
