"""What a team is worth. A higher value is better, whichever way the scores run."""

from fractions import Fraction
from functools import cache

from .reading import exact, members_of, own_tasks, per_task, sign
from .rules import OVER_SCOPES, REWARDS
from .scopes import is_priced, misses, scopes


def value(spec, team):
    """The whole objective: the teams' total or the least of them, plus rewards, less penalties."""
    return Objective(spec).value(members_of(team))


def team_values(spec, team):
    """The value of each team's roles, with no rewards or penalties."""
    return Objective(spec).team_values(members_of(team))


def wish_values(spec, team):
    """What each wish or rewarding rule adds to the value, in the order of the rules."""
    return Objective(spec).wish_values(members_of(team))


class Objective:
    """Values the teams of one spec, and remembers what each member is worth."""

    def __init__(self, spec):
        self.spec = spec
        self.weights = [exact(weight) for weight in per_task(spec, "weights", 1)]
        self.scales = [sum(self.weights[task] for task in tasks) for tasks in own_tasks(spec)]
        self.priced = [rule for rule in spec.get("rules", ()) if is_priced(rule)]
        self.worth = cache(self._worth)

    def value(self, members):
        if self.spec.get("goal") == "weakest":
            return sum(self.wish_values(members), min(self.team_values(members)))
        return sum(map(self.worth, members), sum(self.wish_values(members)))

    def team_values(self, members):
        return [
            sum((self.worth(m) for m in members if m.team == team), Fraction(0))
            for team in range(len(self.scales))
        ]

    def wish_values(self, members):
        return [Fraction(self._price(rule, members)) for rule in self.priced]

    def _worth(self, member):
        person, leads, helps, team = member
        row, share = self.spec["scores"][person], self.spec.get("lead_share", 0.7)
        total = sum(self.weights[task] * exact(row[task]) for task in leads)
        if helps:
            share = exact(share[len(helps) - 1] if isinstance(share, list | tuple) else share)
            helping = sum(self.weights[task] * exact(row[task]) for task in helps)
            total = share * total + (1 - share) / len(helps) * helping
        return sign(self.spec) * total / self.scales[team]

    def _price(self, rule, members):
        if earned := OVER_SCOPES.get(rule["use"]):
            return earned(self.spec, rule, list(scopes(self.spec, rule, members)))
        if earned := REWARDS.get(rule["use"]):
            return sum(earned(self.spec, rule, seen) for seen in scopes(self.spec, rule, members))
        units = misses(self.spec, rule, members)
        if "penalty" in rule:
            return -exact(rule["penalty"]) * sum(map(bool, units))
        return -exact(rule["penalty_per_unit"]) * sum(units)
