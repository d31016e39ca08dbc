"""Seeded medium problems with a mixture of rules, as specs for `tests.random_problems`."""

import numpy as np

from tests.benchmarks.families import FAMILIES, instance

COUNT = 200


def medium_spec(seed):
    """30 to 300 people and 4 to 9 tasks, with two to six kinds of rule or wish."""
    rng = np.random.default_rng([14, seed])
    people, tasks = round(30 * 10 ** rng.random()), int(rng.integers(4, 10))
    table = instance(FAMILIES[seed % 3], people, tasks, seed, budget=True)
    spec = {
        "scores": table.scores.tolist(),
        "weights": table.weights,
        "helpers": [(count, count) for count in table.helpers],
        "helps": table.helps,
        "columns": {
            "Cost": table.costs.tolist(),
            "Office": [f"O{office}" for office in rng.integers(5, size=people)],
            "Level": rng.choice(["junior", "senior"], people, p=[0.7, 0.3]).tolist(),
        },
    }
    if rng.random() < 0.2:
        spec |= {"leads_each": (0, 1), "size": (tasks + 1, tasks + 1)}
    # Rules about the strongest people are the ones that bind.
    strong = [str(row + 1) for row in np.argsort(-table.scores.mean(axis=1))[: 3 * tasks]]
    price = float(np.round(table.scores.std() / 10, 2))
    kinds = rng.choice(len(_KINDS), rng.integers(2, 7), replace=False)
    rules = [rule for kind in kinds for rule in _KINDS[kind](rng, table, strong, price)]
    return {**spec, "rules": rules}


def _some(rng, names, count):
    return rng.choice(names, count, replace=False).tolist()


def _budget(rng, table, strong, price):
    most = round(table.cap * rng.uniform(0.7, 1.4))
    floor = {"min": round(most * rng.uniform(0.9, 0.995))} if rng.random() < 0.6 else {}
    yield {"use": "budget", "column": "Cost", "max": most, **floor}


def _quotas(rng, table, strong, price):
    even_share = -(-len(table.weights) // 5)
    yield {"use": "quota", "column": "Office", "max": even_share + int(rng.integers(2))}
    yield {"use": "quota", "column": "Level", "value": "senior", "min": int(rng.integers(1, 5))}


def _apart(rng, table, strong, price):
    for _ in range(rng.integers(1, 15)):
        yield {"use": "apart", "who": _some(rng, strong, rng.integers(2, 5))}


def _together(rng, table, strong, price):
    for _ in range(rng.integers(1, 6)):
        yield {"use": "together", "who": _some(rng, strong, rng.integers(2, 4))}


def _required(rng, table, strong, price):
    yield {"use": "require", "who": _some(rng, strong, rng.integers(1, 3))}


def _least_score(rng, table, strong, price):
    yield {"use": "min-score", "lead": float(np.quantile(table.scores, rng.uniform(0.5, 0.9)))}


def _wishes(rng, table, strong, price):
    yield {"use": "require", "who": _some(rng, strong, 2), "penalty": 3 * price}
    yield {"use": "distinct", "column": "Office", "min": 4, "penalty_per_unit": price}
    if rng.random() < 0.5:
        per_unit = float(np.round(10 * price / table.costs.mean(), 3))
        yield {
            "use": "budget",
            "column": "Cost",
            "max": round(table.cap),
            "penalty_per_unit": per_unit,
        }


_KINDS = (_budget, _quotas, _apart, _together, _required, _least_score, _wishes)
