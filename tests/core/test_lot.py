"""Ties are drawn by lot wherever everyone is placed."""

import hashlib
import json
import random
from collections import Counter
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.random_goals import assert_best_on_every_goal, goal_problem, goal_spec
from tests.wide_problems import EVERY_KIND, fewer, wide_spec
from trgam_core import (
    Pipeline,
    Problem,
    Refinement,
    Refiner,
    Rule,
    SearchResult,
    SearchStrategy,
    Wish,
)
from trgam_core.cli.exits import run
from trgam_core.model.problem import reordered
from trgam_plugins import Milp, Quota

NAMES = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo", "Kim", "Lu"]
DRAWN = (
    "Ties were drawn by lot, with the seed {}. People with the same scores and details had the "
    "same chances, whatever the order of the rows."
)


def workshops(scores=((9, 1),) * 12, **more):
    """Everyone wants Pottery, which has three places."""
    counts = {"leads": [3, len(scores) - 3], "helpers": 0, "helps": 0, "everyone": True}
    return Problem.from_scores(scores, tasks=["Pottery", "Filing"], **counts, **more)


def winners(solution):
    """The rows of those who got Pottery."""
    return [role.candidate for role in solution.team if role.lead_tasks == (0,)]


def by_name(solution):
    return sorted((m.name, m.team, m.lead_tasks, m.helps) for m in solution.members)


def everyone_spec(seed, **options):
    """A random spec with goals and rules, in which everyone is placed and many answers tie."""
    rng = random.Random(seed)
    several = rng.random() < 0.5
    while not wide_spec(seed, several)["everyone"]:
        seed += 1
    spec = goal_spec(seed, several=several, most_rules=3, **options)
    names = [str(row + 1) for row in range(len(spec["scores"]))]
    if rng.random() < 0.7:
        alike = [[None if score is None else 1 for score in row] for row in spec["scores"]]
        spec = {**spec, "scores": alike}
    return {**spec, "names": names}


def in_order(spec, rows):
    """The spec with its rows in this order."""
    columns = {header: [cells[row] for row in rows] for header, cells in spec["columns"].items()}
    moved = {key: [spec[key][row] for row in rows] for key in ("scores", "names")}
    return {**spec, **moved, "columns": columns}


class FirstRowsWin(SearchStrategy):
    """Gives Pottery to the first three that it sees, and so shows the order of the draw."""

    supported_features = frozenset({"everyone"})
    accepts_any_order = True

    def search(self, problem, context):
        places = [problem.task_index("Pottery")] * 3 + [problem.task_index("Filing")] * 9
        return SearchResult([(row, task, ()) for row, task in enumerate(places)])


@pytest.mark.parametrize(
    ("names", "search"),
    [(NAMES, "milp"), (None, FirstRowsWin()), (["Ann"] * 6 + NAMES[:6], FirstRowsWin())],
    ids=["named", "nameless", "namesakes"],
)
def test_people_with_the_same_rows_have_the_same_chances(names, search):
    problem = workshops(names=names)
    wins = Counter()
    for seed in range(400):
        wins.update(winners(Pipeline(search, seed=seed).solve(problem)))
    # A fair count is 100, with a standard deviation of 8.7.
    assert all(72 <= wins[row] <= 128 for row in range(12)), wins


def test_anyone_can_work_out_the_lot_numbers():
    drawn = sorted(NAMES, key=lambda name: hashlib.sha256(f"7:{name}".encode()).hexdigest())
    solution = Pipeline(FirstRowsWin(), seed=np.int64(7)).solve(workshops(names=NAMES))
    assert {NAMES[row] for row in winners(solution)} == set(drawn[:3])


def test_the_command_draws_the_same(tmp_path, capsys):
    rows = "".join(f"{name},9,1\n" for name in reversed(NAMES))
    (tmp_path / "choices.csv").write_text(f"Name,Pottery,Filing\n{rows}")
    project = tmp_path / "workshops.toml"
    project.write_text(
        'candidates = {file = "choices.csv"}\n'
        "team = {helps = 0, everyone = true}\n"
        'task = [{name = "Pottery", leads = 3, helpers = 0},\n'
        '        {name = "Filing", leads = 9, helpers = 0}]\n'
    )
    for seed in (1, 2):
        assert run(["solve", str(project), "--seed", str(seed), "--json"]) == 0
        result = json.loads(capsys.readouterr().out)
        lucky = {m["name"] for m in result["members"] if m["lead_tasks"] == ["Pottery"]}
        solution = Pipeline(seed=seed).solve(workshops(names=NAMES))
        assert lucky == {NAMES[row] for row in winners(solution)}
        assert DRAWN.format(seed) in result["notes"]


def test_the_order_of_the_rows_changes_nothing_in_a_table_of_choices(tmp_path, capsys):
    """There, the order of the rows sets that of the tasks too."""
    rankings = [("Chess", "Drama", "Robots")] * 6 + [("Robots", "Drama", "Chess")] * 6
    rows = [",".join([name, *ranking]) for name, ranking in zip(NAMES, rankings, strict=True)]
    path = tmp_path / "choices.csv"
    flags = "--leads 4 --helpers 0 --helps 0 --everyone --json"
    answers = []
    for step in (1, -1):
        path.write_text("\n".join(["Name,1st choice,2nd choice,3rd choice", *rows[::step]]))
        for seed in "012":
            assert run(["solve", str(path), *flags.split(), "--seed", seed]) == 0
            members = json.loads(capsys.readouterr().out)["members"]
            answers.append({member["name"]: member["leads"] for member in members})
    assert answers[:3] == answers[3:]


@fewer(8)
@given(st.integers(0, 2**32))
def test_the_order_of_the_rows_changes_nothing_and_the_answer_is_exact(seed):
    spec = everyone_spec(seed, kinds=EVERY_KIND)
    pipeline = Pipeline(seed=seed)
    with patch("trgam_core.solving.lot.task_order", rotated_tasks):
        check_any_order(spec, pipeline, seed)


def rotated_tasks(problem):
    """A spec's tasks are in the order of their names, in which the lot would leave them."""
    return np.roll(np.arange(len(problem.tasks)), 1)


def check_any_order(spec, pipeline, seed):
    solution = pipeline.solve(goal_problem(spec))
    assert_best_on_every_goal(spec, solution)

    rows = range(len(spec["scores"]))
    for order in (rows[::-1], random.Random(seed).sample(rows, len(rows))):
        assert by_name(pipeline.solve(goal_problem(in_order(spec, order)))) == by_name(solution)


@pytest.mark.parametrize("names", [None, ["Ann"] * 12], ids=["nameless", "namesakes"])
def test_people_without_a_name_of_their_own_are_known_by_their_scores_and_cells(names):
    scores = np.array([(9 + row % 4, 1 + row % 4) for row in range(12)])
    offices = np.array(["North", "South", "East"] * 4)
    for seed in range(5):
        pipeline = Pipeline(FirstRowsWin(), seed=seed)
        forward = workshops(scores, names=names, columns={"Office": offices})
        backward = workshops(scores[::-1], names=names, columns={"Office": offices[::-1]})
        mirrored = {11 - row for row in winners(pipeline.solve(backward))}
        assert set(winners(pipeline.solve(forward))) == mirrored


def test_a_search_sees_the_same_rows_of_rules_whichever_group_comes_first():
    seen = []

    class Looking(Milp):
        supported_features = Milp.supported_features
        accepts_any_order = True

        def search(self, problem, context):
            rows = problem.rule_rows
            arrays = (rows.upper, rows.candidate, rows.slot, rows.row, rows.coefficient)
            of_auxiliaries = vars(rows.auxiliaries).values()
            seen.append([array.tolist() for array in (*arrays, *of_auxiliaries)])
            return SearchResult(None)

    offices = ["North", "South", "East"] * 4
    spread = Wish(Quota(column="Office", max=1, within="task"), penalty_per_unit=1)
    for step in (1, -1):
        problem = workshops(names=NAMES[::step], columns={"Office": offices[::step]}, rules=spread)
        Pipeline(Looking()).solve(problem)
    assert seen[0] == seen[1]


def test_the_move_evaluator_follows_the_new_order_of_people_and_tasks():
    problem = workshops(names=NAMES, rules=Wish(EarlyRowsPot(), penalty_per_unit=1))
    shuffled = reordered(problem, np.roll(np.arange(12), 1), np.array([1, 0]))
    evaluator = shuffled.move_evaluator()
    # The rows 11, 0 and 1 lead Pottery, which is now task 1. That is 12, and 9 too many.
    evaluator.reset(candidates=np.arange(3), slots=np.full(3, 1))
    assert evaluator.value == -9


class EarlyRowsPot(Rule):
    """Holds numbers by position, which only the rows 0, 1 and 2 can meet."""

    def constraints(self, team):
        yield team.leads("Pottery", by=np.arange(12.0)) <= 3


class NoPotteryAfterEd(Rule):
    def allows(self, members):
        return all(member.name <= "Ed" for member in members if member.leads == "Pottery")


@pytest.mark.parametrize("seed", range(3))
def test_numbers_by_position_and_python_tests_keep_their_meaning(seed):
    pipeline = Pipeline(seed=seed)
    assert winners(pipeline.solve(workshops(names=NAMES, rules=EarlyRowsPot()))) == [0, 1, 2]
    problem = workshops([(9, 1)] * 6, names=["Jo", "Ada", "Lu", "Cy", "Ed", "Kim"])
    assert winners(pipeline.solve(problem.with_rules(NoPotteryAfterEd()))) == [1, 3, 4]


def test_the_result_names_the_seed_and_does_not_call_it_unused():
    assert Pipeline().solve(workshops()).notes == (DRAWN.format(0),)
    assert Pipeline(seed=5).solve(workshops()).notes == (DRAWN.format(5),)


def test_on_best_hears_of_the_teams_in_the_rows_of_the_table():
    heard = []
    scores = [(9, 1)] * 3 + [(1, 9)] * 9
    Pipeline(on_best=heard.append).solve(workshops(scores, names=NAMES))
    assert winners(heard[-1]) == [0, 1, 2]


def test_a_search_that_has_not_accepted_gets_the_order_of_the_table():
    class Released(FirstRowsWin):
        supported_features = frozenset({"everyone"})

        def search(self, problem, context):
            return super().search(problem, context)

    solution = Pipeline(Released(), seed=1).solve(workshops(names=NAMES))
    assert winners(solution) == [0, 1, 2]
    assert solution.notes[:2] == (
        "Ties were not drawn by lot, since the search 'released' does not say that it accepts the "
        "problem in any order. The order of the rows may have decided them.",
        "The search 'released' did not use the seed that you chose.",
    )


def test_only_a_refiner_that_takes_part_can_prevent_the_draw():
    class Aside(Refiner):
        def refine(self, problem):
            assert list(problem.candidates.names) == NAMES
            return Refinement(range(12), safe=True)

    class Released(Aside):
        supported_features = frozenset({"everyone"})

    problem = workshops(names=NAMES)
    assert DRAWN.format(0) in Pipeline(refiners=[Aside(), "dominance"]).solve(problem).notes
    (note,) = Pipeline(refiners=[Released()]).solve(problem).notes
    assert note.startswith("Ties were not drawn by lot, since the refiner 'released' does not")
