import numpy as np

from trgam_core import Refinement, Refiner


class CanLead(Refiner):
    """Drops whoever may lead no task. Safe, since every member leads one."""

    def refine(self, problem):
        can_lead = ~np.isnan(problem.lead_scores).all(axis=1)
        return Refinement(keep=np.flatnonzero(can_lead), safe=True)
