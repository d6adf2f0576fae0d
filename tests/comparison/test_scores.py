import csv
import io
import random
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from udtools import udeval

from arcloom.comparison import report_forms, tables
from arcloom.comparison.boundary_scores import BoundaryScores
from arcloom.comparison.evaluation import Evaluation
from arcloom.comparison.gold import Gold
from arcloom.comparison.measures import cohens_kappa
from arcloom.comparison.significance import approximate_randomization, corrected_level
from arcloom.formats.columns import conllu
from arcloom.formats.reading import Input
from arcloom.model.edits import Attach, EditError
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument, Proposition
from tests.corpora import sentences
from tests.support import conllu_of, one, parsed, sample


def evaluated(gold_text, *ours):
    gold, evaluation = Gold([Input(Path("t"), text=gold_text)], pytest.fail), Evaluation()
    for number, sentence in enumerate(ours):
        evaluation.add(number, sentence, gold.align(sentence))
    return evaluation


def test_attachment_scores_and_the_sentences_behind_them():
    gold = conllu_of("Seals/NNS/2/SBJ eat/VBP/0/ROOT fish/NN/2/OBJ ././2/P")
    evaluation = evaluated(gold, parsed("Seals/NNS/2/OBJ eat/VBP/0/ROOT fish/NN/2/OBJ ././3/P"))
    assert (evaluation.score("UAS"), evaluation.score("LAS")) == (75, 50)
    assert evaluation.score("LAS without punctuation") == pytest.approx(200 / 3)
    assert evaluation.score("Exact match, unlabelled, without punctuation") == 100
    confusion = next(table for table in evaluation.tables() if table.title == "Confusion matrix")
    row, column = [r[0] for r in confusion.rows].index("SBJ"), confusion.columns.index("OBJ")
    assert (confusion.rows[row][column], confusion.cases[row, column]) == (1, [0])


def test_a_side_without_labels_gets_no_labelled_scores():
    evaluation = evaluated("Ice\tNN\t2\nmelts\tVBZ\t0\n", parsed("Ice/NN/2/SBJ melts/VBZ/0/ROOT"))
    assert (evaluation.score("UAS"), evaluation.score("LAS")) == (100, None)


def test_secondary_arcs_are_scored_apart():
    ours = sample(16)
    ours = replace(ours, graph=ours.graph.without(ours.graph.secondary[:1]))
    assert evaluated(conllu.write(sample(16)), ours).totals("Secondary arcs, labelled") == (1, 1, 2)


def test_brackets_follow_evalb():
    gold = "(TOP (S (NP-SBJ (NNS Seals)) (VP (VBP give) (PRT (RP up)) (NP (-NONE- *))) (. .)))"
    ours = "(S (NP (NP (NNS Seals))) (VP (VBP give) (ADVP (RP up)) (. .)))"
    assert evaluated(gold, one(ours)).totals("Brackets, labelled") == (4, 5, 4)


def test_las_agrees_with_udeval():
    chance = random.Random(1)
    gold = list(sentences("ud-ewt/dev"))[:300]
    ours = []
    for sentence in gold:
        words = range(1, len(sentence.tokens) + 1)
        try:
            ours.append(
                Attach(Arc(chance.choice(words), chance.choice(words), "obl")).apply(sentence)
            )
        except EditError:
            ours.append(sentence)
    texts = ["".join(map(conllu.write, side)) for side in (gold, ours)]
    theirs = udeval.evaluate(*(udeval.load_conllu(io.StringIO(text), "-", {}) for text in texts))
    evaluation = evaluated(texts[0], *ours)
    assert evaluation.score("UAS") == pytest.approx(100 * theirs["UAS"].f1)
    assert evaluation.score("LAS without subtypes") == pytest.approx(100 * theirs["LAS"].f1)


def test_kappa():
    # Observed agreement 0.7 and chance agreement 0.5 give (0.7 - 0.5) / (1 - 0.5).
    pairs = Counter({("a", "a"): 20, ("a", "b"): 5, ("b", "a"): 10, ("b", "b"): 15})
    assert cohens_kappa(pairs) == pytest.approx(0.4)


def test_boundary_scores_are_means_over_arguments():
    gold = Proposition(3, "_", (Argument("ARG0", span=(2,)), Argument("ARG1", span=(4, 5))))
    ours = Proposition(3, "_", (Argument("ARG0", (2,)), Argument("ARG1", (5,))))
    scores = BoundaryScores()
    scores.add(replace(sample(1), propositions=(ours,)), [gold])
    assert scores.table().rows[0][1:5] == pytest.approx([50, 75, 100, 600 / 7])


def test_randomization_approaches_exact_enumeration():
    chance = random.Random(3)
    first, second = (
        [(chance.randint(low, 8), chance.randint(8, 11), 10) for _ in range(10)] for low in (4, 1)
    )

    def gap(one, other):
        f = [2 * sum(c[0] for c in side) / sum(c[1] + c[2] for c in side) for side in (one, other)]
        return abs(f[0] - f[1])

    swaps = product(*([(a, b), (b, a)] for a, b in zip(first, second, strict=True)))
    exact = (
        sum(gap(*zip(*swap, strict=True)) >= gap(first, second) - 1e-12 for swap in swaps) / 1024
    )
    assert approximate_randomization(first, second, 50_000) == pytest.approx(exact, abs=0.006)
    assert approximate_randomization(first, second, seed=5) == approximate_randomization(
        first, second, seed=5
    )
    assert approximate_randomization(first, first) == 1


def test_the_correction_is_the_papers_for_fifteen_comparisons():
    assert corrected_level(0.05, 15) == pytest.approx(0.0034, abs=0.00005)


def test_labels_stay_text_in_every_form():
    table = tables.Table("<T>", ("=x", "n"), [["<script>", 1.0], ["=1+1", 2.0]], plotted=(1,))
    assert "<script>" not in report_forms.as_html([table], "<b>")
    assert [row[1] for row in csv.reader(io.StringIO(report_forms.as_csv([table])))] == [
        "'=x",
        "<script>",
        "'=1+1",
    ]
