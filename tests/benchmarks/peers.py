"""The direct model, as a competent user would write it for HiGHS or CP-SAT.

For each candidate and load there is a 0/1 variable for "on the team", and one for leading and one
for helping each task. Each peer returns the proven optimum, or None if its time ran out.
"""

import math

import highspy
import numpy as np
from ortools.sat.python import cp_model
from scipy import sparse

from tests.benchmarks.families import LEAD_SHARE


def highs(instance, time_limit, presolve):
    values, matrix, lower, upper = _direct_model(instance)
    solver = highspy.Highs()
    options = {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": float(time_limit)}
    for name, value in {**options, "presolve": presolve}.items():
        assert solver.setOptionValue(name, value) == highspy.HighsStatus.kOk
    count = len(values)
    solver.addVars(count, np.zeros(count), np.ones(count))
    solver.changeColsCost(count, np.arange(count, dtype=np.int32), -values)
    solver.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8))
    solver.addRows(len(lower), lower, upper, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    solver.run()
    is_proven = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return -solver.getObjectiveValue() / _scale(instance) if is_proven else None


def cp_sat(instance, time_limit):
    values, matrix, lower, upper = _direct_model(instance)
    model = cp_model.CpModel()
    variables = np.array([model.new_bool_var("") for _ in values], object)
    coefficients = matrix.data.astype(int)
    for row, (least, most) in enumerate(zip(lower, upper, strict=True)):
        cells = slice(*matrix.indptr[row : row + 2])
        terms = variables[matrix.indices[cells]].tolist(), coefficients[cells].tolist()
        model.add_linear_constraint(cp_model.LinearExpr.weighted_sum(*terms), int(least), int(most))
    model.maximize(
        cp_model.LinearExpr.weighted_sum(variables.tolist(), values.astype(int).tolist())
    )
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = time_limit
    is_proven = solver.solve(model) == cp_model.OPTIMAL
    return solver.objective_value / _scale(instance) if is_proven else None


PEERS = {
    "HiGHS, presolve off": lambda instance, limit: highs(instance, limit, "off"),
    "HiGHS, presolve on": lambda instance, limit: highs(instance, limit, "on"),
    "CP-SAT": cp_sat,
}


def _loads(instance):
    return range(instance.helps[0], instance.helps[1] + 1)


def _scale(instance):
    """Makes every value whole, which CP-SAT needs and HiGHS exploits."""
    return 10 * math.lcm(*_loads(instance)) * sum(instance.weights)


def _direct_model(instance):
    people, tasks = instance.scores.shape
    loads = _loads(instance)
    weighted = instance.scores * instance.weights * _scale(instance) / sum(instance.weights)
    eye, ones, none = np.eye(tasks), np.ones((1, tasks)), np.zeros((1, tasks))
    # One candidate at one load: [on the team, leads each task, helps each task].
    own = sparse.block_diag(
        [
            sparse.csr_array(np.block([[-1, ones, none], [-load, none, ones], [-ones.T, eye, eye]]))
            for load in loads
        ]
    )
    on_team = np.tile(np.eye(1, 2 * tasks + 1), len(loads))
    counts = np.tile(np.eye(2 * tasks, 2 * tasks + 1, k=1), len(loads))
    parts = [
        sparse.kron(sparse.eye(people), sparse.vstack([own, sparse.csr_array(on_team)]), "csr"),
        sparse.kron(np.ones((1, people)), sparse.csr_array(counts), "csr"),
    ]
    wanted = [1] * tasks + instance.helpers
    lower = ([0, 0] + [-1] * tasks) * len(loads) + [0]
    upper = [0] * (len(lower) - 1) + [1]
    lower, upper = lower * people + wanted, upper * people + wanted
    if instance.costs is not None:
        parts.append(sparse.csr_array(np.kron(instance.costs, on_team)))
        lower, upper = [*lower, 0], [*upper, math.floor(instance.cap)]
    values = np.hstack(
        [
            np.hstack([0 * weighted[:, :1], LEAD_SHARE * weighted, (1 - LEAD_SHARE) / s * weighted])
            for s in loads
        ]
    )
    matrix = sparse.vstack(parts, "csr")
    return np.rint(values.ravel()), matrix, np.array(lower, float), np.array(upper, float)
