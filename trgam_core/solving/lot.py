"""Drawing ties by lot, so that nobody gains by their place in the table.

A search breaks ties by the order of the candidates. So each gets a *lot number*, the SHA-256 hash
of the seed and their name, and the search sees them in the order of those numbers:

    >>> problem = Problem.from_scores([[1], [1], [1]], names=["Ada", "Bo", "Cy"])
    >>> print(drawn_order(problem, seed=0), drawn_order(problem, seed=2))
    [2 0 1] [0 2 1]

The tasks are put into the order of their names, because a table of choices lists them as its rows
first mention them.

The rules are not asked again, since a rule may hold numbers of its own by position. What they have
stated is renumbered.
"""

import hashlib
from collections import Counter
from dataclasses import dataclass

import numpy as np

from trgam_core.common.arrays import Indices
from trgam_core.common.hashing import hash_of_rows
from trgam_core.common.wording import fold
from trgam_core.model.problem import Problem, instance_of, job_name, reordered, words_of
from trgam_core.model.values.candidates import own_names
from trgam_core.solving.strategy_set import StrategySet
from trgam_core.strategies.features import accepts_any_order, supported
from trgam_core.strategies.refiner import ReducedProblem


@dataclass(frozen=True, eq=False)
class Lot:
    """The draw for one problem, which holds for every stage of its goals.

    Attributes:
        order: The candidates' rows in the order of their lot numbers; `None` if nothing was drawn.
        notes: What to tell the reader of a team about its ties.
    """

    order: Indices | None = None
    notes: tuple[str, ...] = ()

    def pool(self, question: Problem) -> ReducedProblem:
        """The problem, or one of its stages, as the refiners and the search are to see it."""
        if self.order is None:
            return ReducedProblem(question)
        by_name = task_order(question)
        is_in_order = np.array_equal(by_name, np.arange(len(by_name)))
        tasks = None if is_in_order else by_name
        return ReducedProblem(reordered(question, self.order, tasks), self.order, tasks)


def calls_for_lot(problem: Problem) -> bool:
    """Whether everyone is meant to be placed, so that a tie decides who gets the better place."""
    return problem.shape.everyone or job_name(problem) == "assign"


def draw(problem: Problem, strategies: StrategySet) -> Lot:
    """Draw with the pipeline's seed, if the problem calls for it and the strategies allow it."""
    if not calls_for_lot(problem):
        return Lot()
    if objector := _objector(problem, strategies):
        note = (
            f"Ties were not drawn by lot, since {objector} does not say that it accepts the "
            "problem in any order. The order of the rows may have decided them."
        )
        return Lot(notes=(note,))
    note = (
        f"Ties were drawn by lot, with the seed {strategies.seed}. People with the same "
        f"{words_of(problem).same_people} had the same chances, whatever the order of the rows."
    )
    return Lot(drawn_order(problem, strategies.seed), (note,))


def drawn_order(problem: Problem, seed: int) -> Indices:
    """The candidates' rows, from the lowest lot number to the highest."""
    lot_numbers = []
    for identity in _identities(problem):
        ticket = f"{seed:d}:{identity}".encode(errors="surrogatepass")
        lot_numbers.append(hashlib.sha256(ticket).digest())
    order = sorted(range(len(lot_numbers)), key=lot_numbers.__getitem__)
    return np.array(order, np.intp)


def task_order(problem: Problem) -> Indices:
    """The tasks' positions in the order of their names."""
    names = [fold(task.name) for task in problem.tasks]
    # Shorter names come first, so that T1 to T10 need no copy of the scores.
    order = sorted(range(len(names)), key=lambda task: (len(names[task]), names[task]))
    return np.array(order, np.intp)


def _identities(problem: Problem) -> list[str]:
    """For each candidate, a text that is theirs alone, and does not depend on their row.

    It is their name, if that tells them apart. Otherwise their scores and cells are added, and a
    count that gives a lot each to people who are alike in all of that.
    """
    candidates = problem.candidates
    identities = own_names(candidates)
    bearers = Counter(identities)
    if len(bearers) == len(identities):
        return identities

    task_ranks = np.argsort(task_order(problem))
    score_hashes = hash_of_rows(problem.scores, task_ranks).tolist()
    columns = [candidates.texts(header) for header in candidates.columns]
    seen: dict[str, int] = {}
    for row, name in enumerate(identities):
        if bearers[name] > 1:
            cells = "\t".join([column[row] for column in columns])
            description = f"{name}\t{score_hashes[row]}\t{cells}"
            seen[description] = seen.get(description, 0) + 1
            identities[row] = f"{description}\t{seen[description]}"
    return identities


def _objector(problem: Problem, strategies: StrategySet) -> str | None:
    """The first strategy that may hold numbers by position, in words; or else `None`."""
    if not accepts_any_order(type(strategies.search), "search"):
        return f"the search {strategies.search.name!r}"
    for refiner in strategies.refiners:
        # The features of the shape are those that every stage has.
        may_take_part = instance_of(problem).features <= supported(type(refiner), "refine")
        if may_take_part and not accepts_any_order(type(refiner), "refine"):
            return f"the refiner {refiner.name!r}"
    return None
