"""Patterns mean what `re` and tgrep mean by them, can be cancelled, and fail only with a message."""

import re
import threading
import time
from contextlib import suppress
from itertools import permutations

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from nltk import tgrep
from nltk.tree import ParentedTree

from arcloom.corpus.expressions import Expression, PatternError
from arcloom.corpus.search import Query
from arcloom.interruption import CancelledError, checkpoints
from arcloom.model.tree import TreeIndex
from tests.support import ENHANCED, conllu_of, converted, one, parsed

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::DeprecationWarning")
MANY = settings(max_examples=5 * settings.default.max_examples)

TREE = converted(
    "(S (NP (NP (NNS seals)) (PP (IN of) (NP (DT the) (NN bay)))) (VP (VBD gave) (NP (PRP us)) (NP (DT the) (NN cod))) (. .))"
)
ENDLESS_WORD = "a" * 60 + "bc"


def words(pattern, sentence=TREE, kind="tree"):
    found = Query(kind, pattern).hits(sentence)
    return [" ".join(sentence.token(w).form for w in hit.words) for hit in found]


def joined(choices, separator="", most=8):
    return st.lists(st.sampled_from(choices), min_size=1, max_size=most).map(separator.join)


def pieces(text):
    return text.split()


EXPRESSION_PIECES = pieces(
    r"a e É ½ . \w \W \d \b \B \. [a-e] [^\w] [\W\d] []a] [[:alpha:]] [ ] ( ) (a) (?: (?i) (?a) (?= (?<!a) \1 | * + ? {2} {,2} {1,} {e} {e<=1} { } ^ $ \ \p{L}"
)
VALUES = [
    "a",
    "aa",
    "e",
    "é",
    "É",
    "e\u0301",
    "कि",
    "½",
    "m²",
    "a.e",
    "a{e}",
    "a]",
    ":]",
    "_",
    "‿",
    "7",
    "-",
    "a e",
]


@MANY
@given(joined(EXPRESSION_PIECES, most=4), st.booleans())
@example("a{e}", True)
@example("[[:alpha:]]", True)
@example(r"\w+", True)
def test_expressions_mean_what_they_mean_to_re(text, whole):
    try:
        reference = re.compile(text)
    except (re.error, ValueError):
        with pytest.raises(PatternError):
            Expression(text, text, whole=whole)
        return
    expected = filter(reference.fullmatch if whole else reference.search, VALUES)
    assert list(filter(Expression(text, text, whole=whole).matches, VALUES)) == list(expected)


def test_an_expression_that_re_never_finishes():
    sentence = parsed(f"re-rowing/X/0/ROOT http://example.org/{'a' * 60}/X/1/x")
    assert words(r'N [form=re"(\w+[-./:]?)+ing"]', sentence, "dependency") == ["re-rowing"]


@pytest.mark.parametrize(
    ("kind", "pattern"),
    [
        ("tree", "/^(a|a)*b$/"),
        ("tree", "i@/^(A|AA)*B$/"),
        ("dependency", 'N [form=re"(a|a)*b"]'),
        ("dependency", 'pattern { N [tag] } without { N [form<>re"(a|a)*b"] }'),
    ],
)
def test_an_endless_expression_names_the_word(kind, pattern):
    query = Query(kind, pattern)
    assert query.hits(converted("(NP (NN ab))"))
    with pytest.raises(PatternError, match=r"too long on “aaaa.*Rewrite it"):
        query.hits(converted(f"(NP (NN {ENDLESS_WORD}))"))


def test_other_threads_run_while_an_expression_does():
    expression = Expression("(a|a)*b", "", whole=True)
    tries = []

    def match():
        with suppress(PatternError), checkpoints(lambda: tries.append(1)):
            expression.matches(ENDLESS_WORD)

    (thread := threading.Thread(target=match)).start()
    turns = 0
    while thread.is_alive():
        turns += len(tries) == 2
        time.sleep(0.001)
    assert turns > 3


@pytest.mark.parametrize(
    ("kind", "pattern"),
    [
        ("dependency", "A[]; B[]; C[]; D[]; E[]; D << E; E << D"),
        ("dependency", "pattern { A[]; B[]; C[]; D[]; E[] } without { F [] }"),
        ("dependency", "pattern { A[] } without { B[]; C[]; D[]; E.lemma = F.lemma }"),
        ("dependency", "A -> B; A -> C; A -> D; A -> E; E -> F"),
        ("tree", "* $ (* $ (* $ (* $ (* $ XP))))"),
        ("tree", "* < *=a < *=b < *=c < *=d : =a < XP"),
        ("text", "cod"),
    ],
)
def test_any_search_can_be_cancelled_within_a_sentence(kind, pattern):
    sentence, passed = converted(f"(NP {'(NN cod)' * 200})"), []

    def cancel_soon():
        passed.append(1)
        if len(passed) == 100:
            raise CancelledError

    with pytest.raises(CancelledError), checkpoints(cancel_soon):
        Query(kind, pattern).hits(sentence)


CONSTRAINTS = {
    "A << B": lambda a, b, c: a < b,
    "C >> A": lambda a, b, c: c > a,
    "B < C": lambda a, b, c: b + 1 == c,
    "A > C": lambda a, b, c: a == c + 1,
    "A -> C": lambda a, b, c: (a, c) in {(2, 1), (2, 4), (4, 3), (2, 5)},
    "B ->> C": lambda a, b, c: b == 2 or (b, c) == (4, 3),
    "A.tag = B.tag": lambda a, b, c: {a, b} == {1, 4},
    "C [tag=N]": lambda a, b, c: c in (1, 4),
}


@given(st.lists(st.sampled_from(list(CONSTRAINTS)), max_size=3), st.sampled_from(list(CONSTRAINTS)))
def test_dependency_matches_are_those_that_trying_everything_finds(wanted, unwanted):
    sentence = parsed("seals/N/2/s eat/V/0/r the/D/4/d cod/N/2/o ./P/2/p")
    pattern = f"pattern {{ A[tag]; B[tag]; C[tag]; {'; '.join(wanted)} }} without {{ {unwanted} }}"
    found = [hit.match.nodes for hit in Query("dependency", pattern).hits(sentence)]
    assert sorted((n["A"], n["B"], n["C"]) for n in found) == [
        nodes
        for nodes in permutations(range(1, 6), 3)
        if all(CONSTRAINTS[c](*nodes) for c in wanted) and not CONSTRAINTS[unwanted](*nodes)
    ]


NAMES = [
    "NP",
    "VP",
    "*",
    "__",
    "the",
    "DT|PRP",
    "/^N/",
    '"."',
    'i@"np"',
    "i@/^v/",
    "'NN",
    "N(1,)",
    "@X",
]
OPERATORS = pieces(
    "< > <, >, <2 >2 <- >- <-2 <: >: << >> <<, >>, <<' >>' <<: >>: . , .. ,, $ $. $, $.. $,, !< !>> !$"
)


def _with_relations(nodes):
    relation = st.builds("{} {}".format, st.sampled_from(OPERATORS), nodes)
    shapes = ["({} {})", "({} {} {})", "({} {} & {})", "({} {} | {} {})", "({} ![{} | {}] {})"]
    return st.builds(str.format, st.sampled_from(shapes), nodes, relation, relation, relation)


@settings(max_examples=2 * settings.default.max_examples)
@given(st.recursive(st.sampled_from(NAMES), _with_relations, max_leaves=10))
def test_tree_patterns_without_labels_find_what_nltk_finds(pattern):
    pattern = f"@ X /P$/ < DT; {pattern} # comment"
    index, expected = TreeIndex(TREE.tree), []
    for position in next(
        tgrep.tgrep_positions(pattern, [ParentedTree.convert(TREE.tree.to_nltk())])
    ):
        address = 0
        for step in position:
            address = index.children[address][step] if index.children[address] else address
        expected.append(address)
    assert [hit.node for hit in Query("tree", pattern).hits(TREE)] == expected


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("NP=a < PP", ["seals of the bay"]),
        ("NP=a < NN : =a < DT", ["the bay", "the cod"]),
        ("NP=a < PP : =a < DT", []),
        # The first NP under the VP does not fit, so the second must be tried.
        ("VP < NP=a : =a < DT", ["gave us the cod"]),
        ("VP < NP=a < NP=b : =a $.. =b", ["gave us the cod"]),
        ("/^S/=s << (NN >> (VP > =s))", ["seals of the bay gave us the cod ."]),
        ("PP|VP=p < (NP !$ (NP > =p))", ["of the bay"]),
        ("S << (DT=a < the=w) << (DT=b < =w) : =a .. =b", []),
        ("VP [< PP=a | < VBD] : =a", []),
        ("@ O NP=o; VP < @O : =o < NN", ["gave us the cod"]),
        ("DT >>, *=a : =a < VBD", []),
    ],
)
def test_node_labels(pattern, found):
    assert words(pattern) == found


@pytest.mark.parametrize(
    ("kind", "pattern"),
    [
        ("tree", "NP < =a"),
        ("tree", "NP !< PP=a : =a < IN"),
        ("tree", "NP < @X"),
        ("tree", "@ X @X; @X"),
        ("tree", "NP <<< PP"),
        ("tree", "NP < (" * 500 + "NP" + ")" * 500),
        ("tree", "NP < DT < (" * 30),
        ("tree", "/a{999999999}/"),
        ("dependency", 'N [form=re"((a{999}){999}){999}"]'),
        ("dependency", 'N [form=re"a{99999999999999999999}"]'),
        ("dependency", f'N [form=re"{"(" * 900}{")" * 900}"]'),
        ("dependency", "A -> B;" * 1500),
    ],
    ids=lambda text: text[:30],
)
def test_a_pattern_that_cannot_be_run_is_explained(kind, pattern):
    with pytest.raises(PatternError):
        Query(kind, pattern).hits(TREE)


TREE_PIECES = [
    *NAMES,
    *OPERATORS[:12],
    *pieces("( ) [ ] ! & | : ; =a =b NP=a @ X / \" # N( ' <0 \\"),
]
GREW_PIECES = pieces(
    'A B * e: -> ->> -[ ]-> -[^ E: root | [ ] [] ; , < >> = <> ! A.form B.lemma upos re" " re"(" re".*" pattern without global { } is_tree \\'
)


@MANY
@given(
    st.one_of(
        st.tuples(st.just("tree"), joined(TREE_PIECES, " ") | joined(TREE_PIECES, most=4)),
        st.tuples(st.just("dependency"), joined(GREW_PIECES, " ") | joined(GREW_PIECES, most=4)),
        st.tuples(st.sampled_from(["text", "tree", "dependency"]), st.text(max_size=6)),
    )
)
def test_no_pattern_raises_anything_but_pattern_error(search):
    for sentence in (TREE, one(ENHANCED), one(conllu_of("a/X/2/x b/X/1/x c/X/_/_"))):
        with suppress(PatternError):
            for hit in Query(*search).hits(sentence):
                assert set(hit.words) <= set(sentence.nodes())
