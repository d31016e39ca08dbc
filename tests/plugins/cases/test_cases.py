import random
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trgam_core import HelperProblem, InputError, Pipeline, load_problem
from trgam_core.strategies.chain import assign_helpers
from trgam_core.testing import CaseContract
from trgam_plugins import Hungarian, MinCostFlow, SharedLead, trgam_cases

CASES = [case() for case in trgam_cases()]


class TestBuiltInCases(CaseContract):
    @pytest.fixture(params=CASES, ids=lambda case: case.name)
    def case(self, request):
        return request.param


def random_problem(seed):
    rng = random.Random(seed)
    tasks = rng.randint(2, 4)
    leads = [rng.randrange(tasks) for _ in range(rng.randint(1, 4))]
    helps = [rng.sample(sorted({*range(tasks)} - {led}), rng.randrange(tasks)) for led in leads]
    counts = [sum(task in helped for helped in helps) for task in range(tasks)]
    values = [[rng.choice([*range(-4, 9), -np.inf]) for _ in counts] for _ in leads]
    least = [max(0, count - rng.choice([0, 0, 1, 2])) for count in counts]
    most = [count + rng.choice([0, 0, 1, 99]) for count in counts]
    return HelperProblem(*map(np.array, (values, list(map(len, helps)), least, most)), tuple(leads))


def worths(problem):
    tasks = set(range(len(problem.min_helpers)))
    rows = zip(problem.leads, problem.loads, strict=True)
    for helps in product(*(combinations(tasks - {led}, load) for led, load in rows)):
        counts = [sum(task in helped for helped in helps) for task in sorted(tasks)]
        if (problem.min_helpers <= counts).all() and (problem.max_helpers >= counts).all():
            yield sum(problem.values[row, k] for row, helped in enumerate(helps) for k in helped)


@pytest.mark.parametrize("solver", [Hungarian(), MinCostFlow()], ids=lambda solver: solver.name)
@given(seed=st.integers(0, 2**32), cases=st.permutations(CASES))
def test_any_order_of_the_cases_is_exact(solver, seed, cases):
    problem = random_problem(seed)
    answer = assign_helpers(problem, cases, solver)
    found = -np.inf if answer is None else sum(problem.values[cell] for cell in answer[0])
    assert found == max(worths(problem))


def test_a_shared_lead_with_an_idle_member_needs_no_other_case():
    counts = map(np.array, ([1, 1, 0], [1, 1], [1, 1]))
    problem = HelperProblem(np.ones((3, 2)), *counts, leads=(0, 1, 1))
    answer = assign_helpers(problem, [SharedLead()], Hungarian())
    assert answer == ([(0, 1), (1, 0)], ("shared-lead",))


def test_a_problem_with_too_many_gates_is_refused():
    twos = np.full(100, 2)
    with pytest.raises(InputError, match=r"10,100 x 10,100.*`milp`"):
        assign_helpers(HelperProblem(np.ones((100, 100)), twos, twos, twos), CASES, Hungarian())


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        ("standard", ()),
        ("case1", ("idle-member", "unaided-task")),
        ("case2", ("busy-member", "multi-helper-task", "unaided-task")),
        ("case3", ("idle-member", "unaided-task")),
        ("case4", ("busy-member", "multi-helper-task")),
        ("case5", ("shared-lead",)),
    ],
)
def test_the_solution_names_the_cases_that_it_needed(shared, name, cases):
    problem = load_problem(shared / f"cases/company-{name}.toml")
    assert Pipeline("enumeration").solve(problem).pipeline.cases == cases
