"""The kinds of value that the keys of a project file take, as types that pydantic checks."""

from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from trgam_core.common.text import csv_line
from trgam_core.settings.reading import Blank


class Section(BaseModel):
    """Some keys of a project file. An unknown key is refused, and no value is converted."""

    model_config = ConfigDict(
        strict=True, frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True
    )


def lower_case(value: Any) -> Any:
    """A word of a choice, however it was typed."""
    return value.strip().lower() if isinstance(value, str) else value


def _as_text(value: Any) -> Any:
    """A header such as 2024 is text, even when it is written without quotes."""
    return str(value) if type(value) is int else value


def _as_headers(value: Any) -> Any:
    """A list of headers as the one text that a flag would have."""
    if not isinstance(value, list):
        return _as_text(value)
    headers = list(map(_as_text, value))
    if not all(isinstance(header, str) and header for header in headers):
        raise ValueError('it must be a header in quotes, or a list such as ["A", "B"]')
    return csv_line(headers)


def _as_whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _as_strategy(value: Any) -> Any:
    """A strategy's name is short for a table that has only `use`."""
    if isinstance(value, dict):
        return value
    if not isinstance(_as_text(value), str):
        raise ValueError('it must be a name in quotes, or a table such as { use = "name" }')
    return {"use": value}


def _count_or_range(value: Any) -> Any:
    """A count as a number, or a range as a tuple."""
    is_range = isinstance(value, list)
    ends = [_as_whole(end) for end in (value if is_range else [value, value])]
    is_pair = len(ends) == 2 and all(type(end) is int for end in ends)
    if not is_pair or not 0 <= ends[0] <= ends[1]:
        raise ValueError("it must be a whole number, 0 or more, or [min, max], such as [1, 2]")
    return tuple(ends) if is_range else ends[0]


def _blank_score(value: Any) -> Any:
    if type(value) not in (int, float) and lower_case(value) not in get_args(Blank):
        raise ValueError('it must be "unable", "zero" or a number')
    return lower_case(value)


def _level_score(value: Any) -> Any:
    if type(value) not in (int, float) and lower_case(value) != "unable":
        raise ValueError('it must be a number or "unable"')
    return lower_case(value)


def _some_factor(factors: dict[str, float]) -> dict[str, float]:
    if not any(factors.values()):
        raise ValueError("every factor is 0")
    return factors


Text = Annotated[str, BeforeValidator(_as_text), Field(min_length=1)]
Texts = Annotated[list[Text], BeforeValidator(_as_list)]
Headers = Annotated[str, BeforeValidator(_as_headers), Field(min_length=1)]
Number = Annotated[float, Field(ge=0)]
Whole = Annotated[int, Field(ge=0), BeforeValidator(_as_whole)]
Positive = Annotated[int, Field(ge=1), BeforeValidator(_as_whole)]
Count = Annotated[int | tuple[int, int], BeforeValidator(_count_or_range)]
Share = Annotated[float, Field(ge=0, le=1)]
BlankScore = Annotated[Blank | float, BeforeValidator(_blank_score)]
Levels = dict[str, Annotated[float | Literal["unable"], BeforeValidator(_level_score)]]
GoalName = Annotated[Text, BeforeValidator(lower_case)]
Factors = Annotated[dict[str, float], Field(min_length=1), AfterValidator(_some_factor)]


class StrategyTable(Section):
    """A strategy's name, and its options as further keys."""

    model_config = ConfigDict(extra="allow")

    use: Text


Strategy = Annotated[StrategyTable, BeforeValidator(_as_strategy)]
Strategies = Annotated[list[Strategy], BeforeValidator(_as_list)]
