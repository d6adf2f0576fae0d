"""From raw text to the PARC 700's features and to Briscoe and Carroll's relations.

python -m tests.benchmarks.fstructures_parc [--model PATH] [--by-relation]
"""

import argparse
import time
from pathlib import Path

from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.fstructures.relation_matching import ALL
from arcloom.comparison.measures import summed
from arcloom.parsing.parser import load_parser
from tests.benchmarks.fstructures_traces import f_score
from tests.corpora import sentences

#: The mappings were written from the entries before this one; the rest show how general they are.
STUDIED = 70


def print_by_relation(tables):
    for name in sorted(set().union(*tables)):
        counts = summed(*(table[name] for table in tables if name in table))
        print(f"    {name:14} F {f_score(counts):6.2f}  {tuple(counts)}")


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--model", type=Path)
    arguments.add_argument("--by-relation", action="store_true")
    options = arguments.parse_args()
    gold = list(sentences("parc700/dev"))
    parsed = load_parser(options.model).parse(gold, trees=True)
    parts = {"all": slice(None), "studied": slice(STUDIED), "not studied": slice(STUDIED, None)}
    for gold_names in (True, False):
        wall, processor = time.perf_counter(), time.process_time()
        matches = [match(*pair, gold_names=gold_names) for pair in zip(parsed, gold, strict=True)]
        wall, processor = time.perf_counter() - wall, time.process_time() - processor
        print("Features, with gold names" if gold_names else "Features, names guessed")
        for name, part in parts.items():
            every = f_score(
                summed(*(row for found in matches[part] for row in found.all_features.values()))
            )
            preds = f_score(
                summed(*(row for found in matches[part] for row in found.preds_only.values()))
            )
            size = len(matches[part])
            print(f"  {name} ({size}): F {every:.2f} all features, {preds:.2f} preds-only")
        if options.by_relation:
            print_by_relation([found.all_features for found in matches])
    print("Grammatical relations")
    for name, part in parts.items():
        counts = summed(*(found.relations[ALL] for found in matches[part] if found.relations))
        print(f"  {name}: F {f_score(counts):.2f} {tuple(counts)}")
    if options.by_relation:
        print_by_relation([found.relations for found in matches])
    each = 1000 / len(gold)
    print(f"Comparing a sentence: {processor * each:.1f} ms (CPU), {wall * each:.1f} ms (wall)")


if __name__ == "__main__":
    main()
