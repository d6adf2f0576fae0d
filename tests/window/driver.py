"""Uses the window as a person does: with mouse and key events."""

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QFileDialog,
    QLabel,
    QLineEdit,
    QProgressDialog,
)

from arcloom_app.window.actions import actions_in
from arcloom_app.window.main_window import MainWindow
from tests.support import arcs, word

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier


class Driver:
    def __init__(self, qtbot, monkeypatch):
        self.qtbot, self._monkeypatch = qtbot, monkeypatch
        self.windows = []
        #: The texts of the dialogs that have appeared.
        self.dialogs = []
        self._answers = []
        self.unexpected = []
        self._watch = QTimer(interval=10)
        self._watch.timeout.connect(self._answer_dialog)
        self._watch.start()

    def launch(self, *files, gold=(), sample=False):
        self.window = MainWindow()
        self.windows.append(self.window)
        self.bench = self.window.bench
        self.graph, self.tree = self.window.workspace.graph_view, self.window.workspace.tree_view
        self.window.resize(1500, 900)
        self.window.start(files, gold, sample)
        self.settle()
        return self

    def quit(self):
        for window in self.windows:
            window.bench.history.mark_saved()
            window.close()
            window.deleteLater()
        self._watch.stop()
        assert (self.unexpected, self._answers) == ([], [])

    def crash(self):
        """End as a killed process does: the journal stays, and nothing else is done."""
        self.bench.journal.close(keep=True)
        self.bench.history.mark_saved()
        self.window.hide()

    def settle(self):
        self.qtbot.wait(5)
        self.qtbot.waitUntil(lambda: not self.bench.jobs.is_busy, timeout=60_000)
        if self.window.isVisible() and not self.window.isActiveWindow():
            self.window.activateWindow()
            self.qtbot.waitUntil(self.window.isActiveWindow)
        self.qtbot.wait(5)

    def will_answer(self, button, typing=None):
        """Press this button in the next dialog, after typing something if asked to."""
        self._answers.append((button, typing))

    def will_choose(self, path):
        """File choosers belong to the platform, so they are the one thing that is stood in for."""
        for name, result in (
            ("getOpenFileNames", ([str(path)], "")),
            ("getSaveFileName", (str(path), "")),
            ("getExistingDirectory", str(path)),
        ):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_, result=result: result)

    def _answer_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, QProgressDialog):
            return
        self.dialogs.append(" ".join(label.text() for label in dialog.findChildren(QLabel)))
        buttons = {b.text().replace("&", ""): b for b in dialog.findChildren(QAbstractButton)}
        if not self._answers or self._answers[0][0] not in buttons:
            self.unexpected.append(self.dialogs[-1])
            dialog.reject()
            return
        button, typing = self._answers.pop(0)
        if typing:
            QTest.keyClicks(dialog.findChild(QLineEdit) or dialog.findChild(QComboBox), typing)
        QTest.mouseClick(buttons[button], LEFT)

    @property
    def sentence(self):
        return self.bench.sentence

    def arcs(self, primary=True):
        return arcs(self.sentence, primary)

    def keys(self, *names):
        for name in names:
            combination = QKeySequence(name)[0]
            QTest.keyClick(
                self.window.windowHandle(), combination.key(), combination.keyboardModifiers()
            )
            self.settle()

    def type(self, text):
        for character in text:
            QTest.keyClicks(QApplication.focusWidget(), character)

    def action(self, name):
        """By the words of its menu entry."""
        menus = self.window.menus
        return next(menus.actions[row.id] for row in actions_in(menus.table) if row.name == name)

    def menu(self, name):
        self.action(name).trigger()
        self.settle()

    def press(self, button):
        QTest.mouseClick(button, LEFT)
        self.settle()

    def offer(self, text):
        """Press a button of the notice bar."""
        self.press(
            next(b for b in self.window.notices.buttons if text in b.text().replace("&", ""))
        )

    def panel(self, name):
        tabs = self.window.panels.tabBar()
        place = [tabs.tabText(n) for n in range(tabs.count())].index(name)
        QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(place).center())
        self.settle()
        return self.window.panels.tabs[place].panel

    def click_cell(self, table, row, column=0):
        index = table.model().index(row, column)
        table.scrollTo(index)
        QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center())
        self.settle()

    def choose(self, box, text):
        box.setFocus()
        wanted = next(n for n in range(box.count()) if text in box.itemText(n))
        box.setCurrentIndex(wanted - 1 if wanted else 1)
        QTest.keyClick(box, Qt.Key.Key_Down if wanted else Qt.Key.Key_Up)
        self.settle()

    def go(self, number):
        self.click_cell(self.window.sentences.table, number - 1, 2)
        self.graph.setFocus()

    def word(self, form):
        node = 0 if form == "root" else word(self.sentence, form)
        return self.graph.mapFromScene(self.graph.graph.word_boxes[node].center())

    def arc(self, dependent, part="label", primary=True):
        """A point on the arc of a word: its `label`, its `head` end or its `dependent` end."""
        node = word(self.sentence, dependent)
        drawn = next(
            d for d in self.graph.graph.arcs if (d.arc.dependent, d.arc.primary) == (node, primary)
        )
        if part == "label":
            return self.graph.mapFromScene(drawn.label_box.center())
        return self.graph.mapFromScene(
            QPointF(getattr(drawn.span, f"{part}_x"), drawn.foot + (-8 if primary else 8))
        )

    def node(self, label):
        boxes, nodes = self.tree.tree.node_boxes, self.tree.tree.index.nodes
        return self.tree.mapFromScene(
            boxes[min(a for a in boxes if nodes[a].label == label)].center()
        )

    def click(self, point, view=None, double=False):
        click = QTest.mouseDClick if double else QTest.mouseClick
        click((view or self.graph).viewport(), LEFT, pos=point)
        self.settle()

    def hold(self, start, end, modifiers=PLAIN, view=None):
        viewport = (view or self.graph).viewport()
        QTest.mousePress(viewport, LEFT, modifiers, start)
        for point in (start + QPoint(8, -8), (start + end) / 2, end):
            QTest.mouseMove(viewport, point)

    def release(self, point, modifiers=PLAIN, view=None):
        QTest.mouseRelease((view or self.graph).viewport(), LEFT, modifiers, point)
        self.settle()

    def drag(self, start, end, modifiers=PLAIN, view=None):
        self.hold(start, end, modifiers, view)
        self.release(end, modifiers, view)
