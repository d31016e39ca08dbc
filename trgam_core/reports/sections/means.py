"""The table that sets teams side by side: each one's mean, or its mix of words, beside everyone's.

Group     Gender        Maths
1         2 F, 2 M       66.5
2         1 F, 3 M       67.0
Everyone  38% F, 62% M   66.8
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.analysis.evenness import Evenness
from trgam_core.common.arrays import Floats
from trgam_core.common.text import figure, joined
from trgam_core.model.rules.captions import Trait
from trgam_core.reports.section import Cell, Figure, Section
from trgam_core.reports.view import View

# With more teams, nobody reads a row for each.
MOST_ROWS = 200
_MOST_WORDS = 8  # in one cell
# A table has room for so many columns of numbers. A mix of words takes the room of two or more.
_ROOM = 6
_DIGITS = 3


def evenness_of(view: View, traits: Sequence[Trait]) -> list[Evenness]:
    """Each trait in the teams that a result is about."""
    roles = view.roles
    rows = np.array([role.candidate for role in roles], np.intp)
    teams = np.array([role.team for role in roles], np.intp)
    return [Evenness(trait, rows, teams, len(view.problem.shape.teams)) for trait in traits]


def mean_scores(view: View) -> Iterator[Section]:
    """For teams that hold everyone: their members' mean score for each task."""
    problem = view.problem
    if len(problem.shape.teams) > MOST_ROWS:
        return
    scores = 0.0 - problem.scores if view.units.is_lower else problem.scores
    traits = [Trait(task.name, scores[:, [index]]) for index, task in enumerate(problem.tasks)]
    sentence = "The mean score of each team's members, whatever their roles."
    yield from side_by_side(view, evenness_of(view, traits), "Means", sentence)


def side_by_side(
    view: View, traits: Sequence[Evenness], title: str, sentence: str
) -> Iterator[Section]:
    """The table, in as many parts as it takes to fit a page."""
    for index, part in enumerate(_parts(traits)):
        headers, rows = means_table(view, part)
        if index == 0:
            yield Section("means", title, [sentence], headers, rows, has_total=True)
        else:
            yield Section("means", f"{title}, continued", (), headers, rows, has_total=True)


def means_table(view: View, traits: Sequence[Evenness]) -> tuple[list[str], list[list[Cell]]]:
    """The headers, then a row for each team, and a last one for everyone."""
    headers = [view.words.team.one.capitalize(), *(trait.trait.name for trait in traits)]
    columns: list[Sequence[Cell]] = [[*view.problem.shape.teams, "Everyone"]]
    for trait in traits:
        columns.append(_mixes(trait) if trait.trait.words else _means(trait))
    return headers, [list(row) for row in zip(*columns, strict=True)]


def mean_text(trait: Evenness, mean: float) -> str:
    """A mean with three digits, or with as many more as it takes to show how people vary."""
    if math.isnan(mean):
        return ""
    values = trait.trait.values
    largest = float(np.fmax.reduce(abs(values), axis=None))
    spread = float(np.fmax.reduce(values, axis=None) - np.fmin.reduce(values, axis=None))
    if not 1e-4 <= largest < 1e12:
        return figure(mean)
    scale = spread if spread > 1e-9 * largest else largest
    decimals = max(0, _DIGITS - 1 - math.floor(math.log10(scale)))
    return f"{round(mean, decimals) + 0.0:,.{decimals}f}"


def _parts(traits: Sequence[Evenness]) -> list[list[Evenness]]:
    parts: list[list[Evenness]] = []
    room = 0
    for trait in traits:
        width = min(max(len(trait.trait.words), 1), _ROOM // 2)
        if width > room:
            parts.append([])
            room = _ROOM
        parts[-1].append(trait)
        room -= width
    return parts


def _means(trait: Evenness) -> list[Cell]:
    cells: list[Cell] = []
    for mean in [*trait.means[:, 0].tolist(), float(trait.overall[0])]:
        cells.append(Figure(None if math.isnan(mean) else mean, mean_text(trait, mean)))
    return cells


def _mixes(trait: Evenness) -> list[Cell]:
    """Each team's count of each word, and everyone's share of each."""
    words = trait.trait.words
    cells: list[Cell] = [_mix(words, counts, "{:,.0f}") for counts in trait.totals]
    return [*cells, _mix(words, trait.overall, "{:.0%}")]


def _mix(words: Sequence[str], amounts: Floats, form: str) -> str:
    """Such as "2 F, 3 M". Of many words, the rarest are only counted."""
    present = np.flatnonzero(amounts > 0).tolist()
    commonest = sorted(present, key=lambda word: -amounts[word])[:_MOST_WORDS]
    phrases = [f"{form.format(amounts[word])} {words[word]}" for word in sorted(commonest)]
    if len(present) > len(commonest):
        phrases.append(f"and {len(present) - len(commonest):,} more")
    return joined(phrases)
