"""Guessed lemmas and universal tags follow corrections, and are never taken for corrections."""

import pytest

from arcloom.english.guesses import without_guesses
from arcloom.model.word_edits import SetToken
from arcloom.workbench.history import Step

TREE = "( (S (NP-SBJ (PRP They)) (VP (VBD saw) (NP (NNS leaves)))) )\n"


@pytest.fixture
def path(tmp_path):
    (path := tmp_path / "a.mrg").write_text(TREE)
    return path


def change(bench, word, **cells):
    assert bench.editing.apply(SetToken(word, bench.sentence.token(word)._replace(**cells)))


def columns(bench):
    return " ".join(f"{t.lemma}/{t.upos}" for t in bench.sentence.tokens)


def test_a_corrected_tag_or_word_gets_new_guesses_and_can_be_taken_back(user, path):
    bench = user.open(path)
    assert (columns(bench), bench.sentence.marks) == ("they/PRON see/VERB leaf/NOUN", [])
    change(bench, 3, xpos="VBZ")
    change(bench, 2, form="heard")
    assert columns(bench) == "they/PRON hear/VERB leave/VERB"
    change(bench, 3, xpos="NNS")
    change(bench, 2, form="saw")
    assert not bench.document.snapshot().changes


def test_the_users_value_stays_until_its_cell_is_emptied(new_user, path):
    bench = (user := new_user()).open(path)
    change(bench, 2, lemma="saw")
    change(bench, 2, xpos="VBN")
    change(bench, 2, xpos="VBD")
    assert user.save()
    assert path.read_text() == TREE
    bench.close()
    bench = new_user().open(path)
    assert columns(bench) == "they/PRON saw/VERB leaf/NOUN"
    change(bench, 2, lemma="_")
    assert (columns(bench), bench.sentence.marks) == ("they/PRON see/VERB leaf/NOUN", [])


def test_merged_words_have_no_stale_guess(user, tmp_path):
    (path := tmp_path / "a.mrg").write_text(
        "(S (NP (NN Sea) (NNS gulls)) (VP (VBP do) (VP (VB fly))))"
    )
    bench = user.open(path)
    user.select("Sea")
    bench.words.merge_with_next()
    assert columns(bench) == "seagull/NOUN do/AUX fly/VERB"
    bench.editing.revert()
    assert columns(bench) == "sea/NOUN gull/NOUN do/AUX fly/VERB"


def test_the_companion_has_no_guesses_and_follows_what_others_change(new_user, path):
    bench = (user := new_user()).open(path)
    change(bench, 1, feats="Case=Nom")
    assert user.save()
    saved = path.with_name("a.mrg.arcloom").read_text()
    assert "leaf" not in saved
    assert "VERB" not in saved
    bench.close()
    path.write_text(TREE.replace("NNS", "VBZ"))
    assert columns(new_user().open(path)) == "they/PRON see/VERB leave/VERB"


def test_a_journal_without_guesses_gets_them(new_user, path):
    bench = (user := new_user()).open(path)
    change(bench, 1, feats="Case=Nom")
    edited = bench.sentence
    bench.history.push("As the first release", Step({0: (without_guesses(edited),)}))
    user.crash()
    (user := new_user()).always += ["Restore the edits"]
    assert user.open(path).sentence == edited


@pytest.mark.parametrize(("lemma", "expected"), [("see", "see"), ("_", "_")])
def test_a_files_own_column_is_left_alone(user, tmp_path, lemma, expected):
    header = "# constituency = (VP (VBD saw))\n"
    header += '# arcloom_scheme = "conll2008"\n' if lemma == "_" else ""
    row = f"1\tsaw\t{lemma}\t_\tVBD\t_\t0\tROOT\t_\t_\n\n"
    (path := tmp_path / "a.conllu").write_text(header + row)
    bench = user.open(path)
    if lemma != "_":
        user.will("Convert").bench.schemes.switch("lth2007")
    change(bench, 1, xpos="NN")
    assert bench.sentence.token(1).lemma == expected
