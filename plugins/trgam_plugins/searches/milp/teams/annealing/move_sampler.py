"""The moves. In each, two people may change teams, exchange parts of their roles, or edit them."""

from typing import Literal, NamedTuple

import numpy as np

from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.milp.teams.annealing.moves import Moves
from trgam_plugins.searches.milp.teams.seating import Seating

Part = Literal["nothing", "all", "leads", "helps", "one task", "two tasks", "role"]
_ANYONE, _TEAMMATE, _SAME_LEADS, _SAME_ROLE = range(4)
# A plan is a kind of move with its tasks chosen. Drawing from a stock of them is quick.
_PLANS_PER_KIND = 1000


class _Kind(NamedTuple):
    """A kind of move.

    Attributes:
        partner: What the second person has in common with the first.
        movers: How many of the two go to the other's team.
        exchanged: The part of their roles that they exchange.
        dropped: The part of their role that the first then gives up.
        gained: The part in which the first then takes one slot; or `role`, for any whole role.
    """

    partner: int
    movers: int
    exchanged: Part = "nothing"
    dropped: Part = "nothing"
    gained: Part = "nothing"


_KINDS = (
    _Kind(_ANYONE, 2, "all"),
    _Kind(_SAME_LEADS, 2, "all"),
    _Kind(_SAME_ROLE, 2, "all"),
    _Kind(_SAME_LEADS, 2),
    _Kind(_ANYONE, 2),
    _Kind(_ANYONE, 2, "leads"),
    _Kind(_ANYONE, 1),
    _Kind(_ANYONE, 1, "one task"),
    _Kind(_ANYONE, 1, dropped="all", gained="role"),
    _Kind(_TEAMMATE, 0, dropped="all", gained="role"),
    _Kind(_TEAMMATE, 0, "all"),
    _Kind(_TEAMMATE, 0, "leads"),
    _Kind(_TEAMMATE, 0, "helps"),
    _Kind(_TEAMMATE, 0, "one task"),
    _Kind(_TEAMMATE, 0, "two tasks"),
    _Kind(_TEAMMATE, 0, dropped="leads", gained="leads"),
    _Kind(_TEAMMATE, 0, dropped="helps", gained="helps"),
    _Kind(_TEAMMATE, 0, dropped="one task", gained="all"),
    _Kind(_TEAMMATE, 0, dropped="one task"),
    _Kind(_TEAMMATE, 0, gained="all"),
)


class Neighbourhood:
    """Draws batches of valid moves, and favours the kinds that have been accepted of late."""

    def __init__(self, seating: Seating, pool: Indices, rng: np.random.Generator) -> None:
        self._seating, self._pool, self._rng = seating, pool, rng
        each = _PLANS_PER_KIND
        self._kind = np.repeat(np.arange(len(_KINDS)), each)
        self._partner = np.array([kind.partner for kind in _KINDS])[self._kind]
        movers = np.array([kind.movers for kind in _KINDS])[self._kind]
        self._is_moving = movers > np.arange(2)[:, None]
        self._exchanged = np.hstack([self._slots(kind.exchanged, each) for kind in _KINDS])
        self._kept = ~np.hstack([self._slots(kind.dropped, each) for kind in _KINDS])
        self._gained = np.hstack([self._gains(kind.gained, each) for kind in _KINDS])
        self._hashes = rng.integers(1 << 40, size=(len(seating.roles), 1))
        self._drawn, self._accepted = np.ones((2, len(_KINDS)))

    def draw(self, count: int) -> Moves:
        seating, plan = self._seating, self._plans(count)
        people = self._pairs(self._partner[plan])
        old_team, old = seating.team[people], seating.roles.take(people, axis=1)
        team = np.where(self._is_moving.take(plan, axis=1), old_team[::-1], old_team)
        roles = old ^ ((old[:, 0] ^ old[:, 1]) & self._exchanged.take(plan, axis=1))[:, None]
        roles[:, 0] &= self._kept.take(plan, axis=1)
        roles[:, 0] |= self._gained.take(plan, axis=1)
        roles[-1] = True
        roles &= team != seating.bench
        is_valid = seating.is_valid(people.ravel(), team.ravel(), roles.reshape(len(roles), -1))
        is_change = ((roles != old).any(axis=0) | (team != old_team)).any(axis=0)
        kept = is_valid.reshape(2, -1).all(axis=0) & is_change & (people[0] != people[1])
        return Moves(people, old_team, team, roles, self._kind[plan]).only(np.flatnonzero(kept))

    def credit(self, kinds: Indices) -> None:
        """Note the kinds of the moves that were acceptable."""
        self._accepted += np.bincount(kinds, minlength=len(_KINDS))

    def _plans(self, count: int) -> Indices:
        rates = np.sqrt(self._accepted / self._drawn)
        shares = 0.1 / len(rates) + 0.9 * rates / rates.sum()
        counts = self._rng.multinomial(count, shares)
        self._drawn = 0.99 * self._drawn + counts + 1
        self._accepted = 0.99 * self._accepted + 1e-4
        each = _PLANS_PER_KIND
        return np.repeat(np.arange(len(rates)) * each, counts) + self._picks(each, count)

    def _pairs(self, partner: Indices) -> Indices:
        """For each move a person, and a partner from the same group."""
        seating, size = self._seating, len(self._pool)
        hashed = seating.roles[:, self._pool] * self._hashes
        keys = [0 * self._pool, seating.team[self._pool]]
        keys += [hashed[: seating.tasks].sum(axis=0) + hashed[-1], hashed.sum(axis=0)]
        groups = (np.array(keys) * len(keys) + np.arange(len(keys))[:, None]).ravel()
        order = np.argsort(groups, kind="stable")
        starts, stops = (groups[order].searchsorted(groups, side) for side in ("left", "right"))
        first = self._picks(size, len(partner))
        own = partner * size + first
        second = order[starts[own] + self._picks((stops - starts)[own], len(partner))] % size
        return self._pool[np.array([first, second])]

    def _picks(self, ends: Indices | int, count: int) -> Indices:
        return (self._rng.random(count) * ends).astype(np.intp)

    def _gains(self, part: Part, count: int) -> Mask:
        if part == "role":
            return self._seating.random_roles(count, self._rng)
        draws = self._rng.random((len(self._seating.roles), count)) * self._slots(part, count)
        gains: Mask = (draws > 0) & (draws == draws.max(axis=0))
        return gains

    def _slots(self, part: Part, count: int) -> Mask:
        tasks = self._seating.tasks
        slots = np.zeros((2 * tasks + 1, count), np.bool_)
        slots[:tasks], slots[tasks:-1] = part in ("all", "leads"), part in ("all", "helps")
        for _ in range({"one task": 1, "two tasks": 2}.get(part, 0)):
            slots[self._picks(tasks, count) + np.array([[0], [tasks]]), np.arange(count)] = True
        return slots
