"""How another team differs from the recommended one, in cells and in words.

If Bo takes Cy's place, and Ada then helps with Build, the row for that team reads:

    In   Out   New roles
    Bo   Cy    Ada leads Design, helps Build
               Bo leads Build, helps Design
"""

from collections.abc import Iterator, Sequence

from trgam_core.common.text import joined, team_called
from trgam_core.model.solution import Alternative
from trgam_core.model.values.member import Member
from trgam_core.reports.section import Cell, Columns, Lines
from trgam_core.reports.view import View

_MOST_MOVES = 12


def change_columns(view: View, others: Sequence[Alternative]) -> Columns:
    """A column for who joins, who leaves and what moves, with a row for each other team."""
    columns: Columns = {}
    if not view.is_wide or any(other.joins for other in others):
        columns["In"] = [other.joins if view.members else () for other in others]
    if not view.is_wide or any(other.leaves for other in others):
        columns["Out"] = [other.leaves for other in others]
    columns[moves_header(view)] = [_changes_cell(view, other) for other in others]
    return columns


def moves_header(view: View) -> str:
    """The header of the column that has the `moves`."""
    return "What moves" if view.is_wide else "New roles"


def moves(view: View, after: Sequence[Member]) -> Lines:
    """A line for each member of another team who is new, or has other roles than in the result."""
    before = {member.name: member for member in view.members}
    lines = []
    for member in after:
        old = before.get(member.name)
        if old is None or not _has_same_roles(old, member):
            lines.append(f"{member.name} {_move(view, old, member)}")
    return tuple(lines)


def unproven(others: Sequence[Alternative]) -> frozenset[int]:
    """The positions of the teams whose figures lack a proof."""
    return frozenset(index for index, other in enumerate(others) if not other.proven)


def _changes_cell(view: View, other: Alternative) -> Cell:
    if not other.members:
        return f"No such {view.noun} exists." if other.proven else "None was found."
    lines = list(moves(view, other.members))
    if view.is_wide and len(lines) > _MOST_MOVES + 1:
        hidden = len(lines) - _MOST_MOVES
        lines[_MOST_MOVES:] = [f"and {hidden:,} more people move"]
    lines += _wish_changes(view, other)
    if lines:
        return tuple(lines)
    return "Nobody else moves." if other.leaves else "No change."


def _wish_changes(view: View, other: Alternative) -> Iterator[str]:
    """A line for each wish that only one of the two teams keeps."""
    held_before = {wish.label: wish.held for wish in view.subject.wishes}
    for wish in other.wishes:
        if wish.held != held_before.get(wish.label, True):
            verb = "Keeps" if wish.held else "Breaks"
            yield f"{verb} the wish {wish.label}"


def _has_same_roles(old: Member, new: Member) -> bool:
    return old.team == new.team and old.lead_tasks == new.lead_tasks and old.helps == new.helps


def _move(view: View, old: Member | None, new: Member) -> str:
    """What follows the name of someone who has new roles. `old` is `None` for a newcomer."""
    if old and old.team == new.team and view.is_wide:
        # They may hold many roles, so only the difference is given.
        leading = _difference(view.words.leads, old.lead_tasks, new.lead_tasks)
        helping = _difference("helps", old.helps, new.helps)
        return "; ".join(filter(None, [leading, helping]))

    noun = view.words.team.one
    phrases = []
    if new.team and old and old.team:
        phrases.append(f"moves from {team_called(old.team, noun)} to {team_called(new.team, noun)}")
    elif new.team:
        phrases.append(f"joins {team_called(new.team, noun)}")
    if view.shows_roles or not new.team:
        if new.lead_tasks:
            phrases.append(f"{view.words.leads} {joined(new.lead_tasks)}")
        if new.helps:
            phrases.append(f"helps {joined(new.helps)}")
    return ", ".join(phrases)


def _difference(verb: str, before: Sequence[str], after: Sequence[str]) -> str:
    """Such as "leads Test instead of Build"; empty if the tasks are the same."""
    gained = joined(task for task in after if task not in before)
    lost = joined(task for task in before if task not in after)
    if gained and lost:
        return f"{verb} {gained} instead of {lost}"
    if gained and before:
        return f"also {verb} {gained}"
    if gained:
        return f"{verb} {gained}"
    if lost:
        return f"no longer {verb} {lost}"
    return ""
