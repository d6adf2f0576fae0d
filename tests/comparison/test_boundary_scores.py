"""Section 6.1 of Choi and Palmer (2010), on arguments whose scores are worked out here."""

from dataclasses import replace

import pytest
from scipy.stats import hmean, ttest_rel

from arcloom.comparison.boundary_scores import BoundaryScores
from arcloom.model.proposition import Argument, Proposition
from tests.support import parsed

#: The words, the predicate, our head word for each role, and the gold words for each role.
MENDING = (
    "Our/PRP$/2/NMOD crew/NN/3/SBJ will/MD/0/ROOT mend/VB/3/VC all/DT/4/ADV torn/JJ/7/NMOD"
    " nets/NNS/4/OBJ in/IN/7/LOC port/NN/8/PMOD",
    4,
    {"ARG0": 2, "ARGM-MOD": 3, "ARG1": 7, "ARGM-LOC": 8},
    {"ARG0": (1, 2), "ARGM-MOD": (3,), "ARG1": (5, 6, 7), "ARGM-LOC": (8, 9)},
)
ROWING = (
    "We/PRP/2/SBJ may/MD/0/ROOT row/VB/2/VC today/NN/3/TMP",
    3,
    {"ARG0": 1, "ARGM-MOD": 2},
    {"ARG0": (1,), "ARGM-MOD": (2,), "ARGM-TMP": (4,)},
)

#: Precision and recall of the seven gold arguments, in order. At level I a modal takes its whole
#: sentence, and until level III *torn nets* takes *in port*. No level finds *all* or *today*.
BY_HAND = {
    1: [(1, 1), (1 / 9, 1), (2 / 4, 2 / 3), (1, 1), (1, 1), (1 / 4, 1), (0, 0)],
    2: [(1, 1), (1, 1), (2 / 4, 2 / 3), (1, 1), (1, 1), (1, 1), (0, 0)],
    3: [(1, 1), (1, 1), (1, 2 / 3), (1, 1), (1, 1), (1, 1), (0, 0)],
}


def row_of(level, *cases):
    scores = BoundaryScores()
    for words, predicate, heads, spans in cases:
        ours = tuple(Argument(role, (head,)) for role, head in heads.items())
        gold = tuple(Argument(role, span=span) for role, span in spans.items())
        sentence = replace(parsed(words), propositions=(Proposition(predicate, "_", ours),))
        scores.add(sentence, [Proposition(predicate, "_", gold)])
    table = scores.table()
    return dict(zip(table.columns, table.rows[level - 1], strict=True))


def paired_test(level, copies=1):
    """The paper says only "t-test" of F1; docs/reports.md pairs the arguments."""
    return ttest_rel(*([hmean(pair) for pair in BY_HAND[n]] * copies for n in (level, 1)))


@pytest.mark.parametrize("level", BY_HAND)
def test_f1_is_the_harmonic_mean_of_mean_precision_and_mean_recall(level):
    precision, recall = (100 * sum(column) / 7 for column in zip(*BY_HAND[level], strict=True))
    row = row_of(level, MENDING, ROWING)
    assert row["Exact"] == pytest.approx(100 * BY_HAND[level].count((1, 1)) / 7)
    assert (row["Precision"], row["Recall"]) == pytest.approx((precision, recall))
    assert row["F1"] == pytest.approx(hmean([precision, recall]))


@pytest.mark.parametrize("level", [2, 3])
def test_each_arguments_f1_is_tested_against_its_f1_at_level_one(level):
    t, p = paired_test(level)
    assert row_of(level, MENDING, ROWING)["Against level I"] == f"t = {t:.2f}, p = {p:.4f}"


def test_a_tiny_p_is_given_as_a_bound_as_in_the_paper():
    t, p = paired_test(3, copies=10)
    assert p < 0.0001
    assert row_of(3, *[MENDING, ROWING] * 10)["Against level I"] == f"t = {t:.2f}, p < 0.0001"


def test_level_one_is_not_tested_against_itself():
    assert row_of(1, MENDING, ROWING)["Against level I"] == ""
