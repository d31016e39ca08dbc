"""Seeded problems of 1,000 x 10 whose shapes and rules go beyond the paper's."""

import numpy as np

from tests.benchmarks.families import FAMILIES, instance

# With how many times as fast as the fastest peer trgam is meant to be.
WIDE_KINDS = {"members who only help": 100, "one or two leads each": 100, "offices and a wish": 20}


def wide_spec(kind, seed):
    spec = instance(FAMILIES[seed % 3], 1000, 10, seed).spec()
    match kind:
        case "members who only help":
            return spec | {"leads_each": (0, 1), "size": 14, "helpers": [2] * 10}
        case "one or two leads each":
            return spec | {"leads_each": (1, 2)}
        case "offices and a wish":
            return spec | _offices_and_a_wish(spec["scores"], np.random.default_rng([14, seed]))
    raise ValueError(kind)


def _offices_and_a_wish(scores, rng):
    """Most people are in a few offices, so that the best team would span too few of them."""
    sizes = 0.6 ** np.arange(8)
    offices = [f"O{office}" for office in rng.choice(8, len(scores), p=sizes / sizes.sum())]
    pair = rng.choice(np.argsort(-scores.mean(axis=1))[:30], 2, replace=False)
    price = float(np.round(0.3 * scores.std(), 2))
    return {
        "columns": {"Office": offices},
        "rules": [
            {"use": "distinct", "column": "Office", "min": 7},
            {"use": "require", "who": [str(row + 1) for row in pair], "penalty": price},
        ],
    }
