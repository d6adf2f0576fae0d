"""Section 4.3 of Cahill et al. (2008): parsers scored against the f-structures of gold trees.

python -m tests.benchmarks.fstructures_parsers [CORPUS] [--limit N] [--model PATH]
"""

import argparse
import itertools
import tempfile
import time
from pathlib import Path

from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.measures import summed
from arcloom.comparison.significance import approximate_randomization
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.parser import load_parser
from arcloom.parsing.pcfg.grammar import load_pcfg, train_pcfg
from arcloom_app.cli.common import model_path
from tests.benchmarks.fstructures_traces import f_score
from tests.corpora import sentences

SHUFFLES = 100_000


def words_of(sentence, with_tags):
    tokens = tuple(Token(t.form, t.xpos if with_tags else "_") for t in sentence.tokens)
    return Sentence(sentence.id, tokens, Graph(len(tokens)))


def trained_pcfg(parent_annotation):
    trees = itertools.chain(sentences("masc/train", "mrg"), sentences("craft/train", "mrg"))
    with tempfile.TemporaryDirectory() as folder:
        train_pcfg(trees, Path(folder, "grammar"), parent_annotation)
        return load_pcfg(Path(folder, "grammar"))


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("corpus", nargs="?", default="wsj-sample/dev")
    arguments.add_argument("--limit", type=int)
    arguments.add_argument("--model", type=model_path)
    options = arguments.parse_args()
    gold = list(itertools.islice(sentences(options.corpus, "mrg"), options.limit))
    words = sum(len(sentence.tokens) for sentence in gold)
    print(f"{options.corpus}: {len(gold):,} trees, {words:,} words")
    parsers = {
        "shipped parser": load_parser(options.model),
        "Parent-PCFG": trained_pcfg(True),
        "PCFG": trained_pcfg(False),
    }
    given = [words_of(sentence, with_tags=False) for sentence in gold]
    counts = {}
    for name, parser in parsers.items():
        wall, processor = time.perf_counter(), time.process_time()
        parsed = parser.parse_trees(given)
        wall, processor = time.perf_counter() - wall, time.process_time() - processor
        if not counts:
            # As in the paper, the grammars parse automatically tagged words.
            given = [words_of(sentence, with_tags=True) for sentence in parsed]
        matches = map(match, parsed, gold)
        rows = [
            (summed(*found.preds_only.values()), summed(*found.all_features.values()))
            for found in matches
        ]
        counts[name] = preds, every = list(zip(*rows, strict=True))
        print(
            f"  {name}: F {f_score(summed(*preds)):.2f} preds-only, "
            f"{f_score(summed(*every)):.2f} all features; "
            f"{words / processor:,.0f} words a second (CPU), {words / wall:,.0f} (wall)"
        )
    for first, second in itertools.combinations(counts, 2):
        preds, every = (
            approximate_randomization(ours, theirs, SHUFFLES, 0)
            for ours, theirs in zip(counts[first], counts[second], strict=True)
        )
        print(f"  {first} against {second}: p {preds:.5f} preds-only, {every:.5f} all features")


if __name__ == "__main__":
    main()
