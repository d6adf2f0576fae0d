import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.banks import parc
from arcloom.formats.blocks import Source
from arcloom.model.fstructure import Relation, Triple
from tests.corpora import corpus
from tests.support import one, read_file, read_text

ENTRY = """\
sentence(
  id(log_1.2, parc_0.1)
  date(2001.1.1)
sentence_form(Keel\\, Inc. rows \\(slowly\\).)
structure(  subj(row~0, Keel\\, Inc.~1)
  tense(row~0, pres))
rasp(
(ncsubj rows Inc. _)
))

"""


def test_an_entry_with_both_parts():
    sentence = one(ENTRY)
    assert (sentence.id, sentence.text) == ("log_1.2", "Keel, Inc. rows (slowly).")
    assert sentence.bank.triples[0] == Triple("subj", "row~0", "Keel, Inc.~1")
    assert sentence.bank.relations == (Relation("ncsubj", ("rows", "Inc.", "_")),)
    assert "# parc_date = 2001.1.1" in sentence.comments


def test_one_closing_bracket_too_many_is_as_in_the_published_bank():
    assert one(ENTRY.replace("\n))", "\n)\n))")).bank == one(ENTRY).bank


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("\n))", "\n)", 1, "never closed"),
        ("tense(row~0, pres)", "tense(row, pres)", 6, "cannot be read"),
        ("  tense", "  oops tense", 6, "not part of an entry"),
        ("(ncsubj rows Inc. _)", "(ncsubj)", 8, "cannot be read"),
    ],
)
def test_a_faulty_entry_is_reported_and_the_next_is_read(old, new, line, cause):
    found, (problem,) = read_text(ENTRY.replace(old, new) + ENTRY)
    assert (len(found), problem.line) == (1, line)
    assert cause in problem.cause


@given(st.integers(1, 60), st.integers(0, 40))
def test_blocks_do_not_depend_on_how_the_file_arrives(size, cut):
    text = "% notes\n" + ENTRY * 2 + ENTRY[:cut]
    source = Source("t", "t", "parc")
    blocks = list(parc.split((text[n : n + size] for n in range(0, len(text), size)), source))
    assert blocks == list(parc.split([text], source))
    assert "".join(block.text for block in blocks) == text
    assert len(blocks) == text.count("sentence(")


@given(st.integers(0, len(ENTRY)), st.sampled_from("()\\,~\n x"))
def test_damage_to_one_entry_spares_the_next(place, character):
    found, _ = read_text(ENTRY[:place] + character + ENTRY[place + 1 :] + "\n" + ENTRY)
    assert found[-1].bank == one(ENTRY).bank


def test_the_published_bank_is_read_whole():
    path = corpus("parc700/dev/gold140.rasp")
    found, problems = read_file(path)
    assert (len(found), problems) == (140, [])
    lines = path.read_text("utf-8").split("\n")
    assert sum(len(s.bank.triples) for s in found) == sum("~" in line for line in lines)
    assert sum(len(s.bank.relations) for s in found) == sum(line[:1] == "(" for line in lines)
