"""Takes the manual's screenshots from the running window: python docs/screenshots.py"""

from __future__ import annotations

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from arcloom.formats.reading import Input
from arcloom_app.window.main_window import MainWindow

IMAGES = Path(__file__).with_name("images")
TEXT = "The harbour master asked the crew to move their boat before the storm. They refused."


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

    def go(number: int, panel: str) -> None:
        actions[f"panel.{panel.lower()}"].trigger()
        settle(window)
        bench.focus.go_to(bench.document.place(number - 1))
        settle(window)

    def word(node: int) -> QPoint:
        return graph.mapFromScene(graph.drawing.word_boxes[node].center())

    go(6, "Conversion")
    arc = graph.drawing.arcs[-2].label_box.center()
    QTest.mouseClick(graph.viewport(), Qt.MouseButton.LeftButton, pos=graph.mapFromScene(arc))
    shoot(window, "window")
    go(1, "Tokens")
    QTest.mousePress(graph.viewport(), Qt.MouseButton.LeftButton, pos=word(5))
    QTest.mouseMove(graph.viewport(), word(6) - QPoint(0, 16))
    shoot(window, "drag")
    graph.cancel_drag()
    go(29, "Disagreements")
    actions["go.next-disagreement"].trigger()
    shoot(window, "gold")
    go(29, "F-structure")
    shoot(window, "f-structure")
    window.guide.hide()
    window.bench.opening.open_inputs([Input(Path("pasted"), text=TEXT)])
    actions["theme.dark"].trigger()
    go(1, "Parser")
    shoot(window, "parser")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["ARCLOOM_HOME"] = home
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        application = QApplication([])
        main_window = MainWindow()
        main_window.resize(1366, 740)
        main_window.start(sample=True)
        main_window.guide.hide()
        take_all(main_window)
        main_window.bench.history.mark_saved()
        main_window.close()
