"""Text copied from PDFs, web pages and word processors."""

import unicodedata
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import arcloom
from arcloom.corpus.prose import as_treebank
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, read_sentences
from arcloom.parsing.text import read_lines, read_prose, read_text, read_tokenized
from arcloom_app.cli import main
from tests.ud_validator import faults

PASTED = Path(__file__).with_name("pasted.txt")


def forms(sentences):
    return [token.form for sentence in sentences for token in sentence.tokens]


def test_a_pasted_page_is_parsed_into_valid_sentences():
    found = arcloom.parse(PASTED.read_text("utf-8"))
    assert [sentence.text for sentence in found] == [
        *("The committee met.", "The report was informative.", "Owls hunt.[1]", "Cats nap."),
        *("He moved.¹", "She stayed.", "The word हिन्दी is short."),
        *("See https://example.org/wiki/Owl_(bird) now.", "We won 🇬🇧 today."),
        *("It was the D.Phil.'s fault.", "It fell.", "»Come in.«", "She stayed."),
    ]
    assert {"हिन्दी", "https://example.org/wiki/Owl_(bird)", "🇬🇧", "D.Phil."} <= set(forms(found))
    assert not text_faults(found)


@pytest.mark.parametrize(
    ("pasted", "text"),
    [
        ("the ﬁrst ofﬁce", "the first office"),
        ("in\xadfor\u200bma\u2060tive \u200e(so)\u200f", "informative (so)"),
        ("a barn\u200bowl", "a barn owl"),
        ("shelf\u200cful \u200d \ufe0f \ufffc\x9d", "shelfful"),
        ("ภาษา\u200bไทย", "ภาษา ไทย"),
        ("www.example.org/barn\u200bowl", "www.example.org/barnowl"),
        ("ef-\r\n  ﬁcient with‐\nout COMMIT-\nTEE", "efficient without COMMITTEE"),
        ("infor-\nma-\nti\xad\nve phospho-\nrylation", "informative phosphorylation"),
        ("commit- tee re\xad port com\x02\nmit\x1ftee", "committee report committee"),
        ("well-\nknown e-\nmail anti-\nFrench", "well-known e-mail anti-French"),
        ("state-\nof-the-\nart 10-\n20 Oslo-\nbased", "state-of-the-art 10-20 Oslo-based"),
        ("pre-\nand post-war, in- or outside", "pre- and post-war, in- or outside"),
        ("wait -\nno --\nyes", "wait - no -- yes"),
        ("https://example.org/out-\nside", "https://example.org/out-side"),
        ("commit-\x0btee commit-\u2028tee commit-\rtee", "committee committee committee"),
        ("Mr.\u200bLund\r\r\ncame", "Mr. Lund came"),
        ("the end\xad", "the end"),
    ],
)
def test_words_are_made_whole(pasted, text):
    assert [sentence.text for sentence in read_prose(pasted)] == [text]


@pytest.mark.parametrize(
    "tokens",
    [
        "தமிழ் বাংলা שָׁלוֹם مَرْحَبًا ที่นี่ ọ̀rọ̀ မြန်မာ می\u200cخواهم ශ්\u200dරී",
        "🇬🇧 👩🏽\u200d🔬 👨\u200d👩\u200d👧 1\ufe0f\u20e3 #\ufe0f\u20e3 ❤\ufe0f\u200d🔥",
        "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f",
        "HTTP://EXAMPLE.ORG/a?b[]=1&c[0]=2 ftp://example.org/a example.org/a?b=1",
        "doi:10.1000/S01(20)30-5 mailto:ann@example.org o'hara@example.org",
        "M.Sc. B.Mus.Ed. Sc.D. Ph.D. LL.M. É. J.-P. ibid.",
        "m² CO₂ Ca²⁺ ¹⁴C 10⁶ mol⁻¹ 1½",
    ],
)
def test_these_are_one_token_each(tokens):
    tokens = unicodedata.normalize("NFC", tokens)
    assert forms(read_prose(tokens)) == tokens.split()


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("(https://example.org/a_(b)).", "( https://example.org/a_(b) ) ."),
        (
            "«www.example.org/a»—www.example.org.[1]",
            "« www.example.org/a » — www.example.org . [ 1 ]",
        ),
        ("owls¹ don´t hunt🇬🇧🇫🇷", "owls ¹ do n´t hunt 🇬🇧 🇫🇷"),
        ("Fig.1 Shows hunt.01 Well", "Fig. 1 Shows hunt.01 Well"),
    ],
)
def test_these_are_parted(text, tokens):
    assert forms(read_prose(text)) == tokens.split()


@pytest.mark.parametrize(
    "sentences",
    [
        ["Owls hunt.[1][2]", "Cats nap.[citation needed]", "“Dogs bark.”[4, 6–8]", "Yes."],
        ["He moved.12", "She stayed.3,4", "We left!¹,²", "They came.†", "Good.(2)", "Yes."],
        ["It was 1990.¹", "It is 5 m².", "He left the U.S.[2]", "Then he came back."],
        ["It fell.", "[1] is the source.", "12 owls came."],
        ["It fell.", "« Come in. »", "«Sit.»", "„Eat.“", "›Go.‹", "»Why?« she asked.", "Yes."],
        ["She has a D.Phil. in law and an M.Sc.", "They are framed."],
    ],
)
def test_sentences_end_after_their_marks_and_quotes(sentences):
    assert [sentence.text for sentence in read_prose(" ".join(sentences))] == sentences


def test_a_word_processor_s_paragraphs_and_bullets_end_a_sentence():
    found = read_prose("Kit\u2029Take these\n\uf0b7\trope\n● tar")
    assert [sentence.text for sentence in found] == ["Kit", "Take these", "\uf0b7 rope", "● tar"]


def test_given_lines_and_tokens_are_not_joined():
    assert forms(read_lines("commit-\ntee ﬁn")) == ["commit", "-", "tee", "fin"]
    assert forms(read_tokenized("commit- tee ﬁn barn\u200bowl")) == [
        "commit-",
        "tee",
        "ﬁn",
        "barnowl",
    ]


def text_faults(sentences):
    """The validator also judges arcs and tags, which are not the concern here."""
    about_text = ("text", "space", "unicode", "sent-id", "empty-column", "columns")
    return {fault for fault in faults(*sentences) if any(part in fault for part in about_text)}


DECOMPOSED = unicodedata.normalize("NFD", "Zoë’s café sells 한글 .")


@pytest.mark.parametrize("options", [[], ["--lines"], ["--tokenized"]])
def test_the_command_line_gives_composed_text_and_ids(tmp_path, options):
    (source := tmp_path / "cafe\u0301.txt").write_text(DECOMPOSED, "utf-8")
    output = tmp_path / "out.conllu"
    assert main(["parse", str(source), "-o", str(output), "--jobs", "1", *options]) == 0
    assert "café\tcafé" in output.read_text("utf-8")
    assert unicodedata.is_normalized("NFC", output.read_text("utf-8"))


@pytest.mark.parametrize("layout", ["prose", "lines", "tokenized"])
def test_text_pasted_in_the_window_is_composed(layout):
    treebank = as_treebank(Input(Path("text"), text=DECOMPOSED), layout, ignore)
    assert {"café", "한글"} <= set(forms(read_sentences([treebank], ignore)))


PIECES = [
    *"aeE1 .-\n\r\t#_»[]¹ﬁ\xad\xa0\x00\x1f\x85\u0301\u0323\u0338=\u037e\u212b\u1100\u1161\u0600",
    *"\u200b\u200c\u200d\u200e\u2028\u2029\u3000\ufe0f\ufeff\ufffe\ud800\udc80🇬",
    *("-\n", "www.", "com", "mit", "n't"),
]


@given(
    st.lists(st.sampled_from(PIECES), max_size=25).map("".join),
    st.sampled_from(["prose", "lines", "tokenized"]),
)
def test_any_text_passes_the_validator_and_keeps_its_letters(text, layout):
    found = list(read_text([text], layout))
    assert not text_faults(found)

    def letters(text):
        return [letter for letter in unicodedata.normalize("NFKD", text) if letter.isalnum()]

    assert letters("".join(forms(found))) == letters(text)
