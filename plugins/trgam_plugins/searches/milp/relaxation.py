"""Column generation: the linear relaxation over the whole pool, from a few of its roles."""

import numpy as np

from trgam_plugins.searches.milp.arrays import Floats, Indices, largest, scatter
from trgam_plugins.searches.milp.certificate import Certificate, certify
from trgam_plugins.searches.milp.master import Master
from trgam_plugins.searches.milp.model import Model
from trgam_plugins.searches.milp.pricing import Block
from trgam_plugins.searches.milp.proposals import improving_roles
from trgam_plugins.searches.milp.standing import Standing

_SAMPLE = 4000


class Relaxation:
    """Iterates on a shortlist, and passes over the pool only to extend it or to prove it enough."""

    def __init__(self, model: Model, standing: Standing) -> None:
        self.model, self.standing = model, standing
        self.master = Master(model)
        self._intake = 60 + 4 * model.problem.team_size
        sample = Block(model, np.arange(0, model.pool_size, -(-model.pool_size // _SAMPLE)))
        prices, self._width = _first_guess(sample)
        self.master.set_box(prices, self._width)
        self.shortlist = Block(model, sample.candidates[:0])
        self._enlist(sample.candidates, sample.best_gains(prices))
        nothing_owed = np.full(len(self.shortlist.candidates), -1e3 * self._width)
        self.master.add(improving_roles(self.shortlist, prices, nothing_owed, self._least))

    def solve(self) -> Certificate:
        """The best certificate that the linear relaxation gives."""
        while True:
            is_solved = self.settle()
            certificate = certify(self.model, self.master.prices, self.standing.checkpoint)
            self.standing.lower_bound_to(certificate.bound)
            if not is_solved or self.standing.is_proven:
                return certificate
            gains = certificate.best_gains.copy()
            gains[self.shortlist.candidates] = -np.inf
            if gains.max() > self._least:
                self._enlist(np.arange(self.model.pool_size), gains)
            elif not (self.master.uses_stand_ins and self.widen()):
                return certificate

    def settle(self, fixed: Indices | None = None) -> bool:
        """Add improving roles from the shortlist until there are none that fit beside `fixed`."""
        master, shortlist = self.master, self.shortlist
        taken = master.roles[np.empty(0, np.intp) if fixed is None else fixed]
        counts = 2 * self.model.tasks
        filled = np.bincount(self.model.role_entries(taken).row, minlength=counts)[:counts]
        full = np.flatnonzero((filled > 0) & (filled >= self.model.upper[:counts]))
        while master.solve(self.standing.checkpoint):
            owed = master.owed(shortlist.candidates)
            owed[shortlist.candidates.searchsorted(taken.candidate)] = np.inf
            prices = master.prices.copy()
            prices[full] = np.inf
            if not master.add(improving_roles(shortlist, prices, owed, self._least)):
                return True
        return False

    def widen(self) -> bool:
        """Give the prices more room, unless they have run away."""
        self._width *= 4
        self.master.set_box(self.master.prices, self._width)
        return self._width < 1e4 * (abs(self.standing.floor) + abs(self.standing.bound))

    @property
    def _least(self) -> float:
        """The smallest surplus that is not rounding noise."""
        return 1e-9 * self.master.unit + 1e-14 * float(abs(self.master.prices).max())

    def _enlist(self, candidates: Indices, gains: Floats) -> None:
        best = largest(gains + self._least * scatter(candidates), self._intake)
        self.shortlist = Block(self.model, np.union1d(self.shortlist.candidates, candidates[best]))


def _first_guess(sample: Block) -> tuple[Floats, float]:
    """Prices that leave each task's top scorers even, and how far off they may be."""
    model = sample.model
    ranked = np.sort(sample.lead_values, axis=1)[:, ::-1]
    able = np.maximum(np.isfinite(ranked).sum(axis=1), 1)
    tasks = np.arange(model.tasks)
    top, middle = (
        np.nan_to_num(ranked[tasks, rank], neginf=0)
        for rank in (np.minimum(1, able - 1), able // 2)
    )
    load = model.loads[-1]
    prices = np.zeros(len(model.lower))
    prices[: 2 * model.tasks] = np.concatenate([load.lead_share * top, load.help_share * top])
    spread = float(np.mean(top - middle) or np.ptp(top) or abs(top).max() or 1)
    return prices, spread
