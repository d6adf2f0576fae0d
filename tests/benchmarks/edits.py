"""How well edits keep real sentences valid, and corrections survive a switch of scheme.

    python -m tests.benchmarks.edits [SENTENCES]

Run with an older release on PYTHONPATH for the baseline.
"""

import random
import sys
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, permutations

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import reconvert
from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.columns import conllu
from arcloom.model import tree_edits
from arcloom.model.edits import Attach, Detach, EditError, MakeRoot, Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import join_sentences, split_sentence
from arcloom.model.tree import TreeIndex, parse_label
from arcloom.model.word_edits import (
    DeleteNode,
    InsertWord,
    MergeWords,
    SetMultiwordToken,
    SplitWord,
)
from tests.corpora import sentences
from tests.support import one
from tests.ud_validator import faults

KINDS = (
    "attach", "relabel", "make root", "insert word", "delete word", "split word", "merge words",
    "multiword token", "split sentence", "join sentences",
)  # fmt: skip


def ud_edit(kind, sentence, following, chance):
    """The sentences that one edit leaves. It is completed as an annotator would complete it."""
    word, other = (chance.randint(1, len(sentence.tokens)) for _ in range(2))
    arc = sentence.graph.primary[word]
    if kind == "split sentence":
        return split_sentence(sentence, word)
    if kind == "join sentences":
        return [join_sentences(sentence, following, "dep")]
    if kind == "insert word":
        longer = InsertWord(word - 1, Token("so", "RB", "so", "ADV")).apply(sentence)
        return [Attach(Arc(word + 1, word, "advmod")).apply(longer)]
    multiword = SetMultiwordToken(word, word + 1, Token("both"))
    if sentence.multiword_tokens:
        multiword = SetMultiwordToken(*sentence.multiword_tokens[0][:2], None)
    edits = {
        "attach": Attach(arc._replace(head=other)),
        "relabel": Relabel(arc, chance.choice(["nmod", "obj", "advcl"]) if arc.head else "root"),
        "make root": MakeRoot(word, "root"),
        "delete word": DeleteNode(chance.choice(sentence.nodes())),
        "split word": SplitWord(word, 1, "dep"),
        "merge words": MergeWords(word),
        "multiword token": multiword,
    }
    return [edits[kind].apply(sentence)]


def validity(count):
    chance = random.Random(0)
    pairs = list(pairwise(sentences("ud-ewt/dev")))
    pairs = [pair for pair in chance.sample(pairs, min(count, len(pairs))) if not faults(*pair)]
    for name, steps in [*((kind, [kind]) for kind in KINDS), ("five in a row", KINDS)]:
        tried, valid, reasons = 0, 0, Counter()
        for sentence, following in pairs:
            results = [sentence]
            for kind in chance.sample(steps, min(5, len(steps))):
                with suppress(EditError, KeyError):
                    results[-1:] = ud_edit(kind, results[-1], following, chance)
            if results != [sentence]:
                found = faults(*results)
                reasons.update(found)
                tried, valid = tried + 1, valid + (not found)
        print(f"{name:16} {valid} of {tried} valid at level 2", dict(reasons))


def with_moved_pp(tree, chance):
    """The tree with one PP moved up out of its phrase, or down into the one before it."""
    index = TreeIndex(tree)
    category = [parse_label(node.label).category for node in index.nodes]
    phrases = [n for n, name in enumerate(category) if name == "PP" and index.spans[n]]
    for phrase in chance.sample(phrases, len(phrases)):
        for parent in range(len(category)):
            is_beside = index.spans[parent].stop in (
                index.spans[phrase].start,
                index.spans[phrase].stop,
            )
            if is_beside and category[parent] in ("NP", "VP") and parent != index.parents[phrase]:
                with suppress(EditError):
                    yield tree_edits.move(index, phrase, parent), index.spans[phrase]


def heads(graph):
    return {word: arc.head for word, arc in graph.primary.items()}


def random_correction(sentence, chance):
    word, other = (chance.randint(1, len(sentence.tokens)) for _ in range(2))
    arc = chance.choice(sentence.graph.arcs or [Arc(0, 1, "DEP")])
    edits = [
        Attach(Arc(other, word, "DEP")),
        Attach(Arc(other, word, "OBJ", primary=False)),
        Relabel(arc, "ADV"),
        Detach(arc),
        MakeRoot(word),
    ]
    with suppress(EditError):
        return chance.choice(edits).apply(sentence)
    return sentence


def switching(count):
    """A PP is moved by its arc. Converting the tree in which it was moved gives what is right."""
    chance = random.Random(0)
    converters = [Converter(load_scheme(name)) for name in BUILT_IN]
    trees = chance.sample(list(sentences("wsj-sample/dev")), count)
    for old, new in permutations(converters, 2):
        tally = Counter()
        for sentence in map(old.convert, trees):
            for tree, span in with_moved_pp(sentence.tree, chance):
                before, wanted = sentence.graph, old.graph(tree)
                moved = [a for w, a in wanted.primary.items() if a.head != before.head(w)]
                if len(moved) == 1 and moved[0].dependent in span:
                    corrected = Attach(moved[0]).apply(sentence)
                    there = reconvert(corrected, new)
                    tally["moved PPs"] += 1
                    inner = [w for w in span if new.graph(sentence.tree).head(w) in span]
                    tally["whole"] += all(there.graph.head(w) in span for w in inner)
                    tally["all heads right"] += heads(there.graph) == heads(new.graph(tree))
                    break
            corrected = sentence
            for _ in range(3):
                corrected = random_correction(corrected, chance)
            there = one(conllu.write(reconvert(corrected, new)))
            back = reconvert(there, old)
            tally["round trips"] += 1
            tally["exact"] += replace(back, id=corrected.id) == corrected
        print(old.id.name, "→", new.id.name, dict(tally))


if __name__ == "__main__":
    size = int(sys.argv[1]) if sys.argv[1:] else 300
    validity(size)
    switching(size)
