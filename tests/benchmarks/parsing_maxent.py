"""The papers' tables: `python -m tests.benchmarks.parsing_maxent [transforms|danish|schemes]…`."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from arcloom.model.graph import Graph
from arcloom.parsing.parser import load_parser
from arcloom.parsing.shift_reduce.training import MaxentSettings, train_maxent
from arcloom.parsing.shift_reduce.transforms import decode, encode
from arcloom.parsing.shift_reduce.transitions import SYSTEMS
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_scores import heading, precision_recall_f, row
from tests.corpora import sentences

#: Johansson and Nugues's Table 4.
LABELS = ["CLF", "CLR", "COORD", "EXP", "GAP", "IOBJ", "LGS", "OBJ", "PRN", "TMP"]


def labelled(sentence):
    return [arc[:3] for arc in sentence.graph.arcs]


def unlabelled(sentence):
    return [arc[:2] for arc in sentence.graph.arcs]


def between_words(sentence):
    return [arc[:3] for arc in sentence.graph.arcs if arc.head]


def secondary(is_reference):
    return lambda s: [arc for arc in s.graph.secondary if (arc.label == "ref") == is_reference]


def trained(train, settings):
    with tempfile.TemporaryDirectory() as folder:
        train_maxent(train, path := Path(folder, "model"), settings)
        return load_parser(path)


def round_trip(sentence):
    size = sentence.graph.size
    return replace(
        sentence, graph=Graph(size, tuple(filter(None, decode(encode(sentence.graph), size))))
    )


def print_transforms():
    heading("Labelled arcs that survive the transforms and their inverse", "Data", "P", "R")
    corpora = {name: list(sentences(name)) for name in ("danish", "formats/sdp", "ud-ewt/dev")}
    corpora |= {n: scores.converted(n) for n in ("masc/dev", "craft/dev", "wsj-sample/dev")}
    for name, golds in corpora.items():
        precision, recall, _ = precision_recall_f(list(map(round_trip, golds)), golds, labelled)
        row(name, f"{precision:.2f}", f"{recall:.2f}")


def print_danish():
    train, golds = list(sentences("danish/train")), list(sentences("danish/dev"))
    heading(
        "danish/dev with gold tags: all arcs, punctuation included",
        *("System", "Parser", "Beam", "P", "R", "F", "Labelled P", "Labelled R", "Labelled F"),
        *("Labelled F without root arcs", "Long-distance F", "Anaphoric F"),
    )
    for system in SYSTEMS:
        for tree_only in (False, True):
            parser = trained(train, MaxentSettings(system, tree_only))
            for beam in (8,) if tree_only else (8, 1):
                ours = parser.parse(scores.bare(golds, tags=True), beam)
                parts = between_words, secondary(False), secondary(True)
                row(
                    *(system, "tree only" if tree_only else "DAG", beam),
                    *precision_recall_f(ours, golds, unlabelled),
                    *precision_recall_f(ours, golds, labelled),
                    *(precision_recall_f(ours, golds, part)[2] for part in parts),
                )


def print_schemes():
    results = {}
    heading(
        "masc/dev with gold tags, primary arcs, no punctuation",
        "Scheme",
        "LAS",
        "UAS",
        "More errors",
    )
    for scheme in ("penn2malt", "lth2007", "conll2008"):
        train, golds = (scores.converted(n, scheme, False) for n in ("masc/train", "masc/dev"))
        ours = trained(train, MaxentSettings()).parse(scores.bare(golds, tags=True))
        results[scheme] = ours, golds
        found, base = scores.las_and_uas(ours, golds), scores.las_and_uas(*results["penn2malt"])
        more = (f"{(b - f) / (100 - b):.0%}" for f, b in zip(found, base, strict=True))
        row(scheme, *found, " and ".join(more))
    for scheme, (ours, golds) in results.items():
        heading(f"By label, {scheme}", "Label", "Gold arcs", "R", "P")
        present = [arc.label for gold in golds for arc in gold.graph.arcs]
        for label in sorted(set(present)):
            if (scheme == "lth2007" and label in LABELS) or present.count(label) >= 100:

                def arcs(sentence, label=label):
                    return [arc for arc in sentence.graph.arcs if arc.label == label]

                precision, recall, _ = precision_recall_f(ours, golds, arcs)
                row(label, present.count(label), recall, precision)


if __name__ == "__main__":
    PARTS = {"transforms": print_transforms, "danish": print_danish, "schemes": print_schemes}
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
