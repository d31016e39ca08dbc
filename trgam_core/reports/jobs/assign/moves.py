"""Who would have to move, and where: for a first choice, for a new plan, or for the best one.

Why does Bo not get their 1st choice?
Bo gets Chess (2nd). Their 1st choice is Art.
It is a tie, which the lot decided: this is just as good on every goal.
Who   From         To
Bo    Chess (2nd)  Art (1st)
Ada   Art (1st)    Chess (2nd)
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from trgam_core.analysis.assignment.seating import Seating, Shifts
from trgam_core.analysis.evaluation import Evaluation
from trgam_core.analysis.explanation import Inclusion
from trgam_core.analysis.next_best import is_tie
from trgam_core.analysis.replanning import Place, Replan
from trgam_core.common.text import joined
from trgam_core.common.wording import counted, listed
from trgam_core.model.values.member import Member, role_of
from trgam_core.reports.jobs.assign.phrases import difference, people, tasks_of
from trgam_core.reports.rule_lists import gathered
from trgam_core.reports.section import Section
from trgam_core.reports.view import View

_HEADERS = ("Who", "From", "To")
_UNPLACED = "not placed"
_MOST_MOVES = 50


def changes(view: View, plan: Replan) -> Section:
    """A row for each person whose places differ from those in the old assignment."""
    dropped = _tasks_by_name(plan.dropped)
    added = _tasks_by_name(plan.added)
    members = {member.name: member for member in view.members}
    in_table = set(view.problem.candidates.names)
    rows = []
    for name in dropped | added:
        before = joined(dropped.get(name, ()))
        if member := members.get(name):
            gained = added.get(name, ())
            if not before and len(gained) == len(member.lead_tasks):
                before = _UNPLACED
            rows.append([name, before, tasks_of(view, member, gained)])
        else:
            rows.append([name, before, _UNPLACED if name in in_table else "has left"])
    sentence = "Everyone else stays as they were. Each old place that is not kept is a change."
    return Section("changes", "What changes", [sentence], _HEADERS, rows)


def improvement(view: View, evaluation: Evaluation) -> Section:
    """The moves that turn a proposed assignment into the best one."""
    rows = _moves(view, evaluation.best.members)
    title = "Changes for the best assignment"
    if evaluation.best.status != "optimal":
        title += " found"
    sentences = []
    if len(rows) > _MOST_MOVES:
        sentences.append(f"{people(len(rows))} move. These are the first {_MOST_MOVES}.")
    return Section("changes", title, sentences, _HEADERS, rows[:_MOST_MOVES])


def why_not(view: View, inclusion: Inclusion) -> Section:
    """What it would take to give one person their first choice, or why nothing would."""
    name = inclusion.name
    wish = "first choice" if view.has_choices else "best task"
    title = f"Why does {name} not get their {wish}?"
    scores = view.problem.scores[view.problem.candidates.index(name)]
    best = np.flatnonzero(scores == np.fmax.reduce(scores)).tolist()
    favourites = [view.problem.tasks[task].name for task in best]
    if not favourites:
        return Section("why-not", title, [f"{name} chose nothing, and so has no place."])

    member = next((member for member in view.members if member.name == name), None)
    has = f"{name} gets {tasks_of(view, member, member.lead_tasks)}." if member else ""
    if member and set(favourites).intersection(member.lead_tasks):
        return Section("why-not", f"{name} does get their {wish}", [has])

    sentences = [f"{has or f'{name} is not placed.'} They would like {listed(favourites)} best."]
    if not inclusion.members:
        return Section("why-not", title, [*sentences, _why_never(view, inclusion, best)])
    rows = _in_chain_order(_moves(view, inclusion.members), view, inclusion)
    sentences += _price(view, inclusion, others=len(rows) - 1)
    return Section("why-not", title, sentences, _HEADERS, rows)


def _price(view: View, inclusion: Inclusion, others: int) -> Iterator[str]:
    movers = counted(others, "other person", "other people") if others else "nobody else"
    way = "In the best way" if inclusion.proven else "In the best way found, which is not proven,"
    yield f"{way} to give them that, {movers} would move."
    if is_tie(inclusion):
        yield "It is a tie, which the lot decided: this is just as good on every goal."
        return
    seating = Seating(view.problem, view.solution.team)
    shift = Shifts(seating).to_team([role_of(member) for member in inclusion.members])
    verb = "loses" if inclusion.loses_on else "wins"
    sentence = f"That {verb} on the goal {inclusion.loses_on or inclusion.wins_on}"
    effect = difference(view, shift)
    yield f"{sentence}: {effect}." if effect else f"{sentence}."

    kept = {wish.label for wish in view.subject.wishes if wish.held}
    for wish in inclusion.wishes:
        if wish.label in kept and not wish.held:
            yield f"It breaks the wish {wish.label}."


def _why_never(view: View, inclusion: Inclusion, favourites: list[int]) -> str:
    rules = inclusion.conflict
    if not view.members:
        return "There is no assignment to compare with."
    if not inclusion.proven:
        return "No way to give them that was found in the time, and the reason is not known."
    if rules:
        verb = "forbids it" if len(rules) == 1 else "forbid it together"
        subject = counted(len(rules), "rule")
        return f"No assignment can give them that. {subject} {verb}: {gathered(rules, view.rules)}."
    if not any(view.problem.tasks[task].lead_count.max for task in favourites):
        return "There are no places there."
    limits = "places, floors and rules" if view.rules else "places and floors"
    return f"No assignment can give them that, within the {limits}."


def _moves(view: View, after: Sequence[Member]) -> list[list[str]]:
    """A row for each person whose tasks differ in another assignment, with only those tasks."""
    old = {member.name: member for member in view.members}
    new = {member.name: member for member in after}
    rows = []
    for name in old | new:
        before = _only_in(view, old.get(name), new.get(name))
        now = _only_in(view, new.get(name), old.get(name))
        if before or now:
            rows.append([name, before, now])
    return rows


def _only_in(view: View, member: Member | None, other: Member | None) -> str:
    """A person's tasks in one assignment that they do not have in the other."""
    if member is None:
        return _UNPLACED
    shared = other.lead_tasks if other else ()
    return tasks_of(view, member, (task for task in member.lead_tasks if task not in shared))


def _in_chain_order(rows: list[list[str]], view: View, inclusion: Inclusion) -> list[list[str]]:
    """First the person asked about, then whoever makes way for them, and so on."""
    old = {member.name: set(member.lead_tasks) for member in view.members}
    new = {member.name: set(member.lead_tasks) for member in inclusion.members}
    waiting = {row[0]: row for row in rows}
    ordered = []
    name: str | None = inclusion.name
    while name is not None:
        ordered.append(waiting.pop(name))
        entered = new.get(name, set()) - old.get(name, set())
        making_way = (other for other in waiting if entered & old.get(other, set()))
        name = next(making_way, None)
    return ordered + list(waiting.values())


def _tasks_by_name(places: Sequence[Place]) -> dict[str, list[str]]:
    tasks = defaultdict(list)
    for place in places:
        tasks[place.name].append(place.task)
    return dict(tasks)
