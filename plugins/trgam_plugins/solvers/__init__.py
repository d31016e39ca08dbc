"""The built-in assignment solvers."""

from trgam_plugins.solvers.hungarian import Hungarian
from trgam_plugins.solvers.min_cost_flow import MinCostFlow

__all__ = ["Hungarian", "MinCostFlow"]
