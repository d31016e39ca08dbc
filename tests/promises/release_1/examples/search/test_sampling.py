import pytest
from trgam_sampling import Sampling

from trgam_core.testing import SearchContract


class TestSampling(SearchContract):
    @pytest.fixture
    def search(self):
        return Sampling(draws=50)
