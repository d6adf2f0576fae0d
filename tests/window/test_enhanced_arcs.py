"""Enhanced arcs from the window."""

from arcloom.formats.columns import conllu
from tests.model.test_following_deps import RIGHT, WRONG
from tests.model.ud_sentences import enhanced, ud_text


def test_a_dragged_preposition_marks_its_noun_and_the_conjunct(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(conllu.write(enhanced(RIGHT)))
    user.launch(path).drag(user.word("Leith"), user.word("to"))
    assert user.arcs(primary=False) == {"sailed obl:to Leith", "Hull conj:and Leith"}


def test_enhanced_arcs_are_regenerated_after_a_preview_and_undone_by_one_key(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ud_text(RIGHT) + ud_text(WRONG, "s2"))
    user.launch(path).will_answer("Cancel")
    user.menu("Regenerate Enhanced Arcs")
    assert user.arcs(primary=False) == set()
    user.will_answer("Regenerate")
    user.menu("Regenerate in All Sentences")
    assert "sailed obl:to Leith" in user.arcs(primary=False)
    user.keys("Ctrl+Z")
    assert (user.arcs(primary=False), user.bench.history.undo_name) == (set(), "")
