"""A problem: who could be picked, for which tasks, under which rules."""

import copy
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, NamedTuple, cast, get_args
from weakref import WeakKeyDictionary

import numpy as np

from trgam_core.common.arrays import Floats, Indices, Mask, ReadOnlyArrays, frozen, taken_from_each
from trgam_core.common.errors import InputError
from trgam_core.common.wording import counted, sentences
from trgam_core.model import arguments, counts
from trgam_core.model.goal import GoalStrategy, chosen_goals, first_measure
from trgam_core.model.head_counts import shape_faults
from trgam_core.model.job import Job
from trgam_core.model.labels import axis_labels
from trgam_core.model.program.integer_program import IntegerProgram, integer_program
from trgam_core.model.program.linking import Linking
from trgam_core.model.rules.binding import BoundRules, bind
from trgam_core.model.rules.groups.evaluator import GroupEvaluator, is_sum_over_groups
from trgam_core.model.rules.incremental import MoveEvaluator
from trgam_core.model.rules.row_order import in_canonical_order
from trgam_core.model.rules.rows import RuleRows
from trgam_core.model.rules.rule import Rule, Wish, is_test
from trgam_core.model.rules.stated import Stated, stated_by
from trgam_core.model.score_table import ScoreTable
from trgam_core.model.values.candidates import Candidates, some_of
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.member import Member, members_of
from trgam_core.model.values.role import Role, Team
from trgam_core.model.values.shape import Better, Goal, Shape
from trgam_core.model.values.source import Source
from trgam_core.model.values.task import Range, Task
from trgam_core.model.values.words import Words
from trgam_core.settings.declaring import JobName

Count = int | tuple[int, int]
PerTask = list[Any] | Mapping[str, Any]

# Kept beside the problems, so that a changed copy of one does not inherit it.
_LINKING: "WeakKeyDictionary[Problem, Linking]" = WeakKeyDictionary()


class _RewardAlone(NamedTuple):
    """What sets apart a problem in which only one rule's reward counts. Its `scores` are all 0.

    Attributes:
        rule: The rule that gives the reward. Those of all other rules are ignored.
        true_scores: The user's scores, which the rules still read.
    """

    rule: Rule
    true_scores: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Problem(ReadOnlyArrays):
    """An immutable team problem. Make one with `Problem.from_scores` or `load_problem`.

    Attributes:
        scores: A row for each candidate and a column for each task; NaN means "cannot do it".
            Higher is always better here: where `better` is `lower`, these are the negated scores.
        candidates: The people, with their names and attribute columns.
        tasks: The tasks.
        lead_share: The share of a helping member's energy that goes to each task that they lead:
            one number, or one for each load (how many tasks a member helps with) from 1 up.
        shape: The head counts that hold for each member or team, and the teams' names and goal.
        better: Whether `higher` or `lower` scores are better in the user's table.
        rules: The rules that the team must keep, and the wishes that it should.
        notes: What a reader of any solution should know about the input.
    """

    scores: Floats
    candidates: Candidates
    tasks: tuple[Task, ...]
    lead_share: float | tuple[float, ...]
    shape: Shape
    better: Better
    rules: tuple[Rule, ...] = ()
    notes: tuple[str, ...] = ()
    _default_pipeline_notes: tuple[str, ...] = ()
    _job: JobName = "pick"
    _goals: tuple[GoalStrategy, ...] = ()  # empty where `shape.goal` says it all
    _source: Source | None = None
    _reward_alone: _RewardAlone | None = None
    _stated: Stated | None = None  # a changed copy inherits it, and asks only its new rules
    _instance: Instance = field(init=False)
    _bound: BoundRules = field(init=False)

    def __post_init__(self) -> None:
        for rule in self.rules:
            if not isinstance(rule, Rule):
                raise InputError(
                    f"{rule!r} is not a rule. Pass rule objects, "
                    "such as trgam_plugins.Budget(column='Cost', max=100)."
                )
        share = self.lead_share
        instance = Instance(
            self.scores, self.candidates, self.tasks, share, self.shape, self.better, self._job
        )
        if isinstance(share, tuple) and len(share) < instance.heaviest_load:
            raise InputError(
                f"lead_share lists loads up to {len(share)}, but a member may help with "
                f"{instance.heaviest_load} tasks. Give a share for each load, or just one."
            )
        if self._reward_alone is None:
            stated = stated_by(self.rules, instance, self._stated)
            bound = bind(stated)
        else:
            payer, true_scores = self._reward_alone
            stated = stated_by(self.rules, replace(instance, scores=true_scores), self._stated)
            bound = bind(stated, payer).scoreless()
        # The class is frozen, so its derived fields are set past `__setattr__`.
        vars(self).update(_stated=stated, _instance=instance, _bound=bound)

    def __repr__(self) -> str:
        candidates = self._instance.words.candidate.counted(len(self.scores))
        tasks = counted(len(self.tasks), "task")
        if not self._instance.words.has_tasks:
            tasks = self._instance.words.team.counted(len(self.shape.teams))
        rules = counted(len(self.rules), "rule")
        return f"<Problem: {candidates}, {tasks}, {rules}>"

    @classmethod
    def from_scores(
        cls,
        scores: Any,
        *,
        names: Iterable[object] | None = None,
        tasks: Iterable[object] | None = None,
        better: Better = "higher",
        weights: float | Sequence[float] | Floats | Mapping[str, float] = 1,
        leads: Count | Sequence[Count] | Mapping[str, Count] = 1,
        helpers: Count | PerTask = 1,
        optional: bool | PerTask = False,
        helps: Count | PerTask = 1,
        lead_helps: Count | PerTask | None = None,
        lead_share: float | Sequence[float] = 0.7,
        leads_each: Count = 1,
        size: Count | None = None,
        everyone: bool = False,
        teams: int | Sequence[str] = 1,
        task_teams: PerTask | None = None,
        goal: str | GoalStrategy | Sequence[str | GoalStrategy] = "total",
        columns: Mapping[str, Any] | None = None,
        rules: Iterable[Rule] = (),
        notes: Iterable[str] = (),
    ) -> "Problem":
        """Build a problem. A count is a number, or a tuple `(min, max)` for a range.

        An argument about tasks is one value for all of them, a list with one entry for each, or a
        dict by name, such as `weights={"Design": 3}`, in which the other tasks keep the default.
        Everything else is matched with `scores` by position. A pandas Series that has the same
        labels in another order is refused.

        Args:
            scores: An array, nested lists or a DataFrame, with a row for each candidate. NaN or
                `None` means "cannot do this task". The table is copied.
            names: The candidates' names. Default: a DataFrame's index, or "1", "2" and so on.
            tasks: The tasks' names. Default: a DataFrame's columns, or "T1", "T2" and so on.
            better: `"lower"` for times, costs and ranks. The scores then count negated.
            weights: Each task's importance. Only their ratios matter.
            leads: How many members lead each task. With two tasks, a tuple such as `(1, 2)` gives
                a count for each of them, and is not a range.
            helpers: How many members help with each task.
            optional: Whether a task may have nobody. If it has anybody, its counts hold.
            helps: How many tasks each member helps with.
            lead_helps: Overrides `helps` for the leads of each task whose entry is not `None`.
            lead_share: The share of energy for each task that a helping member leads, or a list
                with the share for helping with one task, with two, and so on.
            leads_each: How many tasks each member leads. It may include 0.
            size: How many members a team has. Default: any number.
            everyone: Whether every candidate must be placed.
            teams: How many teams to form, or their names. Nobody is in two.
            task_teams: The names of the teams that have each task. Default: all of them.
            goal: What "best" means: the name of a goal or a `GoalStrategy`, or a list of them in
                order of priority. `"total"` ends a list that has neither it nor `"weakest"`.
            columns: Attributes for the rules to read: a DataFrame, or a dict from header to cells.
            rules: The rules that the team must keep, and any wishes.
            notes: Sentences to pass on in every solution's notes.
        """
        per_task = {
            "weights": weights,
            "leads": leads,
            "helpers": helpers,
            "optional": optional,
            "helps": helps,
            "lead_helps": lead_helps,
            "task_teams": task_teams,
        }
        for_all = {
            "lead_share": lead_share,
            "leads_each": leads_each,
            "size": size,
            "everyone": everyone,
            "teams": teams,
            "goal": goal,
            "rules": (rules,) if isinstance(rules, Rule) else tuple(rules),
        }
        names, tasks = axis_labels(scores, names, tasks, columns, per_task)
        table = arguments.table_from(scores, names, tasks, better, columns)
        job = arguments.job_from(per_task | for_all, len(table.tasks), sentences(notes))
        return make_problem(job, table, cls)

    def with_rules(self, *rules: Rule) -> "Problem":
        """The same problem with these rules or wishes added."""
        return replace(self, rules=self.rules + rules)

    @cached_property
    def features(self) -> frozenset[str]:
        """The ways in which the problem goes beyond one team whose members each lead one task.

        A search or refiner gets the problem only if its `supported_features` has them all.
        """
        features = set(self._instance.features)
        if self._bound.has_auxiliaries:
            features.add("auxiliaries")
        if self._bound.priced:
            features.add("wishes")
        return frozenset(features)

    @cached_property
    def weights(self) -> Floats:
        """The tasks' weights, scaled to sum to 1."""
        weights: Floats = np.array([task.weight for task in self.tasks])
        return frozen(weights / math.fsum(weights))

    @property
    def team_weights(self) -> Floats:
        """A row for each team: its own tasks' weights, scaled to sum to 1, and 0 for others."""
        return self._instance.team_weights

    @property
    def sizes(self) -> tuple[Range, ...]:
        """For each team, the `(min, max)` of members that all the head counts together allow."""
        return self._instance.sizes

    @cached_property
    def team_size(self) -> int:
        """How many members the team has. An error if that can vary: read `sizes` then."""
        if not self._instance.features:
            return sum(task.leads for task in self.tasks)
        if len(self.sizes) > 1 or self.sizes[0].min < self.sizes[0].max:
            raise InputError(
                "`problem.team_size` has no single answer, since there are several teams or their "
                "size can vary. Use `problem.sizes`."
            )
        return self.sizes[0].min

    @property
    def loads(self) -> tuple[range, ...]:
        """For each task, how many other tasks one of its leads can help with.

        This is the task's `lead_helps`, narrowed to what the other head counts leave possible.
        """
        return self._instance.loads

    @property
    def helper_loads(self) -> range:
        """How many tasks a member who leads nothing can help with; empty if there can be none."""
        return self._instance.helper_loads

    @property
    def lead_scores(self) -> Floats:
        """`scores`, with NaN also where a rule bars the candidate from leading the task."""
        return self._bound.lead_scores

    @property
    def help_scores(self) -> Floats:
        """`scores`, with NaN also where a rule bars the candidate from helping with the task."""
        return self._bound.help_scores

    @property
    def rule_rows(self) -> RuleRows:
        """The rules as a matrix, apart from the bars in `lead_scores` and `help_scores`."""
        return self._bound.rows

    @cached_property
    def rule_tests(self) -> tuple[Rule, ...]:
        """The rules and wishes that define `allows`, and so can only judge a finished team."""
        return tuple(filter(is_test, self.rules))

    def integer_program(
        self, *, only: Indices | None = None, may_lead: Mask | None = None
    ) -> IntegerProgram:
        """The problem as arrays for a MIP solver. It maximizes `value`, and knows no other goal.

        Args:
            only: Rows of a candidate, a team and a load. Nobody can then be a member in any other
                way, and `everyone` asks nothing of a candidate who is not listed.
            may_lead: By candidate and task. Where it is false, there is no column for leading.
        """
        if self not in _LINKING:
            _LINKING[self] = Linking(self._instance, self._bound)
        return integer_program(_LINKING[self], only, may_lead)

    def move_evaluator(self) -> MoveEvaluator:
        """A new record of how a team fares under the rules and wishes, for a local search."""
        return MoveEvaluator(self._bound, self._instance.slots.total)

    def group_evaluator(self) -> GroupEvaluator | None:
        """A judge of whole groups, where all are placed in teams with one task and no helpers.

        It is `None` for any other problem, and where the goal or a rule compares teams.
        """
        if not is_sum_over_groups(self._instance, self._bound):
            return None
        return GroupEvaluator(self._instance, self._bound)

    def task_index(self, name: str) -> int:
        """The position of the task with this name."""
        return self._instance.task_index(name)

    def shares(self, load: int) -> tuple[float, float]:
        """The share of energy for each task led, and for each task helped, at this load."""
        return self._instance.shares(load)

    def value(self, team: Team) -> float:
        """What a team is worth, with its rewards and penalties. A blank score adds nothing.

        With one team and no wishes or rewards, you may also pass a part of a team.
        """
        return value_by(self, team, self.shape.goal)

    def allows(self, team: Team) -> bool:
        """Whether a team has the right head counts and keeps every rule."""
        if any(shape_faults(self._instance, team)):
            return False
        if not all(map(self._is_open, team)):
            return False
        return self._bound.allow(team)

    def members(self, team: Team) -> tuple[Member, ...]:
        """A team's members with their names, in the order of the tasks that they lead."""
        return members_of(self._instance, team)

    def _is_open(self, role: Role) -> bool:
        """Whether no blank score, and no rule, bars the candidate from a task of this role."""
        led = (self.lead_scores[role.candidate, task] for task in role.lead_tasks)
        helped = (self.help_scores[role.candidate, task] for task in role.helps)
        return not any(map(math.isnan, (*led, *helped)))


def make_problem(job: Job, table: ScoreTable, kind: type[Problem] = Problem) -> Problem:
    """The problem that a job poses on a table. Every entrance ends here.

    Args:
        job: The settings, rules and notes. Those for reading a file have done their work already.
        table: The scores, and the names of the people and the tasks.
        kind: The class to make, for a subclass of `Problem`.

    Raises:
        InputError: A setting or a rule does not suit the table.
    """
    # The usual problem has only a measure, and need not wait for the plugins to load.
    is_measure = isinstance(job.goal, str) and job.goal in get_args(Goal)
    goals = () if is_measure else chosen_goals(job.goal)
    shape = counts.team_shape(job, cast(Goal, job.goal) if is_measure else first_measure(goals))
    if shape.everyone:
        table.check_everyone_has_a_score()
    return kind(
        scores=table.higher_is_better(),
        candidates=table.candidates,
        tasks=counts.task_list(job, table, shape),
        lead_share=counts.lead_shares(job),
        shape=shape,
        better=table.better,
        rules=job.rules,
        notes=job.notes,
        _job=job.kind,
        _goals=goals,
        _source=table.source,
    )


def job_name(problem: Problem) -> JobName:
    """The job that the problem was posed as, which decides the words of its results."""
    return problem._job


def words_of(problem: Problem) -> Words:
    """What the problem's job calls things."""
    return problem._instance.words


def source_of(problem: Problem) -> Source | None:
    """The sheet that the problem was read from; `None` if its scores were at hand in Python."""
    return problem._source


def with_goals(problem: Problem, goals: Iterable[GoalStrategy]) -> Problem:
    """The problem with another list of goals, which must have the same measure of the value."""
    return replace(problem, _goals=tuple(goals))


def goals_of(problem: Problem) -> tuple[GoalStrategy, ...]:
    """The problem's goals, in order of priority."""
    return problem._goals or chosen_goals(problem.shape.goal)


def has_goal_list(problem: Problem) -> bool:
    """Whether the problem's goals are more than `shape.goal` says."""
    return bool(problem._goals)


def value_by(problem: Problem, team: Team, measure: Goal) -> float:
    """What a team is worth if the teams' values are combined by this measure."""
    return problem._instance.value(team, measure) + problem._bound.added_value(team)


def for_value(problem: Problem, measure: Goal, more_rules: tuple[Rule, ...]) -> Problem:
    """The problem with some more rules, and with no other goal than its value by one measure."""
    if not more_rules and not problem._goals:
        return problem
    shape = replace(problem.shape, goal=measure)
    return replace(problem, shape=shape, rules=problem.rules + more_rules, _goals=())


def for_reward(problem: Problem, rule: Rule) -> Problem:
    """The problem with one more rule, in which a team is worth that rule's reward alone."""
    hard_rules = [other for other in problem.rules if not isinstance(other, Wish)]
    return replace(
        problem,
        scores=frozen(np.where(np.isnan(problem.scores), np.nan, 0.0)),
        shape=replace(problem.shape, goal="total"),
        rules=(*hard_rules, rule),
        _goals=(),
        _reward_alone=_RewardAlone(rule, problem.scores),
    )


def is_for_reward(problem: Problem) -> bool:
    """Whether the problem comes from `for_reward`, so that its values mean nothing to the user."""
    return problem._reward_alone is not None


def instance_of(problem: Problem) -> Instance:
    """The problem without its rules, as the core's other layers read it."""
    return problem._instance


def bound_rules(problem: Problem) -> BoundRules:
    """What the problem's rules have stated about its teams."""
    return problem._bound


def restricted(problem: Problem, rows: Indices) -> Problem:
    """The problem over some candidates, in the order given. Its rules keep their meaning."""
    bound = problem._bound
    tables = (problem.scores, bound.lead_scores, bound.help_scores)
    scores, lead_scores, help_scores = taken_from_each(tables, lambda table: table[rows])
    candidates = some_of(problem.candidates, rows)
    # A new `Problem` would bind the rules again, to the smaller pool.
    part = copy.copy(problem)
    vars(part).update(
        scores=scores,
        candidates=candidates,
        _source=None,  # whose rows are no longer these candidates
        _instance=replace(problem._instance, scores=scores, candidates=candidates),
        _bound=bound.only(rows, lead_scores, help_scores),
    )
    return part


def reordered(problem: Problem, rows: Indices, tasks: Indices | None) -> Problem:
    """The problem in another order, with no trace of the old one in its `rule_rows`.

    Args:
        problem: The problem, whose rules keep their meaning.
        rows: All its candidates, in the new order.
        tasks: All its tasks in the new order, or `None` to leave them.
    """
    shuffled = restricted(problem, rows)
    state = vars(shuffled)
    bound = shuffled._bound
    if tasks is not None:
        tables = (shuffled.scores, bound.lead_scores, bound.help_scores)
        scores, lead_scores, help_scores = taken_from_each(
            tables, partial(np.take, indices=tasks, axis=1)
        )
        task_list = tuple(problem.tasks[task] for task in tasks)
        instance = replace(shuffled._instance, scores=scores, tasks=task_list)
        state.update(scores=scores, tasks=task_list, _instance=instance)
        state["weights"] = frozen(problem.weights[tasks])
        bound = bound.with_tasks(tasks, lead_scores, help_scores)
    state["_bound"] = replace(bound, deferred_rows=bound.deferred_rows.then(in_canonical_order))
    return shuffled


def add_default_pipeline_note(problem: Problem, note: str) -> None:
    """For a problem that is being loaded: what to say if it is solved without a pipeline."""
    vars(problem)["_default_pipeline_notes"] = (note,)


def default_pipeline_notes(problem: Problem) -> tuple[str, ...]:
    """What to say if the problem is solved without a pipeline."""
    return problem._default_pipeline_notes
