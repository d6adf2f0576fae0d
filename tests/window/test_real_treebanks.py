"""An annotator's whole loop on real treebanks: correct, save, read the diff, and open again."""

import re
import shutil
from difflib import SequenceMatcher

from arcloom.corpus.document import Place
from arcloom.formats.columns.conllu import COLUMNS
from tests.corpora import corpus


def copy_of(name, folder):
    folder.mkdir()
    for path in corpus(name).iterdir():
        shutil.copyfile(path, folder / path.name)
    return folder


def contents(*folders):
    return {path.name: path.read_bytes() for folder in folders for path in folder.iterdir()}


def changed_lines(before, after):
    old, new = before.splitlines(True), after.splitlines(True)
    steps = SequenceMatcher(None, old, new).get_opcodes()
    return [
        (b"".join(old[a:b]).decode(), b"".join(new[c:d]).decode())
        for kind, a, b, c, d in steps
        if kind != "equal"
    ]


def go(user, name, wanted):
    """To the first untouched sentence of a file that is short and has what is wanted."""
    document = user.bench.document
    file = next(file for file in document.files if file.path.name == name)
    sentences = ((row, document.sentence(Place(row))) for row in file.rows)
    row = next(r for r, s in sentences if 5 <= len(s.tokens) <= 9 and not s.marks and wanted(s))
    user.go(document.row(Place(row)) + 1)
    return user.sentence


def type_into_cell(user, row, column, text):
    user.click_cell(user.panel("Tokens").table, row, COLUMNS.index(column))
    user.type(text)
    user.keys("Return")


def test_ten_corrections_in_three_files_are_all_that_the_diff_shows(user, tmp_path):
    folders = copy_of("masc/dev", tmp_path / "masc"), copy_of("ud-ewt/dev", tmp_path / "ud")
    first, second, ud = "110CYL067.mrg", "110CYL068.mrg", "en_ewt-ud-dev.conllu"
    before = contents(*folders)
    user.launch(*folders, gold=[folders[0]])
    faults = sum(map(len, user.bench.checks.problems.values()))

    def has_subject(sentence):
        return sentence.propositions and str(sentence.tree).startswith("( (S (NP-SBJ ")

    def has_plain_words(sentence):
        forms = [token.form for token in sentence.tokens]
        is_plain = len(set(forms)) == len(forms) and not sentence.multiword_tokens
        return is_plain and forms[-1] == "." and sentence.graph.head(len(forms)) > 1

    go(user, first, has_subject)
    user.click(user.node("NP-SBJ"), user.tree)
    user.type("NP-VOC")
    user.keys("Return")
    go(user, first, has_subject)
    type_into_cell(user, 0, "XPOS", "FW")
    go(user, first, has_subject)
    user.keys("Right")
    user.will_answer("OK", "Xyzzy")
    user.menu("Insert Word Before")
    go(user, first, has_subject)
    panel = user.panel("PropBank")
    user.click_cell(panel.table, 0)
    user.will_answer("OK", "ARG4")
    user.press(panel.relabel)
    go(user, second, has_subject)
    user.click(user.node("NP-SBJ"), user.tree)
    user.keys("Ctrl+B")
    user.type("UCP")
    user.keys("Return")
    forms = [token.form for token in go(user, second, has_plain_words).tokens]
    user.menu("Fit")
    user.drag(user.word(forms[0]), user.word(forms[-1]))
    go(user, second, has_subject)
    user.keys("Ctrl+K")
    go(user, ud, has_plain_words)
    type_into_cell(user, 1, "LEMMA", "xyzzy")
    go(user, ud, has_plain_words)
    user.keys("End")
    user.type("discourse")
    user.keys("Return")
    forms = [token.form for token in go(user, ud, has_plain_words).tokens]
    user.menu("Fit")
    user.drag(user.word(forms[0]), user.word(forms[-1]))
    user.will_answer("Save in place")
    user.will_answer("Update the pointers")
    user.keys("Ctrl+S")

    after = contents(*folders)
    assert set(after) - set(before) == {f"{name}.arcloom" for name in (first, second, ud)}
    diffs = {n: changed_lines(text, after[n]) for n, text in before.items() if text != after[n]}
    assert set(diffs) - {"110CYL068.prop"} == {first, second, ud, "110CYL067.prop"}
    assert [len(diffs[name]) for name in (first, second, ud)] == [3, 1, 3]
    for name, marks in ((first, ("NP-VOC", "(FW ", "Xyzzy")), (second, ("(UCP ",))):
        assert all(mark in new for mark, (_, new) in zip(marks, diffs[name], strict=True))
    cells = [zip(COLUMNS, old.split("\t"), new.split("\t"), strict=True) for old, new in diffs[ud]]
    assert [[name for name, a, b in row if a != b] for row in cells] == [
        ["LEMMA"],
        ["DEPREL", "DEPS"],
        ["HEAD", "DEPS"],
    ]
    pointers = "".join(new for _, new in diffs["110CYL067.prop"])
    assert ("ARG4" in pointers, len(set(re.findall(r"mrg (\d+)", pointers)))) == (True, 2)

    marked = user.bench.document.snapshot()
    user.window.close()
    user.launch(*folders, gold=[folders[0]])
    assert sum(map(len, user.bench.checks.problems.values())) == faults
    assert +user.bench.document.tally == {"edited": 9, "done": 1}
    for block in marked.changes:
        assert user.bench.document.at(block) == marked.at(block)
