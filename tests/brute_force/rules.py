"""By how many units the members of one scope miss each rule, or what it earns them."""

import re
from collections import Counter

from . import formulas, imbalance
from .reading import cell, exact, people, sign, task_index


def _beyond(amount, least, most):
    short = least - amount if least is not None and amount < least else 0
    return short + (amount - most if most is not None and amount > most else 0)


def _outside(rule, amount, times=1):
    return _beyond(amount, *(exact(rule[e]) * times if e in rule else None for e in ("min", "max")))


def _present(members):
    return {m.person for m in members}


def _holders(rule, members):
    """Who holds each role that the rule names, or else who is there."""
    named = [(role, task_index(rule[role])) for role in ("leads", "helps") if role in rule]
    holders = [{m.person for m in members if task in getattr(m, role)} for role, task in named]
    return holders or [_present(members)]


def _require(spec, rule, members):
    return len(people(rule["who"]) - set.intersection(*_holders(rule, members)))


def _exclude(spec, rule, members):
    return len(people(rule["who"]) & set.union(*_holders(rule, members)))


def _named_by(spec, rule, member):
    names = re.split("[;,]", spec["columns"][rule["column"]][member.person] or "")
    return people(filter(str.strip, names)) - {member.person}


def _apart(spec, rule, members):
    present = _present(members)
    if "column" in rule:
        return sum(len(_named_by(spec, rule, m) & present) for m in members)
    return max(0, len(people(rule["who"]) & present) - 1)


def _together(spec, rule, members):
    present = _present(members)
    if "column" in rule:
        return sum(len(_named_by(spec, rule, m) - present) for m in members)
    who = people(rule["who"])
    return len(who & present) * len(who - present)


def _min_score(spec, rule, members):
    places = [("lead", m.person, task) for m in members for task in m.leads]
    places += [("helper", m.person, task) for m in members for task in m.helps]
    return sum(
        sign(spec) * spec["scores"][person][task] < sign(spec) * rule[kind]
        for kind, person, task in places
        if kind in rule and ("task" not in rule or task_index(rule["task"]) == task)
    )


def _total(spec, rule, members):
    return sum(cell(spec, rule["column"], m.person) for m in members)


def _budget(spec, rule, members):
    return _outside(rule, _total(spec, rule, members))


def _average(spec, rule, members):
    return _outside(rule, _total(spec, rule, members), times=len(members))


def _heads(spec, rule, members):
    """The number of members in each group that the rule speaks of."""
    cells = spec["columns"][rule["column"]]
    heads = Counter(cells[m.person] for m in members)
    groups = [rule["value"]] if "value" in rule else set(cells) - {"", None}
    return [heads[group] for group in groups]


def _quota(spec, rule, members):
    return sum(_beyond(n, rule.get("min"), rule.get("max")) for n in _heads(spec, rule, members))


def _distinct(spec, rule, members):
    return _outside(rule, sum(map(bool, _heads(spec, rule, members))))


def _not_alone(spec, rule, members):
    return _heads(spec, rule, members).count(1)


def _workload(spec, rule, members):
    def number(option, person):
        return cell(spec, option, person) if isinstance(option, str) else exact(option)

    def effort(kind, person, task):
        option = rule.get(kind, 1)
        return number(option.get(f"T{task + 1}", 1) if isinstance(option, dict) else option, person)

    return sum(
        _beyond(
            sum(effort("lead", person, task) for task in leads)
            + sum(effort("helper", person, task) for task in helps),
            *(number(rule[end], person) if end in rule else None for end in ("min", "max")),
        )
        for person, leads, helps, _ in members
    )


def _bonus(spec, rule, members):
    return exact(rule.get("factor", 1)) * _total(spec, rule, members)


def _supported(spec, rule, members):
    """A task led by one of `who` has a helper who is not one of them."""
    who = people(rule["who"])
    helped = {task for m in members if m.person not in who for task in m.helps}
    return sum(task not in helped for m in members if m.person in who for task in m.leads)


def _checksum(spec, rule, members):
    """An arbitrary test of people and roles alike, which no linear constraint states."""
    total = sum(
        (person + 1) * (sum(leads) + len(leads)) + (person + 2) * (sum(helps) + len(helps))
        for person, leads, helps, _ in members
    )
    return int(total % rule["modulus"] != 0)


# A test sees its members' whole roles, even within a task.
TESTS = {"checksum": _checksum}
REWARDS = {"bonus": _bonus, "reward": formulas.reward}
# These are worked out from all the scopes of a rule at once.
OVER_SCOPES = {"balance": imbalance.balance, "similar": imbalance.similar}
MISSES = {
    "require": _require,
    "exclude": _exclude,
    "apart": _apart,
    "together": _together,
    "min-score": _min_score,
    "budget": _budget,
    "quota": _quota,
    "workload": _workload,
    "distinct": _distinct,
    "not-alone": _not_alone,
    "average": _average,
    "supported": _supported,
    "formula": formulas.formula,
    "each": formulas.each,
    **TESTS,
}
