"""The dialogs for a rule and for a member, and what their pickers suggest."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import islice

import numpy as np
from flask import render_template

from trgam_core.common.errors import InputError
from trgam_core.common.validation import with_options
from trgam_core.common.wording import fold
from trgam_core.extending.options import options_of
from trgam_core.extending.registry import installed
from trgam_core.model.problem import Problem
from trgam_core.reports.catalogue import listing
from trgam_core.reports.view import View
from trgam_core.web import typed
from trgam_core.web.edits.files import FILE_USES
from trgam_core.web.edits.forms import chosen
from trgam_core.web.edits.rules import usual_price
from trgam_core.web.jobs import JOBS
from trgam_core.web.loading import loaded, problem_of
from trgam_core.web.options import title
from trgam_core.web.rule_forms import form_for, summary_for
from trgam_core.web.rule_words import Keys, free_keys, job_of_label, price_keys, team_in_words
from trgam_core.web.state import State
from trgam_core.web.views import hands
from trgam_core.web.views.rules import Card, cards
from trgam_core.web.views.task_table import task_headers
from trgam_core.web.wording import said

Args = Mapping[str, str]
_MOST_SUGGESTIONS = 150


def suggestions(state: State, args: Args) -> list[str]:
    """The first few choices for a picker, in which the typed `text` occurs.

    They are people or, if `args` has a `column`, its values. With `outside`, they are only the
    people who are not on the team.
    """
    candidates = problem_of(state.opened).candidates
    choices: Iterable[str] = candidates.names
    if "column" in args:
        choices = candidates.groups(args["column"]) if args["column"] else ()
    elif "outside" in args and state.solution:
        members = {member.name for member in state.solution.members}
        choices = (name for name in choices if name not in members)
    text = fold(args.get("text", ""))
    matches = (choice for choice in choices if text in fold(choice))
    return list(islice(matches, _MOST_SUGGESTIONS))


def _paste(_: State, args: Args) -> str:
    """The box for the table of a new `job`, or else for a further file with this `use`."""
    show = partial(render_template, "dialogs/paste.html")
    if "job" in args:
        job = chosen(JOBS, args["job"])
        address = f"upload?pasted&job={job.name}"
        return show(
            title=job.title, hint=job.paste_hint, sample=job.sample, address=address, opens=True
        )
    use = chosen(FILE_USES, args["use"])
    address = f"upload?pasted&use={args['use']}"
    title = f"Paste {use.title}"
    return show(title=title, hint=use.hint, sample=use.sample, address=address, opens=False)


def _kinds(state: State, _: Args) -> str:
    """The list of installed rules to choose from."""
    catalogue = listing(installed())
    summaries = {}
    for rule in catalogue["rules"]:
        keys = [option["name"] for option in rule["options"]]
        summary = summary_for(rule["name"], state.opened.job, rule["summary"])
        if summary is not None:
            summaries[rule["name"]] = _with_labels(summary, keys)
    return render_template(
        "dialogs/kinds.html",
        kinds=[(use, title(use), summary) for use, summary in summaries.items()],
        warnings=[*catalogue["failures"], *catalogue["clashes"]],
    )


def _rule(state: State, args: Args) -> str:
    """The form for the rule with this `id`, or else for a new one of the kind `use`."""
    draft = state.opened
    card: Card | None = None
    if "id" in args:
        entry = draft.entry(args["id"])
        card = next(card for card in cards(state, draft) if card.entry == entry)
    keys: Keys = card.entry.keys if card else {"use": args["use"]}
    use = keys["use"]
    rule = installed().find("rule", use)
    problem = problem_of(draft)
    form = form_for(use, draft.job, keys)
    with_labels = partial(_with_labels, keys=[*options_of(rule), "within", "only"])

    only = keys.get("only", [])
    if not isinstance(only, list):
        only = [only]
    price = card.price if card else None
    if price is None:
        price = usual_price(draft) * loaded(draft).price_scale
    is_own_label = job_of_label(keys) is None

    return render_template(
        "dialogs/rule.html",
        card=card,
        keys=keys,
        heading=title(use),
        summary=with_labels(form.summary),
        fields=[(option, typed.texts_of(option, keys.get(option.key))) for option in form.fields],
        with_labels=with_labels,
        label=keys.get("label", "") if is_own_label else "",
        scope=free_keys(use, ["within", "only"]),
        default_within=rule.default_within,
        within=keys.get("within") or (not card and form.within) or rule.default_within,
        job=draft.job,
        words=draft.words,
        files=list(draft.files),
        only=[fold(str(name)) for name in only],
        fold=fold,
        prices=price_keys(use),
        price=price,
        tasks=[task.name for task in problem.tasks],
        teams=problem.shape.teams,
        # This one rule reads the task table, for whose columns there is no marker.
        columns=task_headers(problem) if use == "capacity" else problem.candidates.columns,
    )


def _with_labels(text: str, keys: Iterable[str]) -> str:
    """A rule author's text, with the field's label for each option that it names."""
    return said(with_options(text, keys))


def _person(state: State, args: Args) -> str:
    """What can be done with the person `name`, who may be shown in a `role` on a `task`."""
    draft = state.opened
    solution = state.solution
    if not solution:
        raise InputError("There is no answer yet.")
    if not args["name"].strip():
        raise InputError("Choose a person first.")
    candidates = solution.problem.candidates
    name = candidates.names[candidates.index(args["name"])]
    member = next((member for member in solution.members if member.name == name), None)
    team = member.team if member else None
    task = args.get("task")
    role = args.get("role")
    if member and not task and not team and member.lead_tasks and draft.job != "group":
        task = member.lead_tasks[0]
        role = "leads"
    return render_template(
        "dialogs/person.html",
        who=name,
        member=member,
        view=View(solution),
        job=draft.job,
        called=partial(team_in_words, job=draft.job),
        team=team,
        task=task,
        role=role,
        mates=[mate.name for mate in solution.members if mate.team == team],
        scores=_scores_of(name, solution.problem),
        cards=[card for card in cards(state, draft) if card.entry.keys.get("who") == [name]],
    )


def _scores_of(name: str, problem: Problem) -> dict[str, float]:
    """A person's score, as the table has it, for each task that they can do."""
    scores = problem.scores[problem.candidates.index(name)]
    if problem.better == "lower":
        scores = -scores
    by_task = zip(problem.tasks, scores, strict=True)
    return {task.name: score for task, score in by_task if not np.isnan(score)}


DIALOGS: dict[str, Callable[[State, Args], str]] = {
    "paste": _paste,
    "kinds": _kinds,
    "rule": _rule,
    "person": _person,
    "cells": hands.cells,
    "cost": hands.cost,
    "handout": hands.handout,
}
