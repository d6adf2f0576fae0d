import csv

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.support import ENHANCED


def search_for(user, path, pattern, kind="Dependency"):
    panel = user.launch(path).panel("Search")
    user.choose(panel.kind, kind)
    user.keys("Ctrl+F")
    user.type(pattern)
    user.keys("Return")
    return panel


def turn_to(user, panel, page):
    place = next(n for n in range(panel.pages.count()) if panel.pages.tabText(n) == page)
    QTest.mouseClick(
        panel.pages, Qt.MouseButton.LeftButton, pos=panel.pages.tabRect(place).center()
    )
    user.settle()


def test_a_bulk_change_has_a_preview_and_is_one_undo_step(user, trees):
    panel = search_for(user, trees, "V -[CLR|ADV]-> P; P [form=for]")
    assert [cells[0] for cells in panel.table.texts()] == ["sample-3", "sample-28"]
    user.menu("Change All Matches")
    user.type("PRP")
    user.will_answer("Change all")
    user.press(panel.change.start)
    assert ("wait PRP for" in user.arcs(), user.bench.document.tally["edited"]) == (True, 2)
    user.menu("Undo")
    assert user.bench.document.tally["edited"] == 0


def test_the_words_of_a_text_search_get_a_feature(user, trees):
    panel = search_for(user, trees, "telescope", "Text")
    turn_to(user, panel, "Change")
    user.choose(panel.change.action, "Set a feature")
    panel.change.value.setFocus()
    user.type("Number=Sing")
    user.will_answer("Change all")
    user.keys("Return")
    assert [t.feats for t in user.sentence.tokens if t.form == "telescope"] == ["Number=Sing"]


def test_a_click_on_a_count_lists_its_sentences(user, trees, tmp_path):
    panel = search_for(user, trees, "V -[CLR|ADV]-> P; P [form=for]")
    turn_to(user, panel, "Counts")
    counts = panel.counts
    user.choose(counts.first, "Form of P")
    assert counts.table.texts() == [["for", "2"]]
    user.choose(counts.second, "Form of V")
    row = counts.table.texts().index(["for", "wait", "1"])
    user.click_cell(counts.table, row, 2)
    assert (user.bench.listing.size, user.sentence.id) == (1, "sample-3")
    assert user.sentence.token(user.bench.focus.selection.arc.dependent).form == "for"
    user.will_choose(tmp_path / "counts.csv")
    user.press(counts.export)
    exported = list(csv.reader((tmp_path / "counts.csv").read_text("utf-8-sig").splitlines()))
    assert ["Counts", "for", "wait", "1", "1"] in exported


def test_a_request_of_several_lines_and_the_offer_of_enhanced_arcs(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(ENHANCED)
    panel = search_for(user, path, "% subjects")
    assert "empty" in panel.table.hint
    user.keys("Shift+Return")
    user.type("V -[1=nsubj]-> S")
    user.menu("Count Matches")
    assert ("empty" in panel.counts.table.hint, panel.enhanced.isVisible()) == (True, False)
    user.keys("Return")
    assert panel.counts.table.texts() == [["nsubj", "1"]]
    user.press(panel.enhanced)
    assert panel.counts.table.texts() == [["E:nsubj", "2"], ["nsubj", "1"]]


def test_counting_can_be_cancelled(user, tmp_path):
    (path := tmp_path / "t.mrg").write_text(f"(NP {'(NN cod)' * 80})\n")
    panel = search_for(user, path, "A []; B []; C []; D []; E []; F []")
    panel.show_counts()
    user.qtbot.wait(100)
    user.press(user.window.status.cancel)
    assert ("stopped" in panel.counts.table.hint, panel.counts.table.texts()) == (True, [])
