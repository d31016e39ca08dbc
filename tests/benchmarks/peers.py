"""General solvers. Each loads a plain model, and returns a function that solves it."""

from functools import partial
from typing import NamedTuple

import highspy
import numpy as np
from ortools.sat.python import cp_model

from tests.benchmarks.plain.program import NO_LIMIT


class Answer(NamedTuple):
    """`value` is the best that was found. None with a proof means that there is no team."""

    value: float | None
    is_proven: bool


def highs(model, time_limit, presolve):
    solver, statuses = highspy.Highs(), highspy.HighsModelStatus
    options = {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": float(time_limit)}
    for name, value in {**options, "presolve": presolve}.items():
        assert solver.setOptionValue(name, value) == highspy.HighsStatus.kOk
    count, matrix = len(model.upper), model.matrix
    columns = np.arange(count, dtype=np.int32)
    solver.addVars(count, np.zeros(count), model.upper.astype(float))
    solver.changeColsCost(count, columns, -model.objective.astype(float))
    solver.changeColsIntegrality(count, columns, np.ones(count, np.uint8))
    least = np.where(model.least == -NO_LIMIT, -np.inf, model.least)
    most = np.where(model.most == NO_LIMIT, np.inf, model.most)
    solver.addRows(len(least), least, most, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)

    def solve():
        solver.run()
        has_team = solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        is_proven = solver.getModelStatus() in (statuses.kOptimal, statuses.kInfeasible)
        return Answer(-solver.getObjectiveValue() / model.scale if has_team else None, is_proven)

    return solve


def cp_sat(model, time_limit):
    program, solver, matrix = cp_model.CpModel(), cp_model.CpSolver(), model.matrix
    variables = [program.new_int_var(0, upper, "") for upper in model.upper.tolist()]
    variables, summed = np.array(variables, object), cp_model.LinearExpr.weighted_sum
    for row, limits in enumerate(zip(model.least.tolist(), model.most.tolist(), strict=True)):
        cells = slice(*matrix.indptr[row : row + 2])
        terms = variables[matrix.indices[cells]].tolist(), matrix.data[cells].tolist()
        program.add_linear_constraint(summed(*terms), *limits)
    program.maximize(summed(variables.tolist(), model.objective.tolist()))
    solver.parameters.max_time_in_seconds = time_limit

    def solve():
        status = solver.solve(program)
        assert status != cp_model.MODEL_INVALID, program.validate()
        has_team = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        is_proven = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        return Answer(solver.objective_value / model.scale if has_team else None, is_proven)

    return solve


# HiGHS comes first, so that its own time is known even where CP-SAT is faster.
PEERS = {
    "HiGHS, presolve off": partial(highs, presolve="off"),
    "HiGHS, presolve on": partial(highs, presolve="on"),
    "CP-SAT": cp_sat,
}
