"""All that the page shows at one moment."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from trgam_core.common.errors import InputError
from trgam_core.model.solution import Solution
from trgam_core.web.draft import Draft
from trgam_core.web.questions import Question, Reply


@dataclass(frozen=True)
class State:
    """A snapshot of the workspace.

    Attributes:
        revision: Counts up with every change to the rest.
        version: Counts up with every change that a user makes to the draft.
        draft: The project, or `None` until a file is opened.
        label: What the last change was.
        is_preview: Whether `solution` is the best so far of the search that is running.
        solution: While solving, it is that of an earlier draft, unless `is_preview`.
        baseline: The last solution with a team before that change.
        error: Why the search failed.
        is_weighing: Whether the answer is there or on its way, and `goal_costs` is yet to come.
        goal_costs: For an assignment, what each other goal would change.
        is_asking: Whether the reply to `question` is being worked out.
        reply: The reply to `question`, or why there is none.
    """

    revision: int = 0
    version: int = 0
    draft: Draft | None = None
    label: str = ""
    can_undo: bool = False
    can_redo: bool = False
    is_solving: bool = False
    is_preview: bool = False
    solution: Solution | None = None
    baseline: Solution | None = None
    error: str = ""
    is_weighing: bool = False
    goal_costs: Mapping[str, str] = field(default_factory=dict)
    is_asking: bool = False
    question: Question | None = None
    reply: Reply | str | None = None

    @property
    def opened(self) -> Draft:
        """The draft, for a request that makes no sense without one."""
        if not self.draft:
            raise InputError("Open a table first.")
        return self.draft

    @property
    def is_busy(self) -> bool:
        return self.is_solving or self.is_asking or self.is_weighing

    @property
    def answer(self) -> Solution | None:
        """The finished solution of this very draft."""
        return None if self.is_solving else self.solution
