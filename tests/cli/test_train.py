"""The commands end to end, on toy data."""

import pytest

from arcloom.formats.registry import FORMATS
from arcloom_app.cli import main
from tests.parsing.encoders import tiny_encoder
from tests.parsing.graphs import toy_treebank

TREES = "( (S (NP-SBJ (DT The) (NN raft)) (VP (VBD drifted) (ADVP-DIR (RB away))) (. .)))\n" * 5
GRAPH = """#1
1 Otters otter NNS - - _ ARG1 ARG1
2 like like VBP + + _ _ _
3 to to TO - - _ _ _
4 swim swim VB - + _ ARG2 _

""".replace(" ", "\t")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "toy.mrg").write_text(TREES, encoding="utf-8")
    (tmp_path / "toy.txt").write_text("The raft drifted away.", encoding="utf-8")
    return lambda command: (main(command.split()), *capsys.readouterr())


@pytest.mark.parametrize("system", ["basic", "arc-eager"])
def test_maxent_learns_a_dependency_file(run, tmp_path, system):
    text = "".join(map(FORMATS["conllu"].write, toy_treebank()))
    (tmp_path / "toy.conllu").write_text(text, encoding="utf-8")
    status, scores, _ = run(f"train maxent toy.conllu -o m --system {system} --dev toy.conllu")
    assert status == 0
    assert "\nLAS: 100.00\n" in scores
    assert "Secondary arcs, labelled: 100.00" in scores


@pytest.mark.parametrize(("scheme", "label"), [("conll2008", "SBJ"), ("penn2malt", "SUB")])
def test_maxent_learns_trees_under_a_scheme(run, scheme, label):
    assert run(f"train maxent toy.mrg -o m --scheme {scheme}")[0] == 0
    assert f"raft\tNN\t3\t{label}\n" in run("parse toy.txt --model m --to dp")[1]


def test_maxent_learns_a_graph_with_headless_words(run, tmp_path):
    (tmp_path / "toy.sdp").write_text("#SDP 2015\n" + GRAPH * 5, encoding="utf-8")
    run("train maxent toy.sdp -o m")
    assert run("parse toy.sdp --model m --to sdp")[1] == "#SDP 2015\n" + GRAPH * 5


def test_a_pcfg_parses_with_a_converted_graph(run):
    assert run("train pcfg toy.mrg -o m --parent")[0] == 0
    assert "raft\tNN\t3\t" in run("parse toy.txt --model m --to dp")[1]


def test_a_neural_model_is_trained_exported_and_resumed(run):
    pytest.importorskip("torch", reason="needs the train extra")
    pytest.importorskip("onnx", reason="needs the train extra")
    command = "train neural toy.mrg -o m --minutes 0.002 --checkpoint c"
    assert "words" in run(command)[2]
    status, _, messages = run(command)
    assert (status, "words" in messages) == (0, False)
    assert run("parse toy.txt --model m --to dp")[1].count("\tROOT\n") == 1


@pytest.mark.parametrize("has_encoder", [False, True])
def test_a_neural_model_learns_a_dependency_treebank_of_another_language(
    run, tmp_path, has_encoder
):
    pytest.importorskip("torch", reason="needs the train extra")
    rows = [
        ("Fiskerne", "NOUN", "Number=Plur", 2, "grundled"),
        ("bøder", "VERB", "Tense=Pres", 0, "rod"),
        ("garn", "NOUN", "_", 2, "genstand"),
    ]
    lines = [
        f"{n}\t{form}\t_\t{upos}\t_\t{feats}\t{head}\t{label}\t{head}:{label}\t_"
        for n, (form, upos, feats, head, label) in enumerate(rows, 1)
    ]
    (tmp_path / "da.conllu").write_text(("\n".join(lines) + "\n\n") * 200, encoding="utf-8")
    (tmp_path / "da.txt").write_text("Fiskerne bøder garn", encoding="utf-8")
    option = f"--encoder {tiny_encoder(tmp_path / 'bert').name}" if has_encoder else ""
    assert run(f"train neural da.conllu -o m --minutes 0.3 {option}")[0] == 0
    parsed = run("parse da.txt --tokenized --model m")[1]
    assert [line for line in parsed.splitlines() if line[:1].isdigit()] == lines


@pytest.mark.parametrize("broken", ["config.json", "model.safetensors", "vocab.txt"])
def test_a_folder_that_holds_no_encoder(run, tmp_path, broken):
    pytest.importorskip("torch", reason="needs the train extra")
    (tiny_encoder(tmp_path / "bert") / broken).write_text("{}", encoding="utf-8")
    status, _, messages = run("train neural toy.mrg -o m --encoder bert")
    assert (status, "bert: This is not a BERT-style encoder" in messages) == (1, True)


@pytest.mark.parametrize("name", ["english", "fast", "shift-reduce"])
def test_the_shipped_models_by_name(run, name):
    status, parsed, _ = run(f"parse toy.txt --model {name} --to dp")
    assert (status, parsed.count("\tROOT\n")) == (0, 1)


def test_a_file_comes_before_a_shipped_model_of_its_name(run, tmp_path):
    (tmp_path / "fast").write_text("my notes", encoding="utf-8")
    assert "fast: This is not an Arcloom parser model" in run("parse toy.txt --model fast")[2]


def test_nothing_to_learn_from(run, tmp_path):
    (tmp_path / "bare.conllu").write_text("1\tRaft" + "\t_" * 8 + "\n", encoding="utf-8")
    status, _, messages = run("train maxent bare.conllu -o m")
    assert (status, (tmp_path / "m").exists()) == (1, False)
    assert "bare.conllu: No sentence has dependency arcs" in messages


@pytest.mark.parametrize(
    "options", ["-o toy.mrg", "-o missing/m", "-o m --parent", "-o m --minutes 3", ""]
)
def test_wrong_usage(run, options):
    with pytest.raises(SystemExit, match="2"):
        run(f"train maxent toy.mrg {options}")
