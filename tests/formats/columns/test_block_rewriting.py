"""What a correction does to the lines of a column file."""

from dataclasses import replace

import pytest

from arcloom.formats.columns import conllu
from arcloom.formats.registry import FORMATS
from arcloom.formats.rewriting import rewritten
from arcloom.model.edits import Attach, Detach, RemovePredicate, SetRole
from arcloom.model.graph import Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Status, Token
from arcloom.model.sentence_edits import join_sentences, split_sentence
from arcloom.model.word_edits import DeleteNode, InsertWord, MergeWords, SetToken
from tests.formats.random_edits import blocks_of, sentences_by_block
from tests.formats.test_reading import spreadsheet
from tests.support import ENHANCED, conllu_of, one, read_text, sample


def tabs(text):
    return text.replace(" ", "\t")


def after(text, name, *edits):
    block = blocks_of(text, name)[0]
    sentence = sentences_by_block([block])[0]
    for edit in edits:
        sentence = edit(sentence) if callable(edit) else edit.apply(sentence)
    return rewritten(block, sentence if isinstance(sentence, tuple) else [sentence])


def setting(word, **fields):
    return lambda s: SetToken(word, s.token(word)._replace(**fields)).apply(s)


OWLS = tabs("""\
1 old old olde JJ NN _ _ 2 4 NMOD SBJ _ _ _
2 owls owl owls NNS NNP _ _ 0 1 ROOT NMOD _ _ ARG0
3 that that that WDT IN _ _ 4 2 SBJ DEP _ _ R-ARG0
4 hunt hunt hunt VBP NN _ _ 2 0 NMOD ROOT Y hunt.01 _

""")


def test_predicted_columns_and_reference_roles_survive_an_insertion():
    assert after(OWLS, "t.conll09", InsertWord(0, Token("Two", "CD"))) == tabs("""\
1 Two _ _ CD CD _ _ _ _ _ _ _ _ _
2 old old olde JJ NN _ _ 3 5 NMOD SBJ _ _ _
3 owls owl owls NNS NNP _ _ 0 2 ROOT NMOD _ _ ARG0
4 that that that WDT IN _ _ 5 3 SBJ DEP _ _ R-ARG0
5 hunt hunt hunt VBP NN _ _ 3 0 NMOD ROOT Y hunt.01 _

""")


@pytest.mark.parametrize(
    ("edit", "predicted_heads"),
    [
        (DeleteNode(1), ["3", "1", "0"]),
        (MergeWords(1), ["3", "1", "0"]),
        (lambda s: split_sentence(s, 3), ["0", "1", "2", "0"]),
    ],
)
def test_a_predicted_head_that_is_gone_gives_way_to_its_own_head(edit, predicted_heads):
    lines = after(OWLS, "t.conll09", edit).split("\n")
    assert [line.split("\t")[9] for line in lines if line] == predicted_heads


def test_a_join_brings_the_columns_of_the_absorbed_block():
    blocks = blocks_of(OWLS + OWLS, "t.conll09")
    joined = join_sentences(*sentences_by_block(blocks).values())
    assert rewritten(blocks[0], [joined], blocks[1:]).split("\n")[6] == tabs(
        "7 that that that WDT IN _ _ 8 6 SBJ DEP _ _ _ R-ARG0"
    )


def test_roles_are_written_in_the_style_of_the_file():
    old = one(OWLS).propositions[0].arguments[0]
    relabel = SetRole(4, old, old._replace(role="ARG1"))
    assert after(OWLS, "t.conll09", relabel) == OWLS.replace("ARG0", "ARG1")
    without_roles = after(OWLS, "t.conll09", RemovePredicate(4))
    add = SetRole(4, None, Argument("ARG0", (2,)), "hunt.01")
    assert after(without_roles + OWLS, "t.conll09", add) == OWLS.replace("R-ARG0", "_")
    assert "\tA0\n" in after(without_roles, "t.conll09", add)


def test_a_correction_of_what_was_only_predicted_reads_back():
    text = tabs("1 owls _ owls _ NNP _ _ _ 2 _ SBJ _ _\n2 hunt _ hunt _ NN _ _ _ 0 _ ROOT _ _\n")
    edits = setting(1, lemma="owl"), setting(2, lemma="_"), Detach(Arc(2, 1, "SBJ"))
    assert after(text, "t.conll09", *edits) == tabs(
        "1 owls owl owls _ NNP _ _ _ _ _ _ _ _\n2 hunt _ _ _ NN _ _ _ 0 _ ROOT _ _\n"
    )


def test_split_forms_of_2008_survive():
    text = tabs("""\
1 sea-going sea-going JJ JJ sea sea NN 3 HMOD _
2 _ _ _ _ - - HYPH 1 HYPH _
3 _ _ _ _ going go VBG 4 NMOD _
4 owls owls NNS NN owls owl NN 0 ROOT _
""")
    edits = setting(3, xpos="JJ"), setting(4, lemma="Owl", xpos="NNPS")
    expected = text.replace("VBG", "JJ").replace("owl\t", "Owl\t").replace("NNS", "NNPS")
    assert after(text, "t.conll08", *edits) == expected


def test_projective_heads_are_renumbered():
    text = tabs("1 a _ D D _ 3 X 2 P\n2 b _ D D _ 3 X 3 Q\n3 c _ N N _ 0 ROOT 0 R\n")
    assert after(text, "t.conllx", DeleteNode(1)) == tabs(
        "1 b _ D D _ 2 X 2 Q\n2 c _ N N _ 0 ROOT 0 R\n"
    )


def test_conllu_plus_keeps_its_columns_and_its_header():
    header = "# global.columns = ID FORM OWN:NE HEAD DEPREL\n"
    text = header + tabs("1 Old B|x 2 amod\n2 Bo I 0 root\n\n")
    assert after(text, "t.conllup", InsertWord(1, Token("Mr"))) == header + tabs(
        "1 Old B|x 3 amod\n2 Mr _ _ _\n3 Bo I 0 root\n\n"
    )
    assert after(text, "t.conllup", lambda s: ()) == header


def test_separators_padding_and_line_ends_stay_and_a_space_cannot_part_a_word():
    text = "1  Bo    _ _ NNP _  2 SBJ  \r\n# odd place\r\n2  rows  _ _ VBZ _  0 ROOT"
    new = after(text, "t.conllx", setting(1, form="Bo Ek"), Attach(Arc(2, 1, "OBJ")))
    assert new == text.replace("Bo", "Bo_Ek").replace("SBJ", "OBJ")


def test_comments_are_not_added_where_the_block_lacks_them():
    rows = tabs("1 Bo _ _ NNP _ 2 SBJ _ _\n2 rows _ _ VBZ _ 0 ROOT _ _\n\n")
    comments = ("# sent_id = made", "# text = Bo rows")
    tree = one("(S (NNP Bo) (VBZ rows))").tree
    for name in ("t.conllu", "t.conllx"):
        marked = after(
            rows, name, lambda s: replace(s, comments=comments, tree=tree, status=Status.DONE)
        )
        assert marked == rows


def test_the_comments_of_a_block_follow_the_sentence():
    text = "# constituency = (S (NNP Bo)  (VBZ rows))\n" + conllu_of("Bo/NNP/2/S rows/VBZ/0/R")
    assert after(text, "t.conllu", setting(1, lemma="bo")) == text.replace("Bo\t_", "Bo\tbo")
    assert after(text, "t.conllu", setting(1, form="Al")) == " ".join(
        text.replace("Bo", "Al").split("  ")
    )


def test_a_file_saved_with_history_is_cleaned():
    sentence = replace(setting(1, lemma="x")(sample(2)), status=Status.DONE)
    text = conllu.write(sentence)
    plain = "".join(line for line in text.splitlines(True) if not line.startswith("# arcloom_"))
    assert plain != text
    assert after(text, "t.conllu") == plain == conllu.write_plain(sentence)


@pytest.mark.parametrize("form", ['"a""b"', '"a,b"', '""""', '","', '""', '"a"'])
@pytest.mark.parametrize("name", ["conllu", "conllx", "conll08", "conll09", "dp", "sdp"])
def test_a_word_that_looks_quoted_is_stored_faithfully(name, form):
    sentence = setting(1, form=form)(sample(2))
    text = FORMATS[name].write(sentence)
    assert read_text(text, format=name)[0][0].token(1).form == form


@pytest.mark.parametrize("form", ['"a""b"', '"a,b"'])
@pytest.mark.parametrize("name", ["conllu", "conllx", "conll08", "conll09", "dp", "sdp"])
def test_such_a_word_is_written_as_it_is_and_survives_a_spreadsheet(name, form):
    text = FORMATS[name].write(setting(1, form=form)(sample(2)))
    assert form in text.split()
    assert read_text(spreadsheet(text), format=name)[0][0].token(1).form == form


def test_a_quoted_word_in_the_text_comment_is_no_spreadsheets():
    text = ENHANCED.replace("Ana", '"a,b"').replace("\n", "\r\n")
    assert one(text).token(1).form == '"a,b"'


def test_the_last_sentence_of_a_padded_file_is_a_spreadsheets_too():
    row = tabs('1 "1,000" _ CD CD _ 0 ROOT _ _\n')
    assert [s.text for s in read_text(row + "\t\t\t\n" + row)[0]] == ["1,000", "1,000"]
