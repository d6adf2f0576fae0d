"""Whatever lists or finds a sentence selects the thing that it found."""

from arcloom.workbench.listing import ListFilter
from tests.support import second_annotator


def test_each_non_projective_sentence_opens_at_its_crossing_arc(user, trees):
    bench = user.open(trees)
    bench.listing.apply_filter(ListFilter.NON_PROJECTIVE)
    assert user.settle().listing.size > 2
    for _ in bench.listing.places:
        assert bench.focus.selection.arc in bench.sentence.graph.non_projective()
        bench.listing.step(1)


def test_the_lists_of_edits_disagreements_matches_and_counts_select_theirs(user, trees, tmp_path):
    bench = user.open(trees, gold=[second_annotator(tmp_path)])
    bench.listing.apply_filter(ListFilter.DISAGREEING)
    assert bench.focus.selection.arc == (5, 6, "TMP", True)
    user.go(2)
    user.make_root("Mira")
    user.go(5)
    bench.listing.apply_filter(ListFilter.EDITED)
    assert user.settle().focus.selection.arc == (0, 1, "ROOT", True)
    bench.search.find("text", "telescope")
    user.settle().search.list_matches()
    assert bench.sentence.token(bench.focus.selection.word).form == "telescope"
    bench.census.summarise()
    tallies = {tally.item: tally for tally in user.settle().census.tallies}
    bench.census.list_sentences(tallies["LGS"])
    assert bench.focus.selection.arc.label == "LGS"
    bench.census.list_sentences(tallies["*RNR*"])
    assert bench.focus.study.index.nodes[bench.focus.selection.node].word.startswith("*RNR*")


def test_leaving_the_list_is_said_and_the_next_step_returns_to_it_nearby(user, trees, tmp_path):
    bench = user.open(trees, gold=[second_annotator(tmp_path)])
    bench.listing.show_only("Mine", [bench.document.place(row) for row in (0, 1, 8)])
    bench.disagreements.step(1)
    assert bench.messages.prompt == ""
    bench.disagreements.step(1)
    assert (bench.sentence.id, bench.messages.prompt) == (
        "sample-3",
        "This sentence is outside the list “Mine”.",
    )
    bench.listing.step(1)
    assert bench.sentence.id == "sample-9"
    bench.search.find("text", "telescope")
    bench.search.go_to(user.settle().search.found[0])
    assert "outside the list" in bench.messages.prompt
    bench.listing.step(-1)
    assert bench.sentence.id == "sample-9"


def test_pasting_says_that_it_would_close_the_corpus(user, trees):
    bench = user.open(trees)
    user.will("Cancel").bench.opening.paste("(S (NN Ice))")
    assert ("“sample.mrg” would be closed" in user.questions[-1], len(bench.document)) == (True, 31)
    user.will("Close it and open the text").bench.opening.paste("(S (NN Ice))")
    assert user.settle().sentence.text == "Ice"
