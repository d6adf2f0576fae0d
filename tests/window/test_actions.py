import ast
import json
import re
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QTextBrowser, QToolButton

import arcloom_app
from arcloom.workbench import words
from arcloom.workbench.preferences import Preferences
from arcloom_app.window import edit_menu
from arcloom_app.window.actions import Tool, ToolGroup, actions_in
from tests.support import SAMPLE


def test_the_manuals_example_adds_a_command_with_one_method_and_one_row(user, trees, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "architecture.md").read_text("utf-8")
    method, row, _ = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    names = dict(vars(words))
    exec(method, names)
    monkeypatch.setattr(words.Words, "lower", names["lower"], raising=False)
    word_menu = edit_menu._words

    def with_one_more(bench):
        menu, action = word_menu(bench), eval(row, {**vars(edit_menu), "words": bench.words})
        action = action._replace(tool=Tool(ToolGroup.REVIEW, "Lower"))
        return menu._replace(entries=[*menu.entries, action])

    monkeypatch.setattr(edit_menu, "_words", with_one_more)
    user.launch(trees)
    button = next(b for b in user.window.findChildren(QToolButton) if b.text() == "Lower")
    for use in (
        lambda: user.menu("Lower Case"),
        lambda: user.keys("Ctrl+Shift+L"),
        lambda: user.press(button),
        lambda: user.click_entry(user.right_click(user.word("The"), user.graph), "Lower Case"),
    ):
        user.click(user.word("The"))
        use()
        assert user.sentence.text.startswith("the ferry")
        user.keys("Ctrl+Z")
    user.action("Keys and Marks").trigger()
    assert "Ctrl+Shift+L" in user.window.findChild(QTextBrowser).toPlainText()


def test_no_two_actions_share_a_key(user):
    rows = actions_in(user.launch().window.menus.table)
    keys = Counter(key.toString() for row in rows for key in row.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []


def test_the_context_menu_is_about_what_was_clicked(user, trees):
    user.launch(trees)
    user.click_entry(user.right_click(user.arc("at"), user.graph), "Delete Arc")
    assert user.sentence.graph.headless() == [6]
    user.click_entry(user.right_click(user.node("PP-TMP"), user.tree), "Remove Bracket")
    assert "PP" not in str(user.sentence.tree)
    table = user.window.sentences.table
    third = table.visualRect(table.model().index(2, 2)).center()
    user.click_entry(user.right_click(third, table), "Flag")
    assert (user.sentence.id, user.sentence.marks) == ("sample-3", ["flagged"])


def test_actions_are_enabled_when_they_can_work_and_undo_names_its_edit(user, trees):
    names = ("Open", "Save", "Undo", "Detach Gold")
    user.launch()
    assert [user.action(name).isEnabled() for name in names] == [True, False, False, False]
    user.launch(trees, gold=[SAMPLE.with_suffix(".prop")]).menu("Detach Gold")
    assert [user.action(name).isEnabled() for name in names] == [True, True, True, False]
    assert (user.action("Undo").text(), user.sentence.propositions) == ("&Undo Detach Gold", ())
    user.keys("Ctrl+Z")
    assert user.sentence.propositions[0].roleset == "leave.11"


def test_widgets_assign_nothing_in_the_workbench_and_reach_nothing_by_name():
    faults = []
    for folder in ("window", "panels", "canvas"):
        for path in (Path(arcloom_app.__file__).parent / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                is_stored = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
                owner = ast.unparse(node.value) if is_stored else ""
                is_ours = "preferences" in owner or not ("bench" in owner or "focus" in owner)
                is_by_name = isinstance(node, ast.Name) and node.id in ("getattr", "setattr")
                if is_by_name or not is_ours:
                    faults.append(f"{path.name}:{node.lineno}")
    assert faults == []


def test_undo_to_another_sentence_selects_that_row_alone(user, trees):
    user.launch(trees).drag(user.word("harbour"), user.word("at"))
    user.go(3)
    user.keys("Ctrl+Z")
    assert [i.row() for i in user.window.sentences.table.selectionModel().selectedRows()] == [0]


def test_cancel_stops_a_search_and_the_panel_says_so(user, tmp_path):
    words = " ".join(f"(NN w{n})" for n in range(80))
    (path := tmp_path / "t.mrg").write_text(f"(NP {words})\n")
    search = user.launch(path).panel("Search")
    user.choose(search.kind, "Dependency")
    user.keys("Ctrl+F")
    user.type("pattern { A []; B []; C []; D []; E []; F [] } without { F [] }")
    QTest.keyClick(search.text, Qt.Key.Key_Return)
    user.qtbot.wait(100)
    user.press(user.window.status.cancel)
    assert "stopped" in search.table.hint


_WRONG = [
    None,
    True,
    -1,
    10**30,
    1.5,
    "x",
    "\ud800",
    "\0",
    [],
    {},
    [None],
    [[]],
    ["\0"],
    ["x" * 5000],
]
_WRONG += [
    {"list": "x"},
    {"list": [10**30, 1]},
    {"list": [0, 0]},
    [{"paths": [], "gold": [], "row": 0}],
]
_WRONG += [
    [{"paths": [7], "gold": [{}], "row": True}],
    [{"paths": ["x" * 5000], "gold": [7], "row": 0}],
]


@pytest.mark.parametrize("value", _WRONG, ids=range(len(_WRONG)))
def test_wrong_types_in_the_settings_give_defaults(user, trees, state_folder, value):
    (state_folder / "settings.json").write_text(
        json.dumps(dict.fromkeys(vars(Preferences()), value))
    )
    user.launch().will_choose(trees)
    user.keys("Ctrl+O")
    user.bench.models.known()
    assert user.graph.drawing.arcs and user.window.sentences.width() > 100


_SLOW_SAVE = """
import signal, sys, time
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from arcloom.formats.atomic import replace_file
from arcloom_app.cli import main

# A shell starts background commands with Ctrl+C ignored, and the tests may be one.
signal.signal(signal.SIGINT, signal.SIG_DFL)

def write(job):
    with replace_file(Path(sys.argv[1])):
        print("writing", flush=True)
        for _ in range(3000):
            job.tick()
            time.sleep(0.01)

def work():
    (window,) = [w for w in QApplication.topLevelWidgets() if w.isVisible()]
    window.bench.editing.set_note("mine")
    window.bench.jobs.finish("Saving", write)

QApplication.exec = lambda *_, run=QApplication.exec: (QTimer.singleShot(0, work), run())
main(sys.argv[1:])
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT"])
def test_a_signal_during_a_write_leaves_no_draft_and_keeps_the_edits(user, trees, name):
    command = [sys.executable, "-c", _SLOW_SAVE, trees]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as window:
        window.stdout.readline()
        window.send_signal(signal.Signals[name])
        _, errors = window.communicate(timeout=60)
    assert (b"Traceback" in errors, window.returncode) == (False, -signal.Signals[name])
    assert list(trees.parent.iterdir()) == [trees]
    user.will_answer("Restore the edits")
    assert user.launch(trees).sentence.note == "mine"


def test_every_menu_fits_under_the_menu_bar_of_a_small_screen(user):
    """A row is 25 pixels high, and 768 pixels must also hold the title and the menu bar."""
    for entry in user.launch().window.menuBar().actions():
        rows = [row for row in entry.menu().actions() if not row.isSeparator()]
        assert len(rows) <= 28, entry.text()
