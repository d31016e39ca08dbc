"""Changing the people: an absence, a latecomer, or a corrected cell or name.

A form names a cell as "cell.LINE.POSITION", in the terms of `web/amending.py`.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from trgam_core.common.errors import InputError, TrgamError
from trgam_core.common.text import printable
from trgam_core.common.wording import fold, listed, nearest
from trgam_core.model.values.columns import Column
from trgam_core.projects.source import typed_cell
from trgam_core.tables.layout.contents import Content
from trgam_core.web.amending import Lines, check_rest_is_unchanged
from trgam_core.web.draft import Change, Draft
from trgam_core.web.edits.forms import Form, sound
from trgam_core.web.loading import loaded, problem_of
from trgam_core.web.options import form_of
from trgam_core.web.reading import inspection_of, pool_as_set, table_of
from trgam_core.web.rule_words import (
    Keys,
    can_switch_off,
    is_pin,
    is_switched_off,
    name_of,
    relabelled,
)
from trgam_core.web.standing import placings_in, with_placings

_LONGEST_CELL = 2_000


def mark_absent(draft: Draft, form: Form) -> Change:
    """Leave out the person `name`.

    Their pins go. Any other rule that names them is switched off, and a copy of it goes on for the
    others in it.
    """
    name = form["name"]
    problem_of(draft).candidates.index(name)
    document = draft.copy()
    document["candidates"]["skip"] = [*document["candidates"].get("skip", []), name]
    switched_off = []
    for entry in draft.entries:
        if is_switched_off(entry.keys) or not _is_named(name, entry.keys):
            continue
        section = document[entry.section]
        if is_pin(entry.keys) or not can_switch_off(entry.keys["use"]):
            section.remove(entry.keys)
        else:
            section[section.index(entry.keys)] = entry.keys | {"off": True}
        if not is_pin(entry.keys):
            switched_off.append(f"“{name_of(entry.keys)}”")
        if for_others := _without(name, entry.keys):
            section.append(for_others)

    label = f"{name} is absent"
    if switched_off:
        label += f". No longer applied to them: {listed(switched_off)}"
    return Change(_with_other_head_count(draft, draft.edited(document)), label)


def take_back(draft: Draft, form: Form) -> Change:
    """Bring back the person `name`, who was left out."""
    name = form["name"]
    document = draft.copy()
    others = [other for other in document["candidates"].get("skip", []) if other != name]
    document["candidates"]["skip"] = others or None
    label = f"{name} is back"
    idle = [
        f"“{name_of(entry.keys)}”"
        for entry in draft.entries
        if is_switched_off(entry.keys) and _is_named(name, entry.keys)
    ]
    if idle:
        label += f". Still switched off, under Rules: {listed(idle)}"
    return Change(_with_other_head_count(draft, draft.edited(document)), label)


def add(draft: Draft, form: Form) -> Change:
    """Add a person, whose cells the form has under the line "new"."""
    lines = Lines(draft)
    line = lines.add()
    for position in lines.headers():
        lines.cells[line][position] = typed_cell(_text(form, f"cell.new.{position}"))
    after = lines.saved()
    newcomers = _newcomers(lines, after, others=lines.names)
    if len(newcomers) != 1:
        needs = "a name that nobody else has" + (", and a score" if draft.job == "pick" else "")
        raise InputError(f"Nobody was added. Give {needs}.")
    after = _with_other_head_count(draft, after)
    return Change(_checked(draft, after), f"Added {newcomers[0]}")


def correct(draft: Draft, form: Form) -> Change:
    """Change the cells of the person `name`. A new name follows them into rules and friends."""
    name = form["name"]
    lines = Lines(draft)
    name_positions = list(map(lines.position_of, lines.pool.table.name_columns))
    own_lines = lines.of(name)
    is_changed = False
    for line in own_lines:
        for position in lines.headers():
            # A long table repeats the name, which the form has only once.
            field = f"cell.{own_lines[0] if position in name_positions else line}.{position}"
            # An input has no line breaks, so a cell that has some comes back without them.
            shown = " ".join(lines.text(line, position).split())
            if field in form and " ".join(form[field].split()) != shown:
                lines.cells[line][position] = typed_cell(_text(form, field))
                is_changed = True
    if not is_changed:
        raise InputError("Nothing has been changed.")

    after = lines.saved()
    newcomers = _newcomers(lines, after, others=[other for other in lines.names if other != name])
    if len(newcomers) != 1:
        raise InputError(f"{name} would be left out. Keep a name of their own, and any one score.")
    new_name = newcomers[0]
    if new_name == name:
        return Change(_checked(draft, after), f"Corrected {name}")

    lines.rename_in(_positions_with_people(draft, lines), name, new_name)
    after = _renamed(lines.saved(), name, new_name)
    label = f"{name} is now {new_name}"
    if draft.files:
        label += f". The name was not changed in {listed(draft.files)}"
    return Change(_checked(draft, after), label)


def _text(form: Form, field: str) -> str:
    text = form.get(field, "").strip()
    if len(text) > _LONGEST_CELL:
        raise InputError(f"A cell can take {_LONGEST_CELL:,} characters, and one has more.")
    return printable(text)


def _newcomers(lines: Lines, after: Draft, others: list[str]) -> list[str]:
    """Who is in an amended table beside the `others`, who must be read as they were."""
    pool = pool_as_set(after)
    if not pool:
        raise InputError(inspection_of(after).error or "The table could not be read with this.")
    check_rest_is_unchanged(lines.pool, pool, others)
    # One word among numbers would have a rule take them all for words.
    for header, column in lines.pool.columns.items():
        if _has_only_numbers(column) and header in pool.columns:
            pool.columns[header].numbers()
    old_tasks = lines.pool.table.tasks
    for task in pool.table.tasks:
        if task not in old_tasks and (alike := nearest(task, old_tasks, likeness=0.75)):
            raise InputError(f"There is no task {task!r}. Did you mean {alike!r}?")
    known = set(others)
    return [name for name in pool.table.names_or_numbers() if name not in known]


def _has_only_numbers(column: Column) -> bool:
    """Whether it has numbers, and beside them only blanks."""
    try:
        return bool(np.isfinite(column.numbers()).any())
    except InputError:
        return False


def _checked(before: Draft, after: Draft) -> Draft:
    """The draft `after`, unless its cells no longer suit a rule, as with a misspelt friend."""
    errors = loaded(after).rule_errors
    if errors and not loaded(before).rule_errors:
        raise InputError(next(iter(errors.values())))
    return sound(before, after)


def _with_other_head_count(before: Draft, after: Draft) -> Draft:
    """The draft `after`, which has a person more or fewer, with as many teams as `before`."""
    if after.job == "pick":
        kept = ("teams",) if len(before.team_names) > 1 else ()
        return replace(after, to_fit=after.purpose != "pick", kept=kept)
    if after.job == "group" and "size" in after.team:
        teams = problem_of(before).shape.teams
        problem = loaded(after).problem
        if not problem or problem.shape.teams != teams:
            document = after.copy()
            document["team"] |= {"size": None, "count": len(teams)}
            after = after.edited(document)
    return sound(before, after)


def _positions_with_people(draft: Draft, lines: Lines) -> set[int]:
    """Where in a line people name others: as its cells suggest, or as a rule says."""
    pool = lines.pool
    headers = {fold(header) for header, held in pool.contents.items() if held is Content.PEOPLE}
    for entry in draft.entries:
        if entry.keys["use"] in ("together", "apart"):
            headers.update(map(fold, _listed(entry.keys.get("column", []))))
    return {position for position, header in lines.headers().items() if fold(header) in headers}


def _renamed(draft: Draft, old: str, new: str) -> Draft:
    """The draft in whose rules and answer a person has another name."""
    document = draft.copy()
    for entry in draft.entries:
        if _is_named(old, entry.keys):
            keys = _with_people(entry.keys, lambda name: new if fold(name) == fold(old) else name)
            document[entry.section][entry.position] = keys
    draft = draft.edited(document)
    placings = [
        placing._replace(name=new) if placing.name == old else placing
        for placing in placings_in(draft)
    ]
    # Set against an earlier answer, the person would seem to have left and another to have come.
    table = table_of(draft)
    return replace(with_placings(draft, placings), amended={**draft.amended, table: table})


def _person_keys(keys: Keys) -> Iterator[str]:
    """Those of a rule's keys that name people."""
    try:
        options = form_of(keys["use"])
    except TrgamError:  # its plugin is missing, as its card says
        return
    yield from (
        option.key for option in options if option.picker == "person" and option.key in keys
    )


def _listed(value: Any) -> list[str]:
    return list(map(str, value if isinstance(value, list) else [value]))


def _is_named(name: str, keys: Keys) -> bool:
    return any(fold(name) in map(fold, _listed(keys[key])) for key in _person_keys(keys))


def _with_people(keys: Keys, rename: Callable[[str], str]) -> Keys:
    changed = dict(keys)
    for key in _person_keys(keys):
        names = list(map(rename, _listed(keys[key])))
        changed[key] = names if isinstance(keys[key], list) else names[0]
    return relabelled(keys, changed) if "label" in keys else changed


def _without(name: str, keys: Keys) -> Keys | None:
    """A rule for the others that it lists, or `None` if they are too few to make one."""
    fewest = 2 if keys["use"] in ("together", "apart") else 1
    changed = dict(keys)
    for key in _person_keys(keys):
        others = [other for other in _listed(keys[key]) if fold(other) != fold(name)]
        if len(others) < fewest:
            return None
        if isinstance(keys[key], list):
            changed[key] = others
    return relabelled(keys, changed) if "label" in keys else changed
