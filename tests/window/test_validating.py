import pytest
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from arcloom.workbench.preferences import ARRANGEMENTS
from tests.corpus.validation.samples import OWLS
from tests.window.driver import LEFT


@pytest.fixture
def owls(user, tmp_path):
    text = OWLS.replace("barns", "<b>s").replace("PronType=Art", "_")
    (path := tmp_path / "owls.conllu").write_text(text.replace("Plur\t5\tobj", "Sing\t5\tobj"))
    user.launch(path).bench.suggestions.switch(False)
    return user


def relabel_as_oblique(user):
    user.click(user.word("<b>s"))
    user.type("obl")
    user.keys("Return")


def test_a_fault_is_marked_as_it_is_made_in_every_layout_and_one_key_fixes_it(owls):
    relabel_as_oblique(owls)
    assert owls.window.panels.isHidden()
    for layout in ARRANGEMENTS:
        owls.window.workspace.arrange(layout)
        owls.settle()
        assert sorted(owls.graph.drawing.findings) == [1, 2, 4]
        point, viewport = owls.word("<b>s"), owls.graph.viewport()
        event = QHelpEvent(QHelpEvent.Type.ToolTip, point, viewport.mapToGlobal(point))
        QApplication.sendEvent(viewport, event)
        assert "“&lt;b&gt;s” (4) is obl" in QToolTip.text()
    QToolTip.hideText()
    assert "Relabel as nmod" in owls.action("Fix").text()
    owls.keys("F12")
    assert ("owls nmod <b>s" in owls.arcs(), list(owls.graph.drawing.findings)) == (True, [1])
    owls.keys("Ctrl+Z")
    assert owls.window.status.faults.text() == "▲ 1 fault"


def test_a_click_on_a_finding_selects_its_words_and_the_button_says_what_it_does(owls):
    relabel_as_oblique(owls)
    owls.press(owls.window.status.faults)
    panel = owls.window.panels.checks.panel
    owls.click_cell(panel.live, 1)
    assert (owls.bench.focus.selection.words, panel.fix.isEnabled()) == ({1}, False)
    owls.click_cell(panel.live, 0)
    assert (owls.bench.focus.selection.words, "as nmod" in panel.fix.text()) == ({2, 4}, True)
    owls.press(panel.fix)
    owls.press(panel.hints)
    assert (panel.live.texts(), owls.graph.drawing.findings) == ([], {})


def test_features_are_chosen_by_keys_and_by_mouse(owls):
    owls.click(owls.word("mice"))
    owls.menu("Edit Features")
    owls.keys("Down", "Return")
    assert owls.sentence.token(6).feats == "Number=Plur"
    for value, feats in (("Sing", "Number=Sing"), ("Sing", "_")):
        menu = owls.right_click(owls.word("mice"))
        for _ in ("Features", "Number"):
            entry = menu.actions()[0]
            QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center())
            menu = entry.menu()
            owls.qtbot.waitUntil(menu.isVisible)
        assert [action.text() for action in menu.actions()] == ["Plur", "Sing"]
        owls.click_entry(menu, value)
        assert owls.sentence.token(6).feats == feats
