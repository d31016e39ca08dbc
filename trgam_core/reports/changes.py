"""How another team differs from the recommended one, in cells and in words."""

from collections.abc import Iterator, Sequence

from trgam_core.common.text import joined, team_called
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member
from trgam_core.reports.section import Cell, Lines
from trgam_core.reports.view import View

_MOST_MOVES = 12


def change_columns(view: View, others: Sequence[Alternative]) -> dict[str, Sequence[Cell]]:
    """A column for who joins, who leaves and what moves, with a row for each other team."""
    columns: dict[str, Sequence[Cell]] = {}
    if not view.is_wide or any(other.joins for other in others):
        columns["In"] = [other.joins if view.members else () for other in others]
    if not view.is_wide or any(other.leaves for other in others):
        columns["Out"] = [other.leaves for other in others]
    return {**columns, moves_header(view): [_change(view, other) for other in others]}


def moves_header(view: View) -> str:
    return "What moves" if view.is_wide else "New roles"


def moves(view: View, after: Sequence[Member]) -> Lines:
    """A line for each member whose place is not the one that they have in the result."""
    before = {member.name: member for member in view.members}
    lines = []
    for member in after:
        old = before.get(member.name)
        if old is None or _place(old) != _place(member):
            lines.append(f"{member.name} {_move(view, old, member)}")
    return tuple(lines)


def unproven(others: Sequence[Alternative]) -> frozenset[int]:
    return frozenset(index for index, other in enumerate(others) if not other.proven)


def _change(view: View, other: Alternative) -> Cell:
    if not other.members:
        return f"No such {view.noun} exists." if other.proven else "None was found."
    lines = moves(view, other.members)
    if view.is_wide and len(lines) > _MOST_MOVES + 1:
        lines = (*lines[:_MOST_MOVES], f"and {len(lines) - _MOST_MOVES:,} more people move")
    nothing = "Nobody else moves." if other.leaves else "No change."
    return (*lines, *_wish_changes(view, other)) or nothing


def _wish_changes(view: View, other: Alternative) -> Iterator[str]:
    held = {wish.label: wish.held for wish in view.subject.wishes}
    for wish in other.wishes:
        if wish.held != held.get(wish.label, True):
            yield f"{'Keeps' if wish.held else 'Breaks'} the wish {wish.label}"


def _place(member: Member) -> tuple[object, ...]:
    return member.team, member.lead_tasks, member.helps


def _move(view: View, old: Member | None, new: Member) -> str:
    if old and old.team == new.team and view.is_wide:
        leading = _swap("leads", old.lead_tasks, new.lead_tasks)
        return "; ".join([*leading, *_swap("helps", old.helps, new.helps)])
    parts = (("leads", new.lead_tasks), ("helps", new.helps))
    words = [f"{verb} {joined(tasks)}" for verb, tasks in parts if tasks]
    if new.team:
        way = f"moves from {team_called(old.team)} to" if old and old.team else "joins"
        words = [f"{way} {team_called(new.team)}", *words * view.shows_roles]
    return ", ".join(words)


def _swap(verb: str, before: Sequence[str], after: Sequence[str]) -> Iterator[str]:
    gained = joined(task for task in after if task not in before)
    lost = joined(task for task in before if task not in after)
    if gained and lost:
        yield f"{verb} {gained} instead of {lost}"
    elif gained:
        yield f"{'also ' * bool(before)}{verb} {gained}"
    elif lost:
        yield f"no longer {verb} {lost}"
