import random
import subprocess
import sys

import pytest

from arcloom.model.sentence import Status
from arcloom.workbench.events import Event
from arcloom.workbench.listing import ListFilter
from arcloom.workbench.selection import Selection
from tests.support import SAMPLE, sample

POINTERS = SAMPLE.with_suffix(".prop")


def test_a_whole_piece_of_work_needs_no_qt(trees):
    script = (
        "import sys, pathlib; from tests.workbench.user import ScriptedUser; user = ScriptedUser();"
        "user.open(pathlib.Path(sys.argv[1])); user.make_root('ferry'); user.bench.history.undo();"
        "sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, trees]).returncode == 0


def test_an_edit_is_one_event_and_is_complete_when_it_arrives(user, trees):
    bench, seen = user.open(trees), []
    user.select("ferry")
    bench.events.subscribe(
        ~Event.JOBS, lambda event: seen.append((event, bench.history.undo_name, user.arcs()))
    )
    bench.editing.make_root()
    ((event, name, arcs),) = seen
    assert Event.SENTENCE | Event.CONTENT | Event.HISTORY in event
    assert (name, "root ROOT ferry" in arcs) == ("Make Root", True)


def test_unsaved_means_different_from_what_was_saved(user, trees, tmp_path):
    history = user.open(trees).history
    user.make_root("ferry")
    user.will(tmp_path / "out.conllu").bench.saving.save_as()
    states = [history.has_unsaved_edits]
    for command in (history.undo, history.redo, history.undo, lambda: user.make_root("dawn")):
        command()
        states.append(history.has_unsaved_edits)
    assert (states, history.redo_name) == ([False, True, False, True, True], "")


@pytest.mark.parametrize("seed", range(6))
def test_any_commands_are_undone_and_redone_exactly(user, trees, seed):
    bench, chance = user.open(trees), random.Random(seed)
    user.ask = lambda text, *answers: answers[0]
    commands = [
        bench.editing.make_root,
        bench.editing.delete_selected,
        bench.editing.split_sentence,
        bench.editing.join_with_next,
        bench.editing.delete_sentence,
        bench.editing.revert,
        bench.words.delete,
        bench.words.merge_with_next,
        bench.trees.move_up,
        lambda: bench.editing.toggle_status(Status.DONE),
        lambda: bench.schemes.switch(chance.choice(["lth2007", "penn2malt", "conll2008"])),
        lambda: bench.gold.attach([POINTERS]),
        bench.gold.detach,
    ]

    def state():
        return user.sentences(), bench.gold.attached, bench.converter.id

    states, steps = [state()], []
    bench.events.subscribe(Event.HISTORY, steps.append)
    for _ in range(20):
        user.go(chance.randint(1, 4))
        bench.focus.select(Selection(frozenset({chance.randint(1, len(bench.sentence.tokens))})))
        chance.choice(commands)()
        user.settle()
        if len(steps) == len(states):
            states.append(state())
    assert len(states) > 8
    for expected in reversed(states[:-1]):
        bench.history.undo()
        assert state() == expected
    assert not bench.history.has_unsaved_edits
    for expected in states[1:]:
        bench.history.redo()
        assert state() == expected


def test_a_list_forgets_sentences_that_are_joined_away(user, trees):
    bench = user.open(trees)
    for number in (2, 3):
        user.go(number)
        bench.editing.toggle_status(Status.FLAGGED)
    bench.listing.apply_filter(ListFilter.FLAGGED)
    user.settle()
    bench.listing.step(-1)
    assert (bench.sentence.id, bench.listing.size) == ("sample-2", 2)
    bench.editing.join_with_next()
    assert (bench.listing.size, len(bench.document)) == (1, 30)


def test_a_command_without_a_selection_says_so_and_changes_nothing(user, trees):
    bench = user.open(trees)
    words, roles = bench.words, bench.roles
    for command in (
        *(bench.editing.make_root, bench.editing.delete_selected, bench.trees.remove_bracket),
        *(words.split, words.delete, words.merge_with_next, words.toggle_multiword_token),
        *(roles.add, roles.relabel, roles.remove, roles.move_to_selection, roles.add_predicate),
    ):
        bench.messages.say("")
        command()
        assert bench.messages.prompt.startswith(("Select", "Make a word"))
    assert (bench.sentence, bench.history.undo_name) == (sample(1), "")
