import random
import subprocess
import sys
import time
from pathlib import Path

from arcloom.corpus.journal import Journal, survey
from arcloom.corpus.recovery import recover
from arcloom.corpus.saving import save
from arcloom.model.sentence_edits import SetNote, join_sentences, split_sentence
from tests.support import conllu_of, document_of

SIZE = 7
TEXTS = [conllu_of(f"Boat{n}/NN/2/SBJ sails/VBZ/0/ROOT", f"s{n}") for n in range(SIZE)]


def reopened(path, folder):
    document = document_of(path)
    displaced = 0
    for left in reversed(survey(folder, document.inputs)[0]):
        change, displaced = recover(document, left.records)
        document.apply(change)
    return [sentence for _, sentence in document.snapshot().sentences()], displaced


def journalled(tmp_path):
    (path := tmp_path / "t.conllu").write_text("".join(TEXTS))
    document = document_of(path)
    return path, document, Journal(tmp_path / "journals", document)


def change(document, journal, sentences):
    made = document.replacing({document.place(row): new for row, new in sentences.items()})
    inverse = document.apply(made)
    journal.record(made)
    return inverse


def noted(document, row):
    return {row: [SetNote("mine").apply(document.sentence(document.place(row)))]}


def test_killed_a_hundred_times_it_loses_no_edit(tmp_path):
    chance = random.Random(0)
    script = Path(__file__).with_name("editor_to_kill.py")
    for run in range(100):
        path, folder = tmp_path / f"{run}.conllu", tmp_path / f"journals-{run}"
        path.write_text("".join(TEXTS))
        with subprocess.Popen(
            [sys.executable, script, path, folder], stdout=subprocess.PIPE
        ) as editor:
            shown = [editor.stdout.readline() for _ in range(chance.randint(1, 12))]
            time.sleep(chance.random() * 0.01)
            editor.kill()
            last = int([*shown, *editor.stdout.readlines()][-1])
        sentences, displaced = reopened(path, folder)
        assert ([s.id for s in sentences], displaced) == ([f"s{n}" for n in range(SIZE)], 0)
        for number in range(max(last - SIZE + 1, 0), last + 1):
            # The edit after the last one shown may be in the journal too.
            assert sentences[number % SIZE].note in (str(number), str(last + 1)), run


def test_a_live_journal_shows_a_second_window_and_is_not_offered(tmp_path):
    _, document, journal = journalled(tmp_path)
    change(document, journal, noted(document, 0))
    assert survey(tmp_path / "journals", document.inputs) == ([], True)
    journal.close()
    assert survey(tmp_path / "journals") == ([], False)


def test_edits_find_their_sentences_after_the_file_has_changed(tmp_path):
    path, document, journal = journalled(tmp_path)
    change(document, journal, noted(document, 1) | noted(document, 2))
    journal.close(keep=True)
    path.write_text("".join([TEXTS[3], TEXTS[1].replace("SBJ", "OBJ"), TEXTS[0], TEXTS[2]]))
    sentences, displaced = reopened(path, tmp_path / "journals")
    assert [(s.id, s.note) for s in sentences] == [
        ("s3", ""),
        ("s1", ""),
        ("s0", ""),
        ("s2", "mine"),
        ("s1", "mine"),
    ]
    assert displaced == 1


def test_splits_and_joins_undone_after_a_save_are_recovered(tmp_path):
    path, document, journal = journalled(tmp_path)
    first, second, third = (document.sentence(document.place(row)) for row in (0, 3, 4))
    undo = [change(document, journal, {3: [join_sentences(second, third)], 4: []})]
    undo.append(change(document, journal, {0: split_sentence(first, 2)}))
    save(document, path)
    journal = journal.after_saving()
    for inverse in reversed(undo):
        document.apply(inverse)
        journal.record(inverse)
    journal.close(keep=True)
    assert [s.text for s in reopened(path, tmp_path / "journals")[0]] == [
        f"Boat{n} sails" for n in range(SIZE)
    ]


def test_a_damaged_journal_is_left_alone(tmp_path):
    (damaged := tmp_path / "x-y.sqlite").write_bytes(b"not a database" * 100)
    assert survey(tmp_path) == ([], False)
    assert damaged.exists()
