"""The keys of a project file. The reference page is made from their descriptions."""

from typing import Annotated, Any, Self, cast

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, model_validator

from trgam_core.common.wording import counted
from trgam_core.model.values.shape import Goal
from trgam_core.projects.schema.candidates import CandidatesSection
from trgam_core.projects.schema.fields import (
    Count,
    Section,
    Share,
    Text,
    Texts,
    Whole,
    as_list,
    as_text,
    lower_case,
)

FORMAT = 1


def _some_factor(skills: dict[str, float] | None) -> dict[str, float] | None:
    if skills and not any(skills.values()):
        raise ValueError("every factor is 0")
    return skills


def _as_table(value: Any) -> Any:
    if not isinstance(as_text(value), str | dict):
        raise ValueError('it must be a name in quotes, or a table such as { use = "name" }')
    return value if isinstance(value, dict) else {"use": value}


class TeamSection(Section):
    """`[team]`: the members' roles, the size of a team, and how many teams there are."""

    lead_share: Share | list[Share] = Field(
        default=0.7,
        description="The share of a helping member's energy that goes to each task that they "
        "lead. A list such as `[0.8, 0.6]` has the share for helping with one task, with two, "
        "and so on.",
    )
    helps: Count = Field(
        default=1, description="How many tasks each member helps with: a count or `[min, max]`."
    )
    leads_each: Count = Field(
        default=1,
        description="How many tasks each member leads: a count or `[min, max]`. It may be 0.",
    )
    size: Count | None = Field(
        default=None,
        description="How many members a team has: a count or `[min, max]`. By default, any number.",
    )
    everyone: bool = Field(default=False, description="Whether every candidate must be placed.")
    count: Whole | None = Field(
        default=None,
        ge=1,
        description="How many teams to form. By default, one for each name, or 1.",
    )
    names: Texts | None = Field(
        default=None,
        min_length=1,
        description='The names of the teams. By default "1", "2" and so on.',
    )
    goal: Annotated[Goal, BeforeValidator(lower_case)] = Field(
        default="total",
        description='With several teams, "total" makes the sum of their values as high as '
        'possible, and "weakest" the lowest of them.',
    )

    @model_validator(mode="after")
    def _has_a_name_for_each(self) -> Self:
        if self.names and self.count not in (None, len(self.names)):
            names = counted(len(self.names), "team")
            raise ValueError(f"count is {self.count}, but names lists {names}. Remove count")
        return self


class TaskSection(Section):
    """`[[task]]`: one for each task."""

    name: Text = Field(
        description="The task's name, and the header of its scores unless `skills` is given."
    )
    weight: float = Field(
        default=1, ge=0, description="The task's importance. Only the ratios of weights matter."
    )
    leads: Count = Field(
        default=1,
        description="How many members lead the task: a count or `[min, max]`, which may include 0.",
    )
    helpers: Count = Field(
        default=1, description="How many members help with the task: a count or `[min, max]`."
    )
    lead_helps: Count | None = Field(
        default=None, description="Overrides `helps` for the leads of this task."
    )
    optional: bool = Field(
        default=False,
        description="Whether the task may have nobody. If it has anybody, its counts hold.",
    )
    teams: Texts | None = Field(
        default=None, description="The names of the teams that have this task. By default, all."
    )
    skills: Annotated[dict[str, float] | None, AfterValidator(_some_factor)] = Field(
        default=None,
        min_length=1,
        description="Makes the score a weighted sum of columns, such as `{ UX = 1, Code = 2 }`. "
        "A negative factor turns a time or a rank into a score.",
    )


class RuleSection(Section):
    """`[[rule]]`: one for each rule. Its other keys are the rule's options.

    If a rule has an option of its own called `within`, `only` or `off`, the key goes to it.
    """

    model_config = ConfigDict(extra="allow")

    use: Text = Field(description="The name of an installed rule. `trgam plugins` lists them.")
    label: Text | None = Field(
        default=None, description="The rule's name in messages. By default, `use` and its options."
    )
    # These take any value here, since they may be meant for a rule's own option.
    within: Any = Field(
        default=None,
        description='Where the rule holds: in each "team"; in each "task" of each team, among its '
        'leads and helpers; or over "all" who are placed. By default "team", but "all" for '
        "`require` and `exclude`.",
    )
    only: Any = Field(
        default=None,
        description='The teams in which it holds or, with `within = "task"`, the tasks. '
        "By default, all.",
    )
    off: Any = Field(
        default=None,
        description="With `true`, the rule stays in the file but is not applied. A note says so.",
    )


class WishSection(RuleSection):
    """`[[wish]]`: a rule that may be broken, at one of two prices in units of the team's value.

    Its other keys are the rule's options. If the rule has an option of its own with the name of a
    price, the key goes to that option, and the wish takes the other price.
    """

    penalty: Any = Field(
        default=None, description="Is paid once in each team or task where the rule is broken."
    )
    penalty_per_unit: Any = Field(
        default=None,
        description="Is paid for each unit by which the rule is missed, such as each person too "
        "few or too many for `quota`.",
    )


class StrategyTable(Section):
    """A strategy's name, and its options as further keys."""

    model_config = ConfigDict(extra="allow")

    use: Text


Strategy = Annotated[StrategyTable, BeforeValidator(_as_table)]
Strategies = Annotated[list[Strategy], BeforeValidator(as_list)]


class PipelineSection(Section):
    """`[pipeline]`: how to solve.

    Give each strategy by its name, or as a table of `use` and its options, as in
    `search = { use = "enumeration", prune = false }`. `trgam plugins` lists the options. A flag
    such as `--search` replaces the file's choice, options included.
    """

    search: Strategy = Field(
        default=cast(Strategy, "milp"),
        validate_default=True,
        description="The search that finds the team.",
    )
    solver: Strategy | None = Field(
        default=None,
        description='The assignment solver, for a search that needs one. By default "hungarian".',
    )
    refiners: Strategies = Field(
        default=[], description="The refiners that shrink the pool first, in this order."
    )
    cases: Strategies | None = Field(
        default=None,
        description="The cases that standardize helper problems, for a search that needs that, in "
        "the order in which they are tried. By default, all that are installed.",
    )
    time_limit: float | None = Field(
        default=None, ge=0, description="Seconds after which the best team so far is given."
    )
    seed: Whole | None = Field(
        default=None, ge=0, description="Sets the random choices of a search that makes any."
    )


class ProjectFile(Section):
    """The whole file."""

    format: Whole = Field(
        default=FORMAT,
        ge=1,
        description="The version of this file format. A later one than trgam knows is refused.",
    )
    candidates: CandidatesSection = Field(description="The table of people and scores.")
    team: TeamSection = Field(default_factory=TeamSection, description="The shape of the teams.")
    task: list[TaskSection] = Field(min_length=1, description="The tasks.")
    rule: list[RuleSection] = Field(default=[], description="The rules that the team must keep.")
    wish: list[WishSection] = Field(
        default=[], description="The rules that the team may break, at a price."
    )
    pipeline: PipelineSection = Field(default_factory=PipelineSection, description="How to solve.")


SECTIONS: dict[str, type[Section]] = {
    "candidates": CandidatesSection,
    "team": TeamSection,
    "task": TaskSection,
    "rule": RuleSection,
    "wish": WishSection,
    "pipeline": PipelineSection,
}
