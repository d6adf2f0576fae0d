"""What a scheme adds to a sentence reaches an export, and is no loss where it cannot."""

from arcloom.formats.losses import losses
from arcloom.formats.registry import FORMATS
from tests.support import converted, read_file

TREE = "( (S (NP-SBJ (-NONE- *)) (VP (VB Feed) (NP (NNS gulls\\/terns)))) )\n"


def test_an_export_has_split_words_and_empty_nodes(user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(TREE)
    bench = user.open(path)
    bench.schemes.turn("split-slashes", True)
    bench.schemes.turn("keep-empty-elements", True)
    user.will(out := tmp_path / "out.conllu").bench.exporting.export(FORMATS["conllu"])
    ((sentence,), _) = read_file(out)
    assert [token.form for token in sentence.tokens] == ["Feed", "gulls", "/", "terns"]
    assert [node.token.form for node in sentence.empty_nodes] == ["*"]


def test_guesses_are_on_no_list_of_losses():
    lost = " ".join(losses(converted(TREE), FORMATS["mrg"]))
    assert "lemmas" not in lost
    assert "universal" not in lost


def test_conllx_keeps_penn_tags_beside_empty_elements(user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(TREE)
    bench = user.open(path)
    bench.schemes.turn("keep-empty-elements", True)
    user.always = ["Export without them"]
    user.will(out := tmp_path / "out.conllx").bench.exporting.export(FORMATS["conllx"])
    rows = [line.split("\t") for line in out.read_text().splitlines() if line]
    assert [row[3] for row in rows] == ["-NONE-", "VB", "NNS"]
