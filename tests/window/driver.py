"""Uses the window as a person does: with mouse and key events."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence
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

from arcloom.workbench.selection import Cell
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
        #: None for the one that the settings give.
        self.layout = None
        self.answers_dialogs = True
        self.size = (1500, 900)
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
        if self.layout:
            self.window.workspace.arrange(self.layout)
        self.window.resize(*self.size)
        self.window.start(files, gold, sample)
        self.settle()
        return self

    @property
    def graph(self):
        return self.window.workspace.graph_view

    @property
    def tree(self):
        return self.window.workspace.tree_view

    @property
    def status(self):
        return self.window.status.message.text()

    @property
    def notice(self):
        return self.window.notices.label.text()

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
        """Press this button in the next dialog, after typing or doing something if asked to."""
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
        if dialog is None or isinstance(dialog, QProgressDialog) or not self.answers_dialogs:
            return
        self.dialogs.append(" ".join(label.text() for label in dialog.findChildren(QLabel)))
        buttons = {b.text().replace("&", ""): b for b in dialog.findChildren(QAbstractButton)}
        if not self._answers or self._answers[0][0] not in buttons:
            self.unexpected.append(self.dialogs[-1])
            dialog.reject()
            return
        button, typing = self._answers.pop(0)
        if callable(typing):
            typing()
        elif typing:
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
        tab = next(tab for tab in self.window.panels.tabs if tab.title == name)
        if not (tab.button.isChecked() and self.window.panels.isVisible()):
            self.press(tab.button)
        return tab.panel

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
        if form == "root":
            return self.graph.mapFromScene(self.graph.drawing.word_boxes[0].center())
        return self.cell(form, "FORM")

    def cell(self, form, column):
        box = self.graph.drawing.cells[Cell(word(self.sentence, form), column)]
        return self.graph.mapFromScene(box.center())

    def role(self, name):
        boxes = self.graph.drawing.role_boxes
        return self.graph.mapFromScene(next(b for a, b in boxes.items() if a.role == name).center())

    def arc(self, dependent, part="label", primary=True):
        """A point on the arc of a word: its `label`, its `head` end or its `dependent` end."""
        node = word(self.sentence, dependent)
        drawn = next(
            d
            for d in self.graph.drawing.arcs
            if (d.arc.dependent, d.arc.primary) == (node, primary)
        )
        if part == "label":
            return self.graph.mapFromScene(drawn.label_box.center())
        along = 9 if part == "head" else drawn.path.length() - 1
        return self.graph.mapFromScene(drawn.path.pointAtPercent(drawn.path.percentAtLength(along)))

    def right_click(self, point, view=None):
        """Gives the menu."""
        viewport = (view or self.graph).viewport()
        QTest.mouseClick(viewport, Qt.MouseButton.RightButton, pos=point)
        QApplication.sendEvent(
            viewport, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point)
        )
        return QApplication.activePopupWidget()

    def click_entry(self, menu, text):
        entry = next(action for action in menu.actions() if text in action.text().replace("&", ""))
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())
        self.settle()

    def node(self, label):
        boxes, nodes = self.tree.drawing.node_boxes, self.tree.drawing.index.nodes
        return self.tree.mapFromScene(
            boxes[min(a for a in boxes if nodes[a].label == label)].center()
        )

    def click(self, point, view=None, double=False, modifiers=PLAIN):
        click = QTest.mouseDClick if double else QTest.mouseClick
        click((view or self.graph).viewport(), LEFT, modifiers, point)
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
