import pytest
from trgam_mentoring import Mentoring

from trgam_core import Problem
from trgam_core.testing import RuleContract


class TestMentoring(RuleContract):
    @pytest.fixture
    def rule(self):
        return Mentoring()

    @pytest.fixture
    def problem(self):
        scores = [[9, 7, 6], [7, 9, 6], [6, 7, 9], [7, 6, 5], [5, 6, 7]]
        levels = ["junior", "junior", "junior", "senior", "senior"]
        return Problem.from_scores(scores, columns={"Level": levels})

    @pytest.fixture
    def meaning(self):
        def is_kept(members):
            juniors = [member for member in members if member.attribute("Level") == "junior"]
            seniors = [member for member in members if member.attribute("Level") == "senior"]
            return all(any(j.leads in senior.helps for senior in seniors) for j in juniors)

        return is_kept
