"""Trees that follow arcs: python -m tests.benchmarks.following [PART…] [--every N] [--on CORPUS]"""

import argparse
import statistics
import time
from dataclasses import replace

from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.measures import summed
from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed
from arcloom.conversion.scheme import load_scheme
from arcloom.model.edits import Attach, Detach, EditError, MakeRoot, Relabel
from arcloom.model.graph import ROOT
from arcloom.model.sentence import Sentence
from arcloom.parsing.neural.spans import labelled_spans
from arcloom.parsing.parser import load_parser
from arcloom.parsing.trees import with_trees
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.fstructures_traces import f_score
from tests.benchmarks.parsing_accuracy import bracket_f

CONVERTER = Converter(load_scheme())


def _agreement(sentences, graphs):
    """The percentages of heads, of labelled arcs, and of sentences with every head, given back."""
    heads = arcs = whole = words = 0
    for sentence, graph in zip(sentences, graphs, strict=True):
        given = CONVERTER.graph(sentence.tree).primary
        same = sum(given[word].head == arc.head for word, arc in graph.primary.items())
        heads, whole, words = heads + same, whole + (same == graph.size), words + graph.size
        arcs += sum(given[word] == arc for word, arc in graph.primary.items())
    return f"heads {100 * heads / words:.2f}, labelled {100 * arcs / words:.2f}, sentences {100 * whole / len(graphs):.2f}"


def parsed(parser, golds):
    bare = scores.bare(golds)
    apart, trees = parser.parse(bare), parser.parse_trees(bare)
    began = time.process_time()
    joined = parser.parse(bare, trees=True)
    speed = sum(len(s.tokens) for s in golds) / (time.process_time() - began)
    for name, with_tree, with_graph in (("apart", trees, apart), ("as one", joined, joined)):
        las, uas = scores.las_and_uas(with_graph, golds)
        _, _, secondary = scores.precision_recall_f(with_graph, golds, lambda s: s.graph.secondary)
        print(
            f"  Parsed {name}: {_agreement(with_tree, [s.graph for s in with_graph])}; LAS {las:.2f}, "
            f"UAS {uas:.2f}, secondary F {secondary:.2f}, brackets {bracket_f(with_tree, golds):.2f}, "
            f"preds-only F {_preds(with_tree, golds):.2f}"
        )
    print(f"  As one, {speed:,.0f} words a second")


def rebuilt(parser, golds):
    given = [Sentence(s.id, s.tokens, s.graph) for s in golds]
    for name, ours in (
        ("The parser's own trees", parser.parse_trees(given)),
        ("From gold arcs and tags", with_trees(given, CONVERTER, parser)),
    ):
        print(
            f"  {name}: brackets {bracket_f(ours, golds):.2f}; {_agreement(ours, [s.graph for s in golds])}"
        )


def _drawn(arc):
    return MakeRoot(arc.dependent, arc.label) if arc.head == ROOT else Attach(arc)


def _brackets(sentence):
    spans = labelled_spans(sentence.tree).items()
    return sorted((span, label.split("-")[0]) for span, chain in spans for label in chain.split())


def damaged(parser, golds):
    """The damaged tree is the gold one fitted to the wrong arc, with no memory of the gold one."""
    cases = unfitted = restored = arcs_back = 0
    times, alone = [], []
    for gold, ours in zip(golds, parser.parse(scores.bare(golds)), strict=True):
        arcs = gold.graph.primary.values()
        errors = sum(ours.graph.head(a.dependent) != a.head and a.label != "P" for a in arcs)
        for word, wrong in ours.graph.primary.items():
            right = gold.graph.primary[word]
            if wrong.head in (right.head, ROOT) or right.head == ROOT or right.label == "P":
                continue
            try:
                tree = Followed(Attach(wrong), CONVERTER).apply(gold).tree
            except EditError:
                continue
            start = CONVERTER.convert(replace(gold, tree=tree))
            if start.graph.head(word) != wrong.head or word in start.graph.ancestors(right.head):
                unfitted += 1
                continue
            began = time.process_time()
            mended = Followed(Attach(right), CONVERTER).apply(start)
            if 35 <= len(gold.tokens) <= 45:
                times.append(1000 * (time.process_time() - began))
            cases += 1
            restored += (is_back := _brackets(mended) == _brackets(gold))
            alone += [is_back] if errors == 1 else []
            arcs_back += CONVERTER.graph(mended.tree).primary == gold.graph.primary
    print(
        f"  {cases:,} head errors ({unfitted:,} more gave no tree): brackets return in "
        f"{100 * restored / cases:.1f}%, and all primary arcs in {100 * arcs_back / cases:.1f}%. At 35 to 45 "
        f"words an edit takes {statistics.median(times):.0f} ms (95%: {statistics.quantiles(times, n=20)[-1]:.0f}, worst {max(times):.0f})"
    )
    print(f"  The {len(alone)} that were a parse's only one: {100 * statistics.fmean(alone):.1f}%")


def _preds(ours, golds):
    found = map(match, ours, golds)
    return f_score(summed(*(row for each in found for row in each.preds_only.values())))


def corrected_as_a_user(sentence, gold, moves_tree=True):
    """From the root down: drag, relabel if the label that came is wrong; then the secondary arcs."""

    def make(edit, unlabelled=()):
        return Followed(edit, CONVERTER, unlabelled, moves_tree).apply(sentence)

    order = list(gold.graph.children(ROOT))
    for word in order:
        order += gold.graph.children(word)
    for word in order * 2:
        arc = gold.graph.primary[word]
        if sentence.graph.head(word) != arc.head:
            dragged = arc._replace(label=sentence.graph.label(word)) if arc.head else arc
            sentence = make(_drawn(dragged), (word,) if arc.head else ())
        if sentence.graph.label(word) != arc.label:
            sentence = make(Relabel(sentence.graph.primary[word], arc.label))
    for arc in gold.graph.secondary:
        if arc not in sentence.graph.arcs:
            sentence = make(Attach(arc))
    for arc in sentence.graph.secondary:
        if arc not in gold.graph.arcs and arc in sentence.graph.arcs:
            sentence = make(Detach(arc))
    return sentence


def corrected(parser, golds):
    start = parser.parse(scores.bare(golds), trees=True)
    ours = list(map(corrected_as_a_user, start, golds))
    print(
        f"  Preds-only F {_preds(start, golds):.2f} as parsed, {_preds(ours, golds):.2f} with all arcs corrected; "
        f"brackets {bracket_f(ours, golds):.2f}; {_agreement(ours, [s.graph for s in golds])}"
    )


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument(
        "parts", nargs="*", default=["parsed", "rebuilt", "damaged", "corrected"]
    )
    arguments.add_argument("--every", type=int, default=1)
    arguments.add_argument("--on", action="append")
    options, model = arguments.parse_args(), load_parser()
    for corpus in options.on or ("wsj-sample/dev", "masc/dev"):
        print(corpus)
        sentences = scores.converted(corpus)[:: options.every]
        for part in options.parts:
            globals()[part](model, sentences)
