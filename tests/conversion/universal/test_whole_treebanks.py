import random

import pytest

from arcloom.conversion.converter import Converter
from arcloom.conversion.explanation import Explanation
from arcloom.conversion.exported import as_exported
from arcloom.conversion.scheme import load_scheme
from arcloom.conversion.switches import SWITCHES, joined
from arcloom.english.penn_labels import CATEGORIES, TAGS
from arcloom.model.tree import TreeIndex
from tests.corpora import sentences
from tests.support import SAMPLE, one, read_file
from tests.ud_validator import faults

UD = Converter(load_scheme("ud"))
WORDS = "it there is be to of because that what and , / at May 9 1987 Dr. Ada am 's n't such as"


def random_tree(chance, depth=0):
    """Nonsense, as the worst of a parser's or a tired annotator's trees may be."""
    if depth and chance.random() < 0.1:
        return f"(-NONE- {chance.choice(['*', '*-1', '*T*-1', '*RNR*-2', '*EXP*-1', '0'])})"
    if depth > 3 or (depth and chance.random() < 0.55):
        tags = [*sorted(TAGS.keys() - {"(", ")", "-DFL-", "CODE"}), *["CC", ",", "VBZ", "CD"] * 5]
        return f"({chance.choice(tags)} {chance.choice(WORDS.split())})"
    usual = ["S", "VP", "NP", "SBAR", "WHNP", "PP"] * 10
    category = chance.choice([*sorted(CATEGORIES - {"", "CODE", "ROOT", "TOP", "S1"}), *usual])
    label = category + chance.choice(["", "", "", "-SBJ", "-PRD", "-NOM", "-1", "-2", "=1"])
    children = (random_tree(chance, depth + 1) for _ in range(chance.randint(1, 5)))
    return (
        f"({label} {' '.join(children)} (NN oar))"
        if not depth
        else f"({label} {' '.join(children)})"
    )


def test_any_tree_gives_a_valid_sentence():
    chance = random.Random(1)
    for _ in range(150):
        sentence = UD.convert(one(random_tree(chance)))
        assert faults(as_exported(sentence, UD)) == set(), sentence.tree
        assert set(Explanation(UD, TreeIndex(sentence.tree)).reasons) == set(sentence.graph.arcs)


@pytest.mark.parametrize("trace", ["*T*", "*ICH*", "*RNR*"])
@pytest.mark.parametrize("category", ["S", "SBAR", "VP", "NP", "PP"])
def test_a_phrase_may_lose_all_its_children_to_their_traces(category, trace):
    tree = (
        f"(S (NP-SBJ (NN Ana) (NP (-NONE- {trace}-1))) (VP (VBD saw) ({category} (NP-1 (NN us)))))"
    )
    assert UD.convert(one(tree)).graph.is_tree()


def test_any_switches_give_a_tree():
    chance, trees = random.Random(2), read_file(SAMPLE)[0]
    for base in ("ud", "conll2008") * 10:
        chosen = chance.sample(sorted(SWITCHES), 6)
        settings = {name: chance.choice(list(SWITCHES[name].values)) for name in chosen}
        converter = Converter(load_scheme(joined(base, settings)))
        for sentence in (*chance.sample(trees, 8), one(random_tree(chance))):
            assert converter.convert(sentence).graph.is_tree(), (settings, sentence.tree)


def test_accuracy_on_the_english_web_treebank():
    words = arcs = tags = shared = listed = 0
    pairs = zip(sentences("ewt/dev/ewt-dev.mrg"), sentences("ewt/dev/ewt-dev.conllu"), strict=True)
    for tree, gold in list(pairs)[::2]:
        ours = UD.convert(tree)
        words += len(gold.tokens)
        tags += sum(a.upos == b.upos for a, b in zip(ours.tokens, gold.tokens, strict=True))
        basic, enhanced = (
            [
                {(*arc.ends, arc.label.split(":")[0]) for arc in arcs_of(s.graph)}
                for s in (ours, gold)
            ]
            for arcs_of in (lambda graph: graph.primary.values(), lambda graph: graph.enhanced)
        )
        arcs += len(basic[0] & basic[1])
        shared += 2 * len(enhanced[0] & enhanced[1])
        listed += len(enhanced[0]) + len(enhanced[1])
    assert arcs / words >= 0.93 and tags / words >= 0.99 and shared / listed >= 0.925


@pytest.mark.parametrize("name", ["wsj-sample/dev", "masc/dev", "craft/dev"])
def test_real_trees_are_valid(name):
    exported = [as_exported(UD.convert(s), UD) for s in list(sentences(name))[::20]]
    assert faults(*exported) == set()
    assert sum(bool(faults(s, level=3)) for s in exported) <= 0.02 * len(exported)
