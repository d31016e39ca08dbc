"""The flags that say how to read a bare table."""

from trgam_core.cli.flags.groups import Flags, choice, flag
from trgam_core.cli.flags.values import NAMES, Listed


def _blank(text: str) -> str | float:
    if text.lower() in ("unable", "zero"):
        return text.lower()
    try:
        return float(text)
    except ValueError:
        raise ValueError(f"{text!r} is not 'unable', 'zero' or a number.") from None


def _level(text: str) -> tuple[str, float | str]:
    word, score = map(str.strip, text.rsplit("=", 1))
    return word, "unable" if score.lower() == "unable" else float(score)


def _levels(pairs: list[tuple[str, float | str]]) -> dict[str, float | str]:
    if len(levels := dict(pairs)) < len(pairs):
        raise ValueError
    return levels


_LEVELS = Listed(
    "WORD=N", _level, 'a number or "unable" for each word once, as in "Novice=1,Expert=5"', _levels
)

READING = Flags(
    flag("--tasks", "The headers of the scores. Default: all columns of scores.", type=NAMES),
    flag("--name", "The header of the names. Default: it is found.", metavar="HEADER"),
    flag("--sheet", "The sheet of a workbook. Default: it is found.", metavar="NAME"),
    flag(
        "--range",
        "The cells of the table, with its headers and with the names in its first column or row. "
        "Default: it is found.",
        metavar="A2:G7",
    ),
    flag(
        "--orientation",
        "Whether each person has a row, a column, a row for each of their scores (long), or "
        'columns such as "1st choice" that name tasks (choices).',
        type=choice("rows", "columns", "long", "choices"),
    ),
    flag(
        "--score",
        "The header of the scores in a long table, or the sub-column to read under each header "
        "that spans several.",
        metavar="HEADER",
    ),
    flag(
        "--repeats",
        "Which of several results for one person and task counts.",
        type=choice("best", "mean", "last"),
    ),
    flag(
        "--skip", "A row that is not a person. Repeat it for more.", metavar="NAME", multiple=True
    ),
    flag(
        "--better",
        "Which scores are the good ones. Default: lower for times such as 1:02.35 and for ranked "
        "choices, and otherwise higher.",
        type=choice("higher", "lower"),
    ),
    flag(
        "--levels", 'The scores for words, as in "Novice=1,Expert=5,Cannot=unable".', type=_LEVELS
    ),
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
