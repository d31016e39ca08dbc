"""Seeded classes to split into even teams, written as project files."""

import csv

import numpy as np

_TEACHERS_RULES = """
[[rule]]
use = "apart"
column = "Avoid"

[[rule]]
use = "quota"
column = "Major"
max = 2

[[rule]]
use = "not-alone"
column = "Gender"
value = "F"

[[wish]]
use = "together"
column = "Friend"
penalty_per_unit = 0.01
"""


def write_class(folder, people, size, has_rules, seed=0):
    """Teams with one task for each member. Scores are 1 to 5 with rules, else 0 to 100."""
    rng, tasks = np.random.default_rng([13, people, seed]), [f"T{k + 1}" for k in range(size)]
    marks = rng.normal(55, 12, (people, 1)) + rng.normal(0, 12, (people, size))
    scores = (marks / 18).round().clip(1, 5) if has_rules else marks.round().clip(0, 100)
    with (folder / "class.csv").open("w", encoding="utf-8", newline="") as table:
        rows = csv.writer(table)
        rows.writerow(["Name", "Gender", "Major", "Friend", "Avoid", *tasks])
        for row, own in enumerate(scores.astype(int).tolist()):
            others = (row + 1 + rng.choice(people - 1, 2, replace=False)) % people
            named = [f"P{o}" * (rng.random() < p) for o, p in zip(others, (0.4, 0.1), strict=True)]
            groups = "FM"[int(rng.random() > 0.35)], f"M{rng.integers(5)}"
            rows.writerow([f"P{row}", *groups, *named, *own])
    project = folder / "class.toml"
    project.write_text(
        '[candidates]\nfile = "class.csv"\nname = "Name"\n'
        f'[team]\ncount = {people // size}\neveryone = true\ngoal = "weakest"\n'
        + "".join(f'[[task]]\nname = "{task}"\n' for task in tasks)
        + _TEACHERS_RULES * has_rules,
        "utf-8",
    )
    return project
