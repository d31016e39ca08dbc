"""Settings that what a sheet's columns hold suggests. Each is tried before it is offered.

>>> rows = [["Who", "Paper", "Bid"], ["Ana", "11", "yes"], ["Ana", "12", "no"]]
>>> rows += [["Bo", "11", "no"], ["Bo", "12", "no"]]
>>> as_long(top_frame(Grid.from_rows("t.csv", rows, {})), Hints())
{'name': 'Who', 'task_column': 'Paper', 'score': 'Bid', 'levels': {'yes': '?', 'no': '?'}}
"""

from collections.abc import Iterator

import numpy as np

from trgam_core.common.text import csv_line
from trgam_core.projects.reading_settings import Settings, to_fill_in
from trgam_core.tables.cells.grid import Grid
from trgam_core.tables.cells.kinds import BLANK, NUMBER, TEXT, has
from trgam_core.tables.cells.worded import with_worded_scores
from trgam_core.tables.hints import Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.choice_columns import by_content
from trgam_core.tables.layout.contents import SAMPLED_ROWS, Content
from trgam_core.tables.layout.frame import Frame
from trgam_core.tables.layout.headers import top_frame
from trgam_core.tables.layout.names import roster
from trgam_core.tables.layout.parts import sub_headers, with_letters_as_header

_MOST_LONG_COLUMNS = 15
_MOST_LEVELS = 30  # different words; more are free text
_SHARE_OF_DIFFERENT_PAIRS = 0.95  # of a person and a task, as a few may be entered twice


def layouts(grid: Grid, hints: Hints) -> Iterator[Settings]:
    """The other layouts that a sheet could have, unless the user has said which it has."""
    if hints.choices or hints.task_column or hints.range or hints.orientation == "columns":
        return
    frame = top_frame(grid)
    rows = np.append(frame.header, frame.rows)
    top = with_worded_scores(grid.gather(rows[:, None], np.arange(grid.width)))
    frame = Frame(top, 0, top.height)
    first: Settings = {}
    if hints.no_header or lacks_header(frame):
        headed = with_letters_as_header(top)
        frame = Frame(headed, 0, headed.height)
        first = {"no_header": True}

    if (long := as_long(frame, hints)) and not sub_headers(grid):
        yield {**first, **long}
    elif choices := by_content(frame):
        yield {**first, "choices": choices.setting}
    elif first:
        yield first
    elif numbered := numbered_choices(frame):
        yield {"choices": numbered}


def lacks_header(frame: Frame) -> bool:
    """Whether the header is a row like those beneath it, with numbers or words as they have."""
    grid = frame.grid
    labels = frame.labels
    if not len(frame.rows) or any(map(says.heads_people, labels.values())):
        return False
    columns = list(labels)
    own = grid.kinds[frame.header, columns]
    if own[0] == BLANK:
        return False
    is_numeric = frame.number_counts[columns] > frame.text_counts[columns]
    if is_numeric.any():
        return bool(has(own, NUMBER)[is_numeric].any() and not (own[is_numeric] == TEXT).any())
    recurring = [column for column in columns if labels[column] in frame.samples[column].texts]
    return 2 * len(recurring) >= len(columns)


def as_long(frame: Frame, hints: Hints) -> Settings:
    """The columns that would make it a long table, if people and tasks both recur; else none."""
    labels, samples = frame.labels, frame.samples
    if not 3 <= len(labels) <= _MOST_LONG_COLUMNS or frame.is_mostly_numbers:
        return {}
    recurring = [
        column
        for column in labels
        if samples[column].recurs and samples[column].content != Content.DATES
    ]
    recurring = [column for column in recurring if not _has_grades(frame, column)]
    people = [column for column in recurring if _could_be_people(frame, column)]
    if not people:
        return {}

    def likeness_to_names(column: int) -> tuple[bool, bool]:
        return says.heads_people(labels[column]), column in samples.with_text

    def likeness_to_scores(column: int) -> tuple[bool, bool, int]:
        return says.heads_scores(labels[column]), column not in samples.with_text, column

    person = max(people, key=likeness_to_names)
    head_count = len(samples[person].counts)
    varying = [column for column in labels if _count_pairs(frame, person, column) > head_count]
    tasks = [column for column in varying if column in recurring]
    tasks = [column for column in tasks if _could_be_tasks(frame, person, column, len(varying))]
    if not tasks:
        return {}
    task = tasks[0]
    scores = [column for column in varying if column != task and _could_be_scores(frame, column)]
    if not scores:
        return {}
    score = max(scores, key=likeness_to_scores)

    settings: dict[str, object] = {
        "name": csv_line([frame.reference(person)]),
        "task_column": frame.reference(task),
        "score": frame.reference(score),
    }
    if score in samples.with_text:
        settings["levels"] = {**hints.levels, **to_fill_in(_words_in(frame, [score]))}
    return settings


def numbered_choices(frame: Frame) -> str:
    """The setting `choices` for columns such as "Voeu 1" that hold the numbers of tasks, or ""."""
    columns = [column for column, label in frame.labels.items() if says.speaks_of_choices(label)]
    columns = [column for column in columns if frame.number_counts[column]]
    if len(columns) < 2 or not frame.samples.seldom_repeat(columns):
        return ""
    numbers = {key for column in columns for key in frame.samples[column].counts}
    # With no more numbers than columns, they may as well be ranks.
    are_tasks = all(map(str.isdecimal, numbers)) and len(numbers) > len(columns)
    return csv_line(map(frame.reference, columns)) if are_tasks else ""


def likely_tasks(grid: Grid, headers: list[str]) -> list[str]:
    """The headers less those over IDs and dates."""
    frame = top_frame(grid)
    others = []
    for column, label in frame.labels.items():
        if frame.samples[column].content in (Content.IDS, Content.DATES, Content.PHONES):
            others.append(label)
    return [header for header in headers if header not in others]


def likely_levels(grid: Grid) -> list[str]:
    """The words that may be scores: those that several columns share, if they are no names.

    Failing that, they are those of one column whose header or words speak of grades.
    """
    frame = top_frame(grid)
    samples = frame.samples
    names = roster(frame)
    of_people = [] if names is None else [names, *samples.naming(names)]
    choices = by_content(frame)
    others = [*of_people, *(choices.ranks if choices else ())]

    alone = []
    for column in samples.worded:
        has_levels = any(map(says.names_level, samples[column].counts))
        if column not in others and (has_levels or says.heads_scores(frame.labels[column])):
            alone.append([column])
    for columns in [*samples.word_sets(without=others), *alone]:
        words = _words_in(frame, columns)
        if len(words) <= _MOST_LEVELS:
            return words
    return []


def _words_in(frame: Frame, columns: list[int]) -> list[str]:
    """The different words of these columns, row by row, less any repeated header."""
    grid = frame.grid
    headers = {frame.labels[column] for column in columns}
    words: dict[str, None] = {}
    for row in frame.rows[:SAMPLED_ROWS].tolist():
        worded = [column for column in columns if grid.kinds[row, column] == TEXT]
        words |= dict.fromkeys(grid.texts(row, np.array(worded, np.intp)))
    return [word for word in words if word not in headers]


def _has_grades(frame: Frame, column: int) -> bool:
    """Whether half of a column's different words are such as "Good" or "Yes"."""
    words = set(frame.samples[column].texts) - {""}
    return 0 < len(words) <= _MOST_LEVELS and 2 * sum(map(says.is_grade, words)) >= len(words)


def _count_pairs(frame: Frame, person: int, column: int) -> int:
    """How many different pairs of a name and a value the rows have."""
    pairs = zip(frame.samples[person].keys, frame.samples[column].keys, strict=True)
    return len({(name, value) for name, value in pairs if name and value})


def _could_be_people(frame: Frame, column: int) -> bool:
    """Words could be, and so could IDs, unless another column has a name for each row."""
    label, samples = frame.labels[column], frame.samples
    if says.heads_people(label):
        return True
    names = roster(frame)
    if says.heads_groups(label) or (names is not None and samples[names].tells_rows_apart):
        return False
    return column in samples.with_text or samples[column].content == Content.IDS


def _could_be_tasks(frame: Frame, person: int, column: int, varying: int) -> bool:
    """Whether nobody has a value twice. `varying` columns differ within a person's rows."""
    sample = frame.samples[column]
    if _count_pairs(frame, person, column) < _SHARE_OF_DIFFERENT_PAIRS * len(sample.keys):
        return False
    if column in frame.samples.with_text:
        return True
    label = frame.labels[column]
    is_headed = sample.content == Content.IDS or says.may_head_tasks(label)
    return all(map(str.isdecimal, sample.counts)) and (is_headed or varying == 2)


def _could_be_scores(frame: Frame, column: int) -> bool:
    sample = frame.samples[column]
    if column in frame.samples.worded:
        return len(sample.counts) <= _MOST_LEVELS and sample.recurs
    return sample.content == Content.NUMBERS
