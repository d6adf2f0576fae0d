"""The companion finds its sentences again after others have edited or reordered the main file."""

import random
import shutil

import pytest

from arcloom.model.edits import Attach, Relabel
from arcloom.model.graph import Arc
from arcloom.model.word_edits import InsertWord
from tests.support import SAMPLE, conllu_of, stored_by_release
from tests.workbench.random_work import make_corpus
from tests.workbench.saved_files import set_cell

TERNS = conllu_of("Arctic/JJ/2/amod terns/NNS/3/nsubj dive/VBP/0/root deep/RB/3/advmod", "t")
ICE = conllu_of("Ice/NN/2/nsubj melts/VBZ/0/root", "i")


@pytest.fixture
def birds(tmp_path):
    (path := tmp_path / "t.conllu").write_text(TERNS + ICE)
    return path


def theirs(new_user, path, *replacements):
    """Someone else changes the file, and the user opens it again."""
    text = path.read_text()
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    path.write_text(text)
    (user := new_user()).open(path)
    return user


@pytest.mark.parametrize("seed", range(4))
def test_notes_follow_trees_that_are_shuffled_reindented_and_retagged(new_user, trees, seed):
    chance, bench = random.Random(seed), (user := new_user()).open(trees)
    for number in range(1, 32):
        user.go(number)
        bench.editing.set_note(bench.sentence.text)
    user.save()
    texts = [str(s.tree) for s in user.sentences()]
    chance.shuffle(texts)
    texts = [
        chance.choice([t, t.replace(" (VP", "\n  (VP"), t.replace("(DT", "(XX")]) for t in texts
    ]
    trees.write_text("\n".join(["( (NP (NN new)))", *texts]))
    (user := new_user()).open(trees)
    assert [s.note for s in user.sentences()] == ["", *(s.text for s in user.sentences()[1:])]


def test_of_identical_sentences_the_right_one_keeps_its_note(new_user, tmp_path):
    (path := tmp_path / "t.mrg").write_text(
        "".join(f"(X (UH {w}))\n" for w in ["a", "yes", "b", "yes", "c", "yes"])
    )
    (user := new_user()).open(path)
    user.go(4)
    user.bench.editing.set_note("mine")
    user.save()
    user = theirs(new_user, path, "(X (UH a))\n", "(X (UH d))\n(X (UH e))\n(X (UH a))\n")
    assert [s.note for s in user.sentences()].index("mine") == 5


def test_revert_takes_back_our_correction_and_keeps_theirs(new_user, birds):
    (user := new_user()).open(birds)
    set_cell(user, 2, lemma="tern")
    user.bench.editing.apply(Relabel(Arc(3, 4, "advmod"), "xcomp"))
    user.save()
    edits = ("dive\t_", "dive\tdive", "amod", "compound", "# text", "# checked\n# text")
    user = theirs(new_user, birds, *edits)
    assert user.bench.sentence.edited_arcs() == {Arc(3, 4, "xcomp")}
    user.bench.editing.revert()
    user.save()
    expected = TERNS.replace("dive\t_", "dive\tdive").replace("amod", "compound")
    assert set(birds.read_text().splitlines()) == {*(expected + ICE).splitlines(), "# checked"}


def test_revert_asks_if_their_change_cannot_be_told_from_ours(new_user, birds):
    (user := new_user()).open(birds)
    user.bench.editing.apply(InsertWord(4, user.bench.sentence.token(4)._replace(form="down")))
    user.save()
    user = theirs(new_user, birds, "dive\t_", "dive\tdive")
    user.will(False).bench.editing.revert()
    assert ("3 dive: LEMMA", "dive", "_") in user.preview.rows
    assert user.bench.sentence.token(3).lemma == "dive"


def test_revert_asks_where_the_history_is_in_comments(new_user, tmp_path):
    path = shutil.copyfile(stored_by_release("corrected.conllu"), tmp_path / "t.conllu")
    user = theirs(new_user, path, "\n7\tBo\tBo", "\n7\tBo\tBob")
    user.will(True).bench.editing.revert()
    assert user.preview.rows == [("1 Ana: LEMMA", "Anna", "Ana"), ("7 Bo: LEMMA", "Bob", "Bo")]


def test_a_correction_that_they_took_back_is_no_longer_marked(new_user, birds):
    (user := new_user()).open(birds)
    set_cell(user, 2, lemma="tern")
    user.bench.editing.apply(Relabel(Arc(3, 4, "advmod"), "xcomp"))
    user.bench.editing.set_note("mine")
    user.save()
    birds.write_text(TERNS + ICE)
    bench = new_user().open(birds)
    assert (bench.sentence.is_edited, bench.sentence.note) == (False, "mine")


@pytest.mark.parametrize(
    ("old", "new", "arc"),
    [
        ("(NP-SBJ (DT The)", "(NP-TPC (DT The)", "left DEP ferry"),
        ("(DT The) (NN ferry)", "(DT The) (JJ old) (NN ferry)", "ferry NMOD old"),
    ],
)
def test_our_arcs_are_fitted_to_the_tree_that_they_changed(new_user, trees, old, new, arc):
    (user := new_user()).open(trees).editing.apply(Attach(Arc(5, 6, "TMP")))
    user.save()
    user = theirs(new_user, trees, old, new)
    assert {"harbour TMP at", arc} <= user.arcs()
    assert (len(user.bench.sentence.edited_arcs()), new in str(user.bench.sentence.tree)) == (
        1,
        True,
    )


def test_the_marks_of_a_sentence_that_is_gone_are_reported_and_kept(new_user, birds):
    (user := new_user()).open(birds).editing.set_note("mine")
    user.save()
    user = theirs(new_user, birds, TERNS, "")
    assert ("no longer in t.conllu" in user.notices(), user.bench.sentence.note) == (True, "")
    user.bench.editing.set_note("other")
    user.save()
    user = theirs(new_user, birds, ICE, ICE + TERNS)
    assert [s.note for s in user.sentences()] == ["other", "mine"]


@pytest.mark.parametrize(
    "line", ["<<<<<<< HEAD", "7", '{"number": 1}', '"arcloom_format"', "[" * 9999]
)
def test_a_damaged_line_costs_only_itself_and_stays(new_user, birds, line):
    (user := new_user()).open(birds).editing.set_note("mine")
    user.save()
    companion = birds.with_name("t.conllu.arcloom")
    companion.write_bytes(
        f"{line}\n{companion.read_text()}".replace("\n", "\r\n").encode("utf-8-sig")
    )
    (user := new_user()).open(birds)
    assert (user.bench.sentence.note, "t.conllu.arcloom:1" in user.notices()) == ("mine", True)
    user.bench.editing.set_note("")
    user.save()
    assert line in companion.read_text()


def test_the_companion_of_a_later_release_is_never_written(user, birds):
    (companion := birds.with_name("t.conllu.arcloom")).write_text('{"arcloom_format": 2}\n')
    user.open(birds).editing.set_note("mine")
    assert ("newer Arcloom" in user.notices(), user.will("Cancel").save()) == (True, False)
    assert companion.read_text() == '{"arcloom_format": 2}\n'


def tree(words):
    return f"(X {' '.join(f'(NN {word})' for word in words.split())} (. .))\n"


@pytest.mark.parametrize(
    "write",
    [tree, lambda words: conllu_of(" ".join(f"{w}/NN/0/root" for w in words.split()), words[-2:])],
)
@pytest.mark.parametrize("texts", [("We have moved on", "We have moved up"), ("Thanks", "Bye")])
def test_marks_of_a_deleted_sentence_do_not_go_to_its_neighbour(new_user, tmp_path, write, texts):
    (path := tmp_path / "t").write_text("".join(map(write, ("Good morning", *texts, "The end"))))
    (user := new_user()).open(path)
    user.go(2)
    user.bench.editing.set_note("mine")
    user.save()
    user = theirs(new_user, path, write(texts[0]), "")
    assert ([s.note for s in user.sentences()], "no longer" in user.notices()) == ([""] * 3, True)


def test_marks_stay_on_a_changed_sentence_although_it_has_an_unchanged_double(new_user, tmp_path):
    (path := tmp_path / "t.mrg").write_text(
        "".join(map(tree, ["a", "Thanks", "b", "c", "Thanks", "d"]))
    )
    (user := new_user()).open(path)
    user.go(2)
    user.bench.editing.set_note("mine")
    user.save()
    user = theirs(new_user, path, "(NN Thanks)", "(UH Thanks)")
    assert [s.note for s in user.sentences()] == ["", "mine", "", "", "", ""]


@pytest.mark.parametrize("has_own_arc", [False, True])
def test_combining_keeps_what_they_saved_in_the_companion(new_user, trees, has_own_arc):
    mine, other = new_user(), new_user()
    mine.open(trees), other.open(trees)
    other.bench.trees.follow_arcs(False)
    other.bench.editing.apply(Attach(Arc(5, 6, "TMP")))
    other.bench.editing.set_note("theirs")
    other.save()
    mine.bench.editing.set_note("mine")
    if has_own_arc:
        mine.make_root("ferry")
    mine.will("Combine with mine").save()
    first, second = mine.sentences()[:2]
    assert first.edited_arcs() == {Arc(5, 6, "TMP")}
    assert (first.note, second.note) == (
        ("theirs", "mine") if has_own_arc else ("mine\ntheirs", "")
    )


def test_two_lines_that_a_merge_left_for_one_sentence_are_both_shown(new_user, birds):
    (user := new_user()).open(birds).editing.set_note("café")
    user.save()
    companion = birds.with_name("t.conllu.arcloom")
    text = companion.read_text("utf-8")
    companion.write_text(text + text.replace("café", "theirs"), "utf-16")
    user.bench.close()
    (user := new_user()).open(birds)
    assert (user.bench.sentence.note, user.notices()) == ("café\ntheirs", "")


def test_saving_leaves_alone_the_pointers_that_they_corrected(new_user, trees):
    pointers = shutil.copyfile(SAMPLE.with_suffix(".prop"), trees.with_suffix(".prop"))
    bench = (user := new_user()).open(trees, gold=[pointers])
    user.go(2)
    bench.focus.show_predicate(2)
    bench.roles.pick(bench.roles.pairs()[0])
    user.will("ARG4").bench.roles.relabel()
    user.save()
    lines = pointers.read_text().splitlines(True)
    place = next(n for n, line in enumerate(lines) if "mend.01" in line)
    lines[place] = lines[place].replace("ARG1", "ARG3")
    pointers.write_text("".join(lines))
    (user := new_user()).open(trees, gold=[pointers])
    user.go(2)
    set_cell(user, 1, lemma="mine")
    user.save()
    assert ("ARG3" in lines[place], pointers.read_text()) == (True, "".join(lines))


def test_a_twins_tree_that_no_longer_fits_is_not_shown_from_the_companion(new_user, tmp_path):
    (folder,), _ = make_corpus(tmp_path / "corpus", "twins")
    (user := new_user()).open(folder)
    set_cell(user, 1, lemma="mine")
    user.save()
    theirs(new_user, folder / "f.twins.ptb", "(NN ferry)", "(JJ old) (NN ferry)")
    sentence = new_user().open(folder).sentence
    assert (sentence.tree, sentence.is_edited) == (None, True)
