"""The examples in the source's docstrings give what they show."""

import doctest
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def modules_with_examples():
    for package in (ROOT / "trgam_core", ROOT / "plugins/trgam_plugins"):
        for path in sorted(package.rglob("*.py")):
            if ">>> " in path.read_text("utf-8"):
                parts = path.relative_to(package.parent).with_suffix("").parts
                yield ".".join(parts).removesuffix(".__init__")


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_the_examples_of_a_module_run(name):
    failed, attempted = doctest.testmod(import_module(name))
    assert attempted
    assert not failed
