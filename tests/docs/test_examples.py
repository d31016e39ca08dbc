import pytest

from tests.docs.pages import DOCS, ROOT, blocks, pages, rewritten
from tests.docs.reader import stale_blocks


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.relative_to(ROOT).as_posix())
def test_a_page_shows_what_its_examples_print(page, tmp_path):
    text = page.read_text("utf-8")
    stale = stale_blocks(page, blocks(text), tmp_path)
    assert rewritten(text, stale) == text, "If the new output is right: python -m tests.docs"


@pytest.mark.parametrize(
    ("shown", "is_stale"),
    [
        ("one\ntwo\nthree\n", False),
        ("...\ntwo\n...\n", False),
        ("one\n...\n", False),
        ("", True),
        ("one\ntwo\n", True),
        ("...\ntw\n...\n", True),
        ("...\ntwo\n", True),
        ("three\n...\none\n", True),
    ],
)
@pytest.mark.parametrize(
    "example",
    [
        '```python\nprint("one\\ntwo\\nthree")\n```\n```text title="Output"\n{}```',
        "```console\n$ python -S -c \"print('one', 'two', 'three', sep=chr(10))\"\n{}```",
    ],
    ids=["python", "console"],
)
def test_wrong_output_is_noticed(example, shown, is_stale, tmp_path):
    assert bool(stale_blocks(DOCS, blocks(example.format(shown)), tmp_path)) == is_stale


@pytest.mark.parametrize("line", ["print(1 + 1)  # 3", "print(1 + 1)"])
def test_a_wrong_or_missing_comment_is_noticed(line, tmp_path):
    with pytest.raises(AssertionError, match="prints"):
        stale_blocks(DOCS, blocks(f"```python\n{line}\n```"), tmp_path)


def test_every_example_file_is_on_a_page():
    text = "".join(page.read_text("utf-8") for page in pages())
    files = [file for file in (DOCS / "examples").rglob("*.*") if "__pycache__" not in file.parts]
    assert [file for file in files if file.relative_to(ROOT).as_posix() not in text] == []
