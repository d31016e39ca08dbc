"""By how many units the members of one scope miss each rule, or what it earns them."""

import re
from collections import Counter
from itertools import combinations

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


def _headers(rule):
    return [rule["column"]] if isinstance(rule["column"], str) else rule["column"]


def _by_column(units):
    """A rule with several columns is the same rule for each."""
    return lambda spec, rule, members: sum(
        units(spec, {**rule, "column": header}, members) for header in _headers(rule)
    )


def _named_by(spec, rule, member):
    cells = [spec["columns"][header][member.person] or "" for header in _headers(rule)]
    names = re.split("[;,]", ";".join(cells))
    return people(filter(str.strip, names)) - {member.person}


def _apart(spec, rule, members):
    present = _present(members)
    if "column" in rule:
        return sum(len(_named_by(spec, rule, m) & present) for m in members)
    return max(0, len(people(rule["who"]) & present) - 1)


def _together(spec, rule, members):
    present = _present(members)
    if "at_least" in rule:
        circles = [_named_by(spec, rule, m) for m in members]
        return sum(max(0, min(rule["at_least"], len(c)) - len(c & present)) for c in circles)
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


def _listed(spec, rule, separators):
    """The set of values in each person's cell."""
    cells = spec["columns"][rule["column"]]
    return [set(map(str.strip, re.split(f"[{separators}]", text or ""))) - {""} for text in cells]


def _in_common(spec, rule, members):
    if not members:
        return 0
    cells = _listed(spec, rule, ";,")
    shared = set.intersection(*(cells[m.person] for m in members))
    return max(0, rule.get("min", 1) - len(shared))


def _pairs(members):
    return combinations([str(person + 1) for person in _present(members)], 2)


def _new_teammates(spec, rule, members):
    """In a spec, each of the `files` is a dict from a name to its team."""
    return sum(
        one in teams and other in teams and teams[one] == teams[other]
        for teams in rule["files"]
        for one, other in _pairs(members)
    )


def _chemistry(spec, rule, members):
    """In a spec, the `file` is a list of two names and a number."""
    total = 0
    for pair in _pairs(members):
        numbers = [exact(number) for *names, number in rule["file"] if set(names) == set(pair)]
        total += sum(numbers) / len(numbers) if numbers else 0
    return exact(rule.get("factor", 1)) * total


def _heads(spec, rule, members):
    """The number of members in each group that the rule speaks of."""
    cells = _listed(spec, rule, rule.get("separator", "\0"))
    heads = Counter(value for m in members for value in cells[m.person])
    groups = [rule["value"]] if "value" in rule else set().union(*cells)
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
REWARDS = {"bonus": _by_column(_bonus), "chemistry": _chemistry, "reward": formulas.reward}
# These are worked out from all the scopes of a rule at once.
OVER_SCOPES = {"balance": imbalance.balance, "similar": imbalance.similar}
MISSES = {
    "require": _require,
    "exclude": _exclude,
    "apart": _apart,
    "together": _together,
    "min-score": _min_score,
    "budget": _budget,
    "quota": _by_column(_quota),
    "workload": _workload,
    "distinct": _by_column(_distinct),
    "not-alone": _by_column(_not_alone),
    "average": _by_column(_average),
    "in-common": _by_column(_in_common),
    "new-teammates": _new_teammates,
    "supported": _supported,
    "formula": formulas.formula,
    "each": formulas.each,
    **TESTS,
}
