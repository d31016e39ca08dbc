"""Solving each piece of the model for its best roles, and giving those to the incumbent."""

from contextlib import suppress
from itertools import islice

import numpy as np

from trgam_core import Team
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.shared.mip import NodeLimitError
from trgam_plugins.searches.milp.teams.best_roles.parameters import BestRolesParameters
from trgam_plugins.searches.milp.teams.best_roles.pieces import (
    Piece,
    model_with_members,
    split_into_pieces,
)
from trgam_plugins.searches.milp.teams.best_roles.solutions import best_first
from trgam_plugins.searches.milp.teams.goal import is_max_min
from trgam_plugins.searches.milp.teams.seating import Seating
from trgam_plugins.searches.milp.teams.staffing import Staffing

# Parts of the incumbent's magnitude: a tie between two values, and a pass that gained nothing.
_TIE = 1e-12
_NO_PROGRESS = 1e-9


def improve_roles(
    linking: LinkingRows, incumbent: Incumbent, parameters: BestRolesParameters
) -> None:
    """Change the incumbent's roles to raise its value or, at the same value, its teams' total."""
    _RoleImprover(linking, incumbent, parameters).run()


class _RoleImprover:
    """The model for the incumbent's members, and a seating that follows its roles."""

    def __init__(
        self, linking: LinkingRows, incumbent: Incumbent, parameters: BestRolesParameters
    ) -> None:
        self._problem = linking.problem
        self._incumbent = incumbent
        self._parameters = parameters
        self._seating = Seating(Staffing(linking), incumbent.team or ())
        self._model = model_with_members(linking, self._seating.team)
        self._tests = self._problem.move_evaluator() if self._problem.rule_tests else None

    def run(self) -> None:
        """Improve each piece once or, if the pieces bear on each other, until none gains."""
        incumbent = self._incumbent
        pieces = split_into_pieces(self._model)
        # Under wishes, what one team should do for them depends on how weak the others are.
        has_wishes = any(self._has_wishes(piece) for piece in pieces)
        is_coupled = self._tests is not None or (is_max_min(self._problem) and has_wishes)
        while True:
            value_before = incumbent.value
            total_before = self._seating.values.sum()
            for piece in pieces:
                with suppress(NodeLimitError):
                    self._improve(piece)
            gain = max(incumbent.value - value_before, self._seating.values.sum() - total_before)
            if not is_coupled or gain <= _NO_PROGRESS * incumbent.magnitude:
                return

    def _improve(self, piece: Piece) -> None:
        """Take the piece's best roles that the problem allows, if they are an improvement."""
        model = self._model
        incumbent = self._incumbent
        places = piece.columns[piece.columns < model.places]
        teams = np.unique(model.team[places]).tolist()
        only_scores_count = len(teams) == 1 and not self._has_wishes(piece) and not self._tests
        tie = _TIE * incumbent.magnitude

        most_nodes = self._parameters.most_nodes
        solutions = best_first(model, piece, self._seating.team_values, incumbent, most_nodes)
        for primal in islice(solutions, self._parameters.most_tries):
            scores = model.scores[places] @ primal[places].round()
            gain_in_scores = float(scores - self._seating.team_values[teams].sum())
            if only_scores_count and gain_in_scores <= tie:
                return

            other_roles = [role for role in incumbent.team or () if role.team not in teams]
            roles = [*other_roles, *model.roles(primal)]
            if not self._problem.allows(roles):
                continue
            value = self._problem.value(roles)
            if value < incumbent.value - tie:
                continue
            if value > incumbent.value + tie or gain_in_scores > tie:
                incumbent.replace_tie(roles)
                self._seating.reset(roles)
            # The model does not know what a test charges, so a later solution may still be better.
            if not self._is_charged_by_a_test(roles, teams):
                return

    def _has_wishes(self, piece: Piece) -> bool:
        return bool(self._model.rewards[piece.columns].any())

    def _is_charged_by_a_test(self, roles: Team, teams: list[int]) -> bool:
        """Whether a wish's `allows` test puts a penalty on one of these teams, or on the split."""
        if self._tests is None:
            return False
        for team in teams:
            _, penalty = self._tests.tested([role for role in roles if role.team == team], team)
            if penalty:
                return True
        _, penalty = self._tests.tested(roles, None)
        return bool(penalty)
