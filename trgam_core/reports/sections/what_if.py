"""The sections about other teams: the next best, and the best with or without something."""

from collections.abc import Iterator, Sequence

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation, Inclusion
from trgam_core.analysis.given_team import roster_of
from trgam_core.analysis.next_best import is_tie, places_everyone
from trgam_core.common.text import figure, team_called
from trgam_core.common.wording import counted, listed
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.solution import Alternative
from trgam_core.reports.changes import change_columns, moves, moves_header, unproven
from trgam_core.reports.rule_lists import gathered
from trgam_core.reports.section import Columns, Section, column, table
from trgam_core.reports.view import View

# More questions without an answer are named in one sentence, and get no rows.
_MOST_EMPTY_ROWS = 3
_HOW_GOALS_DECIDE = (
    "The first goal on which two answers differ decides. The figures compare only their values."
)


def next_best(view: View) -> Section:
    """A row for each of the solution's alternatives, from rank 2 on."""
    others = view.solution.alternatives
    if places_everyone(view.problem):
        who = "the" if view.words.names_unplaced else "the same"
        sentences = [f"Each places {who} people in another way."]
    else:
        sentences = ["Each is a different set of people, in its own best roles."]
    if view.has_goal_list:
        sentences.append(_HOW_GOALS_DECIDE)
    elif is_tie(others[0]):
        sentences.append("It is a tie: a team that gives up 0 is as good as the one above.")
    columns: Columns = {"Rank": [str(rank) for rank in range(2, len(others) + 2)]}
    columns |= comparison(view, others, "Gives up", [other.loss for other in others])
    return Section(
        "alternatives",
        f"Next-best {view.words.answer.many}",
        sentences,
        *table(columns),
        unproven=unproven(others),
    )


def absences(view: View, explanation: Explanation) -> Section:
    """A row for each member, with the best team that does without them."""
    others = list(explanation.absences)
    unanswered = [other.name for other in others if not _is_answered(other)]
    hides_unanswered = len(unanswered) > _MOST_EMPTY_ROWS
    if hides_unanswered:
        others = [other for other in others if _is_answered(other)]

    losses = [other.loss for other in others]
    columns: Columns = {"Without": [other.name for other in others]}
    columns |= comparison(view, others, "Loss", losses)
    nobody_else_leaves = all(other.leaves in ((), (other.name,)) for other in others)
    if view.is_wide and nobody_else_leaves:
        columns.pop("Out", None)

    what = "who steps in" if "In" in columns else "what moves"
    sentences = [f"The best {view.noun} without each member: {what}, and what is lost."]
    if view.has_goal_list:
        sentences.append(_HOW_GOALS_DECIDE)
    if _has_negative(losses):
        sentences.append(f"A loss below 0 means that the {view.units.name} is better without them.")
    if hides_unanswered:
        sentences.append(f"No answer was found for {listed(unanswered)}.")
        if not others:
            columns = {}  # With headers but no rows, the section would be left out.
    title = "How much each member matters"
    return Section("absences", title, sentences, *table(columns), unproven=unproven(others))


def rule_costs(view: View, explanation: Explanation) -> Section:
    """A row for each rule and wish, with the best team when it alone is lifted."""
    others = explanation.rule_costs
    costs = [other.cost for other in others]
    columns: Columns = {"Without the rule": [other.rule for other in others]}
    columns |= comparison(view, others, "Cost", costs)
    lifted = "rule or wish" if view.subject.wishes else "rule"
    sentences = [f"The best {view.noun} with that one {lifted} lifted."]
    if view.has_goal_list:
        sentences.append(_HOW_GOALS_DECIDE)
    elif _has_negative(costs):
        sentences.append("A cost below 0 is a reward that would be lost.")
    return Section(
        "costs", "What each rule costs", sentences, *table(columns), unproven=unproven(others)
    )


def why_not(view: View, inclusion: Inclusion) -> Section:
    """The best team that has one named person, or the reason why there is none."""
    title = f"Why not {inclusion.name}?"
    sentences = list(_price_of_including(view, inclusion))
    if not inclusion.joins:
        return Section("why-not", title, sentences)
    columns = change_columns(view, [inclusion])
    return Section("why-not", title, sentences, *table(columns), unproven=unproven([inclusion]))


def improvement(view: View, evaluation: Evaluation) -> Section:
    """One row with the changes that turn a proposed team into the best one."""
    best = evaluation.best
    before = [member.name for member in evaluation.members]
    after = [member.name for member in best.members]
    cells = {
        "In": tuple(name for name in after if name not in before),
        "Out": tuple(name for name in before if name not in after),
        moves_header(view): moves(view, best.members),
    }
    columns = {header: [cell] for header, cell in cells.items() if cell or not view.is_wide}
    title = f"Changes for the best {view.noun}"
    if best.status != "optimal":
        title += " found"
    return Section("improvement", title, (), *table(columns))


def comparison(
    view: View,
    others: Sequence[Alternative],
    header: str,
    differences: Sequence[float | None],
    outcomes: Sequence[str] = (),
) -> Columns:
    """The columns that set other teams against the recommended one.

    Args:
        view: Has the recommended team.
        others: The other teams, one for each row.
        header: What the differences are called, such as "Loss".
        differences: How far each team's value is from the one that it is compared with.
        outcomes: The goal that decides each row, if it is not set against the recommended team.

    Returns:
        Each team's value, its difference, the deciding goal of a list, and who and what changes.
    """
    units = view.units
    values = [other.value and units.level(other.value) for other in others]
    amounts = [amount and units.difference(amount) for amount in differences]
    columns: Columns = {units.heading: column(values), header: column(amounts)}
    if view.has_goal_list:
        columns["Outcome"] = outcomes or [_outcome(other) for other in others]
    return columns | change_columns(view, others)


def _outcome(other: Alternative) -> str:
    """How a team compares with the recommended one on the goals; blank if either is missing."""
    if other.loses_on:
        return f"loses on {other.loses_on}"
    if other.wins_on:
        return f"wins on {other.wins_on}"
    return "a tie" if is_tie(other) else ""


def _is_answered(other: Alternative) -> bool:
    """Whether a team was found, or it is proven that there is none."""
    return bool(other.members) or other.proven


def _has_negative(amounts: Sequence[float | None]) -> bool:
    return any(amount is not None and amount < 0 for amount in amounts)


def _price_of_including(view: View, inclusion: Inclusion) -> Iterator[str]:
    name = inclusion.name
    if inclusion.value is None:
        yield _why_no_team_with(view, inclusion)
    elif not inclusion.joins:
        team = next(member.team for member in inclusion.members if member.name == name)
        yield f"{name} is in {team_called(team)}." if team else f"{name} is on the team."
    else:
        best = f"The best {view.noun}" if inclusion.proven else f"The best {view.noun} found"
        yield f"{best} with {name} {view.units.worth(inclusion.value)}."
        loss = inclusion.loss
        if is_tie(inclusion):
            yield "It is a tie: nothing is given up."
        elif view.has_goal_list:
            yield from _on_the_deciding_goal(view, inclusion)
        elif loss is not None and loss > 0:
            yield f"That gives up {figure(view.units.difference(loss))}."


def _on_the_deciding_goal(view: View, other: Alternative) -> Iterator[str]:
    """The goal on which another team loses or wins, and how both teams fare on it."""
    team = roster_of(view.problem, other.members).roles
    results = Ranking(view.problem).results(team, proven_goals=0)
    for theirs, ours in zip(results, view.solution.goals, strict=True):
        if theirs.name not in (other.loses_on, other.wins_on):
            continue
        if theirs.description == ours.description:  # the words may not cover every stage
            yield f"It {_outcome(other)}."
        else:
            yield f"It {_outcome(other)}: {theirs.description}."
            yield f"In the recommended {view.noun}, {ours.description}."


def _why_no_team_with(view: View, inclusion: Inclusion) -> str:
    name = inclusion.name
    rules = inclusion.conflict
    if not inclusion.proven:
        return f"No team with {name} was found, and the reason is not known."
    if not rules:
        return f"No team can include {name}, whatever the rules: blanks or head counts forbid it."
    verb = "bars them" if len(rules) == 1 else "bar them together"
    named = gathered(rules, view.rules)
    return f"No team can include {name}. {counted(len(rules), 'rule')} {verb}: {named}."
