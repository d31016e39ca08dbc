"""Mending a team with few changes, after someone has left or a rule has come."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from numbers import Integral
from typing import Any, Literal

from trgam_core.analysis.given_team import GivenTeam, roster_of
from trgam_core.analysis.jobs import analyses_for
from trgam_core.analysis.judging import beats
from trgam_core.analysis.plans import Plans
from trgam_core.analysis.scenarios import Answer, Scenarios, check_problem
from trgam_core.common.errors import InputError
from trgam_core.common.notebook import Records, Tabular
from trgam_core.common.wording import counted, nearest
from trgam_core.model.appraisal import wish_remarks
from trgam_core.model.problem import Problem, instance_of, words_of
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.ranking.values import gain
from trgam_core.model.roster import Roster
from trgam_core.model.solution import Alternative, Solution
from trgam_core.model.values.member import tidy, units_for
from trgam_core.model.values.role import Role, Team, in_order
from trgam_core.solving.pipeline import Pipeline

# The most further plans that are listed before the best team of all.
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
        gain: How much more it is worth than the option before it, or than the plan. It can be
            negative where a goal comes before the value.
        gains_on: The name of the first goal on which it beats that one; `None` if it is no better.
    """

    changes: int
    gain: float
    gains_on: str | None = None

    def to_dict(self) -> dict[str, Any]:
        """The option as it appears in JSON."""
        step = {"changes": self.changes, "gain": tidy(self.gain), "gains_on": self.gains_on}
        return step | super().to_dict()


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
            "dropped": [asdict(place) for place in self.dropped],
            "added": [asdict(place) for place in self.added],
            "further": [option.to_dict() for option in self.further],
        }

    def _records(self) -> Records:
        units = units_for(self.solution.members)
        headline = f"Replan: {self.solution.status}"
        if self.solution.value is not None:
            changes = counted(len(self.dropped), "change")
            headline += f", {units.stated(self.solution.value)}, {changes}"
        columns = words_of(self.solution.problem).place_columns
        rows = []
        for change, places in (("dropped", self.dropped), ("added", self.added)):
            for place in places:
                rows.append([change, *(getattr(place, field) for field in columns.values())])
        notes = list(wish_remarks(self.solution.wishes, units))
        notes += [f"Note: {note}" for note in self.solution.notes]
        return Records(headline, ("change", *columns), rows, notes)


def replan(
    problem: Problem, team: GivenTeam, changes: int | None = None, pipeline: Pipeline | None = None
) -> Replan:
    """Mend a team: the fewest changes that make it valid, and then the best on the goals.

    An assignment first places as many people as can be, so that a late sign-up gets a place.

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
    problem = old.problem
    before = dict.fromkeys(_old_places(old))
    scenarios = Scenarios(problem, pipeline)
    plans = Plans(scenarios, old.roles, total=len(before))

    analyses = analyses_for(problem)
    plan = analyses.mend(plans) if changes is None else plans.best(int(changes))
    scenarios.best = plan
    with scenarios.briefly(analyses.further_seconds):
        further = tuple(_further(plans, plan)) if plan.team else ()
    notes = (*plan.notes, *_absence_notes(old), *_cancellation_notes(old))
    solution = scenarios.concluded(replace(plan, notes=notes))

    after = dict.fromkeys(_places(problem, solution.team))
    dropped = tuple(place for place in before if after and place not in after)
    added = tuple(place for place in after if place not in before)
    return Replan(solution, changes, dropped, added, further)


def _further(plans: Plans, plan: Solution) -> Iterator[FurtherPlan]:
    """The best team at each higher limit on the changes, up to the best team of all."""
    scenarios = plans.scenarios
    problem = plan.problem
    if scenarios.is_over():
        return
    best = plans.within(plans.total)
    if not best.team:
        return

    last = plans.changes(best.team)
    between = range(plans.changes(plan.team) + 1, last)
    previous = plan.team
    for limit in [*between[:_MOST_FURTHER], last]:
        if not beats(problem, best.team, previous):
            return
        if limit < last and scenarios.is_over():
            continue
        option = best if limit == last else plans.within(limit)
        step = Ranking(problem).compare(option.team or previous, previous)
        is_better = step.sign > 0
        team = option.team if is_better else previous
        compared = scenarios.compared(Answer(team, proven=option.status == "optimal"))
        yield FurtherPlan(
            **vars(compared),
            changes=limit,
            gain=gain(problem, team, previous),
            gains_on=step.goal if is_better else None,
        )
        previous = team


def _old_places(old: Roster) -> list[Place]:
    """The places of the old team, and first those whose person or task has gone."""
    places: list[Place] = []
    for name, role in old.absent:
        places += _places_of(old.problem, name, role)
    places += [Place(name, None, task, "lead") for name, task in old.cancelled]
    places += [Place(name, team, old.problem.tasks[0].name, "lead") for name, team in old.displaced]
    return places + _places(old.problem, old.roles)


def _places(problem: Problem, team: Team) -> list[Place]:
    places: list[Place] = []
    for role in in_order(team):
        name = problem.candidates.names[role.candidate]
        places += _places_of(problem, name, role)
    return places


def _places_of(problem: Problem, name: str, role: Role) -> Iterator[Place]:
    team = instance_of(problem).team_name(role.team)
    for task in role.lead_tasks:
        yield Place(name, team, problem.tasks[task].name, "lead")
    for task in role.helps:
        yield Place(name, team, problem.tasks[task].name, "helper")


def _absence_notes(old: Roster) -> Iterator[str]:
    """A note on each old member who is no candidate, since the name may just be misspelled."""
    words = words_of(old.problem)
    names = old.problem.candidates.names
    members = {names[role.candidate] for role in old.roles}
    for name, _ in old.absent:
        note = f"{name} is no longer {words.in_the_pool}, and is taken to have left."
        alike = nearest(name, (other for other in names if other not in members))
        if alike:
            note += f" If {alike!r} was meant, correct the old {words.answer}."
        yield note


def _cancellation_notes(old: Roster) -> Iterator[str]:
    """A note on each old task that has gone, since its name may just be misspelled."""
    answer = words_of(old.problem).answer
    for task in dict.fromkeys(task for _, task in old.cancelled):
        note = f"{task} is no longer a task, and is taken to be cancelled."
        if alike := nearest(task, instance_of(old.problem).task_names, likeness=0.75):
            note += f" If {alike!r} was meant, correct the old {answer}."
        yield note
