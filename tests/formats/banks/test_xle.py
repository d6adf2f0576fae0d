import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.banks import xle
from arcloom.formats.blocks import Block, Source
from arcloom.formats.problems import FormatError, ignore
from tests.corpora import sentences
from tests.support import one, read_text

PACKED = """\
% -*- coding: utf-8 -*-
fstructure('Mira\\'s gulls dive.',
	% Properties:
	[],
	% Choices:
	[choice([A1,A2], 1), choice([B1,B2], A2)],
	% Equivalences:
	[define(CV_001, or(A1,B2))%s],
	% Constraints:
	[
	cf(1,eq(attr(var(0),'PRED'),semform('dive',1,[var(1)],[]))),
	cf(1,eq(attr(var(0),'SUBJ'),var(1))),
	cf(1,eq(attr(var(0),'ADJUNCT'),var(2))),
	cf(1,eq(attr(var(1),'PRED'),var(9))),
	cf(1,eq(attr(var(3),'PRED'),semform('Mira',3,[],[]))),
	cf(A1,eq(var(9),semform('gull',2,[],[]))),
	cf(A2,eq(var(9),semform('gulls',2,[],[]))),
	cf(CV_001,eq(attr(var(1),'NUM'),'pl')),
	cf(1,in_set(var(3),var(2)))
	],
	% C-Structure:
	[cf(1,subtree(1,'ROOT',-,2))]).
"""


def selecting(*names):
    return PACKED.replace("%s", "".join(f", select({name}, 1)" for name in names))


def triples(sentence):
    return {"{}({},{})".format(*triple) for triple in sentence.bank.triples}


def test_without_a_selection_the_first_reading_is_taken_with_a_warning():
    (sentence,), (problem,) = read_text(selecting())
    assert sentence.text == "Mira's gulls dive."
    assert triples(sentence) == {"subj(dive~0,gull~1)", "adjunct(dive~0,Mira~3)", "num(gull~1,pl)"}
    assert problem.is_warning
    assert "select(A2, 1)" in problem.remedy


def test_the_files_selection_is_followed():
    assert triples(one(selecting("A2", "B1"))) == {"subj(dive~0,gulls~1)", "adjunct(dive~0,Mira~3)"}


def test_a_caller_may_choose_any_reading_that_exists():
    block = Block(Source("t", "t", "xle"), 1, 1, selecting("A1"))
    assert "num(gulls~1,pl)" in triples(xle.parse(block, ignore, ["A2", "B2"]))
    assert xle.choices_of(block, ["A2"]) == [("A2", ["A1", "A2"]), ("B1", ["B1", "B2"])]
    with pytest.raises(FormatError, match="B2"):
        xle.parse(block, ignore, ["A1", "B2"])


def test_a_cut_file_is_reported_where_its_bracket_opens():
    found, (problem,) = read_text(selecting("A1").partition("\tcf(A1")[0])
    assert (found, problem.line, "never closed" in problem.cause) == ([], 10, True)


@given(st.integers(40, len(PACKED) - 5), st.sampled_from("()[],'1 "))
def test_damage_to_one_term_spares_the_next(place, character):
    text = selecting("A1")
    found, _ = read_text(text[:place] + character + text[place + 1 :] + text)
    assert found[-1].bank == one(text).bank


def test_real_exports():
    found = list(sentences("formats/xle"))
    assert len(found) == 9
    assert all(any(t.relation == "subj" for t in s.bank.triples) for s in found)
