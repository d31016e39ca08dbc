"""A draft's `[[placed]]`: the answer that stays as it is once the user has put a hand to it.

1. A move or an absence first writes the answer on the page into the draft, with `holding`.
2. The edit changes that, or the table, or the rules. It may well leave the answer invalid.
3. Before each solve, `with_answer_mended` makes it valid again with the fewest moves.
4. The pipeline then gives it without a search, here as on the command line.
"""

from collections import defaultdict
from collections.abc import Iterable

from trgam_core.analysis.jobs import analyses_for
from trgam_core.analysis.plans import Plans
from trgam_core.analysis.presence import seats_of
from trgam_core.analysis.scenarios import Scenarios
from trgam_core.model.problem import Problem, words_of
from trgam_core.model.solution import Solution
from trgam_core.model.standing import Placing, placings_of, team_of
from trgam_core.model.values.role import Team
from trgam_core.solving.pipeline import Pipeline
from trgam_core.web.draft import Draft

_PRICED_RULES = ("balance", "similar", "chemistry")


def placings_in(draft: Draft) -> list[Placing]:
    """The answer that the draft holds. It is empty if each change is solved afresh."""
    return [
        Placing(str(name), section.get("team"), section.get("leads"), section.get("helps"))
        for section in draft.document.get("placed", [])
        for name in section["who"]
    ]


def with_placings(draft: Draft, placings: Iterable[Placing]) -> Draft:
    """The draft that holds this answer, or none if it is empty."""
    names_by_place = defaultdict(list)
    for name, team, leads, helps in placings:
        names_by_place[team, leads, helps].append(name)
    sections = [
        {"team": team, "leads": leads, "helps": helps, "who": names}
        for (team, leads, helps), names in names_by_place.items()
    ]
    return draft.edited(draft.document | {"placed": sections})


def holding(draft: Draft, shown: Solution | None) -> Draft:
    """The draft that holds the answer on the page, unless it holds one already."""
    if "placed" in draft.document or not shown:
        return draft
    return with_placings(draft, placings_of(shown.problem, shown.team))


def released_if_other_question(old: Draft | None, new: Draft) -> Draft:
    """The new draft, without an answer that it has only inherited from another question.

    A valid answer would stand whatever counts as best, so a new aim would do nothing.
    """
    placed = new.document.get("placed")
    if not old or not placed or placed != old.document.get("placed"):
        return new
    is_other_job = (old.job, old.purpose) != (new.job, new.purpose)
    # An absence or a new name rewrites the wishes about that person, and is no new aim.
    is_other_aim = _people(old) == _people(new) and _aims(old) != _aims(new)
    return with_placings(new, ()) if is_other_job or is_other_aim else new


def _people(draft: Draft) -> object:
    """What says who takes part."""
    return draft.table, draft.document.get("candidates", {}).get("skip")


def _aims(draft: Draft) -> object:
    """The settings that make one valid answer better than another."""
    weights = [task.get("weight") for task in draft.tasks]
    priced = [
        entry.keys
        for entry in draft.entries
        if entry.section == "wish" or entry.keys["use"] in _PRICED_RULES
    ]
    return draft.goals, weights, priced


def mended(problem: Problem, old: Team, pipeline: Pipeline) -> Team:
    """The team that `replan` would make of an old one. It is empty if none was found."""
    # Where people may go without, a valid answer can still have room for one more of them.
    if not words_of(problem).names_unplaced and problem.allows(old):
        return old
    plans = Plans(Scenarios(problem, pipeline), old, total=len(seats_of(problem, old)))
    return analyses_for(problem).mend(plans).team


def with_answer_mended(draft: Draft, problem: Problem, pipeline: Pipeline) -> Draft:
    """The draft with the answer that it holds made valid, or as it is if that cannot be done.

    An answer with other teams, or with none of today's people, is given up.
    """
    placings = placings_in(draft)
    old = team_of(problem, placings)
    teams = len({placing.team for placing in placings})
    # A move may have emptied a team of one.
    needed = sum(size.min > 1 for size in problem.sizes)
    if not old or not needed <= teams <= len(problem.sizes):
        return with_placings(draft, ())
    team = mended(problem, old, pipeline)
    if not team or (team == old and len(placings_of(problem, team)) == len(placings)):
        return draft
    return with_placings(draft, placings_of(problem, team))
