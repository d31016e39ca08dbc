"""Where a rule holds: in each team, in each task of each team, or over everyone."""

from .reading import Member, members_of, own_tasks, per_task, team_names
from .rules import MISSES, OVER_SCOPES, REWARDS, TESTS


def is_wish(rule):
    return "penalty" in rule or "penalty_per_unit" in rule


def only_rewards(rule):
    return rule["use"] in REWARDS or rule["use"] in OVER_SCOPES


def is_priced(rule):
    """Whether the rule changes the value, and so bars no team."""
    return is_wish(rule) or only_rewards(rule)


def keeps(spec, rule, team):
    """Whether the rule, or the wish, holds in each of its scopes."""
    return only_rewards(rule) or not any(misses(spec, rule, members_of(team)))


def keeps_all(spec, members):
    hard = (rule for rule in spec.get("rules", ()) if not is_priced(rule))
    return not any(any(misses(spec, rule, members)) for rule in hard)


def misses(spec, rule, members):
    """The units by which the rule is missed in each of its scopes."""
    return [MISSES[rule["use"]](spec, rule, seen) for seen in scopes(spec, rule, members)]


def scopes(spec, rule, members):
    """The members that the rule sees in each of its scopes."""
    is_about_all = rule["use"] in ("require", "exclude") and "only" not in rule
    within = rule.get("within", "all" if is_about_all else "team")
    if within == "task":
        return _task_scopes(spec, rule, members)
    if "teams" not in spec and "only" not in rule:
        return [members]
    teams = [index for index, name in enumerate(team_names(spec)) if _is_meant(rule, name)]
    if within == "all":
        return [[m for m in members if m.team in teams]]
    return [[m for m in members if m.team == team] for team in teams]


def _task_scopes(spec, rule, members):
    optional = per_task(spec, "optional", False)
    for team, tasks in enumerate(own_tasks(spec)):
        for task in tasks:
            seen = [m for m in members if m.team == team and task in m.leads + m.helps]
            if _is_meant(rule, f"T{task + 1}") and (seen or not optional[task]):
                yield seen if rule["use"] in TESTS else [_only_on(task, m) for m in seen]


def _only_on(task, member):
    role = ((task,), ()) if task in member.leads else ((), (task,))
    return Member(member.person, *role, member.team)


def _is_meant(rule, name):
    return "only" not in rule or name in rule["only"]
