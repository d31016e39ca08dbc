"""Rules that state the brute force's nested formulas in trgam's rule language."""

import operator
from typing import Any

from trgam_core import Rule

_OPERATORS = {
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "or": operator.or_,
    "and": operator.and_,
    "implies": lambda one, other: one.implies(other),
}


class Formula(Rule):
    formula: Any

    def constraints(self, team):
        yield _formula(self.formula, team)


class Each(Rule):
    formula: Any
    who: Any = None

    def constraints(self, team):
        yield _formula(self.formula, team, team.each(_people(self.who, team)))


class Reward(Rule):
    amount: Any

    def constraints(self, team):
        yield team.reward(_amount(self.amount, team))


def _formula(formula, team, me=None):
    kind, *parts = formula
    if kind == "not":
        return ~_formula(parts[0], team, me)
    if kind in ("<=", ">=", "=="):
        about_me = 0 * me.is_member() if me else 0
        return _OPERATORS[kind](_amount(parts[0], team, me) + about_me, parts[1])
    return _OPERATORS[kind](*(_formula(part, team, me) for part in parts))


def _amount(amount, team, me=None):
    match amount:
        case ("members", who):
            return team.members(_people(who, team))
        case ("leads" | "helpers" | "works_on" as count, task, who):
            tasks = [task] if task else team.tasks
            return team.sum(getattr(team, count)(each, _people(who, team)) for each in tasks)
        case ("total", column):
            return team.members(by=column)
        case ("how_many", formulas):
            return team.how_many(_formula(each, team, me) for each in formulas)
        case ("sum", parts):
            return team.sum(factor * _amount(part, team, me) for factor, part in parts)
        case ("my_leads", task):
            return me.leads(task)
        case ("my_helps", task):
            return me.helps(task)
        case ("my_number", column):
            return me.number(column)
    return _nonlinear_amount(amount, team, me)


def _nonlinear_amount(amount, team, me):
    match amount:
        case ("number", number):
            return team.sum([number])
        case ("least" | "greatest" as end, options):
            return getattr(team, end)(_amount(option, team, me) for option in options)
        case ("abs", inner):
            return abs(_amount(inner, team, me))
        case ("square", inner):
            return _amount(inner, team, me) ** 2
        case ("over_members", who, inner):
            member = team.each(_people(who, team))
            return team.sum_over_members(_amount(inner, team, member) + 0 * member.is_member())
        case ("over_pairs", table):
            rows = [int(name) - 1 for name in team.candidates.names]
            return team.sum_over_pairs([[table[a][b] for b in rows] for a in rows])
        case ("in_team", k, inner):
            teams = team.each_team()
            return _amount(inner, teams[k % len(teams)], me)


def _people(who, team):
    return None if who is None else team.candidates.named(*who)
