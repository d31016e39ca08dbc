import pytest

from trgam_core.testing import RuleContract
from trgam_plugins import Apart, Budget, Exclude, MinScore, Quota, Require, Together


class TestBuiltInRules(RuleContract):
    @pytest.fixture(
        params=[
            Require(who="6", helps="T1"),
            Exclude(who=["1", "2"], leads="T1"),
            MinScore(lead=6, helper=3),
            Budget(column="Cost", max=15),
            Quota(column="Office", max=2),
            Apart(who=["1", "2"]),
            Together(who=["1", "6"]),
        ],
        ids=lambda rule: rule.name,
    )
    def rule(self, request):
        return request.param
