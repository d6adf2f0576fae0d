import csv
import random
from contextlib import suppress
from dataclasses import replace

import pytest

from arcloom.corpus.retrieving import Retrieval
from arcloom.formats.columns import conllu
from arcloom.formats.reading import Input, read_blocks
from arcloom.model.edits import Attach, EditError, RemovePredicate, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.role_edits import PutProposition, SetSpan
from arcloom.model.sentence import Token
from arcloom.model.word_edits import InsertWord
from arcloom.roles.boundaries import retrieve
from arcloom.workbench.recovery import _RESTORE
from tests.support import SAMPLE, parsed, read_file

POINTERS = SAMPLE.with_suffix(".prop")
WORDS = (
    "Old/JJ/2/NMOD seals/NNS/3/SBJ eat/VBP/0/ROOT raw/JJ/5/NMOD fish/NN/3/OBJ "
    "today/NN/5/NMOD =here/RB/3/LOC"
)


def with_roles(path, *arguments):
    roles = Proposition(3, "eat.01", arguments)
    sentence = PutProposition(roles, "").apply(parsed(WORDS))
    path.write_text(conllu.write(replace(sentence, original=None)))
    return path


@pytest.fixture
def files(tmp_path):
    """Gold leaves “Old” and “today” out, and has a role that we lack."""
    ours = with_roles(tmp_path / "ours.conllu", Argument("ARG0", (2,)), Argument("ARG1", (5,)))
    spans = (("ARG0", (2,)), ("ARG1", (4, 5)), ("ARGM-LOC", (7,)))
    gold = with_roles(tmp_path / "gold.conllu", *(Argument(r, span=words) for r, words in spans))
    return ours, gold


def spans(sentence):
    return {b.argument.role: sorted(b.words) for b in retrieve(sentence, sentence.propositions[0])}


def walk(bench, presses):
    seen = []
    for _ in range(presses):
        bench.disagreements.step(1)
        seen.append((bench.sentence.id, bench.disagreements.current().label))
    return seen


def test_a_row_says_which_words_differ_and_why(user, files):
    bench = user.open(files[0], gold=files[1:])
    assert "also has “today”, which the arcs put under the head word “fish”" in (
        bench.disagreements.here()[1].why
    )
    bench.editing.apply(SetRole(3, None, Argument("ARG2", (4,))))
    assert "lacks “raw”, which the rule for overlapping arguments removed" in (
        bench.disagreements.here()[1].why
    )


def test_a_taken_span_lasts_through_edits_saving_and_boundaries(user, files):
    bench = user.open(files[0], gold=files[1:])
    walk(bench, 2)
    bench.gold.exits.take_span()
    bench.editing.apply(Attach(Arc(3, 4, "MNR")))
    bench.editing.apply(InsertWord(0, Token("So")))
    assert spans(bench.sentence)["ARG1"] == [5, 6]
    assert user.save()
    assert spans(read_file(files[0])[0][0])["ARG1"] == [5, 6]
    written = Retrieval(7)(list(read_blocks([Input(files[0])], pytest.fail)))
    assert '"tokens": [5, 6]' in str(vars(written))
    for _ in range(3):
        bench.history.undo()
    assert spans(bench.sentence)["ARG1"] == [4, 5, 6]


@pytest.mark.parametrize("crashes", [False, True])
def test_decisions_and_spans_on_a_tree_file_are_saved_and_journalled(new_user, trees, crashes):
    user = new_user()
    bench = user.open(trees, gold=[POINTERS])
    bench.disagreements.step(1)
    bench.gold.exits.take_span()
    bench.disagreements.step(1)
    bench.disagreements.toggle_gold_is_right()
    user.will("A known gap").bench.gold.exits.write_note()
    before = user.sentences()
    assert (bench.disagreements.briefs, any(s.gold_notes for s in before)) == ({}, True)
    user.crash() if crashes else user.save()
    again = new_user()
    again.will(*[_RESTORE] * crashes).open(trees, gold=[POINTERS])
    assert (again.sentences(), again.settle().disagreements.briefs) == (before, {})


def test_a_decision_follows_its_words(user, files):
    bench = user.open(files[0], gold=files[1:])
    walk(bench, 1)
    bench.disagreements.toggle_gold_is_wrong()
    bench.disagreements.toggle_gold_is_right()
    bench.editing.apply(InsertWord(0, Token("O")))
    assert [d.label for d in bench.disagreements.open_here()] == ["ARG1", "ARGM-LOC"]
    assert not bench.sentence.gold_is_wrong


def test_stepping_turns_back_for_what_was_passed_over(user, files):
    for path in files:
        path.write_text(path.read_text() + path.read_text().replace("s1", "s2"))
    bench = user.open(files[0], gold=files[1:])
    bench.disagreements.pick(bench.disagreements.here()[1])
    assert walk(bench, 3) == [("s1", "ARGM-LOC"), ("s1", "ARG0"), ("s2", "ARG0")]


def test_the_table_of_decisions(user, files, tmp_path):
    bench = user.open(files[0], gold=files[1:])
    walk(bench, 1)
    bench.disagreements.toggle_gold_is_wrong()
    user.will("=1+1").bench.gold.exits.write_note()
    for command in (bench.gold.exits.take_span, bench.disagreements.accept_gold):
        walk(bench, 1)
        command()
    user.will(path := tmp_path / "decisions.csv").bench.reports.export_decisions()
    user.settle()
    rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    assert [(row["Words"], row["Decision"], row["Note"]) for row in rows] == [
        ("Old (1)", "gold is wrong", "'=1+1"),
        ("today (6)", "gold is right; its span was taken", ""),
        ("'=here (7)", "gold is right; our analysis was corrected", ""),
    ]
    assert [rows[0][name] for name in ("File", "Sentence", "Layer", "Gold", "Ours")] == [
        *("ours.conllu", "s1", "PropBank", "eat: ARG0 [seals]", "eat: ARG0 [Old seals]")
    ]


def spoil(bench, chance):
    sentence = bench.sentence
    one, other = chance.sample(range(1, len(sentence.tokens) + 1), 2)
    edits = [Attach(Arc(one, other, "ADV")), SetRole(one, None, Argument("ARG3", (other,)), "x.01")]
    for each in sentence.propositions:
        old = chance.choice([*each.arguments, None])
        edits += [
            RemovePredicate(each.predicate),
            PutProposition(each._replace(roleset="other.02"), ""),
            SetRole(each.predicate, old, chance.choice([None, Argument("ARG1", (one,))])),
        ]
    edit = chance.choice(edits)
    with suppress(EditError):
        edit.apply(sentence)
        bench.editing.apply(edit)


def test_an_enabled_button_settles_its_row_and_every_role_row_has_one(user, trees):
    bench, chance, kinds = user.open(trees, gold=[POINTERS]), random.Random(1), set()
    found, exits = bench.disagreements, bench.gold.exits
    for number in range(2, 32, 2):
        user.go(number)
        for _ in range(4):
            spoil(bench, chance)
        for _ in range(60):
            if not found.here():
                break
            found.pick(row := chance.choice(found.here()))
            kinds.add(row.kind)
            buttons = ((exits.can_accept, exits.accept), (exits.can_take_span, exits.take_span))
            chance.choice([press for is_enabled, press in buttons if is_enabled])()
            assert row.key not in {each.key for each in found.here()}
        assert found.here() == []
    assert len(kinds) >= 7


@pytest.mark.parametrize(("first", "pointer"), [(2, "1:0-ARG0"), (1, "0:1-ARG0")])
def test_a_dragged_span_reaches_the_pointer_file(user, tmp_path, first, pointer):
    trees, pointers = tmp_path / "sale.mrg", tmp_path / "sale.prop"
    trees.write_text("( (S (NP-SBJ (JJ Old) (NNS pilots)) (VP (VBP sell) (NP (NNS boats)))))\n")
    before = "1:0-ARG0" if first == 1 else "0:1-ARG0"
    pointers.write_text(f"sale.mrg 0 2 gold sell.01 ----- 2:0-rel {before} 3:1-ARG1\n")
    bench = user.open(trees, gold=[pointers])
    old = bench.sentence.propositions[0].arguments[0]
    assert bench.editing.apply(SetSpan(3, old, "ARG0", tuple(range(first, 3))))
    assert user.save()
    assert pointer in pointers.read_text().split()
