"""Column generation: the linear relaxation over the whole pool, from a few of its roles."""

import numpy as np

from trgam_plugins.arrays import Floats, Indices
from trgam_plugins.searches.milp.certificate import Certificate, certify
from trgam_plugins.searches.milp.master import Master
from trgam_plugins.searches.milp.model import Model, Tally
from trgam_plugins.searches.milp.pricing import Block
from trgam_plugins.searches.milp.proposals import improving_roles
from trgam_plugins.searches.milp.ranking import largest, scatter
from trgam_plugins.searches.milp.roles import Roles
from trgam_plugins.searches.milp.standing import Standing

SAMPLE = 4000
SHORTLIST_PER_MEMBER = 8


class Relaxation:
    """Iterates on a shortlist, and passes over the pool only to extend it or to prove it enough."""

    def __init__(
        self, shortlist: Block, roles: Roles, prices: Floats, width: float, standing: Standing
    ) -> None:
        self.model, self.shortlist, self.standing = shortlist.model, shortlist, standing
        self.master, self._width = Master(self.model), width
        self.master.set_box(prices, width)
        self.master.add(roles)

    @classmethod
    def start(cls, model: Model, standing: Standing) -> "Relaxation":
        """Begin with the most promising candidates of a sample."""
        sample = Block(model, np.arange(0, model.pool_size, -(-model.pool_size // SAMPLE)))
        prices, width = _first_guess(sample)
        best = _most_promising(model, sample.best_gains(prices), 1e-12 * width)
        shortlist = Block(model, np.sort(sample.candidates[best]))
        roles = improving_roles(shortlist, prices, np.full(len(best), -1e3 * width), 1e-12 * width)
        return cls(shortlist, roles, prices, width, standing)

    def narrowed(self, tally: Tally, prices: Floats) -> "Relaxation":
        """A relaxation over only the teams that keep one more tally."""
        model = Model(self.model.problem, (*self.model.tallies, tally))
        shortlist = Block(model, self.shortlist.candidates)
        roles = self.master.roles[self.master.use > 0]
        return Relaxation(shortlist, roles, np.append(prices, 0), self._width, self.standing)

    def solve(self) -> Certificate:
        """The best certificate that the linear relaxation gives."""
        certificate = None
        while True:
            is_solved = self.settle()
            prices = self.master.prices
            certificate = certify(self.model, prices, certificate, self.standing.checkpoint)
            self.standing.lower_bound_to(certificate.bound)
            if not is_solved or self.standing.is_settled:
                return certificate
            gains = certificate.best_gains.copy()
            gains[self.shortlist.candidates] = -np.inf
            has_newcomers = gains.max() > self._least
            if not (self._widen() if self.master.uses_stand_ins else has_newcomers):
                return certificate
            if has_newcomers:
                best = _most_promising(self.model, gains, self._least)
                self.shortlist = Block(self.model, np.union1d(self.shortlist.candidates, best))

    def settle(self, fixed: Indices | None = None) -> bool:
        """Add improving roles from the shortlist until there are none that fit beside `fixed`."""
        master, shortlist = self.master, self.shortlist
        taken = master.roles[np.empty(0, np.intp) if fixed is None else fixed]
        counts = 2 * self.model.tasks
        filled = np.bincount(self.model.role_entries(taken).row, minlength=counts)[:counts]
        full = np.flatnonzero(filled >= self.model.upper[:counts])
        while master.solve(self.standing.checkpoint):
            owed = master.owed(shortlist.candidates)
            owed[shortlist.candidates.searchsorted(taken.candidate)] = np.inf
            prices = master.prices.copy()
            if len(taken):
                prices[full] = np.inf
            if not master.add(improving_roles(shortlist, prices, owed, self._least)):
                return True
        return False

    def _widen(self) -> bool:
        """Give the prices more room, unless they have run away."""
        self._width *= 4
        self.master.set_box(self.master.prices, self._width)
        return self._width < 1e4 * (abs(self.standing.floor) + abs(self.standing.bound))

    @property
    def _least(self) -> float:
        """The smallest surplus that is not rounding noise."""
        return 1e-9 * self.master.unit + 1e-14 * float(abs(self.master.prices).max())


def _most_promising(model: Model, gains: Floats, jitter: float) -> Indices:
    count = SHORTLIST_PER_MEMBER * (model.problem.team_size + 2)
    return largest(gains + jitter * scatter(np.arange(len(gains))), count)


def _first_guess(sample: Block) -> tuple[Floats, float]:
    """Prices that leave each task's second-best scorer even, and how far off they may be."""
    model, load = sample.model, sample.model.loads[-1]
    ranked = np.sort(sample.lead_values, axis=1)[:, ::-1]
    able = np.isfinite(ranked).sum(axis=1)
    top, middle = (
        np.nan_to_num(ranked[np.arange(model.tasks), rank], neginf=0)
        for rank in (np.clip(able - 1, 0, 1), able // 2)
    )
    prices = np.zeros(len(model.lower))
    prices[: 2 * model.tasks] = np.concatenate([load.lead_share * top, load.help_share * top])
    return prices, float(np.mean(top - middle) or np.ptp(top) or abs(top).max() or 1)
