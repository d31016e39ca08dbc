"""The interface for an organization's demands on a team."""

import inspect
from collections.abc import Iterable, Sequence
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from trgam_core.common.errors import InputError, PluginError, blaming
from trgam_core.common.naming import Named
from trgam_core.common.validation import describe
from trgam_core.model.rules.expressions import Constraint
from trgam_core.model.rules.terms import TeamTerms
from trgam_core.model.values.columns import cell_text
from trgam_core.model.values.team import Member


class Rule(Named, BaseModel):
    """A demand on the team, which holds under every search.

    Declare its options as typed fields, and define `constraints`, `allows` or both. It is a
    frozen pydantic model, so `Field(...)` and validators work. `str(rule)` is its name in messages.

    Attributes:
        name: What a project file's `use` says. By default `MinScore` is `min-score`. For another,
            write `name = "..."` in the class, with no annotation.
        label: An option that every rule has: its name in messages.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )

    label: str | None = Field(default=None, description="The rule's name in messages.")

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if "ClassVar" not in str(inspect.get_annotations(cls).get("name", "ClassVar")):
            raise PluginError(f'In {cls.__name__}, write `name = "..."` with no annotation.')
        # Left alone, such a slip would drop a part of the rule in silence.
        for slip, meant in (("allow", "allows"), ("constraint", "constraints")):
            if callable(vars(cls).get(slip)) and meant not in vars(cls):
                raise PluginError(f"{cls.__name__} defines `{slip}`. Did you mean `{meant}`?")

    def __init__(self, /, **options: Any) -> None:
        kind = type(self)
        if kind.constraints is Rule.constraints and kind.allows is Rule.allows:
            raise PluginError(f"The rule {self.name!r} must define `constraints` or `allows`.")
        with blaming(f"The rule {self.name!r}"):
            try:
                super().__init__(**options)
            except ValidationError as error:
                raise InputError(
                    f"Rule {self.name!r}: {describe(error, kind.model_fields)}"
                ) from None

    def __str__(self) -> str:
        given = [(key, value) for key, value in self if key in self.model_fields_set]
        options = ", ".join(f"{key} = {_shown(value)}" for key, value in given if value is not None)
        return self.label or (f"{self.name} ({options})" if options else self.name)

    def constraints(self, team: TeamTerms) -> Iterable[Constraint]:
        """Yield the linear constraints that the team must meet. Prefer this: searches use it."""
        return ()

    def allows(self, members: Sequence[Member]) -> bool:
        """Test a finished team, for a demand that cannot be linear.

        An exact search can only try teams from the best down until one passes, so a test that
        rejects a great many good teams is slow.
        """
        return True


def _shown(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_shown, value))}]"
    return cell_text(value)
