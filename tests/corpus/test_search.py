import pytest

from arcloom.corpus.checks import check_corpus
from arcloom.corpus.grew import PatternError
from arcloom.corpus.search import Query
from tests.support import ENHANCED, conllu_of, document_of, one, sample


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


SPLIT = """\
1\tIl\til\tPRON\t_\t_\t2\tnsubj\t_\t_
2\tparle\tparler\tVERB\t_\t_\t0\troot\t_\t_
3-4\tdu\t_\t_\t_\t_\t_\t_\t_\t_
3\tde\tde\tADP\t_\t_\t5\tcase\t_\t_
4\tle\tle\tDET\t_\t_\t5\tdet\t_\t_
5\thibou\thibou\tNOUN\t_\t_\t2\tobl\t_\t_

"""


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("du hibou", ["de le hibou"]),
        ("PARLE DU", ["parle de le"]),
        ("de le hibou", ["de le hibou"]),
        ("le hibou", ["le hibou"]),
        ("parle d", ["parle de"]),
        ("hibou", ["hibou"]),
        ("du le", []),
    ],
)
def test_a_contraction_is_found_once_as_it_is_written_and_by_its_words(text, found):
    assert hits("text", text, one(SPLIT)) == found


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
        ("dependency", 'V [x=re"["]'),
        ("text", " "),
    ],
)
def test_a_mistake_in_a_pattern_is_explained(kind, text):
    with pytest.raises(PatternError):
        Query(kind, text)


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


@pytest.mark.parametrize("mark", [".", ",", "”"])
def test_a_ud_mark_may_hang_on_the_head_of_whatever_phrase_it_ends(tmp_path, mark):
    text = conllu_of(f"we/X/2/nsubj know/X/0/root {mark}/X/2/punct", "a") + conllu_of(
        f"pretend/X/0/root we/X/3/nsubj know/X/1/ccomp {mark}/X/1/punct", "b"
    )
    assert "inconsistent" not in [kind for _, kind in findings(tmp_path, text)]
