from arcloom.model.fstructure import Relation
from tests.corpora import sentences
from tests.support import one, read_text


def test_numbered_entries_without_text():
    found, problems = read_text("\n1\n(ncsubj rows Mira _)\n\n2\n\n7\n(passive rowed)\n", "g.gr")
    assert problems == []
    assert [(s.id, len(s.bank.relations)) for s in found] == [("g-1", 1), ("g-2", 0), ("g-7", 1)]
    assert found[0].tokens == ()


def test_rasps_own_notation_and_a_line_of_text():
    sentence = one("Mira rows.\n(|ncsubj| |row+s:2_VVZ| |Mira:1_NP1| _)\n")
    assert sentence.text == "Mira rows."
    assert sentence.bank.relations == (Relation("ncsubj", ("row", "Mira", "_")),)


def test_an_unclosed_relation_costs_only_its_entry():
    found, (problem,) = read_text("(det boat a)\n(dobj rows boat\n\n(det oar the)\n")
    assert (len(found), problem.line) == (1, 2)


def test_entries_that_run_together_are_not_merged_in_silence():
    found, (problem,) = read_text("1\n(det boat a)\n2\n(det oar the)\n")
    assert (found, problem.line, "blank line" in problem.remedy) == ([], 3, True)


def test_the_published_relations_are_those_of_the_bank():
    alone, within = sentences("formats/rasp"), sentences("parc700/dev")
    pairs = list(zip(alone, within, strict=True))
    assert len(pairs) == 140
    assert pairs[0][0].bank.relations == pairs[0][1].bank.relations
