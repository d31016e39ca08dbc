"""The dialogs for a rule and for a member, and what their pickers suggest."""

from collections.abc import Callable, Iterable, Mapping
from itertools import islice

import numpy as np
from flask import render_template

from trgam_core.common.errors import InputError
from trgam_core.common.wording import fold
from trgam_core.extending.registry import installed
from trgam_core.reports.catalogue import listing
from trgam_core.reports.view import View
from trgam_core.web import typed
from trgam_core.web.edits.rules import usual_price
from trgam_core.web.loading import loaded, problem_of
from trgam_core.web.options import form_of, title
from trgam_core.web.rule_words import Keys, free_keys, price_keys, sentence
from trgam_core.web.state import State
from trgam_core.web.views.rules import cards
from trgam_core.web.wording import plainly

Args = Mapping[str, str]
_MOST_SUGGESTIONS = 150


def suggestions(state: State, args: Args) -> list[str]:
    """The people, or the values in a `column`, in which the typed `text` occurs."""
    candidates, text = problem_of(state.opened).candidates, fold(args.get("text", ""))
    found: Iterable[str] = candidates.names
    if "column" in args:
        found = candidates.groups(args["column"]) if args["column"] else ()
    elif "outside" in args and state.solution:
        members = {member.name for member in state.solution.members}
        found = (name for name in found if name not in members)
    return list(islice((each for each in found if text in fold(each)), _MOST_SUGGESTIONS))


def _kinds(state: State, _: Args) -> str:
    catalogue = listing(installed())
    kinds = {rule["name"]: plainly(rule["summary"]) for rule in catalogue["rules"]}
    return render_template(
        "dialogs/kinds.html",
        kinds=[(use, title(use), summary) for use, summary in kinds.items()],
        warnings=[*catalogue["failures"], *catalogue["clashes"]],
    )


def _rule(state: State, args: Args) -> str:
    draft = state.opened
    entry = draft.entry(args["id"]) if "id" in args else None
    card = next((each for each in cards(state, draft) if each.entry == entry), None)
    keys: Keys = card.entry.keys if card else {"use": args["use"]}
    kind, problem = installed().find("rule", keys["use"]), problem_of(draft)
    only = keys.get("only", [])
    usual = usual_price(draft) * loaded(draft).price_scale
    return render_template(
        "dialogs/rule.html",
        card=card,
        keys=keys,
        heading=title(keys["use"]),
        summary=plainly(" ".join((kind.__doc__ or "").split())),
        fields=[(o, typed.texts_of(o, keys.get(o.key))) for o in form_of(keys["use"])],
        plainly=plainly,
        label="" if keys.get("label") == sentence(keys) else keys.get("label", ""),
        scope=free_keys(keys["use"], ["within", "only"]),
        default_within=kind.default_within,
        only=[fold(str(each)) for each in (only if isinstance(only, list) else [only])],
        fold=fold,
        prices=price_keys(keys["use"]),
        price=card.price if card and card.price is not None else usual,
        tasks=[task.name for task in problem.tasks],
        teams=problem.shape.teams,
        columns=problem.candidates.columns,
    )


def _person(state: State, args: Args) -> str:
    draft, solution, name = state.opened, state.solution, args["name"]
    member = next((m for m in solution.members if m.name == name), None) if solution else None
    if not solution or not member:
        raise InputError(f"{name} is no longer on the team.")
    problem = solution.problem
    scores = problem.scores[problem.candidates.index(name)] * (-1) ** (problem.better == "lower")
    return render_template(
        "dialogs/person.html",
        member=member,
        view=View(solution),
        task=args.get("task"),
        role=args.get("role"),
        mates=[each.name for each in solution.members if each.team == member.team],
        scores={t.name: s for t, s in zip(problem.tasks, scores, strict=True) if not np.isnan(s)},
        cards=[card for card in cards(state, draft) if card.entry.keys.get("who") == [name]],
    )


DIALOGS: dict[str, Callable[[State, Args], str]] = {
    "kinds": _kinds,
    "rule": _rule,
    "person": _person,
}
