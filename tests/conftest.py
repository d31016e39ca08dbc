import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=3000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session")
def shared():
    """The folder of public tables and their known optima, which is not part of the project."""
    folder = os.environ.get("TRGAM_SHARED")
    if not folder or not Path(folder).is_dir():
        pytest.skip("TRGAM_SHARED does not name the folder of reference data")
    return Path(folder).resolve()
