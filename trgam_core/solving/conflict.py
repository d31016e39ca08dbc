"""Finding the rules to blame when a search has proven that no team exists.

The method is a deletion filter that gallops. Say that of the rules A to F, only A and B clash. The
hunt drops rules from the end, in runs that double for as long as there is still no team:

    without F          no team    F is cleared
    without E, D       no team    E and D are cleared
    without C, B, A    a team     so go back to runs of one
    without C          no team    C is cleared
    without B, A       a team     so go back to runs of one
    without B          a team     B is to blame
    without A          a team     A is to blame
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import chain

from trgam_core.common.clock import Clock
from trgam_core.common.messages import Advice, Setting
from trgam_core.common.wording import fold, listed
from trgam_core.model.problem import Problem, bound_rules, words_of
from trgam_core.model.rules.rule import Rule, Wish, is_test
from trgam_core.model.values.candidates import unscored_in, without_score
from trgam_core.solving.shortages import hidden_shortages
from trgam_core.strategies.search import SearchResult

HUNT_SECONDS = 5.0
# The seconds that one question gets. They grow whenever they are too few.
_FIRST_PATIENCE = 0.25
_PATIENCE_GROWTH = 1.5

_NOT_FOUND = "No {} keeps every rule. The search stopped before it found which ones clash."
_NOT_MINIMAL = "The search for the clash was cut short, so this set may not be minimal."

# Searches a problem, within the clock's time, until it is known whether there is a team.
Search = Callable[[Problem, Clock], SearchResult]


class Finding(str):
    """A line of progress that is part of the answer, so that a log should keep it too."""


class ClashNote(str):
    """The note on a clash, which names its rules for a reader of JSON or Python.

    Attributes:
        brief: The same without the names, for where the rules are shown already.
    """

    brief: str


def beside_the_clash(notes: Iterable[str]) -> list[str]:
    """The notes as they read in a report, which names the rules that clash by itself."""
    return [note.brief if isinstance(note, ClashNote) else note for note in notes]


def no_team_exists(problem: Problem) -> Finding:
    """What to say before the hunt for clashing rules."""
    return Finding(f"No {words_of(problem).answer} exists. Looking for the rules that clash.")


@dataclass(frozen=True)
class Diagnosis:
    """Why a problem has no team.

    Attributes:
        conflict: The labels of rules that cannot hold together; empty if none are known.
        notes: Sentences that say why, and what to do.
    """

    conflict: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def explain_no_team(problem: Problem, search: Search, clock: Clock) -> Diagnosis:
    """Find the rules, or else the head counts, that leave a problem without a team."""
    answer = words_of(problem).answer
    hunt = ConflictHunt(problem, search, clock)
    rules = hunt.conflict()
    if not rules:
        return Diagnosis(notes=tuple(hidden_shortages(problem)))
    if hunt.is_in_doubt and not hunt.has_narrowed:
        return Diagnosis(notes=(_NOT_FOUND.format(answer),))

    labels = tuple(map(str, rules))
    named = listed(map(repr, labels), most=len(labels))
    is_one_rule = len(rules) == 1
    if is_one_rule:
        with_names = f"No {answer} can keep the rule {named}."
        without_names = f"No {answer} can keep this rule."
    else:
        with_names = f"The rules {named} cannot hold together."
        without_names = "These rules cannot hold together."
    reasons = []
    if hunt.is_in_doubt:
        reasons.append(_NOT_MINIMAL)
    elif not is_one_rule:
        reasons.append("Without any one, the others can.")
    for name in _unscored_people_in(rules, problem):
        reasons.append(f"{name} is in the table but has no score, and so can do nothing.")

    subject = "it" if is_one_rule else "one of them"
    advice = Advice(
        f"If {subject} may bend, make it a wish: write [[wish]] for [[rule]], and give it a ",
        Setting("penalty"),
        ".",
    )
    note = ClashNote(" ".join([with_names, *reasons]))
    note.brief = " ".join([without_names, *reasons])
    return Diagnosis(labels, (note, advice))


class _Outcome(Enum):
    """The answer to whether there is a team without some rules."""

    TEAM = auto()
    NO_TEAM = auto()
    OUT_OF_TIME = auto()
    UNDECIDED = auto()  # The search ended by itself, with neither a team nor a proof.


class ConflictHunt:
    """A galloping deletion filter over the hard rules of a problem that has no team.

    It drops rules in runs that double while there is still no team, so it is quick when few are
    to blame, and takes half the searches of QuickXplain when all are. A rule is dropped only on a
    proof, so what is left is a true conflict whenever the time runs out.

    Attributes:
        is_in_doubt: Whether a question was left open, so that the conflict may not be minimal.
        has_narrowed: Whether any rule was cleared.
    """

    def __init__(self, problem: Problem, search: Search, clock: Clock) -> None:
        self._problem = problem
        self._search = search
        self._clock = clock.part(HUNT_SECONDS)
        self._patience = _FIRST_PATIENCE
        # The positions of the hard rules that are not yet cleared.
        self._kept = {
            index for index, rule in enumerate(problem.rules) if not isinstance(rule, Wish)
        }
        self.is_in_doubt = False
        self.has_narrowed = False

    def conflict(self) -> list[Rule]:
        """The clashing rules in the problem's order; none if there is no team even without any."""
        rules = self._problem.rules
        # Tests of finished teams go first, since they make every later proof slow.
        suspects = sorted(
            self._kept, key=lambda index: (is_test(rules[index]), index), reverse=True
        )
        while suspects and not self._clock.is_up():
            suspects = self._sweep(suspects)
        if suspects:
            self.is_in_doubt = True
        return [rules[index] for index in sorted(self._kept)]

    def _sweep(self, suspects: list[int]) -> list[int]:
        """Try once to clear each suspect, and return those that there was no time to decide.

        A slow question is often easy once other rules are gone, so it waits for the next sweep.
        """
        postponed = []
        run_length = 1
        while suspects and not self._clock.is_up():
            run = suspects[:run_length]
            outcome = self._ask_without(run)
            if outcome is _Outcome.NO_TEAM:
                self._kept.difference_update(run)
                self.has_narrowed = True
                suspects = suspects[run_length:]
                run_length *= 2
            elif len(run) > 1:
                run_length = 1
            else:
                if outcome is _Outcome.OUT_OF_TIME:
                    postponed += run
                elif outcome is _Outcome.UNDECIDED:
                    self.is_in_doubt = True
                suspects = suspects[1:]
        return postponed + suspects

    def _ask_without(self, dropped: Sequence[int]) -> _Outcome:
        """Search for a team under the rules that are still kept, less the dropped ones."""
        remaining = sorted(self._kept.difference(dropped))
        rules = tuple(self._problem.rules[index] for index in remaining)
        question = replace(self._problem, rules=rules)
        clock = self._clock.part(self._patience)
        result = self._search(question, clock)
        if result.team is not None:
            return _Outcome.TEAM
        if result.proven:
            return _Outcome.NO_TEAM
        if clock.stopped:
            self._patience *= _PATIENCE_GROWTH
            return _Outcome.OUT_OF_TIME
        return _Outcome.UNDECIDED


def _unscored_people_in(rules: list[Rule], problem: Problem) -> list[str]:
    """The people whom these rules name, but who have no score at all."""
    by_rule = zip(problem.rules, bound_rules(problem).statements, strict=True)
    statements = chain.from_iterable(stated for rule, stated in by_rule if rule in rules)
    conditions = [condition for statement in statements for condition in statement.first_conditions]

    words = fold(" ".join({condition.words for condition in conditions}))
    partners: set[str] = set()
    for condition in conditions:
        if condition.subjects:
            partners.update(condition.subjects.partners)
    return [
        name
        for name in unscored_in(problem.candidates)
        if name in partners or fold(without_score(name)) in words
    ]
