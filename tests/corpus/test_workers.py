import multiprocessing
import os
import time

import pytest

from arcloom.corpus.workers import WorkerError, ordered_map


@pytest.fixture(params=multiprocessing.get_all_start_methods(), autouse=True)
def start_method(request, monkeypatch):
    monkeypatch.setattr(
        multiprocessing, "Process", multiprocessing.get_context(request.param).Process
    )
    yield
    assert multiprocessing.active_children() == []


def test_results_keep_their_order_and_an_error_comes_in_its_place():
    results = ordered_map(int, [*map(str, range(30)), "x", "31"], 2)
    assert [next(results) for _ in range(30)] == list(range(30))
    with pytest.raises(ValueError, match="'x'"):
        next(results)


def test_a_worker_that_dies_is_an_error():
    with pytest.raises(WorkerError):
        list(ordered_map(os._exit, [1, 1, 1], 2))


def test_closing_does_not_wait_for_busy_workers():
    results = ordered_map(time.sleep, [0, 3600, 3600], 2)
    assert next(results) is None
    results.close()
