"""Other groupings, by who would move and where: a new plan, the best one, or the next best."""

from collections.abc import Sequence
from typing import NamedTuple

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Explanation
from trgam_core.analysis.like_teams import renamed_towards
from trgam_core.analysis.replanning import Replan
from trgam_core.common.text import joined, team_called
from trgam_core.common.wording import counted
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member
from trgam_core.reports.changes import unproven
from trgam_core.reports.jobs.group.files import names_by_group
from trgam_core.reports.jobs.group.wishes import misses_by_name
from trgam_core.reports.section import Cell, Columns, Section, column, table
from trgam_core.reports.view import View

_HEADERS = ("Who", "From", "To")
_MOST_ROWS = 50
_MOST_MOVES_IN_A_CELL = 8
_MOST_GROUPS_IN_A_CELL = 20
_FOOTNOTE = "Not proven: a better grouping may exist, which would change this row."


class Move(NamedTuple):
    """One person, and the names of their old group and their new one."""

    name: str
    before: str
    after: str


def changes(view: View, plan: Replan) -> Section:
    """A row for each person who has left, is new, or moves."""
    old = {place.name: _group(view, place.team) for place in plan.dropped}
    new = {place.name: _group(view, place.team) for place in plan.added}
    rows = [Move(name, old.get(name, "new"), new.get(name, "has left")) for name in old | new]
    return Section("changes", "What changes", ["Everyone else stays."], _HEADERS, rows)


def moved_in(view: View, plan: Replan) -> list[str]:
    """Those who were in one group, and are now in another."""
    arrivals = {place.name for place in plan.added}
    return [place.name for place in plan.dropped if place.name in arrivals]


def improvement(view: View, evaluation: Evaluation) -> Section:
    """The moves that turn proposed groups into the best ones."""
    best = evaluation.best
    alike = renamed_towards(best.problem, best.team, view.roles)
    rows = _moves(view, best.problem.members(alike))
    title = "Moves for the best groups"
    if best.status != "optimal":
        title += " found"
    sentences = []
    if len(rows) > _MOST_ROWS:
        sentences.append(f"{len(rows):,} people move. These are the first {_MOST_ROWS}.")
    return Section("changes", title, sentences, _HEADERS, rows[:_MOST_ROWS])


def next_best(view: View) -> Section:
    """A row for each of the solution's alternatives, from rank 2 on."""
    others = view.solution.alternatives
    columns: Columns = {
        "Rank": [str(rank) for rank in range(2, len(others) + 2)],
        "Worth": column([other.value for other in others]),
        "Gives up": column([other.loss for other in others]),
    }
    if len(view.problem.shape.teams) <= _MOST_GROUPS_IN_A_CELL:
        columns["Groups"] = [_groups_cell(view, other) for other in others]
    else:
        columns["Who moves"] = [_moves_cell(view, other) for other in others]
    sentence = "Each divides the same people in another way."
    return _about_others("alternatives", "Next-best groupings", sentence, columns, others)


def rule_costs(view: View, explanation: Explanation) -> Section:
    """A row for each rule and wish, with the best groups when it alone is lifted."""
    others = explanation.rule_costs
    columns: Columns = {
        "Without the rule": [other.rule for other in others],
        "Worth": column([other.value for other in others]),
        "Cost": column([other.cost for other in others]),
        "Who moves": [_moves_cell(view, other) for other in others],
    }
    sentence = "The best grouping with that one rule or wish lifted."
    if any((other.cost or 0) < 0 for other in others):
        sentence += " A cost below 0 is a reward that would be lost."
    return _about_others("costs", "What each rule costs", sentence, columns, others)


def further(view: View, plan: Replan) -> Section:
    """A row for each larger number of moves that gives better groups."""
    title = "What further moves would buy"
    options = [option for option in plan.further if option.gains_on]
    departures = len(plan.dropped) - len(moved_in(view, plan))
    columns: Columns = {
        "Moves": [f"{option.changes - departures:,}" for option in options],
        "Worth": column([option.value for option in options]),
        "Gain": column([option.gain for option in options]),
        "Who moves": [_moves_cell(view, option) for option in options],
    }
    sentence = "Each gain is measured from the row before it, and the moves from the groups above."
    return _about_others("further", title, sentence, columns, options)


def whereabouts(view: View, name: str) -> Section:
    """The answer to `--why-not`. Nobody is left out, so it says where the person is."""
    group = next((member.team for member in view.members if member.name == name), None)
    if not view.members:
        return Section("why-not", f"Where is {name}?", ["There are no groups."])
    group = _group(view, group)
    others = [other for other in names_by_group(view, view.members)[group] if other != name]
    company = f"with {joined(others)}" if others else "alone"
    sentences = [f"Everyone is placed. {name} is in {team_called(group, 'group')}, {company}."]
    for label in misses_by_name(view).get(name, ()):
        sentences.append(f"The wish {label} is not kept for them.")
    return Section("why-not", f"Where is {name}?", sentences)


def _about_others(
    key: str, title: str, sentence: str, columns: Columns, others: Sequence[Alternative]
) -> Section:
    headers, rows = table(columns)
    marked = unproven(others)
    return Section(key, title, [sentence], headers, rows, unproven=marked, footnote=_FOOTNOTE)


def _group(view: View, team: str | None) -> str:
    """The name of a member's group. A lone one has none in the model."""
    return team or view.problem.shape.teams[0]


def _moves(view: View, after: Sequence[Member]) -> list[Move]:
    old = {member.name: _group(view, member.team) for member in view.members}
    moves = [
        Move(member.name, old.get(member.name, "no group"), _group(view, member.team))
        for member in after
    ]
    return [move for move in moves if move.before != move.after]


def _moves_cell(view: View, other: Alternative) -> Cell:
    if not other.members:
        return "No such grouping exists." if other.proven else "None was found."
    if not view.members:
        return "A grouping then exists."
    moves = _moves(view, other.members)
    if len(moves) > _MOST_MOVES_IN_A_CELL:
        return counted(len(moves), "person", "people")
    return tuple(f"{name} to {team_called(after, 'group')}" for name, _, after in moves) or "Nobody"


def _groups_cell(view: View, other: Alternative) -> Cell:
    groups = names_by_group(view, other.members)
    return tuple(f"{group}: {joined(names)}" for group, names in groups.items())
