"""The job `group`: how many groups there are, and what each column is used for.

A column's use is no setting of its own. It is the rule or wish that the flag of that name stands
for, so it can be seen and refined under Rules.
"""

from collections.abc import Iterator
from typing import Any

from trgam_core.common.errors import InputError, message_of
from trgam_core.common.messages import Message
from trgam_core.common.wording import counted, fold
from trgam_core.model.job import Job
from trgam_core.projects.jobs.group_rules import Asked, asked_for
from trgam_core.projects.pool import Pool
from trgam_core.web import typed
from trgam_core.web.draft import Change, Document, Draft, Entry
from trgam_core.web.edits.forms import Form, chosen, sound
from trgam_core.web.loading import loaded
from trgam_core.web.reading import pool_as_set
from trgam_core.web.rule_words import Keys, is_switched_off

# What a column can be used for: the name of each rule, with its words on the page.
COLUMN_USES = {
    "": "Ignore",
    "balance": "Even out",
    "similar": "Keep alike",
    "together": "Friends",
    "apart": "Keep apart",
    "in-common": "Have one in common",
}
HOW_TO_CORRECT = " To correct a cell, click that person's name in the groups."
_USUAL_SIZE = 4


def set_groups(draft: Draft, form: Form) -> Change:
    """Set the number of groups or, with `by=size`, about how many people each is to have."""
    wanted = typed.count(form["value"])
    document = draft.copy()
    team = document["team"]
    names = team.get("names")
    team |= dict.fromkeys(("count", "names", "size"))
    if form.get("by"):
        team["size"] = wanted
        label = f"Groups of {typed.count_text(wanted)}"
    elif not isinstance(wanted, int) or wanted < 1:
        raise InputError("Give one number, such as 6.")
    else:
        team["count"] = wanted
        if names and wanted <= len(_pool(draft).scores):
            team["names"] = [*names[:wanted], *map(str, range(len(names) + 1, wanted + 1))]
        label = counted(wanted, "group")
    return Change(sound(draft, draft.edited(document)), label)


def set_column_use(draft: Draft, form: Form) -> Change:
    """Use the column `name` for the rule `value`, in place of what it was used for."""
    use = form["value"]
    words = chosen(COLUMN_USES, use)
    pool = _pool(draft)
    header = form["name"]
    chosen(pool.contents, header)

    document = draft.copy()
    for entry in reversed(list(entries_about(draft, header))):
        others = [column for column in _columns(entry.keys) if fold(column) != fold(header)]
        if others:
            document[entry.section][entry.position]["column"] = others
        else:
            del document[entry.section][entry.position]
    if use:
        try:
            asked = _asked(pool, use, header)
        except InputError as error:
            raise InputError(Message(message_of(error), HOW_TO_CORRECT)) from None
        for section, new in (("rule", asked.rules), ("wish", asked.wishes)):
            for keys in new:
                _add(document, section, keys)

    after = draft.edited(document)
    for entry in entries_about(after, header):
        if mistake := loaded(after).rule_errors.get(entry.id):
            raise InputError(Message(mistake, HOW_TO_CORRECT))
    return Change(after, f"{header}: {words.lower()}")


def entries_about(draft: Draft, header: str) -> Iterator[Entry]:
    """The rules and wishes that are switched on and give a column one of the `COLUMN_USES`."""
    for entry in draft.entries:
        is_a_use = entry.keys["use"] in COLUMN_USES and not is_switched_off(entry.keys)
        if is_a_use and fold(header) in map(fold, _columns(entry.keys)):
            yield entry


def with_usual_settings(draft: Draft) -> Draft:
    """The draft with the rules that `trgam group` assumes, and with a size if it has none."""
    pool = pool_as_set(draft)
    document = draft.copy()
    document["rule"] = usual_rules(draft)
    if not draft.team:
        is_small = pool is not None and 1 < len(pool.scores) < 2 * _USUAL_SIZE
        document["team"] = {"count": 2} if is_small else {"size": _USUAL_SIZE}
    return draft.edited(document)


def usual_rules(draft: Draft) -> list[Keys]:
    """The rules that `trgam group` assumes for the draft's table; none if that cannot be read."""
    pool = pool_as_set(draft)
    return asked_for(Job(kind="group"), pool).rules if pool else []


def _pool(draft: Draft) -> Pool:
    pool = pool_as_set(draft)
    if draft.job != "group" or not pool:
        raise InputError("This needs a list of people to make groups of.")
    return pool


def _asked(pool: Pool, use: str, header: str) -> Asked:
    """The section that the command's flag for this use stands for."""
    settings: dict[str, dict[str, Any]] = {
        "balance": {"balance": [header]},
        "similar": {"similar": [header]},
        "together": {"friends": header},
        "apart": {"apart": header},
        "in-common": {"in_common": header},
    }
    nothing_assumed: dict[str, Any] = {"balance": []}
    return asked_for(Job(kind="group", **nothing_assumed | settings[use]), pool)


def _add(document: Document, section: str, new: Keys) -> None:
    """Add a section, or else its column to one like it. Two columns of friends are one list."""
    for keys in document[section]:
        if _columns(keys) and keys | {"column": None} == new | {"column": None}:
            keys["column"] = [*_columns(keys), *_columns(new)]
            return
    document[section].append(new)


def _columns(keys: Keys) -> list[str]:
    columns = keys.get("column", [])
    return list(map(str, columns if isinstance(columns, list) else [columns]))
