import random

import pytest

from arcloom.model.edits import Attach, Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import Token
from arcloom.model.word_edits import (
    DeleteNode,
    InsertEmptyNode,
    InsertWord,
    MergeWords,
    SetToken,
    SplitWord,
)
from arcloom.workbench.checks import Origin
from arcloom.workbench.preferences import Preferences
from tests.corpus.validation.damage import RELATIONS, TAGS
from tests.corpus.validation.samples import OWLS, VALID, WITH_DEPS
from tests.ud_validator import faults
from tests.workbench.user import ScriptedUser


@pytest.fixture
def owls(tmp_path):
    (path := tmp_path / "owls.conllu").write_text(OWLS + VALID[1])
    return path


def test_a_fix_is_undone_and_recovered_like_any_edit(user, owls):
    owls.write_text(OWLS.replace("2\tnmod", "2\tobl"))
    bench = user.open(owls)
    assert sorted(bench.checks.live.marks) == [2, 4]
    bench.checks.live.fix()
    assert (bench.checks.live.marks, "owls nmod barns" in user.arcs()) == ({}, True)
    bench.history.undo()
    assert bench.checks.live.faults == 1
    bench.history.redo()
    user.crash()
    other = ScriptedUser().will("Restore the edits")
    other.open(owls)
    assert "owls nmod barns" in other.arcs()
    other.bench.close()


def test_a_selected_fault_without_a_fix_is_not_passed_over_for_another(user, owls):
    owls.write_text(OWLS.replace("2\tnmod", "2\tobl").replace("the\tDET", "the\tNOUN"))
    bench = user.open(owls)
    user.select("The")
    bench.checks.live.fix()
    assert ("more than one remedy" in bench.messages.prompt, bench.sentence.is_edited) == (
        True,
        False,
    )


def test_the_language_is_set_for_a_corpus_and_remembered(user, owls):
    owls.write_text(OWLS.replace("mouse\tNOUN\t_\t", "mouse\tNOUN\t_\tCase=Abl|"))
    live = user.open(owls).checks.live
    assert (live.faults, "Set the language" in live.language_remark) == (0, True)
    for typed, marked, remark in (
        ("zz", [], "no rules"),
        ("English", [], "no rules"),
        ("EN", [6], ""),
    ):
        user.will(typed).bench.checks.live.choose_language()
        user.settle()
        assert (list(live.marks), remark in live.language_remark) == (marked, True)
    user.bench.preferences.store()
    assert Preferences.load().languages == {str(owls): "en"}


def test_the_check_of_the_corpus_lists_faults_of_the_lines_and_leads_through_the_rest(user, owls):
    owls.write_text(OWLS + "\n" + VALID[1].replace("3\tobj", "3\tnsubj"))
    checks = user.open(owls).checks
    checks.check_corpus()
    user.settle()
    assert [problem.line for problem in checks.problems[Origin.CHECKING]] == [11]
    checks.go_to_next()
    assert (user.bench.sentence.id, user.bench.focus.selection.words) == ("sova", {1, 4})


def _step(bench, chance):
    sentence, apply = bench.sentence, bench.editing.apply
    word, other = (chance.randint(1, len(sentence.tokens)) for _ in range(2))
    token, label = sentence.token(word), chance.choice(RELATIONS)
    bench.focus.select_word(word)
    chance.choice(
        [
            lambda: apply(Attach(Arc(other, word, label))),
            lambda: apply(Attach(Arc(other, word, label, primary=False))),
            lambda: apply(Relabel(chance.choice(sentence.graph.arcs or [Arc(0, 1, "")]), label)),
            lambda: apply(SetToken(word, token._replace(upos=chance.choice(TAGS)))),
            lambda: apply(InsertWord(word, Token("tern", upos="NOUN"))),
            lambda: apply(InsertEmptyNode(word, Token("dives"))),
            lambda: apply(SplitWord(word, 1)),
            lambda: apply(MergeWords(word)),
            lambda: apply(DeleteNode(word)),
            bench.editing.make_root,
            bench.editing.delete_selected,
            bench.editing.split_sentence,
            bench.editing.join_with_next,
            bench.checks.live.fix,
        ]
    )()


@pytest.mark.parametrize("seed", range(4))
def test_after_any_edits_the_file_is_valid_or_a_sentence_says_why_not(user, tmp_path, seed):
    (path := tmp_path / "t.conllu").write_text("".join(WITH_DEPS if seed % 2 else VALID[:2]))
    user.bench.preferences.suggests = False
    bench, chance = user.open(path), random.Random(seed)
    for _ in range(20):
        user.go(chance.randint(1, len(bench.document)))
        for _ in range(chance.randint(1, 3)):
            _step(bench, chance)
        said = 0
        for number in range(len(bench.document)):
            user.go(number + 1)
            said += bench.checks.live.faults
        assert said or not faults(*user.sentences(), level=3)
        while bench.history.undo_name:
            bench.history.undo()
