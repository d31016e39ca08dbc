"""Each limit that a rule or a wish states, beside what is used of it.

Rule     What is limited        Where    Used   Limit
Budget   the sum of Cost        team 1    930   at most 1,000
Budget   the sum of Cost        team 2    980   at most 1,000
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trgam_core.common.text import figure, team_called
from trgam_core.extending.option_types import referents_of
from trgam_core.model.problem import bound_rules
from trgam_core.model.rules.rule import Rule, demand_of
from trgam_core.model.rules.scope import Scope
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.usage import Usage
from trgam_core.reports.section import Cell, Figure, Section
from trgam_core.reports.view import View

# A limit that holds in more places is shown only where it is tightest.
_MOST_PLACES = 6
_MOST_ROWS_OF_A_RULE = 40
_HEADERS = ("Rule", "What is limited", "Where", "Used", "Limit")


class _Placed(NamedTuple):
    """A usage, with the team or the task in which it is measured."""

    usage: Usage
    scope: Scope


def limits(view: View) -> Section:
    """A row for each limit in each place. A rule about named people has none."""
    rows: list[list[Cell]] = []
    sentences = []
    for statements in bound_rules(view.problem).statements if view.members else ():
        rule = statements[0].rule
        if not any(statement.first_conditions for statement in statements) or _names_people(rule):
            continue
        own = list(_rows(view, statements))
        rows += own[:_MOST_ROWS_OF_A_RULE]
        if hidden := len(own[_MOST_ROWS_OF_A_RULE:]):
            sentences.append(f"{rule} has {hidden:,} more limits, which are not shown.")

    has_places = any(row[2] for row in rows)
    shown = [column for column, header in enumerate(_HEADERS) if has_places or header != "Where"]
    headers = [_HEADERS[column] for column in shown]
    rows = [[row[column] for column in shown] for row in rows]
    return Section("limits", "Limits", sentences, headers, rows)


def _names_people(rule: Rule) -> bool:
    demand = demand_of(rule)
    fields = type(demand).model_fields
    given = (fields[name] for name in demand.model_fields_set if name in fields)
    return any("person" in referents_of(field) for field in given)


def _rows(view: View, statements: Sequence[Statement]) -> Iterator[list[Cell]]:
    """One rule's rows, with those of the same limit together."""
    by_limit: dict[tuple[str, str], list[_Placed]] = defaultdict(list)
    for verdict in bound_rules(view.problem).verdicts(statements, view.roles):
        for usage in verdict.usages():
            comparison = usage.comparison
            by_limit[str(comparison.left), comparison.sense].append(_Placed(usage, verdict.scope))

    for (what, _), places in by_limit.items():
        remark = ""
        if len(places) > _MOST_PLACES:
            remark = f", the tightest of {len(places):,}"
            places = [min(places, key=lambda placed: placed.usage.room)]
        for placed in places:
            used = Figure(placed.usage.used, figure(placed.usage.used))
            where = _where(view, placed) + remark
            yield [str(statements[0].rule), what, where, used, _limit(placed.usage)]


def _where(view: View, placed: _Placed) -> str:
    usage, scope = placed
    parts = []
    if usage.candidate is not None:
        parts.append(view.problem.candidates.names[usage.candidate])
    if scope.task_name and view.words.has_tasks:
        parts.append(scope.task_name)
    if scope.team_name:
        parts.append(team_called(scope.team_name, view.words.team.one))
    return " in ".join(parts)


def _limit(usage: Usage) -> str:
    """Such as "at most 1,000", with the limit's own words if it is no plain number."""
    comparison = usage.comparison
    words = f"{comparison.sense} {figure(usage.limit)}"
    if not comparison.right.is_number:
        words += f" ({comparison.right})"
    return words if usage.is_kept else f"{words}: not met"
