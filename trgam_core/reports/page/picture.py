"""The picture of who leads and helps what: members on the left, tasks on the right."""

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from trgam_core.model.values.member import Member
from trgam_core.reports.page.wrapping import wrapped
from trgam_core.reports.view import View

_FONT, _LINE, _GAP = 13, 16, 12
# More lines than this are a tangle, and do not fit a printed page.
_MOST_LINKS = 28
_MOST_PARTS, _MOST_TEAMS = 4, 8


class Frame(NamedTuple):
    """The x coordinates of one size of the picture: names end, links start and end, all ends."""

    name: str
    names_end: int
    links_start: int
    links_end: int
    width: int


_FRAMES = (Frame("wide", 230, 320, 610, 860), Frame("narrow", 104, 148, 212, 344))


class Node(NamedTuple):
    lines: list[str]
    y: float
    height: float


class Link(NamedTuple):
    task: str
    is_lead: bool
    share: float
    start: float = 0
    end: float = 0


class Drawing(NamedTuple):
    frame: Frame
    height: float
    members: list[tuple[Node, list[Link]]]
    tasks: list[Node]


def pictures(view: View, team: int) -> list[list[Drawing]]:
    """A large team comes in parts, or not at all. Each part is drawn once for each frame."""
    members = view.subject.teams[team].members
    links = sum(len(member.lead_tasks) + len(member.helps) for member in members)
    parts = math.ceil(links / _MOST_LINKS)
    if not links or not view.shows_roles or not _is_worth_drawing(view, parts):
        return []
    size = math.ceil(len(members) / parts)
    return [
        [_drawing(members[first : first + size], frame) for frame in _FRAMES]
        for first in range(0, len(members), size)
    ]


def _is_worth_drawing(view: View, parts: int) -> bool:
    if view.has_teams:  # each team should fit one printed page
        return parts == 1 and len(view.subject.teams) <= _MOST_TEAMS
    return parts <= _MOST_PARTS or not view.is_wide


def _drawing(members: Sequence[Member], frame: Frame) -> Drawing:
    tasks = _task_order(members)
    names = [wrapped(member.name, frame.names_end / _FONT) for member in members]
    labels = [wrapped(task, (frame.width - frame.links_end - 12) / _FONT) for task in tasks]
    left = [
        max(len(name), len(each.lead_tasks) + len(each.helps))
        for name, each in zip(names, members, strict=True)
    ]
    right = [len(label) for label in labels]
    height = max(sum(_LINE * rows + _GAP for rows in side) for side in (left, right))
    ends = dict(zip(tasks, _stacked(labels, right, height), strict=True))
    starts = zip(_stacked(names, left, height), members, strict=True)
    linked = [(node, _links(member, node, ends)) for node, member in starts]
    return Drawing(frame, height, linked, list(ends.values()))


def _task_order(members: Sequence[Member]) -> list[str]:
    """Each task lies level with its lead or, if they are in another part, with its helpers."""
    leads, helpers = defaultdict(list), defaultdict(list)
    for place, member in enumerate(members):
        for task in member.lead_tasks:
            leads[task].append(place)
        for task in member.helps:
            helpers[task].append(place)
    places = {**helpers, **leads}
    return sorted(places, key=lambda task: fmean(places[task]))


def _stacked(labels: Sequence[list[str]], rows: Sequence[int], height: float) -> list[Node]:
    gap, top, nodes = (height - _LINE * sum(rows)) / len(rows), 0.0, []
    for label, count in zip(labels, rows, strict=True):
        nodes.append(Node(label, top + (gap + _LINE * count) / 2, _LINE * count))
        top += gap + _LINE * count
    return nodes


def _links(member: Member, node: Node, tasks: dict[str, Node]) -> list[Link]:
    links = [Link(task, True, member.lead_share) for task in member.lead_tasks]
    links += [Link(task, False, member.help_share) for task in member.helps]
    links.sort(key=lambda link: tasks[link.task].y)
    first = node.y - _LINE * (len(links) - 1) / 2
    return [
        link._replace(start=first + _LINE * index, end=tasks[link.task].y)
        for index, link in enumerate(links)
    ]
