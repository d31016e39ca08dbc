"""trgam picks the provably best team from a table of people and their scores.

The names in `__all__`, and `trgam_core.testing`, are public. Every other module is private.
"""

from trgam_core.errors import InputError, PluginError, TrgamError
from trgam_core.hooks import hookimpl
from trgam_core.model.candidates import Candidates
from trgam_core.model.expressions import Constraint, Expression
from trgam_core.model.people import People
from trgam_core.model.problem import Problem
from trgam_core.model.rows import RuleRows
from trgam_core.model.rule import Rule
from trgam_core.model.solution import Solution
from trgam_core.model.task import Task
from trgam_core.model.team import Member, Role
from trgam_core.model.terms import TeamTerms
from trgam_core.pipeline import Pipeline, solve
from trgam_core.registry import PluginWarning
from trgam_core.strategies.case import HelperProblem, StandardizationCase
from trgam_core.strategies.context import SearchContext
from trgam_core.strategies.refiner import Refinement, Refiner
from trgam_core.strategies.search import SearchResult, SearchStrategy
from trgam_core.strategies.solver import AssignmentSolver

__all__ = [
    "AssignmentSolver",
    "Candidates",
    "Constraint",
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
    "Solution",
    "StandardizationCase",
    "Task",
    "TeamTerms",
    "TrgamError",
    "hookimpl",
    "solve",
]
