"""Why the team is what it is: what each member adds, and what each rule costs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from trgam_core.analysis.next_best import next_best
from trgam_core.analysis.presence import with_candidate, without_candidate
from trgam_core.analysis.scenarios import Answer, Scenarios, check_problem
from trgam_core.analysis.turns import Turns, answers
from trgam_core.common.arrays import frozen
from trgam_core.common.notebook import Records, Tabular
from trgam_core.model.appraisal import wish_remarks
from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.member import tidy, units_for
from trgam_core.solving.pipeline import Pipeline
from trgam_core.solving.shortages import shortages


@dataclass(frozen=True, repr=False)
class Absence(Alternative):
    """The best team without one member.

    Attributes:
        name: The member who is left out.
    """

    name: str

    def to_dict(self) -> dict[str, Any]:
        """The team as it appears in JSON."""
        return {"name": self.name, **super().to_dict()}


@dataclass(frozen=True, repr=False)
class RuleCost(Alternative):
    """The best team without one rule or wish.

    Attributes:
        rule: The label of the rule that is lifted.
    """

    rule: str

    @property
    def cost(self) -> float | None:
        """How much more the team could be worth without the rule."""
        return None if self.loss is None else 0.0 - self.loss

    def to_dict(self) -> dict[str, Any]:
        """The team as it appears in JSON."""
        return {"rule": self.rule, "cost": tidy(self.cost), **super().to_dict()}


@dataclass(frozen=True, repr=False)
class Inclusion(Alternative):
    """The best team with one candidate.

    Attributes:
        name: The candidate who is put on the team.
        conflict: The labels of rules that together bar them, with none to spare. If it is empty and
            `proven` says that no team exists, their blank scores or the head counts are the cause.
    """

    name: str
    conflict: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The team as it appears in JSON."""
        return {"name": self.name, "conflict": list(self.conflict), **super().to_dict()}


@dataclass(frozen=True, repr=False)
class Explanation(Tabular):
    """The reasons for a team.

    Attributes:
        solution: The solution that is explained.
        absences: For each member, the best team without them.
        rule_costs: For each rule and each wish, the best team without it.
        why_not: For each candidate who was asked about, the best team with them.
    """

    solution: Solution
    absences: tuple[Absence, ...]
    rule_costs: tuple[RuleCost, ...]
    why_not: tuple[Inclusion, ...]

    def to_dict(self) -> dict[str, Any]:
        """The explanation as `--json` prints it: the solution's keys, and three more."""
        return {
            **self.solution.to_dict(),
            "absences": [absence.to_dict() for absence in self.absences],
            "rule_costs": [cost.to_dict() for cost in self.rule_costs],
            "why_not": [inclusion.to_dict() for inclusion in self.why_not],
        }

    def _records(self) -> Records:
        asked: list[tuple[str, str, Alternative]] = []
        asked += [("without member", each.name, each) for each in self.absences]
        asked += [("without rule", each.rule, each) for each in self.rule_costs]
        asked += [("with", each.name, each) for each in self.why_not]
        solution = self.solution
        units = units_for(solution.members, instance_of(solution.problem))
        rows = [
            [*about, value, loss, team.joins, team.leaves, team.proven]
            for *about, team in asked
            for value in [team.value and units.level(team.value)]
            for loss in [team.loss and units.difference(team.loss)]
        ]
        columns = ("question", "about", units.name, "loss", "joins", "leaves", "proven")
        worth = "" if solution.value is None else f", {units.stated(solution.value)}"
        remarks = list(wish_remarks(solution.wishes, units))
        return Records(f"Explanation: {solution.status}{worth}", columns, rows, remarks)


def explain(
    problem: Problem, why_not: str | Iterable[str] = (), pipeline: Pipeline | None = None
) -> Explanation:
    """Solve a problem, and find what each member adds and what each rule costs.

    Args:
        problem: The problem.
        why_not: A candidate's name, or several. For each, find the best team with them, or the
            rules that bar them.
        pipeline: Answers every question. Under a time limit, the problem itself gets up to half,
            and the questions share the rest. With several teams and no limit they share 30 seconds.
    """
    check_problem(problem)
    is_one = isinstance(why_not, str) or not isinstance(why_not, Iterable)
    return explained(problem, [str(why_not)] if is_one else list(why_not), pipeline)


def explained(
    problem: Problem, why_not: Sequence[str], pipeline: Pipeline | None, alternatives: int = 0
) -> Explanation:
    rows = dict.fromkeys(problem.candidates.index(name) for name in why_not)
    scenarios = Scenarios(problem, pipeline)
    scenarios.solve_in_half_the_time()

    def analysis() -> Explanation:
        members, rules = len(scenarios.best.team), len(problem.rules)
        turns = Turns(scenarios, len(rows) + rules + members)
        # What was asked for by name comes first, in case the time runs out.
        inclusions = [turns.take(partial(_inclusion, scenarios, row)) for row in rows]
        with scenarios.sharing(2):
            solution = next_best(scenarios, alternatives)
        costs = [turns.take(partial(_rule_cost, scenarios, index)) for index in range(rules)]
        absences = [turns.take(partial(_absence, scenarios, index)) for index in range(members)]
        turns.retry()
        return Explanation(
            scenarios.concluded(solution), answers(absences), answers(costs), answers(inclusions)
        )

    return scenarios.settled(analysis)


def explain_omission(solution: Solution, name: str, pipeline: Pipeline | None) -> Explanation:
    """Answer only why one person is not in a solution that is already at hand."""
    scenarios, row = Scenarios(solution.problem, pipeline), solution.problem.candidates.index(name)
    scenarios.best = solution

    def analysis() -> Explanation:
        inclusion = _inclusion(scenarios, row)
        return Explanation(scenarios.concluded(scenarios.best), (), (), (inclusion,))

    return scenarios.settled(analysis)


def _absence(scenarios: Scenarios, index: int) -> Absence:
    problem, team = scenarios.problem, scenarios.best.team
    name = problem.candidates.names[row := team[index].candidate]
    answer = _without(scenarios, row, f"member {index + 1} of {len(team)}, without {name}")
    return Absence(**vars(scenarios.compared(answer)), name=name)


def _without(scenarios: Scenarios, row: int, topic: str) -> Answer:
    problem = scenarios.problem
    if scenarios.is_over():
        return Answer()
    if not problem.shape.everyone:
        return scenarios.ask(problem.with_rules(without_candidate(problem, row)), topic)
    # "Everyone" means everyone who has a score, so this places all the others.
    scores = problem.scores.copy()
    scores[row] = np.nan
    others = replace(problem, scores=frozen(scores), rules=())
    if shortages(others):  # this is common, and far quicker than applying the rules
        return Answer(proven=True)
    return scenarios.ask(others.with_rules(*problem.rules), topic)


def _rule_cost(scenarios: Scenarios, index: int) -> RuleCost:
    problem, rules = scenarios.problem, scenarios.problem.rules
    rule, others = rules[index], rules[:index] + rules[index + 1 :]
    is_priced = any(stated[0].rule is rule for stated in bound_rules(problem).priced)
    if scenarios.is_over():
        # The recommended team keeps the other rules, but without a wish it has another value.
        answer = Answer(() if is_priced else scenarios.best.team)
        return RuleCost(**vars(scenarios.compared(answer)), rule=str(rule))
    question = replace(problem, rules=others)
    answer = scenarios.ask(question, f"without rule {index + 1} of {len(rules)}")
    # A wish that is lifted is not paid for either.
    compared = scenarios.compared(answer, question if is_priced else None)
    return RuleCost(**vars(compared), rule=str(rule))


def _inclusion(scenarios: Scenarios, row: int) -> Inclusion:
    problem, best = scenarios.problem, scenarios.best
    name, demand = problem.candidates.names[row], with_candidate(problem, row)
    conflict: tuple[str, ...] = ()
    if any(role.candidate == row for role in best.team):
        answer = Answer(best.team, proven=True)
    else:
        answer = scenarios.ask_with((*problem.rules, demand), f"with {name}")
    if answer.proven and not answer.team and problem.rules:
        unruled = scenarios.ask_with((demand,), f"with {name}, and no rules")
        conflict = scenarios.rules_against(demand) if unruled.team else ()
        answer = Answer(proven=bool(conflict) if unruled.team else unruled.proven)
    return Inclusion(**vars(scenarios.compared(answer)), name=name, conflict=conflict)
