"""Who is in which group: as a section, in a workbook, and as a CSV file."""

from collections.abc import Iterator, Sequence

from trgam_core.common.text import team_called
from trgam_core.model.problem import source_of
from trgam_core.model.values.member import Member
from trgam_core.projects.group_file import SHEET, Placement, groups_csv
from trgam_core.reports.jobs.group.columns import compared
from trgam_core.reports.jobs.group.wishes import misses_by_name
from trgam_core.reports.presentation import Tab
from trgam_core.reports.section import Cell, Figure, Section
from trgam_core.reports.sections.means import means_table
from trgam_core.reports.view import View

# More cells than this take minutes and gigabytes to write.
_MOST_CELLS = 1_000_000


def names_by_group(view: View, members: Sequence[Member]) -> dict[str, list[str]]:
    """For each group, its members in the order of the user's table, which hides the draw."""
    teams = view.problem.shape.teams
    groups: dict[str, list[str]] = {name: [] for name in teams}
    rows = {name: row for row, name in enumerate(view.problem.candidates.names)}
    for member in sorted(members, key=lambda member: rows[member.name]):
        groups[member.team or teams[0]].append(member.name)
    return groups


def group_title(group: str) -> str:
    """The heading of a group's card: "Group 2", or the name that it was given."""
    return team_called(group, "group").capitalize() if group.isdecimal() else group


def lists(view: View) -> Section:
    """A card for each group."""
    rows: list[list[Cell]] = []
    for group, names in names_by_group(view, view.members).items():
        rows.append([group_title(group), Figure(len(names), f"{len(names):,}"), tuple(names)])
    return Section(
        "lists", "Who is with whom", (), ("Group", "Size", "People"), rows, layout="cards"
    )


def team_file(view: View) -> bytes:
    """A row for each person, group by group."""
    return groups_csv(_placements(view))


def tabs(view: View) -> Iterator[Tab]:
    """The sheet that `evaluate` reads back, the user's own table, and every group's means.

    A handout has only the first, since the others have everyone's marks and wishes.
    """
    if not view.members:
        return
    rows = [(name, _as_cell(group)) for name, group, _ in _placements(view)]
    yield Tab(SHEET, headers=("Name", "Group"), rows=rows)
    if not view.scores:
        return
    yield from _own_table(view)
    if traits := compared(view):
        headers, means = means_table(view, traits)
        yield Tab("Means", headers=headers, rows=means)
    if misses := misses_by_name(view):
        missed = [(name, label) for name, labels in misses.items() for label in labels]
        yield Tab("Wishes", headers=("Person", "Wish that is not kept"), rows=missed)


def _placements(view: View) -> Iterator[Placement]:
    for group, names in names_by_group(view, view.members).items():
        for name in names:
            yield Placement(name, group)


def _own_table(view: View) -> Iterator[Tab]:
    source = source_of(view.problem)
    if source is None:
        return
    if source.filled_cells > _MOST_CELLS:
        title = f"Your table has over {_MOST_CELLS:,} cells, and is not repeated here"
        yield Tab("Your table", [Section("source", title, [f"The sheet {SHEET} has the groups."])])
        return
    group_of = {name: _as_cell(group) for name, group, _ in _placements(view)}
    groups = [group_of.get(name, "") for name in view.problem.candidates.names]
    yield Tab("Your table", rows=source.with_columns({"Group": groups}))


def _as_cell(group: str) -> str | float:
    """A group's number as a number, so that a spreadsheet sorts 2 before 10."""
    is_plain = group.isascii() and group.isdecimal() and group[0] != "0" and len(group) < 10
    return float(group) if is_plain else group
