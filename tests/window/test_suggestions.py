"""The parser's offers, by mouse and keys."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTreeWidget

from arcloom.model.edits import Attach
from arcloom.model.graph import Arc
from tests.support import conllu_of

pytestmark = pytest.mark.usefixtures("each_layout")


def open_text(user, tmp_path, text):
    (path := tmp_path / "text.txt").write_text(text)
    user.launch(path).menu("Fit")
    user.graph.setFocus()
    return user.window.status.suggestions


def shown(buttons):
    return [
        button.text().replace("\u2068", "").replace("\u2069", "")
        for button in buttons
        if button.isVisible()
    ]


def test_a_key_or_a_click_takes_one_of_three_heads(user, tmp_path):
    bar = open_text(user, tmp_path, "Mira watched the heron with the telescope.")
    room = user.graph.size()
    user.click(user.word("with"))
    first, second, _ = shown(bar.heads)
    assert (first.startswith("Alt+1: ✓"), user.graph.size()) == (True, room)
    _, head, _, label, _ = second.split()
    user.keys("Alt+2")
    assert f"{head} {label} with" in user.arcs()
    assert "✓" in shown(bar.heads)[1]
    user.press(bar.heads[0])
    assert f"{head} {label} with" not in user.arcs()
    user.keys("Esc")
    assert shown(bar.heads) == []


def test_tab_goes_through_the_doubts(user, tmp_path):
    open_text(user, tmp_path, "Mira watched the heron with the telescope.")
    first, second, *_ = sorted(user.sentence.probabilities, key=lambda each: each[1])
    for key, (arc, _) in (("Tab", first), ("Tab", second), ("Shift+Tab", first)):
        user.keys(key)
        assert (user.bench.focus.selection.arc, user.graph.hasFocus()) == (arc, True)


def ghosts(user):
    return {drawn.arc for drawn in user.graph.drawing.arcs if drawn.is_ghost}


def test_changes_are_drawn_after_a_drag_and_one_key_accepts(user, tmp_path):
    bar = open_text(user, tmp_path, "They sold the house in the village with the red door.")
    user.drag(user.word("house"), user.word("with"))
    offered = ghosts(user)
    assert offered
    assert shown([bar.accept])[0].startswith("F7: ★ Accept")
    user.keys("F7")
    assert (offered <= set(user.sentence.graph.arcs), ghosts(user)) == (True, set())
    user.keys("Ctrl+Z")
    assert ghosts(user) == offered
    user.press(bar.decline)
    assert (ghosts(user), shown([bar.accept])) == (set(), [])


def test_changes_that_arrive_meanwhile_do_not_close_an_editor(user, tmp_path, qtbot):
    open_text(user, tmp_path, "They sold the house in the village with the red door.")
    user.bench.editing.apply(Attach(Arc(4, 8, "NMOD")))
    user.type("AD")
    user.settle()
    assert (user.bench.suggestions.change is not None, ghosts(user)) == (True, set())
    assert user.graph.in_place.editor.text() == "AD"
    user.keys("Esc")
    qtbot.waitUntil(lambda: bool(ghosts(user)))


def test_the_same_fix_leaves_the_rows_that_are_unticked(user, tmp_path, qtbot):
    wrong = "We/PRP/2/nsubj hire/VBP/0/root boats/NNS/2/obj daily/RB/3/advmod"
    (path := tmp_path / "a.conllu").write_text("".join(conllu_of(wrong, f"s{n}") for n in range(3)))
    user.launch(path).menu("Fit")
    user.drag(user.word("hire"), user.word("daily"))

    def untick_the_first():
        table = QApplication.activeModalWidget().findChild(QTreeWidget)
        table.setCurrentItem(table.topLevelItem(0))
        QTest.keyClick(table, Qt.Key.Key_Space)

    user.will_answer("Fix them", untick_the_first)
    user.keys("Shift+F3")
    sentences = [sentence for _, sentence in user.bench.document.snapshot().sentences()]
    assert [sentence.graph.head(4) for sentence in sentences] == [2, 3, 2]


def test_the_paper_s_parser_shows_its_own_decisions_and_beam(user, tmp_path):
    open_text(user, tmp_path, "Mira watched the heron with the telescope.")
    panel = user.panel("Parser")
    user.choose(panel.view, "Transitions")
    assert "replayed" in panel.note.text()
    assert "Beam" not in str(panel.table.texts())
    user.choose(panel.model, "Sagae and Tsujii")
    assert "own decisions" in panel.note.text()
    heading, *_, beam = panel.table.cells(1)
    assert (heading.startswith("1. SHIFT, probability"), "▸SHIFT" in beam) == (True, True)
    user.click_cell(panel.table, 1)
    assert [drawn for drawn in user.graph.drawing.arcs if drawn.arc.primary] == []


@pytest.mark.parametrize("layout", ["Rows", "Side by Side", "Graph Only"])
def test_another_layout_keeps_the_selection(user, tmp_path, layout):
    open_text(user, tmp_path, "Mira watched the heron with the telescope.")
    user.click(user.word("heron"))
    before = user.bench.focus.selection
    user.menu(layout)
    assert user.bench.focus.selection == before


def test_the_buttons_do_not_widen_the_window(user, tmp_path):
    user.size = (1100, 700)
    text = "Conservationists photographed the kingfishers alongside the waterways."
    (path := tmp_path / f"{'long-name-' * 5}.txt").write_text(text)
    user.launch(path).menu("Fit")
    width = user.window.width()
    user.click(user.word("alongside"))
    assert (len(shown(user.window.status.suggestions.heads)), user.window.width()) == (3, width)
