"""No module of the source touches another module's underscore names."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = sorted(
    path
    for folder in ("trgam_core", "plugins/trgam_plugins")
    for path in (ROOT / folder).rglob("*.py")
)
# The standard library documents these despite their underscore.
DOCUMENTED = {"_asdict", "_field_defaults", "_fields", "_make", "_replace", "_exit"}


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in DOCUMENTED


def is_own(node):
    return ast.unparse(node.value) in ("self", "cls", "super()")


def defined_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            yield node.id
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and is_own(node):
            yield node.attr


def foreign_names(source):
    """The line and the name of each use of an underscore name that is defined elsewhere."""
    tree = ast.parse(source)
    defined = set(defined_names(tree))
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            names = [each.name for each in node.names]
        elif isinstance(node, ast.Attribute) and not is_own(node) and node.attr not in defined:
            names = [node.attr]
        else:
            names = []
        yield from ((node.lineno, name) for name in names if is_private(name))


def test_no_module_touches_the_underscore_names_of_another():
    assert SOURCES
    found = [
        f"{path.relative_to(ROOT)}:{line}: {name}"
        for path in SOURCES
        for line, name in foreign_names(path.read_text("utf-8"))
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("pipeline._solve()", ["_solve"]),
        ("self.problem._only", ["_only"]),
        ("context._used = 1", ["_used"]),
        ("from module import _name as name", ["_name"]),
        ("self._a, cls._b, super()._c, row._replace(), kind.__name__", []),
        ("class A:\n    _size: int\nother._size", []),
        ("self._size = other._size", []),
    ],
)
def test_the_check_tells_foreign_names_from_own(source, names):
    assert [name for _, name in foreign_names(source)] == names
