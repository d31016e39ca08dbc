"""A verified answer to a problem."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Self, get_args

from trgam_core.common.clock import Stop
from trgam_core.common.messages import Voice
from trgam_core.common.notebook import Records, Tabular
from trgam_core.common.text import figure
from trgam_core.common.wording import listed
from trgam_core.model.appraisal import (
    TeamValue,
    team_values,
    wish_remarks,
    wish_results,
    wish_value,
)
from trgam_core.model.problem import Problem, instance_of, words_of
from trgam_core.model.profile import ScoreCount, profile_of
from trgam_core.model.ranking.ranking import GoalResult, Ranking
from trgam_core.model.rules.verdicts import WishResult
from trgam_core.model.values.member import Member, member_records, score_total, tidy, units_for
from trgam_core.model.values.role import Role
from trgam_core.model.values.shape import Goal

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class StrategiesUsed:
    """The names of the strategies that really took part in a solve."""

    search: str
    solver: str | None = None
    cases: tuple[str, ...] = ()
    refiners: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The names as they appear in JSON."""
        return {
            "search": self.search,
            "solver": self.solver,
            "cases": list(self.cases),
            "refiners": list(self.refiners),
        }


@dataclass(frozen=True, repr=False)
class Alternative(Tabular):
    """Another team, set against the recommended one.

    Attributes:
        members: The team by name; empty if none was found.
        value: What it is worth; `None` if there is no team.
        loss: How much less it is worth than the recommended team: exactly 0 for the same value,
            and `None` if either team is missing. Under a list of goals, a team that is worth more
            can still lose.
        joins: The people who are on this team and not on the recommended one.
        leaves: The people who are on the recommended team and not on this one.
        proven: Whether these figures are certain or, with no team, that none exists.
        wishes: How the team fares under each wish.
        loses_on: The name of the first goal on which the two teams differ, if this one is the
            worse there; else `None`.
        wins_on: That name, if this one is the better there. For a tie, both are `None`.
    """

    members: tuple[Member, ...]
    value: float | None
    loss: float | None
    joins: tuple[str, ...]
    leaves: tuple[str, ...]
    proven: bool
    wishes: tuple[WishResult, ...]
    loses_on: str | None = field(default=None, kw_only=True)
    wins_on: str | None = field(default=None, kw_only=True)

    @property
    def score_total(self) -> float | None:
        """The plain sum of the scores of all roles, in the sign of the user's table."""
        return score_total(self.members) if self.members else None

    def _records(self) -> Records:
        units = units_for(self.members)
        worth = "no answer"
        if self.value is not None:
            worth = units.stated(self.value)
            if self.loss is not None:
                worth += f", gives up {figure(units.difference(self.loss))}"
            worth += deciding_clause(self.loss, self.loses_on, self.wins_on)
        proof = "proven" if self.proven else "not proven"
        remarks = list(wish_remarks(self.wishes, units))
        headline = f"{type(self).__name__}: {worth} ({proof})"
        return member_records(headline, self.members, remarks)

    def to_dict(self) -> dict[str, Any]:
        """The team as it appears in JSON."""
        return {
            "value": tidy(self.value),
            "loss": tidy(self.loss),
            "loses_on": self.loses_on,
            "wins_on": self.wins_on,
            "proven": self.proven,
            "joins": list(self.joins),
            "leaves": list(self.leaves),
            "score_total": tidy(self.score_total),
            "wishes": [wish.to_dict() for wish in self.wishes],
            "members": [member.to_dict() for member in self.members],
        }


def deciding_clause(loss: float | None, loses_on: str | None, wins_on: str | None) -> str:
    """Such as ", loses on fair", for a headline; empty where the loss in value says it all."""
    goal = loses_on or wins_on
    if goal is None or (loss and goal in get_args(Goal)):
        return ""
    return f", loses on {goal}" if loses_on else f", wins on {goal}"


class Review(ABC):
    """What a command has found out about a solution, beyond what the solve says."""

    @abstractmethod
    def worded(self, voice: Voice) -> Self:
        """The same, with any advice as plain text in this voice's words."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The findings as they appear in JSON."""


@dataclass(frozen=True, repr=False)
class Solution(Tabular):
    """The answer to a problem, checked by the pipeline.

    Attributes:
        problem: The problem that was solved.
        status: `optimal` is a team proven best on every goal, and `feasible` a team without that
            proof. `infeasible` is a proof that no team exists, and `unknown` is neither.
        team: The team by index; empty if there is none. `members` has it by name.
        bound: No team is worth more than this, among those that are as good on the goals that
            come before the value. `None` if no team exists.
        pipeline: The names of what was used: `search`, `solver`, `cases` and `refiners`.
        stopped: `time-limit` or `interrupt` if that cut the work short, else `None`.
        conflict: The labels of rules that cannot hold together. Without any one of them the others
            can, unless a note says that the set may not be minimal.
        notes: Sentences about the input, the method and the status.
        alternatives: The next-best teams in order, if `alternatives` was asked for them.
    """

    problem: Problem = field(repr=False, compare=False)
    status: Status
    team: tuple[Role, ...]
    bound: float | None
    pipeline: StrategiesUsed
    stopped: Stop | None = None
    conflict: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    # Without a full proof: how many of the goals, from the first on, are proven all the same.
    _proven_goals: int = field(default=0, repr=False)
    # The seed, if anything was left to chance.
    _seed: int | None = field(default=None, repr=False, compare=False)
    _review: Review | None = field(default=None, repr=False, compare=False)

    @cached_property
    def goals(self) -> tuple[GoalResult, ...]:
        """How the team fares on each goal, in order of priority, and which of them are proven."""
        ranking = Ranking(self.problem)
        proven = len(ranking.stages) if self.status == "optimal" else self._proven_goals
        return ranking.results(self.team, proven)

    @cached_property
    def unplaced(self) -> tuple[str, ...]:
        """The names of the candidates who have no role, in the order of the table."""
        placed = {role.candidate for role in self.team}
        names = self.problem.candidates.names
        return tuple(name for row, name in enumerate(names) if row not in placed)

    @cached_property
    def profile(self) -> tuple[ScoreCount, ...] | None:
        """How many roles have each score, best first; `None` if the table has over 30 scores."""
        return profile_of(self.problem, self.team)

    @cached_property
    def members(self) -> tuple[Member, ...]:
        """The team by name, in the order of the tasks that they lead."""
        return self.problem.members(self.team)

    @cached_property
    def value(self) -> float | None:
        """What the team is worth, with its rewards and penalties; `None` if there is no team."""
        return self.problem.value(self.team) if self.team else None

    @property
    def lead_value(self) -> float | None:
        """The part of the value that comes from leading."""
        return math.fsum(member.lead_value for member in self.members) if self.team else None

    @property
    def help_value(self) -> float | None:
        """The part of the value that comes from helping."""
        return math.fsum(member.help_value for member in self.members) if self.team else None

    @cached_property
    def candidates(self) -> int:
        """How many people have at least one score."""
        return instance_of(self.problem).scored

    @cached_property
    def teams(self) -> tuple[TeamValue, ...]:
        """Each team with its name, value and members; empty if there is no team."""
        return team_values(self.problem, self.team)

    @cached_property
    def wishes(self) -> tuple[WishResult, ...]:
        """How the team fares under each wish, and under each rule that gives rewards."""
        return wish_results(self.problem, self.team)

    @property
    def wish_value(self) -> float | None:
        """The part of the value that is rewards less penalties."""
        return wish_value(self.wishes) if self.team else None

    @property
    def score_total(self) -> float | None:
        """The plain sum of the scores of all roles, in the sign of the user's table."""
        return score_total(self.members) if self.team else None

    def _records(self) -> Records:
        units = units_for(self.members, instance_of(self.problem))
        parts = [f"Solution: {self.status}"]
        if self.value is not None:
            parts.append(units.stated(self.value))
        if self.status != "optimal" and self.bound is not None:
            parts.append(f"bound {figure(units.level(self.bound))}")
        if units.is_lower and not units.is_total and self.score_total is not None:
            parts.append(f"score total {figure(self.score_total)}")
        notes = []
        if self.team and self.unplaced and words_of(self.problem).names_unplaced:
            notes.append(f"Not placed: {listed(self.unplaced)}")
        if self.team and len(self.goals) > 1:
            for goal in self.goals:
                proof = "proven" if goal.proven else "not proven"
                notes.append(f"Goal {goal.name}: {goal.description} ({proof})")
        notes += wish_remarks(self.wishes, units)
        notes += [f"Note: {note}" for note in self.notes]
        return member_records(", ".join(parts), self.members, notes, instance_of(self.problem))

    def to_dict(self) -> dict[str, Any]:
        """The solution as `--json` prints it."""
        profile = None
        if self.profile is not None:
            profile = [{"score": score, "count": roles} for score, roles in self.profile]
        # Where a team is picked, nearly everyone in the pool is left out.
        unplaced = (
            {"unplaced": list(self.unplaced)} if words_of(self.problem).names_unplaced else {}
        )
        review = {"review": self._review.to_dict()} if self._review else {}
        return {
            "status": self.status,
            "value": tidy(self.value),
            "lead_value": tidy(self.lead_value),
            "help_value": tidy(self.help_value),
            "wish_value": tidy(self.wish_value),
            "score_total": tidy(self.score_total),
            "bound": tidy(self.bound),
            "goals": [goal.to_dict() for goal in self.goals],
            "profile": profile,
            **unplaced,
            **review,
            "candidates": self.candidates,
            "members": [member.to_dict() for member in self.members],
            "teams": [team.to_dict() for team in self.teams],
            "wishes": [wish.to_dict() for wish in self.wishes],
            "pipeline": self.pipeline.to_dict(),
            "stopped": self.stopped,
            "alternatives": [other.to_dict() for other in self.alternatives],
            "conflict": list(self.conflict),
            "notes": list(self.notes),
        }


def review_of(solution: Solution) -> Review | None:
    """What a command has found out about the answer beyond solving, if anything."""
    return solution._review


def seed_of(solution: Solution) -> int | None:
    """The seed with which the answer was found, or `None` if nothing was left to chance."""
    return solution._seed
