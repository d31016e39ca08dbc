"""A list of goals as one tuple for each team, so that the best team has the greatest.

The list is the spec's `goals`. Its `goal` is not read here.
"""

from .reading import exact, members_of, sign
from .search import teams
from .values import Objective


def goal_names(spec):
    names = list(spec["goals"])
    return names if {"total", "weakest"} & set(names) else [*names, "total"]


def standing(spec, team):
    """For each goal, a number or a tuple that is greater where the team is better."""
    return Judge(spec).standing(team)


def best_standing(spec, among=None):
    """The standing of the best team, of these or else of all; None if there is no team."""
    return max(map(Judge(spec).standing, teams(spec) if among is None else among), default=None)


class Judge:
    def __init__(self, spec):
        self.spec = spec
        self.objective = Objective(spec)
        cells = [cell for row in spec["scores"] for cell in row if cell is not None]
        self.poorest_first = sorted({sign(spec) * exact(cell) for cell in cells})

    def standing(self, team):
        members = members_of(team)
        return tuple(self._level(name, members) for name in goal_names(self.spec))

    def _level(self, name, members):
        if name in ("total", "weakest"):
            combine = sum if name == "total" else min
            added = sum(self.objective.wish_values(members))
            return combine(self.objective.team_values(members)) + added
        roles = [(m.person, task) for m in members for task in m.leads + m.helps]
        scores = [sign(self.spec) * exact(self.spec["scores"][p][task]) for p, task in roles]
        match name:
            case "most-people":
                return len(members)
            case "most-places":
                return len(roles)
            case "worst-off":
                return min(scores)
            case "fair":
                return tuple(-scores.count(score) for score in self.poorest_first)
            case "first-choices":
                return tuple(scores.count(score) for score in reversed(self.poorest_first))
            case "even-load":
                return -max(len(m.leads + m.helps) for m in members)
            case "weakest-task":
                tasks = range(len(self.spec["scores"][0]))
                pairs = list(zip(roles, scores, strict=True))
                return min(sum(s for (_, t), s in pairs if t == task) for task in tasks)
        raise KeyError(name)
