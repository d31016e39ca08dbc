"""The opening section: what the team is worth, and what is proven about it.

For a search that ran out of time, it reads:

    The best team found
    It is worth 42: 28 from leading and 14 from helping.
    It is not proven best. The time limit was reached.
    It is within 16% of the best possible.
    No team is worth more than 50, which is 8 above this one.
"""

from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.judging import stages_before_value
from trgam_core.analysis.replanning import Replan
from trgam_core.common.clock import Stop
from trgam_core.common.text import figure, joined, percent_up
from trgam_core.common.wording import counted, listed
from trgam_core.reports.goal_words import goal_words
from trgam_core.reports.rule_lists import gathered
from trgam_core.reports.section import Section
from trgam_core.reports.view import View

_CAUSES = {
    "time-limit": "The time limit was reached.",
    "interrupt": "The work was interrupted.",
}


def status(view: View) -> Section:
    """The section that every report opens with, whether there is a team or not."""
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
    outcome = view.solution.status
    teams = "teams" if view.has_teams else "team"
    if isinstance(view.result, Evaluation):
        return f"The proposed {teams}"
    if outcome == "unknown":
        return f"No {view.noun} was found"
    if outcome == "infeasible":
        return f"No {view.noun} exists{change_limit(view)}"
    if isinstance(view.result, Replan):
        return f"The re-planned {teams}"
    if not view.scores:
        return f"The {teams}"
    if outcome == "optimal":
        return f"The best {teams}"
    return f"The best {teams} found"


def _no_team(view: View) -> Iterator[str]:
    solution = view.solution
    if solution.status == "unknown":
        yield with_cause("One may still exist.", solution.stopped)
        if view.scores:
            yield from bound_sentence(view)
        return
    pool = counted(solution.candidates, "candidate")
    limit = change_limit(view)
    yield f"It is proven that no {view.noun} from the {pool} meets every demand{limit}."
    yield from clash(view)


def clash(view: View) -> Iterator[str]:
    """A sentence on the rules that cannot hold together, if any are known."""
    solution = view.solution
    if len(solution.conflict) == 1:
        yield f"This rule cannot hold: {joined(solution.conflict)}."
    elif solution.conflict:
        yield f"These rules clash: {gathered(solution.conflict, view.rules)}."


def _handout(view: View) -> Iterator[str]:
    """What can be said without giving any score away."""
    people = counted(len(view.members), "person is", "people are")
    teams = f" in {len(view.subject.teams):,} teams" if view.has_teams else ""
    yield f"{people} placed{teams}."
    if isinstance(view.result, Evaluation) and view.result.faults:
        yield f"The proposal is not valid: it has {counted(len(view.result.faults), 'fault')}."


def _recommendation(view: View) -> Iterator[str]:
    """What is said of a team that trgam has found."""
    solution = view.solution
    if isinstance(view.result, Replan):
        yield _changes_made(view.result)
    yield from _worth(view)

    pronoun = "This" if view.has_teams else "It"
    if solution.status == "optimal":
        among = change_limit(view) or f" from the {counted(solution.candidates, 'candidate')}"
        beats = goal_words(view).beats
        if view.has_goal_list:
            beats = "does better on the goals, taken in order"
        yield f"{pronoun} is proven best: no {view.noun}{among} {beats}."
    else:
        yield with_cause(f"{pronoun} is not proven best.", solution.stopped)
        if view.has_goal_list:
            yield proven_goals(view)
        yield from _gap(view)
        yield from bound_sentence(view)


def _verdict(view: View, evaluation: Evaluation) -> Iterator[str]:
    """What is said of a team that the user has proposed."""
    yield from _worth(view)
    proposal = "The proposal" if view.has_teams else "It"
    if evaluation.faults:
        yield f"{proposal} is not valid: it has {counted(len(evaluation.faults), 'fault')}."
    elif view.rules:
        yield f"{proposal} has the right head counts and keeps every rule."
    else:
        yield f"{proposal} has the right head counts."
    yield from _against_the_best(view, evaluation)


def proven_goals(view: View) -> str:
    """How far the proof got, for a team that lacks a whole one."""
    goals = view.solution.goals
    proven = [goal.name for goal in goals if goal.proven]
    left_open = [goal.name for goal in goals if not goal.proven]
    if not proven:
        return "No goal is proven."
    return f"The proof covers {_all_of(proven)}, and leaves {_all_of(left_open)} open."


def _changes_made(plan: Replan) -> str:
    if not plan.changes:
        return "Everyone keeps every place that they had."
    changes = counted(plan.changes, "change")
    if plan.limit is None and plan.solution.status == "optimal":
        return f"It takes {changes}, the fewest possible."
    return f"It takes {changes}."


def _worth(view: View) -> Iterator[str]:
    """The value of the scores, then the value with wishes, then the plain sum of the scores."""
    team = view.subject
    units = view.units
    goal = goal_words(view)

    sentence = f"{goal.is_worth} {_shown(view, goal.value_of_scores)}"
    if team.help_value and goal.is_sum:
        leading = _shown(view, team.lead_value)
        helping = _shown(view, team.help_value)
        sentence += f": {leading} from leading and {helping} from helping"
    yield f"{sentence}. Lower is better." if units.is_lower else f"{sentence}."

    broken = sum(not wish.held for wish in team.wishes)
    priced = f"With rewards and penalties, the {units.name} is {_shown(view, team.value)}."
    if broken:
        yield f"{counted(broken, 'wish is', 'wishes are')} broken. {priced}"
    elif team.wish_value:
        yield priced

    # The plain sum is of interest for times and costs, unless it is the value itself, and
    # wherever nobody helps.
    sum_is_of_interest = not units.is_total if units.is_lower else not view.shows_helpers
    if sum_is_of_interest and view.shows_roles and goal.is_sum:
        yield f"The scores of all roles add up to {figure(team.score_total or 0)}."


def _gap(view: View) -> Iterator[str]:
    """The distance from the value to the bound, in per cent of the bound."""
    value = view.solution.value
    bound = view.solution.bound
    if value is None or bound is None:
        return
    # A percentage says nothing where 0 lies between the two, or where it would be 100 or more.
    if not (0 < value < bound or 2 * bound < value < bound < 0):
        return
    goal = goal_words(view)
    gap = percent_up((bound - value) / abs(bound))
    best = f"the best possible{change_limit(view)}{goal.gap_caveat}"
    yield _among_equals(view, f"{goal.measured} is within {gap} of {best}.")


def bound_sentence(view: View) -> Iterator[str]:
    """A sentence on what no answer can beat, if that is known."""
    value = view.solution.value
    bound = view.solution.bound
    units = view.units
    if bound is None:
        return
    rivals = f"No {view.noun}{change_limit(view)}{goal_words(view).bounded_part}"
    sentence = f"{rivals} {units.verb} {units.comparative(True)} than {_shown(view, bound)}"
    # Under a list, the value may be proven while another goal is not.
    if value is not None and (value < bound or not view.has_goal_list):
        margin = figure(units.difference(bound - value))
        side = "below" if units.is_lower else "above"
        sentence += f", which is {margin} {side} this one"
    yield _among_equals(view, f"{sentence}.")


def _among_equals(view: View, claim: str) -> str:
    """A claim about the best value, limited to the answers for which the bound holds."""
    earlier = [stage.goal.name for stage in stages_before_value(view.problem)]
    if not earlier or not view.solution.team:
        return claim
    goals = _all_of(list(dict.fromkeys(earlier)))
    return f"Among the answers that do equally well on {goals}, {claim[0].lower()}{claim[1:]}"


def _all_of(names: list[str]) -> str:
    return listed(names, most=len(names))


def _against_the_best(view: View, evaluation: Evaluation) -> Iterator[str]:
    """How a proposed team compares with the best valid one."""
    best = evaluation.best
    loss = evaluation.loss
    if loss is None or best.value is None:
        outcome = "exists" if best.status == "infeasible" else "was found"
        yield f"No valid {view.noun} {outcome}."
        return

    is_proven = best.status == "optimal"
    if evaluation.valid and not evaluation.loses_on:
        if is_proven:
            yield "It is proven best."
        else:
            yield f"No better {view.noun} was found, but one may exist."
        return

    if view.has_goal_list and evaluation.loses_on:
        yield f"It loses on the goal {evaluation.loses_on}."
    elif view.has_goal_list and evaluation.wins_on:
        yield f"With its faults, it comes out ahead on the goal {evaluation.wins_on}."

    units = view.units
    name = f"best valid {view.noun}"
    if not is_proven:
        name += " found (not proven best)"
    difference = "the same"
    if loss:
        difference = f"{figure(units.difference(abs(loss)))} {units.comparative(loss > 0)}"
    subject = goal_words(view).subject_in.format(name)
    yield f"{subject} {units.worth(best.value)}, which is {difference}."


def change_limit(view: View) -> str:
    """Such as " with at most 2 changes", for a plan: its proofs and bounds cover no other teams."""
    plan = view.result
    if not isinstance(plan, Replan) or view.solution.conflict:
        return ""
    most = plan.changes if plan.limit is None else plan.limit
    if most is None:
        return ""
    if most == 0:
        return " without changes"
    return f" with at most {counted(most, 'change')}"


def with_cause(sentence: str, stopped: Stop | None) -> str:
    """The sentence, followed by what cut the work short if anything did."""
    return f"{sentence} {_CAUSES[stopped]}" if stopped else sentence


def _shown(view: View, value: float | None) -> str:
    """A value, or a part of one, as a figure in the user's own units."""
    return figure(view.units.level(value or 0.0))
