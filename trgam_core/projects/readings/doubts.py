"""Signs that a table which did read is not meant that way. Each is a note that names a setting."""

import re
from collections.abc import Iterable, Iterator
from itertools import compress
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Mask
from trgam_core.common.messages import Message, Remedy
from trgam_core.common.wording import listed, nearest
from trgam_core.projects.reading_settings import Settings, to_fill_in
from trgam_core.tables.cells.grid import quote
from trgam_core.tables.cells.kinds import MONEY, NUMBER, TEXT, has
from trgam_core.tables.hints import TASKS, Hints
from trgam_core.tables.layout import vocabulary as says
from trgam_core.tables.layout.legends import lone_scores
from trgam_core.tables.layout.table import Table

_SAMPLE = 1_000  # rows that are enough to raise a doubt
_MOST_LEVELS = 12
_MOST_RARE = 50  # choices that are compared with all the others
_LESS_IS_MORE = re.compile(
    r"\b(times?|seconds|secs?|minutes|mins|duration|pace|rank(s|ed|ings?)?|place|placing"
    r"|costs?|prices?|errors|penalty|penalties)\b(?! (manag|control|keep|plan|account|estim))"
    r"|[(\[] ?(s|ms|min|h|[$€£]) ?[)\]]| s$"
)
_OF_THE_BODY = re.compile(
    r"^(height|weight|born|(birth|shirt|shoe) \w+)( \w{1,6})?$| (cm|kg|lbs?)$"
)
_DEMANDS = frozenset({"needed", "required", "demand", "capacity"})


class Doubt(NamedTuple):
    """A note, and the settings that it offers."""

    note: str
    settings: Settings


def doubts(table: Table, hints: Hints) -> Iterator[Doubt]:
    """The doubts that the user's own settings have not settled."""
    if hints.better is None:
        yield from _direction(table, hints)
    if table.frame.wanted is None:
        yield from _scales(table, hints)
        yield from _set_aside(table, hints)
        yield from _words(table, hints)
        yield from _ragged(table, hints)
    yield from _odd_rows(table, hints)
    yield from _blank_tasks(table)
    yield from _unheaded_scores(table)
    if table.orientation == "choices":
        yield from _other_choices(table)
        yield from _misspelt_choices(table)


def _offer(doubt: str, hints: Hints, **settings: object) -> Doubt:
    return Doubt(Message(f"{doubt}, ", Remedy(settings), "."), settings)


def _direction(table: Table, hints: Hints) -> Iterator[Doubt]:
    if table.lower_is_better(hints):
        if table.timed.any() and not table.timed.all():
            timed = listed(compress(table.tasks, table.timed))
            doubt = f"The scores for {timed} are times, so all scores were read as seconds"
            yield _offer(
                f"{doubt}, and lower ones as better. If higher is better", hints, better="higher"
            )
        return
    grid, scores = table.grid, table.scores[:_SAMPLE]
    titles = (text for row in range(table.frame.header)[-3:] for text in grid.texts(row, slice(9)))
    labels = [*table.tasks, table.measure, hints.score or "", *titles]
    if speaking := [t for t in labels if _LESS_IS_MORE.search(t.lower().replace("_", " "))]:
        sign = f"{quote(speaking[0])} speaks of a time, a rank or a cost"
    elif _are_rankings(scores):
        sign = "each person's scores run 1, 2, 3 and so on, as ranks do"
    else:
        return
    doubt = f"Higher was taken as better, but {sign}. If lower is better"
    yield _offer(doubt, hints, better="lower")


def _are_rankings(lines: Floats) -> bool:
    """Whether nearly every line has each number from 1 to its length once."""
    ordered = np.sort(lines, axis=1)
    counted = (np.isnan(ordered) | (ordered == np.arange(1, lines.shape[1] + 1))).all(axis=1)
    return bool(len(lines) > 1 and counted.mean() >= 0.8 and (ordered > 1).sum() > 2)


def _scales(table: Table, hints: Hints) -> Iterator[Doubt]:
    scores = abs(table.scores[:_SAMPLE])
    facts = np.array([bool(_OF_THE_BODY.search(" ".join(says.words(t)))) for t in table.tasks])
    odd = facts.copy()
    if table.timed.any():  # a mile takes longer than a sprint, so only plain numbers stand out
        longest = np.fmax.reduce(scores[:, table.timed], None)
        odd |= ~table.timed & (np.fmin.reduce(scores) > 5 * longest)
    else:
        odd[~facts] = _stand_out(scores[:, ~facts])
    if odd.any() and not odd.all():
        doubt = f"{listed(compress(table.tasks, odd))} may not be on the scale of the other tasks"
        yield _offer_tasks(f"{doubt}. To read only the others", hints, compress(table.tasks, ~odd))


def _set_aside(table: Table, hints: Hints) -> Iterator[Doubt]:
    """Columns that were not read as tasks only because their numbers are so large."""
    rows, top = table.rows[:_SAMPLE], np.fmax.reduce(table.scores[:_SAMPLE], None)
    known = (says.heads_ids, says.heads_attribute, says.heads_groups, says.is_summary)
    large = [
        label
        for column, label in table.labels.items()
        if column not in table.name_columns + table.score_columns
        and (table.grid.values[rows, column] > 5 * top).any()
        and not has(table.grid.kinds[rows, column], MONEY).any()
        and not any(test(label) for test in known)
    ]
    if large:
        why = "tasks, as their" if large[1:] else "a task, as its"
        doubt = f"Not read as {why} numbers are on another scale: {listed(large)}"
        yield _offer_tasks(f"{doubt}. To name the tasks yourself", hints, table.tasks)


def _offer_tasks(doubt: str, hints: Hints, headers: Iterable[str]) -> Doubt:
    tasks = list(headers)
    return (
        Doubt(Message(f"{doubt}, add ", TASKS, "."), {})
        if tasks[20:]
        else _offer(doubt, hints, tasks=tasks)
    )


def _stand_out(scores: Floats) -> Mask:
    """The columns that lie wholly above or below the usual one, or reach far beyond it."""
    tops = np.fmax.reduce(scores, initial=0)
    if not tops.any():
        return np.zeros(len(tops), bool)
    bottoms = np.fmin.reduce(scores, initial=np.inf)
    usual = np.flatnonzero(tops == np.quantile(tops[tops > 0], 0.5, method="lower"))[0]
    above = (bottoms > 1.5 * tops[usual]) & (tops > 0)
    below = (tops < bottoms[usual]) & (3 * tops < tops[usual]) & (tops > 1)
    return np.asarray(above | below | (tops > 5 * tops[usual]))


def _words(table: Table, hints: Hints) -> Iterator[Doubt]:
    """Columns that share a few words may well be scores."""
    rows, held = table.rows[:_SAMPLE], {}
    for column in table.labels.keys() - {*table.name_columns, *table.score_columns}:
        words = dict.fromkeys(
            table.grid.texts(rows[table.grid.kinds[rows, column] == TEXT], column)
        )
        if 0 < len(words) <= _MOST_LEVELS:
            held[column] = words
    levelled = bool(hints.levels)  # then even one column between the tasks is suspect
    found = [
        column
        for column in sorted(held)
        if any(held[column].keys() & held[other] for other in held if other != column)
        or (levelled and column > table.score_columns[0] and len(held[column]) < 3)
    ]
    if found:
        unknown = to_fill_in(word for column in found for word in held[column])
        doubt = f"The words under {listed(table.labels[c] for c in found)} were not read as scores"
        yield _offer(f"{doubt}. To give each its score", hints, levels={**hints.levels, **unknown})


def _ragged(table: Table, hints: Hints) -> Iterator[Doubt]:
    """Tasks beyond an empty column, which stop short of the people, may be another list."""
    gaps = np.flatnonzero(np.diff(list(table.frame.labels)) > 1)
    if len(gaps) and not hints.range:
        beyond = np.greater(table.score_columns, list(table.frame.labels)[gaps[-1]])
        if beyond.any() and not beyond.all() and np.isnan(table.scores[-1, beyond]).all():
            doubt = f"{listed(compress(table.tasks, beyond))} may belong to a list beside the table"
            others = list(compress(table.tasks, ~beyond))
            yield _offer(f"{doubt}. To read only the other tasks", hints, tasks=others)


def _odd_rows(table: Table, hints: Hints) -> Iterator[Doubt]:
    """Rows at the table's ends that are unlike the people, as totals and legends are."""
    if not table.names or table.orientation in ("long", "choices"):
        return
    count, scores = len(table.rows), table.scores
    lone = len(lone_scores(table.grid, table.rows, np.array(table.score_columns)))
    gaps = np.flatnonzero(np.diff(table.rows) > 1)
    apart = count - 1 - gaps[0] if len(gaps) and _is_break(table, table.rows[gaps[0]] + 1) else 0
    last = max(lone * (lone > 1), apart * (apart <= min(3, count // 3)))
    odd = set(range(count - last, count))
    ends = ((0, 1), (count - 1, count - 2)) if count > 3 and len(table.tasks) > 2 else ()
    for row, near in ends:
        level = np.ptp(scores[row]) == 0 and (scores[row] > scores[near]).all()
        if level and (scores >= scores[row, 0]).any(axis=1).sum() == 1:  # out of everyone's reach
            odd.add(row)
    outer = {*range(count)[:3], *range(count)[-3:]}
    odd |= {row for row in outer if _DEMANDS.intersection(says.words(table.names[row]))}
    if len(rows := table.rows[sorted(odd)]):
        names = table.grid.texts(rows, table.name_columns[0])
        shown = map("{} ({})".format, map(quote, names), map(table.grid.row_name, rows))
        doubt = f"Read as people, though they may be summaries or a legend: {listed(shown)}"
        note = Message(f"{doubt}. To leave one out, ", Remedy({"skip": names[:1]}), ".")
        yield Doubt(note, {"skip": [*hints.skip, *names]})


def _is_break(table: Table, row: int) -> bool:
    """Whether a row that was passed over parts the table, as a copy or a merged cell does not."""
    if any(row in rows for what, rows in table.skipped if what != "left out by skip"):
        return True
    return not table.grid.kinds[row, table.score_columns].any()


def _blank_tasks(table: Table) -> Iterator[Doubt]:
    suspects = np.flatnonzero(np.isnan(table.scores[:_SAMPLE]).all(axis=0))
    if blank := [table.tasks[k] for k in suspects if np.isnan(table.scores[:, k]).all()]:
        why = "every cell is blank or means unable"
        yield Doubt(f"Nobody has a score for {listed(blank)}: {why}.", {})
    filled = np.add(*table.frame.counts)
    empty = [
        label
        for column, label in table.labels.items()
        if not (filled[column] or says.is_summary(label) or says.heads_attribute(label))
    ]
    if empty and table.frame.wanted is None:
        why = "tasks, because all their" if empty[1:] else "a task, because all its"
        yield Doubt(f"Not read as {why} cells are blank: {listed(empty)}.", {})


def _unheaded_scores(table: Table) -> Iterator[Doubt]:
    """Numbers right beside a task's, which its header may have been meant to span."""
    places = [
        table.grid.turn().row_name(column)
        for column, label in table.frame.labels.items()
        if not label and column not in table.name_columns and column - 1 in table.score_columns
        if has(table.grid.kinds[table.rows, column], NUMBER).any()
    ]
    if places:
        yield Doubt(f"Not read, for lack of a header: the numbers in {listed(places)}.", {})


def _other_choices(table: Table) -> Iterator[Doubt]:
    """A choice that is not one of the tasks that were asked for may be a misspelt one."""
    header, labels = table.frame.header, table.labels
    sources = {column: table.grid.origin(header, column) for column in labels}
    chosen = sources[table.score_columns[0]]  # every task's header comes from the first choice
    if others := [
        labels[c] for c in labels if sources[c] == chosen and c not in table.score_columns
    ]:
        yield Doubt(
            f"Chosen by someone, but not among the tasks: {listed(map(quote, others))}.", {}
        )


def _misspelt_choices(table: Table) -> Iterator[Doubt]:
    """A task that few have chosen, and that is spelt nearly like a more popular one."""
    votes = dict(zip(table.tasks, (~np.isnan(table.scores)).sum(axis=0).tolist(), strict=True))
    spelt = {task: re.sub(r"\W", "", task) for task in votes}
    # "Group A" and "Group B" differ on purpose, as do "Project 11" and "Project 12".
    stems = {task: [word for word in says.words(task) if len(word) > 2] for task in votes}
    for task in [task for task in votes if 0 < votes[task] <= 2][:_MOST_RARE]:
        others = (
            other
            for other in votes
            if votes[other] > votes[task]
            and (stems[other] != stems[task] or spelt[other] == spelt[task])
        )
        if match := nearest(task, others):
            both = f"{quote(task)} and {quote(match)} were read as two tasks"
            yield Doubt(f"{both}. If they are one, correct the spelling in the table.", {})
