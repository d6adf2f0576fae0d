"""Random graphs, and a toy treebank, for the parsing tests."""

import itertools

from hypothesis import settings
from hypothesis import strategies as st

from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.shift_reduce.transforms import Edge, Mark

quick = settings(max_examples=100, derandomize=True, deadline=None, database=None)
_labels = st.sampled_from("abc")


@st.composite
def any_graphs(draw):
    """With cycles, crossings, parallel arcs, several roots and headless words."""
    size = draw(st.integers(1, 8))
    heads, words = st.integers(0, size), st.integers(1, size)
    primary = draw(st.dictionaries(words, st.tuples(heads, _labels)))
    secondary = draw(st.lists(st.tuples(heads, words, _labels), max_size=8))
    arcs = dict.fromkeys(secondary, False)
    arcs |= {(head, word, label): True for word, (head, label) in primary.items()}
    return Graph(size, tuple(Arc(*key, flag) for key, flag in arcs.items() if key[0] != key[1]))


@st.composite
def projective_dags(draw):
    """Edges and size, by the paper's definition: no cycle, no crossing and no covered root."""
    size = draw(st.integers(1, 8))
    # Edges only run forward in this order, so there is no cycle.
    order = draw(st.permutations(range(1, size + 1)))
    edges = []
    for head, word in draw(st.permutations(list(itertools.combinations(order, 2)))):
        labels = draw(st.sets(_labels, max_size=2))
        new = [Edge(head, word, Mark(label)) for label in sorted(labels)]
        if not any(a.crosses(b) for a in new for b in edges):
            edges += new
    while True:
        roots = [word for word in order if all(edge.dependent != word for edge in edges)]
        covering = [e for e in edges if any(min(e[:2]) < root < max(e[:2]) for root in roots)]
        if not covering:
            return [*edges, *(Edge(size + 1, root, Mark("root")) for root in roots)], size
        edges.remove(covering[0])


def sentence(text, *arcs):
    """From `word/TAG word/TAG` and (head, dependent, label) or whole arcs."""
    tokens = tuple(Token(*item.split("/")) for item in text.split())
    return Sentence("s", tokens, Graph(len(tokens), tuple(Arc(*arc) for arc in arcs)))


def control(subject, verb, thing):
    return sentence(
        f"{subject}/NNS tried/VBD to/TO {verb}/VB the/DT {thing}/NN",
        *[(2, 1, "SBJ"), (0, 2, "ROOT"), (2, 3, "OPRD"), (3, 4, "IM"), (6, 5, "NMOD")],
        *[(4, 6, "OBJ"), (4, 1, "SBJ", False)],
    )


def transitive(subject, verb, thing):
    return sentence(
        f"{subject}/NNS {verb}/VBP the/DT {thing}/NN",
        *[(2, 1, "SBJ"), (0, 2, "ROOT"), (4, 3, "NMOD"), (2, 4, "OBJ")],
    )


def toy_treebank():
    choices = ["otters", "wrens", "moles"], ["paint", "lift", "mend"], ["gate", "raft", "kite"]
    return [make(*words) for words in itertools.product(*choices) for make in (control, transitive)]
