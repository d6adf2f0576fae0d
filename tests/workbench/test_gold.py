from arcloom.model.edits import Attach
from arcloom.model.graph import Arc
from arcloom.model.sentence import Token
from arcloom.model.word_edits import SetToken
from arcloom.workbench.events import Event
from tests.support import SAMPLE, conllu_of, read_file, second_annotator

POINTERS = SAMPLE.with_suffix(".prop")


def with_roles(user):
    return [sentence.id for sentence in user.sentences() if sentence.propositions]


def test_detaching_takes_the_gold_roles_out_and_can_be_undone(user, trees):
    bench = user.open(trees, gold=[POINTERS])
    lent = with_roles(user)
    assert (len(lent) > 20, bench.history.undo_name) == (True, "")
    bench.gold.detach()
    assert (with_roles(user), bench.sentence.propositions, bench.gold.attached) == ([], (), None)
    assert not bench.history.has_unsaved_edits
    bench.history.undo()
    user.settle()
    assert (with_roles(user), bool(bench.disagreements.briefs)) == (lent, True)


def test_sentences_that_were_edited_lose_the_gold_roles_too_even_when_reverted(user, trees):
    bench = user.open(trees, gold=[POINTERS])
    user.make_root("ferry")
    user.go(2)
    bench.editing.apply(SetToken(1, Token("Mara")))
    bench.gold.detach()
    assert (with_roles(user), bench.document.tally["edited"]) == ([], 2)
    for number in (1, 2):
        user.go(number)
        bench.editing.revert()
    assert (with_roles(user), bench.document.tally["edited"]) == ([], 0)


def test_roles_that_the_user_corrected_stay(user, trees):
    bench = user.open(trees, gold=[POINTERS])
    bench.focus.show_predicate(3)
    bench.roles.pick(bench.roles.pairs()[0])
    user.will("ARG2").bench.roles.relabel()
    bench.gold.detach()
    assert with_roles(user) == ["sample-1"]
    assert bench.sentence.propositions[0].arguments[0].role == "ARG2"
    assert "1 sentence where you corrected them" in bench.messages.prompt


def test_roles_that_the_file_has_stay(user, trees, tmp_path):
    user.open(trees, gold=[POINTERS])
    user.will(saved := tmp_path / "roles.conllu").bench.saving.save_as()
    bench = user.open(saved, gold=[POINTERS])
    user.make_root("ferry")
    bench.gold.detach()
    assert with_roles(user) == [s.id for s in read_file(saved)[0] if s.propositions] != []


def test_undoing_a_scheme_switch_does_not_touch_gold_that_came_later(user, trees):
    bench = user.bench
    bench.opening.open_paths([trees], [POINTERS])
    bench.schemes.switch("lth2007")
    user.settle()
    bench.history.undo()
    assert (bench.converter.id.name, bool(bench.sentence.propositions)) == ("conll2008", True)


def test_the_counts_follow_edits_and_undo(user, trees, tmp_path):
    bench = user.open(trees, gold=[second_annotator(tmp_path)])
    found = bench.disagreements
    counts = [found.count_sentences()]
    for command in (lambda: bench.editing.apply(Attach(Arc(5, 6, "TMP"))), bench.history.undo):
        command()
        counts.append(found.count_sentences())
    assert counts == [2, 1, 2]


def test_stepping_goes_round_the_corpus_in_both_directions(user, trees, tmp_path):
    bench, visited = user.open(trees, gold=[second_annotator(tmp_path)]), []
    for direction in (1, 1, 1, -1, -1):
        bench.disagreements.step(direction)
        visited.append((bench.sentence.id[-1], bench.disagreements.current().kind))
    head, label = ("1", "wrong head"), ("3", "wrong label")
    assert visited == [head, label, head, label, head]


def test_gold_that_does_not_align_is_reported(user, trees, tmp_path):
    (other := tmp_path / "other.conllu").write_text(conllu_of("Ice/NN/0/ROOT"))
    user.open(trees, gold=[other])
    user.offer("Show them")
    assert user.looked_at == [Event.PROBLEMS]


def test_the_report_has_the_figures_of_a_worked_example(user, trees, tmp_path):
    bench = user.open(trees, gold=[second_annotator(tmp_path)])
    bench.reports.score()
    user.settle()
    words = sum(len(sentence.tokens) for sentence in user.sentences())
    scores = {row[0]: row[1] for row in bench.reports.tables[0].rows}
    assert round(scores["UAS"], 6) == round(100 * (words - 1) / words, 6)
    assert round(scores["LAS"], 6) == round(100 * (words - 2) / words, 6)


def test_attaching_gold_does_not_cost_what_can_be_redone(user, trees):
    bench = user.open(trees)
    user.make_root("ferry")
    bench.history.undo()
    bench.gold.attach([POINTERS])
    user.settle().history.redo()
    assert ("root ROOT ferry" in user.arcs(), bool(bench.sentence.propositions)) == (True, True)
