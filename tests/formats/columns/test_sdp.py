from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given

from arcloom.formats.columns import sdp, sdp2014
from arcloom.formats.reading import Input, read_sentences
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence, Token
from tests.corpora import corpus
from tests.parsing.graphs import any_graphs, quick

SENTENCE = """#2001
1 Otters otter NNS - - n:x ARG1 ARG1
2 like like VBP + + v:e-i-h _ _
3 to _ TO - - _ _ _
4 swim swim VB - + v:e-i ARG2 _

""".replace(" ", "\t")
WITHOUT_FRAMES = """#2001
1 Otters otter NNS - - ARG1 ARG1
2 like like VBP + + _ _
3 to _ TO - - _ _
4 swim swim VB - + ARG2 _

""".replace(" ", "\t")
ARCS = {Arc(2, 1, "ARG1"), Arc(0, 2, "top"), Arc(2, 4, "ARG2"), Arc(4, 1, "ARG1", primary=False)}


def read(text, report=pytest.fail):
    return list(read_sentences([Input(Path("a.sdp"), text=text)], report))


@pytest.mark.parametrize("text", [sdp.HEADER + SENTENCE, WITHOUT_FRAMES], ids=["2015", "2014"])
def test_the_closest_head_is_the_primary_one(text):
    (sentence,) = read(text)
    assert (sentence.id, sentence.tokens[0][:3]) == ("2001", ("Otters", "NNS", "otter"))
    assert set(sentence.graph.arcs) == ARCS
    assert sentence.graph.headless() == [3]


def test_both_years_are_written():
    (sentence,) = read(sdp.HEADER + SENTENCE)
    assert (sdp.write(sentence), sdp2014.write(sentence)) == (SENTENCE, WITHOUT_FRAMES)


def test_a_real_file_is_written_back_as_it_was():
    text = corpus("formats/sdp/dm.sdp").read_text(encoding="utf-8")
    assert (sdp.HEADER + "".join(map(sdp.write, read(text)))).rstrip() == text.rstrip()


@quick
@given(any_graphs())
def test_any_graph_survives_apart_from_root_labels(graph):
    (again,) = read(sdp.HEADER + sdp.write(Sentence("s", (Token("w"),) * graph.size, graph)))
    expected = {(head, word, label if head else "top") for head, word, label, _ in graph.arcs}
    assert {arc[:3] for arc in again.graph.arcs} == expected
    assert not again.graph.in_cycles()


def test_arcs_that_only_connect_a_parse_are_not_written():
    (sentence,) = read(SENTENCE)
    connected = replace(sentence, graph=Graph(4, (*ARCS, Arc(2, 3, sdp.NO_RELATION))))
    assert sdp.write(connected) == SENTENCE


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("v:e-i\tARG2\t_", "v:e-i\tARG2", 6, "8 columns instead of 9"),
        ("VBP\t+", "VBP\tyes", 4, "TOP"),
        ("3\tto", "7\tto", 5, "word id"),
        ("TO\t-\t-", "TO\t-\t+", 3, "PRED"),
    ],
)
def test_a_faulty_sentence_is_reported_and_the_next_is_read(old, new, line, cause):
    problems = []
    found = read(sdp.HEADER + SENTENCE.replace(old, new) + SENTENCE, problems.append)
    assert len(found) == len(problems) == 1
    assert problems[0].line == line
    assert cause in str(problems[0])
