"""One stage of a list of goals, as plain numbers, for a search that can pursue several at once."""

from dataclasses import dataclass
from typing import Literal

from trgam_core.common.arrays import Floats


@dataclass(frozen=True, eq=False)
class Criterion:
    """Something to maximize, which `SearchStrategy.search_in_order` receives.

    | `kind` | What is to be high | The axes of `numbers` |
    |---|---|---|
    | `value` | `problem.value` | It is empty |
    | `sum` | The sum over the slots that are filled | Candidate, and slot as in `RuleRows` |
    | `by-role` | The least number of any role | Candidate and task |
    | `by-load` | The least number of any member | How many roles they have, from 1 up |

    A search must decline a kind that it does not know, since more may be added.

    Attributes:
        kind: How a team is measured.
        numbers: What it is measured by. For `by-load`, they never rise.
    """

    kind: Literal["value", "sum", "by-role", "by-load"]
    numbers: Floats
