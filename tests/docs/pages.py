"""The fenced blocks of the README and the docs, with their included files filled in."""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
README = ROOT / "README.md"

_FENCE = re.compile(
    r'^(?P<indent> *)```(?P<language>\w*)(?: title="(?P<title>[^"]+)")?[^\n]*\n'
    r"(?P<body>.*?)^(?P=indent)```$",
    re.MULTILINE | re.DOTALL,
)
_INCLUDE = re.compile(r'^--8<-- "([^":]+)(?::([\w-]+))?"\n', re.MULTILINE)


class Block(NamedTuple):
    language: str
    title: str | None
    text: str
    span: tuple[int, int]
    indent: str


def pages():
    return [README, *sorted(DOCS.rglob("*.md"))]


def blocks(markdown):
    return [
        Block(
            fence["language"],
            fence["title"],
            _INCLUDE.sub(_included, re.sub(f"(?m)^{fence['indent']}", "", fence["body"])),
            fence.span("body"),
            fence["indent"],
        )
        for fence in _FENCE.finditer(markdown)
    ]


def rewritten(markdown, texts):
    """The page, with new texts for some of its blocks."""
    for block in sorted(texts, key=lambda block: block.span, reverse=True):
        start, end = block.span
        markdown = markdown[:start] + textwrap.indent(texts[block], block.indent) + markdown[end:]
    return markdown


def table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _included(line):
    text, section = (ROOT / line[1]).read_text("utf-8"), line[2]
    if section:
        text = text.split(f"# --8<-- [start:{section}]\n")[1].split(f"# --8<-- [end:{section}]")[0]
    return text
