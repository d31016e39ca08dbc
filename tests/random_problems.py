"""Small random problems of every shape, as specs for the brute force and as trgam problems."""

import atexit
import random
import tempfile
from functools import cache
from pathlib import Path

import pytest
from hypothesis import strategies as st

from tests import brute_force
from tests.language_rules import Each, Formula, Reward
from trgam_core import Problem, Role, Rule, Wish
from trgam_plugins import Apart, Budget, Exclude, MinScore, Quota, Require, Together, trgam_rules


class Supported(Rule):
    who: tuple[str, ...]

    def constraints(self, team):
        who = team.candidates.named(*self.who)
        for task in team.tasks:
            for name in self.who:
                yield team.helpers(task, ~who) >= team.leads(task, team.candidates.named(name))


class Checksum(Rule):
    modulus: int

    def allows(self, members):
        total = 0
        for member in members:
            person, helped = int(member.name), sum(int(task[1:]) for task in member.helps)
            total += (
                person * sum(int(task[1:]) for task in member.lead_tasks) + (person + 1) * helped
            )
        return total % self.modulus == 0


RULES = {
    rule.name: rule
    for rule in (Require, Exclude, MinScore, Budget, Quota, Apart, Together, Supported, Checksum)
}
_EVERY_RULE = RULES | {rule.name: rule for rule in (*trgam_rules(), Formula, Each, Reward)}


@cache
def _folder():
    folder = tempfile.TemporaryDirectory()
    atexit.register(folder.cleanup)
    return Path(folder.name)


def _written(rows):
    """The path of a CSV file with these rows, which a spec has in place of the path."""
    text = "".join(",".join(map(str, row)) + "\n" for row in rows)
    path = _folder() / f"{hash(text):x}.csv"
    path.write_text(text, "ascii")
    return path


def to_rule(rule):
    options = {key: value for key, value in rule.items() if key != "use"}
    prices = {key: options.pop(key) for key in ("penalty", "penalty_per_unit") if key in options}
    if rule["use"] == "new-teammates":
        options["files"] = [_written([("name", "team"), *teams.items()]) for teams in rule["files"]]
    if rule["use"] == "chemistry":
        options["file"] = _written([("Person", "With", "Value"), *rule["file"]])
    demand = _EVERY_RULE[rule["use"]](**options)
    return Wish(demand, **prices) if prices else demand


def to_roles(team):
    return [Role(*member[:3], team=member[3] if member[3:] else 0) for member in team]


def from_roles(roles):
    return tuple((*role, role.team) for role in roles)


def to_problem(spec):
    return Problem.from_scores(**{**spec, "rules": map(to_rule, spec.get("rules", ()))})


def assert_exact(spec, solution):
    """The solution is proven, and is what the brute force finds."""
    best = brute_force.best_value(spec)
    assert solution.status == ("infeasible" if best is None else "optimal")
    if best is not None:
        team = from_roles(solution.team)
        assert float(brute_force.value(spec, team) - best) == 0
        assert solution.value == pytest.approx(float(best), rel=1e-12, abs=1e-12)
        assert brute_force.is_valid(spec, team)


def specs(most_rules=0, kinds=tuple(RULES)):
    """Drawn from a seed, since Hypothesis's own draws favour degenerate, impossible problems."""
    return st.integers(0, 2**32).map(lambda seed: random_spec(seed, most_rules, kinds))


def random_spec(seed, most_rules=0, kinds=tuple(RULES)):
    rng = random.Random(seed)
    tasks = rng.choice([1, 2, 2, 3, 3, 3, 3, 4, 4])
    leads = [1] * tasks
    for _ in range(rng.randint(0, 4 - tasks)):
        leads[rng.randrange(tasks)] += 1
    people = min(6, max(1, sum(leads) + rng.choice([-1, 0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3])))
    low, high = rng.choice([(0, 100), (0, 100), (1, 3), (-5, 9), (-9, -1), (0, 0)])
    blanks = rng.choice([0, 0, 0.1, 0.3])
    spec = {
        "scores": [
            [None if rng.random() < blanks else rng.randint(low, high) for _ in range(tasks)]
            for _ in range(people)
        ],
        "weights": [rng.randint(1, 3)] + [rng.choice([0, 1, 1, 2, 3]) for _ in range(tasks - 1)],
        "leads": leads,
        **_counts(rng, leads),
        "lead_share": rng.choice([0.7, 0.7, 0.5, 1, 0.2, [0.8, 0.6, 0.5], [0.5, 0.9, 0.3]]),
        "columns": {
            "Cost": [rng.randint(1, 9) / 10 for _ in range(people)],
            "Office": ["North"] + [rng.choice(["North", "South", ""]) for _ in range(people - 1)],
        },
    }
    count = rng.randint(1, most_rules) if most_rules and people > 1 else 0
    return {**spec, "rules": [_rule(rng, rng.choice(kinds), spec) for _ in range(count)]}


def _counts(rng, leads):
    """Ranges around the counts of a team that exists, now and then pushed off them."""
    tasks = range(len(leads))
    helpers, lead_helps = [0] * len(leads), []
    for led in tasks:
        loads = [rng.randint(0, len(leads) - 1) for _ in range(leads[led])]
        lead_helps.append((min(loads), max(loads)))
        for load in loads:
            for task in rng.sample([task for task in tasks if task != led], load):
                helpers[task] += 1

    def loosened(least, most):
        shift = int(rng.random() < 0.03)
        return max(0, least + shift - rng.choice([0, 0, 1])), most + shift + rng.choice([0, 0, 1])

    return {
        "helpers": [loosened(count, count) for count in helpers],
        "lead_helps": [loosened(*loads) for loads in lead_helps],
    }


def _rule(rng, kind, spec):
    size, names = sum(spec["leads"]), [str(row + 1) for row in range(len(spec["scores"]))]
    task = f"T{rng.randint(1, len(spec['leads']))}"
    role = rng.choice([{}, {}, {"leads": task}, {"helps": task}])
    score = rng.choice([score for row in spec["scores"] for score in row]) or 0
    options = {
        "require": {"who": rng.sample(names, rng.choice([1, 1, 2])), **role},
        "exclude": {"who": rng.sample(names, rng.choice([1, 1, 2])), **role},
        "min-score": {rng.choice(["lead", "helper"]): score, **rng.choice([{}, {"task": task}])},
        "budget": {"column": "Cost", rng.choice(["min", "max"]): rng.randint(3, 7) * size / 10},
        "quota": {
            "column": "Office",
            rng.choice(["min", "max"]): rng.randint(1, 2),
            **rng.choice([{}, {"value": "North"}]),
        },
        "apart": {"who": rng.sample(names, 2)},
        "together": {"who": rng.sample(names, min(len(names), rng.randint(2, 3)))},
        "supported": {"who": rng.sample(names, 2)},
        "checksum": {"modulus": rng.randint(2, 7)},
    }
    return {"use": kind, **options[kind]}
