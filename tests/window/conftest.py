import gc
import threading

import pytest

from arcloom.workbench.preferences import ROWS, SIDE_BY_SIDE
from tests.window.driver import Driver


@pytest.fixture
def user(qtbot, monkeypatch):
    """Every test of the window also checks that no garbage is collected off the GUI thread."""
    collectors = set()

    def note_thread(phase, info):
        collectors.add(threading.current_thread())

    gc.callbacks.append(note_thread)
    driver = Driver(qtbot, monkeypatch)
    yield driver
    driver.quit()
    gc.callbacks.remove(note_thread)
    assert collectors <= {threading.main_thread()}


@pytest.fixture(params=[ROWS, SIDE_BY_SIDE])
def each_layout(request, user):
    user.layout = request.param
