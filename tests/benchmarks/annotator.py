"""A simulated annotator: python -m tests.benchmarks.annotator [AIDS…] [--every N] [--on CORPUS]

It corrects parses in a workbench, from the top of the gold tree down, until every word has its gold
head and label. Each drag, relabelling and accepting key is one action. Selecting a word is free,
and so is looking at an offer. The same fix elsewhere costs one action, and one more for each row that
is unticked; the annotator takes it where that is less work than correcting the rows one by one.
"""

import argparse
import os
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import arcloom
from arcloom.corpus.same_fix import Fix
from arcloom.model.edits import Relabel
from arcloom.model.graph import ROOT
from arcloom.parsing.parser import load_parser
from arcloom.parsing.shipped import shipped_model
from arcloom.workbench.drags import ArcDrag
from tests.benchmarks import parsing_scores as scores
from tests.workbench.user import ScriptedUser

#: Each has the aids of the one before it too.
AIDS = ("nothing", "following", "heads", "reconsidering", "same-fix")
_MOST_ROUNDS = 5


def errors(graph, gold):
    """One for each wrong head, and one for each wrong label."""
    pairs = ((graph.primary[word], arc) for word, arc in gold.primary.items())
    return sum((ours.head != arc.head) + (ours.label != arc.label) for ours, arc in pairs)


def wrong_arcs(graph, gold):
    return len(set(gold.primary.values()).difference(graph.arcs))


def top_down(graph, word):
    """A word, then its phrases one by one, and last the punctuation between them."""
    yield word
    for child in sorted(graph.children(word), key=lambda each: graph.label(each) == "P"):
        yield from top_down(graph, child)


class Annotator:
    def __init__(self, path, aids, golds):
        self.user, self.actions = ScriptedUser(), Counter()
        self.bench, self._aids = self.user.bench, AIDS[: AIDS.index(aids) + 1]
        self.bench.trees.follow_arcs("following" in self._aids)
        self.bench.suggestions.switch("heads" in self._aids)
        self.user.open(path)
        self._golds, self._now = golds, self.user.sentences()
        #: By word, the sentences that have it.
        self._having = defaultdict(set)
        for number, sentence in enumerate(self._now):
            for token in sentence.tokens:
                self._having[token.form.casefold()].add(number)

    def correct(self, number):
        gold, self._number = self._golds[number - 1], number - 1
        self.user.go(number)
        order = list(top_down(gold, ROOT))[1:]
        # A correction may take along a comma that was right, so it looks again.
        for word in order * _MOST_ROUNDS:
            if self.bench.sentence.graph.primary[word] != gold.primary[word]:
                self._mend(gold.primary[word], gold)
        self._now[self._number] = self.bench.sentence
        assert self.bench.sentence.graph.primary == gold.primary, self.bench.sentence.id

    def _mend(self, arc, gold):
        bench, word = self.bench, arc.dependent
        bench.focus.select_word(word)
        self.user.settle()
        offered = [head.arc for head in bench.suggestions.heads]
        if arc in offered:
            bench.suggestions.take_head(offered.index(arc) + 1)
            self.actions["heads taken"] += 1
        elif bench.sentence.graph.head(word) != arc.head:
            now = bench.sentence.graph.primary[word]
            drag = ArcDrag(bench.sentence, bench.labels.defaults(), word, False, now)
            bench.editing.drop(drag, arc.head)
            self.actions["drags"] += 1
        now = bench.sentence.graph.primary[word]
        if now.head == arc.head and now.label != arc.label:
            bench.editing.apply(Relabel(now, arc.label))
            self.actions["relabellings"] += 1
        if "same-fix" in self._aids:
            self._fix_elsewhere(word)
        self.user.settle()
        change, graph = bench.suggestions.change, bench.sentence.graph
        if change and "reconsidering" in self._aids:
            if wrong_arcs(change.changed(graph), gold) < wrong_arcs(graph, gold):
                bench.suggestions.accept()
                self.actions["changes accepted"] += 1
            else:
                self.actions["(offers ignored)"] += 1

    def _fix_elsewhere(self, word):
        """It foresees the preview, only so that the benchmark need not open thousands."""
        bench = self.bench
        if (fix := Fix.of(bench.sentence, word)) is None:
            return
        numbers = sorted(self._having[bench.sentence.token(word).form.casefold()] - {self._number})
        rows = [(n, arc) for n in numbers for _, arc in fix.elsewhere(self._now[n])]
        right = [row for row, (n, arc) in enumerate(rows) if arc in self._golds[n].arcs]
        if len(right) > 1 + (unticked := len(rows) - len(right)):
            bench.focus.select_word(word)
            self.user.will(right).bench.same_fix.offer()
            assert len(self.user.preview.rows) == len(rows)
            self.actions["fixes elsewhere"] += 1 + unticked
            for number, _ in rows:
                self._now[number] = bench.document.sentence(bench.document.place(number))


def print_errors(golds, parsed):
    for name in ("fast", "english"):
        parser = load_parser(shipped_model(name))
        ours = parsed if name == "english" else parser.parse(scores.bare(golds))
        total = sum(errors(a.graph, b.graph) for a, b in zip(ours, golds, strict=True))
        print(f"  Wrong heads and wrong labels, model {name}: {total / len(golds):.2f}")
    found = Counter()
    for sentence, gold in zip(parsed, golds, strict=True):
        offered = {arc.ends for arc in parser.likeliest_heads(sentence)}
        wrong = (a for w, a in gold.graph.primary.items() if sentence.graph.head(w) != a.head)
        found.update(arc.ends in offered for arc in wrong)
    print(f"  The right head is offered for {100 * found[True] / found.total():.1f}% of wrong ones")


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("aids", nargs="*", default=AIDS)
    arguments.add_argument("--every", type=int, default=1)
    arguments.add_argument("--on", default="wsj-sample/dev")
    options = arguments.parse_args()
    sentences = scores.converted(options.on)[:: options.every]
    analyses = load_parser().parse(scores.bare(sentences), trees=True)
    print(f"{options.on}, {len(sentences):,} sentences; for each sentence:")
    print_errors(sentences, analyses)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ARCLOOM_HOME"] = folder
        arcloom.write(analyses, file := Path(folder, "parsed.conllu"))
        for aid in options.aids:
            annotator = Annotator(file, aid, [sentence.graph for sentence in sentences])
            for place in range(1, len(sentences) + 1):
                annotator.correct(place)
            annotator.bench.close()
            each = {kind: n / len(sentences) for kind, n in sorted(annotator.actions.items())}
            parts = ", ".join(f"{kind} {n:.2f}" for kind, n in each.items())
            each.pop("(offers ignored)", None)
            print(f"  With {aid}: {sum(each.values()):.2f} actions ({parts})", flush=True)
