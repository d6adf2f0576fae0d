"""The command palette, and changing keys."""

import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton, QToolButton

from arcloom_app.window.actions import actions_in
from tests.window.driver import LEFT


@pytest.fixture(autouse=True)
def dialogs_are_driven_by_the_test(user):
    user.answers_dialogs = False


def open_dialog(user, name):
    user.action(name).trigger()
    user.qtbot.waitUntil(lambda: QApplication.activeModalWidget() is not None)
    return QApplication.activeModalWidget()


def press(dialog, text):
    QTest.mouseClick(next(b for b in dialog.findChildren(QPushButton) if b.text() == text), LEFT)


def test_the_palette_finds_every_action_and_runs_one(user, trees):
    user.launch(trees).click(user.word("ferry"))
    palette = open_dialog(user, "Find a Command")
    for row in actions_in(user.window.menus.table):
        palette.text.setText(row.name)
        assert palette.table.value.name == row.name
    palette.text.clear()
    QTest.keyClicks(palette.text, "undo")
    QTest.keyClick(palette.text, Qt.Key.Key_Return)
    assert palette.isVisible() and "cannot be used" in palette.remark.text()
    palette.text.clear()
    QTest.keyClicks(palette.text, "root mak")
    QTest.keyClick(palette.text, Qt.Key.Key_Return)
    user.settle()
    assert "root ROOT ferry" in user.arcs()


def test_a_key_is_taken_from_another_action_remembered_and_given_back(user, trees):
    user.launch(trees)
    dialog = open_dialog(user, "Change Keys")
    QTest.keyClicks(dialog.text, "flag")
    QTest.keyClick(dialog.key, Qt.Key.Key_X)
    assert not dialog.assign.isEnabled()
    QTest.keyClick(dialog.key, Qt.Key.Key_K, Qt.KeyboardModifier.ControlModifier)
    assert "now means Mark as Done" in dialog.remark.text()
    press(dialog, "Assign")
    press(dialog, "Close")
    user.launch(trees).keys("Ctrl+L", "Ctrl+K")
    assert user.sentence.marks == ["flagged"]
    assert user.window.toolbar.button("sentence.flag").toolTip() == "Flag (Ctrl+K)"
    dialog = open_dialog(user, "Change Keys")
    press(dialog, "Reset all")
    press(dialog, "Close")
    user.settle()
    user.keys("Ctrl+K")
    assert user.sentence.marks == ["done"]


def test_a_stored_key_that_cannot_serve_gives_way_to_the_usual_one(user, trees, state_folder):
    keys = {"sentence.done": "nonsense", "sentence.flag": "x", "gone": "Ctrl+R", "file.save": 7}
    (state_folder / "settings.json").write_text(json.dumps({"shortcuts": keys}))
    user.launch(trees)
    names = ("Mark as Done", "Flag", "Make Root", "Save")
    assert [user.action(name).shortcut() for name in names] == [
        QKeySequence(f"Ctrl+{k}") for k in "KLRS"
    ]


@pytest.mark.parametrize("size", ["Normal", "Large"])
def test_every_toolbar_button_has_an_icon_and_is_in_reach_on_a_laptop(user, trees, size):
    user.size = (1366, 698)
    user.launch(trees).menu(size)
    buttons = [b for b in user.window.toolbar.findChildren(QToolButton) if b.defaultAction()]
    missing = [b.accessibleName() for b in buttons if b.icon().isNull() or not b.isVisible()]
    user.menu("Normal")
    assert (len(buttons) > 15, missing) == (True, [])
