# --8<-- [start:imports]
from collections.abc import Iterator
from typing import Annotated

from trgam_core import Constraint, RefersTo, Rule, TeamTerms

# --8<-- [end:imports]


# --8<-- [start:offices]
class ThreeOffices(Rule):
    """The team covers at least three offices."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        offices = team.candidates.groups("Office").values()
        yield team.how_many(team.members(office) >= 1 for office in offices) >= 3
        # --8<-- [end:offices]


# --8<-- [start:senior]
class SeniorCover(Rule):
    """A task has a senior lead, or two senior helpers."""

    default_within = "task"

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        senior = team.candidates.where("Level", "senior")
        for task in team.tasks:
            yield (team.leads(task, senior) >= 1) | (team.helpers(task, senior) >= 2)
            # --8<-- [end:senior]


# --8<-- [start:zones]
class NearZones(Rule):
    """A task's helpers are within three hours of its lead's time zone."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        zones = team.candidates.numbers("Zone")
        for zone in set(zones):
            here = team.candidates.having(zones == zone, f"in zone {zone:g}")
            far = team.candidates.having(abs(zones - zone) > 3, f"far from zone {zone:g}")
            for task in team.tasks:
                yield (team.leads(task, here) >= 1).implies(team.helpers(task, far) == 0)
                # --8<-- [end:zones]


# --8<-- [start:manager]
class NotWithManager(Rule):
    """A manager and their report never work on the same task."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        report, manager = team.pairs("Manager")
        for task in team.tasks:
            yield report.works_on(task) + manager.works_on(task) <= 1
            # --8<-- [end:manager]


# --8<-- [start:part-time]
class PartTime(Rule):
    """Part-timers help with one task at most."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        part_timer = team.each(team.candidates.where("Contract", "part-time"))
        yield part_timer.helps() <= 1
        # --8<-- [end:part-time]


# --8<-- [start:volunteers]
class Volunteers(Rule):
    """Each volunteer on a task adds 2 to the value."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        for task, volunteers in team.candidates.groups("Volunteers for").items():
            yield team.reward(2 * team.works_on(task, volunteers))
            # --8<-- [end:volunteers]


# --8<-- [start:company]
class NeedsCompany(Rule):
    """If a person is on the team, so are at least two of some others."""

    person: Annotated[str, RefersTo("person")]
    others: Annotated[tuple[str, ...], RefersTo("person")]

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        person, others = team.candidates.named(self.person), team.candidates.named(*self.others)
        yield (team.members(person) >= 1).implies(team.members(others) >= 2)
        # --8<-- [end:company]


# --8<-- [start:optional]
class AtMostFour(Rule):
    """At most four of the optional tasks run."""

    def constraints(self, team: TeamTerms) -> Iterator[Constraint]:
        yield team.how_many(team.works_on(task) >= 1 for task in team.optional_tasks) <= 4
        # --8<-- [end:optional]
