"""The window: start-up, changing sentence, dragging, and labels on every tree of the corpora."""

import gc
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.model.tree import TreeIndex
from arcloom_app.canvas.graph_scene import GraphPicture, GraphScene
from arcloom_app.canvas.theme import LIGHT
from arcloom_app.canvas.tree_scene import TreePicture, TreeScene
from arcloom_app.window.main_window import MainWindow
from tests.benchmarks.support import run_quietly, seconds
from tests.canvas.overlaps import faults_in
from tests.corpora import corpus, sentences

_EMPTY = """
import os
from PySide6.QtWidgets import QApplication, QMainWindow
application = QApplication([])
window = QMainWindow()
window.resize(1284, 722)
window.show()
application.processEvents()
window.repaint()
os._exit(0)
"""
_OURS = """
import os, sys
from PySide6.QtWidgets import QApplication
from arcloom_app.cli import main
def first_paint(*_):
    QApplication.processEvents()
    (window,) = [w for w in QApplication.topLevelWidgets() if w.isVisible()]
    window.repaint()
    os._exit(0 if window.workspace.graph_view.graph.arcs else 1)
QApplication.exec = first_paint
main(sys.argv[1:])
"""


def start():
    commands = (("-c", _EMPTY), ("-c", _OURS, corpus("wsj-sample/dev")))
    runs = [
        [seconds(lambda c=c: run_quietly(sys.executable, *c)) for c in commands] for _ in range(9)
    ]
    empty, ours = map(statistics.median, zip(*runs, strict=True))
    print(
        f"First sentence on screen {ours:.2f} s; an empty window {empty:.2f} s; ratio {ours / empty:.1f}"
    )


def _report(name, times):
    print(
        f"{name}: median {1000 * statistics.median(times):.1f} ms, worst {1000 * max(times):.1f} ms"
    )


def interaction():
    long = [s for s in sentences("craft") if 95 <= len(s.tokens) <= 110][:25]
    (path := Path(os.environ["ARCLOOM_HOME"], "long.mrg")).write_text(
        "".join(f"{s.tree}\n" for s in long), "utf-8"
    )
    window = MainWindow()
    window.resize(1920, 1080)
    window.start([path])
    while window.bench.jobs.is_busy:
        QTest.qWait(50)
    # As the command does, and so that the corpora read above are not part of the measure.
    gc.collect()
    gc.freeze()
    view = window.workspace.graph_view

    def timed(action):
        began = time.perf_counter()
        action()
        QApplication.processEvents()
        return time.perf_counter() - began

    _report("Baseline, repainting the unchanged window", [timed(window.update) for _ in range(20)])
    _report(
        "Changing sentence at 100 words",
        [timed(lambda: window.bench.listing.step(1)) for _ in long[1:]],
    )
    begin = view.mapFromScene(view.graph.word_boxes[2].center())
    QTest.mousePress(view.viewport(), Qt.MouseButton.LeftButton, pos=begin)
    moves = [begin + QPoint(8 + 4 * n, -10) for n in range(120)]
    _report(
        "A drag frame at 100 words",
        [timed(lambda p=p: QTest.mouseMove(view.viewport(), p)) for p in moves],
    )
    assert view.is_dragging
    window.close()


def labels():
    converter, graph, tree = Converter(load_scheme()), GraphScene(), TreeScene()
    for name in ("masc/dev", "masc/train", "masc/misaligned", "craft", "wsj-sample"):
        count = broken = overlapping = 0
        for sentence in map(converter.convert, sentences(name)):
            graph.show(GraphPicture(sentence), LIGHT)
            tree.show(TreePicture(sentence, TreeIndex(sentence.tree)), LIGHT)
            # Without this, Qt would keep a list of every area that was ever redrawn.
            QApplication.processEvents()
            count += 1
            broken += not sentence.graph.is_tree()
            overlapping += bool(faults_in(graph) or faults_in(tree))
        print(
            f"{name}: {count:,} trees, {broken} whose primary arcs are no tree, {overlapping} with overlapping labels"
        )


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "xcb" if "DISPLAY" in os.environ else "offscreen")
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARCLOOM_HOME"] = home
        for part in sys.argv[1:] or ("start", "interaction", "labels"):
            globals()[part]()
