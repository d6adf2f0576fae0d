from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.registry import FORMATS
from arcloom.model.fstructure import BankEntry, Relation, Triple
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token
from tests.support import one, read_text

TEXT = "# sent_id = a\n# text = Mira rows.\nsubj(row~0,Mira~1)\n tense( row~0 , present )\n\n"


def test_an_entry_is_a_sentence_without_a_tree():
    sentence = one(TEXT)
    assert (sentence.id, [t.form for t in sentence.tokens]) == ("a", ["Mira", "rows", "."])
    assert (sentence.tree, sentence.graph.arcs) == (None, ())
    assert sentence.bank == BankEntry(
        (Triple("subj", "row~0", "Mira~1"), Triple("tense", "row~0", "present"))
    )


def test_the_features_tell_whose_analysis_it_is():
    assert one("det_form(boat~0,a)\n").bank.style == "parc"


def test_a_bad_line_costs_only_its_entry():
    sentences, (problem,) = read_text("subj(row~0,Mira~1)\nnum(a~1,sg) num(b~2,sg)\n\n" + TEXT)
    assert [sentence.id for sentence in sentences] == ["a"]
    assert (problem.line, "not a triple" in problem.cause) == (2, True)


def test_one_index_for_two_predicates_is_pointed_out():
    _, (problem,) = read_text("subj(row~0,Mira~1)\nnum(boat~1,sg)\n")
    assert (problem.line, problem.is_warning) == (2, True)


def test_a_saved_sentence_keeps_its_bank():
    sentence = one(TEXT)
    assert one(FORMATS["conllu"].write(sentence)).bank == sentence.bank


_WORDS = st.text("ab,()\\~%#;|é1 ", min_size=1, max_size=6).map(lambda s: " ".join(f"{s}x".split()))
_TRIPLES = st.builds(lambda a, b: Triple("obj", f"{a}~0", f"{b}~1"), _WORDS, _WORDS)
_RELATIONS = st.builds(lambda a, b: Relation("dobj", (a, b)), _WORDS, _WORDS)


@given(_TRIPLES, _RELATIONS)
def test_any_word_survives_writing_and_reading(triple, relation):
    bank = BankEntry((triple,), (relation,))
    sentence = Sentence("s(1,", (Token("cod"),), Graph(1), bank=bank)
    plain, parc, gr = (one(FORMATS[n].write(sentence), f"f.{n}") for n in ("triples", "parc", "gr"))
    assert plain.bank.triples == parc.bank.triples == (triple,)
    assert gr.bank.relations == parc.bank.relations == (relation,)
    assert plain.id == parc.id == gr.id == sentence.id
