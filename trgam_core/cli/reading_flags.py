"""The flags that say how to read a bare table."""

from trgam_core.cli.flag_groups import Flags, choice, flag
from trgam_core.cli.values import LEVELS, NAMES


def _blank(text: str) -> str | float:
    if text.lower() in ("unable", "zero"):
        return text.lower()
    try:
        return float(text)
    except ValueError:
        raise ValueError(f"{text!r} is not 'unable', 'zero' or a number.") from None


READING = Flags(
    flag("--tasks", "The headers of the scores. Default: all columns of scores.", type=NAMES),
    flag("--name", "The header of the names. Default: it is found.", metavar="HEADER"),
    flag("--sheet", "The sheet of a workbook. Default: it is found.", metavar="NAME"),
    flag(
        "--orientation",
        "Whether each person has a row, a column, or a row for each of their scores (long).",
        type=choice("rows", "columns", "long"),
    ),
    flag("--score", "The header of the scores in a long table.", metavar="HEADER"),
    flag(
        "--skip", "A row that is not a person. Repeat it for more.", metavar="NAME", multiple=True
    ),
    flag(
        "--better",
        "Which scores are the good ones. Default: lower for times such as 1:02.35 and for ranked "
        "choices, and otherwise higher.",
        type=choice("higher", "lower"),
    ),
    flag("--levels", 'The scores for words, as in "Novice=1,Expert=5".', type=LEVELS),
    flag(
        "--blank",
        "Whether a blank score means that the person cannot do the task, or counts as 0 or as "
        "another number. Default: unable.",
        type=_blank,
        metavar="[unable|zero|N]",
    ),
    flag("--encoding", "The text encoding, such as cp1250. Default: it is found.", metavar="NAME"),
    flag("--separator", 'The character between cells, or "tab".', metavar="CHARACTER"),
    flag("--decimal", "The decimal mark. Default: it is found.", type=choice(".", ",")),
)
