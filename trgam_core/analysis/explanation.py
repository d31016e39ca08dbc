"""Why the team is what it is: what each member adds, and what each rule costs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from trgam_core.analysis.jobs import analyses_for
from trgam_core.analysis.next_best import next_best
from trgam_core.analysis.presence import with_candidate, without_candidate
from trgam_core.analysis.scenarios import Answer, Scenarios, check_problem
from trgam_core.analysis.turns import Turn, Turns, answers
from trgam_core.common.arrays import frozen
from trgam_core.common.notebook import Records, Tabular
from trgam_core.model.appraisal import wish_remarks
from trgam_core.model.problem import Problem, bound_rules, instance_of, words_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.rules.binding import has_price
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.member import tidy, units_for
from trgam_core.model.values.units import Units
from trgam_core.solving.pipeline import Pipeline
from trgam_core.solving.shortages import shortages

_Answer = TypeVar("_Answer", bound=Alternative)

# The time for the questions about people whom the user did not name.
_UNASKED_SECONDS = 20.0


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
        """How much more the team could be worth without the rule.

        Under a list of goals it can be 0 or less, although `wins_on` names a goal that gains.
        """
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
        solution = self.solution
        units = units_for(solution.members, instance_of(solution.problem))
        rows = []
        for absence in self.absences:
            rows.append(["without member", absence.name, *_cells(absence, units)])
        for cost in self.rule_costs:
            rows.append(["without rule", cost.rule, *_cells(cost, units)])
        for inclusion in self.why_not:
            rows.append(
                [words_of(solution.problem).with_person, inclusion.name, *_cells(inclusion, units)]
            )

        headline = f"Explanation: {solution.status}"
        if solution.value is not None:
            headline += f", {units.stated(solution.value)}"
        columns: tuple[str, ...]
        columns = ("question", "about", units.name, "loss", "joins", "leaves", "proven")
        if not Ranking(solution.problem).is_by_value_alone:
            columns += ("loses_on", "wins_on")
            others = (*self.absences, *self.rule_costs, *self.why_not)
            for row, other in zip(rows, others, strict=True):
                row.extend([other.loses_on, other.wins_on])
        return Records(headline, columns, rows, list(wish_remarks(solution.wishes, units)))


def _cells(team: Alternative, units: Units) -> list[Any]:
    """One answer's cells in a notebook's table. A missing value or a zero is shown as it is."""
    value = units.level(team.value) if team.value else team.value
    loss = units.difference(team.loss) if team.loss else team.loss
    return [value, loss, team.joins, team.leaves, team.proven]


def explain(
    problem: Problem, why_not: str | Iterable[str] = (), pipeline: Pipeline | None = None
) -> Explanation:
    """Solve a problem, and find what each member adds and what each rule costs.

    For an assignment, `why_not` asks why a person lacks their first choice, by default for a few of
    those who fared worst, and `absences` is empty.

    Args:
        problem: The problem.
        why_not: A candidate's name, or several. For each, find the best team with them, or the
            rules that bar them.
        pipeline: Answers every question. Under a time limit, the problem itself gets up to half,
            and the questions share the rest. With several teams and no limit they share 30 seconds.
    """
    check_problem(problem)
    if isinstance(why_not, str) or not isinstance(why_not, Iterable):
        why_not = [str(why_not)]
    return explained(problem, list(why_not), pipeline)


def explained(
    problem: Problem, why_not: Sequence[str], pipeline: Pipeline | None, alternatives: int = 0
) -> Explanation:
    """As `explain`, and also find this many next-best teams within the same time limit."""
    candidates = dict.fromkeys(problem.candidates.index(name) for name in why_not)
    scenarios = Scenarios(problem, pipeline)
    scenarios.solve_in_half_the_time()

    asked_about = analyses_for(problem).asked_about

    def analysis() -> Explanation:
        members = range(0 if asked_about else len(scenarios.best.team))
        rules = range(len(problem.rules))
        turns = Turns(scenarios, len(candidates) + len(rules) + len(members))

        def ask_each(
            question: Callable[[Scenarios, int], _Answer], subjects: Iterable[int]
        ) -> list[Turn[_Answer]]:
            return [turns.take(partial(question, scenarios, subject)) for subject in subjects]

        # What was asked for by name comes first, in case the time runs out.
        inclusions = ask_each(_inclusion, candidates)
        with scenarios.sharing(2):
            solution = next_best(scenarios, alternatives)
        costs = []
        for index in rules:
            ask = partial(_rule_cost, scenarios, index)
            costs.append(turns.take(ask, judge=partial(_without_rule, problem, index)))
        absences = ask_each(_absence, members)
        turns.retry()
        unasked: list[Inclusion] = []
        if asked_about and not candidates:
            with scenarios.briefly(_UNASKED_SECONDS):
                unasked += (_inclusion(scenarios, row) for row in asked_about(scenarios.best))
        return Explanation(
            solution=scenarios.concluded(solution),
            absences=answers(absences),
            rule_costs=answers(costs),
            why_not=(*answers(inclusions), *unasked),
        )

    return scenarios.settled(analysis)


def explain_omission(solution: Solution, name: str, pipeline: Pipeline | None) -> Explanation:
    """Answer only why one person is not in a solution that is already at hand."""
    scenarios = Scenarios(solution.problem, pipeline)
    scenarios.best = solution
    candidate = solution.problem.candidates.index(name)

    def analysis() -> Explanation:
        inclusion = _inclusion(scenarios, candidate)
        concluded = scenarios.concluded(scenarios.best)
        return Explanation(concluded, absences=(), rule_costs=(), why_not=(inclusion,))

    return scenarios.settled(analysis)


def _absence(scenarios: Scenarios, index: int) -> Absence:
    """What is lost without the member at this position in the recommended team."""
    team = scenarios.best.team
    candidate = team[index].candidate
    name = scenarios.problem.candidates.names[candidate]
    topic = f"member {index + 1} of {len(team)}, without {name}"
    compared = scenarios.compared(_best_without(scenarios, candidate, topic))
    return Absence(**vars(compared), name=name)


def _best_without(scenarios: Scenarios, candidate: int, topic: str) -> Answer:
    if scenarios.is_over():
        return Answer()
    problem = scenarios.problem
    if not problem.shape.everyone:
        return scenarios.ask(problem.with_rules(without_candidate(problem, candidate)), topic)

    # "Everyone" means everyone who has a score, so this places all the others.
    scores = problem.scores.copy()
    scores[candidate] = np.nan
    others = replace(problem, scores=frozen(scores), rules=())
    if shortages(others):  # this is common, and far quicker than applying the rules
        return Answer(proven=True)
    return scenarios.ask(others.with_rules(*problem.rules), topic)


def _rule_cost(scenarios: Scenarios, index: int) -> RuleCost:
    """What is gained without the rule or wish at this position in the problem's rules."""
    problem = scenarios.problem
    rules = problem.rules
    rule = rules[index]
    is_priced = has_price(bound_rules(problem).statements[index])
    if scenarios.is_over():
        # The recommended team keeps the other rules, but without a wish it has another value.
        answer = Answer() if is_priced else Answer(scenarios.best.team)
        return RuleCost(**vars(scenarios.compared(answer)), rule=str(rule))

    question = _without_rule(problem, index)
    answer = scenarios.ask(question, f"without rule {index + 1} of {len(rules)}")
    # A wish that is lifted is not paid for either.
    compared = scenarios.compared(answer, valued_by=question if is_priced else None)
    return RuleCost(**vars(compared), rule=str(rule))


def _without_rule(problem: Problem, index: int) -> Problem:
    return replace(problem, rules=problem.rules[:index] + problem.rules[index + 1 :])


def _inclusion(scenarios: Scenarios, candidate: int) -> Inclusion:
    """The best team with this candidate, or the rules that bar them."""
    problem = scenarios.problem
    recommended = scenarios.best.team
    name = problem.candidates.names[candidate]
    if why_not := analyses_for(problem).why_not:
        answer, rules = why_not(scenarios, candidate)
        return Inclusion(**vars(scenarios.compared(answer)), name=name, conflict=rules)

    demand = with_candidate(problem, candidate)
    if any(role.candidate == candidate for role in recommended):
        answer = Answer(recommended, proven=True)
    else:
        answer = scenarios.ask_with((*problem.rules, demand), f"with {name}")

    conflict: tuple[str, ...] = ()
    is_barred = answer.proven and not answer.team
    if is_barred and problem.rules:
        unruled = scenarios.ask_with((demand,), f"with {name}, and no rules")
        if unruled.team:
            conflict = scenarios.rules_against(demand)
            answer = Answer(proven=bool(conflict))
        else:
            answer = Answer(proven=unruled.proven)
    return Inclusion(**vars(scenarios.compared(answer)), name=name, conflict=conflict)
