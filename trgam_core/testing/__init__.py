"""Contract tests for plugins. They need pytest.

Subclass the suite for your interface, under a name that starts with `Test`, and supply one fixture:

    class TestMySolver(SolverContract):
        @pytest.fixture
        def solver(self):
            return MySolver()
"""

import pytest

# Lets pytest show the values in a failed assertion. It must come before the imports.
pytest.register_assert_rewrite(
    *(f"{__name__}.{module}" for module in ("case", "goal", "refiner", "rule", "search", "solver"))
)

from trgam_core.testing.case import CaseContract  # noqa: E402
from trgam_core.testing.goal import GoalContract  # noqa: E402
from trgam_core.testing.refiner import RefinerContract  # noqa: E402
from trgam_core.testing.rule import Meaning, RuleContract  # noqa: E402
from trgam_core.testing.search import SearchContract  # noqa: E402
from trgam_core.testing.solver import SolverContract  # noqa: E402

__all__ = [
    "CaseContract",
    "GoalContract",
    "Meaning",
    "RefinerContract",
    "RuleContract",
    "SearchContract",
    "SolverContract",
]
