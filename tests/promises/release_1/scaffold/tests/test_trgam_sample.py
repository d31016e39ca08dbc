import pytest
from trgam_core import Problem
from trgam_core.testing import RuleContract

from trgam_sample import Certified


class TestCertified(RuleContract):
    @pytest.fixture
    def rule(self):
        return Certified()

    @pytest.fixture
    def problem(self):
        """Small enough to list every team. Some must keep the rule, and some break it."""
        scores = [[9, 8, 7], [8, 9, 7], [7, 8, 9], [6, 5, 4], [4, 6, 5]]
        return Problem.from_scores(scores, columns={"Certified": ["yes", "no", "no", "yes", "yes"]})

    @pytest.fixture
    def meaning(self):
        """The rule once more, as a plain test of a finished team."""

        def is_kept(members):
            certified = [member for member in members if member.attribute("Certified") == "yes"]
            covered = {task for member in certified for task in (member.leads, *member.helps)}
            return all(member.leads in covered for member in members)

        return is_kept
