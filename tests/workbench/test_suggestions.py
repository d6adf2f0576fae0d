"""The parser's offers: heads for a word, changes after a correction, and the same fix elsewhere."""

import pytest

from arcloom.model.edits import Attach, Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import Status
from arcloom.parsing.shipped import shipped_model
from arcloom.workbench.listing import ListFilter
from arcloom.workbench.selection import Selection
from tests.support import ENHANCED, arcs, conllu_of, word

TEXT = "The ranger watched the heron with the telescope from the hide."
IN_UD = "Mira/NNP/2/nsubj watched/VBD/0/root the/DT/4/det heron/NN/2/obj with/IN/7/case her/PRP$/7/nmod:poss telescope/NN/4/nmod"


@pytest.fixture
def parsed(user, tmp_path):
    (path := tmp_path / "text.txt").write_text(f"{TEXT} Otters swim.")
    return user.open(path)


def offered(user, form):
    user.select(form)
    sentence = user.settle().sentence
    return [(sentence.token(h.arc.head).form, h.arc.label) for h in user.bench.suggestions.heads]


def attach(user, form, head, label):
    sentence = user.bench.sentence
    user.bench.editing.apply(Attach(Arc(word(sentence, head), word(sentence, form), label)))
    return user.settle()


def test_an_ambiguous_phrase_is_offered_both_heads_and_one_command_takes_either(user, parsed):
    heads = offered(user, "with")
    assert (len(heads), {"watched", "heron"}) == (3, {form for form, _ in heads[:2]})
    assert [head.is_present for head in parsed.suggestions.heads] == [True, False, False]
    before = parsed.sentence
    parsed.suggestions.take_head(2)
    assert "{} {} with".format(*heads[1]) in user.arcs()
    assert (parsed.sentence.tree != before.tree, parsed.focus.study.contradictions) == (True, set())
    parsed.history.undo()
    assert parsed.sentence == before


def test_nothing_is_offered_for_another_sentence_or_when_switched_off(user, parsed):
    user.select("with")
    user.go(2)
    assert user.settle().suggestions.heads == []
    parsed.suggestions.switch(False)
    assert offered(user, "Otters") == []
    parsed.suggestions.take_head(1)
    assert not parsed.sentence.is_edited


def test_a_correction_makes_the_parser_rethink_an_arc_that_would_cross_it(user, tmp_path):
    (path := tmp_path / "text.txt").write_text(
        "They sold the house in the village with the red door."
    )
    bench = user.open(path)
    # If the door is the house's, “in the village” cannot stay with the verb.
    assert "sold LOC in" in user.arcs()
    attach(user, "with", "house", "NMOD")
    corrected, change = bench.sentence, bench.suggestions.change
    assert corrected.graph.non_projective()
    assert set(bench.focus.overlay.ghosts) == change.new
    bench.suggestions.accept()
    assert change.new <= set(bench.sentence.graph.arcs)
    assert bench.sentence.graph.head(5) == bench.sentence.graph.head(8) == 4
    assert not bench.sentence.graph.non_projective()
    assert user.settle().suggestions.change is None
    bench.history.undo()
    assert user.settle().sentence == corrected
    bench.suggestions.decline()
    assert (bench.suggestions.change, bench.focus.overlay) == (None, None)


def test_a_shared_subject_is_given_up_when_the_user_draws_another(user, tmp_path):
    (path := tmp_path / "text.txt").write_text("Mira asked Tom to leave.")
    bench = user.open(path)
    bench.trees.follow_arcs(False)
    (old,) = bench.sentence.graph.secondary
    bench.editing.apply(Attach(old._replace(dependent=4 - old.dependent)))
    assert user.settle().suggestions.change.gone == {old}
    bench.suggestions.accept()
    assert [arc.dependent for arc in bench.sentence.graph.secondary] == [4 - old.dependent]


def test_a_treebank_s_arcs_that_the_correction_does_not_concern_are_left(user, tmp_path):
    odd = "Mira/NNP/2/nsubj watched/VBD/0/root the/DT/4/amod heron/NN/2/iobj today/NN/2/dep"
    (path := tmp_path / "odd.conllu").write_text(conllu_of(odd))
    bench = user.open(path)
    bench.editing.apply(Relabel(bench.sentence.graph.primary[5], "obl"))
    assert user.settle().suggestions.change is None


def test_a_ud_file_is_offered_and_parsed_in_ud(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(conllu_of(IN_UD.replace("obj", "dep")))
    bench = user.open(path)
    assert ("watched", "obl") in offered(user, "telescope")
    assert offered(user, "with")[0] == ("telescope", "case")
    bench.parsing.parse_chosen()
    user.settle()
    user.offer("Replace")
    assert {"watched obj heron", "telescope case with"} <= user.arcs()
    assert bench.sentence.tree is None


def test_a_model_of_trees_offers_ud_by_converting_them(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED)
    user.open(path).models.use(shipped_model("fast"))
    assert offered(user, "Ana")[0] == ("row", "nsubj")


def test_a_model_without_ud_puts_nothing_into_a_ud_file(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(ENHANCED)
    bench = user.open(path)
    bench.models.use(shipped_model("shift-reduce"))
    assert offered(user, "Ana") == []
    user.make_root("Bo")
    before = user.settle().sentence
    for command in (bench.parsing.parse_chosen, bench.parsing.parse_around_corrections):
        command()
        user.settle()
        assert "Universal Dependencies, which this model cannot give" in user.notices()
    bench.analyses.ask()
    assert (user.settle().analyses.others, bench.suggestions.change) == ([], None)
    assert bench.sentence == before


def test_labels_of_no_known_scheme_get_no_offers(user, tmp_path):
    (path := tmp_path / "da.conllu").write_text(conllu_of("Bo/N/2/grundled ror/V/0/rod nu/A/2/tid"))
    user.open(path)
    assert offered(user, "Bo") == []


@pytest.mark.parametrize(
    ("scheme", "head"),
    [
        ("conll2008", ("said", "OBJ")),
        ("lth2007", ("sank", "VMOD")),
        ("penn2malt", ("said", "VMOD")),
    ],
)
def test_offers_are_in_the_scheme_of_a_treebank(user, tmp_path, scheme, head):
    """Only in Johansson and Nugues's scheme does *that* depend on the verb of its clause."""
    tree = "( (S (NP-SBJ (PRP She)) (VP (VBD said) (SBAR (IN that) (S (NP-SBJ (PRP it)) (VP (VBD sank))))) (. .)))"
    (path := tmp_path / "a.mrg").write_text(tree)
    bench = user.open(path)
    bench.schemes.switch(scheme)
    user.settle()
    assert offered(user, "that")[0] == head
    bench.parsing.parse_chosen()
    assert "No existing arc was replaced" in user.settle().messages.prompt
    attach(user, "it", "said", bench.sentence.graph.label(word(bench.sentence, "that")))
    mine = bench.sentence.edited_arcs()
    bench.parsing.parse_around_corrections()
    graph = user.settle().sentence.graph
    assert (mine <= set(graph.arcs), graph.is_tree()) == (True, True)
    assert all(bench.converter.may_write(arc.label) for arc in graph.arcs)


def test_doubts_are_visited_from_the_greatest_and_none_twice(user, parsed):
    chances, visited = dict(parsed.sentence.probabilities), []
    for _ in range(3):
        parsed.suggestions.go_to_doubt()
        visited.append(parsed.focus.selection.arc)
    assert [chances[arc] for arc in visited] == sorted(chances.values())[:3]
    parsed.suggestions.go_to_doubt(-1)
    assert parsed.focus.selection.arc == visited[1]
    parsed.editing.apply(Relabel(visited[1], "DEP"))
    parsed.suggestions.go_to_doubt()
    assert parsed.focus.selection.arc not in visited


def relies(head="3", label="nmod", object="boats"):
    return f"We/PRP/2/nsubj hire/VBP/0/root {object}/NNS/2/obj by/IN/5/case day/NN/{head}/{label}"


@pytest.fixture
def repeated(user, tmp_path):
    kinds = [
        relies(),
        relies().replace("We", "They").replace("boats", "Boats"),
        relies("2", "obl"),
        relies(object="nets"),
        relies().replace("hire", "paint"),
        relies(),
    ]
    (path := tmp_path / "a.conllu").write_text(
        "".join(conllu_of(s, f"s{n}") for n, s in enumerate(kinds))
    )
    return user.open(path)


def edited(user):
    return [number for number, sentence in enumerate(user.sentences(), 1) if sentence.is_edited]


def test_the_same_fix_needs_the_same_words_and_is_one_step(user, repeated):
    attach(user, "day", "hire", "obl")
    user.will([0, 1]).bench.same_fix.offer()
    assert [row[1:] for row in user.preview.rows] == [
        ("Boats → day (nmod)", "hire → day (obl)"),
        ("boats → day (nmod)", "hire → day (obl)"),
    ]
    assert (edited(user), repeated.sentence.id) == ([1, 2, 6], "s0")
    assert "hire obl day" in arcs(user.sentences()[5])
    repeated.history.undo()
    assert edited(user) == [1]


def test_the_same_label_is_offered_whatever_the_other_words_and_rows_can_be_left(user, repeated):
    attach(user, "day", "boats", "obl")
    user.will([1]).bench.same_fix.offer()
    assert (len(user.preview.rows), edited(user)) == (3, [1, 5])


def test_the_user_s_own_arc_is_no_mistake_and_an_uncorrected_one_is_no_fix(user, repeated):
    user.go(3)
    attach(user, "day", "boats", "nmod")
    user.go(1)
    repeated.focus.select(Selection(frozenset({5})))
    repeated.same_fix.offer()
    assert "that you have corrected" in repeated.messages.prompt
    attach(user, "day", "hire", "obl")
    user.will([]).bench.same_fix.offer()
    assert (len(user.preview.rows), edited(user)) == (2, [1, 3])


def test_training_on_the_sentences_that_are_done(user, tmp_path):
    def boats(number, label):
        text = conllu_of(f"Boat{number}/N/2/{label} ror/V/0/rod", f"s{number}")
        return '# arcloom_status = "done"\n' + text if label == "grundled" else text

    kinds = ["grundled"] * 60 + ["fejl"] * 120
    (path := tmp_path / "da.conllu").write_text("".join(boats(*each) for each in enumerate(kinds)))
    bench = user.open(path)
    before = bench.models.current
    user.will(model := tmp_path / "mine.model").bench.models.train_on_done()
    text = user.settle().messages.notice.text
    assert "trained on 60 sentences. In a trial with 6 of them held back, it got 100%" in text
    assert ("cannot give such arcs" in text, bench.models.current) == (True, before)
    user.offer("Use it")
    user.go(100)
    assert (bench.models.current, offered(user, "Boat99")) == (model, [])
    user.go(1)
    assert offered(user, "Boat0")[0] == ("ror", "grundled")


def test_training_is_offered_when_enough_parses_are_done(user, parsed, monkeypatch):
    monkeypatch.setattr("arcloom.workbench.models._ENOUGH_TO_TRAIN", 2)
    parsed.models.train_on_done()
    assert "No sentence is marked as done" in user.notices()
    parsed.editing.toggle_status(Status.DONE)
    assert user.notices() == ""
    user.go(2)
    parsed.editing.toggle_status(Status.DONE)
    assert "2 sentences are done. A model can be trained" in user.notices()


def test_a_head_below_the_word_takes_its_place(user, tmp_path):
    (path := tmp_path / "ud.conllu").write_text(
        conllu_of("Mira/NNP/2/nsubj sails/VBZ/0/root from/IN/2/obl Dover/NNP/3/obj")
    )
    bench = user.open(path)
    assert offered(user, "from")[0] == ("Dover", "case")
    bench.suggestions.take_head(1)
    assert {"Dover case from", "sails obl Dover"} <= user.arcs()


MARKED = (
    "1\tOwls\t_\t_\t_\t_\t2\tnsubj\t2:nsubj\t_\n2\thunt\t_\t_\t_\t_\t0\troot\t0:root\t_\n"
    "3\tin\t_\t_\t_\t_\t4\tcase\t4:case\t_\n4\tfields\t_\t_\t_\t_\t2\tobl\t2:obl:in\t_\n"
    "5\ttoday\t_\t_\t_\t_\t4\tdep\t4:dep\t_\n6\t.\t_\t_\t_\t_\t4\tpunct\t4:punct\t_\n\n"
)


@pytest.mark.parametrize("way", ["around", "adopt"])
def test_the_parser_leaves_a_file_s_enhanced_arcs_where_it_changes_nothing(user, tmp_path, way):
    (path := tmp_path / "ud.conllu").write_text(MARKED)
    bench = user.open(path)
    if way == "around":
        attach(user, "today", "hunt", "obl")
        bench.parsing.parse_around_corrections()
    else:
        bench.analyses.ask()
        best = user.settle().analyses.others[0]
        assert "obl:in" not in str(best.differences)
        bench.analyses.adopt(best)
    user.settle()
    assert ("hunt punct ." in user.arcs(), user.arcs(primary=False)) == (
        True,
        {"hunt obl:in fields"},
    )


def test_sorting_by_doubt_says_that_it_needs_a_parse(user, trees):
    user.open(trees).listing.apply_filter(ListFilter.DOUBTFUL)
    user.settle()
    assert "no sentence here has been parsed" in user.notices()


def test_parsed_text_is_offered_a_place_beside_its_file(parsed, tmp_path):
    assert parsed.saving.suggestion(".conllu") == tmp_path / "text.conllu"
