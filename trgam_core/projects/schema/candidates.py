"""The keys of a project file that say how to read its table."""

from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from trgam_core.model.values.shape import Better
from trgam_core.projects.schema.fields import Section, Text, Texts, lower_case
from trgam_core.tables.hints import Blank, DecimalMark, Orientation, Repeats


def _blank(value: Any) -> Any:
    if type(value) not in (int, float) and lower_case(value) not in get_args(Blank):
        raise ValueError('it must be "unable", "zero" or a number')
    return lower_case(value)


def _level(value: Any) -> Any:
    if type(value) not in (int, float) and lower_case(value) != "unable":
        raise ValueError('it must be a number or "unable"')
    return lower_case(value)


class CandidatesSection(Section):
    """`[candidates]`: the table of people and scores."""

    file: Text = Field(
        description="The table: CSV, TSV, xlsx, xls or ods. The path is relative to this file."
    )
    name: Text | None = Field(
        default=None,
        description="The header of the names. By default it is found; where there is none, "
        'people are "1", "2" and so on.',
    )
    sheet: Text | None = Field(
        default=None,
        description="The sheet of a workbook. By default, the one that has the table.",
    )
    better: Annotated[Better | None, BeforeValidator(lower_case)] = Field(
        default=None,
        description='Whether "higher" or "lower" scores are better. By default it is "lower" for '
        'times such as 1:02.35 and for ranked choices, and otherwise "higher".',
    )
    blank: Annotated[Blank | float, BeforeValidator(_blank)] = Field(
        default="unable",
        description='What a blank score means: "unable" to do the task, a score of "zero", or '
        "the number that it counts as.",
    )
    levels: dict[str, Annotated[float | Literal["unable"], BeforeValidator(_level)]] = Field(
        default={},
        description="The scores that words stand for, such as "
        '`{ Novice = 1, Expert = 5, Cannot = "unable" }`.',
    )
    range: Text | None = Field(
        default=None,
        description='The cells of the table, such as "A2:G7", with its headers and with the names '
        "in its first column or row. Nothing outside it is read. By default the table is found.",
    )
    orientation: Annotated[Orientation | None, BeforeValidator(lower_case)] = Field(
        default=None,
        description='How the table is laid out. People are in "rows" or in "columns". A "long" '
        'table has a row for each person and task, and one of "choices" has columns such as "1st '
        "choice\" that name tasks. By default it is found from where the tasks' names stand.",
    )
    score: Text | None = Field(
        default=None,
        description="The header of the scores in a long table, or the sub-column to read under "
        "each header that spans several.",
    )
    repeats: Annotated[Repeats | None, BeforeValidator(lower_case)] = Field(
        default=None,
        description='Which of several results for one person and task counts: the "best", their '
        '"mean" or the "last".',
    )
    skip: Texts = Field(
        default=[], description="The names of rows that are not people, and are to be left out."
    )
    encoding: Text | None = Field(
        default=None,
        description='The encoding of a text file, such as "cp1250". By default it is found.',
    )
    separator: Text | None = Field(
        default=None,
        description='The character between the cells of a text file, or "tab". '
        "By default it is found.",
    )
    decimal: DecimalMark | None = Field(
        default=None,
        description='The decimal mark, "." or ",". Needed only where no cell shows whether '
        "1,234 is about one or about a thousand.",
    )
