"""The parts that run trgam alone on public data."""

import runpy
from statistics import median

import numpy as np

from tests.benchmarks.cases import shared
from tests.benchmarks.timing import time_trgam, timed
from trgam_core import Pipeline, Problem, load_problem

# The file, what it is, and the best sum of scores as it was published.
PUBLISHED = (
    ("data/assign100.txt", "Assignment `assign100`", "305"),
    ("data/assign500.txt", "Assignment `assign500`", "991"),
    ("shapes/gap8-0.toml", "Generalized assignment `gap8-0`", "797"),
    ("shapes/gap-a20200.toml", "Generalized assignment `a20200`", "2339"),
    ("shapes/gap-b05100.toml", "Generalized assignment `b05100`", "1843"),
    ("shapes/reviews.toml", "MIDL reviewers", "201.88"),
)


def published():
    for file, work, optimum in PUBLISHED:
        problem = _assignment(shared(file)) if file.endswith(".txt") else load_problem(shared(file))
        record = time_trgam(lambda problem=problem: problem)
        places = len(optimum.partition(".")[2])
        found = "none" if record["value"] is None else f"{record['score_total']:.{places}f}"
        is_wrong = record["status"] in ("optimal", "infeasible") and found != optimum
        record["contradicted_by"] = [f"the published optimum: {optimum}"] * is_wrong
        size = "{:,} × {:,}".format(*problem.scores.shape)
        yield {"work": work, "size": size, "published": optimum, "found": found, **record}


def fifa():
    for work, file in (("fifa", "cases/fifa.toml"), ("fifa-squad", "shapes/fifa-squad.toml")):
        # A problem remembers what was derived from it, so each run gets a fresh one.
        problems = [load_problem(shared(file)) for _ in range(3)]
        runs = [time_trgam(problems.pop) for _ in range(3)]
        yield {"work": work, **runs[0], "seconds": median(run["seconds"] for run in runs)}


def six_rules(seeds=range(3)):
    build = runpy.run_path(shared("hard/six_rules.py"))["build"]
    for seed in seeds:
        record = {"work": "six rules", "seed": seed}
        for search in ("milp", "local-search"):
            pipeline, problem = Pipeline(search, time_limit=10), build(seed)
            seconds, found = timed(lambda pipeline=pipeline, p=problem: pipeline.solve(p))
            record[search] = {"value": found.value, "bound": found.bound, "seconds": seconds}
        yield record


def _assignment(path):
    size, *costs = map(int, path.read_text("utf-8").split())
    table = np.reshape(costs, (size, size))
    return Problem.from_scores(table, better="lower", helpers=0, helps=0)
