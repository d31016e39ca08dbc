"""trgam picks the provably best team from a table of people and their scores.

The names in `__all__`, and `trgam_core.testing`, are public. Every other module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from trgam_core.analysis.evaluation import Evaluation, evaluate
    from trgam_core.analysis.explanation import Explanation, explain
    from trgam_core.analysis.next_best import alternatives
    from trgam_core.analysis.ranges import Sensitivity, sensitivity
    from trgam_core.errors import InputError, PluginError, TrgamError
    from trgam_core.hooks import hookimpl
    from trgam_core.model.candidates import Candidates
    from trgam_core.model.expressions import Constraint, Expression
    from trgam_core.model.people import People
    from trgam_core.model.problem import Problem
    from trgam_core.model.rows import RuleRows
    from trgam_core.model.rule import Rule
    from trgam_core.model.solution import Alternative, Solution
    from trgam_core.model.task import Task
    from trgam_core.model.team import Member, Role
    from trgam_core.model.terms import TeamTerms
    from trgam_core.output.saving import save
    from trgam_core.pipeline import Pipeline, solve
    from trgam_core.reading import load_pipeline, load_problem
    from trgam_core.registry import PluginWarning
    from trgam_core.strategies.case import HelperProblem, StandardizationCase
    from trgam_core.strategies.context import SearchContext
    from trgam_core.strategies.refiner import Refinement, Refiner
    from trgam_core.strategies.search import SearchResult, SearchStrategy
    from trgam_core.strategies.solver import AssignmentSolver

__all__ = [
    "Alternative",
    "AssignmentSolver",
    "Candidates",
    "Constraint",
    "Evaluation",
    "Explanation",
    "Expression",
    "HelperProblem",
    "InputError",
    "Member",
    "People",
    "Pipeline",
    "PluginError",
    "PluginWarning",
    "Problem",
    "Refinement",
    "Refiner",
    "Role",
    "Rule",
    "RuleRows",
    "SearchContext",
    "SearchResult",
    "SearchStrategy",
    "Sensitivity",
    "Solution",
    "StandardizationCase",
    "Task",
    "TeamTerms",
    "TrgamError",
    "alternatives",
    "evaluate",
    "explain",
    "hookimpl",
    "load_pipeline",
    "load_problem",
    "save",
    "sensitivity",
    "solve",
]

# Each name is imported on first use, so that the command line starts before NumPy has loaded.
_HOMES = {
    "analysis.evaluation": ["Evaluation", "evaluate"],
    "analysis.explanation": ["Explanation", "explain"],
    "analysis.next_best": ["alternatives"],
    "analysis.ranges": ["Sensitivity", "sensitivity"],
    "errors": ["InputError", "PluginError", "TrgamError"],
    "hooks": ["hookimpl"],
    "model.candidates": ["Candidates"],
    "model.expressions": ["Constraint", "Expression"],
    "model.people": ["People"],
    "model.problem": ["Problem"],
    "model.rows": ["RuleRows"],
    "model.rule": ["Rule"],
    "model.solution": ["Alternative", "Solution"],
    "model.task": ["Task"],
    "model.team": ["Member", "Role"],
    "model.terms": ["TeamTerms"],
    "output.saving": ["save"],
    "pipeline": ["Pipeline", "solve"],
    "reading": ["load_pipeline", "load_problem"],
    "registry": ["PluginWarning"],
    "strategies.case": ["HelperProblem", "StandardizationCase"],
    "strategies.context": ["SearchContext"],
    "strategies.refiner": ["Refinement", "Refiner"],
    "strategies.search": ["SearchResult", "SearchStrategy"],
    "strategies.solver": ["AssignmentSolver"],
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for home, names in _HOMES.items():
            if name in names:
                return globals().setdefault(
                    name, getattr(import_module(f"{__name__}.{home}"), name)
                )
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
