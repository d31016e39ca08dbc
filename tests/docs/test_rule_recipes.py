"""Each rule recipe, against a plain restatement of it over the brute force's list of teams."""

import csv
import runpy

import pytest

from tests import brute_force
from tests.docs.pages import DOCS
from trgam_core import Problem, Role, Rule, solve

RECIPES = runpy.run_path(str(DOCS / "examples/rule_recipes.py"))
PEOPLE = list(csv.DictReader((DOCS / "examples/branches.csv").read_text().splitlines()))
TASKS = ["Design", "Build", "Test"]
SCORES = [[int(person[task]) for task in TASKS] for person in PEOPLE]
HELPING = {"scores": SCORES, "helpers": [(1, 2), (1, 2), 1], "helps": (0, 2)}
BUSY = {"scores": SCORES, "helpers": [2, 2, 1], "helps": (1, 2)}
SHARED_LEAD = {
    "scores": SCORES,
    "leads": [2, 1, 1],
    "helpers": [(1, 2), 1, 1],
    "helps": (0, 2),
    "optional": [False, True, True],
    "size": (3, 3),
}
FIVE_OPTIONAL = {
    "scores": [[*row, 5, 3] for row in SCORES],
    "helpers": [0] * 5,
    "helps": 0,
    "optional": [True] * 5,
    "size": (4, 5),
}


def cells(people, column):
    return [PEOPLE[person][column] for person in people]


def members(team):
    return {person for person, *_ in brute_force.places(team)}


def crews(team):
    """The leads and the helpers of each task that has anybody, by its position."""
    found = {}
    for person, _, task, role in brute_force.places(team):
        found.setdefault(task, ([], []))[role == "helper"].append(person)
    return found


def three_offices(team):
    return len(set(cells(members(team), "Office"))) >= 3


def senior_cover(team):
    return all(
        "senior" in cells(leads, "Level") or cells(helpers, "Level").count("senior") >= 2
        for leads, helpers in crews(team).values()
    )


def near_zones(team):
    return all(
        abs(int(one) - int(other)) <= 3
        for leads, helpers in crews(team).values()
        for one in cells(leads, "Zone")
        for other in cells(helpers, "Zone")
    )


def not_with_manager(team):
    return not any(
        set(cells(leads + helpers, "Name")) & set(cells(leads + helpers, "Manager"))
        for leads, helpers in crews(team).values()
    )


def part_time(team):
    return "part-time" not in cells([who for who, _, helps in team if len(helps) > 1], "Contract")


def needs_company(team):
    names = set(cells(members(team), "Name"))
    return "Cy" not in names or len(names & {"Bo", "Di", "Ed", "Fay"}) >= 2


def volunteers(team):
    return 2 * sum(
        cells(leads + helpers, "Volunteers for").count(TASKS[task])
        for task, (leads, helpers) in crews(team).items()
    )


COMPANY = {"person": "Cy", "others": ["Bo", "Di", "Ed", "Fay"]}
CASES = [
    ("ThreeOffices", {}, HELPING, three_offices),
    ("SeniorCover", {}, HELPING, senior_cover),
    ("SeniorCover", {}, SHARED_LEAD, senior_cover),
    ("NearZones", {}, HELPING, near_zones),
    ("NearZones", {}, SHARED_LEAD, near_zones),
    ("NotWithManager", {}, HELPING, not_with_manager),
    ("PartTime", {}, BUSY, part_time),
    ("NeedsCompany", COMPANY, HELPING, needs_company),
    ("AtMostFour", {}, FIVE_OPTIONAL, lambda team: len(crews(team)) <= 4),
]


def problem_with(rule, spec):
    columns = {header: cells(range(len(PEOPLE)), header) for header in PEOPLE[0]}
    tasks = [*TASKS, "Ship", "Sell"][: len(spec["scores"][0])]
    return Problem.from_scores(
        **spec, names=columns.pop("Name"), tasks=tasks, columns=columns, rules=[rule]
    )


def assert_proven(problem, values):
    solution = solve(problem)
    assert (solution.status, solution.value) == ("optimal", pytest.approx(float(max(values))))


@pytest.mark.parametrize(("name", "options", "spec", "meaning"), CASES, ids=[c[0] for c in CASES])
def test_a_recipe_allows_the_teams_that_it_means(name, options, spec, meaning):
    problem = problem_with(RECIPES[name](**options), spec)
    teams = list(brute_force.teams(spec))
    for verdict in (True, False):
        alike = [team for team in teams if meaning(team) == verdict]
        sample = ([Role(*member) for member in team] for team in alike[:: len(alike) // 75 + 1])
        assert set(map(problem.allows, sample)) == {verdict}
    values = [brute_force.value(spec, team) for team in teams if meaning(team)]
    assert_proven(problem, values)


def test_the_recipe_for_volunteers_adds_its_reward():
    teams = brute_force.teams(HELPING)
    values = (brute_force.value(HELPING, team) + volunteers(team) for team in teams)
    assert_proven(problem_with(RECIPES["Volunteers"](), HELPING), values)


def test_every_recipe_is_tested():
    rules = {name for name, each in RECIPES.items() if each in Rule.__subclasses__()}
    assert rules == {"Volunteers", *(name for name, *_ in CASES)}
