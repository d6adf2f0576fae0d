"""Counts in a real treebank equal those made without Arcloom, by way of the `conllu` library."""

import re
from collections import Counter
from itertools import permutations

import conllu
import pytest

from arcloom.corpus.counting import Counting, Tally
from arcloom.corpus.search import Query
from tests.corpora import corpus
from tests.support import read_text

#: One sentence in so many is used.
STEP = 8


def words(s):
    return [w for w in s if isinstance(w["id"], int)]


def nodes(s):
    return [w for w in s if isinstance(w["id"], int) or w["id"][1] == "."]


def below(s, head):
    return [w for w in words(s) if w["head"] == head["id"]]


def spans(s):
    """Of each word's arc, with places that count the empty nodes too."""
    place = {0: 0} | {w["id"]: n for n, w in enumerate(nodes(s), 1)}
    return [(w, *sorted((place[w["id"]], place[w["head"]]))) for w in words(s)]


def crosses(s):
    return sum(a < c < b < d for (_, a, b), (_, c, d) in permutations(spans(s), 2))


def deps(s):
    return [label for w in nodes(s) for label, _ in w["deps"]]


def feats(w):
    return w["feats"] or {}


COUNTS = {
    "X []": lambda s: len(nodes(s)) + 1,
    "X -> Y": lambda s: len(words(s)),
    "X -[1=nsubj]-> Y": lambda s: sum(w["deprel"].split(":")[0] == "nsubj" for w in words(s)),
    "X -[2=pass]-> Y": lambda s: sum(w["deprel"].endswith(":pass") for w in words(s)),
    "X -[enhanced=yes]-> Y": lambda s: len(deps(s)),
    "X -[1=obl, enhanced=yes, 2]-> Y": lambda s: sum(d.startswith("obl:") for d in deps(s)),
    "X -[^punct|det]-> Y": lambda s: sum(w["deprel"] not in ("punct", "det") for w in words(s)),
    "X [form=/.*ing/i]": lambda s: sum(w["form"].lower().endswith("ing") for w in nodes(s)),
    r'X [lemma=re"be\|have"]': lambda s: sum(w["lemma"] in ("be", "have") for w in nodes(s)),
    'X [lemma=re"be|have"]': lambda s: sum(w["lemma"] in ("be", "have") for w in nodes(s)),
    "X [upos=VERB, Tense<>Past] | [upos=ADJ]": lambda s: sum(
        w["upos"] == "ADJ" or (w["upos"] == "VERB" and feats(w).get("Tense", "Past") != "Past")
        for w in nodes(s)
    ),
    "V [upos=VERB]; V -[obl]-> *": lambda s: sum(
        v["upos"] == "VERB" and any(w["deprel"] == "obl" for w in below(s, v)) for v in words(s)
    ),
    "e: A -> B; e.label = obj": lambda s: sum(w["deprel"] == "obj" for w in words(s)),
    "e1: A -> B; e2: A -> C; e1.label = e2.label": lambda s: sum(
        b["deprel"] == c["deprel"] for a in words(s) for b, c in permutations(below(s, a), 2)
    ),
    "e: A -[obj]-> B; X << e": lambda s: sum(b - a - 1 for w, a, b in spans(s) if w["deprel"] == "obj"),
    "A -> B; length(A, B) > 7": lambda s: sum(b - a > 7 for _, a, b in spans(s)),
    "e1: A$ -> B$; e2: C$ -> D$; e1 >< e2": lambda s: 2 * crosses(s),
    "global { is_not_projective }": lambda s: crosses(s) > 0,
    'pattern { X [upos=INTJ]; meta.sent_id = re"answers.*" }': lambda s: sum(
        w["upos"] == "INTJ" for w in nodes(s) if s.metadata["sent_id"].startswith("answers")
    ),
    "X [textform=/.+n't/]": lambda s: sum(bool(re.fullmatch(".+n't", w["form"])) for w in s),
    "pattern { V -[nsubj]-> S } with { V -[advmod]-> A } without { V -[obj]-> * }": lambda s: sum(
        labels.count("nsubj")
        for labels in ([w["deprel"] for w in below(s, v)] for v in words(s))
        if "advmod" in labels and "obj" not in labels
    ),
}  # fmt: skip


@pytest.fixture(scope="module")
def treebank():
    """As the library reads it, and as we do."""
    (path,) = corpus("ud-ewt/dev").glob("*.conllu")
    text = "\n\n".join(path.read_text("utf-8").strip().split("\n\n")[::STEP]) + "\n\n"
    return conllu.parse(text), read_text(text)[0]


def counted(request, keys, sentences):
    counting, tally = Counting(Query("dependency", request), keys), Tally()
    for sentence in sentences:
        counting.add(sentence, tally)
    return tally.matches


@pytest.mark.parametrize("request_", COUNTS)
def test_matches(treebank, request_):
    theirs, ours = treebank
    assert counted(request_, [], ours).total() == sum(map(COUNTS[request_], theirs)) > 0


def test_head_upos_by_relation(treebank):
    theirs, ours = treebank
    expected = Counter(
        (w["deprel"], words(s)[w["head"] - 1]["upos"] if w["head"] else None)
        for s in theirs
        for w in words(s)
    )
    assert counted("e: H -> D", ["e.label", "H.upos"], ours) == expected
    assert counted("* -> D", ["D.deprel", "D.head.upos"], ours) == expected
