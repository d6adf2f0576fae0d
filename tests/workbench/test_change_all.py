import pytest

from arcloom.conversion.following import contradictions
from tests.support import ENHANCED, arcs, conllu_of


@pytest.fixture
def ud(tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED + ENHANCED.replace("ud-1", "ud-2"))
    return path


def find(user, text, kind="dependency", enhanced=False):
    user.bench.search.find(kind, text, enhanced)
    return user.settle().change_all


@pytest.mark.parametrize(
    ("pattern", "column", "text", "before", "after"),
    [
        ("X [form=ca]", "lemma", "can not", "ca\tcan\t", "ca\tcan not\t"),
        ("X [form=nor]", "upos", "ADV", "CCONJ", "ADV"),
        ("X [xpos=VB]", "xpos", "VBP", "\tVB\t", "\tVBP\t"),
        ("X [upos=AUX]", "feats", "Mood=Ind | Voice=Act", "VerbForm=Fin", "Mood=Ind|VerbForm=Fin|Voice=Act"),
        ("X [upos=PROPN]", "feats", "Number=Plur", "Number=Sing", "Number=Plur"),
        ("X [form=nor]", "feats", "Number__psor=Sing", "CC\t_", "CC\tNumber[psor]=Sing"),
        ("X [CopyOf]", "feats", "CopyOf=2", "CopyOf=4", "CopyOf=2"),
        ("X [CopyOf]", "misc", "Gloss=x", "CopyOf=4", "CopyOf=4|Gloss=x"),
        ("X []", "no feature", "Number", "Number=Sing", "_"),
        ("X []", "no feature", "VerbForm=Inf", "VerbForm=Inf", "_"),
        ("X []", "no feature", "CopyOf", "CopyOf=4", "_"),
    ],
)  # fmt: skip
def test_only_the_changed_cells_are_saved_and_one_undo_takes_them_back(
    user, ud, pattern, column, text, before, after
):
    original, bench = ud.read_text(), user.open(ud)
    find(user.will(True), pattern).change_words("X", column, text)
    assert len(user.preview.rows) == original.count(before)
    assert user.save()
    assert ud.read_text() == original.replace(before, after)
    bench.history.undo()
    assert user.save()
    assert (ud.read_text(), bench.history.undo_name) == (original, "")


def test_changes_outlive_a_crash(new_user, ud):
    user = new_user()
    user.open(ud)
    find(user.will(True), "Bo", "text").change_words("", "lemma", "Bob")
    user.crash()
    later = new_user()
    later.will("Restore the edits").open(ud)
    assert [sentence.token(7).lemma for sentence in later.sentences()] == ["Bob", "Bob"]


@pytest.mark.parametrize(("column", "text"), [("lemma", "cetacean"), ("upos", "X"), ("xpos", "NNPS"), ("feats", "Number=Dual")])  # fmt: skip
def test_changed_words_of_a_tree_file_are_there_when_it_is_opened_again(
    new_user, trees, column, text
):
    user = new_user()
    user.open(trees)
    find(user.will(True), "NNS < whales", "tree").change_words("", column, text)
    assert user.save()
    later = new_user()
    later.open(trees)
    whales = [t for s in later.sentences() for t in s.tokens if t.form == "whales"]
    assert {getattr(token, column) for token in whales} == {text}


def test_arcs_follow_a_new_tag_as_after_a_single_edit(user, tmp_path):
    (path := tmp_path / "t.mrg").write_text("(S (NP-SBJ (NN ice) (NN cold)) (VP (VBZ melts)))")
    user.open(path)
    find(user.will(True), "X [form=cold]").change_words("X", "xpos", "JJ")
    assert "melts SBJ ice" in user.arcs()


@pytest.mark.parametrize("follows", [True, False])
def test_the_tree_follows_if_it_would_after_a_single_edit(user, trees, follows):
    bench = user.open(trees)
    bench.trees.follow_arcs(follows)
    find(user.will(True), "V -[OBJ]-> N; e: N -> P; P [tag=IN]").change_arcs("e", "MNR", "V")
    assert "watched MNR through" in user.arcs()
    assert ("PP-MNR" in str(bench.sentence.tree)) == follows
    assert bool(contradictions(bench.sentence)) != follows
    assert ("does not follow" in user.preview.rows[-1][-1]) != follows


def test_an_entry_of_deps_that_repeats_an_arc_is_changed_with_it(user, ud):
    user.open(ud)
    find(user.will(True), "e: V -[1=nsubj]-> S", enhanced=True).change_arcs("e", "E:obj")
    assert user.save()
    assert ("nsubj" in ud.read_text(), "4\tobj\t4:obj" in ud.read_text()) == (False, True)


def test_matches_beyond_those_that_are_listed_are_changed(user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(conllu_of(" ".join(["a/X/0/r"] * 40)))
    bench = user.open(path)
    changes = find(user.will(True), "A [tag]; B [tag]")
    assert "1,000" in bench.search.outcome.notes[0]
    changes.change_words("A", "lemma", "b")
    assert {token.lemma for token in bench.sentence.tokens} == {"b"}


def test_what_cannot_be_changed_is_listed_first_and_the_rest_is_done(user, tmp_path):
    rivals, single = "v/V/0/r a/N/1/o p/P/1/m b/N/1/o", "v/V/0/r a/N/1/o p/P/1/m"
    (path := tmp_path / "t.conllu").write_text(conllu_of(single, "one") + conllu_of(rivals, "two"))
    user.open(path)
    find(user.will(True), "e: V -[m]-> P; V -[o]-> N").change_arcs("e", head="N")
    assert user.preview.rows[0][:2] == ("two", "Left alone")
    assert ["a m p" in arcs(sentence) for sentence in user.sentences()] == [True, False]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda changes: changes.change_arcs("1"), "Give a new label"),
        (lambda changes: changes.change_arcs("1", "nsubj"), "like that already"),
        (lambda changes: changes.change_arcs("1", "a b"), "no spaces"),
        (lambda changes: changes.change_arcs("2", head="S"), "cycle"),
        (lambda changes: changes.change_words("S", "lemma", " "), "Type the lemma"),
        (lambda changes: changes.change_words("S", "upos", "A B"), "no spaces"),
        (lambda changes: changes.change_words("S", "feats", "Plur"), "Number=Sing"),
        (lambda changes: changes.change_words("R", "lemma", "x"), "Nothing would change"),
    ],
)
def test_a_change_that_comes_to_nothing_is_refused_with_the_reason(user, ud, change, reason):
    bench = user.open(ud)
    change(find(user, "V -[nsubj]-> S; R -> V"))
    assert (reason in user.notices() + bench.messages.prompt, bench.history.undo_name) == (True, "")


def test_declining_the_preview_changes_nothing(user, ud):
    bench = user.open(ud)
    find(user.will(False), "X [upos=PROPN]").change_words("X", "upos", "NOUM")
    assert ("“NOUM” is not" in user.questions[-1], bench.history.undo_name) == (True, "")
