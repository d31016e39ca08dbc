"""The tuning values of `local-search`. Amounts of value are in units of the objective's spread."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RestartParameters:
    """How often the search starts again, on whom, and for how long.

    Attributes:
        restarts: The runs after the first, once there is a team.
        restarts_without_a_team: The most runs after the first.
        spare_leaders: A shortlist has this many favourites for each task, besides one for a seat.
        sample_size: It also has this many drawn from the pool, and from the rules' entries.
        fewest_rounds: The rounds of the first run, and the fewest of any other.
        most_rounds: The most rounds of a run.
        most_member_rounds: A limit on the rounds of a run times the team's size.
    """

    restarts: int = 4
    restarts_without_a_team: int = 8
    spare_leaders: int = 30
    sample_size: int = 300
    fewest_rounds: int = 10
    most_rounds: int = 200
    most_member_rounds: int = 2_000

    def rounds(self, team_size: int, people: int) -> int:
        """Fewer for a tiny problem, which needs few, and for a large team, where each is slow."""
        needed = team_size * people // 2
        affordable = self.most_member_rounds // team_size
        return max(self.fewest_rounds, min(self.most_rounds, needed, affordable))


@dataclass(frozen=True)
class IterationParameters:
    """What one round does.

    Attributes:
        rounds_per_ranking: After this many rounds, each task's favourites are ranked afresh.
        fewest_moves: The fewest random moves of a perturbation.
        most_moves: The most of them.
        most_kicks: The most old places that a perturbation shuns, and new ones that it favours.
        kick: The penalty or the bonus on such a place.
        allowance: The mean of the random amount by which an accepted team may be worse.
        most_turns: The most turns of alternation that improve one team.
        repair_steps_per_member: The moves that a repair draws, for each member.
        most_repair_steps: The limit on those moves in all.
        blind_tries: How many random people are tried while no team has passed a rule's test.
    """

    rounds_per_ranking: int = 10
    fewest_moves: int = 2
    most_moves: int = 11
    most_kicks: int = 2
    kick: float = 4
    allowance: float = 0.02
    most_turns: int = 20
    repair_steps_per_member: int = 30
    most_repair_steps: int = 400
    blind_tries: int = 15

    def repair_steps(self, team_size: int) -> int:
        """How many moves one repair draws."""
        return min(self.repair_steps_per_member * team_size, self.most_repair_steps)
