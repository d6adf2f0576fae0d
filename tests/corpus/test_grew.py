"""Requests mean what Grew's documentation says of them, or are refused with the reason."""

import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.corpus.grew import Pattern, PatternError
from arcloom.corpus.grew.str_expressions import from_str
from arcloom.corpus.search import Query
from arcloom.formats.blocks import Block, Source
from tests.support import ENHANCED, conllu_of, one, parsed

OWLS = """\
# sent_id = owls-1
# speaker = Bo
# text = My owls weren't seen hunting in May at dusk
1 My my PRON PRP$ Number[psor]=Sing|Poss=Yes 2 nmod:poss _ wordform=my
2 owls owl NOUN NNS Number=Plur 5 nsubj:pass _ Rank=10
3-4 weren't _ _ _ _ _ _ _ _
3 were be AUX VBD Number=Plur 5 aux:pass _ Number=Dual
4 n't not PART RB _ 5 advmod _ _
5 seen see VERB VBN Tense=Past 0 root _ Rank=9
6 hunting hunt VERB VBG _ 5 xcomp _ _
7 in in ADP IN _ 8 case _ _
8 May May PROPN NNP Number=Sing 5 obl _ _
9 at at ADP IN _ 10 case _ _
10 dusk dusk NOUN NN Number=Sing 5 obl _ _

"""
OWLS = re.sub(r"(?m)^\d.*", lambda line: line[0].replace(" ", "\t"), OWLS)


def found(request, text=OWLS, enhanced=False):
    """For each match, the words of its nodes in the order of their names; ∅ is the anchor."""
    sentence, query = one(text), Query("dependency", request, enhanced)
    matches = [hit.match.nodes for hit in query.hits(sentence)]
    assert query.could_match(Block(Source("", "", "conllu"), 1, 1, text)) or not matches
    return sorted(
        " ".join(sentence.token(node).form if node else "∅" for _, node in sorted(nodes.items()))
        for nodes in matches
    )


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        # A label is a feature structure.
        ("X -[nsubj]-> Y", []),
        ("X -[1=nsubj]-> Y", ["seen owls"]),
        ("X -[2=pass]-> Y", ["seen owls", "seen were"]),
        ("X -[1=nsubj|nmod, 2<>pass]-> Y", ["owls My"]),
        ("X -[1=nmod|xcomp, !2]-> Y", ["seen hunting"]),
        ("X -[1=aux|case, 2=*]-> Y", ["seen were"]),
        ('X -[1=re"n.*", 2]-> Y', ["owls My", "seen owls"]),
        ('X -[re".*:pass"]-> Y', ["seen owls", "seen were"]),
        ("X -[/XCOMP|comp/i]-> Y", ["seen hunting"]),
        ("X [upos=NOUN]; X -[^case|det]-> Y", ["owls My"]),
        # Values.
        ("X [form=/.*ing/]", ["hunting"]),
        ("X [form=/ing/]", []),
        ("X [form=/m.*/i]", ["May", "My"]),
        (r"X [form=/[[:upper:]]\p{Ll}{2}/]", ["May"]),
        (r'X [lemma=re"be\|see"]', ["seen", "were"]),
        (r'X [lemma=re"be\\|see"]', ["seen", "were"]),
        (r'X [form=re"\(hunt\|ow\)\(ing\|ls\)"]', ["hunting", "owls"]),
        (r'X [form=re".*\(.\)\1.*", upos]', ["seen"]),
        ("X [xpos=PRP$]", ["My"]),
        ("X [Tense=*]", ["seen"]),
        ("X [Number<>Plur]", ["May", "dusk"]),
        ("X [upos=VERB, !Tense] | [upos=PROPN]", ["May", "hunting"]),
        ("X [upos=VERB]|[upos=NOUN]; X [Number=Plur]|[Tense]", ["owls", "seen"]),
        ("X [Number__psor=Sing]", ["My"]),
        ("X [Number[psor]=Sing]", ["My"]),
        ("X [__MISC__Number]", ["were"]),
        ('X [textform="weren\'t"]', ["were"]),
        ('X [textform="_"|owls]', ["n't", "owls"]),
        ("X [wordform=my|May]", ["May", "My"]),
        # `*` binds nothing, unless the edge has a name.
        ("V [upos=VERB]; V -[obl]-> *", ["seen"]),
        ("* -[obl]-> X", ["May", "dusk"]),
        ("V -[xcomp]-> W; V -[xcomp]-> *", ["seen hunting"]),
        ("e: V -[obl]-> *", ["seen", "seen"]),
        # Edges.
        ("e: A -> B; e.label = xcomp", ["seen hunting"]),
        ('e: A -> B; e.label = "aux:pass"', ["seen were"]),
        ("e: A -> B; e.2 = poss", ["owls My"]),
        ("e: A -> B; e.length > 4; A [upos]", ["seen dusk"]),
        ("e: A -> B; e.delta = -3", ["seen owls"]),
        ("e1: A -> B; e2: A -> C; e1.label = e2.label; B << C", ["seen May dusk"]),
        ("e1: A -[2=pass]-> B; e2: A -[1=aux|advmod]-> C; e1.label <> e2.label; B < C", ["seen owls were", "seen were n't"]),
        ("e: A -[1=nsubj]-> B; X << e", ["seen owls n't", "seen owls were"]),
        ("e1: A -[case]-> B; e2: C -[obl]-> D; e1 << e2", ["May in seen dusk"]),
        ("e1: A -[case]-> B; e2: C -[obl]-> D; e1 <> e2", ["dusk at seen May"]),
        # Order and distance.
        ("A -[obl]-> B; length(B, A) = 3", ["seen May"]),
        ("A -[obl]-> B; delta(B, A) <= -4", ["seen dusk"]),
        ("A [upos=ADP]; B [upos=ADP]; A.__id__ < B.__id__", ["in at"]),
        ("A.Rank > B.Rank", ["owls seen"]),
        ("A [upos=VERB]; !A.Tense", ["hunting"]),
        # The anchor.
        ("X [!upos]", ["∅"]),
        ("X [form=__0__]; X < Y", ["∅ My"]),
        ("X ->> Y; Y [form=My]", ["owls My", "seen My", "∅ My"]),
        # Different names are different words, unless they end in $.
        ("A [upos=PROPN]; B [upos=PROPN]", []),
        ("A [upos=PROPN]; B$ [upos=PROPN]", ["May May"]),
        ("pattern { A [upos=PROPN] } without { B [upos=PROPN] }", ["May"]),
        ("pattern { A [upos=PROPN] } without { B$ [upos=PROPN] }", []),
        # Several items, in any order.
        ("pattern { V [upos=VERB] } with { V -[obl]-> X }", ["seen"]),
        ("with { V -[obl]-> X } with { V -[xcomp]-> X } pattern { V [] }", ["seen"]),
        ("pattern { N [upos=NOUN] } pattern { N -[case]-> P }", ["dusk at"]),
        ("pattern { N [Number] } without { N -[case]-> * } without { N [upos=AUX] }", ["owls"]),
        ("pattern { e: V -[obl]-> N } without { X [form=at]; X << e }", ["May seen"]),
        ("V [upos=VERB] without { V -> * }", ["hunting"]),
        # Metadata.
        ('pattern { X [form=May]; meta.sent_id = "owls-1" }', ["May"]),
        ("pattern { X [form=May]; meta.sent_id = owls-2 }", []),
        ("pattern { meta.speaker = * }", [""]),
        ("pattern { X [form=May] } without { meta.speaker <> Ana }", []),
        ('global { sent_id = "a" | "owls-1"; text = re".*\\bowls\\b.*"; !genre }', [""]),
        ("global { speaker <> Bo } pattern { X [] }", []),
        # Comments and lines.
        ("% owls\npattern { % { \n X [upos=NOUN, % a\n Number=Plur]\n X -> Y /* } */ }\n% end", ["owls My"]),
        ("X.lemma = owl% a comment\n", ["owls"]),
    ],
)  # fmt: skip
def test_what_a_request_finds(request_, expected):
    assert found(request_) == sorted(expected)


@pytest.mark.parametrize(
    ("request_", "usually", "with_enhanced"),
    [
        ("X -[nsubj]-> Y", ["row Ana"], ["row Ana"]),
        ("X -[E:nsubj]-> Y", ["row Bo"], ["row Ana", "row Bo"]),
        ('e: X -> Y; e.label = "E:nsubj"', ["row Bo"], ["row Ana", "row Bo"]),
        ("X -[1=nsubj]-> Y", ["row Ana"], ["row Ana", "row Ana", "row Bo"]),
        ("X -[1=nsubj, enhanced=yes]-> Y", ["row Ana", "row Bo"], ["row Ana", "row Bo"]),
        ("X -[1=nsubj, !enhanced]-> Y", ["row Ana"], ["row Ana"]),
        ("X -[2=nor]-> Y", [], ["row row"]),
        ("global { is_tree }", [""], []),
        ("X [wordform=__EMPTY__]; W < X; X < Y", ["Bo row ."], ["Bo row ."]),
    ],
)
def test_enhanced_arcs_are_searched_on_request(request_, usually, with_enhanced):
    assert (found(request_, ENHANCED), found(request_, ENHANCED, True)) == (usually, with_enhanced)
    if usually != with_enhanced:
        assert Query("dependency", request_).leaves_out_arcs(one(ENHANCED))
        assert not Query("dependency", request_).leaves_out_arcs(one(OWLS))


@pytest.mark.parametrize(
    ("words", "shapes"),
    [
        ("a/X/2/x b/X/0/r", "tree forest projective"),
        ("a/X/0/r b/X/0/r", "tree forest projective"),
        ("a/X/0/r b/X/_/_", "forest projective"),
        ("a/X/3/x b/X/0/r c/X/2/x", "tree forest"),
        ("a/X/0/r b/X/3/x c/X/2/x", "cyclic projective"),
    ],
)
def test_shapes(words, shapes):
    for shape in ("tree", "forest", "projective", "cyclic"):
        has, lacks = (found(f"global {{ is_{n}{shape} }}", conllu_of(words)) for n in ("", "not_"))
        assert (bool(has), bool(lacks)) == (shape in shapes, shape not in shapes)


def test_crossing_edges_and_the_deep_part_of_a_label():
    text = conllu_of("a/X/3/comp:obj@x b/X/4/y c/X/0/r d/X/3/z")
    assert found("e1: A -[1=comp, 2=obj, deep=x]-> B; e2: C -> D; e1 >< e2", text) == ["c a d b"]


@pytest.mark.parametrize(
    ("value", "words", "is_noted"),
    [
        ('re"be|have"', "be have", True),
        ('re"(b|hav)e"', "be have", True),
        (r're"\d{2}%"', "50%", True),
        (r're"[\w]+?\W\w+"', "a|b", True),
        (r're"\(|\)"', "( )", True),
        (r're"\("', "(", True),
        (r're"\|"', "|", True),
        (r're"(\|)"', "( )", False),
        ('re"("', "(", False),
        ('re"a[|]b"', "a|b", False),
        ('re"h.*e"', "have", False),
        ("50%|%", "50% %", False),
        ("%", "%", False),
        ('"%"', "%", False),
        ("/", "/", False),
        ("/, tag=X", "/", False),
        (r"/\/|\|/", "/ |", False),
        ("/;|%/", "%", False),
    ],
)
def test_expressions_and_signs_that_are_not_grews_still_work(value, words, is_noted):
    forms = ["be", "have", "50%", "%", "(", ")", "|", "a|b", "/"]
    text = conllu_of(" ".join(f"{form}/X/0/r" for form in forms))
    assert found(f"X [tag, form={value}]", text) == sorted(words.split())
    assert bool(Pattern(f"X [form={value}]").notes) == is_noted


@pytest.mark.parametrize(
    ("expression", "fitting", "others"),
    [
        # As OCaml's own Str answers.
        ("a+?", ["", "aa"], ["a?"]),
        ("*a", ["*a"], ["a"]),
        (r"a\|*", ["a", "*"], [""]),
        ("a{2}", ["a{2}"], ["aa"]),
        (r"\w", ["w"], ["a"]),
        (r"[]\-]", ["]", "\\", "-"], ["a"]),
        ("[^a-c]", ["d", "^"], ["b"]),
        (r"\(a\)\10", ["aa0"], ["a"]),
    ],
)
def test_str_expressions(expression, fitting, others):
    translation = from_str(expression)
    assert [v for v in (*fitting, *others) if re.fullmatch(translation, v)] == fitting


@pytest.mark.parametrize(
    ("request_", "reason"),
    [
        ("pattern { X [] } commands { del_node X }", "“commands” belongs to Grew’s rewriting"),
        ("rule r { pattern { X [] } }", "“rule” belongs to Grew’s rewriting"),
        ("match { X [] }", "Expected pattern"),
        ("X -[kind=surf]-> Y", "no feature “kind”"),
        ("e: X -> Y; e.lemma = be", "no feature “lemma”"),
        ("X -[^1=obl]-> Y", "cannot stand after"),
        ("X -[obj]->> Y", "has no label"),
        ("X -> Y; e.label = obj", "needs an edge"),
        ("X -> Y; X >< Y", "has no meaning"),
        ("e: X -> Y; e << X", "has no meaning"),
        ("e: X -> Y; length(e, X) = 2", "takes two nodes"),
        ("e: X -> Y; e: Y -> Z", "given twice"),
        ("e: X -> Y; e [upos=X]", "both a node and an edge"),
        ("X []; X.lemma = verbs.base", "lexicons"),
        ("X [__RAW_MISC__]", "“__RAW_MISC__”"),
        ("X [!Tense=Past]", "takes no value"),
        ("X [Tense<>*]", "!Tense"),
        ("X [form=/a/s]", "Only i"),
        ("X [upos==VERB]", "one “=”"),
        ("X [lemma=“be”]", "straight double quotes"),
        ("X [lemma='be']", "straight double quotes"),
        ("X [upos=VERB] Y [upos=NOUN]", "“;”"),
        ("pattern {\n X [upos=VERB\n}", "line 3"),
        ("global { is_flat }", "“is_flat”"),
        ("X.lemma < Y.lemma", "compares numbers"),
        ("% nothing", "empty"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(request_, reason):
    with pytest.raises(PatternError, match=re.escape(reason)):
        found(request_)


_NAMES = st.sampled_from(["A", "B", "C$", "e", "meta", "*"])
_FORMS = ["{} []", "{} -> {}", "e: {} -[1=x]-> {}", "{} << {}", "{} >< {}", "{} ->> {}", "{}.label = {}.1", "{}.length > 1", "!{}.form", "delta({}, {}) = 1"]  # fmt: skip
_CLAUSES = st.lists(st.builds(str.format, st.sampled_from(_FORMS), _NAMES, _NAMES), max_size=3)


@given(_CLAUSES.map("; ".join), _CLAUSES.map("; ".join))
def test_with_and_without_part_the_matches_between_them(pattern, further):
    sentence = parsed("a/X/2/x b/X/0/r c/X/2/x:y")
    with suppress(PatternError):
        whole, kept, dropped = (
            list(Pattern(f"pattern {{ {pattern} }} {item}").matches(sentence))
            for item in ("", f"with {{ {further} }}", f"without {{ {further} }}")
        )
        assert sorted(map(str, whole)) == sorted(map(str, kept + dropped))
