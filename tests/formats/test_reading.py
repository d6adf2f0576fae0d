"""Files as people have them."""

import gzip
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.corpus.reparsing import holds_prose
from arcloom.formats.atomic import replace_file
from arcloom.formats.decoding import TextForm
from arcloom.formats.problems import ignore
from arcloom.formats.reading import BlockReader, Input, expand, files_in
from arcloom.formats.registry import FORMATS
from arcloom.interruption import checkpoints
from arcloom.model.proposition import Argument, Proposition
from tests.support import ENHANCED, arcs, converted, read_file, read_text

TREE = '(S (NP-SBJ (NNP Zoë)) (, ,) (" ") (VP (VBZ rows)))'
SENTENCE = replace(
    converted(TREE), propositions=(Proposition(4, "row.01", (Argument("ARG0", (1,)),)),)
)
TEXTS = {
    name: FORMATS[name].write(SENTENCE) * 2
    for name in ("mrg", "conllu", "conllx", "conll08", "conll09", "dp")
}


def spreadsheet(text):
    def quoted(cell):
        return '"' + cell.replace('"', '""') + '"' if '"' in cell or "," in cell else cell

    return "".join(
        "\t".join(map(quoted, line.split("\t"))) + "\t\t\r\n" for line in text.splitlines()
    )


VARIANTS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n\n", "\n \n\n")).encode(),
    "spaces for tabs": lambda text: text.replace("\t", "   ").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "spreadsheet": lambda text: (spreadsheet(text) if "\t" in text else text).encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name", TEXTS)
def test_a_variant_reads_as_the_clean_file_does(tmp_path, name, variant):
    path = tmp_path / "båt 1.TXT"
    path.write_bytes(VARIANTS[variant](TEXTS[name]))
    sentences, problems = read_file(path)
    clean = read_text(TEXTS[name])[0]
    assert [(s.tokens, arcs(s), s.propositions) for s in sentences] == [
        (s.tokens, arcs(s), s.propositions) for s in clean
    ]
    assert [problem.is_warning for problem in problems] == [True] * (variant == "Windows-1252")


def test_a_cyrillic_code_page_is_recognised_and_named(tmp_path):
    words = ["старый", "рыбак", "чинил", "свои", "сети", "на", "берегу", "холодного", "моря"]
    (path := tmp_path / "t.mrg").write_bytes(
        f"(S {' '.join(f'(X {w})' for w in words)})".encode("cp1251")
    )
    (sentence,), (problem,) = read_file(path)
    assert (sentence.text.split(), "cp1251" in problem.cause) == (words, True)


@pytest.mark.parametrize("byte", [b"\xe5", b"\0", b"\x1b"])
def test_one_damaged_byte_costs_one_sentence(tmp_path, byte):
    (path := tmp_path / "t.mrg").write_bytes(
        "(NP (NN båt) (NN øy))\n".encode() + b"(NP (NN b%st))\n" % byte
    )
    sentences, (problem,) = read_file(path)
    assert (len(sentences), problem.line, problem.is_warning) == (1, 2, False)


@pytest.mark.parametrize(
    "data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", gzip.compress(TREE.encode(), mtime=0)[:-9]]
)
def test_a_file_that_is_no_treebank_gets_a_message(tmp_path, data):
    (path := tmp_path / "t.mrg").write_bytes(data)
    assert not read_file(path)[1][-1].is_warning


def test_a_folder_gives_its_trees_once(tmp_path):
    for name in ("a.mrg", "a.prop", "a.gold_skel", "a.dp", "b.dp", ".hidden"):
        (tmp_path / name).touch()
    assert [source.path.name for source in expand([tmp_path])] == ["a.mrg", "b.dp"]


@pytest.mark.parametrize(
    ("text", "is_prose"),
    [
        ("We sail at 6\nif it clears.", True),
        ("(Really) we sail.", True),
        (TREE, False),
        (ENHANCED, False),
        (TREE[:-3], False),
    ],
)
def test_prose_is_told_from_treebanks(tmp_path, text, is_prose):
    assert holds_prose(Input(tmp_path / "pasted", text=text)) == is_prose


@given(st.sampled_from([*TEXTS.values(), ENHANCED]), st.sampled_from([None, *FORMATS]), st.data())
def test_damaged_text_is_read_or_reported_but_never_raises(text, name, data):
    for _ in range(3):
        start = data.draw(st.integers(0, len(text)))
        junk = data.draw(
            st.sampled_from(["", "(", ")", "\t", "\n", "_", "9", "-", ".", "*", "²", '"', "#"])
        )
        text = text[:start] + junk + text[start + data.draw(st.integers(0, 6)) :]
    sentences, problems = read_text(text, format=name)
    assert all(problem.cause and problem.remedy for problem in problems)
    assert all(FORMATS["conllu"].write(sentence) for sentence in sentences)


def test_a_write_that_fails_leaves_the_old_file_and_no_litter(tmp_path):
    (path := tmp_path / "kept.conllu").write_text("old")
    with pytest.raises(OSError, match="full"), replace_file(path) as stream:
        stream.write(b"new")
        raise OSError("The disk is full")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [
        ("kept.conllu", "old")
    ]


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name", ["mrg", "conllu"])
def test_the_blocks_and_the_form_give_the_bytes_back(tmp_path, name, variant):
    data = VARIANTS[variant](TEXTS[name])
    (path := tmp_path / "t").write_bytes(data)
    reader = BlockReader(Input(path), ignore)
    text = "".join(block.verbatim for block in reader)
    form = reader.form
    assert form.mark + form.encode(text) == (gzip.decompress(data) if form.is_compressed else data)


def test_encoding_restores_damaged_bytes_and_refuses_a_letter_that_it_lacks():
    assert TextForm().encode("å\udce5\n") == b"\xc3\xa5\xe5\n"
    with pytest.raises(UnicodeEncodeError):
        TextForm("cp1252").encode("ж\udc81")


def test_a_companion_file_is_never_an_input(tmp_path):
    paths = [tmp_path / "a.mrg", tmp_path / "a.mrg.arcloom"]
    for path in paths:
        path.write_text(TREE, "utf-8")
    assert files_in(tmp_path) == paths[:1]
    assert [source.path for source in expand([tmp_path, *paths])] == [paths[0], paths[0]]
    sentences, (problem,) = read_file(paths[1])
    assert (sentences, "marks and notes" in problem.cause) == ([], True)


def test_reading_can_be_cancelled_at_each_block():
    passed = []
    with checkpoints(lambda: passed.append(True)):
        read_text(TEXTS["mrg"])
    assert len(passed) == 2
