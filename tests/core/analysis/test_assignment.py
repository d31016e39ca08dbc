"""The questions about an assignment, against a listing of every assignment."""

import itertools
import random

import pytest

from trgam_core import assign, explain, replan
from trgam_core.analysis.assignment.review import review


def random_case(seed):
    rng = random.Random(seed)
    tasks = rng.randint(2, 3)
    ranks = []
    for _ in range(rng.randint(3, 5)):
        chosen = rng.sample(range(tasks), rng.randint(1, tasks))
        ranks.append([chosen.index(task) + 1 if task in chosen else None for task in range(tasks)])
    return ranks, [rng.randint(1, 2) for _ in range(tasks)], rng.choice([1, 1, 2])


def solved(ranks, places, most):
    by_task = {f"T{task + 1}": count for task, count in enumerate(places)}
    return assign(ranks, places=by_task, each=(1, most), better="lower")


def assignments(ranks, places, most):
    """Each assignment, as a set of (person, task)."""
    options = []
    for person, row in enumerate(ranks):
        chosen = [(person, task) for task, rank in enumerate(row) if rank]
        options.append(
            [some for size in range(most + 1) for some in itertools.combinations(chosen, size)]
        )
    for picks in itertools.product(*options):
        pairs = set(itertools.chain(*picks))
        taken = [task for _, task in pairs]
        if all(taken.count(task) <= count for task, count in enumerate(places)):
            yield pairs


def merit(ranks, pairs):
    return len({person for person, _ in pairs}), len(pairs), -sum(ranks[p][t] for p, t in pairs)


def pairs_in(members):
    return {
        (int(member.name) - 1, int(task[1:]) - 1)
        for member in members
        for task in member.lead_tasks
    }


@pytest.mark.parametrize("seed", range(25))
def test_one_more_place_gains_what_a_listing_says_and_a_crowd_is_one(seed):
    ranks, places, most = random_case(seed)
    solution = solved(ranks, places, most)
    found = review(solution)
    now = merit(ranks, pairs_in(solution.members))
    for bottleneck in found.bottlenecks:
        roomier = list(places)
        roomier[int(bottleneck.task[1:]) - 1] += 1
        best = max(merit(ranks, pairs) for pairs in assignments(ranks, roomier, most))
        assert bottleneck.gain[:3] == pytest.approx(
            [new - old for new, old in zip(best, now, strict=True)]
        )

    assert sorted(name for reason in found.reasons for name in reason.who) == list(
        solution.unplaced
    )
    for reason in found.reasons:
        tasks = {int(task[1:]) - 1 for task in reason.tasks}
        within = [row for row in ranks if {t for t, rank in enumerate(row) if rank} <= tasks]
        assert reason.cause == "crowd"
        assert len(within) >= reason.rivals > reason.places == sum(places[task] for task in tasks)


@pytest.mark.parametrize("seed", range(6))
def test_why_not_finds_the_best_way_to_a_first_choice(seed):
    ranks, places, most = random_case(seed)
    for inclusion in explain(solved(ranks, places, most).problem).why_not[:2]:
        person = int(inclusion.name) - 1
        wanted = (person, ranks[person].index(1))
        rivals = [pairs for pairs in assignments(ranks, places, most) if wanted in pairs]
        assert wanted in pairs_in(inclusion.members)
        assert merit(ranks, pairs_in(inclusion.members)) == max(
            merit(ranks, pairs) for pairs in rivals
        )


@pytest.mark.parametrize("seed", range(6))
def test_a_late_sign_up_is_placed_if_possible_with_the_fewest_moves(seed):
    ranks, places, most = random_case(seed)
    old = random.Random(seed).choice([p for p in assignments(ranks[:-1], places, most) if p])
    people = sorted({person for person, _ in old})
    given = [(str(person + 1), [f"T{t + 1}" for p, t in old if p == person]) for person in people]

    def worth(pairs):
        return merit(ranks, pairs)[0], len({p for p, _ in pairs} & set(people)), len(pairs & old)

    plan = replan(solved(ranks, places, most).problem, given)
    best = max(map(worth, assignments(ranks, places, most)))
    assert worth(pairs_in(plan.solution.members)) == best
    assert plan.changes == len(old) - best[2]
