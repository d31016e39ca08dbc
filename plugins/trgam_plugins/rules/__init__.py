"""The built-in rules."""

from trgam_plugins.rules.apart import Apart
from trgam_plugins.rules.budget import Budget
from trgam_plugins.rules.exclude import Exclude
from trgam_plugins.rules.min_score import MinScore
from trgam_plugins.rules.quota import Quota
from trgam_plugins.rules.require import Require
from trgam_plugins.rules.together import Together

__all__ = ["Apart", "Budget", "Exclude", "MinScore", "Quota", "Require", "Together"]
