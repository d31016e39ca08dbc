"""Pydantic's findings about keys and options, in plain words."""

from collections.abc import Iterable
from contextlib import suppress

from pydantic import TypeAdapter, ValidationError

from trgam_core.common.wording import did_you_mean

# Pydantic looks for its own plugins when it builds its first validator, and raises if any installed
# package has damaged entry points. It looks only once, so this validator takes the failure.
with suppress(Exception):
    TypeAdapter(int)


def describe(error: ValidationError, known: Iterable[str]) -> str:
    """One sentence about the first mistake. A misspelt key comes first, as it explains the rest."""
    finding = min(error.errors(), key=lambda finding: finding["type"] != "extra_forbidden")
    reason = finding["msg"].removeprefix("Value error, ").rstrip(".")
    if not finding["loc"]:
        return f"{reason}."
    key = str(finding["loc"][0])
    if finding["type"] == "extra_forbidden":
        return unknown_option(key, known)
    if finding["type"] == "missing":
        return f"The option {key!r} is missing."
    return f"The option {key!r} cannot be {finding['input']!r}: {reason[:1].lower()}{reason[1:]}."


def unknown_option(key: str, known: Iterable[str]) -> str:
    return f"There is no option {key!r}. {did_you_mean(key, known)}"
