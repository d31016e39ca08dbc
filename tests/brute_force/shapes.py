"""Head counts: a check of one team, and every set of roles that adds up."""

from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from .reading import members_of, own_tasks, per_task
from .scopes import keeps_all


class Shape(NamedTuple):
    """The counts of one team, each as the range of numbers that it allows."""

    tasks: tuple[int, ...]
    leads: tuple[range, ...]
    helpers: tuple[range, ...]
    lead_helps: tuple[range, ...]
    optional: tuple[bool, ...]
    helps: range
    leads_each: range
    size: range

    def allows_role(self, leads, helps):
        tasks = leads + helps
        loads = [self.lead_helps[task] for task in leads] or [self.helps]
        return (
            0 < len(tasks) == len(set(tasks) & set(self.tasks))
            and len(leads) in self.leads_each
            and all(len(helps) in allowed for allowed in loads)
        )

    def allows_heads(self, task, leads, helpers):
        is_dropped = self.optional[task] and leads == helpers == 0
        return is_dropped or (leads in self.leads[task] and helpers in self.helpers[task])


def shapes(spec):
    """One for each team."""
    helps, size = spec.get("helps", 1), _range(spec.get("size") or (1, len(spec["scores"])))
    counts = {
        "leads": tuple(map(_range, per_task(spec, "leads", 1))),
        "helpers": tuple(map(_range, per_task(spec, "helpers", 1))),
        "lead_helps": tuple(
            _range(helps if own is None else own) for own in per_task(spec, "lead_helps", None)
        ),
        "optional": tuple(per_task(spec, "optional", False)),
        "helps": _range(helps),
        "leads_each": _range(spec.get("leads_each", 1)),
        "size": range(max(1, size.start), min(len(spec["scores"]) + 1, size.stop)),
    }
    return [Shape(tasks, **counts) for tasks in own_tasks(spec)]


def _range(count):
    least, most = (count, count) if isinstance(count, int) else count
    return range(least, most + 1)


def is_valid(spec, team):
    """Whether the team has the right head counts, can do its tasks and keeps the rules."""
    members, scores, each_team = members_of(team), spec["scores"], shapes(spec)
    placed, pool = {m.person for m in members}, set(range(len(scores)))
    return (
        len(placed) == len(members)
        and (placed == pool if spec.get("everyone") else placed <= pool)
        and all(m.team in range(len(each_team)) for m in members)
        and all(
            _fits(shape, [m for m in members if m.team == index])
            for index, shape in enumerate(each_team)
        )
        and all(scores[m.person][task] is not None for m in members for task in m.leads + m.helps)
        and keeps_all(spec, members)
    )


def _fits(shape, members):
    return (
        len(members) in shape.size
        and all(shape.allows_role(m.leads, m.helps) for m in members)
        and all(
            shape.allows_heads(
                task, sum(task in m.leads for m in members), sum(task in m.helps for m in members)
            )
            for task in shape.tasks
        )
    )


@lru_cache(maxsize=256)
def patterns(shape):
    """By team size, every multiset of roles (leads, helps) that has the right head counts."""
    subsets = [c for n in range(len(shape.tasks) + 1) for c in combinations(shape.tasks, n)]
    roles = [(led, helped) for led in subsets for helped in subsets]
    found = {}

    def extend(pattern, choices, leads, helpers):
        if len(pattern) in shape.size and all(
            shape.allows_heads(task, leads.count(task), helpers.count(task)) for task in shape.tasks
        ):
            found.setdefault(len(pattern), []).append(pattern)
        if len(pattern) + 1 < shape.size.stop:
            no_lead, no_helper = _full(shape.leads, leads), _full(shape.helpers, helpers)
            choices = [
                c for c in choices if no_lead.isdisjoint(c[0]) and no_helper.isdisjoint(c[1])
            ]
            for index, (led, helped) in enumerate(choices):
                extend((*pattern, (led, helped)), choices[index:], leads + led, helpers + helped)

    extend((), [role for role in roles if shape.allows_role(*role)], (), ())
    return found


def _full(allowed, taken):
    return {task for task, counts in enumerate(allowed) if taken.count(task) + 1 >= counts.stop}
