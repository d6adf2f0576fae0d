"""Takes the manual's screenshots from the running window: python docs/screenshots.py"""

from __future__ import annotations

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from arcloom.formats.reading import Input
from arcloom.workbench.opening import SAMPLE
from arcloom.workbench.selection import Cell
from arcloom_app.window.main_window import MainWindow

IMAGES = Path(__file__).with_name("images")
#: A sentence of ordinary length, written for this picture. Its tree is model-labelled.
TREE = """
( (S (NP-SBJ-1 (NP (DT The) (NN ferry)) (, ,)
       (SBAR (WHNP-2 (WDT which))
         (S (NP-SBJ (DT the) (NNS islanders))
           (VP (VBD had) (VP (VBN bought) (NP (-NONE- *T*-2))
             (PP-CLR (IN from) (NP (DT a) (JJ Danish) (NN yard)))))))
       (, ,))
     (VP (VBD was) (VP (VBN expected)
       (S (NP-SBJ (-NONE- *-1))
         (VP (TO to) (VP (VB reach) (NP (DT the) (JJ outer) (NN harbour))
           (SBAR-TMP (IN before)
             (S (NP-SBJ (DT the) (NN autumn) (NNS gales)) (VP (VBD began)))))))))
     (. .)))
"""
TEXT = "They sold the house in the village with the red door."


def settle(window: MainWindow) -> None:
    QTest.qWait(100)
    while window.bench.jobs.is_busy:
        QTest.qWait(50)
    QTest.qWait(100)


def shoot(window: MainWindow, name: str) -> None:
    settle(window)
    window.grab().save(str(IMAGES / f"{name}.png"))


def take_all(window: MainWindow) -> None:
    bench, graph, actions = window.bench, window.workspace.graph_view, window.menus.actions

    def go(number: int, panel: str = "") -> None:
        bench.focus.go_to(bench.document.place(number - 1))
        if panel:
            actions[f"panel.{panel.lower()}"].trigger()
        settle(window)

    def word(node: int) -> QPoint:
        return graph.mapFromScene(graph.drawing.word_boxes[node].center())

    bench.opening.open_inputs([Input(Path("ferry.mrg"), text=TREE + SAMPLE.read_text("utf-8"))])
    go(1)
    arc = graph.drawing.cells[Cell(4, "DEPREL")].center()
    QTest.mouseClick(graph.viewport(), Qt.MouseButton.LeftButton, pos=graph.mapFromScene(arc))
    shoot(window, "window")
    bench.opening.open_sample()
    window.guide.hide()
    go(1)
    QTest.mousePress(graph.viewport(), Qt.MouseButton.LeftButton, pos=word(5))
    QTest.mouseMove(graph.viewport(), word(6) + QPoint(20, 0))
    shoot(window, "drag")
    graph.cancel_drag()
    go(29, "Disagreements")
    actions["go.next-disagreement"].trigger()
    shoot(window, "gold")
    go(29, "F-structure")
    shoot(window, "f-structure")
    window.bench.opening.open_inputs([Input(Path("pasted"), text=TEXT)])
    actions["theme.dark"].trigger()
    go(1, "Parser")
    actions["go.doubt"].trigger()
    shoot(window, "parser")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARCLOOM_HOME"] = home
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        application = QApplication([])
        main_window = MainWindow()
        main_window.resize(1366, 740)
        main_window.start()
        take_all(main_window)
        main_window.bench.history.mark_saved()
        main_window.close()
