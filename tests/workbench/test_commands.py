import pytest

from arcloom.formats.columns.conllu import COLUMNS
from arcloom.workbench.jobs import Stage
from tests.support import ENHANCED, conllu_of


def forms(user):
    return " ".join(token.form for token in user.bench.sentence.tokens)


@pytest.mark.parametrize(("root", "generic"), [("root", "dep"), ("ROOT", "DEP"), ("Pred", "DEP")])
def test_new_arcs_are_labelled_in_the_manner_of_the_corpus(user, tmp_path, root, generic):
    (path := tmp_path / "t.conllu").write_text(conllu_of(f"Seagulls/NNS/0/{root}"))
    assert user.open(path).labels.defaults() == (root, generic)
    user.select("Seagulls")
    user.will("Sea gulls").bench.words.split()
    assert f"Sea {generic} gulls" in user.arcs()


def test_words_are_inserted_on_either_side_and_a_cancelled_question_changes_nothing(user, trees):
    words = user.open(trees).words
    for answer, after in (("old", False), ("boat", True), (None, True)):
        user.select("ferry")
        user.will(answer)
        words.insert(after)
    assert forms(user).startswith("The old ferry boat left")


def test_a_split_may_not_change_the_letters(user, trees):
    bench = user.open(trees)
    user.select("ferry")
    user.will("fer rie").bench.words.split()
    assert ("one space" in bench.messages.notice.text, bench.sentence.is_edited) == (True, False)


def test_cells_are_edited_and_a_head_that_is_no_word_is_refused(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(ENHANCED)
    bench = user.open(path)
    assert bench.words.set_cell(0, COLUMNS.index("HEAD"), " 7 ")
    assert bench.words.set_cell(1, COLUMNS.index("FORM"), "cannot")
    assert not bench.words.set_cell(0, COLUMNS.index("HEAD"), "12")
    assert "HEAD from 0 to 8" in bench.messages.notice.text
    assert ("Bo nsubj Ana" in user.arcs(), "cannot" in bench.sentence.text) == (True, True)


def test_nodes_move_by_keys_but_not_out_of_the_tree_or_while_folded_away(user, tmp_path):
    (path := tmp_path / "t.mrg").write_text("( (S (NP (NN Ice)) (VP (VBZ melts) (RB fast))) )")
    bench = user.open(path)
    for _ in range(2):
        user.select("fast")
        bench.trees.move_up()
    assert "(VP (VBZ melts)) (RB fast)" in str(bench.sentence.tree)
    assert "no phrase" in bench.messages.notice.text
    bench.trees.move_sideways(-1)
    assert not bench.sentence.is_edited
    bench.focus.toggle_fold(4)
    bench.trees.move_up()
    assert (bench.sentence.is_edited, bench.messages.prompt[:15]) == (False, "Select a phrase")


def test_a_predicate_gets_a_role_which_is_moved_and_removed(user, trees):
    bench = user.open(trees)
    user.select("left")
    user.will("leave.01").bench.roles.add_predicate()
    user.select("The", "ferry")
    user.will("A0").bench.roles.add()
    bench.roles.pick(bench.roles.pairs()[0])
    user.select("harbour")
    bench.roles.move_to_selection()
    assert bench.sentence.propositions == ((3, "leave.01", (("ARG0", (5,), ()),)),)
    bench.roles.pick(bench.roles.pairs()[0])
    bench.roles.remove()
    bench.roles.remove()
    assert not bench.sentence.is_edited


def test_a_match_is_selected_unless_its_words_have_changed(user, trees):
    bench = user.open(trees)
    bench.search.find("dependency", "V -[TMP]-> P; P [form=at]")
    found = user.settle().search.found[0]
    bench.search.go_to(found)
    assert bench.focus.selection.arc == (3, 6, "TMP", True)
    user.select("The")
    bench.words.delete()
    bench.search.go_to(found)
    assert bench.focus.selection.words == frozenset()


def test_a_mistake_in_a_pattern_is_a_message(user, trees):
    user.open(trees).search.find("dependency", "V -[")
    search = user.settle().search
    assert (search.stage, bool(search.refusal), search.outcome) == (Stage.STOPPED, True, None)


def test_text_is_entered_and_parsed(user):
    user.will(("Gulls dive\nTerns fish", "One sentence a line")).bench.opening.enter_text()
    user.settle()
    assert [(s.text, s.graph.is_tree()) for s in user.sentences()] == [
        ("Gulls dive", True),
        ("Terns fish", True),
    ]
