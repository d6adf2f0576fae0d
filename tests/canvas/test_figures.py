"""Figures hold the user's own text, whatever it is."""

import shutil
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.figures.tex_document import document
from arcloom.formats.figures.tex_letters import escape
from arcloom.workbench.study import Study
from arcloom_app.canvas.figures import Figure
from arcloom_app.canvas.pictures import pictures_of
from arcloom_app.cli import main
from tests.support import converted
from tests.typesetting import as_pages, compiled

pytestmark = pytest.mark.usefixtures("qapp")
LAYERS = ["graph", "tree", "rows", "fstructure"]
CONVERTER = Converter(load_scheme())


@pytest.fixture
def typeset(tmp_path):
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        pytest.skip("pdflatex or pdftotext is not installed")

    def run(source):
        faults, pages = compiled(source, tmp_path)
        if any("' not found" in fault for fault in faults):
            pytest.skip("a LaTeX package is not installed")
        return faults, ["".join(page.split()) for page in pages]

    return run


def figure(sentence, layer):
    study = Study(sentence, CONVERTER, None, 7)
    return Figure(study, layer, *pictures_of(study))


def with_word(word):
    sentence = converted("(S (NP-SBJ (NN owl)) (VP (VBD flew)))")
    first, second = sentence.tokens
    return replace(sentence, id=f"s{word}", tokens=(first._replace(form=word), second))


def test_pdflatex_sets_symbols_and_greek_in_every_layer(typeset):
    sentence = converted("(S (NP-SBJ (NN 5′≥α--ά∼2)) (VP (VBD flew)))")
    figures = [figure(sentence, layer) for layer in LAYERS]
    faults, pages = typeset(as_pages(each.latex() for each in figures))
    assert (faults, [each.notice("tex") for each in figures]) == ([], [""] * 4)
    assert ["5′≥α--α\u0301∼2" in page.replace("ά", "α\u0301") for page in pages] == [True] * 4


def test_what_tex_would_change_stays_as_typed(typeset):
    words = [
        "--",
        "---",
        "``",
        "''",
        "!`",
        "?`",
        ",,",
        "<<",
        ">>",
        "–-",
        "’’",
        "Δμ",
        '\\{}$&#^_~%|"',
    ]
    pages = (document("xcolor", [escape(word)]).source for word in words)
    assert typeset(as_pages(pages)) == ([], words)


def test_every_character_that_needs_no_notice_compiles(typeset):
    codes = [*range(0x500), *range(0x1D00, 0x2800), *range(0xFB00, 0xFB07), 0xD800, 0xFFFF]
    documents = {code: document("xcolor", [escape(chr(code))]) for code in codes}
    plain = [chr(code) for code, each in documents.items() if "LuaLaTeX" not in str(each.notices)]
    assert set("ΔΆΐς≥′ệṣŐ⅓₂→∅★") <= set(plain)
    faults, _ = typeset(document("xcolor", [rf"\sbox0{escape(each)}" for each in plain]).source)
    assert faults == []


def test_a_trace_far_from_its_antecedent_compiles(typeset):
    objects = f"(NN {'m' * 50}) " * 4
    tree = f"(S (NP-SBJ-1 (PRP we)) (VP (VBD saw) (NP {objects}) (S (NP-SBJ (-NONE- *-1)))))"
    assert typeset(figure(converted(tree), "tree").latex())[0] == []


def test_a_figure_too_large_for_its_package_is_drawn_without_it(typeset):
    sentence = converted(f"(S (NP-SBJ (NN {'m' * 3000})) (VP (VBD flew)))")
    figures = [figure(sentence, layer) for layer in ("graph", "tree", "fstructure")]
    faults, pages = typeset(as_pages(each.latex() for each in figures))
    assert (faults, ["mmm…" in page.replace("...", "…") for page in pages]) == ([], [True] * 3)
    assert all("plain TikZ" in each.notice("tex") for each in figures)


@pytest.mark.parametrize(
    ("word", "font"),
    [
        ("сова", "Noto Serif"),
        ("ἄνθρωπος", "Noto Serif"),
        ("aʊl", "Noto Serif"),
        ("ינשוף", "Noto Sans Hebrew"),
        ("उल्लू", "Noto Sans Devanagari"),
        ("𐎠", "Noto Sans Old Persian"),
        ("梟", "Noto Serif CJK SC"),
        ("🦉", "Noto Color Emoji"),
    ],
)
def test_a_script_that_pdflatex_lacks_is_named_with_its_engine_and_font(word, font):
    drawn = figure(with_word(word), "graph")
    engine, notice, *_ = drawn.latex().splitlines()
    assert (engine, notice) == ("% !TEX program = lualatex", f"% {drawn.notice('tex')}")
    assert "LuaLaTeX" in notice and font in notice
    assert word in drawn.latex() and f"{{{font}}}" in drawn.latex()
    assert drawn.notice("svg") == ""


def test_the_command_line_says_what_a_figure_needs(tmp_path, capsys):
    (path := tmp_path / "t.mrg").write_text("(S (NN сова))\n(S (NN owl))\n(S (NN a\x07b))", "utf-8")
    assert main(["render", str(path), "--to", "tex", "-o", str(tmp_path / "out")]) == 0
    first, third, _ = capsys.readouterr().err.splitlines()[-3:]
    assert "t-1.tex: The figure needs LuaLaTeX and the font Noto Serif" in first
    assert "t-3.tex" in third and "U+0007" in third


@pytest.mark.parametrize("layer", LAYERS)
@settings(max_examples=15)
@given(
    word=st.text(
        st.sampled_from("a<&>]\"'\0\x07\x0b\x1b\x85\ud800\udc80\ufdd0\ufffe\uffff🦉"), min_size=1
    )
)
def test_svg_is_well_formed_whatever_the_word(layer, word):
    sentence = with_word(word)
    sentence = replace(sentence, tokens=tuple(t._replace(lemma=word) for t in sentence.tokens))
    assert ElementTree.fromstring(figure(sentence, layer).as_bytes("svg")).tag.endswith("svg")


@pytest.mark.parametrize("layer", ["graph", "tree", "rows"])
def test_what_cannot_be_shown_is_marked_and_reported(layer):
    drawn = figure(with_word("<a\x07&\ud800>"), layer)
    assert "<a�&�>" in ElementTree.fromstring(drawn.as_bytes("svg")).itertext()
    assert "U+0007, U+D800" in drawn.notice("svg")
    assert "U+0007, U+D800" in drawn.notice("tex")
    assert drawn.as_bytes("tex").count(rb"\fbox{?}") == 2
