"""The loop over the stages of a problem's goals."""

from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from trgam_core.common.clock import Clock, Overdue
from trgam_core.common.errors import PluginError, located
from trgam_core.model.problem import Problem
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.ranking.stages import ExpressionStage, Stage, ThresholdStage, ValueStage
from trgam_core.model.ranking.values import ROUNDING, gain, size_of_value
from trgam_core.model.rules.expressions import Condition
from trgam_core.model.rules.tuning import TOLERANCES
from trgam_core.model.values.role import Team
from trgam_core.solving.stages.questions import Questions, span_of
from trgam_core.solving.stages.value_floor import value_floor
from trgam_core.strategies.context import ANY_TEAM, Target
from trgam_core.strategies.search import SearchResult


@dataclass(frozen=True)
class PursuitParameters:
    """How the time is shared, and how fine a difference is sought.

    Attributes:
        share_before_value: A goal that comes before the value gets this part of the time left. A
            team that was found with no regard to its value would be a poor answer.
        least_rise: After the value, an expression that moves by no known step must rise by this
            part of its size to count as better. A solver cannot tell a smaller rise from none.
        bound_slack: A search's bound may be too low by this part of the value's size.
    """

    share_before_value: float = 0.8
    least_rise: float = 1e-7
    bound_slack: float = 1e-6


_PARAMETERS = PursuitParameters()


class Search(Protocol):
    """Searches one ordinary problem, and returns the verified result."""

    def __call__(self, question: Problem, clock: Clock, target: Target | None) -> SearchResult: ...


class HeldValue(NamedTuple):
    """The value's stage, as an ordinary problem that holds what the stages before it reached.

    Attributes:
        question: That problem.
        has_team: Whether those stages found a team. If not, nothing is held.
        is_proven: Whether they are all proven, or it is proven that there is no team.
    """

    question: Problem
    has_team: bool
    is_proven: bool


class Pursuit:
    """Finds the team that is best on each stage in turn.

    Attributes:
        best: The result with the best team so far, under all the goals.
        bound: The most that a team can be worth if it is as good on the goals before the value.
        proven_goals: How many of the goals, from the first on, are proven.
        clock: The clock that cut a proof short, or else the whole one.
    """

    def __init__(
        self, ranking: Ranking, search: Search, clock: Clock, progress: Callable[[str], None] | None
    ) -> None:
        """Where there are several goals, `progress` is told of each as its turn comes."""
        self._ranking = ranking
        self._search = search
        self._whole_clock = clock
        self._progress = progress
        self._notes: list[str] = []
        self._done: list[Stage] = []
        self.best = SearchResult(None)
        self.bound: float | None = None
        self.proven_goals = 0
        self.clock = clock

    def run(self, at_once: SearchResult | None = None) -> SearchResult:
        """The best team. It is proven if every stage is, or if there is proven to be no team.

        Args:
            at_once: What the search made of all the stages together, unless it declined them.
        """
        goals = self._ranking.by_goal()
        if at_once is not None:
            self.best = at_once
            if at_once.proven:
                return at_once
            if self.clock.is_up():
                self._credit(at_once.proven_criteria if at_once.team else 0)
                return self._result(is_proven=False)
        is_proven = True
        for goal, stages in goals:
            if self._progress and len(goals) > 1:
                self._progress(f"the goal {goal.name}")
            clock = self._clock_for(stages)
            for stage in stages:
                with located(f"Goal {goal.name!r}") if len(goals) > 1 else nullcontext():
                    is_stage_proven = self._pursue(stage, clock)
                self._done.append(stage)
                if is_proven and not is_stage_proven:
                    is_proven = False
                    self.clock = clock
                if self.best.team is None:
                    return self._result(is_proven)
            if is_proven:
                self.proven_goals += 1
        return self._result(is_proven)

    def run_until_value(self) -> HeldValue:
        """In place of `run`: pursue only the stages before the value, in the whole time."""
        stages = self._ranking.stages
        value_stage = next(stage for stage in stages if isinstance(stage, ValueStage))
        is_proven = True
        for stage in stages[: stages.index(value_stage)]:
            with located(f"Goal {stage.goal.name!r}"):
                is_proven &= self._pursue(stage, self._whole_clock)
            if self.best.team is None:
                break
            self._done.append(stage)
        question = self._questions(value_stage).best_value(value_stage.measure)
        return HeldValue(question, self.best.team is not None, is_proven)

    def _credit(self, proven_stages: int) -> None:
        """Note the goals and the bound that follow, if `best` is proven in the first stages."""
        self._done = list(self._ranking.stages[:proven_stages])
        for _, stages in self._ranking.by_goal():
            if stages[-1] in self._done:
                self.proven_goals += 1
        if values := self._values_done():
            self.bound = self._ranking.level(values[0], self._team)

    def _pursue(self, stage: Stage, clock: Clock) -> bool:
        """Make `best` as good as possible in one stage. Returns whether that is proven."""
        try:
            if isinstance(stage, ValueStage):
                return self._maximize_value(stage, clock)
            if isinstance(stage, ThresholdStage):
                return self._bisect(stage, clock)
            if self._values_done():
                return self._climb(stage, clock)
            return self._maximize_expression(stage, clock)
        except Overdue:  # while a question's rules were bound
            clock.is_up()  # so that it has the reason
            return False

    def _maximize_value(self, stage: ValueStage, clock: Clock) -> bool:
        earlier = self._values_done()
        if earlier and not self._is_new_measure(stage):
            return True
        if self._is_over(clock):
            return False
        result = self._ask(self._questions(stage).best_value(stage.measure), clock)
        self._notes += result.notes
        if not earlier:
            self.bound = result.bound
            if result.proven and result.team:
                self.bound = self._ranking.level(stage, result.team)
        return self._keep_best(stage, result)

    def _maximize_expression(self, stage: ExpressionStage, clock: Clock) -> bool:
        team = self.best.team
        if team and stage.level(team) >= span_of(stage).ceiling:
            return True
        if self._is_over(clock):
            return False
        question = self._questions(stage).best_level(stage.expression)
        return self._keep_best(stage, self._ask(question, clock))

    def _bisect(self, stage: ThresholdStage, clock: Clock) -> bool:
        """Find the highest level of a threshold that some team reaches."""
        if self.best.team is None:
            first = self._ask(self._questions(stage).any_team(), clock, ANY_TEAM)
            is_proven = self._keep_best(stage, first)
            if first.team is None:
                return is_proven

        is_proven = True
        reached = stage.rung(self._team)
        if reached < 0:
            raise PluginError(
                f"The goal {stage.goal.name!r} has a Threshold whose lowest level a team misses."
            )
        out_of_reach = len(stage.levels)
        while reached + 1 < out_of_reach:
            rung = (reached + out_of_reach) // 2
            outcome = self._try(stage, stage.reaching(stage.levels[rung]), clock)
            if outcome:
                reached = max(rung, stage.rung(self._team))
            elif outcome is None and clock.is_up():
                return False
            else:
                out_of_reach = rung
                is_proven = is_proven and outcome is not None
        return is_proven

    def _climb(self, stage: ExpressionStage, clock: Clock) -> bool:
        """Raise an expression by strides that double, for as long as the value stays as it is."""
        ceiling, step, finest = span_of(stage)
        stride = 0.0
        while stage.level(self._team) < ceiling:
            # The ceiling is no measure of a small rise, since one outlier may make it huge.
            size = stage.magnitude(self._team) or min(finest, ceiling)
            least_rise = step or _PARAMETERS.least_rise * size
            # `best` itself would meet a demand that is within the rules' tolerance of its level.
            least_rise = max(least_rise, 3 * TOLERANCES.fresh_sum * size)
            rise = max(stride, least_rise)
            before = stage.level(self._team)
            outcome = self._try(stage, stage.reaching(before + rise), clock)
            risen = stage.level(self._team) - before
            if outcome and risen > 0:
                stride = 2 * risen
            elif rise > least_rise:
                stride = 0.0
            else:
                return outcome is False
        return True

    def _try(self, stage: Stage, demand: Condition, clock: Clock) -> bool | None:
        """Look for a team that meets a demand, and is as good as `best` in the earlier stages.

        Returns:
            True if one was found, which is now `best`; false if none exists; and else `None`.
        """
        if self._is_over(clock):
            return None
        questions = self._questions(stage).holding([demand])
        values = self._values_done()
        if not values:
            result = self._ask(questions.any_team(), clock, ANY_TEAM)
            if result.team:
                return self._adopt(result) or None
            return False if result.proven else None

        # Holding the value by a row would be slow and fragile. So it is maximized again.
        problem = self._ranking.problem
        measure = values[-1].measure
        level = self._ranking.level(values[-1], self._team)
        size = size_of_value(problem, self._team)
        target = Target(level - ROUNDING * size, hopeless=level - _PARAMETERS.bound_slack * size)
        result = self._ask(questions.best_value(measure), clock, target)
        if result.team and gain(problem, result.team, self._team, measure=measure) >= 0:
            return self._adopt(result) or None
        is_ruled_out = result.bound is not None and result.bound < target.hopeless
        return False if result.proven or is_ruled_out else None

    def _questions(self, stage: Stage) -> Questions:
        """The problems for this stage, which hold what `best` reaches in the earlier ones."""
        problem = self._ranking.problem
        held = []
        for earlier in self._done:
            if not isinstance(earlier, ValueStage):
                held.append(earlier.reaching(earlier.level(self._team)))
        # The measure that is being maximized needs no floor.
        values = self._values_done()
        others = values if isinstance(stage, ValueStage) else values[:-1]
        floors = [value_floor(problem, other.measure, self._team) for other in others]
        return Questions(problem, tuple(held), tuple(floors))

    def _is_over(self, clock: Clock) -> bool:
        """Whether the time is up and there is a team to show, which ends the questions."""
        return bool(self.best.team) and clock.is_up()

    def _ask(self, question: Problem, clock: Clock, target: Target | None = None) -> SearchResult:
        """Search, unless making the question took the last of the time."""
        if self._is_over(clock):
            return SearchResult(None)
        return self._search(question, clock, target)

    def _keep_best(self, stage: Stage, result: SearchResult) -> bool:
        """Keep a stage's result if its team is no worse. Returns whether the stage is proven."""
        if self.best.team is None:
            self.best = result
            return result.proven
        if result.team is None:
            # `best` holds the earlier stages, so a claim that nothing does can only be rounding.
            return False
        if self._adopt(result):
            return result.proven
        # A team can slip through the rules' tolerance, and lose an earlier stage by a hair. Its
        # proof then covers `best` only if that is as good in this stage.
        return result.proven and self._ranking.lead(stage, result.team, self._team) <= 0

    def _adopt(self, result: SearchResult) -> bool:
        """Make a result `best`, unless its team is worse under the goals. Returns whether it is."""
        if result.team is None or self._ranking.compare(result.team, self._team).sign < 0:
            return False
        self.best = result
        return True

    def _values_done(self) -> list[ValueStage]:
        """The stages that have maximized the value so far, each by another measure."""
        values = [stage for stage in self._done if isinstance(stage, ValueStage)]
        if len(self._ranking.problem.shape.teams) == 1:  # the measures then agree
            return values[:1]
        return list({stage.measure: stage for stage in values}.values())

    def _is_new_measure(self, stage: ValueStage) -> bool:
        has_teams = len(self._ranking.problem.shape.teams) > 1
        return has_teams and all(done.measure != stage.measure for done in self._values_done())

    def _clock_for(self, stages: list[Stage]) -> Clock:
        """The time for one goal."""
        left = self._whole_clock.time_left()
        if left is None or self._values_done() or isinstance(stages[-1], ValueStage):
            return self._whole_clock
        return self._whole_clock.part(_PARAMETERS.share_before_value * left)

    def _result(self, is_proven: bool) -> SearchResult:
        notes = list(dict.fromkeys([*self._notes, *self.best.notes]))
        return replace(self.best, proven=is_proven, bound=self.bound, notes=notes)

    @property
    def _team(self) -> Team:
        """The best team so far, which every stage after the first has."""
        assert self.best.team is not None
        return self.best.team
