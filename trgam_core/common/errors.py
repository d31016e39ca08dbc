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
    text = " ".join(str(error).split())
    frames = list(_frames_of_plugins(error))
    if not frames:
        return f"{type(error).__name__}: {text}"
    # The first such file is the plugin's own. Later ones are libraries that it called.
    own_file = frames[0][0]
    last_line = [line for file, line in frames if file == own_file][-1]
    return f"{type(error).__name__}: {text} ({Path(own_file).name}, line {last_line})"


def _frames_of_plugins(error: BaseException) -> Iterator[tuple[str, int]]:
    """The file and the line of each call that the error passed, other than the go-betweens."""
    for frame, line in traceback.walk_tb(error.__traceback__):
        package = frame.f_globals.get("__name__", "").partition(".")[0]
        file = frame.f_code.co_filename
        is_generated = file == "<string>"  # such as a dataclass's `__init__`
        if package not in _GO_BETWEENS and not is_generated:
            yield file, line
