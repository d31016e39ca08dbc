"""The compact model, for when roles are too many to enumerate: a column for each slot.

A candidate at one load has a column for leading each task and one for helping with each, less
those that reduced-cost fixing removes.
"""

from collections.abc import Callable

import numpy as np

from trgam_core import Role
from trgam_plugins.arrays import Floats, Indices, Mask
from trgam_plugins.searches.milp.formulation.columns import Columns
from trgam_plugins.searches.milp.formulation.model import Entries, Model
from trgam_plugins.searches.milp.relaxation.certificate import Certificate
from trgam_plugins.searches.milp.relaxation.pricing import ReducedProfits, blocks


def compact_columns(
    model: Model, certificate: Certificate, gap: float, checkpoint: Callable[[], None]
) -> Columns:
    tasks, problem = model.tasks, model.problem
    found = [np.empty((3, 0), np.intp)]
    for block in blocks(model, certificate.within(gap)):
        for profits in block.profits(certificate.duals):
            checkpoint()
            best = np.vstack([profits.by_lead, _by_help(profits)])
            slots, people = np.nonzero(certificate.par_profit(block.candidates) - best <= gap)
            found.append(
                np.stack([block.candidates[people], slots, people * 0 + profits.load.helps])
            )
    candidate, slot, load = np.hstack(found)
    task, is_help = slot % tasks, slot >= tasks
    shares = model.shares[load, is_help.astype(np.intp)]
    values = shares * problem.weights[task] * problem.scores[candidate, task]

    def team(chosen: Indices) -> list[Role]:
        helped = chosen[is_help[chosen]]
        return [
            Role(who, led, tuple(task[helped[candidate[helped] == who]].tolist()))
            for column in chosen[~is_help[chosen]]
            for who, led in [(int(candidate[column]), int(task[column]))]
        ]

    entries = model.slot_entries(candidate, load, slot, np.arange(len(slot)))
    _, holder = np.unique(candidate * (model.width + 1) + load, return_inverse=True)
    links, caps = _linking_rows(holder, holder * tasks + task, is_help, load)
    # One more column for each holder says that this candidate is on the team at this load.
    holders = candidate[np.unique(holder, return_index=True)[1]]
    return Columns(
        np.concatenate([candidate, holders]),
        np.concatenate([values, np.zeros(len(holders))]),
        entries,
        np.flatnonzero(~is_help),
        lambda chosen: team(chosen[chosen < len(slot)]),
        links,
        caps,
    )


def _by_help(profits: ReducedProfits) -> Floats:
    """No less than the profit of each candidate's best role that helps with each task."""
    if not profits.load.helps:
        return np.full(profits.help.shape, -np.inf)
    # Swapping this task for the best one left open gives another role, which is no better than
    # the candidate's best.
    with np.errstate(invalid="ignore"):
        shortfall = np.fmin(profits.help - profits.top_helps[-1], 0)
    best: Floats = profits.by_lead.max(axis=0) + shortfall
    best[np.isinf(profits.help)] = -np.inf
    return best


def _linking_rows(
    holder: Indices, place: Indices, is_help: Mask, load: Indices
) -> tuple[Entries, Entries]:
    """A holder on the team leads once, helps `load` times, and has at most one place on a task."""
    columns, ones = np.arange(len(holder)), np.ones(len(holder))
    holders, first = np.unique(holder, return_index=True)
    on_team = len(holder) + holders
    links = Entries(2 * holder + is_help, columns, ones)
    links += Entries(2 * holders, on_team, -ones[first])
    links += Entries(2 * holders + 1, on_team, -ones[first] * load[first])
    _, first, row = np.unique(place, return_index=True, return_inverse=True)
    caps = Entries(row, columns, ones) + Entries(row[first], on_team[holder[first]], -ones[first])
    return links, caps
