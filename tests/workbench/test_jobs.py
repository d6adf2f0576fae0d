import itertools
import threading

import pytest

from arcloom.interruption import CancelledError, checkpoint
from arcloom.workbench.jobs import Stage


def endless(job):
    for _ in itertools.count():
        checkpoint()


def test_cancel_reaches_work_that_knows_nothing_of_its_job(user):
    jobs, calls = user.bench.jobs, []
    jobs.start("Endless", endless, calls.append, stopped=lambda: calls.append("stopped"))
    jobs.cancel_foremost()
    jobs.settle()
    assert calls == ["stopped"]


def test_cancel_stops_what_the_user_asked_for_before_what_that_set_off(user):
    jobs = user.bench.jobs
    jobs.start("Parsing", endless)
    jobs.start("Comparing", endless, is_incidental=True)
    jobs.cancel_foremost()
    assert [job.title for job in jobs.running] == ["Comparing"]


def test_a_job_that_is_waited_for_can_be_cancelled(user):
    jobs = type(user.bench.jobs)(user.bench.events, lambda j: (j.cancel(), j.has_finished(None)))
    with pytest.raises(CancelledError):
        jobs.finish("Endless", endless)


def test_results_arrive_in_order_on_the_thread_that_polls(user):
    jobs, calls = user.bench.jobs, []

    def work(job):
        for number in range(12_000):
            job.deliver(number)
        return "end"

    jobs.start(
        "Counting", work, lambda end: calls.append((end, threading.current_thread())), calls.extend
    )
    jobs.settle()
    assert calls == [*range(12_000), ("end", threading.current_thread())]


def test_a_job_that_fails_says_so_and_holds_up_no_other(user):
    jobs, calls = user.bench.jobs, []
    jobs.start("Failing", lambda job: 1 / 0, stopped=lambda: calls.append("stopped"))
    jobs.start("Sound", lambda job: "done", calls.append)
    with pytest.raises(ZeroDivisionError):
        jobs.settle()
    jobs.settle()
    assert sorted(calls) == ["done", "stopped"]


def test_closing_leaves_no_thread(user):
    before = set(threading.enumerate())
    user.bench.jobs.start("Endless", endless)
    user.bench.close()
    assert set(threading.enumerate()) <= before


def test_results_for_one_corpus_never_reach_the_next(user, trees):
    bench = user.open(trees)
    bench.search.find("text", "the")
    user.open(trees)
    assert (bench.search.found, bench.search.stage) == ([], Stage.NOT_STARTED)


@pytest.mark.parametrize(
    "pattern",
    [
        "A []; B []; C []; D []; E []; F []; G []; A.form = B.lemma; G.tag = G.form",
        'N [form=re"(\\w+[-./:]?)+ing"]',
    ],
)
def test_a_hopeless_search_can_be_cancelled(user, tmp_path, pattern):
    words = " ".join(f"(NN {'long' * 12}{n})" for n in range(60))
    (path := tmp_path / "t.mrg").write_text(f"(NP {words})\n" * 50)
    bench = user.open(path)
    bench.search.find("dependency", pattern)
    (job,) = bench.jobs.running
    job.has_finished(0.1)
    bench.jobs.cancel_foremost()
    # Uncancelled, either would take days.
    assert (job.has_finished(30), bench.search.stage) == (True, Stage.STOPPED)
