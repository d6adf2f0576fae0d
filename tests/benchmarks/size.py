"""Big corpora in the window, beside udapi (`pip install udapi`). Arguments: numbers of words."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.support import ARCLOOM, run_quietly, seconds, write_corpus

_UDAPI = "import os, sys, time, udapi; t = time.perf_counter(); udapi.Document(sys.argv[1]); print(time.perf_counter() - t, flush=True); os._exit(0)"
_PATTERN = "V [upos=VERB]; V -[nsubj]-> S; V -[obj]-> O"


def in_the_window(path, gold=None):
    """Runs in a process of its own, so that its peak memory is its own."""
    from PySide6.QtCore import QEventLoop, QTimer
    from PySide6.QtWidgets import QApplication

    from arcloom.model.edits import MakeRoot
    from arcloom_app.window.main_window import MainWindow

    application = QApplication([])
    window = MainWindow()
    window.start()
    bench, gaps, edits = window.bench, [], []

    def wait(editing=False):
        """Until the jobs are done, noting how long the window is ever unable to answer."""
        loop, timer, last = QEventLoop(), QTimer(interval=10), [time.perf_counter()]

        def tick():
            gaps.append(time.perf_counter() - last[0])
            if editing and len(gaps) % 100 == 0:
                edits.append(seconds(lambda: bench.editing.apply(MakeRoot(1 + len(edits) % 2))))
            last[0] = time.perf_counter()
            if not bench.jobs.is_busy:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        return seconds(loop.exec)

    def open_and_edit():
        window.bench.opening.open_paths([Path(path)], [Path(gold)] if gold else [])
        assert bench.editing.apply(MakeRoot(1)) and bench.editing.apply(MakeRoot(2))
        application.processEvents()

    wait()
    figures = [f"first sentence edited after {seconds(open_and_edit):.2f} s"]
    figures.append(
        f"all {'compared' if gold else 'read and checked'} after {wait(editing=True):.1f} s"
    )
    if path.endswith(".conllu") and not gold:
        figures.append(f"saving {seconds(window.bench.saving.save):.2f} s")
        search = window.panels.search.bring_up()
        search.kind.setCurrentIndex(2)
        search.text.setPlainText(_PATTERN)
        search.search()
        figures.append(f"search {wait():.1f} s")
    figures.append(f"longest stall {1000 * max(gaps + edits):.0f} ms")
    figures.append(f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")
    print(
        f"  {Path(path).suffix[1:]}, {len(bench.document):,} sentences: {'; '.join(figures)}",
        flush=True,
    )
    os._exit(0)


def measure(*paths):
    script = (
        "import sys; from tests.benchmarks.size import in_the_window; in_the_window(*sys.argv[1:])"
    )
    with tempfile.TemporaryDirectory() as home:
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ, "ARCLOOM_HOME": home}
        subprocess.run(
            [sys.executable, "-c", script, *map(str, paths)], env=environment, check=True
        )


if __name__ == "__main__":
    for words in map(int, sys.argv[1:] or (1_000_000, 10_000_000)):
        with tempfile.TemporaryDirectory() as folder:
            conllu = write_corpus(Path(folder, "big.conllu"), "ud-ewt/dev", words)
            penn = write_corpus(Path(folder, "big.mrg"), "masc/train", words)
            print(f"{words:,} words", flush=True)
            if words <= 1_000_000:
                udapi = float(
                    subprocess.run(
                        [sys.executable, "-c", _UDAPI, conllu], capture_output=True, check=True
                    ).stdout
                )
                search = seconds(
                    lambda path=conllu: run_quietly(
                        *ARCLOOM, "search", path, "--dependency", _PATTERN
                    )
                )
                print(
                    f"  udapi loads the CoNLL-U in {udapi:.1f} s; arcloom search takes {search:.1f} s",
                    flush=True,
                )
            measure(conllu)
            measure(penn)
            if words <= 1_000_000:
                run_quietly(
                    *ARCLOOM,
                    "convert",
                    penn,
                    "--scheme",
                    "lth2007",
                    "-o",
                    gold := Path(folder, "gold.conllx"),
                )
                measure(penn, gold)
