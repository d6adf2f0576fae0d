import pytest

from arcloom.corpus.checks import check_corpus
from arcloom.corpus.grew import PatternError
from arcloom.corpus.search import Query, Rewrite
from tests.support import ENHANCED, arcs, conllu_of, document_of, one, sample


def hits(kind, text, sentence):
    return [
        " ".join(sentence.token(w).form for w in hit.words)
        for hit in Query(kind, text).hits(sentence)
    ]


@pytest.mark.parametrize(
    ("text", "found"), [("CAN'T row", ["ca n't row"]), ("an", ["Ana"]), ("ac", [])]
)
def test_text_is_found_across_the_cuts_between_words(text, found):
    assert hits("text", text, one(ENHANCED)) == found


def test_tree_patterns():
    assert hits("tree", "PP < (IN < by)", sample(5)) == ["by a whaler"]
    assert hits("tree", "/^NP/ !< DT < NNS", sample(10)) == ["leeks"]


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("pattern { V [upos=VERB]; V -[nsubj]-> S }", ["Ana row"]),
        ('N [upos=PROPN, lemma<>"Ana"]', ["Bo"]),
        ("N [Number]; N [!SpaceAfter]", ["Ana"]),
        ("V -[aux|advmod]-> D; D < V", ["n't row"]),
        ("V -[^aux|advmod|punct|nsubj|root]-> D", ["row Bo", "nor Bo"]),
        ('V -[re"a.*"]-> D; D.lemma = "not"', ["n't row"]),
        ("V -[E:nsubj]-> S", ["row Bo"]),
        ("pattern { N [upos=PROPN] } without { N -> * }", ["Ana"]),
        ("A.upos = B.upos; A << B; A [xpos=NNP]", ["Ana Bo"]),
        ("A ->> B; B [form=nor]; A [upos=VERB]", ["row nor"]),
        ("global { is_not_projective }", []),
    ],
)
def test_dependency_patterns(pattern, found):
    assert sorted(hits("dependency", pattern, one(ENHANCED))) == sorted(found)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("tree", "NP <"),
        ("tree", "/(/"),
        ("dependency", "V -[x> S"),
        ("dependency", "pattern { V [x"),
        ("dependency", 'V [x=re"("]'),
        ("text", " "),
    ],
)
def test_a_mistake_in_a_pattern_is_explained(kind, text):
    with pytest.raises(PatternError):
        Query(kind, text)


def test_a_rewrite_relabels_reattaches_and_refuses_cycles():
    query, sentence = Query("dependency", "V -[OBJ]-> N; e: N -> P; P [tag=IN]"), sample(29)
    assert "watched MNR through" in arcs(
        Rewrite("e", "MNR", "V").apply(sentence, query.hits(sentence))[0]
    )
    unchanged, (why,) = Rewrite("1", head="P").apply(sentence, query.hits(sentence))
    assert (unchanged, "cycle" in why) == (sentence, True)


def findings(tmp_path, text):
    (path := tmp_path / "t").write_text(text)
    return [
        (s.id, f.kind) for _, s, found in check_corpus(document_of(path).snapshot()) for f in found
    ]


def test_each_check_finds_its_fault(tmp_path):
    faulty = {
        "cycle": "a/X/0/ROOT b/X/3/OBJ c/X/2/OBJ",
        "several roots": "d/X/0/ROOT e/X/0/ROOT",
        "no head": "f/X/0/ROOT g/X/_/_",
        "unknown label": "h/X/0/ROOT i/X/1/OBJJ",
    }
    text = (
        "".join(conllu_of(words, kind) for kind, words in faulty.items())
        + conllu_of("j/X/0/ROOT", "duplicate id") * 2
    )
    assert findings(tmp_path, text) == [
        (kind, kind) for kind in (*faulty, "duplicate id", "duplicate id")
    ]
    assert findings(tmp_path, "(S (NP (-NONE- *T*-7)) (VP (VB go)))") == [("t-1", "dangling trace")]


def test_the_same_pair_in_the_same_context_annotated_in_two_ways(tmp_path):
    words = "we/X/2/SBJ saw/X/0/ROOT ice/X/2/{} today/X/2/TMP".format
    text = (
        conllu_of(words("OBJ"), "a")
        + conllu_of(words("PRD"), "b")
        + conllu_of(words("LOC").replace("we", "I"), "c")
    )
    assert findings(tmp_path, text) == [("a", "inconsistent"), ("b", "inconsistent")]
