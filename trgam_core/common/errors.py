"""The errors that trgam raises, and the one place that pins a failure on a plugin."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from trgam_core.common.messages import Message, Place

_GO_BETWEENS = ("trgam_core", "contextlib", "importlib", "pluggy", "pydantic")


class TrgamError(Exception):
    """The root of every error that trgam raises."""


class InputError(TrgamError, ValueError):
    """A file, an argument or an option is wrong. The message says which, and what to do."""


class PluginError(TrgamError):
    """A plugin is missing, clashes with another, failed, or gave a wrong answer."""


def message_of(error: BaseException) -> Message:
    """What an error says, with the settings and remedies that it was raised with."""
    if len(error.args) == 1 and isinstance(error.args[0], Message):
        return error.args[0]
    return Message(str(error))


@contextmanager
def located(place: Place | Path | str) -> Iterator[None]:
    """Say where a mistake is, for an error that comes from code that knows of no files."""
    if not isinstance(place, Place):
        place = Place(str(place))
    try:
        yield
    except InputError as error:
        raise InputError(Message(place, message_of(error))) from None


@contextmanager
def blaming(culprit: str) -> Iterator[None]:
    """Turn a plugin's own exception into an error that names the plugin."""
    try:
        yield
    except (TrgamError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        raise PluginError(f"{culprit} failed: {described(error)}") from error


def described(error: BaseException) -> str:
    """An exception on one line, with the place in the plugin's own code, if it passed there."""
    frames = [
        (frame.f_code.co_filename, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__name__", "").split(".")[0] not in _GO_BETWEENS
        and frame.f_code.co_filename != "<string>"  # such as a dataclass's generated `__init__`
    ]
    own = [(file, line) for file, line in frames if file == frames[0][0]]
    place = f" ({Path(own[-1][0]).name}, line {own[-1][1]})" if own else ""
    return f"{type(error).__name__}: {' '.join(str(error).split())}{place}"
