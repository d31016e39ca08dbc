"""All that a problem's rules, wishes and optional tasks add to its integer program."""

from collections.abc import Iterable

import numpy as np

from trgam_core.common.clock import checkpoint
from trgam_core.model.rules.evaluation import value_for_nobody
from trgam_core.model.rules.expressions import Comparison, Condition, Linear
from trgam_core.model.rules.leaves import Term
from trgam_core.model.rules.linearizing.logic import Guard, Linearizer, Row
from trgam_core.model.rules.linearizing.variables import Variables
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.scope import Scope
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.sums import Sums
from trgam_core.model.values.instance import Instance


class Program:
    """The linear form of some statements, and of the instance's optional tasks.

    Attributes:
        variables: The auxiliary variables.
        rows: The rows that must hold.
        value_parts: Single sums that add up to the rewards less the penalties.
    """

    def __init__(self, instance: Instance, statements: Iterable[Statement]) -> None:
        self._instance = instance
        self.variables = Variables(instance)
        self._linearizer = Linearizer(self.variables)
        self.rows = self._linearizer.rows
        self.value_parts: list[Sums] = []

        # By team and task, the guard that is on if that optional task runs.
        self._task_guards: dict[tuple[int, int | None], Guard] = {}
        for index, task in enumerate(instance.tasks):
            if task.optional:
                checkpoint()
                for team in task.teams:
                    self._task_guards[team, index] = self._add_optional_task(team, index)
        for statement in statements:
            self.add_statement(statement)

    @property
    def is_relaxed(self) -> bool:
        """Whether the rows may admit or overvalue a team, at a strict limit or a square."""
        return self._linearizer.is_relaxed

    def start_afresh(self, kept_variables: int) -> None:
        """Forget the rows, the value, and all but so many of the first variables."""
        self.rows.clear()
        self.value_parts.clear()
        self._linearizer.is_relaxed = False
        self.variables.upper = self.variables.upper[:kept_variables]
        self.variables.is_whole = self.variables.is_whole[:kept_variables]

    def _add_optional_task(self, team: int, index: int) -> Guard:
        """Add a variable that is 1 if the task has anybody, in which case its counts hold."""
        instance = self._instance
        task = instance.tasks[index]
        runs = self.variables.switches(1)
        able = np.flatnonzero(~np.isnan(instance.scores[:, index]))
        slots = Scope(instance, (team,)).task_slots(index)

        head_counts = []
        for slot, allowed in zip(slots, (task.lead_count, task.helpers), strict=True):
            if not allowed.max:
                continue
            head_count = Sums.of_terms([Term.counting(slot, able)])
            head_counts.append(head_count)
            most = min(allowed.max, len(able))
            self.rows.append(Row(head_count - runs * most, has_upper=True))
            if allowed.min:
                self.rows.append(Row(head_count - runs * allowed.min, has_lower=True))
        if not task.lead_count.min and not task.helpers.min:
            # No row above keeps the variable at 0 for a task that has nobody.
            self.rows.append(Row(Sums.added([-runs, *head_counts]), has_lower=True))
        return Guard(runs)

    def add_statement(self, statement: Statement) -> None:
        """Add a statement's conditions, as hard rows or at their price, and its rewards."""
        rule = statement.rule
        scope = statement.scope
        task_guard = self._task_guards.get((scope.teams[0], scope.task))

        is_broken = None
        if isinstance(rule, Wish) and rule.penalty is not None and statement.conditions:
            is_broken = self.variables.switches(1)
            self.value_parts.append(is_broken * -rule.penalty)

        for condition in statement.conditions:
            checkpoint()
            # If a subject is a member then the task runs, so one guard is enough.
            guard = task_guard
            if condition.subjects:
                guard = Guard.of(condition.subjects, self._instance.slots)
            if isinstance(rule, Wish) and rule.penalty_per_unit is not None:
                units = self._units_missed(condition, guard)
                self.value_parts.append(units.total() * -rule.penalty_per_unit)
            else:
                waiver = None if is_broken is None else is_broken.repeated(condition.height)
                self._linearizer.enforce(condition, condition.height, guard, waiver)

        for reward in statement.rewards:
            self._add_reward(reward, task_guard)

    def _add_reward(self, reward: Linear, task_guard: Guard | None) -> None:
        # The value is maximized, so it is enough that the sum never exceeds the reward.
        underestimate = -self._linearizer.overestimate(reward.times(-1), 1)
        self.value_parts.append(underestimate)
        if task_guard:
            # A task that does not run earns nothing, whatever holds for nobody.
            idle_reward = value_for_nobody(reward, self._instance.slots)
            self.value_parts.append((task_guard.is_on - 1.0) * idle_reward)

    def _units_missed(self, condition: Condition, guard: Guard | None) -> Sums:
        """New variables that are at least the units by which the condition is missed."""
        variables = self.variables
        height = condition.height
        if not isinstance(condition, Comparison):
            fails = variables.switches(height)
            self._linearizer.enforce(condition, height, guard, waiver=fails)
            return fails

        slacks = []
        for excess in self._linearizer.excesses(condition, height):
            most = variables.highest(excess).clip(0)
            slack = variables.new(most, variables.are_whole(excess))
            self._linearizer.at_most_zero(excess, guard, slack=slack)
            slacks.append(slack)
        return Sums.added(slacks)
