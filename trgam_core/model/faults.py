"""Everything that is wrong with a finished team."""

from trgam_core.model.head_counts import shape_faults
from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.verdicts import Verdict
from trgam_core.model.values.role import Team

# A rule that is broken in many places gives this many reasons, and a count of the rest.
_MOST_REASONS = 8


def faults(problem: Problem, team: Team) -> list[str]:
    """A sentence for each wrong head count and each broken rule."""
    sentences = list(shape_faults(instance_of(problem), team))
    for label, reasons in broken_rules(problem, team):
        sentences.append(f"The rule {label!r} is broken: {reasons}.")
    return sentences


def broken_rules(problem: Problem, team: Team) -> list[tuple[str, str]]:
    """The label of each hard rule that the team breaks, and how it does."""
    bound = bound_rules(problem)
    broken = []
    for rule, statements in zip(problem.rules, bound.statements, strict=True):
        if isinstance(rule, Wish):
            continue
        reasons = []
        for verdict in bound.verdicts(statements, team):
            reasons += _reasons(verdict)
        left_out = len(reasons) - _MOST_REASONS
        if left_out > 1:
            reasons[_MOST_REASONS:] = [f"and {left_out:,} more"]
        if reasons:
            broken.append((str(rule), "; ".join(reasons)))
    return broken


def _reasons(verdict: Verdict) -> list[str]:
    """A clause for each failure in one scope, which names the scope unless it is the whole."""
    if not verdict.units:
        return []
    place = str(verdict.scope)
    opening = f"in {place}, " if place else ""
    return [opening + reason for reason in verdict.breach().reasons]
