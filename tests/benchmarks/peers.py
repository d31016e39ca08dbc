"""General solvers. Each loads a plain model, and returns a function that solves it."""

from functools import partial
from typing import NamedTuple

import highspy
import numpy as np
from ortools.sat.python import cp_model
from scipy import sparse

from tests.benchmarks.plain.program import NO_LIMIT


class Answer(NamedTuple):
    """`value` is the best that was found. None with a proof means that there is no team.

    Only a stopped run fetches its `variables`, so that this adds nothing to the time of a proof.
    """

    value: float | None
    is_proven: bool
    variables: list | None = None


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
        if not has_team:
            return Answer(None, is_proven)
        value = -solver.getObjectiveValue() / model.scale
        return Answer(value, is_proven, None if is_proven else solver.getSolution().col_value)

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
        is_proven = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Answer(None, is_proven)
        value = solver.objective_value / model.scale
        return Answer(value, is_proven, None if is_proven else list(solver.response_proto.solution))

    return solve


def worth(model, answer):
    """What the roles of an answer are really worth, or None if it has none.

    A stopped solver may leave the variable for the weakest team far below that team's value, or pay
    for a wish that it keeps. So the other variables are solved again around the same roles.
    """
    if answer.variables is None:
        return answer.value
    held = np.rint(answer.variables).astype(int)[model.roles]
    rows = sparse.eye_array(len(model.upper), dtype=int, format="csr")[model.roles]
    fixed = model._replace(
        matrix=sparse.vstack([model.matrix, rows], "csr"),
        least=np.append(model.least, held),
        most=np.append(model.most, held),
    )
    again = highs(fixed, 60, presolve="on")()
    assert again.is_proven
    assert again.value >= answer.value - 1e-6
    return again.value


# HiGHS comes first, so that its own time is known even where CP-SAT is faster.
PEERS = {
    "HiGHS, presolve off": partial(highs, presolve="off"),
    "HiGHS, presolve on": partial(highs, presolve="on"),
    "CP-SAT": cp_sat,
}
