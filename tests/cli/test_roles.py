"""`arcloom parse --roles`, and the commands that read its output."""

import json
import shutil

import pytest

from arcloom_app.cli import main
from tests.corpora import corpus, sentences
from tests.floors import run, scores

WORDS = "The baker will give some bread to the children ."
#: By PropBank's give.01: the giver, the thing given and who gets it.
SPANS = {"ARG0": [1, 2], "ARGM-MOD": [3], "ARG1": [5, 6], "ARG2": [7, 8, 9]}


@pytest.fixture
def text(tmp_path):
    (path := tmp_path / "bread.txt").write_text(WORDS)
    return path


@pytest.mark.parametrize(
    ("scheme", "extension", "receiver"),
    [
        ("conll2008", "conllu", 7),
        ("conll2008", "conll08", 7),
        ("lth2007", "conll09", 9),
        ("penn2malt", "conllu", 7),
        ("ud", "conllu", 9),
        ("ud", "conll09", 9),
    ],
)
def test_boundaries_gives_the_spans_of_the_roles_found(text, scheme, extension, receiver):
    parsed, spans = text.with_suffix(f".{extension}"), text.with_suffix(".jsonl")
    run("parse", text, "--tokenized", "--roles", "--scheme", scheme, "--jobs", 1, "-o", parsed)
    run("boundaries", parsed, "--jobs", 1, "-o", spans)
    lines = {line["role"]: line for line in map(json.loads, spans.read_text().splitlines())}
    assert {role: line["tokens"] for role, line in lines.items()} == SPANS
    assert (lines["ARG2"]["heads"], "give.01" in parsed.read_text()) == ([receiver], True)


def test_evaluate_scores_exact_spans_and_predicates(text):
    """This gold has a shorter ARG1, and a noun as a second predicate, with one argument."""
    tags = ["DT", "NN", "MD", "VB", "DT", "NN", "IN", "DT", "NNS", "."]
    noun = ["(ARG0*)", "(V*)", "*", "*", "*", "*", "*", "*", "*", "*"]
    verb = ["(ARG0*", "*)", "(ARGM-MOD*)", "(V*)", "*", "(ARG1*)", "(ARG2*", "*", "*)", "*"]
    senses = {1: "bake bake.01", 3: "give give.01"}
    rows = (
        f"d 0 {n} {form} {tags[n]} * {senses.get(n, '- -')} {noun[n]} {verb[n]}\n"
        for n, form in enumerate(WORDS.split())
    )
    (gold := text.with_suffix(".gold_conll")).write_text("".join(rows))
    parsed = text.with_suffix(".conllu")
    run("parse", text, "--tokenized", "--roles", "--jobs", 1, "-o", parsed)
    found = scores(gold, parsed, 1)
    assert found["Roles with exact spans, verbs"] == pytest.approx(100 * 6 / 8)
    assert found["Roles with exact spans"] == pytest.approx(100 * 6 / 9)
    assert found["Predicates found"] == pytest.approx(100 * 2 / 3)
    assert found["Predicates found, verbs"] == 100


def test_the_roles_of_the_input_are_not_looked_at(text):
    first, second = text.with_suffix(".conll09"), text.with_name("again.conll09")
    run("parse", text, "--tokenized", "--roles", "--jobs", 1, "-o", first)
    expected = first.read_text()
    first.write_text(expected.replace("give.01", "give.09").replace("A2", "A4"))
    run("parse", first, "--roles", "--jobs", 1, "-o", second)
    assert second.read_text() == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--model", "fast"], "has learnt no roles"), (["--to", "conllx"], "no place for roles")],
)
def test_roles_that_cannot_be_given_are_refused(text, capsys, options, message):
    try:
        status = main(["parse", str(text), "--roles", *options])
    except SystemExit as stop:
        status = stop.code
    output, errors = capsys.readouterr()
    assert (status, output, message in errors) == (2, "", True)


def test_the_spans_of_verbs_reach_their_floor_from_tokens_alone(tmp_path):
    """The letters of masc/dev, for speed; `tests.benchmarks.finding_roles` has all the data."""
    (gold := tmp_path / "gold").mkdir()
    for path in corpus("masc/dev").glob("110CYL06*"):
        if path.suffix != ".gold_skel":
            shutil.copy(path, gold)
    lines = [" ".join(t.form for t in s.tokens) for s in sentences(gold) if s.tree]
    (words := tmp_path / "words.txt").write_text("\n".join(lines), "utf-8")
    parsed = words.with_suffix(".conllu")
    run("parse", words, "--tokenized", "--roles", "--jobs", 1, "-o", parsed)
    assert scores(gold, parsed, len(lines))["Roles with exact spans, verbs"] >= 75
