"""Offers that remove f-structure differences. The gold entries are model-labelled."""

import pytest

from arcloom.model.edits import MarkGoldWrong
from arcloom.workbench.events import Event

#: *oak* is mistaken for an adjective, and *with the crack* for an instrument.
TREE = """(S (NP-SBJ (NNP Mira)) (VP (VBD mended) (NP (DT the) (JJ oak) (NN oar))
  (PP (IN with) (NP (DT the) (NN crack)))) (. .))"""
GOLD = """sentence(
  id(boats-1)
sentence_form(Mira mended the oak oar with the crack.)
structure(
  subj(mend~0, Mira~1)
  obj(mend~0, oar~2)
  tense(mend~0, past)
  stmt_type(mend~0, declarative)
  num(Mira~1, sg)
  proper(Mira~1, +)
  det_form(oar~2, the)
  num(oar~2, sg)
  mod(oar~2, oak~3)
  num(oak~3, sg)
  adjunct(oar~2, with~4)
  obj(with~4, crack~5)
  det_form(crack~5, the)
  num(crack~5, sg)
)
)
"""
NOUN, ATTACH = "Make “oak” a noun: resolves 4", "Attach “with” to “oar” as NMOD: resolves 2"


@pytest.fixture
def bench(user, tmp_path):
    (tmp_path / "boats.mrg").write_text(TREE, "utf-8")
    (tmp_path / "boats.parc").write_text(GOLD, "utf-8")
    return user.open(tmp_path / "boats.mrg", gold=[tmp_path / "boats.parc"])


def explained(bench):
    return bench.causes.explained(bench.focus.study.disagreements)


def causes(bench):
    return [each.cause for each in explained(bench)]


def test_differences_are_grouped_under_their_causes_with_the_largest_first(bench):
    assert causes(bench) == [NOUN] * 4 + [ATTACH] * 2
    assert len({each.fix for each in explained(bench)}) == 2
    assert not bench.causes.is_searching


def test_each_difference_is_said_in_words(bench):
    assert {each.why for each in explained(bench)} >= {
        "In gold, “with” is an adjunct of “oar”; not so in ours.",
        "In ours, “with” is an adjunct of “mend”; not so in gold.",
        "In gold, “oak” is singular; not so in ours.",
    }


@pytest.mark.parametrize("follows", [True, False])
def test_an_offer_does_what_it_promised(user, bench, follows):
    bench.preferences.trees_follow = follows
    explained(bench)
    for cause in (ATTACH, NOUN):
        user.settle()
        before = explained(bench)
        assert bench.editing.apply(next(each.fix for each in before if each.cause == cause))
        left = {each.key for each in before if each.cause != cause}
        assert {each.key for each in bench.focus.study.disagreements} == left
    assert not left


def test_no_offer_outlasts_an_edit_or_undo(user, bench):
    told = []
    bench.editing.apply(explained(bench)[0].fix)
    assert bench.causes.is_searching
    assert causes(bench) == ["", ""]
    bench.events.subscribe(Event.DISAGREEMENTS, told.append)
    user.settle()
    assert told
    assert causes(bench) == [ATTACH] * 2
    bench.history.undo()
    assert causes(bench) == [""] * 6
    user.settle()
    assert causes(bench) == [NOUN] * 4 + [ATTACH] * 2


def test_nothing_is_offered_against_the_users_word_that_gold_is_wrong(user, bench):
    bench.editing.apply(MarkGoldWrong(explained(bench)[-1].key))
    user.settle()
    assert causes(bench) == [NOUN] * 4 + [""] * 2
    assert explained(bench)[-1].fix is None


def test_the_search_can_be_cancelled(user, bench):
    bench.editing.apply(explained(bench)[0].fix)
    bench.jobs.cancel_foremost()
    user.settle()
    assert not bench.causes.is_searching
    assert causes(bench) == ["", ""]


def test_accepting_gold_gives_the_label_that_gold_shows(user, bench):
    bench.opening.open_sample()
    user.settle()
    bench.focus.go_to(bench.document.place(28))
    user.settle()
    assert set(causes(bench)) == {"Attach “through” to “watched” as MNR: resolves 3"}
