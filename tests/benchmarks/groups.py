"""Groupings: the reference cases against other methods, and one very large intake.

The reference cases are read from the folder that TRGAM_SHARED names, and left out without it.
trgam's time runs from the file, or from the table, to the solution as JSON would have it.
"""

import json
import math
import time

import numpy as np

from tests.benchmarks.cases import shared
from tests.benchmarks.group_peers import Case, cp_sat, snake_draft
from trgam_core import Pipeline, Problem, load_problem
from trgam_plugins import Balance

SEEDS = range(3)
PEER_SECONDS = 10
GROUP_PEERS = {"Snake draft and greedy swaps": snake_draft, "CP-SAT": cp_sat}


def groups(clock=time.perf_counter):
    for name, known in json.loads(shared("groups/targets.json").read_text("utf-8")).items():
        path = shared(f"groups/{name}.toml")
        case = Case(path)
        load_problem(path).group_evaluator()  # so that no timed run pays for an import
        runs = [_run(lambda path=path: load_problem(path), seed, clock) for seed in SEEDS]
        poorest = min((solution for _, solution in runs), key=lambda solution: solution.value)

        peers = {}
        for peer, method in GROUP_PEERS.items():
            grouping = method(case, PEER_SECONDS)
            peers[peer] = None if grouping is None else case.value(grouping)
        yield {
            "work": f"`{name}`",
            "size": f"{case.people:,} in {case.groups}",
            "seconds": max(seconds for seconds, _ in runs),
            "value": poorest.value,
            "known": known,
            "peers": peers,
            "contradicted_by": _disputes(case, poorest, peers),
        }


def large_grouping(clock=time.perf_counter):
    people, teams = 10_000, 1000
    rng = np.random.default_rng(0)
    columns = {header: rng.normal(size=people) for header in "ABCDE"}
    shape = {"helpers": 0, "helps": 0, "leads": people // teams, "teams": teams, "everyone": True}

    def make():
        rules = [Balance(column=list(columns))]
        return Problem.from_scores(np.zeros((people, 1)), columns=columns, rules=rules, **shape)

    seconds, solution = _run(make, 0, clock)
    yield {"work": "10,000 people in 1,000 groups", "seconds": seconds, "value": solution.value}


def _run(make, seed, clock):
    start = clock()
    solution = Pipeline(seed=seed).solve(make())
    solution.to_dict()
    return clock() - start, solution


def _disputes(case, solution, peers):
    """Whether the value is another when it is worked out afresh, or a peer passes the bound."""
    grouping = [
        [role.candidate for role in solution.team if role.team == team]
        for team in range(case.groups)
    ]
    disputes = []
    value = case.value(grouping)
    if value is None or not math.isclose(value, solution.value, rel_tol=1e-9):
        disputes.append(f"the formula: {value}")
    for peer, value in peers.items():
        if value is not None and value > solution.bound + 1e-9:
            disputes.append(f"{peer}: {value}")
    return disputes
