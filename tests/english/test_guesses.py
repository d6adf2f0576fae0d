"""Expected lemmas and tags follow the guidelines of the English UD treebanks."""

import pytest
from hypothesis import given

import arcloom
from arcloom.english.guesses import with_guesses, without_guesses
from arcloom.lfg.analysis import analyse
from arcloom.lfg.batch import export
from arcloom.model.word_edits import SetToken
from arcloom_app.cli import main
from tests import support
from tests.benchmarks.guesses import word_pairs
from tests.support import SAMPLE, converted, one, read_file


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        ("(S (NP (PRP We)) (VP (VBP have) (VP (VBN eaten))))", "we/PRON have/AUX eat/VERB"),
        ("(S (NP (PRP We)) (VP (VBP have) (NP (NNS oars))))", "we/PRON have/VERB oar/NOUN"),
        ("(SQ (VBD Did) (NP (NNP Ada)) (VP (VB row)))", "do/AUX Ada/PROPN row/VERB"),
        ("(S (NP (PRP I)) (VP (VBD did) (RB n't)))", "I/PRON do/AUX not/PART"),
        ("(S (NP (DT That)) (VP (VBZ is) (ADJP (JJR colder))))", "that/PRON be/AUX cold/ADJ"),
        (
            "(S (NP (EX There)) (VP (MD may) (VP (VB be) (NP (NN fog)))))",
            "there/PRON may/AUX be/VERB fog/NOUN",
        ),
        ("(S (NP (PRP It)) (VP (VBD got) (VP (VBN sunk))))", "it/PRON get/AUX sink/VERB"),
        ("(PP (IN after) (NP (DT that) (NN storm)))", "after/ADP that/DET storm/NOUN"),
        ("(PP (IN by) (S-NOM (NP-SBJ (-NONE- *)) (VP (VBG rowing))))", "by/SCONJ row/VERB"),
        ("(SBAR (IN if) (S (NP (NN nobody)) (VP (VBZ rows))))", "if/SCONJ nobody/PRON row/VERB"),
        (
            "(VP (TO to) (VP (VB wave) (PP (TO to) (NP (PRP them)))))",
            "to/PART wave/VERB to/ADP they/PRON",
        ),
        ("(SBAR (WHNP (WDT which)) (S (VP (VBD sank))))", "which/PRON sink/VERB"),
        ("(WHNP (WDT which) (NNS geese))", "which/DET goose/NOUN"),
    ],
)
def test_the_tree_settles_what_the_tag_leaves_open(tree, expected):
    assert " ".join(f"{t.lemma}/{t.upos}" for t in converted(tree).tokens) == expected


@pytest.mark.parametrize(
    "tree",
    [
        "(3 (2 (2 The) (2 owl)) (3 (3 charms) (2 .)))",
        "(S (NP (ART Die) (NN Eulen)) (VVFIN jagen) ($. .))",
        "(NP (NN 猫) (CC 和) (NN 鸟))",
        "(IP-MAT (NP-SBJ (PRO he)) (VBD saw) (NP-OB1 (D the) (N owl)) (. .))",
    ],
)
def test_other_languages_and_tag_sets_get_no_guesses(tree):
    assert converted(tree).tokens == one(tree).tokens


def test_a_value_that_was_given_stays():
    sentence = one("(S (NP (NNS Owls)) (VP (VBP hunt)))")
    sentence = SetToken(1, sentence.token(1)._replace(lemma="Strix")).apply(sentence)
    for scheme in ("conll2008", "lth2007"):
        sentence = arcloom.convert(sentence, scheme)
        assert [(t.lemma, t.upos) for t in sentence.tokens] == [("Strix", "NOUN"), ("hunt", "VERB")]
        assert sentence.reverted().token(1).lemma == "owl"


@given(support.wild_trees)
def test_guesses_can_be_taken_out_and_put_back(tree):
    for sentence in map(arcloom.convert, support.read_text(tree)[0]):
        bare = without_guesses(sentence)
        assert {(t.lemma, t.upos) for t in bare.tokens} == {("_", "_")}
        assert with_guesses(bare) == sentence


def test_guesses_change_no_f_structure():
    tree = "(S (NP-SBJ (DT Those)) (VP (VBD gave) (NP (PRP them)) (NP (JJ Danish) (NNS oars))))"
    for sentence in (one(tree), *read_file(SAMPLE)[0][:8]):
        before, after = (export(analyse(s), "parc") for s in (sentence, arcloom.convert(sentence)))
        assert before == after


def test_a_search_of_trees_finds_verbs_and_lemmas(tmp_path, capsys):
    (path := tmp_path / "a.mrg").write_text("(S (NP (NNS Owls)) (VP (VBP have) (VP (VBN flown))))")
    assert main(["search", str(path), "--dependency", "V [upos=VERB, lemma=fly]"]) == 0
    assert "«flown»" in capsys.readouterr().out


def test_accuracy_on_the_web_treebank():
    pairs = list(word_pairs("ewt/dev"))
    assert sum(ours.upos == gold.upos for ours, gold in pairs) / len(pairs) > 0.988
    assert sum(ours.lemma == gold.lemma for ours, gold in pairs) / len(pairs) > 0.972
