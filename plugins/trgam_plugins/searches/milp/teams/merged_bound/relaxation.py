"""Solving the merged model: in whole numbers for a bound and roles, or in fractions for duals.

Where the weakest team counts, the model maximizes a *floor* under the teams' values. A team that
merges three must be worth three floors. With whole scores and a best total of 242, the floor is at
most 80.67, and since a team's value is whole, the bound is 80.
"""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.incumbent import Incumbent, roles_magnitude
from trgam_plugins.searches.milp.shared.block_bound import Duals
from trgam_plugins.searches.milp.shared.compact_objective import Objective
from trgam_plugins.searches.milp.shared.highs import LinearProgram, checked
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError, run_mip
from trgam_plugins.searches.milp.shared.objective_step import common_divisor
from trgam_plugins.searches.milp.teams.goal import is_max_min
from trgam_plugins.searches.milp.teams.merged_bound.like_rows import like_rows
from trgam_plugins.searches.milp.teams.merged_bound.like_teams import LikeTeams
from trgam_plugins.searches.milp.teams.merged_bound.model import merged_model
from trgam_plugins.searches.milp.teams.merged_bound.parameters import MergedBoundParameters

# Tolerances, on HiGHS's scale. Where values are whole there, a gap below a half is no gap.
_GAP_IF_WHOLE = 0.49
_GAP = 1e-6
_FEASIBILITY = 1e-7
_ROUNDING = 1e-3
# The largest limit on nodes that HiGHS is given.
_MOST_NODES = 10**9


class MergedSolution(NamedTuple):
    """What the relaxation gives.

    Attributes:
        bound: No split of its pool is worth more. It is minus infinity if there is no solution.
        roles: The best solution that was found. Each role is in the first team of its group.
    """

    bound: float
    roles: list[Role]


class MergedRelaxation:
    """The relaxation over some of the people.

    Args:
        linking: The problem.
        pool: By person, whether they are in the model.
        parameters: The tuning values.

    Attributes:
        like_teams: The teams that it merges.
        row_groups: The linking rows that it adds up.
    """

    def __init__(self, linking: LinkingRows, pool: Mask, parameters: MergedBoundParameters) -> None:
        self.like_teams = LikeTeams(linking.problem)
        self.row_groups = like_rows(linking, self.like_teams)
        self._parameters = parameters
        self._is_max_min = is_max_min(linking.problem)
        self._model = merged_model(linking, pool, self.like_teams, self.row_groups)
        self._objective = Objective(self._model)

    def solve(self, incumbent: Incumbent) -> MergedSolution:
        """Solve it in whole numbers. The incumbent is only asked whether to stop."""
        solution = self._solve_at_scale(incumbent)
        # Beside an outlier HiGHS cannot tell the other values apart, so look again more closely.
        while solution.roles:
            of_roles = roles_magnitude(incumbent.problem, solution.roles)
            finer = self._objective.finer(max(abs(solution.bound), of_roles))
            # A penalty may cancel a huge reward, so a bound must count the solutions with both.
            if finer is None or finer.shuts_columns:
                break
            self._objective = finer
            closer = self._solve_at_scale(incumbent)
            solution = MergedSolution(min(closer.bound, solution.bound), closer.roles)
        return solution

    def duals(self, incumbent: Incumbent) -> Duals | None:
        """The linear program's duals, for the real rows and teams. `None` if it has no optimum."""
        program = self._program(is_integer=False)
        if program.solve(incumbent.checkpoint) != "kOptimal":
            return None
        duals = program.duals * self._objective.unit
        # Every row of a group gets the dual of their sum.
        leader, is_kept = self.row_groups
        of_leaders = duals[: len(leader)] * is_kept
        return Duals(of_leaders[leader], self._team_factors(duals), rewards=1)

    def _team_factors(self, duals: Floats) -> Floats:
        """By real team, the factor on its value in a sum that bounds the goal."""
        teams = len(self.like_teams.first)
        if not self._is_max_min:
            return np.ones(teams)
        # The weakest team is worth no more than any weighted mean of the teams, so any weights
        # give a bound. Each real team takes the dual of its merged team's floor row.
        of_floors = -duals[self._objective.floor_rows]
        weights: Floats = of_floors.clip(0)[self.like_teams.first]
        if not weights.any():
            weights = np.ones(teams)
        return weights / float(weights.sum())

    def _solve_at_scale(self, incumbent: Incumbent) -> MergedSolution:
        """Run HiGHS on the objective's present scale, until it has a solution or there is none."""
        objective = self._objective
        parameters = self._parameters
        if self._is_max_min:
            nodes = parameters.max_min_nodes
            relative_gap = parameters.max_min_gap * len(self.like_teams.groups)
        else:
            nodes = parameters.nodes
            relative_gap = 0.0
        gap = _GAP_IF_WHOLE if objective.step else _GAP
        mip = self._program(is_integer=True)
        mip.set(mip_rel_gap=relative_gap, mip_abs_gap=gap, mip_feasibility_tolerance=_FEASIBILITY)

        solutions: list[Floats] = []
        bounds = [math.inf]
        while not solutions:
            mip.set(mip_max_nodes=min(nodes, _MOST_NODES))
            with suppress(NodeLimitError):
                primal = run_mip(mip, -math.inf, incumbent, solutions.append, bounds.append)
                if primal is None:
                    return MergedSolution(-math.inf, [])
                solutions.append(primal)
                if relative_gap:
                    # HiGHS may have stopped short of the optimum. It minimizes, hence the sign.
                    bounds.append(-mip.highs.getInfo().mip_dual_bound)
                else:
                    bounds.append(mip.value)
            nodes *= parameters.node_growth
            mip.highs.clearSolver()

        # With a step, every value is whole on HiGHS's scale, so the bound can be rounded down.
        scaled = float(np.floor(bounds[-1] + _ROUNDING)) if objective.step else bounds[-1] + gap
        bound = objective.unscaled(scaled) + objective.overlooked
        return MergedSolution(bound, self._model.roles(solutions[-1]))

    def _program(self, is_integer: bool) -> LinearProgram:
        program = LinearProgram.of(self._objective.arrays(), is_integer)
        if self._is_max_min:
            self._count_floor_for_each_team(program)
        return program

    def _count_floor_for_each_team(self, program: LinearProgram) -> None:
        """Make each merged team reach the floor once for each real team in it."""
        objective = self._objective
        floor_column = len(self._model.rewards)
        # A team's own value may move in larger steps than the wishes do. If scores move by 10 and
        # wishes by 2, one unit of the floor is a `stride` of 5 steps, so it rounds down further.
        team_step = common_divisor(abs(objective.scores)) if objective.step else 0
        stride = round(team_step / objective.step) if team_step else 1

        rows = objective.floor_rows.tolist()
        for row, copies in zip(rows, self.like_teams.copies.tolist(), strict=True):
            checked(program.highs.changeCoeff(row, floor_column, -copies * stride), "merge teams")
        worth = stride * objective.floor_unit / objective.unit
        checked(program.highs.changeColCost(floor_column, -worth), "merge teams")
