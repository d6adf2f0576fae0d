import io
import subprocess
import sys

import conllu
import nltk
import pytest

from arcloom.parsing import batch
from arcloom_app.cli import main

PROSE = "The children didn’t sleep. They\nplayed games.\n"


@pytest.fixture
def parse(tmp_path, capsys):
    def run(content, *options, name="story.txt"):
        source = tmp_path / name
        source.write_bytes(content if isinstance(content, bytes) else content.encode())
        status = main(["parse", str(source), "--jobs", "1", *options])
        return status, *capsys.readouterr()

    return run


def forms(output):
    return [" ".join(token["form"] for token in sentence) for sentence in conllu.parse(output)]


def test_prose_becomes_conllu_with_a_tree(parse):
    status, output, _ = parse(PROSE)
    first, second = conllu.parse(output)
    assert status == 0
    assert first.metadata["text"] == "The children didn’t sleep."
    assert second.metadata["sent_id"] == "story-2"
    assert nltk.Tree.fromstring(second.metadata["constituency"]).leaves()[0] == "They"
    expected = [("they", 2, "SBJ"), ("play", 0, "ROOT"), ("game", 2, "OBJ"), (".", 2, "P")]
    assert [(token["lemma"], token["head"], token["deprel"]) for token in second] == expected


def test_lines_and_tokenized_lines(parse):
    assert forms(parse(PROSE, "--lines")[1]) == [
        "The children did n’t sleep . They",
        "played games .",
    ]
    assert forms(parse(PROSE, "--tokenized")[1])[1] == "played games."


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(parse, encoding):
    assert parse(PROSE.replace("\n", "\r\n").encode(encoding))[:2] == parse(PROSE)[:2]


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"Birds sing.")))
    assert main(["parse", "-", "--no-trees"]) == 0
    output = capsys.readouterr().out
    assert forms(output) == ["Birds sing ."]
    assert "constituency" not in output


def test_bracketing_escapes_brackets(parse):
    output = parse("Birds (and bats) fly.", "--to", "mrg")[1]
    assert nltk.Tree.fromstring(output).leaves()[1:5] == ["-LRB-", "and", "bats", "-RRB-"]


def test_a_dependency_file_keeps_its_words_and_tags_and_a_faulty_sentence_is_reported(parse):
    good = "# sent_id = own\n1 Birds _ _ XX _ 0 x _ _\n2 sing _ _ _ _ 1 x _ _\n\n"
    status, output, messages = parse(good + "1 Oops _ _ _ _ 9 x _ _\n", name="a.conllu")
    (sentence,) = conllu.parse(output)
    assert (status, sentence.metadata["sent_id"]) == (1, "own")
    assert (sentence[0]["xpos"], sentence[0]["head"]) == ("XX", 2)
    assert "a.conllu:5:" in messages


def test_empty_and_binary_files(parse):
    assert parse(" \n")[:2] == (0, "")
    status, output, messages = parse(b"PK\x03\x04\x00\x01binary data that is not text")
    assert (status, output) == (1, "")
    assert "plain text" in messages


def test_a_bad_model_writes_nothing(parse, tmp_path):
    target = tmp_path / "out.conllu"
    status, _, messages = parse(PROSE, "--model", str(tmp_path / "story.txt"), "-o", str(target))
    assert (status, target.exists()) == (1, False)
    assert "not an Arcloom parser model" in messages


@pytest.mark.parametrize("options", [["--beam", "0"], ["--no-trees", "--to", "mrg"]])
def test_wrong_usage(parse, options):
    with pytest.raises(SystemExit, match="2"):
        parse(PROSE, *options)


def test_several_processes_give_the_same_output(parse, monkeypatch):
    monkeypatch.setattr(batch, "_SHARE_WORDS", 10)
    assert parse(PROSE * 5, "--jobs", "2")[1] == parse(PROSE * 5)[1]


def test_parsing_imports_neither_torch_nor_qt():
    script = (
        "import sys; from arcloom_app.cli import main; main(['parse', '-']);"
        "sys.exit(bool({'torch', 'onnx', 'PySide6', 'nltk'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], input=b"Hi.", capture_output=True)
    assert done.returncode == 0
    assert forms(done.stdout.decode()) == ["Hi ."]
