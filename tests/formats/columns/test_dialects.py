"""Column files as other programs write them, read and saved back."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arcloom.formats.blocks import Source, split_paragraphs
from arcloom.formats.registry import FORMATS
from arcloom.formats.rewriting import can_rewrite
from arcloom.model.edits import Attach
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from tests.formats.columns.samples import CASES, SHARED_TASKS, SPANS, tabs
from tests.formats.random_edits import blocks_of, held, rewritten_file, sentences_by_block
from tests.formats.test_rewriting import COLUMNS, assert_reads_back
from tests.support import ENHANCED, arcs, conllu_of, one, read_text, sample

HUNT = ((2, "hunt.01", (Argument("ARG0", (1,)),)),)
TEXTS = {
    **COLUMNS,
    "t.dp": "".join(FORMATS["dp"].write(sample(n)) for n in (2, 4)),
    "t.sdp": "".join(FORMATS["sdp14"].write(sample(n)) for n in (2, 4)),
    "t.conll": (CASES / "seven-columns.conll").read_text() * 2,
    "t.gold_conll": f"{SPANS}\n" * 2,
    "t.conll05": "- (A0*)\nhunt (V*)\n\n" * 2,
    "up.conllu": (CASES / "universal-propbank.conllu").read_text() * 2,
}
del TEXTS["t.conllup"]
MARKUP = {
    "around": lambda s: '<doc id="a b">\n' + "".join(f"<s>\n{x}\n</s>\n\n" for x in s) + "</doc>\n",
    "apart": lambda s: "<?xml v?>\n\n" + "".join(f"<p>\n\n{x}\n\n</p>\n\n" for x in s),
    "for blank lines": lambda s: "".join(f'<s n="1">\n{x}\n</s>\n' for x in s),
    "opening only": lambda s: "".join(f"<S ID=1>\n{x}\n" for x in s),
    "inside": lambda s: "".join("\n<g/>\n".join(x.rsplit("\n", 1)) + "\n\n" for x in s),
    "documents": lambda s: "".join(f"#begin document (a)\n\n{x}\n\n#end document\n\n" for x in s),
}


def case(name):
    return one((CASES / name).read_text(), name)


def marked_up(name, style):
    return MARKUP[style](TEXTS[name].strip().split("\n\n"))


def with_gaps(text, name):
    """Every id and every reference to one, times ten."""
    columns = {"conllu": (0, 6, 8), "conllx": (0, 6), "conll08": (0, 8), "conll09": (0, 8, 9)}
    lines = [line.split("\t") for line in text.split("\n")]
    for cells in lines:
        for n in columns[name.partition(".")[2]] if len(cells) > 1 else ():
            cells[n] = re.sub(r"(?<![\d.])[1-9]\d*", r"\g<0>0", cells[n])
    return "\n".join(map("\t".join, lines)).replace("CopyOf=4", "CopyOf=40")


NUMBERED = ["t.conllu", "t.conllx", "t.conll08", "t.conll09"]


@pytest.mark.parametrize("part", ["-1", "0", "12"])
@pytest.mark.parametrize("gap", ["  ", "\t"])
def test_ontonotes_with_any_part_number(part, gap):
    text = (CASES / "part-minus-one.gold_conll").read_text().replace("-1", part)
    sentence = one(text.replace("  ", gap))
    assert [(t.form, t.tag) for t in sentence.tokens] == [("Owls", "NNS"), ("hunt", "VBP")]
    assert sentence.propositions[0].roleset == "hunt.01"


def test_a_corpus_of_coreference_alone():
    sentence = one(tabs("d 0 0 Owls _ _ _ _ _ _ _ _ (1)\nd 0 1 hunt _ _ _ _ _ _ _ _ _\n"))
    assert (sentence.text, sentence.propositions) == ("Owls hunt", ())


def test_a_blind_test_set_has_predicates_and_no_arcs():
    sentence = case("blind.conll09")
    assert (sentence.text, sentence.graph.arcs) == ("Owls hunt", ())
    assert [p.predicate for p in sentence.propositions] == [2]


@pytest.mark.parametrize("dropped", [(), (4,), (2, 4), (2, 3, 4)])
def test_corenlp_has_head_and_label_last(dropped):
    lines = (CASES / "seven-columns.conll").read_text().strip().split("\n")
    rows = [[c for n, c in enumerate(line.split("\t")) if n not in dropped] for line in lines]
    sentence = one("\n".join(map("\t".join, rows)))
    assert arcs(sentence) == {"hunt nsubj Owls", "root ROOT hunt"}
    assert sentence.token(1)[:3] == (
        "Owls",
        "_" if 3 in dropped else "NNS",
        "_" if 2 in dropped else "owl",
    )


@settings(max_examples=settings.default.max_examples // 4)
@given(st.integers())
def test_a_test_set_of_conllx_has_six_columns(seed):
    text = tabs("1 Owls owl N NNS pl\n2 hunt hunt V VBP _\n\n") * 2
    sentence = read_text(text)[0][0]
    assert (sentence.token(1)[:5], sentence.graph.arcs) == (("Owls", "NNS", "owl", "N", "pl"), ())
    assert_reads_back(text, "t", seed)


def test_corenlp_names_go_into_misc():
    assert one("1 Kent Kent NNP LOCATION _ _\n").token(1).misc == "NER=LOCATION"


def test_universal_propositions_in_english_and_in_other_languages():
    english = case("universal-propbank.conllu")
    assert (english.id, english.propositions, english.token(2).upos) == ("u1", HUNT, "VERB")
    other = one(
        tabs("1 Eulen Eule NOUN NN _ 2 nsubj _ _ A0\n2 jagen jagen VERB V _ 0 root Y hunt.01 _\n")
    )
    assert (other.propositions, other.token(2).misc) == (HUNT, "_")


def test_universal_propositions_with_many_predicates_a_range_and_none():
    rows = [
        f"{n} w w X X _ 0 root _ _ go.01 " + " ".join("V" if n == m else "_" for m in range(1, 5))
        for n in range(1, 5)
    ]
    text = tabs("\n".join(["1-2 ww _ _ _ _ _ _ _ _", *rows, "", "1 No no X X _ 0 root _ _ _ \n"]))
    sentences, problems = read_text(text)
    assert ([len(s.propositions) for s in sentences], problems) == ([4, 0], [])


@pytest.mark.parametrize("name", ["t.conll", "up.conllu"])
def test_what_cannot_be_rewritten_says_so(name):
    assert not can_rewrite(blocks_of(TEXTS[name], name)[0].source)


def test_a_word_in_quotation_marks_is_unchanged():
    text = (CASES / "quoted-word.conllu").read_text()
    assert (one(text).token(1).form, FORMATS["conllu"].write(one(text))) == ('"a,b"', text)


@pytest.mark.parametrize("style", MARKUP)
@pytest.mark.parametrize("name", TEXTS)
def test_markup_makes_no_difference(name, style):
    assert read_text(marked_up(name, style)) == read_text(TEXTS[name])


@pytest.mark.parametrize("name", NUMBERED)
@settings(max_examples=settings.default.max_examples // 3)
@given(st.sampled_from(list(MARKUP)), st.integers())
def test_markup_stays_whatever_is_edited(name, style, seed):
    text = marked_up(name, style)
    new = assert_reads_back(text, name, seed)
    assert re.findall(r"(?m)^<.*", new) == re.findall(r"(?m)^<.*", text)


@pytest.mark.parametrize("name", NUMBERED)
def test_ids_with_gaps_are_renumbered_with_a_warning(name):
    sentences, problems = read_text(with_gaps(TEXTS[name], name))
    assert sentences == read_text(TEXTS[name])[0]
    assert [(p.is_warning, "renumbered" in p.cause) for p in problems] == [(True, True)] * 3


@pytest.mark.parametrize("name", NUMBERED)
@settings(max_examples=settings.default.max_examples // 4)
@given(st.integers())
def test_any_edits_to_a_file_with_gaps_read_back(name, seed):
    assert_reads_back(with_gaps(TEXTS[name], name), name, seed)


@pytest.mark.parametrize("name", SHARED_TASKS)
@settings(max_examples=settings.default.max_examples // 4)
@given(st.integers())
def test_any_edits_to_a_file_with_missing_columns_read_back(name, seed):
    assert_reads_back(SHARED_TASKS[name], name, seed)


def test_a_head_in_a_gap_is_an_error_and_not_the_next_word():
    text = tabs("1 a _ _ _ _ 2 x _ _\n3 b _ _ _ _ 0 x _ _\n")
    sentences, (problem,) = read_text(text)
    assert (sentences, problem.line, "word 2" in problem.cause) == ([], 1, True)


def test_a_correction_keeps_the_files_own_ids_and_blank_heads():
    text = tabs("1 a _ _ _ _ -1 _ _ _\n3 b _ _ _ _ -1 _ _ _\n7 c _ _ _ _ 0 x _ _\n")
    blocks = blocks_of(text, "t.conllu")
    sentence = Attach(Arc(3, 2, "y")).apply(sentences_by_block(blocks)[0])
    new = rewritten_file(blocks, {0: [sentence]})
    assert new == text.replace(tabs("b _ _ _ _ -1 _"), tabs("b _ _ _ _ 7 y"))


@pytest.mark.parametrize("name", ["conllu", "conllx", "dp", "conll08", "conll09"])
def test_minus_one_is_a_blank_head(name):
    sentence = one(conllu_of("Owls/NNS/2/SBJ hunt/VBP/0/ROOT well/RB/2/MNR"))
    again = one(
        FORMATS[name].write(sentence).replace("\t2\t2\t", "\t-1\t-1\t").replace("\t2\t", "\t-1\t")
    )
    assert arcs(again) == {"root ROOT hunt"}


@pytest.mark.parametrize("word", ["#", "#owls", "#1", "#ending", "<s>"])
@pytest.mark.parametrize("gap", ["\t", " "])
@pytest.mark.parametrize(
    "rows",
    ["{0} NN 2 SBJ\nflew VBD 0 ROOT\n{0} NN 2 OBJ\n", "{0} - (A0*)\nflew fly (V*)\n{0} - *\n"],
)
def test_a_first_column_may_hold_any_word(rows, gap, word):
    sentence = one("# sent_id = 1\n# sentence 1\n" + rows.format(word).replace(" ", gap))
    assert sentence.text == f"{word} flew {word}"


@given(st.lists(st.text(" \t\r\na\f", max_size=8), max_size=8))
def test_blocks_do_not_depend_on_how_the_text_arrives(chunks):
    source, text = Source("t", "t", "conllu"), "".join(chunks)
    blocks = list(split_paragraphs(chunks, source))
    assert blocks == list(split_paragraphs([text], source))
    assert "".join(block.text for block in blocks) == text
    filled = [part for part in re.split(r"\n[ \t\r]*\n", text) if part.strip()]
    assert sum("a" in block.text for block in blocks) == len(filled)


def test_a_long_run_of_blank_lines_is_one_break():
    sentences, problems = read_text(ENHANCED + "\n" * 80_000 + ENHANCED)
    assert ([held(s, "conllu") for s in sentences], problems) == (
        [held(one(ENHANCED), "conllu")] * 2,
        [],
    )
