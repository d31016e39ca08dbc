"""How the wishes fare: for how many people or groups each is kept, and for whom it is not.

A wish that is stated about each member is counted in people, and any other in groups. Its words are
those that its rule gave to `team.reads_as`:

    27 of 28 are with a friend.
    5 of 7 groups have a value of Free in common.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trgam_core.common.text import figure, joined
from trgam_core.common.wording import counted, listed
from trgam_core.model.problem import bound_rules
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.verdicts import Breach, WishResult
from trgam_core.reports.section import Cell, Section
from trgam_core.reports.view import View

_MOST_ROWS = 50
_MOST_REASONS = 3


class Outcome(NamedTuple):
    """One wish, or one rule that gives rewards.

    Attributes:
        sentence: How it fares.
        unconcerned: For a wish about some of the people, how many others there are.
        misses: A row for each group where it is broken: the group, and for whom or why.
    """

    sentence: str
    unconcerned: int = 0
    misses: Sequence[Sequence[Cell]] = ()


def outcomes(view: View) -> Iterator[Outcome]:
    """One for each wish, and for each reward that the table of means does not show."""
    priced = bound_rules(view.problem).priced
    for statements, result in zip(priced, view.subject.wishes, strict=True):
        first = statements[0]
        is_demand = bool(first.conditions or result.breaches) or not first.rewards
        if isinstance(first.rule, Wish) and is_demand:
            yield _outcome(view, statements, result)
        elif not first.captions.traits:
            yield Outcome(f"The rule {result.label} adds {figure(result.value)}.")


def wishes(view: View) -> Iterator[Section]:
    """A section for each wish that is broken somewhere, with where and for whom."""
    for outcome in outcomes(view):
        if not outcome.misses:
            continue
        sentences = []
        if outcome.unconcerned:
            others = counted(outcome.unconcerned, "other person", "other people")
            sentences.append(f"The wish does not concern the {others}.")
        if len(outcome.misses) > _MOST_ROWS:
            groups = counted(len(outcome.misses), "group")
            sentences.append(f"It is missed in {groups}. These are the first {_MOST_ROWS}.")
        title = outcome.sentence.removesuffix(".")
        rows = outcome.misses[:_MOST_ROWS]
        yield Section("misses", title, sentences, ("Group", "Not so for"), rows)


def misses_by_name(view: View) -> dict[str, list[str]]:
    """For each person, the labels of the broken wishes that concern them."""
    labels: dict[str, list[str]] = {}
    priced = bound_rules(view.problem).priced
    for statements, result in zip(priced, view.subject.wishes, strict=True):
        concerned = _concerned(view, statements[0])
        for breach in result.breaches:
            for name in _let_down(breach) if concerned else breach.who:
                labels.setdefault(name, []).append(result.label)
    return labels


def _outcome(view: View, statements: Sequence[Statement], result: WishResult) -> Outcome:
    first = statements[0]
    phrases = first.captions.phrases
    concerned = _concerned(view, first)
    members: dict[str | None, set[str]] = defaultdict(set)
    for member in view.members:
        members[member.team].add(member.name)
    misses = []
    for breach in result.breaches:
        who = joined(_let_down(breach)) if concerned else _why(breach, members[breach.team])
        misses.append([breach.team or "All", who])

    is_in_every_group = len(statements) == len(view.problem.shape.teams)
    if concerned and is_in_every_group:
        placed = {member.name for member in view.members}
        failed = {name for breach in result.breaches for name in _let_down(breach)}
        kept = len(concerned & placed - failed)
        one, many = phrases or (f"has the wish {result.label}", f"have the wish {result.label}")
        sentence = f"{kept:,} of {len(concerned):,} {one if kept == 1 else many}."
        return Outcome(sentence, len(view.problem.scores) - len(concerned), misses)

    if phrases and not concerned and len(statements) > 1:
        kept = len(statements) - len(result.breaches)
        phrase = phrases[0] if kept == 1 else phrases[1]
        return Outcome(f"{kept:,} of {len(statements):,} groups {phrase}.", misses=misses)
    where = f" in {counted(len(misses), 'group')}" if len(statements) > 1 else ""
    verdict = f"broken{where}" if misses else "kept"
    return Outcome(f"The wish {result.label} is {verdict}.", misses=misses)


def _concerned(view: View, statement: Statement) -> set[str]:
    """The people about each of whom a wish is stated; none if any of it is about a whole group."""
    names = view.problem.candidates.names
    rows: set[int] = set()
    for condition in statement.conditions:
        if not condition.subjects:
            return set()
        rows.update(condition.subjects.candidates.tolist())
    return {names[row] for row in rows}


def _let_down(breach: Breach) -> list[str]:
    """For a wish about each member, those for whom it fails, without the people whom they name."""
    return list(dict.fromkeys(people[0] for people in breach.groups if people))


def _why(breach: Breach, members: set[str]) -> Cell:
    """For a wish about a whole group: which of its `members` count in it, and the reasons."""
    reasons = list(breach.reasons[:_MOST_REASONS])
    if len(breach.reasons) > _MOST_REASONS:
        reasons.append(f"and {len(breach.reasons) - _MOST_REASONS:,} more")
    is_whole_group = len(breach.who) > 2 and set(breach.who) == members
    people = "All" if is_whole_group else listed(breach.who)
    return ": ".join(filter(None, [people, "; ".join(reasons)]))
