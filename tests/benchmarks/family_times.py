"""Print the times of the seeded families as JSON. It uses only what every version of trgam has."""

import json
import timeit
from itertools import product

from tests.benchmarks.families import FAMILIES, instance
from trgam_core import solve

PROBLEMS = {
    "1,000 × 10": (1000, 10, {}),
    "1,000 × 10, a budget": (1000, 10, {"budget": True}),
    "300 × 20, five helpers a task": (300, 20, {"load": 5}),
    "500 × 30, a budget": (500, 30, {"budget": True}),
    "1,000 × 100": (1000, 100, {}),
}


def times():
    for (work, (people, tasks, options)), family in product(PROBLEMS.items(), FAMILIES):
        for seed in range(3):
            table = instance(family, people, tasks, seed, **options)
            # The first of the two runs may have to import something.
            runs = timeit.repeat(lambda table=table: solve(table.problem()), repeat=2, number=1)
            yield work, seed, min(runs)


if __name__ == "__main__":
    print(json.dumps(list(times())))
