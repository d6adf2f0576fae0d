"""Coverage, speed and long-distance resolution on treebank trees.

python -m tests.benchmarks.fstructures_traces
"""

import time
from dataclasses import replace

from arcloom.comparison.fstructures.matching import match
from arcloom.comparison.measures import summed
from arcloom.lfg.analysis import analyse
from arcloom.lfg.grammar.resolution import TRIGGERS, dependencies
from arcloom.lfg.grammar.traces import without_traces
from arcloom.model.tree import Tree
from tests.corpora import sentences
from tests.support import one

CORPORA = ("wsj-sample/dev", "masc/dev", "craft/dev")


def f_score(counts):
    matched, system, gold = counts
    return 200 * matched / max(system + gold, 1)


def reentrancies(analysis):
    """A re-entrancy is right if its type, clause, filler, governing word and function are."""
    return {
        (found.trigger, found.clause.head, found.filler.head, path.governor.head, path.steps[-1])
        for found in dependencies(analysis.root.walk(), analysis.tags)
        if (path := found.path())
    }


def resolution_counts(trees):
    """Matched, proposed and gold re-entrancies by trigger, once the traces are stripped."""
    rows = {trigger: [] for trigger in TRIGGERS}
    for sentence in trees:
        gold = reentrancies(analyse(sentence, resolve=False))
        ours = reentrancies(analyse(replace(sentence, tree=without_traces(sentence.tree))))
        for trigger, counts in rows.items():
            sides = (ours & gold, ours, gold)
            counts.append(tuple(sum(item[0] == trigger for item in side) for side in sides))
    return {trigger: summed(*counts) for trigger, counts in rows.items()}


def without_first(tree, is_wanted):
    """The tree without its first phrase of some kind, or None if it has none."""
    for place, child in enumerate(tree.children):
        rest = () if is_wanted(tree, child) else (without_first(child, is_wanted),)
        if rest != (None,):
            children = (*tree.children[:place], *rest, *tree.children[place + 1 :])
            return Tree(tree.label, children)
    return None


def is_subject(mother, child):
    verbs = (c.children[0].label for c in mother.children if c.label == "VP")
    return child.label == "NP-SBJ" and next(verbs, "") in ("VBD", "VBZ", "VBP", "MD")


def is_object(mother, child):
    return mother.label == "VP" and child.label == "NP" and child.words()


def flagged(trees):
    """The share of trees with an f-structure that is incomplete or incoherent."""
    roots = [analyse(sentence).root for sentence in trees]
    return sum(any(s.violations() for s in root.walk()) for root in roots) / len(roots)


def print_wellformedness(trees):
    print(f"  incomplete or incoherent: {flagged(trees):.1%} of the trees as they are")
    for name, is_wanted in (("a finite subject", is_subject), ("an object", is_object)):
        damaged = filter(None, (without_first(s.tree, is_wanted) for s in trees))
        print(f"    without {name}: {flagged([one(str(tree)) for tree in damaged]):.1%}")


def main():
    for name in CORPORA:
        trees = list(sentences(name, "mrg"))
        analyse(trees[0])
        wall, processor = time.perf_counter(), time.process_time()
        for sentence in trees:
            analyse(sentence)
        wall, processor = time.perf_counter() - wall, time.process_time() - processor
        words = sum(len(sentence.tokens) for sentence in trees)
        print(f"{name}: {len(trees):,} trees, {words:,} words")
        print(f"  words a second: {words / processor:,.0f} (CPU), {words / wall:,.0f} (wall)")
        counts = resolution_counts(trees)
        for label, row in (*counts.items(), ("all", summed(*counts.values()))):
            print(f"  re-entrancies, {label}: F {f_score(row):.1f} {tuple(row)}")
        matches = [match(replace(s, tree=without_traces(s.tree)), s) for s in trees]
        every = f_score(summed(*(row for found in matches for row in found.all_features.values())))
        preds = f_score(summed(*(row for found in matches for row in found.preds_only.values())))
        print(f"  triples without traces: F {every:.2f} all features, {preds:.2f} preds-only")
        print_wellformedness(trees)


if __name__ == "__main__":
    main()
