"""Everything that is wrong with a finished team."""

from trgam_core.model.head_counts import shape_faults
from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.model.rules.rule import Wish
from trgam_core.model.values.role import Team

_MOST_REASONS = 8


def faults(problem: Problem, team: Team) -> list[str]:
    """A sentence for each wrong head count and each broken rule."""
    broken = (f"The rule {label!r} is broken: {why}." for label, why in broken_rules(problem, team))
    return [*shape_faults(instance_of(problem), team), *broken]


def broken_rules(problem: Problem, team: Team) -> list[tuple[str, str]]:
    """The label of each hard rule that the team breaks, and how it does."""
    found, bound = [], bound_rules(problem)
    for rule, statements in zip(problem.rules, bound.statements, strict=True):
        reasons = [
            f"in {verdict.scope}, {reason}" if str(verdict.scope) else reason
            for verdict in bound.verdicts(() if isinstance(rule, Wish) else statements, team)
            if verdict.units
            for reason in verdict.breach().reasons
        ]
        if len(reasons) > _MOST_REASONS + 1:
            reasons[_MOST_REASONS:] = [f"and {len(reasons) - _MOST_REASONS:,} more"]
        if reasons:
            found.append((str(rule), "; ".join(reasons)))
    return found
