"""The opening section: what the team is worth, and what is proven about it."""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.replanning import Replan
from trgam_core.common.text import figure, joined, percent_up
from trgam_core.common.wording import counted
from trgam_core.reports.section import Section
from trgam_core.reports.view import View

_CAUSES = {
    "time-limit": "The time limit was reached.",
    "interrupt": "The work was interrupted.",
    None: "",
}


def status(view: View) -> Section:
    if not view.members:
        sentences = _no_team(view)
    elif not view.scores:
        sentences = _handout(view)
    elif isinstance(view.result, Evaluation):
        sentences = _verdict(view, view.result)
    else:
        sentences = _recommendation(view)
    return Section("status", _title(view), list(sentences))


def _title(view: View) -> str:
    result, solution = view.result, view.solution
    teams = "teams" if view.has_teams else "team"
    if isinstance(result, Evaluation):
        return f"The proposed {teams}"
    if solution.status == "unknown":
        return f"No {view.noun} was found"
    if solution.status == "infeasible":
        return f"No {view.noun} exists{_limit(view)}"
    if isinstance(result, Replan):
        return f"The re-planned {teams}"
    if not view.scores:
        return f"The {teams}"
    return f"The best {teams}" + ("" if solution.status == "optimal" else " found")


def _limit(view: View) -> str:
    """The proofs and bounds of a plan are only about teams that make so few changes."""
    plan = view.result
    if not isinstance(plan, Replan) or view.solution.conflict:
        return ""
    most = plan.changes if plan.limit is None else plan.limit
    if most is None:
        return ""
    return f" with at most {counted(most, 'change')}" if most else " without changes"


def _no_team(view: View) -> Iterator[str]:
    solution = view.solution
    if solution.status == "unknown":
        yield f"One may still exist. {_CAUSES[solution.stopped]}".strip()
        yield from _bound(view) if view.scores else ()
        return
    pool = counted(solution.candidates, "candidate")
    yield f"It is proven that no {view.noun} from the {pool} meets every demand{_limit(view)}."
    if solution.conflict:
        clash = "These rules clash" if solution.conflict[1:] else "This rule cannot hold"
        yield f"{clash}: {joined(solution.conflict)}."


def _handout(view: View) -> Iterator[str]:
    teams = f" in {len(view.subject.teams):,} teams" if view.has_teams else ""
    yield f"{counted(len(view.members), 'person is', 'people are')} placed{teams}."
    if isinstance(view.result, Evaluation) and view.result.faults:
        yield f"The proposal is not valid: it has {counted(len(view.result.faults), 'fault')}."


def _recommendation(view: View) -> Iterator[str]:
    solution, plan = view.solution, view.result
    it = "This" if view.has_teams else "It"
    if isinstance(plan, Replan):
        yield _changes(plan)
    yield from _worth(view)
    if solution.status == "optimal":
        pool = f" from the {counted(solution.candidates, 'candidate')}"
        beats = "does better" if view.units.is_lower else "is worth more"
        beats = "has a stronger weakest team" if _is_weakest_alone(view) else beats
        yield f"{it} is proven best: no {view.noun}{_limit(view) or pool} {beats}."
        return
    yield f"{it} is not proven best. {_CAUSES[solution.stopped]}".strip()
    yield from _closeness(view)
    yield from _bound(view)


def _changes(plan: Replan) -> str:
    if not plan.changes:
        return "Everyone keeps every place that they had."
    fewest = plan.limit is None and plan.solution.status == "optimal"
    return f"It takes {counted(plan.changes, 'change')}{', the fewest possible' * fewest}."


def _is_weakest_alone(view: View) -> bool:
    return view.lifts_weakest and not view.subject.wishes


def _worth(view: View) -> Iterator[str]:
    team, units = view.subject, view.units
    value, added = team.value or 0.0, team.wish_value or 0.0
    opening = f"{'The weakest team' if view.lifts_weakest else 'It'} {units.verb}"
    if view.has_teams and not view.lifts_weakest:
        opening = f"Together, the teams {units.plural_verb}"
    parts = ""
    if team.help_value and not view.lifts_weakest:
        leading, helping = (figure(units.level(v or 0)) for v in (team.lead_value, team.help_value))
        parts = f": {leading} from leading and {helping} from helping"
    own = min(each.value for each in team.teams) if view.lifts_weakest else value - added
    lower = " Lower is better." if units.is_lower else ""
    yield f"{opening} {figure(units.level(own))}{parts}.{lower}"
    broken = sum(not wish.held for wish in team.wishes)
    if broken or added:
        count = f"{counted(broken, 'wish is', 'wishes are')} broken. " if broken else ""
        result = figure(units.level(value))
        yield f"{count}With rewards and penalties, the {units.name} is {result}."
    is_plain = not units.is_total if units.is_lower else not view.shows_helpers
    if is_plain and view.shows_roles and not view.lifts_weakest:
        yield f"The scores of all roles add up to {figure(team.score_total or 0)}."


def _closeness(view: View) -> Iterator[str]:
    """A percentage says nothing where 0 lies between the value and the bound."""
    value, bound = view.solution.value, view.solution.bound
    if value is None or bound is None or not (0 < value < bound or 2 * bound < value < bound < 0):
        return
    who = "The weakest team" if view.lifts_weakest else "The result" if view.has_teams else "It"
    priced = ", counting wishes" if view.lifts_weakest and view.subject.wishes else ""
    gap = percent_up((bound - value) / abs(bound))
    yield f"{who} is within {gap} of the best possible{_limit(view)}{priced}."


def _bound(view: View) -> Iterator[str]:
    value, bound, units = view.solution.value, view.solution.bound, view.units
    if bound is None:
        return
    margin = ""
    if value is not None:
        side = "below" if units.is_lower else "above"
        margin = f", which is {figure(units.difference(bound - value))} {side} this one"
    weakest = " has a weakest team that" if _is_weakest_alone(view) else ""
    limit = f"{units.verb} {units.comparative(True)} than {figure(units.level(bound))}"
    yield f"No {view.noun}{_limit(view)}{weakest} {limit}{margin}."


def _verdict(view: View, evaluation: Evaluation) -> Iterator[str]:
    yield from _worth(view)
    it = "The proposal" if view.has_teams else "It"
    if evaluation.faults:
        yield f"{it} is not valid: it has {counted(len(evaluation.faults), 'fault')}."
    else:
        yield f"{it} has the right head counts{' and keeps every rule' * bool(view.rules)}."
    yield _distance(view, evaluation)


def _distance(view: View, evaluation: Evaluation) -> str:
    best, loss, units, noun = evaluation.best, evaluation.loss, view.units, view.noun
    if loss is None or best.value is None:
        return f"No valid {noun} {'exists' if best.status == 'infeasible' else 'was found'}."
    is_proven = best.status == "optimal"
    if evaluation.valid and not loss:
        doubt = f"No better {noun} was found, but one may exist."
        return "It is proven best." if is_proven else doubt
    difference = f"{figure(units.difference(abs(loss)))} {units.comparative(loss > 0)}"
    name = f"best valid {noun}" + ("" if is_proven else " found (not proven best)")
    name = f"In the {name}, the weakest" if _is_weakest_alone(view) else f"The {name}"
    return f"{name} {units.worth(best.value)}, which is {difference if loss else 'the same'}."
