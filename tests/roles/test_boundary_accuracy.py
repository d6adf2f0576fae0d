"""Floors a little under the boundary figures of docs/figures.md."""

from arcloom.roles.boundaries import BEST_LEVEL
from tests.benchmarks.boundaries import universal
from tests.corpora import corpus
from tests.floors import evaluate, run


def test_exact_spans_on_masc(tmp_path):
    gold, converted = corpus("masc/dev"), tmp_path / "roles.conllu"
    trees = [path.with_suffix(".mrg") for path in sorted(gold.glob("*.prop"))]
    run("convert", *trees, "--propbank", gold, "--no-traces", "--jobs", 1, "-o", converted)
    levels = evaluate(gold, converted)["Argument boundaries"]
    assert levels["note"] == "Arguments: 3,745."
    assert levels["VI: no punctuation"]["Exact"] >= 99.15
    assert levels["VII: beyond the paper"]["Exact"] >= 99.45


def test_exact_spans_on_ud():
    rows = {row[0]: row[1] for row in universal([BEST_LEVEL, 1]).rows}
    assert rows["VII: beyond the paper"] >= 98.8
