"""The integer program whose optimum is a problem's `value`, and what a reader must know of it.

With the goals `most-people`, `total` and `even-load`, the first is solved here, and reaches 6. The
program then maximizes the value among the teams of 6, and `even-load` is left out.
"""

from typing import NamedTuple

from trgam_core.common.errors import InputError
from trgam_core.common.wording import listed
from trgam_core.model.problem import Problem, bound_rules, instance_of
from trgam_core.model.program.integer_program import IntegerProgram
from trgam_core.model.ranking.ranking import Ranking
from trgam_core.model.ranking.stages import Stage, ValueStage
from trgam_core.model.rules.linearizing.program import Program
from trgam_core.solving.pipeline import Pipeline, Run
from trgam_core.solving.stages.pursuit import HeldValue

# Solvers stop at an absolute gap of about 1e-6, which is no longer small beside such an objective.
_FAINT_OBJECTIVE = 1e-3


class Export(NamedTuple):
    """A program, and sentences that say how its optimum relates to the problem's result."""

    program: IntegerProgram
    notes: list[str]


def exported(problem: Problem, pipeline: Pipeline) -> Export:
    """The program for the problem's value. The pipeline solves any goals that come before that.

    Raises:
        InputError: A rule or wish is a Python test.
    """
    if problem.rule_tests:
        tests = listed(repr(str(rule)) for rule in problem.rule_tests)
        raise InputError(
            f"A Python test is in no row of a model, so {tests} cannot be exported. Leave it out, "
            "or state it with `constraints` alone."
        )
    stages = Ranking(problem).stages
    turn = [isinstance(stage, ValueStage) for stage in stages].index(True)
    held = Run(pipeline).hold_before_value(problem)
    program = held.question.integer_program()

    notes = []
    if earlier := stages[:turn]:
        notes += _notes_on_held(_goal_names(earlier), held)
    if later := stages[turn + 1 :]:
        notes.append(f"What comes after the value is not in the file: {_goal_names(later)}.")
    if loose := _loosely_stated(held.question):
        notes.append(
            f"The rows for {listed(loose)} cannot tell 'more than' from 'at least', since the "
            "numbers have no common step, or they only bound a square. So the file's optimum is "
            "only an upper bound on the value, and may exceed it."
        )
    largest = max(abs(program.objective).max(initial=0), abs(program.score).max(initial=0))
    if 0 < largest < _FAINT_OBJECTIVE:
        notes.append(
            "The values are so small that a solver's tolerances may hide the best team. Have it "
            "scale the objective up, and set its absolute gap to 0."
        )
    return Export(program, notes)


def _notes_on_held(goals: str, held: HeldValue) -> list[str]:
    """What became of the goals that come before the value."""
    if not held.has_team and held.is_proven:
        return [f"No team exists, so the file holds nothing for {goals}."]
    if not held.has_team:
        return [
            f"No team was found, so the file holds nothing for {goals}, and its optimum may "
            "differ from the best team's value."
        ]
    notes = [f"Solved {goals} first. The file holds what was reached, and maximizes the value."]
    if not held.is_proven:
        notes.append(
            "What was reached is not proven best, so the file's optimum may differ from the best "
            "team's value."
        )
    return notes


def _goal_names(stages: tuple[Stage, ...]) -> str:
    return listed(dict.fromkeys(repr(stage.goal.name) for stage in stages))


def _loosely_stated(problem: Problem) -> list[str]:
    """The rules and wishes, in quotes, whose rows may admit or overvalue a team."""
    if not bound_rules(problem).is_relaxed:
        return []
    loose = []
    for statements in bound_rules(problem).statements:
        if Program(instance_of(problem), statements).is_relaxed:
            loose.append(repr(str(statements[0].rule)))
    return loose
