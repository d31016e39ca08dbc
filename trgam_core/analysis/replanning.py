"""Mending a team with few changes, after someone has left or a rule has come."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any, Literal

from trgam_core.analysis.given_team import GivenTeam, roster_of
from trgam_core.analysis.plans import Plans
from trgam_core.analysis.scenarios import Answer, Scenarios, check_problem
from trgam_core.analysis.values import gain
from trgam_core.common.errors import InputError
from trgam_core.common.notebook import Records, Tabular
from trgam_core.common.wording import counted, nearest
from trgam_core.model.appraisal import wish_remarks
from trgam_core.model.problem import Problem, instance_of
from trgam_core.model.roster import Roster
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.member import tidy, units_for
from trgam_core.model.values.role import Role, Team, in_order
from trgam_core.solving.pipeline import Pipeline

_MOST_FURTHER = 8


@dataclass(frozen=True)
class Place:
    """One person in one role.

    Attributes:
        name: The person.
        team: Their team; `None` where there is only one.
        task: The task.
        role: `lead` or `helper`.
    """

    name: str
    team: str | None
    task: str
    role: Literal["lead", "helper"]


@dataclass(frozen=True, repr=False)
class FurtherPlan(Alternative):
    """The best team with more changes than the recommended plan makes.

    Attributes:
        changes: The most changes that it may make.
        gain: How much more it is worth than the option before it, or than the plan.
    """

    changes: int
    gain: float

    def to_dict(self) -> dict[str, Any]:
        """The option as it appears in JSON."""
        return {"changes": self.changes, "gain": tidy(self.gain), **super().to_dict()}


@dataclass(frozen=True, repr=False)
class Replan(Tabular):
    """A mended team. A change is a place in the old team that the new one does not keep.

    Attributes:
        solution: The new team. Its status is `optimal` if it is proven best among the teams with
            no more changes than `limit` or, without a limit, among those with the fewest.
        limit: The most changes that were allowed; `None` for the fewest possible.
        dropped: The places of the old team that the new one does not keep.
        added: The places of the new team that the old one did not have.
        further: What each further change would buy. The last is the best team of all.
    """

    solution: Solution
    limit: int | None
    dropped: tuple[Place, ...]
    added: tuple[Place, ...]
    further: tuple[FurtherPlan, ...]

    @property
    def changes(self) -> int | None:
        """How many changes it makes; `None` if there is no team."""
        return len(self.dropped) if self.solution.team else None

    def to_dict(self) -> dict[str, Any]:
        """The plan as `--json` prints it: the solution's keys, and four more."""
        return {
            **self.solution.to_dict(),
            "changes": self.changes,
            "dropped": [vars(place).copy() for place in self.dropped],
            "added": [vars(place).copy() for place in self.added],
            "further": [option.to_dict() for option in self.further],
        }

    def _records(self) -> Records:
        headline, units = f"Replan: {self.solution.status}", units_for(self.solution.members)
        if (value := self.solution.value) is not None:
            headline += f", {units.stated(value)}, {counted(len(self.dropped), 'change')}"
        kinds = (("dropped", self.dropped), ("added", self.added))
        rows = [[kind, *vars(place).values()] for kind, places in kinds for place in places]
        notes = list(wish_remarks(self.solution.wishes, units))
        notes += [f"Note: {note}" for note in self.solution.notes]
        return Records(headline, ("change", "name", "team", "task", "role"), rows, notes)


def replan(
    problem: Problem, team: GivenTeam, changes: int | None = None, pipeline: Pipeline | None = None
) -> Replan:
    """Mend a team: the fewest changes that make it valid, and then the best value.

    Args:
        problem: The problem as it is now.
        team: The old team, as for `evaluate`. It may have people who are no longer candidates.
        changes: Find the best team with at most this many changes instead.
        pipeline: Answers every question. Its time limit covers all of them together.
    """
    check_problem(problem)
    if changes is not None and (not isinstance(changes, Integral) or changes < 0):
        raise InputError(f"The number of changes is {changes!r}. It must be 0, 1, 2 and so on.")
    old = roster_of(problem, team, allow_absent=True)
    before = _old_places(old)
    plans = Plans(Scenarios(problem, pipeline), old.roles, len(before))
    solution = plans.fewest() if changes is None else plans.best(int(changes))
    plans.scenarios.best = solution
    further = tuple(_further(plans, solution)) if solution.team else ()
    solution = plans.scenarios.concluded(
        replace(solution, notes=(*solution.notes, *_absences(old)))
    )
    after = _places(problem, solution.team)
    dropped = tuple(place for place in before if after and place not in after)
    added = tuple(place for place in after if place not in before)
    return Replan(solution, changes, dropped, added, further)


def _further(plans: Plans, plan: Solution) -> Iterator[FurtherPlan]:
    scenarios, problem, before = plans.scenarios, plan.problem, plan.team
    if scenarios.is_over() or not (best := plans.within(plans.total)).team:
        return
    made, last = plans.changes(plan.team), plans.changes(best.team)
    for limit in [*range(made + 1, last)[:_MOST_FURTHER], last]:
        if gain(problem, best.team, before) <= 0:
            return
        if limit < last and scenarios.is_over():
            continue
        option = best if limit == last else plans.within(limit)
        team = option.team if option.team and gain(problem, option.team, before) > 0 else before
        compared = scenarios.compared(Answer(team, option.status == "optimal"))
        yield FurtherPlan(**vars(compared), changes=limit, gain=gain(problem, team, before))
        before = team


def _old_places(old: Roster) -> list[Place]:
    gone = (place for name, role in old.absent for place in _places_of(old.problem, name, role))
    return list(dict.fromkeys([*gone, *_places(old.problem, old.roles)]))


def _places(problem: Problem, team: Team) -> list[Place]:
    names = problem.candidates.names
    return [p for role in in_order(team) for p in _places_of(problem, names[role.candidate], role)]


def _places_of(problem: Problem, name: str, role: Role) -> Iterator[Place]:
    team, tasks = instance_of(problem).team_name(role.team), problem.tasks
    yield from (Place(name, team, tasks[task].name, "lead") for task in role.lead_tasks)
    yield from (Place(name, team, tasks[task].name, "helper") for task in role.helps)


def _absences(old: Roster) -> Iterator[str]:
    members = {old.problem.candidates.names[role.candidate] for role in old.roles}
    for name, _ in old.absent:
        alike = nearest(
            name, (each for each in old.problem.candidates.names if each not in members)
        )
        doubt = f" If {alike!r} was meant, correct the old team." if alike else ""
        yield f"{name} is no longer a candidate, and is taken to have left.{doubt}"
