"""The built-in refiners."""

from trgam_plugins.refiners.dominance import Dominance
from trgam_plugins.refiners.top_per_task import TopPerTask, TopPerTaskTight

__all__ = ["Dominance", "TopPerTask", "TopPerTaskTight"]
