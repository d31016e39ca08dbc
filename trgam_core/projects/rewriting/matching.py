"""Telling which of the old tasks, rules or other entries each new one is.

A comment under the wrong rule misleads, so an entry that may be another counts as new:

>>> old = [{"use": "exclude", "who": "Bo"}, {"use": "budget", "column": "Cost", "max": 9}]
>>> new = [{"use": "budget", "column": "Cost", "max": 7}, {"use": "exclude", "who": "Di"}]
>>> origins(old, new)
{0: 1}
"""

import json
from collections import defaultdict, deque
from collections.abc import Sequence
from typing import Any

# The keys that say what kind of entry it is, and those that say what it is about.
_KIND = ("name", "use")
_SUBJECT = ("who", "column")


def origins(old: Sequence[Any], new: Sequence[Any]) -> dict[int, int]:
    """For each position in `new` whose entry was there before, its position in `old`."""
    unclaimed: dict[str, deque[int]] = defaultdict(deque)
    for position, entry in enumerate(old):
        unclaimed[_fingerprint(entry)].append(position)
    origin = {}
    for position, entry in enumerate(new):
        if equals := unclaimed[_fingerprint(entry)]:
            origin[position] = equals.popleft()

    old_left = set(range(len(old))) - set(origin.values())
    new_left = set(range(len(new))) - origin.keys()
    pairs = []
    for new_position in new_left:
        for old_position in old_left:
            if likeness := _likeness(old[old_position], new[new_position]):
                pairs.append((-likeness, new_position, old_position))
    for _, new_position, old_position in sorted(pairs):
        if new_position not in origin and old_position in old_left:
            origin[new_position] = old_position
            old_left.remove(old_position)
    return origin


def _fingerprint(entry: Any) -> str:
    return json.dumps(entry, sort_keys=True, default=str)


def _likeness(old: Any, new: Any) -> int:
    """0 unless `new` can be an edit of `old`, and else greater the more they share."""
    if not isinstance(old, dict) or not isinstance(new, dict):
        return int(old == new)
    if any(old.get(key) != new.get(key) for key in _KIND):
        return 0
    same_keys = {key for key in old if old[key] == new.get(key)}
    old_subjects = _subjects(old)
    new_subjects = _subjects(new)
    shared_subjects = old_subjects & new_subjects
    is_about_another = old_subjects and new_subjects and not shared_subjects
    if is_about_another and "label" not in same_keys:
        return 0
    return 1 + len(shared_subjects) + len(same_keys)


def _subjects(entry: dict[str, Any]) -> set[str]:
    """The people and the columns that a rule names."""
    subjects: set[str] = set()
    for key in _SUBJECT:
        named = entry.get(key, [])
        subjects.update(map(str, named if isinstance(named, list) else [named]))
    return subjects
