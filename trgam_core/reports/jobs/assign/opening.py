"""The first and the last section: how many are placed and how well, and how that was decided.

The best assignment
58 of the 60 people are placed.
44 get their 1st choice, 12 their 2nd and 2 their 3rd.
It is proven best: no assignment places more people, or does better by their choices.
"""

import math
from collections.abc import Iterator

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.replanning import Replan
from trgam_core.common.text import figure
from trgam_core.common.wording import counted, listed, ordinal
from trgam_core.reports.jobs.assign.phrases import people, their
from trgam_core.reports.section import Section
from trgam_core.reports.sections.background import strategies
from trgam_core.reports.sections.status import (
    bound_sentence,
    change_limit,
    clash,
    proven_goals,
    with_cause,
)
from trgam_core.reports.view import View
from trgam_core.solving.conflict import beside_the_clash

_LOT = (
    "In a draw, a person's lot number comes from the seed and their name. The same tables and seed "
    "give the same result again."
)


def status(view: View) -> Section:
    """The section that every report opens with, whether there is an assignment or not."""
    sentences = _outcome(view) if view.members else _no_assignment(view)
    return Section("status", _title(view), list(sentences))


def method(view: View) -> Section:
    """The size of the problem, the strategies, the notes, and how a draw is made."""
    problem = view.problem
    asked = f"{people(len(problem.scores))} and {counted(len(problem.tasks), 'task')}"
    sentences = [f"trgam weighed {asked}, with {strategies(view.solution.pipeline)}."]
    sentences += beside_the_clash(view.solution.notes)
    if view.solution.team:
        sentences.append(_LOT)
    return Section("method", "About this result", sentences)


def _title(view: View) -> str:
    outcome = view.solution.status
    if isinstance(view.result, Evaluation):
        return "The proposed assignment"
    if outcome == "unknown":
        return "No assignment was found"
    if outcome == "infeasible":
        return f"No assignment exists{change_limit(view)}"
    if isinstance(view.result, Replan):
        return "The re-planned assignment"
    if not view.scores:
        return "The assignment"
    return "The best assignment" if outcome == "optimal" else "The best assignment found"


def _no_assignment(view: View) -> Iterator[str]:
    solution = view.solution
    if solution.status == "unknown":
        yield with_cause("One may still exist.", solution.stopped)
        return
    yield f"It is proven that no assignment meets every demand{change_limit(view)}."
    yield from clash(view)


def _outcome(view: View) -> Iterator[str]:
    result = view.result
    yield _placed(view)
    if isinstance(result, Evaluation) and result.faults:
        yield f"It is not valid: it has {counted(len(result.faults), 'fault')}."
    if not view.scores:
        return

    yield from _how_well(view)
    broken = sum(not wish.held for wish in view.subject.wishes)
    if broken:
        yield f"{counted(broken, 'wish is', 'wishes are')} broken."
    if isinstance(result, Evaluation):
        yield _against_the_best(result)
    elif isinstance(result, Replan):
        yield from _about_the_plan(view, result)
    elif view.solution.status == "optimal":
        yield "It is proven best: no assignment does better on the goals, taken in order."
    else:
        yield with_cause("It is not proven best.", view.solution.stopped)
        yield proven_goals(view)
        yield from bound_sentence(view)


def _placed(view: View) -> str:
    placed = len({member.name for member in view.members})
    everyone = len(view.problem.scores)
    if placed < everyone:
        sentence = f"{placed:,} of the {everyone:,} people {'is' if placed == 1 else 'are'} placed"
    elif everyone == 1:
        sentence = "The 1 person is placed"
    else:
        sentence = f"All {everyone:,} people are placed"
    places = sum(len(member.lead_tasks) for member in view.members)
    return f"{sentence}." if places == placed else f"{sentence}, in {places:,} places."


def _how_well(view: View) -> Iterator[str]:
    """The count of each choice, or else the sum of the scores and the poorest."""
    profile = view.subject.profile
    if view.has_choices and profile:
        (best, count), *others = profile
        clauses = [f"{count:,} {'gets' if count == 1 else 'get'} {their(view, -best)}"]
        clauses += [f"{count:,} their {ordinal(int(rank))}" for rank, count in others]
        yield f"{listed(clauses, most=len(clauses))}."
        return

    scores = [member.score(task) for member in view.members for task in member.lead_tasks]
    known = [score for score in scores if not math.isnan(score)]
    if known:
        total = figure(view.subject.score_total or 0.0)
        numbers = "ranks" if view.has_choices else "scores"
        poorest = their(view, min(known))
        yield f"The {numbers} add up to {total}, and nobody has worse than {poorest}."
    if view.problem.better == "lower" and not view.has_choices:
        yield "Lower is better."


def _against_the_best(evaluation: Evaluation) -> str:
    best = evaluation.best
    if not best.team:
        return f"No valid assignment {'exists' if best.status == 'infeasible' else 'was found'}."
    if evaluation.loses_on:
        validity = "It is valid, but" if evaluation.valid else "It also"
        return f"{validity} loses on the goal {evaluation.loses_on}."
    if evaluation.faults:
        return "The changes below make it valid."
    if best.status == "optimal":
        return "It is valid, and proven best."
    return "It is valid. No better assignment was found, but one may exist."


def _about_the_plan(view: View, plan: Replan) -> Iterator[str]:
    if plan.changes:
        yield f"It takes {counted(plan.changes, 'change')}."
    else:
        yield "Everyone keeps every place that they had."
    if plan.solution.status != "optimal":
        yield with_cause("It is not proven best.", plan.solution.stopped)
    elif plan.limit is None:
        yield "It is proven that no more can be placed, and that no fewer changes place as many."
    else:
        yield f"It is proven best: no assignment{change_limit(view)} does better."
