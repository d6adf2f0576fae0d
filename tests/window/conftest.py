import shutil

import pytest

from tests.support import SAMPLE
from tests.window.driver import Driver


@pytest.fixture
def user(qtbot, monkeypatch):
    driver = Driver(qtbot, monkeypatch)
    yield driver
    driver.quit()


@pytest.fixture
def trees(tmp_path):
    """A copy of the sample's trees, with no gold data beside it."""
    return shutil.copyfile(SAMPLE, tmp_path / "sample.mrg")
