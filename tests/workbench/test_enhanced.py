"""UD's enhanced arcs through the workbench's commands."""

import random
import shutil
from dataclasses import replace

import pytest

from arcloom.corpus.reconsidering import reconsidered
from arcloom.corpus.reparsing import parse_anew, parse_around_corrections
from arcloom.formats.columns import conllu
from arcloom.formats.registry import FORMATS
from arcloom.model.edits import Attach, Relabel
from arcloom.model.enhancing import with_gaps_filled
from arcloom.model.graph import Arc
from tests.corpora import corpus
from tests.model.test_following_deps import GAPPED, RELATIVE, RIGHT, WRONG
from tests.model.test_keeping import deps
from tests.model.ud_sentences import added, basic, enhanced, ud_text
from tests.ud_validator import faults, incidents
from tests.workbench.ud_work import EDITS, UdWork, type_into

PLAIN = "Owls/NOUN/2/nsubj hunt/VERB/0/root the/DET/4/det mice/NOUN/2/obj ./PUNCT/2/punct"


@pytest.fixture
def treebank(tmp_path):
    def write(make, *texts, name="ud.conllu"):
        sentences = (make(words, sentence_id=f"s{n}") for n, words in enumerate(texts, 1))
        (tmp_path / name).write_text("".join(map(conllu.write, sentences)), encoding="utf-8")
        return tmp_path / name

    return write


def is_valid(path):
    return not any(each.is_error() for each in incidents(path.read_text(encoding="utf-8"), 2))


def has_deps(user):
    return [sentence.graph.unlisted is not None for sentence in user.sentences()]


def test_typing_in_deps_replaces_it_and_typing_a_head_or_a_relation_carries_it(user, treebank):
    bench = user.open(treebank(enhanced, RIGHT))
    type_into(bench, 4, "HEAD", "1")
    type_into(bench, 4, "DEPREL", "nmod")
    assert deps(bench.sentence, 4) == "1:nmod:to"
    type_into(bench, 1, "DEPS", "2:nsubj:pass")
    type_into(bench, 4, "DEPS", "1:nmod")
    assert (deps(bench.sentence, 1), deps(bench.sentence, 4)) == ("2:nsubj:pass", "1:nmod")
    type_into(bench, 4, "HEAD", "0")
    assert (deps(bench.sentence, 4), faults(bench.sentence)) == ("0:root", set())


def test_change_all_and_the_same_fix_carry_markers(user, treebank):
    half = WRONG.replace("2/advmod", "4/case")
    bench = user.open(treebank(enhanced, half, half))
    bench.editing.apply(Relabel(Arc(2, 4, "obj"), "obl"))
    user.select("Hull")
    user.will([0]).bench.same_fix.offer()
    assert [deps(s, 6) for s in user.sentences()] == ["2:obl:to|4:conj:and"] * 2
    bench.search.find("dependency", "X [form=to]", False)
    user.settle()
    user.will(True).bench.change_all.change_words("X", "lemma", "via")
    assert [deps(s, 4) for s in user.sentences()] == ["2:obl:via"] * 2
    assert any("obl:via" in row[-1] for row in user.preview.rows)
    bench.search.find("dependency", "e: V -[obl]-> N", False)
    user.settle()
    user.will(True).bench.change_all.change_arcs("e", "nmod")
    assert [deps(s, 6) for s in user.sentences()] == ["2:nmod:via|4:conj:and"] * 2


@pytest.mark.parametrize("make", [enhanced, basic])
def test_accepting_the_gold_arcs_gives_the_gold_deps_or_none(user, treebank, make):
    gold = treebank(enhanced, RIGHT, PLAIN, name="gold.conllu")
    bench = user.open(treebank(make, WRONG, PLAIN), gold=[gold])
    for _ in range(2):
        fixes = (d for d in bench.focus.study.disagreements if d.gold_arc and d.gold_arc.primary)
        bench.editing.apply(next(fixes).fix)
    assert bench.sentence.graph == make(RIGHT).graph
    assert has_deps(user) == [make is enhanced] * 2


def draw(user):
    user.bench.editing.apply(Attach(Arc(6, 1, "nmod", primary=False)))


def type_deps(user):
    type_into(user.bench, 1, "DEPS", "2:nsubj|6:nmod")


def insert_empty_node(user):
    user.select("Leith")
    user.will("sailed").bench.words.insert_empty_node()


@pytest.mark.parametrize("ask", [draw, type_deps, insert_empty_node])
def test_the_first_enhanced_arc_of_a_treebank_brings_an_offer_to_give_them_to_all(
    user, treebank, ask
):
    path = treebank(basic, RIGHT, PLAIN, RELATIVE)
    bench = user.open(path)
    ask(user)
    own = added(bench.sentence)
    assert "the rest of its file has none" in bench.messages.notice.text
    type_into(bench, 2, "LEMMA", "sail")
    user.will(True).offer("Give them to all")
    assert own | {"sailed obl:to Hull"} < added(bench.sentence)
    assert user.save()
    assert is_valid(path)
    assert "2:obj" in path.read_text()


def test_a_sentence_that_is_annotated_by_hand_is_offered_the_enhanced_arcs_of_its_file(
    user, treebank
):
    path = treebank(enhanced, RIGHT)
    path.write_text(path.read_text() + ud_text("Row/VERB/0/root on/ADV/_/_", "s2"))
    bench = user.open(path)
    user.go(2)
    bench.editing.apply(Attach(Arc(1, 2, "advmod")))
    user.will(True).offer("Derive them")
    assert faults(*user.sentences()) == set()


def test_change_all_makes_one_root(user, treebank):
    bench = user.open(treebank(enhanced, RIGHT))
    bench.search.find("dependency", "R -[root]-> V; e: V -[obl]-> N", False)
    user.settle()
    user.will(True).bench.change_all.change_arcs("e", head="R")
    assert (deps(bench.sentence, 4), faults(bench.sentence)) == ("0:root", set())


def test_the_loss_of_a_hand_made_arc_is_reported(user, treebank):
    bench = user.open(treebank(enhanced, RIGHT, PLAIN))
    draw(user)
    assert bench.messages.notice is None
    user.select("Leith")
    bench.words.delete()
    assert "“We” (1) as nmod of “Leith” (6)" in bench.messages.notice.text
    user.offer("Undo")
    assert "Leith nmod We" in added(bench.sentence)


def test_regenerating_shows_what_goes_and_comes_and_is_one_step(user, treebank):
    bench = user.open(treebank(enhanced, GAPPED))
    draw(user)
    before = bench.sentence
    user.will(False).bench.enhanced.regenerate()
    assert bench.sentence == before
    assert user.preview.rows[0] == ("“Ana” (1)", "nmod of “in” (6)", "", "no rule gives it")
    gap = ("“punts” (7)", "orphan of “Bo” (5)", "obl:in of “rows” (5.1)", "elided predicate")
    assert gap in user.preview.rows
    assert "may have been made by hand" in user.questions[-1]
    user.will(True).bench.enhanced.regenerate()
    assert bench.sentence.graph == with_gaps_filled(enhanced(GAPPED)).graph
    bench.enhanced.regenerate()
    assert "already" in bench.messages.prompt
    bench.history.undo()
    assert bench.sentence == before


def test_regenerating_one_sentence_of_a_treebank_without_them_warns(user, treebank, trees):
    user.will(False).open(treebank(basic, PLAIN, RIGHT)).enhanced.regenerate()
    assert "will not be valid UD" in user.questions[-1]
    assert not user.open(trees).enhanced.can_regenerate


def test_a_regenerated_corpus_is_recovered_after_a_crash(new_user, treebank):
    path, user = treebank(basic, PLAIN, RIGHT, GAPPED), new_user()
    user.will(True).open(path).enhanced.regenerate_corpus()
    user.crash()
    (other := new_user()).will("Restore the edits").open(path)
    assert has_deps(other) == [True] * 3


def test_a_regenerated_corpus_is_saved_and_undone(new_user, treebank):
    path, user = treebank(basic, PLAIN, RIGHT, GAPPED), new_user()
    text = path.read_text()
    user.will(True).open(path).enhanced.regenerate_corpus()
    assert user.save()
    assert is_valid(path)
    other = new_user()
    other.open(path)
    assert has_deps(other) == [True] * 3
    user.bench.history.undo()
    assert user.save()
    assert path.read_text() == text


@pytest.mark.parametrize(
    ("place", "form", "cells"),
    [
        ("Owls", "The", ("the", "DET", "2:det")),
        ("hunt", ",", (",", "PUNCT", "3:punct")),
        ("mice", "12", ("12", "NUM", "5:nummod")),
        ("mice", "zyzzyva", ("_", "X", "5:dep")),
    ],
)
def test_a_new_word_is_analysed_as_the_corpus_has_it(user, treebank, place, form, cells):
    bench = user.open(treebank(enhanced, PLAIN, RIGHT))
    user.select(place)
    word = bench.focus.selection.word
    user.will(form).bench.words.insert(after=False)
    token = bench.sentence.token(word)
    assert (token.lemma, token.upos, deps(bench.sentence, word)) == cells
    assert "guess" in bench.messages.prompt
    assert faults(bench.sentence) == set()


def test_a_mark_that_is_split_off_becomes_punctuation(user, treebank):
    bench = user.open(treebank(enhanced, "Owls/NOUN/2/nsubj eat/VERB/0/root mice./NOUN/2/obj"))
    user.select("mice.")
    user.will("mice .").bench.words.split()
    assert (bench.sentence.token(4).upos, deps(bench.sentence, 4)) == ("PUNCT", "2:punct")


def test_splitting_twice_at_one_place_gives_two_ids(user, treebank):
    bench = user.open(treebank(enhanced, PLAIN))
    user.select("hunt")
    bench.editing.split_sentence()
    user.select("Owls")
    user.will("fly").bench.words.insert(after=True)
    user.select("fly")
    bench.editing.split_sentence()
    assert faults(*user.sentences()) == set()


@pytest.mark.parametrize("make", [enhanced, basic])
def test_a_parse_has_enhanced_arcs_if_the_treebank_has(user, treebank, make):
    path = treebank(make, WRONG, WRONG, WRONG)
    bare = "".join(f"{n}\t{w}" + "\t_" * 8 + "\n" for n, w in enumerate(["Go", "to", "sea"], 1))
    path.write_text(f"{path.read_text()}# sent_id = bare\n# text = Go to sea\n{bare}\n")
    bench = user.open(path)
    bench.editing.apply(Attach(Arc(4, 3, "case")))
    bench.parsing.parse_around_corrections()
    user.settle()
    user.will(True).bench.parsing.parse_corpus()
    user.settle()
    user.go(2)
    bench.analyses.ask()
    bench.analyses.adopt(user.settle().analyses.others[-1])
    bench.editing.apply(Attach(Arc(4, 1, "dep")))
    bench.parsing.parse_around_corrections()
    user.settle()
    assert has_deps(user) == [make is enhanced] * 4
    marked = [
        deps(sentence, word) for sentence, word in zip(user.sentences()[::3], (4, 3), strict=True)
    ]
    assert marked == (["2:obl:to", "1:obl:to"] if make is enhanced else ["_", "_"])


class EnhancingParser:
    """It gives enhanced arcs and empty nodes, and mends all of `WRONG` once it has a hint."""

    def parse(self, sentences, trees):
        return [with_gaps_filled(enhanced(GAPPED)) for _ in sentences]

    def parse_around(self, sentence, arcs):
        assert all(arc.primary for arc in arcs)
        parsed = enhanced(RIGHT if arcs else WRONG)
        return replace(parsed, probabilities=tuple((arc, 0.9) for arc in parsed.graph.arcs))


@pytest.mark.parametrize("make", [enhanced, basic])
def test_a_parser_s_enhanced_arcs_are_neither_suggested_nor_forced_on_a_treebank(make):
    parser, hinted = EnhancingParser(), Attach(Arc(4, 3, "case")).apply(make(WRONG))
    change = reconsidered(parser, hinted, marks_follow=False)
    assert (change.gone, change.new) == (set(), {Arc(2, 4, "obl")})
    for after in (change.apply(hinted), parse_around_corrections(parser, hinted)):
        assert after.graph == make(RIGHT).graph
        assert (after.graph.unlisted is None) == (make is basic)
    (parsed,) = parse_anew(parser, [make(GAPPED)])
    assert (parsed.graph.unlisted is None, not parsed.empty_nodes) == (make is basic,) * 2


def test_any_legal_edits_leave_valid_sentences(user, treebank):
    def make(words, sentence_id):
        return with_gaps_filled(enhanced(words, sentence_id=sentence_id))

    bench = user.open(treebank(make, *[RIGHT, GAPPED, RELATIVE] * 8))
    bench.preferences.suggests = False
    work, made = UdWork(user, chance := random.Random(18)), set()
    for _ in range(250):
        user.go(chance.randint(1, len(bench.document)))
        made.add(kind := work.step())
        assert faults(*bench.document.at(bench.focus.place.block)) == set(), kind
    assert made - {""} == {edit.__name__ for edit in EDITS}
    assert faults(*user.sentences()) == set()


def test_no_edit_gives_enhanced_arcs_unasked(user, treebank):
    bench = user.open(treebank(basic, *[RIGHT, GAPPED, RELATIVE] * 4))
    bench.preferences.suggests = False
    asking = (UdWork.draw_secondary, UdWork.insert_empty_node, UdWork.regenerate)
    work = UdWork(user, chance := random.Random(18))
    for _ in range(100):
        user.go(chance.randint(1, len(bench.document)))
        work.step([edit for edit in EDITS if edit not in asking])
    assert not any(has_deps(user))
    assert faults(*user.sentences()) == set()


def test_the_english_web_treebank_is_valid_after_200_mixed_edits(user, tmp_path):
    (source,) = corpus("ud-ewt/dev").glob("*.conllu")
    path = shutil.copyfile(source, tmp_path / source.name)
    bench = user.open(path)
    bench.preferences.suggests = False
    work, made = UdWork(user, chance := random.Random(200)), 0
    while made < 200:
        user.go(chance.randint(1, len(bench.document)))
        made += sum(bool(work.step()) for _ in range(4))
    assert user.save()
    user.will(exported := tmp_path / "exported.conllu").bench.exporting.export(FORMATS["conllu"])
    user.settle()
    assert is_valid(path)
    assert is_valid(exported)
