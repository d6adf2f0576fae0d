"""Conversion: agreement with the LTH converter, arguments reached, speed and memory."""

import sys
import tempfile
from pathlib import Path

from nltk import Tree

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from tests.benchmarks import support
from tests.corpora import reference, sentences


def agreement():
    for folder in ("wsj-sample/dev", "masc/dev", "masc/train"):
        trees = list(sentences(folder))
        for name in ("conll2008", "conll2008-no-traces", "lth2007", "penn2malt"):
            if (name == "penn2malt" and "wsj" not in folder) or (
                name.endswith("traces") and "train" in folder
            ):
                continue
            width = 2 if name == "penn2malt" else 3
            if name == "penn2malt":
                gold = {sentence.id: sentence for sentence in sentences(folder, "dp")}
            else:
                gold = reference(f"{folder.replace('/', '-')}.{name}")
            converter = Converter(load_scheme(name.partition("-")[0]), not name.endswith("traces"))
            pairs = [
                (s, gold[s.id])
                for s in trees
                if s.id in gold and len(gold[s.id].tokens) == len(s.tokens)
            ]
            same = [
                arc[:width] == theirs.graph.primary[word][:width]
                for ours, theirs in pairs
                for word, arc in converter.graph(ours.tree).primary.items()
            ]
            print(
                f"{folder:15} {name:20} {sum(same) / len(same):.2%} of {len(same):,} words in {len(pairs):,} of {len(gold):,} reference sentences"
            )


def arguments():
    for folder in ("masc/dev", "masc/train"):
        for secondary in (False, True):
            converter = Converter(load_scheme(), secondary=secondary)
            joined, inside = [], []
            for sentence, propositions in support.verb_propositions(folder):
                graph = converter.graph(sentence.tree)
                for verb, _, found in propositions:
                    neighbours = {
                        node for arc in graph.arcs if verb in arc[:2] for node in arc[:2]
                    } - {verb}
                    joined += [not neighbours.isdisjoint(a.span) for a in found if a.is_numbered]
                    inside += [
                        any(arc.dependent in a.span for a in found)
                        for arc in graph.secondary
                        if arc.head == verb
                    ]
            landed = (
                f"; {sum(inside) / len(inside):.1%} of {len(inside):,} secondary arcs land in one"
                if inside
                else ""
            )
            print(
                f"{folder:11} {'DAG ' if secondary else 'tree'} {sum(joined) / len(joined):.1%} of {len(joined):,} numbered arguments are one arc away{landed}"
            )


def speed():
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.conllu")
        for name in ("masc/train", "wsj-sample/dev", "craft/train"):
            texts = list(support.blocks_of(name, 100_000))
            path = support.write_corpus(Path(folder, "in.mrg"), name, 100_000)
            theirs = support.seconds(
                lambda texts=texts: [Tree.fromstring(text) for text in texts], 5
            )
            ours = support.seconds(
                lambda path=path: support.run_quietly(
                    *support.ARCLOOM, "convert", path, "-o", output
                ),
                5,
            )
            print(
                f"100,000 words of {name}: convert {ours:.2f} s, Tree.fromstring {theirs:.2f} s, ratio {ours / theirs:.2f}"
            )
        for words in (100_000, 1_000_000):
            path = support.write_corpus(Path(folder, "in.mrg"), "masc/train", words)
            print(
                f"{words:,} words: {support.peak_megabytes(*support.ARCLOOM, 'convert', path, '-o', output)} MB"
            )


if __name__ == "__main__":
    for part in sys.argv[1:] or ("agreement", "arguments", "speed"):
        globals()[part]()
