"""The section about wishes: which are broken, by whom and at what price, and the rewards."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from trgam_core.common.text import figure, team_called
from trgam_core.common.wording import listed
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.verdicts import Breach, WishResult
from trgam_core.reports.section import Cell, Section, column
from trgam_core.reports.view import View

# Past this, the reasons only repeat each other, and the names say enough.
_MOST_REASONS = 3
# Relative to the penalties: what is left of a wish's value without them may be only rounding.
_ROUNDING = 1e-12


class _Entry(NamedTuple):
    outcome: str
    who: str
    value: float


def wishes(view: View) -> Section:
    units, results = view.units, view.subject.wishes
    wished = {str(rule) for rule in view.problem.rules if isinstance(rule, Wish)}
    entries = [
        ("" if place else wish.label, entry)
        for wish in results
        for place, entry in enumerate(_entries(view, wish, wish.label in wished))
    ]
    entries.append(("Total", _Entry("", "", view.subject.wish_value or 0.0)))
    amounts = column([units.level(entry.value) for _, entry in entries])
    rows: list[list[Cell]] = [
        [label, entry.outcome, entry.who, amount]
        for (label, entry), amount in zip(entries, amounts, strict=True)
    ]
    sentences = [f"What each one adds to the {units.name}. A broken wish adds its price."]
    if not units.is_lower:
        sentences = ["What each one adds to the value. The price of a broken wish is taken off."]
    elif (scale := units.difference(1)) != 1:
        sentences.append(
            f"A price is added to the mean over the {figure(scale)} tasks, "
            f"so it counts {figure(scale)} times in the total."
        )
    headers = ("Wish", "Result", "Who", "Adds")
    return Section("wishes", "Wishes and rewards", sentences, headers, rows, has_total=True)


def broken_by_member(view: View) -> list[str]:
    """For each member, the labels of the broken wishes in which they count, if it may be said."""
    labels: dict[str, list[str]] = {}
    for wish in view.subject.wishes if view.scores else ():
        for name in {name for breach in wish.breaches for name in breach.who}:
            labels.setdefault(name, []).append(wish.label)
    return ["; ".join(labels.get(member.name, ())) for member in view.members]


def _entries(view: View, wish: WishResult, is_wish: bool) -> Iterator[_Entry]:
    penalties = math.fsum(breach.penalty for breach in wish.breaches)
    has_reasons = sum(len(breach.reasons) for breach in wish.breaches) <= _MOST_REASONS
    for breach in wish.breaches:
        yield _Entry(_where(breach), _who(view, breach, has_reasons), 0.0 - breach.penalty)
    if wish.held:
        yield _Entry("Kept" if is_wish else "Reward", "", wish.value)
    elif abs(reward := wish.value + penalties) > _ROUNDING * penalties:
        yield _Entry("Reward", "", reward)


def _where(breach: Breach) -> str:
    place = " of ".join(filter(None, [breach.task, breach.team and team_called(breach.team)]))
    return f"Broken in {place}" if place else "Broken"


def _who(view: View, breach: Breach, has_reasons: bool) -> str:
    reasons = "; ".join(breach.reasons) if has_reasons else ""
    team = {member.name for member in view.members if breach.team in (None, member.team)}
    is_everyone = reasons and len(team) > 2 and team == set(breach.who)
    groups = "; ".join(listed(group, len(group)) for group in dict.fromkeys(breach.groups) if group)
    return ": ".join(filter(None, ["All members" if is_everyone else groups, reasons]))
