"""Trees whose labels the scheme does not know get one warning, and English trees get none."""

import pytest

from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom_app.cli import main
from arcloom_resources import resource
from tests.support import SAMPLE, arcs, converted

WARNING = "cannot be trusted"
FRENCH = "( (SENT (NP-SUJ (DET Le) (NC hibou)) (VN (V dort)) (PONCT .)))"
FOREIGN = [
    "(3 (2 (2 The) (2 owl)) (3 (3 charms) (2 .)))",
    "(2 (2 Owls))",
    FRENCH,
    "(S (VP (VBD طارت) (NP-SBJ (NN البومة))))",
    "( (IP (NP-SBJ (NN 鸟)) (VP (VV 飞) (AS 了)) (PU 。)) )",
    "(S (NP (ART Die) (NN Eule)) (VVFIN jagt) ($. .))",
    "(S (NP (DET The) (NOUN owl)) (VP (VERB hunts)))",
    "(NT (NT (DT The) (NN owl)) (NT (VBZ hunts)))",
]


def warnings(tmp_path, capsys, *texts, options=()):
    for number, text in enumerate(texts):
        (tmp_path / f"{number}.mrg").write_text(text, "utf-8")
    paths = [str(tmp_path / f"{number}.mrg") for number in range(len(texts))]
    assert main(["convert", *paths, *options]) == 0
    return [line for line in capsys.readouterr().err.splitlines() if WARNING in line]


@pytest.mark.parametrize("tree", FOREIGN)
def test_one_warning_however_many_trees_and_files(tree, tmp_path, capsys):
    (warning,) = warnings(tmp_path, capsys, SAMPLE.read_text(), tree, f"{tree}\n" * 50)
    assert "1.mrg" in warning
    assert "write a scheme" in warning


@pytest.mark.parametrize("scheme", BUILT_IN)
def test_english_with_a_slip_gets_none(scheme, tmp_path, capsys):
    slips = ["(S (NP (NNZ Owls)) (VP (VBP hunt)))", "(NPP (NN Owl))", "( (CODE <p>))\n(X (SYM *))"]
    assert not warnings(tmp_path, capsys, SAMPLE.read_text(), *slips, options=["--scheme", scheme])


def test_following_the_advice_ends_the_warning(tmp_path, capsys):
    rules = load_scheme().path.read_text("utf-8") + "[heads]\nSENT -> VN\nVN <- V\n"
    (path := tmp_path / "french.scheme").write_text(rules, "utf-8")
    assert not warnings(tmp_path, capsys, FRENCH, options=["--scheme", str(path)])


def test_the_manuals_french_scheme_works(tmp_path, capsys):
    page = (resource("manual") / "scheme-files.md").read_text("utf-8")
    (path := tmp_path / "french.scheme").write_text(page.split("```")[-2], "utf-8")
    assert not warnings(tmp_path, capsys, FRENCH, options=["--scheme", str(path)])
    expected = {"root root dort", "dort SUJ hibou", "hibou det Le", "dort punct ."}
    assert arcs(converted(FRENCH, path)) == expected
