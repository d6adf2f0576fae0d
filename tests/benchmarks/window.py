"""The window: start-up, how much is visible, changing sentence, dragging, and overlapping labels."""

import gc
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QPoint, QSizeF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.workbench.preferences import ROWS, SIDE_BY_SIDE
from arcloom.workbench.study import Study
from arcloom_app.canvas.graph_scene import GraphScene
from arcloom_app.canvas.pictures import pictures_of
from arcloom_app.canvas.rows.scene import RowPlan, RowScene
from arcloom_app.canvas.theme import LIGHT
from arcloom_app.canvas.tree_scene import TreeScene
from arcloom_app.window.main_window import MainWindow
from tests.benchmarks.support import run_quietly, seconds
from tests.canvas.overlaps import faults_in
from tests.corpora import corpus, sentences

#: The pixels of a screen's height that a title bar and a task bar take.
_DESKTOP_BARS = 70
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
    os._exit(0 if window.workspace.graph_view.drawing.arcs else 1)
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


def _opened(path, size, layout):
    """A window with default settings but for the layout."""
    Path(os.environ["ARCLOOM_HOME"], "settings.json").unlink(missing_ok=True)
    window = MainWindow()
    if layout != window.bench.preferences.arrangement:
        window.workspace.arrange(layout)
    window.resize(*size)
    window.start([path])
    while window.bench.jobs.is_busy:
        QTest.qWait(50)
    assert window.size().toTuple() == size, "the screen is too small for this measure"
    return window


def _is_whole(view):
    drawing, seen = view.drawing, view.viewport().rect().adjusted(-1, -1, 1, 1)
    forms = {token.form for token in drawing.sentence.tokens}
    largest = max(text.face.font.pixelSize() for text in drawing.texts if text.text in forms)
    boxes = [*drawing.text_boxes, *drawing.node_boxes.values()]
    boxes += [arc.path.boundingRect() for arc in drawing.arcs]
    is_seen = all(seen.contains(view.mapFromScene(box).boundingRect()) for box in boxes)
    return is_seen and largest * view.zoom > 11.999


def visible():
    for width, height in ((1366, 768), (1920, 1080)):
        for layout in (ROWS, SIDE_BY_SIDE):
            window = _opened(corpus("wsj-sample/dev"), (width, height - _DESKTOP_BARS), layout)
            bench, whole = window.bench, 0
            for row in range(total := len(bench.document)):
                bench.listing.go_to_row(row)
                QApplication.processEvents()
                whole += all(_is_whole(v) for v in window.workspace.views if v.isVisible())
            print(
                f"{width}×{height}, {layout}: {whole / total:.1%} of {total:,} sentences are whole"
            )
            window.close()


def interaction():
    long = [s for s in sentences("craft") if 95 <= len(s.tokens) <= 110][:25]
    (path := Path(os.environ["ARCLOOM_HOME"], "long.mrg")).write_text(
        "".join(f"{s.tree}\n" for s in long), "utf-8"
    )
    for layout in (ROWS, SIDE_BY_SIDE):
        print(f"{layout.capitalize()}:")
        _interact(_opened(path, (1920, 1080 - _DESKTOP_BARS), layout), len(long))


def _interact(window, count):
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
        [timed(lambda: window.bench.listing.step(1)) for _ in range(count - 1)],
    )
    begin = view.mapFromScene(view.drawing.word_boxes[2].center())
    QTest.mousePress(view.viewport(), Qt.MouseButton.LeftButton, pos=begin)
    moves = [begin + QPoint(8 + 4 * n, n) for n in range(120)]
    _report(
        "A drag frame at 100 words",
        [timed(lambda p=p: QTest.mouseMove(view.viewport(), p)) for p in moves],
    )
    assert view.gesture
    window.close()


def labels():
    converter, graph, tree, rows = Converter(load_scheme()), GraphScene(), TreeScene(), RowScene()
    for name in ("masc/dev", "masc/train", "masc/misaligned", "craft", "wsj-sample"):
        count = broken = overlapping = 0
        for sentence in map(converter.convert, sentences(name)):
            pictures = pictures_of(Study(sentence, converter, None, 7))
            graph.show(pictures.graph, LIGHT)
            tree.show(pictures.tree, LIGHT)
            rows.draw(RowPlan(pictures), QSizeF(1, 1), LIGHT)
            # Without this, Qt would keep a list of every area that was ever redrawn.
            QApplication.processEvents()
            count += 1
            broken += not sentence.graph.is_tree()
            overlapping += any(map(faults_in, (graph, tree, rows)))
        print(
            f"{name}: {count:,} trees, {broken} whose primary arcs are no tree, {overlapping} with overlapping labels"
        )


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "xcb" if "DISPLAY" in os.environ else "offscreen")
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARCLOOM_HOME"] = home
        for part in sys.argv[1:] or ("start", "visible", "interaction", "labels"):
            globals()[part]()
