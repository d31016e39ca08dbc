"""Column generation: the linear relaxation over the whole pool, from a few of its roles."""

from collections.abc import Callable

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.incumbent import Incumbent
from trgam_plugins.searches.milp.branch_and_price.column_generation.entering_columns import (
    improving_roles,
)
from trgam_plugins.searches.milp.branch_and_price.column_generation.master import RestrictedMaster
from trgam_plugins.searches.milp.branch_and_price.column_generation.member_bound import (
    Certificate,
    certify,
)
from trgam_plugins.searches.milp.branch_and_price.column_generation.pricing import Block
from trgam_plugins.searches.milp.branch_and_price.role_model import BranchingRow, Model
from trgam_plugins.searches.milp.branch_and_price.roles import NO_SLOT, Roles
from trgam_plugins.searches.milp.shared.ranking import largest, scatter

SAMPLE = 4000
# A huge pool needs more: duals that fit it badly cost further passes over it.
_SAMPLE_ONE_IN = 50
SHORTLIST_PER_MEMBER = 8


class ColumnGeneration:
    """Iterates on a shortlist, and passes over the pool only to extend it or to prove it enough."""

    def __init__(
        self, shortlist: Block, roles: Roles, duals: Floats, width: float, incumbent: Incumbent
    ) -> None:
        self.model, self.shortlist, self.incumbent = shortlist.model, shortlist, incumbent
        self.master, self._width = RestrictedMaster(self.model), width
        self.master.set_box(duals, width)
        self.master.add(roles)

    @classmethod
    def start(cls, model: Model, incumbent: Incumbent) -> "ColumnGeneration":
        """Begin with the most promising candidates of a sample."""
        stride = min(-(-model.pool_size // SAMPLE), _SAMPLE_ONE_IN)
        sample = Block(model, np.arange(0, model.pool_size, stride))
        duals, width = _first_guess(sample)
        best = _most_promising(model, sample.best_profits(duals), 1e-12 * width)
        shortlist = Block(model, np.sort(sample.candidates[best]))
        roles = improving_roles(shortlist, duals, np.full(len(best), -1e3 * width), 1e-12 * width)
        return cls(shortlist, roles, duals, width, incumbent)

    def child(self, duals: Floats, *branches: BranchingRow) -> "ColumnGeneration":
        """The relaxation of the branch that has these further rows."""
        model = Model(self.model.linking, (*self.model.branches, *branches))
        shortlist = Block(model, self.shortlist.candidates)
        roles = self.master.roles[self.master.primal > 0]
        duals = np.append(duals, np.zeros(len(branches)))
        return ColumnGeneration(shortlist, roles, duals, self._width, self.incumbent)

    def solve(self, before_pass: Callable[["ColumnGeneration"], None]) -> Certificate:
        """The best certificate that the linear relaxation gives."""
        certificate = None
        while True:
            is_solved = self.generate_columns()
            before_pass(self)
            duals = self.master.duals
            certificate = certify(self.model, duals, certificate, self.incumbent.checkpoint)
            self.incumbent.tighten_bound(certificate.bound)
            if not is_solved or self.incumbent.is_gap_closed:
                return certificate
            profits = certificate.best_profits.copy()
            profits[self.shortlist.candidates] = -np.inf
            has_newcomers = profits.max() > self._tolerance
            if not (self.widen(4) if self.master.uses_artificials else has_newcomers):
                return certificate
            if has_newcomers:
                best = _most_promising(self.model, profits, self._tolerance)
                self.shortlist = Block(self.model, np.union1d(self.shortlist.candidates, best))

    def generate_columns(self, fixed: Indices | None = None, any_team: bool = False) -> bool:
        """Add improving roles from the shortlist until there are none that fit beside `fixed`.

        For `any_team`, it is enough that the master needs no artificial variable.
        """
        master, shortlist = self.master, self.shortlist
        taken = master.roles[np.empty(0, np.intp) if fixed is None else fixed]
        filled = np.bincount(taken.slots[taken.slots != NO_SLOT], minlength=self.model.member)
        full = np.flatnonzero(filled >= self.model.upper[: self.model.member])
        while master.solve(self.incumbent.checkpoint):
            if any_team and not master.uses_artificials:
                return True
            candidate_duals = master.candidate_duals(shortlist.candidates)
            candidate_duals[shortlist.candidates.searchsorted(taken.candidate)] = np.inf
            duals = master.duals.copy()
            if len(taken):
                duals[full] = np.inf
            if not master.add(improving_roles(shortlist, duals, candidate_duals, self._tolerance)):
                return True
        return False

    def widen(self, factor: float) -> bool:
        """Give the duals more room, unless they have run away."""
        self._width *= factor
        self.master.set_box(self.master.duals, self._width)
        return self._width < 1e4 * (abs(self.incumbent.floor) + abs(self.incumbent.bound))

    @property
    def _tolerance(self) -> float:
        """The smallest surplus that is not rounding noise."""
        return 1e-9 * self.master.unit + 1e-14 * float(abs(self.master.duals).max())


def _most_promising(model: Model, profits: Floats, jitter: float) -> Indices:
    count = SHORTLIST_PER_MEMBER * (model.size.max + 2)
    near = np.flatnonzero(profits >= profits[largest(profits, count)].min() - jitter)
    return near[largest(profits[near] + jitter * scatter(near), count)]


def _first_guess(sample: Block) -> tuple[Floats, float]:
    """Duals that leave each task's second-best scorer even, and how far off they may be."""
    model, last = sample.model, sample.model.patterns[-1]
    ranked = np.sort(sample.lead_values, axis=1)[:, ::-1]
    able = np.isfinite(ranked).sum(axis=1)
    top, middle = (
        np.nan_to_num(ranked[np.arange(model.tasks), rank], neginf=0)
        for rank in (np.clip(able - 1, 0, 1), able // 2)
    )
    duals = np.zeros(len(model.lower))
    duals[: model.member] = np.concatenate([last.lead_share * top, last.help_share * top])
    return duals, float(np.mean(top - middle) or np.ptp(top) or abs(top).max() or 1)
