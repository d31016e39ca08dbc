"""The tuning values of the `enumeration` search. None of them can make a proof wrong."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RoundParameters:
    """How the rounds grow. Work is counted in steps, so that a run does not depend on the clock.

    Attributes:
        spare_candidates: The first shortlist has this many for each task, besides two for a seat.
        first_work: The steps of the first round's tree, besides one for each seat.
        work_growth: The factor on those steps from one round to the next.
        first_descent_steps: The subgradient steps after the first round. They double each round.
        most_descent_steps: The limit to that doubling.
        first_aimed_round: From this round on, counted from 0, a second descent aims at the
            incumbent's value, in order to rule out its ties.
        depth_growth: The least factor on the threshold's depth below the bound, pass by pass.
    """

    spare_candidates: int = 20
    first_work: int = 20
    work_growth: int = 4
    first_descent_steps: int = 15
    most_descent_steps: int = 2_000
    first_aimed_round: int = 2
    depth_growth: float = 1.5

    def first_width(self, seats: int) -> int:
        """How many candidates for each task the first shortlist has."""
        return 2 * seats + self.spare_candidates

    def work(self, seats: int, round_number: int) -> int:
        """The steps that a round's first dive into the tree may take."""
        return int((seats + self.first_work) * self.work_growth**round_number)

    def descent_steps(self, round_number: int) -> int:
        """The steps of each subgradient descent after a round."""
        return int(min(self.first_descent_steps * 2**round_number, self.most_descent_steps))


@dataclass(frozen=True)
class EvaluationParameters:
    """What the evaluation of line-ups may use.

    Attributes:
        work_per_solve: The steps that one assignment counts as. A node of the tree counts as one.
        most_remembered: How many line-ups, and how many lists of loads, keep their result.
        largest_side: A helper problem whose standard form is larger keeps only its promising
            cells, since it would keep the solver busy past a time limit.
        spare_cells: How many such cells a row or column keeps beyond those that it must fill.
    """

    work_per_solve: int = 30
    most_remembered: int = 200_000
    largest_side: int = 600
    spare_cells: int = 2
