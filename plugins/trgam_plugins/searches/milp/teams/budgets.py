"""How much each phase may do. It is counted in work, so that a run can be repeated."""

from typing import NamedTuple

from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.merged_bound.relaxation import first_alike
from trgam_plugins.searches.milp.teams.merged_bound.start import SHORTLIST_PER_MEMBER

# A unit of work takes about a microsecond.
_WORK_PER_MEMBER, _LEAST_WORK, _MOST_WORK = 70_000, 3e6, 25e6
_SECONDS_FOR_ROLES_PER_TEAM = 0.015
# Sizes of the compact model. Beyond these, the root of its tree alone takes too long.
_TINY, _MOST_COLUMNS_WITHOUT_A_TEAM = 150, 40_000
_MOST_COLUMNS = {"total": 12_000, "weakest": 2_500}
_NODES_TIMES_COLUMNS = {"total": 5 * 10**6, "weakest": 6 * 10**5}
# Beyond this, branch and cut cannot raise the weakest team once annealing is done.
_MOST_COLUMNS_TIMES_TEAMS = 6_000
_MOST_LISTED_TEAMS = 300_000
_ENDLESS = 10**9


class Effort(NamedTuple):
    """The limits for one problem.

    Attributes:
        work: For a full run of annealing.
        short_work: For a run that may spare the later phases.
        nodes: For branch and cut; 0 where it has no hope of a proof.
        last_nodes: For its last try, after the other phases have found teams.
        nodes_without_a_team: The same, when annealing has found no valid teams.
        listed_teams: How many whole teams may be listed, for set partitioning.
        refusals: How many teams from branch and cut the `allows` tests may turn down.
        is_exact_first: Whether branch and cut has too little symmetry to need any help.
        seconds_for_roles: What to keep back from a time limit, to find each team's best roles.
    """

    work: float
    short_work: float
    nodes: int
    last_nodes: int
    nodes_without_a_team: int
    listed_teams: int
    refusals: int
    is_exact_first: bool
    seconds_for_roles: float

    @classmethod
    def of(cls, linking: LinkingRows) -> "Effort":
        problem, goal = linking.problem, linking.problem.shape.goal
        members = min(linking.people, sum(size.max for size in problem.sizes))
        slots = int((linking.upper[: linking.slots] > 0).sum())
        columns = min(linking.people, SHORTLIST_PER_MEMBER * members) * len(linking.loads) * slots
        is_like_one_team = goal == "total" and len(set(first_alike(problem))) == linking.teams
        nodes = _ENDLESS if is_like_one_team else _NODES_TIMES_COLUMNS[goal] // columns
        work = min(_WORK_PER_MEMBER * members, _MOST_WORK)
        is_hopeful = is_like_one_team or columns <= _MOST_COLUMNS[goal]
        is_too_symmetric = goal == "weakest" and columns * linking.teams > _MOST_COLUMNS_TIMES_TEAMS
        return cls(
            work=max(work, _LEAST_WORK),
            short_work=max(work, _LEAST_WORK) / (6 if goal == "total" else 20),
            nodes=nodes * is_hopeful,
            last_nodes=nodes * (is_hopeful and not is_too_symmetric),
            nodes_without_a_team=3 * nodes * (columns <= _MOST_COLUMNS_WITHOUT_A_TEAM),
            listed_teams=_MOST_LISTED_TEAMS,
            refusals=_ENDLESS if is_like_one_team else 30 * nodes // columns,
            is_exact_first=is_like_one_team or columns <= _TINY,
            seconds_for_roles=max(0, _SECONDS_FOR_ROLES_PER_TEAM * linking.teams - 0.2),
        )
