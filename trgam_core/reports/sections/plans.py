"""The sections about a mended team: what changes, and what further changes would buy."""

from collections import Counter
from collections.abc import Sequence

from trgam_core.analysis.replanning import Place, Replan
from trgam_core.common.text import joined, team_called
from trgam_core.common.wording import listed
from trgam_core.reports.changes import unproven
from trgam_core.reports.section import Cell, Section, table
from trgam_core.reports.sections.what_if import comparison
from trgam_core.reports.view import View


def changes(view: View, plan: Replan) -> Section:
    names = list(dict.fromkeys(place.name for place in (*plan.dropped, *plan.added)))
    roles = {each.name: len(each.lead_tasks) + len(each.helps) for each in view.members}
    gained = Counter(place.name for place in plan.added)
    new = {name for name, count in gained.items() if count == roles[name]}
    columns: dict[str, Sequence[Cell]] = {
        "Who": names,
        "Before": [
            _places(view, plan.dropped, name) or "not placed" * (name in new) for name in names
        ],
        "After": [_places(view, plan.added, name) if name in roles else "leaves" for name in names],
    }
    sentence = (
        "Only the places that differ are listed. Each old place that is not kept is a change."
    )
    return Section("changes", "What changes", [sentence], *table(columns))


def further(view: View, plan: Replan) -> Section:
    title, options = "What further changes would buy", [each for each in plan.further if each.gain]
    if not options:
        is_sure = plan.solution.status == "optimal" and not plan.solution.stopped
        found = f"No {view.noun} with more changes was found to do better."
        unknown = "It is not known whether more changes would do better."
        return Section("further", title, [found if is_sure else unknown])
    columns = {
        "Changes": [f"{option.changes:,}" for option in options],
        **comparison(view, options, "Gain", [option.gain for option in options]),
    }
    sentences = [
        "Each gain is measured from the row before it. The moves are those from the plan above."
    ]
    for is_proven, outcome in ((True, "Nothing more is gained"), (False, "No gain was found")):
        idle = [each.changes for each in plan.further if not each.gain and each.proven == is_proven]
        if idle:
            noun = "change" if idle == [1] else "changes"
            sentences.append(f"{outcome} with {listed(idle)} {noun}.")
    return Section("further", title, sentences, *table(columns), unproven=unproven(options))


def _places(view: View, places: Sequence[Place], name: str) -> str:
    own = [place for place in places if place.name == name]
    words = [team_called(own[0].team)] if own and own[0].team else []
    for role, verb in (("lead", "leads"), ("helper", "helps")):
        tasks = [place.task for place in own if place.role == role]
        if tasks and (view.shows_roles or not words):
            words.append(f"{verb} {joined(tasks)}")
    return ", ".join(words)
