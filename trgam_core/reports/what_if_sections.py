"""The sections about other teams: the next best, and the best with or without something."""

from collections.abc import Iterator, Sequence

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation, Inclusion
from trgam_core.common.text import figure, joined
from trgam_core.common.wording import counted
from trgam_core.model.solution import Alternative, Solution
from trgam_core.reports.changes import HEADERS, change_cells, new_roles, unproven
from trgam_core.reports.section import Cell, Section, column


def next_best(solution: Solution) -> Section:
    others = solution.alternatives
    sentences = ["Each is a different set of people, in its own best roles."]
    if others[0].loss == 0:
        sentences.append("It is a tie: a team that gives up 0 is as good as the one above.")
    ranks = [str(rank) for rank in range(2, len(others) + 2)]
    rows = _rows(solution, ranks, others, [other.loss for other in others])
    headers = ("Rank", "Value", "Gives up", *HEADERS)
    return Section(
        "alternatives", "Next-best teams", sentences, headers, rows, unproven=unproven(others)
    )


def absences(explanation: Explanation) -> Section:
    others = explanation.absences
    names, losses = [other.name for other in others], [other.loss for other in others]
    return Section(
        "absences",
        "How much each member matters",
        ["The best team without each member: who steps in, and what is lost."],
        ("Without", "Value", "Loss", *HEADERS),
        _rows(explanation.solution, names, others, losses),
        unproven=unproven(others),
    )


def rule_costs(explanation: Explanation) -> Section:
    others = explanation.rule_costs
    labels, costs = [other.rule for other in others], [other.cost for other in others]
    return Section(
        "costs",
        "What each rule costs",
        ["The best team with that one rule lifted."],
        ("Without the rule", "Value", "Cost", *HEADERS),
        _rows(explanation.solution, labels, others, costs),
        unproven=unproven(others),
    )


def why_not(solution: Solution, inclusion: Inclusion) -> Section:
    title, sentences = f"Why not {inclusion.name}?", list(_reasons(inclusion))
    if not inclusion.joins:
        return Section("why-not", title, sentences)
    rows = [change_cells(solution.members, inclusion)]
    return Section("why-not", title, sentences, HEADERS, rows, unproven=unproven([inclusion]))


def improvement(evaluation: Evaluation) -> Section:
    best = evaluation.best
    before, after = ([member.name for member in each.members] for each in (evaluation, best))
    row: list[Cell] = [
        tuple(name for name in after if name not in before),
        tuple(name for name in before if name not in after),
        new_roles(evaluation.members, best.members),
    ]
    title = "Changes for the best team" + ("" if best.status == "optimal" else " found")
    return Section("improvement", title, headers=HEADERS, rows=[row])


def _rows(
    solution: Solution,
    subjects: Sequence[str],
    others: Sequence[Alternative],
    differences: Sequence[float | None],
) -> list[list[Cell]]:
    values = column([other.value for other in others])
    return [
        [subject, value, difference, *change_cells(solution.members, other)]
        for other, subject, value, difference in zip(
            others, subjects, values, column(differences), strict=True
        )
    ]


def _reasons(inclusion: Inclusion) -> Iterator[str]:
    name, value, loss = inclusion.name, inclusion.value, inclusion.loss
    if value is None:
        yield from _bars(inclusion)
    elif not inclusion.joins:
        yield f"{name} is on the team."
    else:
        best = "The best team" if inclusion.proven else "The best team found"
        yield f"{best} with {name} is worth {figure(value)}."
        if loss is not None and loss >= 0:
            yield f"That gives up {figure(loss)}." if loss else "It is a tie: nothing is given up."


def _bars(inclusion: Inclusion) -> Iterator[str]:
    name, rules = inclusion.name, inclusion.conflict
    if not inclusion.proven:
        yield f"No team with {name} was found, and the reason is not known."
    elif not rules:
        yield f"No team can include {name}, whatever the rules: blanks or head counts forbid it."
    else:
        verb = "bar them together" if rules[1:] else "bars them"
        yield f"No team can include {name}. {counted(len(rules), 'rule')} {verb}: {joined(rules)}."
