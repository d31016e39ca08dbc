"""How another team differs from the recommended one, in cells and in words."""

from collections.abc import Sequence

from trgam_core.common.text import joined
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member
from trgam_core.reports.section import Cell, Lines

HEADERS = ("In", "Out", "New roles")


def change_cells(before: Sequence[Member], other: Alternative) -> list[Cell]:
    """A cell for each of `HEADERS`."""
    if not other.members:
        return ["", "", "No such team exists." if other.proven else "None was found."]
    return [
        other.joins if before else (),
        other.leaves,
        new_roles(before, other.members) or "No change.",
    ]


def new_roles(before: Sequence[Member], after: Sequence[Member]) -> Lines:
    held = set(map(_role, before))
    return tuple(words for words in map(_role, after) if words not in held)


def unproven(others: Sequence[Alternative]) -> frozenset[int]:
    return frozenset(index for index, other in enumerate(others) if not other.proven)


def _role(member: Member) -> str:
    parts = (("leads", member.lead_tasks), ("helps", member.helps))
    roles = ", ".join(f"{verb} {joined(tasks)}" for verb, tasks in parts if tasks)
    return f"{member.name} {roles}" + (f" in team {member.team}" if member.team else "")
