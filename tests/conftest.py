import os
import shutil

import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.support import SAMPLE

os.environ["QT_QPA_PLATFORM"] = os.environ.get("ARCLOOM_TEST_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    # Shrinking a failure can take minutes; the seed reproduces it as it is.
    phases=[Phase.explicit, Phase.generate],
    report_multiple_bugs=False,
    max_examples=int(os.environ.get("ARCLOOM_EXAMPLES", 60)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """No test sees, or leaves anything in, the user's own settings and journals."""
    folder = tmp_path_factory.mktemp("state")
    monkeypatch.setenv("ARCLOOM_HOME", str(folder))
    return folder


@pytest.fixture
def trees(tmp_path):
    """A copy of the sample's trees, with no gold data beside it."""
    return shutil.copyfile(SAMPLE, tmp_path / "sample.mrg")
