"""Fitting the head counts to a table, so that they give a team.

Four people cannot each lead one of seven tasks. The closest counts that do give a team let each
lead one or two:

    >>> asked = Problem.from_scores([[1] * 7] * 4)
    >>> print(fit_counts(asked).shape.leads_each)
    1 to 2

`counts` holds the ranges that may move, `closest` moves them, and `trials` tells whether some give
a team. `settings` writes the result as keys and flags.
"""

from collections.abc import Collection
from dataclasses import replace

from trgam_core.common.clock import running_clock
from trgam_core.model.job import Purpose
from trgam_core.model.problem import Problem
from trgam_core.model.rules.rule import Wish
from trgam_core.projects.fitting.closest import closest
from trgam_core.projects.fitting.counts import counts_of, with_counts
from trgam_core.projects.fitting.purposes import posed
from trgam_core.projects.fitting.trials import (
    Patience,
    adds_up,
    trial_with_rules,
    trial_without_rules,
)

# Counts for which no team turns up in this time are passed over for wider ones.
_SECONDS_FOR_THE_FIRST_GUESS = 60
_SECONDS_FOR_A_LATER_GUESS = 5


def fit_counts(
    problem: Problem,
    purpose: Purpose = "pick",
    *,
    keep: Collection[str] = (),
) -> Problem | None:
    """The problem with the closest head counts that give a team; `None` if none were found.

    Every task gets a lead if the blanks allow it, and the work is spread evenly. Counts that give a
    team already are left alone. A team has been found for the result, with all its rules kept.
    In a table of ranked choices, nobody is given more tasks than were asked for.

    Searches get half of the running clock's time, and leave the rest for the answer. After that,
    counts are taken only if a draft meets them.

    Args:
        problem: What was asked for.
        purpose: `pick` the best team or teams; `share` the tasks among everyone; or `split`
            everyone into even teams with the goal `weakest`. A split makes as many teams as the
            problem has or, if it has one and a `size`, teams of about that size.
        keep: The keys to change last, such as `helpers`, besides those that are not 1.

    Raises:
        Overdue: The running clock's overtime is up.
    """
    problem = posed(problem, purpose)
    keep = {*keep, *_deliberate_keys(problem)}
    without_rules = replace(problem, rules=())
    clock = running_clock().share(2)
    patient = Patience(clock, _SECONDS_FOR_THE_FIRST_GUESS)
    quick = Patience(clock, _SECONDS_FOR_A_LATER_GUESS)
    trials = [trial_without_rules]
    if not all(isinstance(rule, Wish) for rule in problem.rules):
        trials.append(trial_with_rules)

    # Counting alone usually finds the answer, and then one draft confirms it.
    counts = closest(without_rules, keep, adds_up(problem))
    for trial in trials:
        gives_a_team = trial(problem, patient)
        if counts and not gives_a_team(counts):
            counts = closest(without_rules, keep, trial(problem, quick))

    if not counts:
        return None
    return with_counts(problem, counts)


def _deliberate_keys(problem: Problem) -> set[str]:
    """The keys that someone must have chosen, since they are not at their default."""
    keys = {"lead_helps"}
    for key, ranges in counts_of(problem).items():
        if set(ranges.values()) != {(1, 1)}:
            keys.add(key)
    return keys
