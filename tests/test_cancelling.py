"""Long work passes checkpoints as it goes, and a cancellation at any of them gets out."""

import itertools

import pytest

from arcloom.comparison.framenet import run_experiment
from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.significance import approximate_randomization
from arcloom.corpus.checks import check_corpus
from arcloom.interruption import CancelledError, checkpoints
from arcloom.lfg.grammar.training import train_lfg
from arcloom.model.graph import Arc
from arcloom.parsing.parser import load_parser
from arcloom.parsing.pcfg.grammar import train_pcfg
from arcloom.parsing.shift_reduce.training import train_maxent
from arcloom.parsing.text import read_tokenized
from tests.parsing.graphs import toy_treebank
from tests.support import SAMPLE, document_of, read_file, sample


def count_checkpoints(work):
    passed = itertools.count()
    with checkpoints(passed.__next__):
        work()
    return next(passed)


def assert_cancelled_at(number, work):
    passed = itertools.count(1)

    def cancel():
        if next(passed) == number:
            raise CancelledError

    with pytest.raises(CancelledError), checkpoints(cancel):
        work()


def assert_cancellable(work, least):
    count = count_checkpoints(work)
    assert count >= least
    for number in (1, (count + 1) // 2, count):
        assert_cancelled_at(number, work)


@pytest.fixture(scope="module")
def treebank():
    sentences, _ = read_file(SAMPLE)
    return sentences


@pytest.fixture(scope="module", params=["neural", "maxent", "pcfg"])
def parser(request, treebank, tmp_path_factory):
    path = tmp_path_factory.mktemp("models") / "toy.model"
    if request.param == "maxent":
        train_maxent(toy_treebank(), path)
    elif request.param == "pcfg":
        train_pcfg(treebank, path)
    return load_parser(path if path.exists() else None)


def test_every_way_of_parsing_can_be_cancelled_within_one_sentence(parser):
    (sentence,) = read_tokenized("otters tried to paint the gate and the raft")
    assert_cancellable(lambda: parser.parse([sentence], trees=parser.makes_trees), least=9)
    # A parser may remember its scores, and would then pass fewer checkpoints the second time.
    parser.alternatives(sentence, 2)
    assert_cancellable(lambda: parser.alternatives(sentence, 2), least=9)
    assert_cancellable(lambda: parser.transitions(sentence), least=18)
    assert_cancellable(lambda: parser.parse_around(sentence, [Arc(2, 1, "SBJ")]), least=6)


@pytest.mark.parametrize("train", [train_maxent, train_pcfg, train_lfg])
def test_cancelled_training_writes_no_file(train, treebank, tmp_path):
    sentences = toy_treebank()[:6] if train is train_maxent else treebank
    count = count_checkpoints(lambda: train(sentences, tmp_path / "whole.model"))
    assert count >= len(sentences)
    for number in (1, count // 2, count):
        assert_cancelled_at(number, lambda: train(sentences, tmp_path / "cancelled.model"))
    assert [path.name for path in tmp_path.iterdir()] == ["whole.model"]


def test_shuffles_matching_and_checks_can_be_cancelled(treebank):
    assert_cancellable(lambda: approximate_randomization([(1, 2, 2)], [(2, 2, 2)]), least=5)
    assert_cancellable(lambda: match(sample(1), sample(2)), least=3)
    snapshot = document_of(SAMPLE).snapshot()
    assert_cancellable(lambda: list(check_corpus(snapshot)), least=3 * len(treebank))


def test_the_framenet_experiment_can_be_cancelled_while_it_reads(treebank):
    assert_cancelled_at(len(treebank), lambda: run_experiment(treebank, parser=None))
