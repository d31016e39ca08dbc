"""Plain assignments, against the specialists, and with more on top against HiGHS.

trgam's time runs from the scores to a verified solution. A peer's time is for solving alone.
"""

import math
import time
from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, linear_sum_assignment, milp

from trgam_core import Problem, Rule, solve

RUNS = 3
HIGHS_SECONDS = 25
FLOW = "OR-Tools' min-cost flow"
MATCHING = "SciPy's `linear_sum_assignment`"
# The flow takes whole costs, so the real scores have this many decimals.
DECIMALS = 6


class Family(NamedTuple):
    """Lower is better in `costs`. Everyone is placed, and `places` and `each` are ranges."""

    costs: np.ndarray
    places: tuple[int, int]
    each: tuple[int, int] = (1, 1)

    def problem(self, **options):
        leads = [self.places] * self.costs.shape[1]
        counts = {"helpers": 0, "helps": 0, "leads": leads, "leads_each": self.each}
        return Problem.from_scores(self.costs, better="lower", **counts, **options)

    def goals(self):
        """Those of `trgam assign`."""
        fair = ["fair"] if np.isnan(self.costs).any() else []
        return ["most-people", "most-places", "total", *fair, "even-load"]


def _real(people, tasks):
    return np.random.default_rng(people).random((people, tasks)).round(DECIMALS)


def _ranks(people, tasks, choices=5):
    """The most popular task is about four times as popular as the least."""
    rng = np.random.default_rng(people)
    liking = np.log(0.3 + rng.random(tasks)) + rng.gumbel(size=(people, tasks))
    ranks = np.argsort(np.argsort(-liking)) + 1.0
    return np.where(ranks <= choices, ranks, np.nan)


FAMILIES = {
    "500 × 500": lambda: Family(_real(500, 500), (1, 1)),
    "2,000 × 2,000": lambda: Family(_real(2000, 2000), (1, 1)),
    "10,000 people rank 5 of 100 tasks": lambda: Family(_ranks(10_000, 100), (0, 125)),
    "1,000 reviewers, 2,000 papers": lambda: Family(_real(1000, 2000), (3, 3), (1, 8)),
}


def assignment(clock=time.perf_counter):
    for work, make in FAMILIES.items():
        family = make()
        peers = {FLOW: _flow(family, clock)}
        if family.places == family.each == (1, 1):
            peers[MATCHING] = _matching(family, clock)
        peer = min(peers, key=lambda name: peers[name][0])
        settings = {
            "`total`": {"everyone": True},
            "the goals of `assign`": {"goal": family.goals()},
        }
        for goals, options in settings.items():
            record = _own(family, options, clock, RUNS)
            disputes = [
                f"{name}: {total}"
                for name, (_, total) in peers.items()
                if not math.isclose(total, record["value"], rel_tol=1e-9)
            ]
            yield record | {
                "work": work,
                "family": goals,
                "peer": peer,
                "peer_seconds": peers[peer][0],
                "contradicted_by": disputes,
            }


class _Shares(Rule):
    """For each set of tasks, the roles on it of `who`, each by a number, stay within a limit."""

    sets: tuple[tuple[int, ...], ...]
    by: tuple[float, ...]
    most: float

    def constraints(self, team):
        names = team.tasks
        by = np.array(self.by)
        for tasks in self.sets:
            yield team.sum(team.works_on(names[task], by=by) for task in tasks) <= self.most

    def rows(self, person, task):
        cells = [np.isin(task, tasks) * np.array(self.by)[person] for tasks in self.sets]
        return LinearConstraint(sparse.csr_array(cells), ub=self.most)


def assignment_rules(clock=time.perf_counter):
    people, tasks = 3000, 60
    family = Family(_ranks(people, tasks), (0, 62))
    rng = np.random.default_rng(0)
    triples = tuple(tuple(range(first, first + 3)) for first in range(0, tasks, 3))
    singles = tuple((task,) for task in range(tasks))
    caps = _Shares(sets=triples, by=(1,) * people, most=160)
    quotas = _Shares(sets=singles, by=tuple((rng.random(people) < 0.3) * 1.0), most=18)
    budget = _Shares(sets=(tuple(range(20)),), by=tuple(rng.uniform(1, 9, people)), most=4000)
    cases = {
        "The goal `fair`": ("fair", []),
        "A cap on each three tasks": ("total", [caps]),
        "Those caps, and a quota on each task": ("total", [caps, quotas]),
        "Those caps and quotas, and a budget": ("total", [caps, quotas, budget]),
    }
    for work, (goal, rules) in cases.items():
        record = _own(family, {"everyone": True, "goal": goal, "rules": rules}, clock, runs=1)
        seconds, total = _highs(family, goal, rules, clock)
        is_disputed = total is not None and not math.isclose(total, record["value"])
        yield record | {
            "work": work,
            "peer": None if total is None else "HiGHS",
            "peer_seconds": seconds,
            "contradicted_by": [f"HiGHS: {total}"] if is_disputed else [],
        }


def _own(family, options, clock, runs):
    seconds, solution = _quickest(lambda: solve(family.problem(**options)), clock, runs)
    return {"seconds": seconds, "status": solution.status, "value": solution.score_total}


def _quickest(work, clock, runs):
    times = []
    for _ in range(runs):
        start = clock()
        result = work()
        times.append(clock() - start)
    return min(times), result


def _matching(family, clock):
    seconds, cells = _quickest(lambda: linear_sum_assignment(family.costs), clock, RUNS)
    return seconds, family.costs[cells].sum()


def _flow(family, clock):
    """People and tasks have their least loads as supplies and demands. A hub has the rest."""
    people, tasks = family.costs.shape
    person, task = np.nonzero(~np.isnan(family.costs))
    costs = np.rint(family.costs[person, task] * 10**DECIMALS).astype(int)
    costs //= (unit := np.gcd.reduce(costs))
    hub = people + tasks
    flow = SimpleMinCostFlow()
    add = flow.add_arcs_with_capacity_and_unit_cost
    add(person, people + task, np.ones_like(costs), costs)
    add(*np.broadcast_arrays(hub, np.arange(people), np.ptp(family.each), 0))
    add(*np.broadcast_arrays(people + np.arange(tasks), hub, np.ptp(family.places), 0))
    supplies = np.repeat([family.each[0], -family.places[0]], [people, tasks])
    flow.set_nodes_supplies(np.arange(hub + 1), np.append(supplies, -supplies.sum()))
    seconds, status = _quickest(flow.solve, clock, RUNS if len(costs) < 10**6 else 1)
    assert status == flow.OPTIMAL
    return seconds, flow.optimal_cost() * unit / 10**DECIMALS


def _highs(family, goal, rules, clock):
    """A 0/1 variable for each pair, and for `fair` a solve for each rank. No total: no proof."""
    person, task = np.nonzero(~np.isnan(family.costs))
    costs = family.costs[person, task]
    ones, pairs = np.ones(len(costs)), np.arange(len(costs))
    rows = [
        LinearConstraint(sparse.csr_array((ones, (person, pairs))), *family.each),
        LinearConstraint(sparse.csr_array((ones, (task, pairs))), *family.places),
        *(rule.rows(person, task) for rule in rules),
    ]
    poorest_first = np.unique(costs)[:0:-1]
    stages = [(costs == rank) * 1.0 for rank in poorest_first] if goal == "fair" else [costs]
    start = clock()
    for stage in stages:
        options = {"mip_rel_gap": 0, "time_limit": max(HIGHS_SECONDS - (clock() - start), 0)}
        best = milp(stage, constraints=rows, integrality=1, bounds=Bounds(0, 1), options=options)
        if not best.success:
            return clock() - start, None
        rows.append(LinearConstraint(stage, ub=round(best.fun)))
    return clock() - start, costs @ best.x.round()
