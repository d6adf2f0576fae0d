"""However a command is cut short, it says so, and leaves no process and no draft behind."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support import SAMPLE

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")
ARCLOOM = [sys.executable, "-m", "arcloom_app"]
#: It would take years on the sample, so the workers are busy whenever the test acts.
ENDLESS = "A[]; B[]; C[]; D[]; E[]; F[]; G[]; H[]; G << H; H << G"


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def children(pid):
    return [int(n) for n in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


@pytest.fixture
def big(tmp_path):
    (path := tmp_path / "big.mrg").write_bytes(SAMPLE.read_bytes() * 60)
    return path


@pytest.fixture
def start(tmp_path, big):
    """Starts an endless search in a group of its own; gives it and its workers."""
    started = []

    def start(jobs=2, hangup=signal.SIG_DFL):
        def set_signals():
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.signal(signal.SIGHUP, hangup)

        (tmp_path / "out").write_text("old")
        options = ["--dependency", ENDLESS, "--jobs", str(jobs), "-o", tmp_path / "out"]
        process = subprocess.Popen(
            [*ARCLOOM, "search", big, *options],
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=set_signals,
        )
        started.append(process)
        wait_until(lambda: list(tmp_path.glob(".out.*.part")))
        wait_until(lambda: jobs == 1 or len(children(process.pid)) >= jobs)
        return process, children(process.pid)

    yield start
    for process in started:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def assert_ends_cleanly(process, workers, folder, status, message):
    (line,) = process.communicate(timeout=60)[1].splitlines()
    assert (process.returncode, message in line) == (status, True)
    assert not any(map(is_running, workers))
    assert sorted(path.name for path in folder.iterdir()) == ["big.mrg", "out"]
    assert (folder / "out").read_text() == "old"


@pytest.mark.parametrize(
    ("send", "jobs"), [(os.kill, 1), (os.kill, 2), (os.killpg, 2)], ids=["one", "parent", "group"]
)
@pytest.mark.parametrize(
    ("name", "status", "message"),
    [("SIGINT", 130, "Interrupted."), ("SIGTERM", 143, "SIGTERM"), ("SIGHUP", 129, "SIGHUP")],
)
def test_a_signal_stops_a_command(start, tmp_path, send, jobs, name, status, message):
    process, workers = start(jobs)
    send(process.pid, signal.Signals[name])
    assert_ends_cleanly(process, workers, tmp_path, status, message)


def test_under_nohup_a_hangup_is_ignored(start, tmp_path):
    process, workers = start(hangup=signal.SIG_IGN)
    os.killpg(process.pid, signal.SIGHUP)
    os.kill(process.pid, signal.SIGTERM)
    assert_ends_cleanly(process, workers, tmp_path, 143, "SIGTERM")


@pytest.mark.parametrize("which", [0, 1])
def test_a_dead_worker_is_reported(start, tmp_path, which):
    process, workers = start()
    os.kill(workers[which], signal.SIGKILL)
    assert_ends_cleanly(process, workers, tmp_path, 1, "A worker process ended")


def test_workers_do_not_outlive_a_parent_that_is_killed(start):
    process, workers = start()
    process.kill()
    assert process.communicate(timeout=60)[1] == ""
    wait_until(lambda: not any(map(is_running, workers)))


@pytest.mark.parametrize(
    "arguments",
    [
        ["convert", "big.mrg", "--jobs", "2"],
        ["search", SAMPLE, "--text", "whaler"],
        ["evaluate", SAMPLE, SAMPLE],
        ["convert", "--help"],
        ["--version"],
    ],
)
def test_a_full_disk_on_standard_output(big, arguments, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(
            [*ARCLOOM, *arguments], stdout=full, stderr=subprocess.PIPE, text=True, cwd=big.parent
        )
    (line,) = done.stderr.splitlines()
    assert (done.returncode, line.startswith("standard output: The results cannot")) == (1, True)


def test_a_reader_that_leaves_is_no_fault(big):
    process = subprocess.Popen(
        [*ARCLOOM, "convert", big, "--jobs", "2"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_the_bar_is_drawn_on_a_terminal_and_not_even_loaded_elsewhere(big):
    import termios

    script = "import sys; from arcloom_app.cli import main; main(sys.argv[1:]); print('tqdm' in sys.modules)"
    command = [sys.executable, "-c", script, "convert", big, "-o", big.with_suffix(".conllu")]
    assert subprocess.run(command, capture_output=True).stdout == b"False\n"
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while more := os.read(screen, 10_000):
            shown += more
    os.close(screen)
    assert shown.startswith(b"\rSentences written: 0 [")
    assert shown.endswith(b" \rSentences written: 1,860.\r\n")
