"""Why no assignment exists, in an organizer's words. It is asked only once that is proven.

Leaving people out is no fault in an assignment, so the cause is a floor, or `everyone`, or that
nobody at all can be placed.
"""

from collections.abc import Iterator
from itertools import islice
from typing import SupportsInt

import numpy as np

from trgam_core.common.arrays import Indices, Mask
from trgam_core.common.messages import Advice, Message, Remedy, Setting
from trgam_core.common.wording import counted, listed
from trgam_core.model.values.instance import Instance
from trgam_core.model.values.task import is_listed
from trgam_core.solving.hall import rivals

_MOST_REASONS = 8
_PLACES = Setting("places", "team")
_EACH = Setting("each", "team")
_OPTIONAL = Advice(
    "To let a task have nobody in place of its floor, ", Remedy({"optional": True}, "team"), "."
)
_NOT_EVERYONE = Advice(
    "To place as many as can be and name the others, ", Remedy({"everyone": False}, "team"), "."
)


def why_no_assignment(instance: Instance) -> list[str]:
    """Sentences on what cannot be met, each followed by the setting that would mend it."""
    chose = ~np.isnan(instance.scores)
    floors, places = instance.places[0, 0].T
    reasons: list[str] = []
    if unmet := list(islice(_unmet_floors(instance, chose, floors), _MOST_REASONS)):
        reasons += [*unmet, _OPTIONAL]
    if instance.shape.everyone and (crowded := _too_few_places(instance, chose, places)):
        reasons += [crowded, _NOT_EVERYONE]
    if reasons:
        return reasons

    tasks = counted(instance.shape.leads_each.min, "task")
    settings = Message(" Change ", _PLACES, " or ", _EACH, ".")
    if instance.shape.everyone:
        reason = (
            f"Not everyone can get {tasks} of their choice within the tasks' floors and places."
        )
        return [Message(reason, settings), _NOT_EVERYONE]
    if floors.any():
        reason = f"The floors cannot all be met, if each person who is placed gets {tasks} or more."
        return [Message(reason, settings), _OPTIONAL]
    reason = f"Nobody can be placed: nobody chose {tasks} with places and enough people to run."
    return [Message(reason, settings)]


def _unmet_floors(instance: Instance, chose: Mask, floors: Indices) -> Iterator[str]:
    """The tasks that too few people chose: one by one, or else several between them."""
    most_each = instance.shape.leads_each.max
    unwanted = np.flatnonzero(chose.sum(axis=0) < floors).tolist()
    for task in unwanted:
        needed = _people(floors[task])
        who = _only(instance, chose[:, task])
        yield f"{instance.task_names[task]} needs at least {needed}, but {who} chose it."
    if unwanted or not floors.any():
        return

    tasks = rivals(chose.T, floors, np.full(len(chose), min(most_each, len(floors))))
    if tasks.size:
        offers = np.minimum(chose[:, tasks].sum(axis=1), most_each)
        names = listed(instance.task_names[task] for task in tasks)
        needed = counted(int(floors[tasks].sum()), "place")
        choosers = _people(np.count_nonzero(offers))
        yield (
            f"{names} must fill at least {needed} between them, but the {choosers} who chose any "
            f"of them can fill only {offers.sum():,}."
        )


def _too_few_places(instance: Instance, chose: Mask, places: Indices) -> str | None:
    """Some people whose choices have too few places between them, if there are any."""
    each = instance.shape.leads_each.min
    needs = np.where(chose.any(axis=1), each, 0)
    opening = "Everyone is to be placed, but"
    room = int(places.sum())
    if needs.sum() > room:
        needed = counted(int(needs.sum()), "place")
        reason = f"{opening} that takes {needed}, and the tasks have {room:,}."
        is_usual = len(set(places.tolist())) == 1 and not is_listed(instance.tasks[0])
        if not is_usual or instance.tasks[0].lead_count.min:
            return reason
        enough = -(-int(needs.sum()) // len(places))  # rounded up
        return Message(reason, " To have enough, ", Remedy({"places": enough}, "team"), ".")

    people = rivals(chose, needs, places)
    if not people.size:
        return None
    usable = np.minimum(chose[people].sum(axis=0), places)
    names = listed(instance.candidates.names[row] for row in people.tolist())
    tasks = listed(instance.task_names[task] for task in np.flatnonzero(chose[people].any(axis=0)))
    return (
        f"{opening} {names} chose only {tasks}. That gives them "
        f"{counted(int(usable.sum()), 'place')}, and they need {needs[people].sum():,}."
    )


def _only(instance: Instance, is_named: Mask) -> str:
    """Such as "only Ada and Bo", or "nobody"."""
    names = listed(instance.candidates.names[row] for row in np.flatnonzero(is_named).tolist())
    return f"only {names}" if names else "nobody"


def _people(count: SupportsInt) -> str:
    return counted(int(count), "person", "people")
