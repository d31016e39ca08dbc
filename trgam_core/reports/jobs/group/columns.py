"""The groups in each column that a rule compares them in, and how that differs from chance.

Column     Everyone  The groups    Against a random split
Gender: F  48%       40% to 50%    4.9 times as even
Maths      66.8      66.5 to 67.0  23 times as even
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.analysis.evenness import Evenness, times_as_even
from trgam_core.common.wording import listed
from trgam_core.model.problem import bound_rules
from trgam_core.model.rules.captions import Trait
from trgam_core.reports.section import Section
from trgam_core.reports.sections.means import MOST_ROWS, evenness_of, mean_text, side_by_side
from trgam_core.reports.view import View

# Within this factor of 1, a ratio is no different from chance.
_ABOUT_THE_SAME = 1.15
_HOW_MEASURED = (
    "Twice as even means that a group's mean, or its mix, typically lies half as far from "
    "everyone's as it would if the groups were drawn by lot."
)


def compared(view: View) -> list[Evenness]:
    """The groups in each trait that a rule asks to have shown, and that varies."""
    traits: dict[object, Trait] = {}
    for statements in bound_rules(view.problem).statements:
        for trait in statements[0].captions.traits:
            traits.setdefault((trait.name, trait.words, trait.is_evened), trait)
    return [trait for trait in evenness_of(view, list(traits.values())) if trait.varies]


def in_brief(view: View) -> Iterator[str]:
    """A sentence on all the columns that were evened out, and one on any others."""
    traits = compared(view)
    evened = [trait for trait in traits if trait.trait.is_evened]
    alike = [trait for trait in traits if not trait.trait.is_evened]
    for some in filter(None, (evened, alike)):
        names = listed(trait.trait.name for trait in some)
        yield f"In {names}, the groups are {_against_chance(some)}{_than(some)}."


def means(view: View) -> Iterator[Section]:
    """A row for each group, unless there are too many to read."""
    traits = compared(view)
    if traits and len(view.problem.shape.teams) <= MOST_ROWS:
        sentence = "Each group's mean, or its mix of words, beside everyone's."
        yield from side_by_side(view, traits, "The groups side by side", sentence)


def against_chance(view: View) -> Section:
    """A row for each column, with how far apart the groups are in it."""
    rows = []
    for trait in compared(view):
        word = shown_word(trait)
        means = trait.means[:, word]
        lowest = level(trait, float(np.nanmin(means)))
        highest = level(trait, float(np.nanmax(means)))
        span = lowest if lowest == highest else f"{lowest} to {highest}"
        everyone = level(trait, float(trait.overall[word]))
        name = trait.trait.name
        if trait.trait.words:
            name += f": {trait.trait.words[word]}"
        rows.append([name, everyone, span, _against_chance([trait])])

    sentences = [_HOW_MEASURED]
    if len(view.problem.shape.teams) > MOST_ROWS:
        sentences.append("A workbook (.xlsx) has each group's own means.")
    headers = ("Column", "Everyone", "The groups", "Against a random split")
    return Section("evenness", "How even they are", sentences, headers, rows)


def shown_word(trait: Evenness) -> int:
    """The position of the word whose share stands for a mix: the one nearest to a half."""
    distances = abs(trait.overall - 0.5).round(9) if trait.trait.words else [0]
    return int(np.argmin(distances))


def level(trait: Evenness, mean: float) -> str:
    """A mean, or the share of a word."""
    return f"{mean:.0%}" if trait.trait.words else mean_text(trait, mean)


def _against_chance(traits: Sequence[Evenness]) -> str:
    """Such as "12 times as even", or "2.5 times as far apart"."""
    ratio = times_as_even(traits)
    if math.isinf(ratio):
        return "exactly even"
    if ratio >= _ABOUT_THE_SAME:
        return f"{_rounded(ratio)} times as even"
    if ratio > 1 / _ABOUT_THE_SAME:
        return "about as even"
    return f"{_rounded(1 / ratio)} times as far apart"


def _than(traits: Sequence[Evenness]) -> str:
    return "" if math.isinf(times_as_even(traits)) else " as in a random split"


def _rounded(ratio: float) -> str:
    """With two digits."""
    return f"{float(f'{ratio:.2g}'):,.12g}"
