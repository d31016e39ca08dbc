"""The picture of who leads and helps what: members on the left, tasks on the right.

    Ada | leads 70% ----------o Design
        | helps 30% - - - - - o Build
        ^           ^         ^        ^
    names_end  links_start  links_end  width

This module works out the coordinates, in SVG units with y running down. The template draws them.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from trgam_core.model.values.member import Member
from trgam_core.reports.page.wrapping import wrapped
from trgam_core.reports.view import View

_FONT_SIZE = 13
_LINE_HEIGHT = 16
# The least room between two nodes, and the room between a task's dot and its name.
_NODE_GAP = 12
_LABEL_INDENT = 12

# More lines than this are a tangle, and do not fit a printed page.
_MOST_LINKS = 28
_MOST_PARTS = 4
_MOST_TEAMS = 8


class Frame(NamedTuple):
    """The x coordinates for one size of the picture. The stylesheet shows one, by its name."""

    name: str
    names_end: int
    links_start: int
    links_end: int
    width: int


_FRAMES = (
    Frame("wide", names_end=230, links_start=320, links_end=610, width=860),
    Frame("narrow", names_end=104, links_start=148, links_end=212, width=344),
)


class Node(NamedTuple):
    """A member or a task: the lines of its name, the y of its middle, and its height."""

    lines: list[str]
    y: float
    height: float


class Link(NamedTuple):
    """One role, as a line from the y `start` at its member to the y `end` at its task."""

    task: str
    is_lead: bool
    share: float
    start: float
    end: float


class Drawing(NamedTuple):
    """Some members, each with their links, and their tasks, laid out in one frame."""

    frame: Frame
    height: float
    members: list[tuple[Node, list[Link]]]
    tasks: list[Node]


def pictures(view: View, team: int) -> list[list[Drawing]]:
    """For each part of a team, a drawing in each frame.

    A small team is one part. A large one comes in several, or is not drawn at all.
    """
    members = view.subject.teams[team].members
    link_count = sum(map(_role_count, members))
    part_count = math.ceil(link_count / _MOST_LINKS)
    if not link_count or not view.shows_roles or not _is_worth_drawing(view, part_count):
        return []
    part_size = math.ceil(len(members) / part_count)
    parts = []
    for first in range(0, len(members), part_size):
        part = members[first : first + part_size]
        parts.append([_drawing(part, frame) for frame in _FRAMES])
    return parts


def _role_count(member: Member) -> int:
    return len(member.lead_tasks) + len(member.helps)


def _is_worth_drawing(view: View, part_count: int) -> bool:
    if view.has_teams:  # Each team should fit one printed page.
        return part_count == 1 and len(view.subject.teams) <= _MOST_TEAMS
    return part_count <= _MOST_PARTS or not view.is_wide


def _drawing(members: Sequence[Member], frame: Frame) -> Drawing:
    tasks = _task_order(members)
    name_ems = frame.names_end / _FONT_SIZE
    task_ems = (frame.width - frame.links_end - _LABEL_INDENT) / _FONT_SIZE
    member_labels = [wrapped(member.name, name_ems) for member in members]
    task_labels = [wrapped(task, task_ems) for task in tasks]

    # A member needs a line for each line of their name, and also for each of their links.
    member_lines = [
        max(len(label), _role_count(member))
        for label, member in zip(member_labels, members, strict=True)
    ]
    task_lines = [len(label) for label in task_labels]
    height = max(_least_height(member_lines), _least_height(task_lines))

    member_nodes = _stacked(member_labels, member_lines, height)
    task_nodes = _stacked(task_labels, task_lines, height)
    node_of_task = dict(zip(tasks, task_nodes, strict=True))
    linked_members = [
        (node, _links(member, node, node_of_task))
        for node, member in zip(member_nodes, members, strict=True)
    ]
    return Drawing(frame, height, linked_members, task_nodes)


def _task_order(members: Sequence[Member]) -> list[str]:
    """The members' tasks from the top down, so that few links cross.

    Each task lies level with its leads or, if they are in another part, with its helpers.
    """
    lead_positions = defaultdict(list)
    helper_positions = defaultdict(list)
    for position, member in enumerate(members):
        for task in member.lead_tasks:
            lead_positions[task].append(position)
        for task in member.helps:
            helper_positions[task].append(position)
    positions = helper_positions | lead_positions
    return sorted(positions, key=lambda task: fmean(positions[task]))


def _least_height(line_counts: Sequence[int]) -> int:
    return _LINE_HEIGHT * sum(line_counts) + _NODE_GAP * len(line_counts)


def _stacked(labels: Sequence[list[str]], line_counts: Sequence[int], height: float) -> list[Node]:
    """A node for each label, spread over the height with equal gaps."""
    gap = (height - _LINE_HEIGHT * sum(line_counts)) / len(line_counts)
    nodes = []
    top = 0.0
    for label, line_count in zip(labels, line_counts, strict=True):
        own_height = _LINE_HEIGHT * line_count
        room = gap + own_height
        nodes.append(Node(label, top + room / 2, own_height))
        top += room
    return nodes


def _links(member: Member, node: Node, node_of_task: dict[str, Node]) -> list[Link]:
    """A member's links. They start a line apart and in their tasks' order, so that none cross."""
    roles = [(task, True) for task in member.lead_tasks]
    roles += [(task, False) for task in member.helps]
    roles.sort(key=lambda role: node_of_task[role[0]].y)
    first_start = node.y - _LINE_HEIGHT * (len(roles) - 1) / 2
    links = []
    for index, (task, is_lead) in enumerate(roles):
        share = member.lead_share if is_lead else member.help_share
        start = first_start + _LINE_HEIGHT * index
        links.append(Link(task, is_lead, share, start, end=node_of_task[task].y))
    return links
