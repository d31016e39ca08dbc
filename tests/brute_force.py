"""The model restated from its definition, in exact fractions. It imports nothing from trgam.

A spec is a dict: `scores` (None for a blank), `weights`, `leads`, `helpers` and `lead_helps` (a
pair for each task), `lead_share`, `columns`, and `rules` (dicts, as in a project file). People
are named "1", "2", ... and tasks "T1", "T2", ... A team is a tuple of (person, led, helped).
"""

from fractions import Fraction
from functools import cache
from itertools import combinations, product


@cache
def exact(number):
    return number if isinstance(number, Fraction) else Fraction(str(number))


def value(spec, team):
    return sum(_role_value(spec, *role) for role in team)


def _role_value(spec, person, led, helped):
    weights, row = [exact(weight) for weight in spec["weights"]], spec["scores"][person]
    share = spec["lead_share"]
    if isinstance(share, list) and helped:
        share = share[len(helped) - 1]
    share = exact(share) if helped else Fraction(1)
    total = share * weights[led] * exact(row[led])
    total += sum((1 - share) / len(helped) * weights[h] * exact(row[h]) for h in helped)
    return total / sum(weights)


def teams(spec):
    """Every team that has the right head counts and keeps the rules."""
    seats = [task for task, count in enumerate(spec["leads"]) for _ in range(count)]
    patterns = list(_help_patterns(spec, seats))
    for people in _line_ups(spec["leads"], set(range(len(spec["scores"])))):
        for pattern in patterns:
            team = tuple(zip(people, seats, pattern, strict=True))
            able = all(spec["scores"][p][t] is not None for p, k, hs in team for t in (k, *hs))
            if able and all(keeps(spec, rule, team) for rule in spec.get("rules", ())):
                yield team


def best_value(spec):
    """The optimum, or None if there is no team."""
    worth = cache(lambda role: _role_value(spec, *role))
    return max((sum(map(worth, team)) for team in teams(spec)), default=None)


def _line_ups(leads, free):
    if not leads:
        yield ()
        return
    for chosen in combinations(sorted(free), leads[0]):
        for rest in _line_ups(leads[1:], free - set(chosen)):
            yield chosen + rest


def _help_patterns(spec, seats):
    tasks = range(len(spec["leads"]))
    choices = []
    for led in seats:
        least, most = spec["lead_helps"][led]
        others = [task for task in tasks if task != led]
        choices.append([c for s in range(least, most + 1) for c in combinations(others, s)])
    for pattern in product(*choices):
        counts = [sum(task in helped for helped in pattern) for task in tasks]
        if all(a <= count <= b for count, (a, b) in zip(counts, spec["helpers"], strict=True)):
            yield pattern


def keeps(spec, rule, team):
    return _RULES[rule["use"]](spec, rule, team)


def _task(name):
    return int(name[1:]) - 1


def _who(rule):
    return {int(name) - 1 for name in rule["who"]}


def _holders(rule, team):
    if "leads" in rule:
        return {person for person, led, _ in team if led == _task(rule["leads"])}
    if "helps" in rule:
        return {person for person, _, helped in team if _task(rule["helps"]) in helped}
    return {person for person, _, _ in team}


def _within(rule, amount):
    return exact(rule.get("min", amount)) <= amount <= exact(rule.get("max", amount))


def _min_score(spec, rule, team):
    places = [("lead", p, k) for p, k, _ in team]
    places += [("helper", p, h) for p, _, helped in team for h in helped]
    return all(
        spec["scores"][person][task] >= rule[kind]
        for kind, person, task in places
        if kind in rule and ("task" not in rule or _task(rule["task"]) == task)
    )


def _budget(spec, rule, team):
    return _within(rule, sum(exact(spec["columns"][rule["column"]][p]) for p, _, _ in team))


def _quota(spec, rule, team):
    cells = spec["columns"][rule["column"]]
    groups = [rule["value"]] if "value" in rule else set(cells) - {""}
    return all(_within(rule, sum(cells[p] == group for p, _, _ in team)) for group in groups)


def _supported(spec, rule, team):
    """A task led by one of `who` has a helper who is not one of them."""
    return all(
        any(led in helped and other not in _who(rule) for other, _, helped in team)
        for person, led, _ in team
        if person in _who(rule)
    )


def _checksum(spec, rule, team):
    """An arbitrary test of people and roles alike, which no linear constraint states."""
    total = sum((p + 1) * (k + 1) + (p + 2) * sum(h + 1 for h in hs) for p, k, hs in team)
    return total % rule["modulus"] == 0


_RULES = {
    "require": lambda spec, rule, team: _who(rule) <= _holders(rule, team),
    "exclude": lambda spec, rule, team: not _who(rule) & _holders(rule, team),
    "apart": lambda spec, rule, team: len(_who(rule) & _holders(rule, team)) <= 1,
    "together": lambda spec, rule, team: _who(rule) & _holders(rule, team) in (set(), _who(rule)),
    "min-score": _min_score,
    "budget": _budget,
    "quota": _quota,
    "supported": _supported,
    "checksum": _checksum,
}
