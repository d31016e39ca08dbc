"""The built-in rules."""

from trgam_plugins.rules.apart import Apart
from trgam_plugins.rules.average import Average
from trgam_plugins.rules.balance import Balance
from trgam_plugins.rules.bonus import Bonus
from trgam_plugins.rules.budget import Budget
from trgam_plugins.rules.capacity import Capacity
from trgam_plugins.rules.chemistry import Chemistry
from trgam_plugins.rules.distinct import Distinct
from trgam_plugins.rules.exclude import Exclude
from trgam_plugins.rules.in_common import InCommon
from trgam_plugins.rules.min_score import MinScore
from trgam_plugins.rules.new_teammates import NewTeammates
from trgam_plugins.rules.not_alone import NotAlone
from trgam_plugins.rules.quota import Quota
from trgam_plugins.rules.require import Require
from trgam_plugins.rules.similar import Similar
from trgam_plugins.rules.together import Together
from trgam_plugins.rules.workload import Workload

__all__ = [
    "Apart",
    "Average",
    "Balance",
    "Bonus",
    "Budget",
    "Capacity",
    "Chemistry",
    "Distinct",
    "Exclude",
    "InCommon",
    "MinScore",
    "NewTeammates",
    "NotAlone",
    "Quota",
    "Require",
    "Similar",
    "Together",
    "Workload",
]
