"""Tables and head counts for the tests, fixed and random."""

from pathlib import Path

import numpy as np
from hypothesis import strategies as st

PEOPLE = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lu", "Max"]
TASKS = ["Plan", "Code", "Test", "Write", "Draw", "Sell", "Teach", "Fix"]


def write_table(people, tasks, name="t.csv", blanks=0.0, seed=0):
    """Every person and every task has a score."""
    rng = np.random.default_rng(seed)
    scores = rng.integers(11, 99, (people, tasks)).astype(str)
    blank = rng.random(scores.shape) < blanks
    for place in range(max(people, tasks)):
        blank[place % people, place % tasks] = False
    rows = zip(PEOPLE, np.where(blank, "", scores), strict=False)
    lines = [["Name", *TASKS[:tasks]], *([person, *cells] for person, cells in rows)]
    Path(name).write_text("".join(",".join(line) + "\n" for line in lines))


def counts(least=0, most=3):
    ends = st.integers(least, most)
    return ends | st.tuples(ends, ends).map(sorted).map(tuple)


tables = st.fixed_dictionaries(
    {
        "people": st.integers(2, 7),
        "tasks": st.integers(1, 4),
        "blanks": st.sampled_from([0, 0, 0.3, 0.7]),
        "seed": st.integers(0, 99),
    }
)
team_settings = {
    "helps": counts(),
    "leads_each": counts(),
    "size": counts(1, 8),
    "everyone": st.just(True),
    "lead_share": st.just([0.8, 0.7, 0.6]),
    "goal": st.just("weakest"),
}
