"""Cahill et al. (2008) on function tags (section 4) and on sentence length (section 6).

python -m tests.benchmarks.fstructures_experiments [--limit N] [--model PATH]

The paper trains a parser with function tags and one without. Here one parser's tags are kept or
removed, so that its brackets are the same on both sides.
"""

import argparse
import itertools
import statistics
from dataclasses import replace

from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.fstructures.relation_matching import ALL
from arcloom.comparison.measures import Counts, summed
from arcloom.comparison.significance import approximate_randomization
from arcloom.model.tree import Tree, parse_label
from arcloom.parsing.parser import load_parser
from arcloom_app.cli.common import model_path
from tests.benchmarks.fstructures_parsers import SHUFFLES, words_of
from tests.benchmarks.fstructures_traces import f_score
from tests.corpora import sentences

#: The functions of the paper's Tables 7 and 9 that depend most on the tags.
FUNCTIONS = ("obl", "obl_ag", "obj2", "adjunct", "subj", "obj", "comp", "xcomp", "topic")
LENGTHS = ((1, 10), (11, 20), (21, 30), (31, 40), (41, 999), (1, 40))


def without_function_tags(tree):
    if not tree.children:
        return tree
    children = tuple(map(without_function_tags, tree.children))
    return Tree(parse_label(tree.label).category, children)


def totals(matches, measure):
    return [summed(*getattr(found, measure).values()) for found in matches]


def scores(matches):
    preds, every = (f_score(summed(*totals(matches, m))) for m in ("preds_only", "all_features"))
    text = f"F {preds:.2f} preds-only, {every:.2f} all features"
    relations = [found.relations[ALL] for found in matches if found.relations]
    return text + (f", {f_score(summed(*relations)):.2f} relations" if relations else "")


def print_function_tags(tagged, bare):
    for name, matches in (("with", tagged), ("without", bare)):
        print(f"  {name} function tags: {scores(matches)}")
        rows = {f: summed(*(m.preds_only.get(f, Counts()) for m in matches)) for f in FUNCTIONS}
        print("   ", ", ".join(f"{f} {f_score(row):.0f}" for f, row in rows.items() if row.gold))
    sides = (totals(matches, "preds_only") for matches in (tagged, bare))
    print(f"  p {approximate_randomization(*sides, SHUFFLES, 0):.5f}, preds-only")


def print_lengths(lengths, matches):
    mean, deviation = statistics.mean(lengths), statistics.stdev(lengths)
    print(f"  length: mean {mean:.2f}, standard deviation {deviation:.2f}")
    for least, most in LENGTHS:
        part = [m for m, length in zip(matches, lengths, strict=True) if least <= length <= most]
        if part:
            print(f"  {least} to {most} words ({len(part)}): {scores(part)}")


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--limit", type=int)
    arguments.add_argument("--model", type=model_path)
    options = arguments.parse_args()
    parser = load_parser(options.model)
    for name, *kind in (("parc700/dev",), ("wsj-sample/dev", "mrg")):
        gold = list(itertools.islice(sentences(name, *kind), options.limit))
        parsed = parser.parse([words_of(s, with_tags=False) for s in gold], trees=True)
        bare = [replace(s, tree=without_function_tags(s.tree)) for s in parsed]
        print(f"{name}: {len(gold):,} sentences")
        matches = list(map(match, parsed, gold))
        print_function_tags(matches, list(map(match, bare, gold)))
        print_lengths([len(sentence.tokens) for sentence in gold], matches)


if __name__ == "__main__":
    main()
