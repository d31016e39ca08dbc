"""For each candidate, team and load: "member", "leads k" and "helps k"."""

import math
from collections import defaultdict
from fractions import Fraction

from tests.brute_force.reading import own_tasks, per_task, sign

from .program import Program, decimal_scale, total
from .rules import add_rule
from .seats import HELPER, LEAD, Role, Seat, Team


def plain_model(spec):
    program = Program()
    teams = [_add_team(program, spec, tasks) for tasks in own_tasks(spec)]
    for seats in zip(*(team.seats for team in teams), strict=True):
        if len(seats) > 1 or spec.get("everyone"):
            program.require(total(s.present for s in seats), int(spec.get("everyone", 0)), 1)
    for rule in spec.get("rules", ()):
        add_rule(program, spec, rule, teams)
    denominator = _denominator(spec)
    _add_goal(program, spec, [_value(spec, team) for team in teams], denominator)
    roles = [role.variable for team in teams for seat in team.seats for role in seat.roles]
    return program.arrays(denominator, roles)


def _add_team(program, spec, tasks):
    loads, on_task = _loads(spec, tasks), defaultdict(dict)
    seats = [_add_seat(program, row, tasks, loads) for row in spec["scores"]]
    for role in (role for seat in seats for role in seat.roles):
        on_task[role.kind, role.task][role.variable] = 1
    optional = per_task(spec, "optional", False)
    runs = {task: program.variable() for task in tasks if optional[task]}
    for kind, key in ((LEAD, "leads"), (HELPER, "helpers")):
        counts = per_task(spec, key, 1)
        for task in tasks:
            if task in runs:
                _require_times(program, on_task[kind, task], *_ends(counts[task]), runs[task])
            else:
                program.require(on_task[kind, task], *_ends(counts[task]))
    for task, variable in runs.items():
        program.require({**on_task[LEAD, task], **on_task[HELPER, task], variable: -1}, 0)
    least, most = _ends(spec.get("size") or (1, len(seats)))
    program.require(total(seat.present for seat in seats), max(1, least), most)
    return Team(tasks, seats, runs)


def _loads(spec, tasks):
    """For each load, the tasks whose leads may have it, and how many of them one member leads."""
    helps, (least, most) = spec.get("helps", 1), _ends(spec.get("leads_each", 1))
    of_leads = [helps if own is None else own for own in per_task(spec, "lead_helps", None)]
    loads = {}
    for load in range(len(tasks) + 1):
        open_tasks = {task for task in tasks if _admits(of_leads[task], load)}
        may_only_help = least == 0 and load > 0 and _admits(helps, load)
        if open_tasks or may_only_help:
            loads[load] = open_tasks, 0 if may_only_help else max(1, least), most
    return loads


def _add_seat(program, scores, tasks, loads):
    able = [task for task in tasks if scores[task] is not None]
    members, roles = [], []
    for load, (open_tasks, least, most) in loads.items() if able else ():
        members.append(member := program.variable())
        leads = {task: program.variable() for task in able if task in open_tasks}
        helps = {task: program.variable() for task in able if load}
        _require_times(program, dict.fromkeys(leads.values(), 1), least, most, member)
        if load:
            _require_times(program, dict.fromkeys(helps.values(), 1), load, load, member)
        for task in able if load or most > 1 else ():
            held = {each[task]: 1 for each in (leads, helps) if task in each}
            program.require({**held, member: -1}, most=0)
        for kind, each in ((LEAD, leads), (HELPER, helps)):
            roles += [Role(variable, kind, task, load) for task, variable in each.items()]
    if len(members) > 1:
        program.require({**dict.fromkeys(members, 1), (present := program.variable()): -1}, 0, 0)
        members = [present]
    return Seat(dict.fromkeys(members, 1), roles)


def _require_times(program, terms, least, most, switch):
    """The sum is within the limits if the switch is on, and otherwise 0."""
    program.require({**terms, switch: -most}, 0 if least == most else None, 0)
    if 0 < least < most:
        program.require({**terms, switch: -least}, 0)


def _value(spec, team):
    weights = per_task(spec, "weights", 1)
    unit = sign(spec) / sum(weights[task] for task in team.tasks)
    return {
        role.variable: _share(spec, role) * weights[role.task] * scores[role.task] * unit
        for scores, seat in zip(spec["scores"], team.seats, strict=True)
        for role in seat.roles
    }


def _share(spec, role):
    if not role.load:
        return 1
    share = spec.get("lead_share", 0.7)
    share = share[min(role.load, len(share)) - 1] if isinstance(share, list | tuple) else share
    return share if role.kind == LEAD else (1 - share) / role.load


def _add_goal(program, spec, values, denominator):
    if spec.get("goal") != "weakest":
        program.objective = total([program.objective, *values])
        return
    scale = denominator * decimal_scale([n * denominator for v in values for n in v.values()])
    values = [{variable: round(n * scale) for variable, n in v.items()} for v in values]
    # The weakest team's value may be negative, and variables are not.
    above = program.variable(program.greatest(values[0]))
    below = program.variable(max(program.greatest(total([value], [-1])) for value in values))
    for value in values:
        program.require({**value, above: -1, below: 1}, 0)
    program.objective.update({above: 1 / scale, below: -1 / scale})


def _denominator(spec):
    weights = [Fraction(str(weight)) for weight in per_task(spec, "weights", 1)]
    sums = [sum(weights[task] for task in tasks).numerator for tasks in own_tasks(spec)]
    loads = [load for tasks in own_tasks(spec) for load in _loads(spec, tasks) if load]
    return math.lcm(*sums) * math.lcm(*loads)


def _ends(count):
    return (count, count) if isinstance(count, int) else tuple(count)


def _admits(count, number):
    least, most = _ends(count)
    return least <= number <= most
