"""Messages for someone who has neither flags nor a project file before them."""

import re
import tempfile

from trgam_core.common.errors import TrgamError, message_of
from trgam_core.common.messages import Part, Voice

_VALUE = r"""(?:"[^"]*"|'[^']*'|[\w:/-]+(?:[.,][\w:/-]+)*)"""
_PRIVATE_FOLDER = re.escape(tempfile.gettempdir()) + r"\S*?[/\\]trgam-\w+[/\\]file-\w+[/\\]"
_PLACE_IN_FILE = re.compile(
    r"^.*?\.toml(?:\.txt)?(?:, \[\[?\w+\]\]?(?: number \d+| file)?)?: (?:Rule '[\w-]+': )?(.)"
)
_REWORDINGS = {
    _PRIVATE_FOLDER: "",
    r"take them out of the table, or let `blank` say": "or in the step Table leave them out or say",
    r" To settle it, .*": "",
    r" To choose the tasks, add `tasks`\.": "",
    r"put \w+ = .*? under \[candidates\]": "say so in the step Table",
    rf"add(?: --\w+ {_VALUE})+": "say so in the step Table",
    r"^If (it|one of them) may bend, make it a wish: .*": "",
    r'add within = "task"': "let the rule hold in each task",
    r"`min`": "“At least”",
    r"`max`": "“At most”",
    r"`([^`]+)`": r"“\1”",
}


def said(message: str) -> str:
    for pattern, words in _REWORDINGS.items():
        message = re.sub(pattern, words, message)
    return _PLACE_IN_FILE.sub(lambda found: found[1].upper(), message)


class PageVoice(Voice):
    """Words messages for the page."""

    def say(self, part: Part) -> str:
        return said(Voice().say(part))


def field_at_fault(error: Exception) -> str | None:
    """The name of the field in a rule's form that an error is about, if it is about one."""
    setting = message_of(error).about
    return f"option.{setting.key}" if setting else None


def failure_text(error: Exception) -> str:
    if isinstance(error, TrgamError):
        return said(str(error))
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or use a smaller table."
    if isinstance(error, OSError):
        return f"A file could not be used: {error.strerror or error}."
    return f"trgam itself failed, which is a bug: {type(error).__name__}: {error}"
