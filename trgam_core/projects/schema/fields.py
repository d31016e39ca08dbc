"""The kinds of value that the keys of a project file take."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


def as_text(value: Any) -> Any:
    """A header such as 2024 is text, even when it is written without quotes."""
    return str(value) if type(value) is int else value


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _count_or_range(value: Any) -> Any:
    ends = [_whole(end) for end in (value if isinstance(value, list) else [value, value])]
    if len(ends) != 2 or any(type(end) is not int for end in ends) or not 0 <= ends[0] <= ends[1]:
        raise ValueError("it must be a whole number, 0 or more, or [min, max], such as [1, 2]")
    return tuple(ends) if isinstance(value, list) else ends[0]


def as_list(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def lower_case(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(as_text), Field(min_length=1)]
Texts = Annotated[list[Text], BeforeValidator(as_list)]
Whole = Annotated[int, BeforeValidator(_whole)]
Count = Annotated[int | tuple[int, int], BeforeValidator(_count_or_range)]
Share = Annotated[float, Field(ge=0, le=1)]


class Section(BaseModel):
    model_config = ConfigDict(
        strict=True, frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True
    )
