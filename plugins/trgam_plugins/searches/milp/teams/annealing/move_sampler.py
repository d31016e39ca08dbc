"""Drawing a batch of random moves, with no loop over the moves.

A *plan* is a kind of move with its tasks chosen, such as "teammates exchange what they do on
task 2". It is held as masks over a role's slots. A stock of plans is made once, so a move needs
only a plan and two people.
"""

from typing import Literal

import numpy as np

from trgam_plugins.arrays import Indices, Mask
from trgam_plugins.searches.milp.teams.annealing.move_kinds import MOVE_KINDS, Part, Partner
from trgam_plugins.searches.milp.teams.annealing.moves import Moves
from trgam_plugins.searches.milp.teams.annealing.parameters import SamplerParameters
from trgam_plugins.searches.milp.teams.seating import Seating

_RANDOM_TASKS_IN = {"one task": 1, "two tasks": 2}
_HASH_RANGE = 1 << 40


class MoveSampler:
    """Draws batches of moves, and favours the kinds that have been useful of late.

    Unlike the neighbourhood of `local-search`, its moves may break head counts.

    Args:
        seating: The current split, which it reads at each draw.
        pool: The people whom it may move.
        rng: The source of its random draws.
        parameters: The tuning values.
    """

    def __init__(
        self,
        seating: Seating,
        pool: Indices,
        rng: np.random.Generator,
        parameters: SamplerParameters,
    ) -> None:
        self._seating = seating
        self._layout = seating.staffing.layout
        self._pool = pool
        self._rng = rng
        self._parameters = parameters

        # The stock. The last axis of each array is the plan.
        self._kind = np.repeat(np.arange(len(MOVE_KINDS)), parameters.plans_per_kind)
        self._partner = np.array([kind.partner for kind in MOVE_KINDS])[self._kind]
        movers = np.array([kind.movers for kind in MOVE_KINDS])[self._kind]
        self._changes_team = np.array([movers >= 1, movers >= 2])
        self._exchanged = np.hstack([self._slots_in(kind.exchanged) for kind in MOVE_KINDS])
        self._kept = ~np.hstack([self._slots_in(kind.dropped) for kind in MOVE_KINDS])
        self._gained = np.hstack([self._slots_gained(kind.gained) for kind in MOVE_KINDS])

        # The sum of these over the slots of a role tells it from other roles.
        self._slot_hashes = rng.integers(_HASH_RANGE, size=(self._layout.per_team, 1))
        # By kind, fading counts of moves.
        self._drawn = np.ones(len(MOVE_KINDS))
        self._useful = np.ones(len(MOVE_KINDS))

    def draw(self, count: int) -> Moves:
        """Draw so many moves, and return those that change something and give valid roles."""
        seating = self._seating
        plans = self._draw_plans(count)
        people = self._draw_pairs(self._partner[plans])
        old_team = seating.team[people]
        old_roles = seating.roles.take(people, axis=1)
        changes_team = self._changes_team.take(plans, axis=1)
        partners_team = old_team[::-1]
        team = np.where(changes_team, partners_team, old_team)
        roles = self._new_roles(old_roles, plans, team)
        moves = Moves(people, old_team, team, roles, self._kind[plans])

        is_valid = seating.staffing.is_valid(moves.new_seats()).reshape(2, -1)
        is_changed = (roles != old_roles).any(axis=0) | (team != old_team)
        is_pair = people[0] != people[1]
        is_kept = is_pair & is_valid.all(axis=0) & is_changed.any(axis=0)
        return moves.only(np.flatnonzero(is_kept))

    def credit(self, kinds: Indices) -> None:
        """Note the kind of each move that was useful, so that more like it are drawn."""
        self._useful += np.bincount(kinds, minlength=len(MOVE_KINDS))

    def _new_roles(self, old_roles: Mask, plans: Indices, team: Indices) -> Mask:
        """By slot, side and move, the roles that the plans make of the old ones."""
        # To exchange a slot is to flip it on both sides, if the sides differ in it.
        differs = old_roles[:, 0] ^ old_roles[:, 1]
        is_flipped = differs & self._exchanged.take(plans, axis=1)
        roles: Mask = old_roles ^ is_flipped[:, None]
        roles[:, 0] &= self._kept.take(plans, axis=1)
        roles[:, 0] |= self._gained.take(plans, axis=1)
        roles[self._layout.member] = True
        roles &= team != self._seating.staffing.bench
        return roles

    def _draw_plans(self, count: int) -> Indices:
        """So many positions in the stock, with more from the kinds that have a high success."""
        parameters = self._parameters
        kinds = len(MOVE_KINDS)
        success = np.sqrt(self._useful / self._drawn)
        earned_shares = (1 - parameters.even_share) * success / success.sum()
        shares = parameters.even_share / kinds + earned_shares
        counts = self._rng.multinomial(count, shares)
        self._drawn = parameters.memory * self._drawn + counts + 1
        self._useful = parameters.memory * self._useful + parameters.least_credit

        first_of_kind = np.arange(kinds) * parameters.plans_per_kind
        within_kind = self._draw_below(parameters.plans_per_kind, count)
        return np.repeat(first_of_kind, counts) + within_kind

    def _draw_pairs(self, partner: Indices) -> Indices:
        """By side and move: a random person, and a partner of the sort that the move asks for."""
        size = len(self._pool)
        count = len(partner)
        # Everyone has an entry for each sort of partner. Sorted, each group's entries are a run.
        groups = self._groups().ravel()
        order = np.argsort(groups, kind="stable")
        in_order = groups[order]
        run_starts = in_order.searchsorted(groups, "left")
        run_lengths = in_order.searchsorted(groups, "right") - run_starts

        first = self._draw_below(size, count)
        entry = partner * size + first
        within_run = self._draw_below(run_lengths[entry], count)
        second = order[run_starts[entry] + within_run] % size
        return self._pool[np.array([first, second])]

    def _groups(self) -> Indices:
        """By sort of partner and person of the pool, a number that only such partners share."""
        layout = self._layout
        hashes = self._seating.roles[:, self._pool] * self._slot_hashes
        sorts = len(Partner)
        keys = np.empty((sorts, len(self._pool)), np.int64)
        keys[Partner.ANYONE] = 0
        keys[Partner.TEAMMATE] = self._seating.team[self._pool]
        keys[Partner.SAME_LEADS] = hashes[layout.leads].sum(axis=0) + hashes[layout.member]
        keys[Partner.SAME_ROLE] = hashes.sum(axis=0)
        return keys * sorts + np.arange(sorts)[:, None]

    def _draw_below(self, ends: Indices | int, count: int) -> Indices:
        """So many random whole numbers, each from 0 up to but not including its end."""
        return (self._rng.random(count) * ends).astype(np.intp)

    def _slots_in(self, part: Part) -> Mask:
        """By slot and plan of one kind, whether the slot is in this part of a role."""
        layout = self._layout
        plans = np.arange(self._parameters.plans_per_kind)
        slots = np.zeros((layout.per_team, len(plans)), np.bool_)
        slots[layout.leads] = part in ("all", "leads")
        slots[layout.helps] = part in ("all", "helps")
        for _ in range(_RANDOM_TASKS_IN.get(part, 0)):
            task = self._draw_below(layout.tasks, len(plans))
            slots[task, plans] = True
            slots[layout.help_slot(task), plans] = True
        return slots

    def _slots_gained(self, part: Part | Literal["role"]) -> Mask:
        """By slot and plan of one kind: one random slot of this part, or a whole random role."""
        plans = self._parameters.plans_per_kind
        if part == "role":
            return self._seating.staffing.random_roles(plans, self._rng)
        lots = self._rng.random((self._layout.per_team, plans))
        lots *= self._slots_in(part)
        is_drawn: Mask = (lots > 0) & (lots == lots.max(axis=0))
        return is_drawn
