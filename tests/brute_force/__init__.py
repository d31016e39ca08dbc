"""The model restated from its definition, in exact fractions. It imports nothing from trgam.

A spec is a dict of the arguments of `Problem.from_scores`, of which only `scores` (None for a
blank) is required. Its `rules` are dicts, as in a project file; one with a `penalty` or a
`penalty_per_unit` is a wish. People are named "1", "2", ... and tasks "T1", "T2", ...

A team is a tuple of members (person, led, helped), all counted from 0, with the index of their team
as a fourth item where there are several. `led` is a number for one task and otherwise a tuple.
"""

from .goals import best_standing, goal_names, standing
from .reading import exact
from .scopes import keeps
from .search import best_team, best_value, best_with_changes, fewest_changes, places, teams
from .shapes import is_valid
from .values import team_values, value, wish_values

__all__ = [
    "best_standing",
    "best_team",
    "best_value",
    "best_with_changes",
    "exact",
    "fewest_changes",
    "goal_names",
    "is_valid",
    "keeps",
    "places",
    "standing",
    "team_values",
    "teams",
    "value",
    "wish_values",
]
