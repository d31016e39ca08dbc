"""Fitting the head counts to a table, so that they give a team."""

from collections.abc import Callable, Collection
from dataclasses import replace

from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Wish
from trgam_core.projects.fitting.closest import closest
from trgam_core.projects.fitting.counts import counts_of, with_counts
from trgam_core.projects.fitting.jobs import Job, posed
from trgam_core.projects.fitting.trials import adds_up, trial_with_rules, trial_without_rules
from trgam_core.solving.pipeline import Pipeline

__all__ = ["Job", "fit_counts"]

# Counts for which no team turns up in this time are passed over for wider ones.
_FIRST_SECONDS, _LATER_SECONDS = 60, 5


def fit_counts(
    problem: Problem,
    job: Job = "pick",
    *,
    keep: Collection[str] = (),
    stop: Callable[[], bool] | None = None,
) -> Problem | None:
    """The problem with the closest head counts that give a team; `None` if none were found.

    Every task gets a lead if the blanks allow it, and the work is spread evenly. Counts that give a
    team already are left alone. A team has been found for the result, with all its rules kept.

    Args:
        problem: What was asked for.
        job: `pick` the best team or teams; `share` the tasks among everyone; or `split` everyone
            into even teams with the goal `weakest`. A split makes as many teams as the problem has
            or, if it has one and a `size`, teams of about that size.
        keep: The keys to change last, such as `helpers`, besides those that are not 1.
        stop: Ends the work early when it returns true.
    """
    problem = posed(problem, job)
    asked = counts_of(problem)
    keep = {*keep, "lead_helps", *(key for key in asked if set(asked[key].values()) != {(1, 1)})}
    unruled = replace(problem, rules=())
    first, later = (Pipeline(time_limit=s, stop=stop) for s in (_FIRST_SECONDS, _LATER_SECONDS))
    trials = [trial_without_rules]
    if not all(isinstance(rule, Wish) for rule in problem.rules):
        trials.append(trial_with_rules)
    # Counting alone usually finds the answer, and then one solve confirms it.
    counts = closest(unruled, keep, adds_up(problem))
    for trial in trials:
        if counts and not trial(problem, first)(counts):
            counts = closest(unruled, keep, trial(problem, later))
    return with_counts(problem, counts) if counts and not (stop and stop()) else None
