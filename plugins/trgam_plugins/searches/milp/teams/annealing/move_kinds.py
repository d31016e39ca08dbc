"""The kinds of move. In each, two people may change teams, exchange parts of roles, or edit them.

Say that Ann leads task 0 in team A, and Bob leads task 1 in team B. With `movers=2` they change
teams and take their roles along, so that A gains a lead of task 1 and loses one of task 0. With
`exchanged="all"` too, each takes the other's place, and every head count stays as it was.
"""

from enum import IntEnum
from typing import Literal, NamedTuple

# Some slots of a role. "one task" is the leading of and the helping with a random task.
Part = Literal["nothing", "all", "leads", "helps", "one task", "two tasks"]


class Partner(IntEnum):
    """What the second person of a move has in common with the first."""

    ANYONE = 0
    TEAMMATE = 1
    SAME_LEADS = 2
    SAME_ROLE = 3


class MoveKind(NamedTuple):
    """A kind of move, as the things that are done in turn.

    Attributes:
        partner: Among whom the second person is drawn.
        movers: How many of the two go to the other's team. If it is one, it is the first.
        exchanged: The part of their roles that they exchange.
        dropped: The part of their role that the first then gives up.
        gained: The part in which the first then takes one slot; or "role", for any whole role.
    """

    partner: Partner
    movers: int = 0
    exchanged: Part = "nothing"
    dropped: Part = "nothing"
    gained: Part | Literal["role"] = "nothing"


MOVE_KINDS = (
    # Two people take each other's places.
    MoveKind(Partner.ANYONE, movers=2, exchanged="all"),
    MoveKind(Partner.SAME_LEADS, movers=2, exchanged="all"),
    MoveKind(Partner.SAME_ROLE, movers=2, exchanged="all"),
    # They change teams, and take their roles or their helping along.
    MoveKind(Partner.SAME_LEADS, movers=2),
    MoveKind(Partner.ANYONE, movers=2),
    MoveKind(Partner.ANYONE, movers=2, exchanged="leads"),
    # One person joins the other's team.
    MoveKind(Partner.ANYONE, movers=1),
    MoveKind(Partner.ANYONE, movers=1, exchanged="one task"),
    MoveKind(Partner.ANYONE, movers=1, dropped="all", gained="role"),
    # One person takes a new role.
    MoveKind(Partner.TEAMMATE, dropped="all", gained="role"),
    # Teammates exchange their roles, or parts of them.
    MoveKind(Partner.TEAMMATE, exchanged="all"),
    MoveKind(Partner.TEAMMATE, exchanged="leads"),
    MoveKind(Partner.TEAMMATE, exchanged="helps"),
    MoveKind(Partner.TEAMMATE, exchanged="one task"),
    MoveKind(Partner.TEAMMATE, exchanged="two tasks"),
    # One person edits their role.
    MoveKind(Partner.TEAMMATE, dropped="leads", gained="leads"),
    MoveKind(Partner.TEAMMATE, dropped="helps", gained="helps"),
    MoveKind(Partner.TEAMMATE, dropped="one task", gained="all"),
    MoveKind(Partner.TEAMMATE, dropped="one task"),
    MoveKind(Partner.TEAMMATE, gained="all"),
)
