import pytest

from trgam_core.testing import RuleContract
from trgam_plugins import (
    Apart,
    Average,
    Balance,
    Bonus,
    Budget,
    Distinct,
    Exclude,
    MinScore,
    NotAlone,
    Quota,
    Require,
    Together,
    Workload,
)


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
            Apart(who=["1", "2"], within="task", only="T1"),
            Workload(max=8, helper={"T1": "Cost"}),
            Distinct(column="Office", min=2),
            NotAlone(column="Level"),
            Average(column="Cost", max=5),
            Bonus(column="Cost", factor=-0.5),
            Balance(column="Cost"),
            Quota(column=["Office", "Level"], max=2, separator=";"),
        ],
        ids=lambda rule: rule.name,
    )
    def rule(self, request):
        return request.param
