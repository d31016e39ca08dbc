import pytest
from can_lead import CanLead
from every_order import EveryOrder
from only_choice import OnlyChoice

from trgam_core.testing import CaseContract, RefinerContract, SolverContract


class TestEveryOrder(SolverContract):
    @pytest.fixture
    def solver(self):
        return EveryOrder()


class TestOnlyChoice(CaseContract):
    @pytest.fixture
    def case(self):
        return OnlyChoice()


class TestCanLead(RefinerContract):
    @pytest.fixture
    def refiner(self):
        return CanLead()
