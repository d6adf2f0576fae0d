"""Whatever is corrected, in whatever layout: it reads back, and nothing else changes."""

import random
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arcloom.formats.registry import FORMATS
from arcloom.formats.rewriting import can_rewrite, rewritten
from arcloom.model.proposition import Argument, Proposition
from tests.formats.random_edits import (
    blocks_of,
    edited,
    edits_for,
    held,
    rewritten_file,
    sentences_by_block,
)
from tests.formats.test_reading import spreadsheet
from tests.support import ENHANCED, SAMPLE, read_file, sample

SEEM = Proposition(3, "seem.01", (Argument("ARG1", (2, 4)), Argument("ARGM-TMP", (6,))))
SENTENCES = [sample(2), replace(sample(4), propositions=(SEEM,)), sample(10)]
TREES = [sentence.tree for sentence in read_file(SAMPLE)[0][:5]]


def plus(text):
    rows = re.sub(r"(?m)^(\d.*)$", r"\1\tB|C", text)
    return f"# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC OWN:NE\n{rows}"


COLUMNS = {
    "t.conllu": ENHANCED + ENHANCED + ENHANCED,
    "t.conllup": plus(ENHANCED + ENHANCED),
    **{
        f"t.{name}": "".join(map(FORMATS[name].write, SENTENCES))
        for name in ("conllx", "conll08", "conll09")
    },
}
ANY_LAYOUT = {
    "plain": lambda text: text,
    "CRLF without an end": lambda text: text.rstrip().replace("\n", "\r\n"),
    "blank lines": lambda text: "\n\n" + text.replace("\n\n", "\n \n\n"),
}
COLUMN_LAYOUTS = ANY_LAYOUT | {
    "spaces": lambda text: text.replace("\t", "   "),
    "padded cells": lambda text: text.replace("\t", " \t"),
    "spreadsheet": spreadsheet,
}
PENN = {
    "one line": "".join(f"{tree}\n" for tree in TREES),
    "one line for all": " ".join(f"(TOP {tree.body})" for tree in TREES),
    "nltk": "".join(tree.body.to_nltk().pformat(margin=30) + "\n\n" for tree in TREES),
    "unindented": "".join(f"( {tree.body})\n".replace(") (", ")\n(") for tree in TREES),
    "noisy": "*x* header *x*\n\n"
    + "".join(
        f"{tree}\n# note\n( (CODE <p>))\n\ufeff".replace(" (VP", "\n% (\n (VP") for tree in TREES
    )
    + "( (NP (-LRB- () (NN ice) (-RRB- )) ))\n",
}


def assert_reads_back(text, name, seed):
    blocks = blocks_of(text, name)
    format_name, sentences = blocks[0].source.format, sentences_by_block(blocks)
    assert len(sentences) > 1
    assert rewritten_file(blocks, {n: [s] for n, s in sentences.items()}) == text
    rng = random.Random(seed)
    now, absorbed = edited(rng, sentences, edits_for(format_name), rng.randint(1, 20))
    new = rewritten_file(blocks, now, rng.choice([absorbed, None]))
    again = sentences_by_block(blocks_of(new, name, format_name))
    meant = [sentence for sentences in now.values() for sentence in sentences]
    assert [held(s, format_name) for s in again.values()] == [held(s, format_name) for s in meant]
    assert "arcloom_" not in new
    if "\r\n" in text:
        assert new.count("\n") == new.count("\r\n")
    return new


@pytest.mark.parametrize("name", COLUMNS)
@given(st.sampled_from(list(COLUMN_LAYOUTS)), st.integers())
def test_any_edits_to_a_column_file_read_back(name, layout, seed):
    text = COLUMN_LAYOUTS[layout](COLUMNS[name])
    new = assert_reads_back(text, name, seed)
    assert ("\t" in new) == ("\t" in text)


@pytest.mark.parametrize("style", PENN)
@settings(max_examples=settings.default.max_examples // 2)
@given(st.sampled_from(list(ANY_LAYOUT)), st.integers())
def test_any_edits_to_a_penn_file_read_back(style, layout, seed):
    text = ANY_LAYOUT[layout](PENN[style])
    new = assert_reads_back(text, "t.mrg", seed)
    for kept in ("# note", "(CODE <p>)", "*x* header"):
        assert new.count(kept) == text.count(kept)


@pytest.mark.parametrize("name", COLUMNS)
@settings(max_examples=settings.default.max_examples // 3)
@given(st.sampled_from(list(COLUMN_LAYOUTS)), st.integers())
def test_a_new_label_changes_one_cell(name, layout, seed):
    block = blocks_of(COLUMN_LAYOUTS[layout](COLUMNS[name]), name)[0]
    sentence = sentences_by_block([block])[0]
    edit = edits_for(block.source.format)["relabel arc"]
    sentence = replace(sentence, graph=sentence.graph.without(sentence.graph.secondary))
    old, new = (rewritten(block, [s]) for s in (sentence, edit(random.Random(seed), sentence)))
    pairs = zip(re.split(r"(\s+)", old), re.split(r"(\s+)", new), strict=True)
    changed = [after for before, after in pairs if before != after]
    assert changed[0] == "NEW"
    assert all(cell.endswith(":NEW") for cell in changed[1:])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("( (CODE <p>))\n", "t.mrg"),
        ("( (S (NN open)\n", "t.mrg"),
        ("1\tcod\t_\t_\t_\t_\t7\tx\t_\t_\n", "t.conllu"),
    ],
)
def test_a_block_without_a_sentence_is_never_overwritten(text, name):
    (block,) = blocks_of(text, name)
    assert rewritten(block, []) == text
    new = rewritten(block, [sample(2)])
    assert new.startswith(text)
    assert [s.text for s in sentences_by_block(blocks_of(new, name)).values()] == [sample(2).text]


def test_other_formats_are_refused():
    (block,) = blocks_of("cod\tNN\t0\n", "t.dp")
    assert not can_rewrite(block.source)
    with pytest.raises(ValueError, match="cannot be rewritten"):
        rewritten(block, [])
