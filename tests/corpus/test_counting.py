import pytest

from arcloom.corpus.count_keys import OfferedKeys
from arcloom.corpus.counting import Counting, Order, Tally
from arcloom.corpus.expressions import PatternError
from arcloom.corpus.search import Query
from tests.support import ENHANCED, converted, one, parsed

UD = one(ENHANCED)
TREE = converted(
    "(S (NP-SBJ-1 (DT The) (NN owl)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB catch) (NP (NNS mice)))))))"
)


def rows(kind, text, keys, *sentences, order=Order.COMMONEST):
    counting, tally = Counting(Query(kind, text), keys.split()), Tally()
    for sentence in sentences:
        counting.add(sentence, tally)
    return [(*count.values, count.matches) for count in tally.counts(order)]


@pytest.mark.parametrize(
    ("kind", "text", "keys", "sentence", "expected"),
    [
        ("text", "can't", "lemma upos", UD, [("can not", "AUX PART", 1)]),
        ("text", "nor bo", "deprel head.lemma", UD, [("conj", "row", 1)]),
        ("text", "ud-1", "form meta.sent_id", UD, [(None, "ud-1", 1)]),
        ("tree", "/^NP/", "label", TREE, [("NP-SBJ", 2), ("NP", 1)]),
        ("tree", "/^NP/", "category functions", TREE, [("NP", "SBJ", 2), ("NP", None, 1)]),
        ("tree", "/^NP/", "parent children", TREE, [("S", "-NONE-", 1), ("S", "DT NN", 1), ("VP", "NNS", 1)]),
        ("tree", "/NONE/", "category children", TREE, [("-NONE-", "*", 1)]),
        ("tree", "/^NP/ < /^NN/", "deprel head.xpos", TREE, [("OBJ", "VB", 1), ("SBJ", "VBD", 1)]),
        ("dependency", "X [upos=PROPN]", "X.Number X.deprel", UD, [("Sing", "conj", 1), ("Sing", "nsubj", 1)]),
        ("dependency", "X [upos=AUX|PART]", "X.VerbForm/upos", UD, [("Fin", 1), ("PART", 1)]),
        ("dependency", "V -[E:conj:nor]-> X", "1.label 1.2", UD, [("E:conj:nor", "nor", 1)]),
        ("dependency", "e: R -[root]-> X", "R.upos e.length", UD, [(None, "4", 1)]),
    ],
)  # fmt: skip
def test_keys(kind, text, keys, sentence, expected):
    assert rows(kind, text, keys, sentence) == expected


def test_all_matches_are_counted_however_many_a_sentence_has():
    sentence = parsed(" ".join(["a/X/0/r"] * 40))
    assert rows("dependency", "A [tag]; B [tag]", "A.form", sentence) == [("a", 40 * 39)]


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        (Order.COMMONEST, "b:Y b:X 10:X 9:X A:X"),
        (Order.RAREST, "9:X A:X b:X 10:X b:Y"),
        (Order.ALPHABETICAL, "9:X 10:X A:X b:X b:Y"),
    ],
)
def test_orders(order, expected):
    sentence = parsed("b/X/0/r b/Y/1/x b/Y/1/x A/X/1/x 10/X/1/x 10/X/1/x 9/X/1/x")
    found = rows("dependency", "W [tag]", "W.form W.xpos", sentence, order=order)
    assert [f"{form}:{tag}" for form, tag, _ in found] == expected.split()


@pytest.mark.parametrize("key", ["Y.lemma", "X", "e", "e.lemma", "X.", "", "X.head.head.upos"])
def test_a_key_that_does_not_fit_is_refused(key):
    with pytest.raises(PatternError):
        Counting(Query("dependency", "e: H -> X"), [key])


@pytest.mark.parametrize(
    ("kind", "text", "sentence", "some"),
    [
        ("text", "Ana", UD, {"Number", "head.upos", "meta.text"}),
        ("tree", "*", TREE, {"label", "deprel"}),
        ("dependency", "A -> B; e: A -> *; C$ []", UD, {"1.label", "e.2", "B.Number", "C$.CopyOf"}),
        ("dependency", "global { is_tree }", UD, {"meta.sent_id"}),
    ],
)
def test_every_offered_key_can_be_counted_by(kind, text, sentence, some):
    offered = OfferedKeys(query := Query(kind, text))
    offered.learn(sentence, hits := query.hits(sentence))
    assert some <= set(offered.titles())
    for key in offered.titles():
        assert sum(count for _, count in rows(kind, text, key, sentence)) == len(hits)
