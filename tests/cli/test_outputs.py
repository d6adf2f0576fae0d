"""`convert --plain`, `--keep-layout` and `--to prop`, and the files that `-o` must not replace."""

import shutil

import pytest

from arcloom_app.cli import main
from tests.corpora import corpus
from tests.support import SAMPLE, conllu_of, read_file, stored_by_release

POINTERS = SAMPLE.with_suffix(".prop")
MARKED_UP = (
    "*x* header *x*\r\n( (CODE <p>))\r\n\r\n( (S (NP-SBJ (NN Ice))\r\n     (VP (VBZ melts))) )"
)


def run(*arguments):
    return main([*map(str, arguments)])


def roles(trees, pointers, tmp_path):
    out = tmp_path / "r.conllu"
    assert run("convert", trees, "--propbank", pointers, "-o", out) == 0
    return [sentence.propositions for sentence in read_file(out)[0]]


def test_plain_drops_our_comments_alone_and_says_what_they_held(tmp_path, capsys):
    saved = stored_by_release("corrected.conllu")
    assert run("convert", saved, "--plain", "-o", out := tmp_path / "out.conllu") == 0
    lines = saved.read_text("utf-8").splitlines(True)
    assert out.read_text("utf-8") == "".join(line for line in lines if "arcloom_" not in line)
    assert "review marks" in capsys.readouterr().err


def test_keep_layout_gives_the_files_back_with_their_markup(tmp_path):
    paths = [tmp_path / name for name in ("a.mrg", "b.mrg")]
    for path in paths:
        path.write_bytes(MARKED_UP.encode())
    assert run("convert", *paths, "--keep-layout", "-o", out := tmp_path / "out.mrg") == 0
    assert out.read_bytes().decode() == f"{MARKED_UP}\n{MARKED_UP}"


def test_pointers_count_the_markup_trees(tmp_path):
    (trees := tmp_path / "a.mrg").write_text(MARKED_UP)
    (given := tmp_path / "a.prop").write_text(
        "a.mrg 1 1 gold melt-v melt.01 ----- 0:1-ARG1 1:0-rel\n"
    )
    run("convert", trees, "--propbank", given, "--to", "prop", "-o", out := tmp_path / "out")
    fields = out.read_text().split()
    assert (fields[:3], set(fields[-2:])) == (["a.mrg", "1", "1"], {"0:1-ARG1", "1:0-rel"})


@pytest.mark.parametrize("source", ["sample", "masc"])
def test_pointers_fit_the_trees_that_are_written_beside_them(tmp_path, source):
    trees = SAMPLE if source == "sample" else corpus("masc/dev/110CYL067.mrg")
    expected = roles(trees, trees.with_suffix(".prop"), tmp_path)
    converted = (tmp_path / "r.conllu").rename(tmp_path / "converted.conllu")
    for arguments in ([trees, "--propbank", trees.with_suffix(".prop")], [converted]):
        run("convert", *arguments, "--keep-layout", "-o", tmp_path / "new.mrg")
        run("convert", *arguments, "-o", tmp_path / "new.prop")
        assert roles(tmp_path / "new.mrg", tmp_path / "new.prop", tmp_path) == expected


@pytest.mark.parametrize(
    "options",
    [
        ["--plain", "--to", "conllx"],
        ["--keep-layout", "--to", "conllu"],
        ["--plain", "--keep-layout"],
    ],
)
def test_an_option_for_another_format_is_wrong_usage(options):
    with pytest.raises(SystemExit, match="2"):
        run("convert", SAMPLE, *options)


@pytest.mark.parametrize("as_folder", [False, True])
@pytest.mark.parametrize(
    "command", [["convert", "--to", "conllu", "--propbank"], ["render", "--to", "svg", "--gold"]]
)
def test_gold_data_is_never_overwritten(tmp_path, command, as_folder):
    gold = shutil.copyfile(POINTERS, tmp_path / POINTERS.name)
    with pytest.raises(SystemExit, match="2"):
        run(*command, tmp_path if as_folder else gold, SAMPLE, "-o", gold)
    assert gold.read_bytes() == POINTERS.read_bytes()


def test_the_pointers_beside_the_trees_are_not_replaced_by_none(trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    with pytest.raises(SystemExit, match="2"):
        run("convert", trees, "-o", pointers)


@pytest.mark.parametrize("output", ["figures", f"{'ü' * 110}.svg"])
def test_figures_get_names_that_fit_in_bytes(tmp_path, output):
    (path := tmp_path / "t.conllu").write_text(conllu_of("Ice/NN/0/root", "氷" * 200) * 2, "utf-8")
    assert run("render", path, "-o", tmp_path / output) == 0
    assert len(list(tmp_path.rglob("*.svg"))) == 2
