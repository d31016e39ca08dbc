"""The name `Constraint` as plugin authors import it."""

from typing import TYPE_CHECKING, TypeAlias

from trgam_core.model.rules import expressions

# Python's `sum` gives a plain 0 for no expressions, so to a type checker `sum(...) <= 1` may be a
# plain truth value. A rule may yield one, and the annotation `Iterator[Constraint]` must allow it.
if TYPE_CHECKING:
    Constraint: TypeAlias = expressions.Constraint | bool
else:
    Constraint = expressions.Constraint
