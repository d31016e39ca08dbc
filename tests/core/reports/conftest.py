import numpy as np
import pytest

from trgam_core import Problem
from trgam_plugins import Apart

NAMES = [
    "<b>Bo</b>",
    "=1+1",
    "[red]",
    "<r>x</r>",
    "007",
    'O"Neil, A; B',
    "山田 太郎",
    "محمد عبد الرحمن",
    "\x1b[2Jbell\x07\nnext",
    "Maria de los Ángeles Fernández-Villaverde y " + "W" * 40,
]


@pytest.fixture(scope="session")
def awkward():
    """A problem whose best team holds everyone in `NAMES`, with tasks of the same names."""
    scores = np.vstack([5 + 4 * np.eye(len(NAMES)), np.ones((2, len(NAMES)))])
    rule = Apart(who=["Ann", "Bob"], label="</style><script>alert(1)</script>")
    return Problem.from_scores(scores, names=[*NAMES, "Ann", "Bob"], tasks=NAMES, rules=[rule])
