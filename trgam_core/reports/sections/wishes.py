"""The section about wishes: which are broken, by whom and at what price, and the rewards."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from trgam_core.common.text import figure, team_called
from trgam_core.common.wording import listed
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.verdicts import Breach, WishResult
from trgam_core.model.values.units import Units
from trgam_core.reports.section import Columns, Section, column, table
from trgam_core.reports.view import View

# Past this, the reasons only repeat each other, and the names say enough.
_MOST_REASONS = 3
# Relative to the penalties: what is left of a wish's value without them may be only rounding.
_ROUNDING = 1e-12


class _Row(NamedTuple):
    """One outcome of a wish, with what it adds to the value. Only its first row has its label."""

    outcome: str
    value: float
    who: str = ""
    label: str = ""


def wishes(view: View) -> Section:
    """A row for each breach, kept wish and reward, and a last one with their total."""
    wish_labels = {str(rule) for rule in view.problem.rules if isinstance(rule, Wish)}
    rows = []
    for wish in view.subject.wishes:
        for index, row in enumerate(_rows(view, wish, is_wish=wish.label in wish_labels)):
            rows.append(row._replace(label=wish.label) if index == 0 else row)
    rows.append(_Row("", view.subject.wish_value or 0.0, label="Total"))

    columns: Columns = {
        "Wish": [row.label for row in rows],
        "Result": [row.outcome for row in rows],
        "Who": [row.who for row in rows],
        "Adds": column([view.units.level(row.value) for row in rows]),
    }
    sentences = _how_prices_count(view.units)
    return Section("wishes", "Wishes and rewards", sentences, *table(columns), has_total=True)


def broken_by_member(view: View) -> list[str]:
    """For each member, the labels of the broken wishes that involve them; blank without scores."""
    labels: dict[str, list[str]] = {}
    if view.scores:
        for wish in view.subject.wishes:
            involved = {name for breach in wish.breaches for name in breach.who}
            for name in involved:
                labels.setdefault(name, []).append(wish.label)
    return ["; ".join(labels.get(member.name, ())) for member in view.members]


def _how_prices_count(units: Units) -> list[str]:
    if not units.is_lower:
        price = "The price of a broken wish is taken off."
    else:
        price = "A broken wish adds its price."
    sentences = [f"What each one adds to the {units.name}. {price}"]
    scale = units.difference(1)
    if scale != 1:
        sentences.append(
            f"A price is added to the mean over the {figure(scale)} tasks, "
            f"so it counts {figure(scale)} times in the total."
        )
    return sentences


def _rows(view: View, wish: WishResult, is_wish: bool) -> Iterator[_Row]:
    """The rows of one wish or, if `is_wish` is false, of a rule that gives rewards."""
    reason_count = sum(len(breach.reasons) for breach in wish.breaches)
    for breach in wish.breaches:
        who = _who(view, breach, with_reasons=reason_count <= _MOST_REASONS)
        yield _Row(_where(breach), 0.0 - breach.penalty, who)  # A plain minus could give -0.0.
    if wish.held:
        yield _Row("Kept" if is_wish else "Reward", wish.value)
        return
    penalties = math.fsum(breach.penalty for breach in wish.breaches)
    reward = wish.value + penalties
    if abs(reward) > _ROUNDING * penalties:
        yield _Row("Reward", reward)


def _where(breach: Breach) -> str:
    """Such as "Broken in Test of team Red"."""
    scopes = []
    if breach.task:
        scopes.append(breach.task)
    if breach.team:
        scopes.append(team_called(breach.team))
    return f"Broken in {' of '.join(scopes)}" if scopes else "Broken"


def _who(view: View, breach: Breach, with_reasons: bool) -> str:
    """The people in a breach, group by group, and then the reasons."""
    reasons = "; ".join(breach.reasons) if with_reasons else ""
    team = {member.name for member in view.members if breach.team in (None, member.team)}
    if reasons and len(team) > 2 and team == set(breach.who):
        return f"All {view.words.member.many}: {reasons}"
    groups = [group for group in dict.fromkeys(breach.groups) if group]
    people = "; ".join(listed(group, most=len(group)) for group in groups)
    return ": ".join(filter(None, [people, reasons]))
