"""Chaining standardization cases until an assignment solver can take over."""

from collections.abc import Sequence

from trgam_core.strategies.case import Cells, HelperProblem, StandardizationCase
from trgam_core.strategies.solver import AssignmentSolver


def assign_helpers(
    problem: HelperProblem, cases: Sequence[StandardizationCase], solver: AssignmentSolver
) -> tuple[Cells, tuple[str, ...]] | None:
    raise NotImplementedError
