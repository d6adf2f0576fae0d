"""Treebanks that put more than tags and words into their brackets."""

import random
from dataclasses import replace

import pytest

from arcloom.corpus.twins import pair_blocks
from arcloom.formats.brackets import penn
from arcloom.formats.columns import conllu
from arcloom.formats.rewriting import rewritten
from arcloom.model.graph import Graph
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import join_sentences, split_sentence
from arcloom.model.word_edits import DeleteNode, InsertWord, SetToken
from tests.formats.random_edits import (
    blocks_of,
    edited,
    edits_for,
    held,
    rewritten_file,
    sentences_by_block,
)
from tests.support import arcs, converted, one, read_file, read_text

HISTORICAL = """\
( (CODE <P_1>))

( (METADATA (AUTHOR ANN:FEMALE) (LETTER OWLS_001))
  (IP-MAT (NP-SBJ *con*)
          (VBD saw)
          (CODE <P_2>)
          (NP-OB1 (D the) (ADJ well-fed) (N owl)
                  (CP-REL (WNP-1 0)
                          (C that)
                          (IP-SUB (NP-SBJ *T*-1)
                                  (VBD sang))))
          (. .))
  (ID OWLS,1.1))

( (CODE {COM:gap}) (ID OWLS,1.2))

( (IP-MAT (NP-SBJ (NUM 0) (NS mice))
          (VBD fled))
  (ID OWLS,1.3))
"""
ICELANDIC = """\
( (IP-MAT (NP-SBJ *pro*)
\t  (VBDI sá-sjá)
\t  (NP-OB1 (NPR-A Norður-Noreg-norður-noregur))
\t  (, ---)
\t  (. .-.))
  (ID 1999.UGLUR.NAR-FIC,.1))

( (IP-MAT (NP-SBJ (N-N Uglur-ugla)) (VBPI sofa-sofa)) (ID 1999.UGLUR.NAR-FIC,.2))
"""
SWITCHBOARD = r"""( (CODE (SYM SpeakerA1) (. .) ))
( (S (EDITED (RM (-DFL- \[) ) (NP-SBJ (PRP I) ) (IP (-DFL- \+) ))
    (NP-SBJ (PRP I) ) (RS (-DFL- \]) )
    (VP (VBP like) (NP (NNS owls) )) (-DFL- E_S) ))
( (X (-DFL- N_S) ))
( (S (NP-SBJ (PRP You) ) (VP (VBP do) (VP (-NONE- *?*) )) (-DFL- E_S) ))
"""
SPMRL = """\
( (SENT (NP-SUJ (DET##lem=le|g=m|n=s## Le) (NC##g=m|lem=hibou## hibou)) (VN (V##_## dort))))
( (SENT (NP (NC##lem=nuit|g=f## Nuit)) (PONCT##lem=.## .)))
"""
TEXTS = {"psd": HISTORICAL, "icepahc": ICELANDIC, "swbd": SWITCHBOARD, "spmrl": SPMRL}


def read(text):
    sentences, problems = read_text(text)
    assert problems == []
    return sentences


def saved(text, change):
    """The file after a change to its first sentence."""
    blocks = blocks_of(text, "t")
    place, sentence = next(iter(sentences_by_block(blocks).items()))
    return rewritten_file(blocks, {place: change(sentence)})


def setting(word, **cells):
    return lambda s: [SetToken(word, s.token(word)._replace(**cells)).apply(s)]


def test_ids_traces_and_markup_of_historical_corpora_are_no_words():
    first, second = read(HISTORICAL)
    assert (first.id, first.text) == ("OWLS,1.1", "saw the well-fed owl that sang .")
    assert (second.id, second.text) == ("OWLS,1.3", "0 mice fled")
    empty = [leaf.word for leaf in first.tree.leaves() if leaf.is_empty_element]
    assert empty == ["*con*", "<P_2>", "0", "*T*-1"]
    assert any("ANN:FEMALE" in comment for comment in first.comments)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("( (IP-MAT (NP-SBJ *speaker*) (VB 寝) (AXD た) (PU 。)) (ID 1_owls;JP))", "寝 た 。"),
        ("( (IP-MAT (NP-SBJ *exp*) (VBD rained) (VB *)))", "rained"),
        ("( (CODE <T1>) (FRAG (ADJ well-fed)) (ID OWLS,2))", "well-fed"),
        ("( (ID OWLS,3) (FRAG (NS Owls)))", "Owls"),
        ("( (S (N-N Uglur-ugla) (VBPI sofa-sofa)))", "Uglur sofa"),
        ("(S (NP (CD 0) (SYM *) (NN *P) (ID card)))", "0 * *P card"),
        ("( (NP (JJ well-fed) (JJ long-eared) (NN barn-owl)))", "well-fed long-eared barn-owl"),
    ],
)
def test_only_what_a_dialect_marks_is_taken_from_the_words(text, words):
    assert one(text).text == words


def test_words_are_parted_from_their_lemmas():
    first, second = read(ICELANDIC)
    assert [(t.form, t.lemma) for t in (*first.tokens, *second.tokens)] == [
        ("sá", "sjá"),
        ("Norður-Noreg", "norður-noregur"),
        ("-", "-"),
        (".", "."),
        ("Uglur", "ugla"),
        ("sofa", "sofa"),
    ]


def test_disfluency_marks_are_no_words_and_are_exported_as_they_came():
    assert [sentence.text for sentence in read(SWITCHBOARD)] == ["I I like owls", "You do"]
    tree = "( (S (NP-SBJ (PRP I)) (RS (-DFL- \\])) (VP (VBP nap)) (-DFL- E_S)))"
    assert arcs(converted(tree)) == {"root ROOT nap", "nap SBJ I"}
    assert penn.write(one(tree)) == tree + "\n"


def test_features_are_taken_out_of_tags():
    assert [(t.xpos, t.lemma, t.feats) for t in read(SPMRL)[0].tokens] == [
        ("DET", "le", "g=m|n=s"),
        ("NC", "hibou", "g=m"),
        ("V", "_", "_"),
    ]


@pytest.mark.parametrize("name", TEXTS)
def test_an_export_has_the_same_words_and_every_row_is_a_sentence(name):
    sentences = read(TEXTS[name])
    assert [s.text for s in read("".join(map(penn.write, sentences)))] == [
        s.text for s in sentences
    ]
    assert sum(map(penn.holds_sentence, blocks_of(TEXTS[name], "t"))) == len(sentences)


@pytest.mark.parametrize(
    ("name", "change", "old", "new"),
    [
        ("psd", setting(4, form="tern"), "(N owl)", "(N tern)"),
        ("psd", setting(4, form="*"), "(N owl)", "(N \\*)"),
        ("psd", setting(4, lemma="owl"), "", ""),
        ("psd", lambda s: [DeleteNode(1).apply(s)], "(VBD saw)\n          ", ""),
        ("icepahc", setting(1, xpos="VBDS"), "VBDI", "VBDS"),
        ("icepahc", setting(1, lemma="sá"), "sá-sjá", "sá-sá"),
        ("icepahc", setting(1, form="sé"), "sá-sjá", "sé-sjá"),
        ("icepahc", setting(1, lemma="_"), "sá-sjá", "sá"),
        ("swbd", setting(4, form="terns"), "owls", "terns"),
        ("spmrl", setting(2, xpos="NPP"), "NC##g=m", "NPP##g=m"),
        ("spmrl", setting(2, lemma="chouette", feats="g=f"), "g=m|lem=hibou", "g=f|lem=chouette"),
        ("spmrl", setting(3, feats="m=ind"), "V##_##", "V##m=ind##"),
        (
            "spmrl",
            lambda s: [InsertWord(3, Token("mal", "ADV", "mal")).apply(s)],
            "dort)",
            "dort) (ADV##lem=mal## mal)",
        ),
    ],
)
def test_a_correction_changes_only_its_own_place(name, change, old, new):
    assert saved(TEXTS[name], change) == TEXTS[name].replace(old, new, 1)


def test_both_halves_of_a_split_have_an_id_and_a_join_keeps_the_first():
    text = saved(HISTORICAL, lambda sentence: split_sentence(sentence, 5))
    assert [s.id for s in read(text)] == ["OWLS,1.1", "OWLS,1.1+5", "OWLS,1.3"]
    assert text.count("METADATA") == 1
    blocks = blocks_of(ICELANDIC, "t")
    whole = join_sentences(*sentences_by_block(blocks).values())
    (joined,) = read(rewritten_file(blocks, {0: [whole], 1: []}, {0: [1], 1: []}))
    assert (joined.id, joined.tokens) == (whole.id, whole.tokens)


@pytest.mark.parametrize("name", TEXTS)
def test_a_tree_as_the_first_release_read_it_is_written_as_it_is(name):
    blocks = blocks_of(TEXTS[name], "t")
    for place, sentence in sentences_by_block(blocks).items():
        tree, words = penn.parse_tree(blocks[place], print)
        tokens = tuple(Token(leaf.word, leaf.label) for leaf in words)
        stored = replace(sentence, tree=tree, tokens=tokens, graph=Graph(len(tokens)))
        assert rewritten(blocks[place], [stored]) == blocks[place].verbatim


@pytest.mark.parametrize("name", TEXTS)
def test_random_corrections_are_read_back(name):
    blocks = blocks_of(TEXTS[name].replace("NUM 0", "NUM 2") * 3, "t")
    for seed in range(25):
        rng = random.Random(seed)
        now, absorbed = edited(rng, sentences_by_block(blocks), edits_for("mrg"), 6)
        wanted = [sentence for sentences in now.values() for sentence in sentences]
        found = read(rewritten_file(blocks, now, absorbed))
        assert [held(s, "mrg") for s in found] == [held(s, "mrg") for s in wanted], seed
        assert [[t.feats for t in s.tokens] for s in found] == [
            [t.feats for t in s.tokens] for s in wanted
        ]


def test_a_short_file_of_the_chinese_treebank_is_read_in_its_code_page(tmp_path):
    (path := tmp_path / "t.fid").write_bytes("( (IP (NN 鸟) (VV 飞) (PU 。)))".encode("gb2312"))
    (sentence,), (problem,) = read_file(path)
    assert (sentence.text, "gb18030" in problem.cause) == ("鸟 飞 。", True)


@pytest.mark.parametrize("name", TEXTS)
def test_trees_are_paired_with_a_dependency_file_of_their_words(name):
    columns = "".join(conllu.write(replace(s, tree=None)) for s in read(TEXTS[name]))
    assert len(pair_blocks(blocks_of(columns, "t"), blocks_of(TEXTS[name], "t"))) == 2
