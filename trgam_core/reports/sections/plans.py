"""The sections about a mended team: what changes, and what further changes would buy."""

from collections.abc import Iterator, Sequence

from trgam_core.analysis.replanning import Place, Replan
from trgam_core.common.text import joined, team_called
from trgam_core.common.wording import listed
from trgam_core.reports.changes import unproven
from trgam_core.reports.section import Columns, Section, table
from trgam_core.reports.sections.what_if import comparison
from trgam_core.reports.view import View


def changes(view: View, plan: Replan) -> Section:
    """A row for each person whose places differ, with those that they lose and gain."""
    role_counts = {
        member.name: len(member.lead_tasks) + len(member.helps) for member in view.members
    }
    names = dict.fromkeys(place.name for place in (*plan.dropped, *plan.added))
    rows = []
    for name in names:
        dropped = [place for place in plan.dropped if place.name == name]
        added = [place for place in plan.added if place.name == name]
        is_newcomer = not dropped and len(added) == role_counts.get(name)
        before = "not placed" if is_newcomer else _in_words(view, dropped)
        after = _in_words(view, added) if name in role_counts else "leaves"
        rows.append([name, before, after])
    sentence = (
        "Only the places that differ are listed. Each old place that is not kept is a change."
    )
    return Section("changes", "What changes", [sentence], ["Who", "Before", "After"], rows)


def further(view: View, plan: Replan) -> Section:
    """A row for each larger number of changes that gives a better team."""
    title = "What further changes would buy"
    options = [option for option in plan.further if option.gains_on]
    if not options:
        sentence = "It is not known whether more changes would do better."
        if plan.solution.status == "optimal" and not plan.solution.stopped:
            sentence = f"No {view.noun} with more changes was found to do better."
        return Section("further", title, [sentence])

    columns: Columns = {"Changes": [f"{option.changes:,}" for option in options]}
    gains = [option.gain for option in options]
    outcomes = [f"wins on {option.gains_on}" for option in options]
    columns |= comparison(view, options, "Gain", gains, outcomes)
    sentences = [
        "Each gain is measured from the row before it. The moves are those from the plan above.",
        *_without_gain(plan),
    ]
    return Section("further", title, sentences, *table(columns), unproven=unproven(options))


def _without_gain(plan: Replan) -> Iterator[str]:
    """Sentences on the numbers of changes that buy nothing, and so have no row."""
    idle = [option for option in plan.further if not option.gains_on]
    if proven := [option.changes for option in idle if option.proven]:
        yield f"Nothing more is gained with {_so_many_changes(proven)}."
    if left_open := [option.changes for option in idle if not option.proven]:
        yield f"No gain was found with {_so_many_changes(left_open)}."


def _so_many_changes(counts: list[int]) -> str:
    return "1 change" if counts == [1] else f"{listed(counts)} changes"


def _in_words(view: View, places: Sequence[Place]) -> str:
    """Some places of one person, as in "team Red, leads Build, helps Test"."""
    phrases = []
    if places and places[0].team:
        phrases.append(team_called(places[0].team))
    for role, verb in (("lead", "leads"), ("helper", "helps")):
        tasks = [place.task for place in places if place.role == role]
        if tasks and (view.shows_roles or not phrases):
            phrases.append(f"{verb} {joined(tasks)}")
    return ", ".join(phrases)
