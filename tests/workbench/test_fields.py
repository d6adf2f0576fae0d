import pytest

from arcloom.workbench.selection import Cell
from tests.support import ENHANCED, conllu_of, second_annotator, word


def field(user, form, column):
    return user.bench.fields.cell(Cell(word(user.bench.sentence, form), column))


def offered(found, typed):
    return [offer.text for offer in found.offers(typed)]


@pytest.fixture
def ud(tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED)
    return path


@pytest.mark.parametrize(
    ("column", "label"), [("DEPREL", "NN"), ("DEPREL", "obl"), ("XPOS", "SBJ"), ("UPOS", "NN")]
)
def test_a_label_outside_the_scheme_waits_for_a_yes_and_is_then_known(user, trees, column, label):
    bench = user.open(trees)
    field(user, "ferry", column).enter(label)
    assert (label in bench.messages.notice.text, bench.sentence.is_edited) == (True, False)
    user.offer("Use it anyway")
    field(user, "dawn", column).enter(label)
    assert bench.messages.notice is None
    assert field(user, "ferry", column).text == field(user, "dawn", column).text == label


@pytest.mark.parametrize(
    ("label", "is_known"),
    [("ADVP-MNR-TPC-2", True), ("NP=1", True), ("NP-SUBJ", False), ("NPP", False)],
)
def test_a_phrase_label_is_known_by_its_parts(user, trees, label, is_known):
    bench = user.open(trees)
    bench.fields.node(2).enter(label)
    assert bench.sentence.is_edited == is_known


def test_a_relabelled_phrase_keeps_its_index(user, trees):
    bench = user.open(trees)
    user.go(7)
    labels = [node.label for node in bench.focus.study.index.nodes]
    bench.fields.node(labels.index("WHNP-1")).enter("WHADVP")
    assert "(WHADVP-1 (WP What))" in str(bench.sentence.tree)


def test_each_treebank_of_a_mixed_corpus_keeps_its_own_relations(user, trees, tmp_path):
    (path := tmp_path / "z.conllu").write_text(conllu_of("Ice/NN/2/nsubj melts/VBZ/0/root"))
    trees.write_text(trees.read_text() * 2)
    bench = user.open(trees, path)
    user.go(63)
    field(user, "Ice", "DEPREL").enter("vocative")
    assert "melts vocative Ice" in user.arcs()
    assert "Relabelled “Ice” (1) as vocative." in bench.messages.prompt


def test_a_head_is_found_by_number_or_letters_and_a_word_that_can_be_one_comes_first(user, trees):
    user.open(trees)
    # The ferry left the harbour at dawn .
    head = field(user, "harbour", "HEAD")
    assert (offered(head, "th"), offered(head, "7"), offered(head, "ro")) == (
        ["1", "4"],
        ["7"],
        ["0"],
    )
    head.enter("99")
    assert "No other word has the number “99”" in user.notices()
    head.enter("7")
    assert user.bench.sentence.graph.head(5) == 7
    field(user, "harbour", "HEAD").enter("")
    assert user.bench.sentence.graph.headless() == [5]


def test_lemmas_and_the_last_feature_are_completed_from_the_corpus(user, ud):
    user.open(ud)
    assert offered(field(user, "Bo", "LEMMA"), "no") == ["not", "nor"]
    features = offered(field(user, "Bo", "FEATS"), "Number=Sing|verb")
    assert features == ["Number=Sing|VerbForm=Fin", "Number=Sing|VerbForm=Inf"]
    assert all("Number=Sing" in text for text in offered(field(user, "Bo", "FEATS"), ""))
    field(user, "Bo", "FEATS").enter("Number=Sing|Case=Nom|Number=Plur")
    field(user, "Bo", "FEATS").enter("banana")
    assert (user.bench.sentence.token(7).feats, "Name=Value" in user.notices()) == (
        "Case=Nom|Number=Plur",
        True,
    )
    assert not field(user, "Bo", "LEMMA").is_choice


def test_text_that_was_set_aside_is_entered_only_into_the_sentence_that_it_was_typed_for(
    user, trees
):
    bench = user.open(trees)
    bench.fields.set_aside(field(user, "ferry", "LEMMA"), "boat")
    user.go(2)
    user.offer("Enter it")
    assert (bench.sentence.id, bench.sentence.token(2).lemma) == ("sample-1", "boat")
    bench.fields.set_aside(field(user, "ferry", "LEMMA"), "ship")
    user.select("The")
    bench.words.delete()
    user.offer("Enter it")
    assert "ship" not in [token.lemma for token in bench.sentence.tokens]


def test_an_edit_says_what_it_did_and_how_many_disagreements_are_left(user, trees, tmp_path):
    bench = user.open(trees, gold=[second_annotator(tmp_path)])
    field(user, "dawn", "HEAD").enter("3")
    assert bench.messages.prompt.startswith(
        "Attached “dawn” (7) to “left” (3) as OBJ. No disagreement resolved, 1 new, 2 left in this sentence."
    )
    field(user, "at", "HEAD").enter("5")
    assert "1 disagreement resolved, 1 left in this sentence." in bench.messages.prompt
