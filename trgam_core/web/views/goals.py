"""The control for the goals."""

import inspect
from typing import Any

from trgam_core.extending.registry import installed
from trgam_core.web.draft import Draft


def context(draft: Draft) -> dict[str, Any]:
    """What `goals.html` shows. Each choice is a goal's name with its words."""
    meanings = {}
    measures = set()
    for entry in installed().entries:
        if entry.kind == "goal":
            docstring = inspect.cleandoc(entry.implementation.__doc__ or "")
            meanings[entry.name] = docstring.partition("\n")[0]
            if getattr(entry.implementation, "measure", None):
                measures.add(entry.name)

    chosen = draft.goals
    choices = [(name, f"{name}: {words}" if words else name) for name, words in meanings.items()]
    return {
        "chosen": chosen,
        "meanings": meanings,
        "choices": choices,
        "unused": [(name, words) for name, words in choices if name not in chosen],
        "ends_in_total": measures.isdisjoint(chosen),
    }
