"""The errors for a table that is not read, with what is needed to find a way past them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from trgam_core.common.errors import InputError, message_of


class SheetError(InputError):
    """A mistake in one sheet.

    Attributes:
        sheet: Its name, which `about_sheet` fills in. A text file has none.
    """

    sheet: str | None = None


class DoubtError(SheetError):
    """A refusal to guess, which a setting may settle.

    `projects.readings` tries each of the values, and ranges of the sheet too. It then adds a
    `Remedy` for the first that works to the message.

    Attributes:
        key: The setting that may settle it, or "" if only a `range` could.
        values: The values to try, the likeliest first. For "tasks" and "levels", they are the
            headers or the words that make up one value.
    """

    def __init__(self, message: str, key: str = "", values: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.key = key
        self.values = list(dict.fromkeys(values))


@contextmanager
def about_sheet(sheet: str | None) -> Iterator[None]:
    """Record the sheet in any `InputError`, so that it can be shown beside the message."""
    try:
        yield
    except SheetError as error:
        error.sheet = sheet
        raise
    except InputError as error:
        refusal = SheetError(message_of(error))
        refusal.sheet = sheet
        raise refusal from None
