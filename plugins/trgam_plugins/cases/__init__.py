"""The five standardization cases of Li, Fan and Jin (2022), section 5, in general form."""

from trgam_plugins.cases.busy_member import BusyMember
from trgam_plugins.cases.idle_member import IdleMember
from trgam_plugins.cases.multi_helper_task import MultiHelperTask
from trgam_plugins.cases.shared_lead import SharedLead
from trgam_plugins.cases.unaided_task import UnaidedTask

__all__ = ["BusyMember", "IdleMember", "MultiHelperTask", "SharedLead", "UnaidedTask"]
