from dataclasses import replace

import pytest

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import converted
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.reparsing import parse_anew
from arcloom.formats.columns import conllu
from arcloom.model.edits import Attach, SetRole
from arcloom.model.graph import Arc, Graph
from arcloom.model.proposition import Argument
from arcloom.model.word_edits import SetToken
from arcloom.parsing.parser import load_parser
from tests.support import ENHANCED, one, parsed

HAND = parsed("Seals/NNS/2/nsubj eat/VBP/0/root raw/JJ/4/amod fish/NN/2/obj")


@pytest.fixture(scope="module")
def reparsed():
    parser = load_parser()
    return lambda sentence: one(conllu.write(parse_anew(parser, [sentence])[0]))


@pytest.mark.parametrize("hand", [HAND, one(ENHANCED)])
def test_hand_annotation_comes_back_after_saving(reparsed, hand):
    for sentence in (reparsed(hand), reparsed(reparsed(hand))):
        assert sentence.graph != hand.graph
        assert (sentence.is_edited, sentence.is_corrected) == (True, False)
        assert sentence.reverted() == hand


def test_corrections_that_a_parse_replaced_come_back_first(reparsed):
    corrected = Attach(Arc(2, 3, "xcomp")).apply(HAND)
    assert reparsed(corrected).reverted() == corrected
    assert reparsed(corrected).reverted().reverted() == HAND


def test_a_first_parse_is_no_edit(reparsed):
    assert not reparsed(replace(HAND, graph=Graph(4))).is_edited


def test_the_users_work_is_told_from_the_parsers(reparsed):
    lemma = SetToken(1, HAND.token(1)._replace(lemma="sealion"))
    role = SetRole(2, None, Argument("ARG0", (1,)))
    for edit in (lemma, role):
        assert edit.apply(reparsed(HAND)).is_corrected
        assert reparsed(edit.apply(HAND)).is_corrected
    assert Attach(Arc(2, 3, "X")).apply(reparsed(HAND)).is_corrected
    there = converted(reparsed(HAND), Converter(load_scheme("lth2007")))
    assert (there.is_corrected, there.reverted()) == (False, HAND)
