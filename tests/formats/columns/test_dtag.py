from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.blocks import Source
from arcloom.formats.columns import dtag
from arcloom.formats.reading import Input, read_sentences
from arcloom.model.graph import Arc
from tests.corpora import corpus, sentences
from tests.parsing.graphs import quick

TEXT = """<tei.2>
<text id=x><body>
<s>
<W lemma="odder" msd="NCCPU==I" in="1:subj|3:[subj]" out="">Oddere</W>
<W lemma="kunne" msd="VADR" in="" out="-1:subj|2:vobj">kan</W>
<hi>
<W lemma="svømme" msd="VAF" in="-2:vobj" out="-3:[subj]">svømme</W>
</hi>
</s>
<s>
<W msd="NP" in="" out="1:&lt;mod&gt;">Ib &amp; Bo</W>
<W msd="RGU" in="-1:&lt;mod&gt;" out="">også</W>
</s>
</body></text>
</tei.2>
"""


def read(text, report=pytest.fail):
    return list(read_sentences([Input(Path("a.tag"), text=text)], report))


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_offsets_count_lines_and_fillers_are_secondary(ending):
    first, _ = read(TEXT.replace("\n", ending))
    assert (first.id, first.tokens[2][:3]) == ("a-1", ("svømme", "VAF", "svømme"))
    expected = {Arc(2, 1, "subj"), Arc(0, 2, "root"), Arc(2, 3, "vobj"), Arc(3, 1, "[subj]", False)}
    assert set(first.graph.arcs) == expected


def test_entities_are_read_and_a_gapping_dependent_is_primary():
    _, second = read(TEXT)
    assert second.tokens[0].form == "Ib & Bo"
    assert second.graph.primary[2] == Arc(1, 2, "<mod>")


def test_an_edge_written_at_one_end_only():
    assert read(TEXT.replace('in="-2:vobj"', 'in=""')) == read(TEXT)


def test_an_edge_from_another_sentence_is_kept_in_misc():
    problems = []
    _, second = read(TEXT.replace('"NP" in=""', '"NP" in="-6:conj"'), problems.append)
    assert second.tokens[0].misc == "OuterHeads=-6:conj"
    assert [(problem.line, problem.is_warning) for problem in problems] == [(11, True)]


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('in="-2:vobj"', 'in="vobj"', 7, "cannot be read"),
        ('in="-2:vobj"', 'in="-1:vobj"', 7, "not a word"),
        (">kan</W>", ">kan", 5, "not one whole word"),
    ],
)
def test_a_faulty_sentence_is_reported_and_the_next_is_read(old, new, line, cause):
    problems = []
    assert [sentence.id for sentence in read(TEXT.replace(old, new), problems.append)] == ["a-2"]
    assert [problem.line for problem in problems] == [line]
    assert cause in problems[0].cause


@quick
@given(st.integers(0, len(TEXT)))
def test_blocks_are_the_input_wherever_the_chunks_are_cut(cut):
    blocks = list(dtag.split([TEXT[:cut], TEXT[cut:]], Source("a", "a", "dtag")))
    assert "".join(block.text for block in blocks) == TEXT
    assert [block.line for block in blocks] == [1, 10]


def test_the_treebank_loses_no_sentence_or_word():
    text = "".join(path.read_text(encoding="utf-8") for path in corpus("danish/dev").iterdir())
    found = list(sentences("danish/dev"))
    assert len(found) == text.count("<s>")
    assert sum(len(sentence.tokens) for sentence in found) == text.count("<W ")
