"""Mistakes in the options of a rule or a strategy, as messages that carry those options.

A plugin has no access to `Message`, so its author marks an option in a text with backticks. That
markup becomes data here, where the text enters the core:

    >>> message = with_options("Give `min`, or run `trgam plugins`.", ["min", "max"])
    >>> message.parts
    ('Give ', Setting(key='min', section='rule'), ', or run `trgam plugins`.')
"""

import re
from collections.abc import Iterable
from contextlib import suppress

from pydantic import TypeAdapter, ValidationError

from trgam_core.common.messages import Message, Part, Setting
from trgam_core.common.wording import did_you_mean

# Pydantic looks for its own plugins when it builds its first validator, and raises if any installed
# package has damaged entry points. It looks only once, so this validator takes the failure.
with suppress(Exception):
    TypeAdapter(int)


def describe(error: ValidationError, known: Iterable[str], section: str = "rule") -> Message:
    """One sentence about the first mistake. A misspelt key comes first, as it explains the rest.

    Args:
        error: What pydantic found.
        known: The keys of all the options.
        section: The kind of plugin that has them, such as "rule" or "search".
    """
    findings = error.errors()
    for finding in findings:
        if finding["type"] == "extra_forbidden":
            return Message(unknown_option(str(finding["loc"][0]), known))

    finding = findings[0]
    reason = finding["msg"].removeprefix("Value error, ").rstrip(".")
    if not finding["loc"]:  # a check of several options together
        return with_options(f"{reason}.", known, section)

    option = Setting(str(finding["loc"][0]), section)
    if finding["type"] == "missing":
        return Message("The option ", option, " is missing.")
    clause = with_options(reason[:1].lower() + reason[1:], known, section)
    return Message("The option ", option, f" cannot be {finding['input']!r}: ", clause, ".")


def unknown_option(key: str, known: Iterable[str]) -> str:
    """Two sentences: that there is no such option, and which one may be meant."""
    return f"There is no option {key!r}. {did_you_mean(key, known)}"


def with_options(text: str, known: Iterable[str], section: str = "rule") -> Message:
    """A plugin's text, with a `Setting` for each of the `known` keys that stands in backticks."""
    keys = set(known)
    parts: list[Part] = []
    start = 0
    for span in re.finditer(r"`([^`]+)`", text):
        if span[1] in keys:
            parts += [text[start : span.start()], Setting(span[1], section)]
            start = span.end()
    return Message(*parts, text[start:])
