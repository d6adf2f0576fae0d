"""Seeing the whole sentence, and editing what is clicked."""

import json
import shutil

import pytest
from PySide6.QtCore import QPoint, QRectF

from arcloom.workbench.preferences import GRAPH_ONLY, ROWS, SIDE_BY_SIDE, STACKED
from arcloom_app.window import guide
from tests.support import ENHANCED, SAMPLE, conllu_of, second_annotator, stored_by_release, word
from tests.window.driver import SHIFT

in_each_layout = pytest.mark.usefixtures("each_layout")
#: What a screen of 1366×768 leaves, after a title bar and a task bar.
LAPTOP = (1366, 698)


@pytest.fixture
def ud(tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED + conllu_of("Ice/NN/0/root"))
    return path


def chain(tmp_path, size):
    """Each word depends on the one before it."""
    words = " ".join(f"w{n}/NN/{n - 1}/{'dep' if n > 1 else 'root'}" for n in range(1, size + 1))
    (path := tmp_path / "chain.conllu").write_text(conllu_of(words))
    return path


def is_seen(view, box):
    return (
        QRectF(view.viewport().rect())
        .adjusted(-2, -2, 2, 2)
        .contains(view.mapFromScene(box).boundingRect())
    )


def test_a_sentence_of_ordinary_length_is_whole_on_a_laptop_and_words_stay_readable(user, tmp_path):
    user.size = LAPTOP
    user.launch(chain(tmp_path, 33))
    assert user.graph is user.window.workspace.rows and user.window.panels.isHidden()
    assert is_seen(user.graph, user.graph.drawing.sceneRect())
    user.launch(chain(tmp_path, 90))
    words = [text for text in user.graph.drawing.texts if text.text == "w90"]
    assert words[0].face.font.pixelSize() * user.graph.zoom == pytest.approx(12)
    user.menu("Fit")
    assert is_seen(user.graph, user.graph.drawing.sceneRect())


@in_each_layout
def test_a_tag_a_word_an_arc_a_phrase_and_a_role_each_get_their_own_editor(user, trees):
    shutil.copy(SAMPLE.with_suffix(".prop"), trees.parent)
    user.launch(trees).offer("Attach as gold")
    for point, view, text in (
        (lambda: user.cell("dawn", "XPOS"), user.graph, "NNP"),
        (lambda: user.word("ferry"), user.graph, "barge"),
        (lambda: user.arc("at"), user.graph, "LOC"),
        (lambda: user.node("NP-SBJ"), user.tree, "NP-SBJ-TPC"),
        (lambda: user.role("ARG0"), user.graph, "ARG3"),
    ):
        user.click(point(), view, double=True)
        user.type(text)
        user.keys("Return")
    assert {"at PMOD dawn", "left LOC at"} <= user.arcs()
    assert "(NP-SBJ-TPC (DT The) (NN barge))" in str(user.sentence.tree)
    assert "(NNP dawn)" in str(user.sentence.tree)
    assert user.sentence.proposition(3).arguments[0].role == "ARG3"


@in_each_layout
def test_each_kind_of_thing_has_its_own_menu(user, trees):
    shutil.copy(SAMPLE.with_suffix(".prop"), trees.parent)
    user.launch(trees).offer("Attach as gold")
    entries = ("Edit Word", "Edit Features", "Why This Arc", "Fold or Unfold", "Remove Role")
    clicks = (
        (user.word("ferry"), user.graph),
        (user.cell("dawn", "XPOS"), user.graph),
        (user.arc("at"), user.graph),
        (user.node("VP"), user.tree),
        (user.role("ARG0"), user.graph),
    )
    for wanted, (point, view) in zip(entries, clicks, strict=True):
        menu = user.right_click(point, view)
        assert [e for e in entries if any(e in a.text() for a in menu.actions())] == [wanted]
        menu.close()
    user.click_entry(user.right_click(user.word("ferry")), "Edit Lemma")
    user.type("ferry")
    user.keys("Return")
    user.click_entry(user.right_click(user.role("ARG0")), "Remove Role")
    assert user.sentence.token(2).lemma == "ferry"
    assert "ARG0" not in [argument.role for argument in user.sentence.proposition(3).arguments]


def test_a_row_of_the_list_takes_a_note(user, trees):
    table = user.launch(trees).window.sentences.table
    user.click_cell(table, 2, 2)
    user.click(table.visualRect(table.model().index(2, 2)).center(), table, double=True)
    user.type("odd PP")
    user.keys("Return")
    assert (user.sentence.id, user.sentence.note) == ("sample-3", "odd PP")


def test_further_columns_and_a_multiword_token_are_edited_in_place_with_completion(user, ud):
    user.launch(ud)
    for name in ("Lemma", "UPOS", "Features", "MISC"):
        user.menu(f"Show {name}")
    for column, text, keys in (
        ("LEMMA", "no", ()),
        ("UPOS", "pro", ()),
        ("FEATS", "Verb", ("Tab",)),
        ("MISC", "Gloss=Bo", ()),
    ):
        user.click(user.cell("Ana", column))
        user.type(text)
        user.keys(*keys, "Return")
    assert user.sentence.token(1)[2:6] == ("no", "PROPN", "Number=Sing|VerbForm=Fin", "Gloss=Bo")
    user.click(user.word("Ana"))
    user.keys("Down", "Return")
    user.type("cannot")
    user.keys("Return")
    assert user.sentence.text.startswith("Ana cannot row")


@in_each_layout
def test_a_tag_typed_as_a_relation_needs_confirming(user, trees):
    user.launch(trees).click(user.word("dawn"))
    user.type("NN")
    user.keys("Return")
    assert "“NN” is not a relation of CoNLL-2008" in user.notice
    user.keys("Esc")
    assert not user.sentence.is_edited


LEAVING = {
    "Page Down": lambda user: user.keys("PgDown"),
    "the list": lambda user: user.go(2),
    "a click": lambda user: user.click(user.word("Ana")),
    "another command": lambda user: user.keys("Ctrl+Alt+3"),
    "the text": lambda user: user.click(
        user.window.workspace.text.point_of(1), user.window.workspace.text
    ),
}


@pytest.mark.parametrize("leave", LEAVING)
@pytest.mark.parametrize("where", ["relation", "word", "token table"])
def test_half_typed_text_changes_nothing_however_it_is_left(user, ud, where, leave):
    user.launch(ud)
    if where == "token table":
        user.click_cell(user.panel("Tokens").table, 7, 7)
    else:
        user.click(user.arc("Bo") if where == "relation" else user.word("Bo"), double=True)
    user.type("c")
    LEAVING[leave](user)
    assert not user.bench.history.undo_name
    assert "“c” was typed but not entered" in user.notice


@in_each_layout
def test_a_head_is_given_by_its_number_or_its_first_letters(user, trees):
    user.launch(trees).click(user.word("at"))
    user.type("5")
    user.keys("Return")
    assert ("harbour TMP at" in user.arcs(), user.status) == (
        True,
        "Attached “at” (6) to “harbour” (5) as TMP.",
    )
    user.keys("Space")
    user.type("fe")
    user.keys("Return", "Shift+Space")
    user.type("l")
    user.keys("Return")
    assert ("ferry TMP at" in user.arcs(), user.arcs(primary=False)) == (True, {"left TMP at"})


def test_the_keys_reach_every_part_of_the_rows(user, trees):
    user.launch(trees).menu("Tree Follows Arcs")
    user.keys("Down", "Down", "Right")
    user.type("NNS")
    user.keys("Return", "Down", "Right", "Up")
    user.type("dep")
    user.keys("Return", "Space", "Down", "Down", "Return")
    assert (user.sentence.token(2).xpos, user.sentence.graph.head(2)) == ("NNS", 5)
    user.keys("Ctrl+U", "Left", "Left")
    index, selection = user.bench.focus.study.index, user.bench.focus.selection
    assert index.nodes[selection.node].label == "VP"
    user.keys("Space")
    assert "PP-TMP" not in [text.text for text in user.graph.drawing.texts]
    user.click(user.node("VP"), double=True)
    user.keys("Right", "Shift+Down", "Shift+Down", "Ctrl+B", "Return")
    assert "(NP (VBD left) (NP (DT the) (NN harbour)))" in str(user.sentence.tree)


def test_a_relation_a_head_dot_and_a_words_branch_can_be_dragged(user, trees):
    user.launch(trees).menu("Tree Follows Arcs")
    user.drag(user.arc("at"), user.arc("harbour"))
    assert user.sentence.graph.head(6) == 5
    dot = user.graph.drawing.head_dots[word(user.sentence, "ferry")].center()
    user.drag(user.graph.mapFromScene(dot), user.word("dawn"))
    assert user.sentence.graph.head(7) == 2
    user.drag(user.node("."), user.node("VP"))
    assert str(user.sentence.tree).endswith("(NN dawn))) (. .))))")


def test_the_words_stay_where_they_are_when_a_correction_frees_room(user):
    user.size = LAPTOP
    user.launch(sample=True).go(29)
    user.keys("F8")
    before = user.word("through")
    user.keys("F4")
    assert "Gold" not in dict(user.graph.drawing.headings)
    assert (user.word("through") - before).manhattanLength() < 8


def test_a_notice_moves_no_row_and_an_editor_scrolls_with_its_word(user, tmp_path):
    user.size = LAPTOP
    user.launch(chain(tmp_path, 30)).click(user.word("w3"), double=True)
    before = user.word("w28")
    user.type("x")
    user.click(user.word("w5"))
    assert "“w3”" in user.notice and user.word("w28") == before
    view = user.launch(chain(tmp_path, 70)).graph
    user.click(user.word("w20"), double=True)
    view.verticalScrollBar().setValue(100)
    assert view.in_place.editor.geometry().contains(view.viewport().mapTo(view, user.word("w20")))


def test_tab_moves_along_the_row_and_typing_stays_there(user, trees):
    user.launch(trees).click(user.word("ferry"))
    user.keys("Tab")
    user.type("NNS")
    user.keys("Return")
    assert user.sentence.token(2).xpos == "NNS"


def test_a_predicate_is_chosen_beside_its_word(user):
    user.launch(sample=True).go(2)
    first, second = user.bench.focus.study.predicates
    assert user.bench.focus.predicate == first
    user.click(user.graph.mapFromScene(user.graph.drawing.predicate_boxes[second].center()))
    assert user.bench.focus.study.predicates[second] in [
        text.text for text in user.graph.drawing.texts
    ]
    user.menu("PropBank Roles")
    assert user.graph.drawing.spans == []


def test_the_text_above_selects_and_shows_the_selection(user, ud):
    text = user.launch(ud).window.workspace.text
    assert text.toPlainText() == "Ana can't row, nor Bo."
    user.click(text.point_of(2), text)
    assert user.bench.focus.selection.words == {2, 3}
    user.click(text.point_of(5), text, modifiers=SHIFT)
    assert [each.cursor.selectedText() for each in text.extraSelections()] == ["can't row,"]
    user.click(text.point_of(7), text, double=True)
    user.type("Cy")
    user.keys("Return")
    assert text.toPlainText() == "Ana can't row, nor Cy."


def test_a_drag_scrolls_down_and_the_new_arc_and_a_found_one_are_in_view(user, tmp_path, qtbot):
    user.size = LAPTOP
    view = user.launch(chain(tmp_path, 70)).graph
    user.hold(user.word("w2"), QPoint(user.word("w2").x(), view.viewport().height() + 40))
    qtbot.waitUntil(lambda: view.verticalScrollBar().value() == view.verticalScrollBar().maximum())
    user.release(user.word("w69"))
    assert "w2 dep w69" in user.arcs()
    assert is_seen(view, view.drawing.drawn(user.bench.focus.selection.arc).label_box)
    user.keys("Home")
    user.menu("Edited")
    assert is_seen(view, view.drawing.word_boxes[69])


def test_a_panel_opens_at_full_height_and_stands_aside_while_it_has_nothing(user, trees, tmp_path):
    panels = user.launch(trees, gold=[second_annotator(tmp_path)]).window.panels
    full = user.graph.width()
    user.keys("F8")
    assert panels.isVisible() and panels.height() == user.window.workspace.height()
    user.keys("F4")
    assert panels.isVisible() and user.status.endswith(
        "1 disagreement resolved, none left in this sentence."
    )
    user.keys("PgDown")
    assert (panels.isVisible(), user.graph.width()) == (False, full)
    user.keys("PgDown")
    assert len(panels.disagreements.panel.table.values) == 1 and panels.isVisible()
    user.press(panels.disagreements.button)
    assert (panels.isVisible(), user.graph.width()) == (False, full)


@pytest.mark.parametrize("layout", [ROWS, SIDE_BY_SIDE, STACKED, GRAPH_ONLY])
def test_a_layout_is_one_click_away_is_kept_and_has_no_empty_tree_pane(user, trees, ud, layout):
    user.launch(trees).press(user.window.toolbar.button(f"view.{layout.replace(' ', '-')}"))
    user.window.close()
    shown = [view for view in user.launch(ud).window.workspace.views if view.isVisible()]
    assert (user.bench.preferences.arrangement, shown) == (layout, [user.graph])
    assert user.window.toolbar.button(f"view.{layout.replace(' ', '-')}").isChecked()


def test_side_by_side_panes_keep_to_the_same_words_and_the_same_kind_of_branch(user, trees):
    user.layout = SIDE_BY_SIDE
    user.launch(trees)

    def is_slanted():
        paths = [
            i.path()
            for i in user.tree.drawing.items()
            if hasattr(i, "path") and i.pen().widthF() == 2.2
        ]
        (line,) = paths
        steps = [(line.elementAt(n - 1), line.elementAt(n)) for n in range(1, line.elementCount())]
        return any(b.isLineTo() and a.x != b.x and a.y != b.y for a, b in steps)

    short = is_slanted()
    user.go(31)
    assert (short, is_slanted()) == (False, False)
    for view in (user.tree, user.graph):
        for _ in range(5):
            view.horizontalScrollBar().triggerAction(
                view.horizontalScrollBar().SliderAction.SliderPageStepAdd
                if view is user.tree
                else view.horizontalScrollBar().SliderAction.SliderPageStepSub
            )
            seen = [
                {c.node for c, box in v.drawing.cells.items() if is_seen(v, box)}
                for v in (user.tree, user.graph)
            ]
            assert len(seen[0] & seen[1]) > 2
    user.menu("Slanted Branches (Side by Side)")
    assert is_slanted()


@pytest.mark.parametrize("layout", [SIDE_BY_SIDE, STACKED])
def test_settings_of_the_first_release_keep_their_layout(user, trees, state_folder, layout):
    stored = json.loads(stored_by_release("settings.json").read_text()) | {"arrangement": layout}
    (state_folder / "settings.json").write_text(json.dumps(stored | {"font_step": 0}))
    user.launch(trees)
    assert (user.bench.preferences.arrangement, "Rows" in user.notice) == (
        layout,
        layout == SIDE_BY_SIDE,
    )
    user.window.close()
    assert (user.launch(trees).bench.preferences.arrangement, user.notice) == (layout, "")


def test_parse_offers_to_keep_corrections_first(user, trees):
    user.launch(trees).drag(user.word("ferry"), user.word("at"))
    user.keys("F5", "Return")
    assert ("ferry TMP at" in user.arcs(), "corrections were kept" in user.status) == (True, True)


def test_the_guide_points_at_what_it_describes(user):
    window = user.launch(sample=True).window
    for step in guide.STEPS:
        user.qtbot.waitUntil(window.guide.pointer.isVisible)
        if step.target in (guide.WORD, guide.ARC):
            on_canvas = user.word("ferry") if step.target == guide.WORD else user.arc("ferry")
            point = user.graph.viewport().mapTo(window, on_canvas)
        else:
            button = window.toolbar.button(step.target)
            point = button.mapTo(window, button.rect().center())
        assert window.guide.pointer.geometry().contains(point)
        user.press(window.guide.next)
    user.press(window.guide.close_button)
    assert window.guide.pointer.isHidden()
