"""Save keeps a file of PropBank pointers true to the trees and roles."""

import shutil

import pytest

from arcloom.model.word_edits import DeleteNode
from tests.support import SAMPLE
from tests.workbench.saved_files import POINTERS, contents, diff


@pytest.mark.parametrize("attached", [True, False])
def test_pointers_follow_the_trees_and_come_back_with_undo(new_user, trees, attached):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    bench = (user := new_user()).open(trees, gold=[pointers] if attached else [])
    user.select("The")
    bench.words.delete()
    user.go(2)
    bench.editing.delete_sentence()
    user.save()
    (other := new_user()).open(trees, gold=[pointers])
    assert not any(other.bench.checks.problems.values())
    assert other.bench.sentence.propositions[0].arguments[0].span == (1,)
    # Attached now, the new pointers must still find the sentences under their old numbers.
    bench.gold.attach([pointers])
    user.settle()
    rolesets = [[[p.roleset for p in s.propositions] for s in u.sentences()] for u in (user, other)]
    assert rolesets[0] == rolesets[1]
    while bench.history.undo_name:
        bench.history.undo()
    user.save()
    assert contents(trees.parent) == {p.name: p.read_bytes() for p in (SAMPLE, POINTERS)}


def test_a_corrected_role_changes_its_pointer_only_if_the_user_agrees(new_user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    for answer, role in (("Leave them", "ARG3"), ("Update the pointers", "ARG4")):
        assert pointers.read_bytes() == POINTERS.read_bytes()
        bench = (user := new_user()).open(trees, gold=[pointers])
        bench.focus.show_predicate(3)
        bench.roles.pick(bench.roles.pairs()[0])
        user.will(role).bench.roles.relabel()
        user.always = ["Save in place", answer]
        bench.saving.save()
        bench.close()
    old, new = diff(POINTERS.read_bytes(), pointers.read_bytes())
    assert old[2:].replace("ARG0", "ARG4") == new[2:]


def test_a_predicate_that_was_deleted_is_mentioned_and_comes_back_with_revert(new_user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    (user := new_user()).open(trees, gold=[pointers]).editing.apply(DeleteNode(3))
    user.save()
    assert "lost 1 of its lines, because their predicates" in user.notices()
    (user := new_user()).open(trees, gold=[pointers]).editing.revert()
    user.save()
    assert list(contents(trees.parent)) == ["sample.mrg", "sample.prop"]
    roles = [
        new_user().open(t, gold=[p]).sentence.propositions
        for t, p in ((trees, pointers), (SAMPLE, POINTERS))
    ]
    assert roles[0] == roles[1] != ()


def test_marks_and_pointers_stay_with_the_file_that_a_link_leads_to(new_user, trees):
    pointers = shutil.copyfile(POINTERS, trees.with_suffix(".prop"))
    (folder := trees.parent / "links").mkdir()
    (link := folder / trees.name).symlink_to(trees)
    (user := new_user()).open(link).editing.apply(DeleteNode(1))
    user.save()
    bench = new_user().open(trees, gold=[pointers])
    assert (bench.sentence.is_edited, any(bench.checks.problems.values())) == (True, False)
