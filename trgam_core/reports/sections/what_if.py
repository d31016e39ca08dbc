"""The sections about other teams: the next best, and the best with or without something."""

from collections.abc import Iterator, Sequence

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation, Inclusion
from trgam_core.analysis.next_best import places_everyone
from trgam_core.common.text import figure, joined, team_called
from trgam_core.common.wording import counted, listed
from trgam_core.model.solution import Alternative
from trgam_core.reports.changes import change_columns, moves, moves_header, unproven
from trgam_core.reports.section import Cell, Section, column, table
from trgam_core.reports.view import View

_MOST_EMPTY_ROWS = 3


def next_best(view: View) -> Section:
    others = view.solution.alternatives
    sentences = ["Each is a different set of people, in its own best roles."]
    if places_everyone(view.problem):
        sentences = ["Each places the same people in another way."]
    if others[0].loss == 0:
        sentences.append("It is a tie: a team that gives up 0 is as good as the one above.")
    columns = {
        "Rank": [str(rank) for rank in range(2, len(others) + 2)],
        **comparison(view, others, "Gives up", [other.loss for other in others]),
    }
    return Section(
        "alternatives", "Next-best teams", sentences, *table(columns), unproven=unproven(others)
    )


def absences(view: View, explanation: Explanation) -> Section:
    others, unanswered = list(explanation.absences), ""
    answered = [other for other in others if other.members or other.proven]
    if len(others) - len(answered) > _MOST_EMPTY_ROWS:
        names = listed(other.name for other in others if not (other.members or other.proven))
        others, unanswered = answered, f"No answer was found for {names}."
    losses = [other.loss for other in others]
    columns = {"Without": [other.name for other in others]}
    figures = comparison(view, others, "Loss", losses)
    if view.is_wide and all(other.leaves in ((), (other.name,)) for other in others):
        figures.pop("Out", None)
    what = "who steps in" if "In" in figures else "what moves"
    sentences = [f"The best {view.noun} without each member: {what}, and what is lost."]
    if any(loss and loss < 0 for loss in losses):
        sentences.append(f"A loss below 0 means that the {view.units.name} is better without them.")
    sentences += filter(None, [unanswered])
    headers, rows = table({**columns, **figures} if others or not unanswered else {})
    title = "How much each member matters"
    return Section("absences", title, sentences, headers, rows, unproven=unproven(others))


def rule_costs(view: View, explanation: Explanation) -> Section:
    others = explanation.rule_costs
    columns = {
        "Without the rule": [other.rule for other in others],
        **comparison(view, others, "Cost", [other.cost for other in others]),
    }
    lifted = "rule or wish" if view.subject.wishes else "rule"
    sentences = [f"The best {view.noun} with that one {lifted} lifted."]
    if any(other.cost and other.cost < 0 for other in others):
        sentences.append("A cost below 0 is a reward that would be lost.")
    return Section(
        "costs", "What each rule costs", sentences, *table(columns), unproven=unproven(others)
    )


def why_not(view: View, inclusion: Inclusion) -> Section:
    title, sentences = f"Why not {inclusion.name}?", list(_reasons(view, inclusion))
    if not inclusion.joins:
        return Section("why-not", title, sentences)
    columns = change_columns(view, [inclusion])
    return Section("why-not", title, sentences, *table(columns), unproven=unproven([inclusion]))


def improvement(view: View, evaluation: Evaluation) -> Section:
    best = evaluation.best
    before, after = ([member.name for member in each.members] for each in (evaluation, best))
    cells = {
        "In": tuple(name for name in after if name not in before),
        "Out": tuple(name for name in before if name not in after),
        moves_header(view): moves(view, best.members),
    }
    columns = {header: [cell] for header, cell in cells.items() if cell or not view.is_wide}
    title = f"Changes for the best {view.noun}" + ("" if best.status == "optimal" else " found")
    return Section("improvement", title, (), *table(columns))


def comparison(
    view: View, others: Sequence[Alternative], header: str, differences: Sequence[float | None]
) -> dict[str, Sequence[Cell]]:
    """The columns that set other teams against the recommended one."""
    units = view.units
    return {
        units.heading: column([other.value and units.level(other.value) for other in others]),
        header: column([each and units.difference(each) for each in differences]),
        **change_columns(view, others),
    }


def _reasons(view: View, inclusion: Inclusion) -> Iterator[str]:
    name, value, loss = inclusion.name, inclusion.value, inclusion.loss
    if value is None:
        yield from _bars(inclusion)
    elif not inclusion.joins:
        team = next(member.team for member in inclusion.members if member.name == name)
        yield f"{name} is in {team_called(team)}." if team else f"{name} is on the team."
    else:
        best = f"The best {view.noun}" + ("" if inclusion.proven else " found")
        yield f"{best} with {name} {view.units.worth(value)}."
        if loss == 0:
            yield "It is a tie: nothing is given up."
        elif loss is not None and loss > 0:
            yield f"That gives up {figure(view.units.difference(loss))}."


def _bars(inclusion: Inclusion) -> Iterator[str]:
    name, rules = inclusion.name, inclusion.conflict
    if not inclusion.proven:
        yield f"No team with {name} was found, and the reason is not known."
    elif not rules:
        yield f"No team can include {name}, whatever the rules: blanks or head counts forbid it."
    else:
        verb = "bar them together" if rules[1:] else "bars them"
        yield f"No team can include {name}. {counted(len(rules), 'rule')} {verb}: {joined(rules)}."
