"""Floors under the parsers' accuracy, on fixed samples so that they are quick."""

from itertools import islice

import pytest

import arcloom
from arcloom.parsing.parser import load_parser
from tests.benchmarks.parsing_scores import bare
from tests.corpora import reference, sentences
from tests.floors import run, scores


@pytest.mark.parametrize(
    ("name", "las", "brackets", "fitted"),
    [("wsj-sample", 86.7, 88.8, 87.7), ("masc", 86.5, 87.9, 87.2)],
)
def test_the_shipped_model_with_its_own_tags(tmp_path, name, las, brackets, fitted):
    """As in docs/figures.md, on every fifth sentence, where LAS is up to 1 lower than on all."""
    text, parsed = tmp_path / "words.txt", tmp_path / "parsed.conllu"
    gold_graphs, gold_trees = tmp_path / "gold.conllx", tmp_path / "gold.mrg"
    graphs = reference(f"{name}-dev.conll2008")
    trees = [tree for tree in sentences(f"{name}/dev") if tree.id in graphs][::5]
    arcloom.write(trees, gold_trees)
    arcloom.write([graphs[tree.id] for tree in trees], gold_graphs)
    lines = [" ".join(token.form for token in tree.tokens) for tree in trees]
    text.write_text("\n".join(lines), "utf-8")

    run("parse", text, "--tokenized", "--jobs", 1, "-o", parsed)
    assert scores(gold_graphs, parsed, len(trees))["LAS without punctuation"] >= las
    assert scores(gold_trees, parsed, len(trees))["Brackets, labelled"] >= fitted
    # The network's own trees, before they are fitted to its arcs.
    arcloom.write(load_parser().parse_trees(bare(trees)), own := tmp_path / "own.mrg")
    assert scores(gold_trees, own, len(trees))["Brackets, labelled"] >= brackets


def test_a_shift_reduce_parser_trained_on_200_danish_sentences(tmp_path):
    """Nothing is published for so little data: the floors are under its own 72.5 and 53.4."""
    train, model = tmp_path / "train.conllu", tmp_path / "model"
    gold, parsed = tmp_path / "gold.conllu", tmp_path / "parsed.conllu"
    sample = list(sentences("danish/dev"))[::3]
    arcloom.write(sample, gold)
    arcloom.write(islice(sentences("danish/train"), 200), train)

    run("train", "maxent", train, "-o", model)
    run("parse", gold, "--model", model, "--jobs", 1, "-o", parsed)
    found = scores(gold, parsed, len(sample))
    assert found["All arcs, labelled"] >= 71.5
    assert found["Secondary arcs, labelled"] >= 49
