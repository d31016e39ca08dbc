"""All that a problem's rules, wishes and optional tasks add to its integer program."""

from collections.abc import Iterable

import numpy as np

from trgam_core.model.rules.evaluation import Occupancy
from trgam_core.model.rules.expressions import Comparison, Condition, Term
from trgam_core.model.rules.linearizing.logic import Guard, Linearizer, Row
from trgam_core.model.rules.linearizing.sums import Sums
from trgam_core.model.rules.linearizing.variables import Variables
from trgam_core.model.rules.rule import Wish
from trgam_core.model.rules.scope import Scope
from trgam_core.model.rules.statements import Statement
from trgam_core.model.values.instance import Instance


class Program:
    """Rows, auxiliary variables, and the parts that are added to the value."""

    def __init__(self, instance: Instance, statements: Iterable[Statement]) -> None:
        self.variables = Variables(instance)
        self._linearizer = Linearizer(self.variables)
        self.rows = self._linearizer.rows
        self.value_parts: list[Sums] = []
        self._runs = {
            (team, index): self._optional_task(Scope(instance, (team,), index))
            for index, task in enumerate(instance.tasks)
            if task.optional
            for team in task.teams
        }
        for statement in statements:
            self._add(statement)

    def _optional_task(self, scope: Scope) -> Guard:
        """A variable that is 1 if the task has anybody, in which case its counts hold."""
        assert scope.task is not None
        task, runs = scope.instance.tasks[scope.task], self.variables.new(np.ones(1))
        able = np.flatnonzero(~np.isnan(scope.instance.scores[:, scope.task]))
        counts = []
        for slot, ends in zip(scope.member_slots, (task.lead_count, task.helpers), strict=True):
            if ends.max:
                counts.append(count := Sums.of(np.zeros(1), [Term(slot, able, np.ones(len(able)))]))
                self.rows.append(Row(count + runs * -min(ends.max, len(able)), False, True))
                if ends.min:
                    self.rows.append(Row(count + runs * -ends.min, True, False))
        if not task.lead_count.min and not task.helpers.min:
            self.rows.append(Row(Sums.added([-runs, *counts]), True, False))
        return Guard(runs)

    def _add(self, statement: Statement) -> None:
        rule, scope, conditions, rewards, _ = statement
        runs = self._runs.get((scope.teams[0], scope.task)) if scope.task is not None else None
        is_broken = None
        if isinstance(rule, Wish) and rule.penalty is not None and conditions:
            is_broken = self.variables.new(np.ones(1))
            self.value_parts.append(is_broken * -rule.penalty)
        for condition in conditions:
            guard = Guard.of(condition.subjects) if condition.subjects else runs
            height = len(guard.is_on) if guard else 1
            if isinstance(rule, Wish) and rule.penalty_per_unit is not None:
                units = self._units_missed(condition, height, guard)
                self.value_parts.append(units.total() * -rule.penalty_per_unit)
            else:
                waiver = None if is_broken is None else is_broken.repeated(height)
                self._linearizer.enforce(condition, height, guard, waiver)
        for reward in rewards:
            self.value_parts.append(-self._linearizer.overestimate(reward.times(-1), 1))
            if runs:  # a task that does not run earns nothing, whatever holds for nobody
                idle = Occupancy((), len(scope.instance.tasks)).amount(reward).value
                self.value_parts.append((runs.is_on + -1.0) * idle)

    def _units_missed(self, condition: Condition, height: int, guard: Guard | None) -> Sums:
        linearizer, variables = self._linearizer, self.variables
        if not isinstance(condition, Comparison):
            fails = variables.new(np.ones(height))
            linearizer.enforce(condition, height, guard, fails)
            return fails
        slacks = []
        for excess in linearizer.excesses(condition, height):
            slack = variables.new(variables.highest(excess).clip(0), variables.are_whole(excess))
            linearizer.at_most_zero(excess, guard, slack=slack)
            slacks.append(slack)
        return Sums.added(slacks)
