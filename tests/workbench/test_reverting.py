"""What was saved can be reverted in a later session."""

import pytest

import arcloom
from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Attach, Detach, Revert
from arcloom.model.graph import Arc
from arcloom.model.sentence import Token
from arcloom.model.word_edits import DeleteNode, MergeWords, SetToken
from tests.formats.columns.samples import SHARED_TASKS
from tests.support import ENHANCED, sample
from tests.workbench.saved_files import contents, set_cell


def test_a_dragged_arc_is_saved_as_its_tree_and_reopens_marked_and_revertible(new_user, trees):
    (user := new_user()).open(trees).editing.apply(Attach(Arc(5, 6, "TMP")))
    user.save()
    assert next(arcloom.read(trees)).tree == user.bench.sentence.tree != sample(1).tree
    bench = new_user().open(trees)
    assert bench.sentence.edited_arcs() == {Arc(5, 6, "TMP")}
    bench.editing.revert()
    assert (bench.sentence.tree, bench.sentence.graph) == (sample(1).tree, sample(1).graph)


def test_annotation_that_a_parse_replaced_is_reverted_after_saving(new_user, tmp_path):
    (path := tmp_path / "t.conllu").write_text(ENHANCED)
    (user := new_user()).open(path).parsing.parse_chosen()
    user.settle()
    user.offer("Replace")
    user.save()
    assert "7.1:nsubj" not in path.read_text()
    (user := new_user()).open(path).editing.revert()
    user.save()
    assert contents(tmp_path) == {"t.conllu": ENHANCED.encode()}


def test_a_lemma_is_reverted_in_the_scheme_that_was_switched_to(new_user, trees):
    bench = (user := new_user()).open(trees)
    set_cell(user, 1, lemma="mine")
    user.will("Keep my arcs").bench.schemes.switch("lth2007")
    user.save()
    bench = (user := new_user()).open(trees)
    bench.editing.revert()
    assert (bench.sentence, bench.converter.id.name) == (sample(1, "lth2007"), "lth2007")


PREDICTED = """\
1\tTerns\ttern\tterns\tNNS\tNN\t_\t_\t3\t2\tSBJ\tNMOD\t_\t_
2\tall\tall\tall\tDT\tRB\t_\t_\t1\t3\tNMOD\tADV\t_\t_
3\tdive\tdive\tdove\tVBP\tNN\t_\t_\t0\t0\tROOT\tROOT\t_\t_

"""


@pytest.mark.parametrize("edit", [DeleteNode(2), MergeWords(1), Detach(Arc(3, 1, "SBJ"))])
def test_revert_in_a_later_session_brings_back_columns_that_are_not_shown(new_user, tmp_path, edit):
    (path := tmp_path / "t.conll09").write_text(PREDICTED * 2)
    for command in (edit, SetToken(1, Token("Gulls")), Revert()):
        user = new_user()
        assert user.open(path).editing.apply(command)
        user.save()
    assert contents(tmp_path) == {"t.conll09": PREDICTED.encode() * 2}


@pytest.mark.parametrize("name", SHARED_TASKS)
def test_kept_cells_are_exported_after_saving_and_after_reverting(new_user, tmp_path, name):
    (path := tmp_path / name).write_text(SHARED_TASKS[name])
    target = FORMATS[name.partition(".")[2]]

    def exported(user):
        return "".join(map(target.write, user.sentences()))

    (user := new_user()).open(path)
    user.bench.editing.apply(DeleteNode(1))
    before_saving = exported(user)
    assert user.save()
    (user := new_user()).open(path)
    assert exported(user) == before_saving == path.read_text()
    user.bench.editing.revert()
    assert exported(user) == SHARED_TASKS[name]
