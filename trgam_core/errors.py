"""The errors that trgam raises, and the one place that pins a failure on a plugin."""

from collections.abc import Iterator
from contextlib import contextmanager


class TrgamError(Exception):
    """The root of every error that trgam raises."""


class InputError(TrgamError, ValueError):
    """A file, an argument or an option is wrong. The message says which, and what to do."""


class PluginError(TrgamError):
    """A plugin is missing, clashes with another, failed, or gave a wrong answer."""


@contextmanager
def blaming(culprit: str) -> Iterator[None]:
    """Turn a plugin's own exception into an error that names the plugin."""
    try:
        yield
    except (TrgamError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        raise PluginError(f"{culprit} failed: {type(error).__name__}: {error}") from error
