import shutil

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QComboBox,
    QGraphicsView,
    QHeaderView,
    QTextBrowser,
)

from arcloom.conversion.scheme import load_scheme
from tests.formats.banks.test_xle import selecting
from tests.support import SAMPLE, arcs, read_file, sample, second_annotator
from tests.window.driver import LEFT


def test_switching_scheme_asks_about_corrections_and_can_be_undone(user, trees):
    user.launch(trees).menu("Tree Follows Arcs")
    user.drag(user.word("dawn"), user.word("the"))
    user.will_answer("Keep my arcs")
    user.choose(user.window.scheme_box, "lth2007")
    assert {"left TMP dawn", "dawn NMOD the"} <= user.arcs()
    user.will_answer("Discard my arcs")
    user.menu("penn2malt")
    assert user.arcs() == arcs(sample(1, "penn2malt"))
    user.keys("Ctrl+Z", "Ctrl+Z")
    assert {"left TMP at", "dawn NMOD the"} <= user.arcs()
    assert user.window.scheme_box.currentText() == "conll2008"


def test_a_switch_is_set_in_the_menu_and_undone(user, tmp_path):
    (path := tmp_path / "a.mrg").write_text("(NP (NNS seals) (CC and) (NNS gulls))")
    user.launch(path).menu("The Conjunction Is the Head (Prague)")
    assert "and COORD seals" in user.arcs()
    assert user.window.scheme_box.currentText() == "conll2008 + 1 switch"
    user.keys("Ctrl+Z")
    assert "seals COORD and" in user.arcs()
    assert user.window.scheme_box.currentText() == "conll2008"


def test_a_scheme_is_copied_edited_compared_and_loaded(user, trees, tmp_path):
    user.launch(trees).will_choose(mine := tmp_path / "mine.scheme")
    user.menu("Copy Scheme to a File")
    assert mine.read_bytes() == load_scheme().path.read_bytes()
    mine.write_text(mine.read_text("utf-8").replace("LGS      if", "AGENT    if"), "utf-8")
    user.menu("Changes across the Corpus")
    panel = user.panel("Conversion")
    user.choose(panel.other, "mine")
    assert [cells[:3] for cells in panel.counts.texts()] == [("New label", "LGS → AGENT", "1")]
    user.click_cell(panel.counts, 0)
    user.choose(panel.view, "another scheme")
    assert user.bench.focus.preview.wrong_arcs == {(5, 6, "LGS", True)}
    user.menu("Load Scheme")
    assert "drawn AGENT by" in user.arcs()
    mine.write_text("[heads]\nVP VBD\n")
    user.will_answer("OK")
    user.menu("Load Scheme")
    assert "mine.scheme:2" in user.dialogs[-1]


def test_the_summary_and_the_list_agree_on_non_projective_sentences(user, trees):
    user.launch(trees).menu("Corpus Summary")
    counts = {cells[1]: cells[2] for cells in user.panel("Conversion").counts.texts()}
    assert (counts["*RNR*"], counts["="], counts["*EXP*"]) == ("2", "2", "1")
    user.choose(user.window.sentences.filter, "Non-projective")
    assert user.window.sentences.table.model().rowCount() == int(counts["non-projective"])
    assert user.sentence.id == "sample-7"


def test_walking_through_disagreements_with_a_second_annotator(user, trees, tmp_path):
    user.launch(trees, gold=[second_annotator(tmp_path)])
    assert len(user.bench.disagreements.briefs) == 2
    user.keys("F8")
    assert [drawn.arc for drawn in user.graph.drawing.arcs if drawn.is_ghost] == [
        (5, 6, "TMP", True)
    ]
    user.keys("F4")
    assert ("harbour TMP at" in user.arcs(), len(user.bench.disagreements.briefs)) == (True, 1)
    user.keys("F8")
    assert user.sentence.id == "sample-3"
    user.press(user.panel("Disagreements").gold_is_wrong)
    user.will_answer("Save a CoNLL-U copy…")
    user.will_choose(saved := tmp_path / "out.conllu")
    user.keys("Ctrl+S", "F8")
    assert "No disagreements are left" in user.window.status.message.text()
    assert user.launch(saved, gold=[tmp_path / "theirs.conllu"]).bench.disagreements.briefs == {}


def test_disagreements_are_filtered_by_kind(user, trees, tmp_path):
    user.launch(trees, gold=[second_annotator(tmp_path)])
    user.choose(user.panel("Disagreements").kind, "wrong label")
    user.keys("F8")
    assert user.sentence.id == "sample-3"


def with_propbank(user, trees):
    shutil.copy(SAMPLE.with_suffix(".prop"), trees.parent)
    user.launch(trees).offer("Attach as gold")


def test_propbank_is_offered_and_an_attachment_is_fixed_with_one_click(user, trees, tmp_path):
    with_propbank(user, trees)
    user.keys("F8")
    user.press(user.panel("Disagreements").accept)
    assert "watched MNR through" in user.arcs()
    user.will_answer("Save a CoNLL-U copy…")
    user.will_choose(saved := tmp_path / "out.conllu")
    user.keys("Ctrl+S")
    assert read_file(saved)[0][0].propositions[0].roleset == "leave.11"


def test_the_level_shows_at_once_and_a_role_is_dragged_relabelled_and_added(user, trees):
    with_propbank(user, trees)
    user.go(13)
    panel = user.panel("PropBank")
    assert "verb chains removed “built”" in panel.table.texts()[0][4]
    user.choose(panel.level, "I: the head")
    assert panel.table.texts()[0][3] == "surplus “built in winter”"

    user.drag(user.role("ARGM-TMP"), user.word("winter"))
    user.click(user.role("ARGM-TMP"), double=True)
    user.type("ARGM-L")
    user.keys("Return")
    user.click(user.word("rarely"))
    user.will_answer("OK", "ARGM-ADV")
    user.press(panel.add)
    assert [a[:2] for a in user.sentence.proposition(2).arguments] == [
        ("ARG1", (1,)),
        ("ARGM-LOC", (4,)),
        ("ARGM-ADV", (5,)),
    ]


def test_the_report_scores_filters_tests_and_exports(user, trees, tmp_path):
    theirs = second_annotator(tmp_path)
    report = user.launch(trees, gold=[theirs]).panel("Report")
    user.will_choose(theirs)
    user.menu("Test against Another System")
    assert report.table.texts()[0][0] == "UAS"
    user.choose(report.which, "By label")
    user.click_cell(report.table, [cells[0] for cells in report.table.texts()].index("ADV"))
    assert [user.bench.document.row(place) for place in user.bench.listing.places] == [2]
    user.choose(report.which, "arc length")
    user.qtbot.mouseClick(
        report.plot, LEFT, pos=report.plot.area.topLeft().toPoint() + QPoint(5, 5)
    )
    assert user.bench.listing.title == "Errors: 1"
    user.will_choose(tmp_path / "report.html")
    user.press(report.export_button)
    assert "Significance" in (tmp_path / "report.html").read_text("utf-8")


def test_checks_are_live_and_cover_the_corpus(user, trees):
    checks = user.launch(trees).panel("Checks")
    user.click(user.arc("at"))
    user.keys("Del")
    assert checks.live.texts() == [("no head", "No head for “at” (6).")]
    user.menu("Check the Corpus")
    assert [cells[:2] for cells in checks.corpus.texts()] == [("sample-1", "no head")]


def test_pasted_text_is_parsed_corrected_and_parsed_around_the_correction(user):
    QApplication.clipboard().setText("The skipper saw a whale with binoculars. It dived.")
    user.launch().keys("Ctrl+V")
    assert (len(user.bench.document), user.sentence.tree is not None) == (2, True)
    assert "saw SBJ skipper" in user.arcs()
    user.drag(user.word("skipper"), user.word("with"))
    mine = user.sentence.edited_arcs()
    user.keys("Shift+F5")
    assert (user.sentence.edited_arcs(), user.sentence.graph.is_tree()) == (mine, True)
    user.keys("F5")
    assert [b.text() for b in user.window.notices.buttons][:2] == [
        "&Keep my corrections",
        "&Replace them too",
    ]
    assert user.sentence.edited_arcs() == mine
    user.offer("Replace")
    assert user.sentence.graph.head(6) != 2
    user.menu("Most doubtful first")
    assert len(user.bench.listing.places) == 2


def test_other_analyses_are_adopted_and_transitions_stepped_through(user, trees):
    user.launch(trees).go(29)
    panel = user.panel("Parser")
    row = next(n for n, cells in enumerate(panel.table.texts()) if "same arcs" not in cells[1])
    other = panel.table.values[row].sentence
    user.click_cell(panel.table, row)
    user.press(panel.adopt)
    assert set(user.sentence.graph.arcs) >= set(other.graph.arcs)
    user.choose(panel.view, "Transitions")
    assert panel.note.isVisible() and "replayed" in panel.note.text()
    user.click_cell(panel.table, 0)
    assert user.graph.drawing.arcs == []
    user.click_cell(panel.table, len(panel.table.values) - 1)
    assert len(user.graph.drawing.arcs) == len(other.graph.arcs)


def test_a_model_is_trained_on_the_open_corpus_and_used(user, trees, tmp_path):
    user.launch(trees).will_choose(tmp_path / "tiny.model")
    user.menu("Train a Model on This Corpus")
    assert user.panel("Parser").model.currentText() == "tiny.model"
    assert user.bench.models.parser().kind == "maxent"


def test_an_f_structure_and_its_words_light_each_other_up(user, trees):
    user.launch(trees).go(2)
    panel = user.panel("F-structure")
    box = next(box for structure, box in panel.ours.matrix.boxes if structure.pred == "sail")
    user.click(panel.ours.mapFromScene(box.topLeft()) + QPoint(4, 4), panel.ours)
    assert (user.bench.focus.selection.words, len(user.bench.focus.selection.arcs)) == ({5, 6}, 1)
    user.click(user.word("Mira"))
    assert [structure.pred.lower() for structure in panel.ours._selected] == ["mira", "mira"]
    before = len(user.tree.drawing.text_boxes)
    user.press(panel.equations)
    assert len(user.tree.drawing.text_boxes) > before + 10


def test_dragging_an_arc_settles_an_f_structure_disagreement(user):
    user.launch(gold=(), sample=True).go(29)

    def relations():
        return [d for d in user.bench.focus.study.disagreements if d.kind.endswith("relation")]

    assert relations()
    assert user.panel("F-structure").gold.isVisible()
    user.drag(user.word("watched"), user.word("through"))
    assert relations() == []


def test_a_packed_xle_file_is_parsed_alone_and_its_reading_chosen(user, tmp_path):
    (path := tmp_path / "gulls.pl").write_text(selecting("A2", "B1"))
    user.launch(path)
    assert user.bench.focus.study.match.gold.part("SUBJ").pred == "gulls"
    user.will_answer("Use this reading", "A1")
    user.menu("Choose a Reading of XLE Gold")
    assert user.bench.focus.study.match.gold.part("SUBJ").pred == "gull"


def test_help_is_offline_and_controls_have_names(user, trees):
    user.launch(trees)
    for tab in user.window.panels.tabs:
        user.panel(tab.title)
    controls = [
        w
        for kind in (QComboBox, QGraphicsView, QAbstractItemView)
        for w in user.window.findChildren(kind)
    ]
    own = [w for w in controls if w.window() is user.window and not isinstance(w, QHeaderView)]
    assert [control for control in own if not control.accessibleName()] == []
    for name, text in (
        ("Manual", "Tutorial"),
        ("Keys and Marks", "Ctrl+R"),
        ("Label Glossary", "OPRD"),
    ):
        user.action(name).trigger()
        assert text in user.window.findChildren(QTextBrowser)[-1].toPlainText()
