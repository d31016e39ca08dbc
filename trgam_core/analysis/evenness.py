"""How alike some teams are in one trait, and how that compares with a random split.

A team's *excess* is the sum, over its members, of their value less everyone's mean. The marks 1, 2,
3 and 6 have the mean 3, so the pairs {1, 6} and {2, 3} have the excesses 1 and -1, whose squares
add up to 2. Over all splits into those sizes that sum is 9.33 on average. The root of the ratio
says how much nearer to everyone's mean the teams are than by chance:

>>> marks = Trait("Mark", np.array([[1.0], [2], [3], [6]]))
>>> pairs = Evenness(marks, rows=np.arange(4), teams=np.array([0, 1, 1, 0]), team_count=2)
>>> pairs.means.tolist(), round(times_as_even([pairs]), 2)
([[3.5], [2.5]], 2.16)
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from trgam_core.common.arrays import Floats, Indices
from trgam_core.model.rules.captions import Trait

# A share of the variation that is smaller than this is only rounding.
_ROUNDING = 1e-20


@dataclass(frozen=True, eq=False)
class Evenness:
    """One trait in some teams. Arrays have a last axis for its words, of length 1 for numbers.

    Attributes:
        trait: Has the values of all the candidates.
        rows: For each member, their row among the candidates.
        teams: For each member, the position of their team.
        team_count: How many teams there are.
    """

    trait: Trait
    rows: Indices
    teams: Indices
    team_count: int

    @cached_property
    def totals(self) -> Floats:
        """By team, the sum of the numbers, or how many members have each word."""
        return self._by_team(np.nan_to_num(self._values))

    @cached_property
    def means(self) -> Floats:
        """By team, the mean of the members who have a value; NaN if none has."""
        counts = self._by_team(~np.isnan(self._values))
        return self.totals / np.where(counts, counts, np.nan)

    @cached_property
    def overall(self) -> Floats:
        """The mean of all the members who have a value; NaN if none has."""
        count = np.count_nonzero(~np.isnan(self._values[:, 0]))
        means: Floats = self.totals.sum(axis=0) / (count or np.nan)
        return means

    @cached_property
    def varies(self) -> bool:
        """Whether teams could differ in it at all."""
        filled = self._values[~np.isnan(self._values[:, 0])]
        return self.expected > 0 and bool((filled != filled[:1]).any())

    @cached_property
    def share(self) -> float:
        """The sum of the squared excesses, over that of all members' squared deviations."""
        deviations = np.nan_to_num(self._values - self.overall)
        deviations /= abs(deviations).max() or 1  # so that no square overflows
        variation = float((deviations**2).sum())
        share = float((self._by_team(deviations) ** 2).sum()) / (variation or 1)
        return share if share > _ROUNDING else 0.0

    @cached_property
    def expected(self) -> float:
        """The mean of `share` over all splits into teams of these sizes."""
        people = len(self.rows)
        sizes = np.bincount(self.teams)
        return float((sizes * (people - sizes)).sum()) / max(people * (people - 1), 1)

    def shuffled(self) -> "Evenness":
        """The same people in random teams of the same sizes, which are always the same ones."""
        teams = np.random.default_rng(0).permutation(np.sort(self.teams))
        return replace(self, rows=np.sort(self.rows), teams=teams)

    @cached_property
    def _values(self) -> Floats:
        return self.trait.values[self.rows]

    def _by_team(self, values: Floats) -> Floats:
        """The sums, by team and word, of an array by member and word."""
        sums = np.zeros((self.team_count, values.shape[1]))
        np.add.at(sums, self.teams, values)
        return sums


def times_as_even(traits: Sequence[Evenness]) -> float:
    """How many times nearer to everyone's means the teams' are than in a random split.

    The traits must vary, and count alike. It is infinite where all the teams have the same means.
    """
    shares = math.fsum(trait.share for trait in traits)
    expected = math.fsum(trait.expected for trait in traits)
    return math.sqrt(expected / shares) if shares else math.inf
