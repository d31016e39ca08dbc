"""The rule language as nested tuples, for the rules "formula", "each" and "reward".

An amount is ("members", who), ("leads" | "helpers" | "works_on", task, who), ("total", column),
("how_many", [formula, ...]) or ("sum", [(factor, amount), ...]). Within "each" it may also be
("my_leads" | "my_helps", task) or ("my_number", column). `who` is a list of names, or None for all.
A task of None is every task in scope, which within a task is that one.

These are amounts too: ("least" | "greatest", [amount, ...]), ("abs" | "square", amount),
("number", number), ("over_members", who, amount as within "each"), ("over_pairs", square table with
None for not given) and ("in_team", k, amount), which sees only the k-th team in scope, counting
round and round.

A formula is ("<=" | ">=" | "==", amount, number), ("or" | "and" | "implies", formula, formula) or
("not", formula). A comparison is missed by its distance from the limit, and any other by 1.
"""

from itertools import combinations
from typing import NamedTuple

from .reading import Member, cell, exact, people, task_index


def formula(spec, rule, members):
    return _Scope(spec, members).miss(rule["formula"])


def each(spec, rule, members):
    meant = _among(rule.get("who"), members)
    return sum(_Scope(spec, members, me).miss(rule["formula"]) for me in meant)


def reward(spec, rule, members):
    return _Scope(spec, members).amount(rule["amount"])


def _among(who, members):
    return members if who is None else [m for m in members if m.person in people(who)]


def _count(task, tasks):
    return len(tasks) if task is None else tasks.count(task_index(task))


def _mean_of_given(*cells):
    given = [exact(number) for number in cells if number is not None]
    return sum(given) / len(given) if given else 0


class _Scope(NamedTuple):
    spec: dict
    members: list[Member]
    me: Member | None = None

    def miss(self, formula):
        match formula:
            case ("<=", amount, limit):
                return max(0, self.amount(amount) - exact(limit))
            case (">=", amount, limit):
                return max(0, exact(limit) - self.amount(amount))
            case ("==", amount, limit):
                return abs(self.amount(amount) - exact(limit))
            case ("or", first, second):
                return int(not (self.holds(first) or self.holds(second)))
            case ("and", first, second):
                return int(not (self.holds(first) and self.holds(second)))
            case ("implies", first, second):
                return int(self.holds(first) and not self.holds(second))
            case ("not", inner):
                return int(self.holds(inner))
        raise ValueError(f"Not a formula: {formula}")

    def holds(self, formula):
        return self.miss(formula) == 0

    def amount(self, amount):
        match amount:
            case ("members", who):
                return len(_among(who, self.members))
            case ("leads", task, who):
                return sum(_count(task, m.leads) for m in _among(who, self.members))
            case ("helpers", task, who):
                return sum(_count(task, m.helps) for m in _among(who, self.members))
            case ("works_on", task, who):
                return sum(_count(task, m.leads + m.helps) for m in _among(who, self.members))
            case ("total", column):
                return sum(cell(self.spec, column, m.person) for m in self.members)
            case ("how_many", formulas):
                return sum(map(self.holds, formulas))
            case ("sum", terms):
                return sum(exact(factor) * self.amount(term) for factor, term in terms)
        return self._nonlinear_amount(amount)

    def _nonlinear_amount(self, amount):
        match amount:
            case ("number", number):
                return exact(number)
            case ("least", options):
                return min(map(self.amount, options))
            case ("greatest", options):
                return max(map(self.amount, options))
            case ("abs", inner):
                return abs(self.amount(inner))
            case ("square", inner):
                return self.amount(inner) ** 2
            case ("over_members", who, inner):
                return sum(self._replace(me=me).amount(inner) for me in _among(who, self.members))
            case ("over_pairs", table):
                pairs = combinations([m.person for m in self.members], 2)
                return sum(_mean_of_given(table[a][b], table[b][a]) for a, b in pairs)
            case ("in_team", k, inner):
                teams = sorted({m.team for m in self.members})
                members = [m for m in self.members if m.team == teams[k % len(teams)]]
                return self._replace(members=members).amount(inner)
        return self._own_amount(amount)

    def _own_amount(self, amount):
        match amount:
            case ("my_leads", task):
                return _count(task, self.me.leads)
            case ("my_helps", task):
                return _count(task, self.me.helps)
            case ("my_number", column):
                return cell(self.spec, column, self.me.person)
        raise ValueError(f"Not an amount: {amount}")
