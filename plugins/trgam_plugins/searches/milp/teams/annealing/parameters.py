"""The tuning values of annealing.

Temperatures and penalties are in *units*: about what the value changes by when one person takes
another's place. So they suit scores of any scale.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Schedule:
    """How a run cools. The values are at evenly spaced points, and fall geometrically between.

    Attributes:
        heats: The temperatures, in units.
        softnesses: How far the minimum over the teams is blurred.
        keeps_total: Whether to make only the moves that keep the sum of the teams' values.
    """

    heats: tuple[float, ...]
    softnesses: tuple[float, ...]
    keeps_total: bool = False


@dataclass(frozen=True)
class BatchParameters:
    """The size of one step.

    Attributes:
        moves_per_person: How many moves are drawn, for each person in the pool.
        fewest_moves: The least size of a batch.
        most_cells: The limit on a batch's moves times a role's slots.
        tried_per_team: How many of the moves that pass are tried for a fit, for each team.
        tried_besides: How many more are tried.
        most_members_tested: When the `allows` tests have been shown this many, the step ends.
        wish_hope: The rules are not asked about a move that loses more than this many times the
            dearest wish.
    """

    moves_per_person: int = 25
    fewest_moves: int = 300
    most_cells: int = 100_000
    tried_per_team: int = 4
    tried_besides: int = 20
    most_members_tested: int = 833
    wish_hope: float = 1.5


@dataclass(frozen=True)
class SamplerParameters:
    """How the kinds of move share a batch.

    Attributes:
        plans_per_kind: The size of the stock of ready-made moves of each kind.
        even_share: The part of a batch that is shared evenly, and not by success.
        memory: What is left, after a step, of the counts of drawn and accepted moves.
        least_credit: What every kind is credited with at each step, so that no rate falls to 0.
    """

    plans_per_kind: int = 1000
    even_share: float = 0.1
    memory: float = 0.99
    least_credit: float = 1e-4


@dataclass(frozen=True)
class PenaltyParameters:
    """How the weights on broken constraints change at each step.

    Attributes:
        least_weight: A constraint's first and least weight, in units.
        growth: What is added to its weight while it is broken.
        decay: The factor on its weight while it holds.
        first_level_rise: The factor on all weights, until the run has had a valid split.
        level_rise: The factor on all weights after that, while anything is broken.
        level_fall: The factor on all weights while nothing is.
        most_level: The limit on the product of those factors.
    """

    least_weight: float = 1.3
    growth: float = 0.15
    decay: float = 0.995
    first_level_rise: float = 1.08
    level_rise: float = 1.03
    level_fall: float = 0.9
    most_level: float = 1e9


@dataclass(frozen=True)
class SmoothingParameters:
    """The stand-in for the weakest team's value.

    Attributes:
        share_of_mean: How much the mean team counts beside the soft minimum. Slack in the
            stronger teams is what later lifts the weakest.
        blur_without_wishes: How many times softer the minimum is where there are no wishes. They
            are paid for with the slack of strong teams, which only a sharp minimum shows.
    """

    share_of_mean: float = 0.15
    blur_without_wishes: float = 3


@dataclass(frozen=True)
class WorkCosts:
    """What each thing counts as work, in about microseconds.

    Attributes:
        step: A step, whatever its size.
        cell: One slot of one move or person, in a step.
        constraint: One hard constraint, in a step.
        rule_sum: One sum of the rules' circuit that a move touches.
        member_tested: One member who is shown to an `allows` test.
    """

    step: float = 1200
    cell: float = 0.05
    constraint: float = 0.03
    rule_sum: float = 0.03
    member_tested: float = 120


@dataclass(frozen=True)
class AnnealingParameters:
    """All the tuning values of annealing.

    Attributes:
        plateau: The schedule that keeps the merged relaxation's total. Where the goal is the
            total, a valid end of it meets that bound.
        free: The schedule for any moves.
        dear_wish: A wish of more units than this would be frozen from the start, so the schedule
            then begins hotter.
        work_between_offers: Checking a split in full is slow, so the best one waits for this much
            work before it is offered to the incumbent.
    """

    plateau: Schedule = Schedule(heats=(0.2, 0.06), softnesses=(0.2, 0.03), keeps_total=True)
    free: Schedule = Schedule(
        heats=(0.2, 0.13, 0.09, 0.06, 0.02), softnesses=(0.25, 0.12, 0.06, 0.03, 0.012)
    )
    dear_wish: float = 2
    work_between_offers: float = 500_000
    batch: BatchParameters = BatchParameters()
    sampler: SamplerParameters = SamplerParameters()
    penalties: PenaltyParameters = PenaltyParameters()
    smoothing: SmoothingParameters = SmoothingParameters()
    work_costs: WorkCosts = WorkCosts()
