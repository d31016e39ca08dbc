"""The sections about one team: its status, its tasks and its members."""

import math
from collections.abc import Iterator, Sequence

from trgam_core.analysis.evaluation import Evaluation
from trgam_core.common.text import figure, joined, percent
from trgam_core.common.wording import counted
from trgam_core.model.problem import Problem
from trgam_core.model.solution import Solution
from trgam_core.model.values.member import Member
from trgam_core.reports.section import Cell, Figure, Section, column

_TITLES = {
    "optimal": "The best team",
    "feasible": "The best team found",
    "infeasible": "No team exists",
    "unknown": "No team was found",
}
_CAUSES = {
    "time-limit": "The time limit was reached.",
    "interrupt": "The work was interrupted.",
    None: "",
}


def status(solution: Solution) -> Section:
    sentences = [sentence for sentence in _status_sentences(solution) if sentence]
    return Section("status", _TITLES[solution.status], sentences)


def verdict(evaluation: Evaluation) -> Section:
    parts = evaluation.value, evaluation.lead_value, evaluation.help_value
    kept = " and keeps every rule" if evaluation.best.problem.rules else ""
    sentences = [
        _worth(*parts),
        f"It is not valid: it has {counted(len(evaluation.faults), 'fault')}."
        if evaluation.faults
        else f"It has the right head counts{kept}.",
        _distance(evaluation),
    ]
    return Section("status", "The proposed team", sentences)


def tasks(problem: Problem, members: Sequence[Member]) -> Section:
    rows: list[list[Cell]] = [
        [
            task.name,
            Figure(weight, percent(weight)),
            joined(member.name for member in members if task.name in member.lead_tasks),
            joined(member.name for member in members if task.name in member.helps),
        ]
        for task, weight in zip(problem.tasks, problem.weights.tolist(), strict=True)
    ]
    return Section("tasks", "Tasks", headers=("Task", "Weight", "Lead", "Helpers"), rows=rows)


def shares(members: Sequence[Member]) -> Section:
    total = math.fsum(member.value for member in members)
    rows: list[list[Cell]] = [
        [
            member.name,
            joined(f"{task} ({percent(member.lead_share)})" for task in member.lead_tasks),
            joined(f"{task} ({percent(member.help_share)})" for task in member.helps),
        ]
        for member in members
    ]
    rows.append(["Total", "", ""])
    headers = ["Member", "Leads (energy)", "Helps with (energy)", "Value"]
    values = [*(member.value for member in members), total]
    for row, value in zip(rows, column(values), strict=True):
        row.append(value)
    if total > 0 and min(values) >= 0:
        headers.append("Of total")
        for row, part in zip(rows, values, strict=True):
            row.append(Figure(part / total, f"{part / total:.1%}"))
    return Section("members", "Members", headers=headers, rows=rows, has_total=True)


def _status_sentences(solution: Solution) -> Iterator[str]:
    value, bound = solution.value, solution.bound
    pool = counted(solution.candidates, "candidate")
    if solution.status == "infeasible":
        yield f"It is proven that no team from the {pool} meets every demand."
        if solution.conflict:
            clash = "These rules clash" if solution.conflict[1:] else "This rule cannot hold"
            yield f"{clash}: {joined(solution.conflict)}."
        return
    if value is not None:
        yield _worth(value, solution.lead_value or 0, solution.help_value or 0)
    if solution.status == "optimal":
        yield f"It is proven best: no team from the {pool} is worth more."
        return
    doubt = "One may still exist." if value is None else "It is not proven best."
    yield f"{doubt} {_CAUSES[solution.stopped]}".strip()
    if bound is not None:
        margin = "" if value is None else f", which is {figure(bound - value)} above this one"
        yield f"No team is worth more than {figure(bound)}{margin}."


def _worth(value: float, lead_value: float, help_value: float) -> str:
    parts = f": {figure(lead_value)} from leading and {figure(help_value)} from helping"
    return f"It is worth {figure(value)}{parts if help_value else ''}."


def _distance(evaluation: Evaluation) -> str:
    best, loss = evaluation.best, evaluation.loss
    if loss is None or best.value is None:
        return f"No valid team {'exists' if best.status == 'infeasible' else 'was found'}."
    is_proven = best.status == "optimal"
    if evaluation.valid and not loss:
        return "It is proven best." if is_proven else "No better team was found, but one may exist."
    difference = f"{figure(abs(loss))} {'more' if loss > 0 else 'less'}" if loss else "the same"
    name = "The best valid team" if is_proven else "The best valid team found (not proven best)"
    return f"{name} is worth {figure(best.value)}, which is {difference}."
