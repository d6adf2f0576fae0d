import csv
import json

import pytest

from arcloom_app.cli import main
from tests.support import ENHANCED, conllu_of


@pytest.fixture
def search(tmp_path, capsys):
    def search(text, *options):
        (path := tmp_path / "in.conllu").write_text(text, "utf-8")
        try:
            status = main(["search", str(path), *map(str, options)])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return search


def test_counts_of_several_processes_are_added_up(search):
    options = ["--grew", "e: H -[nsubj|cc]-> D", "--count-by", "e.label,H.upos", "--json"]
    status, out, errors = search(ENHANCED * 700, *options, "--jobs", 2)
    table = json.loads(out)["tables"]["Counts"]
    assert table["columns"] == ["e.label", "H.upos", "Matches", "Sentences"]
    assert table["rows"] == [["cc", "PROPN", 700, 700], ["nsubj", "VERB", 700, 700]]
    assert (status, errors) == (0, "Matches: 1,400.\n")


def test_no_word_becomes_a_formula_or_another_cell_in_csv(search, tmp_path):
    text, out = conllu_of('=A1/X/0/r a,"b"/X/1/x @é/X/1/x'), tmp_path / "out.csv"
    search(text, "--grew", "X [tag]", "--count-by", "X.form", "-o", out)
    _, *rows = csv.reader(out.read_text("utf-8-sig").splitlines())
    assert [row[1] for row in rows] == ["'=A1", "'@é", 'a,"b"']


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (ENHANCED, ["--grew", "X -> Y"], "Add --enhanced"),
        (ENHANCED, ["--grew", "X -> Y", "--enhanced"], "Matches: 17."),
        (ENHANCED, ["--grew", 'X [form=re"ca|n/t"]'], r"would need /ca|n\/t/"),
        (ENHANCED, ["--text", "row", "--count-by", "lema"], "No match has a value for “lema”"),
        (conllu_of("a/X/0/r " * 40), ["--grew", "A []; B []"], "No more than 1,000"),
    ],
    ids=range(5),
)
def test_whatever_might_surprise_is_said(search, text, options, said):
    status, _, errors = search(text, *options)
    assert (status, said in errors) == (0, True)


@pytest.mark.parametrize(
    "options",
    [
        ["--text", "row", "--count-by", "V.lemma"],
        ["--text", "row", "--count-by", "form,lemma", "--count-by", "upos"],
        ["--text", "row", "--to", "csv"],
        ["--text", "row", "--enhanced"],
        ["--grew", "A.form < B.form", "--count-by", "A.form"],
    ],
)
def test_wrong_usage_writes_no_table(search, options):
    status, out, _ = search(ENHANCED, *options)
    assert (status, out) == (2, "")
