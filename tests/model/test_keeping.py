"""Edits keep what they do not understand: MISC, comments, DEPS and the spacing of the text."""

import random
from contextlib import suppress
from dataclasses import replace
from itertools import islice, pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.formats.columns import conllu
from arcloom.model.edits import Attach, Detach, EditError, MakeRoot, Relabel, twin_left_behind
from arcloom.model.graph import Arc
from arcloom.model.sentence import Token
from arcloom.model.sentence_edits import (
    SetComments,
    inherit_document_comments,
    join_sentences,
    split_sentence,
)
from arcloom.model.word_edits import (
    DeleteNode,
    InsertEmptyNode,
    InsertWord,
    MergeWords,
    SetMultiwordToken,
    SetToken,
    SplitWord,
)
from tests.benchmarks.edits import KINDS, ud_edit
from tests.corpora import sentences
from tests.support import ENHANCED, one, read_file
from tests.ud_validator import faults

(OWLS, MICE), _ = read_file(Path(__file__).parent / "cases" / "mentions.conllu")
NO = "SpaceAfter=No"


def misc(sentence):
    return [sentence.token(node).misc for node in sentence.nodes()]


def with_misc(sentence, *cells):
    tokens = zip(sentence.nodes(), cells, strict=False)
    return sentence.with_tokens({n: sentence.token(n)._replace(misc=cell) for n, cell in tokens})


def deps(sentence, word):
    (row,) = (line for line in conllu.write(sentence).split("\n") if line.startswith(f"{word}\t"))
    return row.split("\t")[8]


def edited(sentence, *edits):
    for edit in edits:
        sentence = edit.apply(sentence)
    return sentence


#: (Old (barn) owls), with its head third; (hunt … fields), in two parts; ((in) fields).
NESTED = replace(
    with_misc(
        OWLS,
        "Entity=(e1-animal-3",
        "Bridge=e1<e2|Entity=(e2-place-1)",
        "Entity=e1)",
        "Entity=(e3[1/2]-event-1)",
        "_",
        f"Entity=(e3[2/2]-event-1)|{NO}",
    ),
    comments=("# newdoc", "# global.Entity = eid-etype-head", *OWLS.comments[2:]),
)


@pytest.mark.parametrize(
    ("start", "edit", "expected"),
    [
        (OWLS, DeleteNode(1), ["Entity=(e1-animal", "Entity=e1)"]),
        (OWLS, DeleteNode(3), ["Entity=(e1-animal", "Entity=e1)"]),
        (OWLS, MergeWords(2), ["Entity=(e1-animal", "Entity=e1)"]),
        (OWLS, MergeWords(1), ["Entity=(e1-animal", "Entity=e1)"]),
        (OWLS, MergeWords(3), ["Entity=(e1-animal", "_", "Cxn=Locative|Entity=e1)"]),
        (OWLS, SplitWord(3, 3), ["Entity=(e1-animal", "_", NO, "Entity=e1)"]),
        (NESTED, DeleteNode(1), ["Bridge=e1<e2|Entity=(e1-animal-2(e2-place-1)", "Entity=e1)"]),
        (NESTED, DeleteNode(2), ["Entity=(e1-animal-2", "Entity=e1)"]),
        (NESTED, MergeWords(2), ["Entity=(e1-animal-2", "Bridge=e1<e2|Entity=(e2-place-1)e1)"]),
        (NESTED, InsertWord(1, Token("grey")), ["Entity=(e1-animal-4", "_"]),
        (NESTED, InsertEmptyNode(1, Token("_")), ["Entity=(e1-animal-4", "_"]),
        (NESTED, DeleteNode(6), [*misc(NESTED)[:3], "Entity=(e3-event-1)", "_", "_"]),
    ],
)
def test_mentions_cover_the_words_that_remain(start, edit, expected):
    assert misc(edit.apply(start))[: len(expected)] == expected


def test_a_split_mention_stays_with_its_head():
    first, second = split_sentence(OWLS, 2)
    assert misc(first) + misc(second)[:2] == ["_", "Entity=(e1-animal", "Entity=e1)"]


def test_brackets_without_a_partner_and_other_kinds_of_entity_are_kept():
    start = with_misc(OWLS, "_", "Entity=e7)", "Entity=B-PER", "_", "Entity=(e8-place", NO)
    assert misc(edited(start, DeleteNode(5), DeleteNode(2))) == [
        "Entity=e7)", "Entity=B-PER", "_", f"Entity=(e8-place|{NO}", "_",
    ]  # fmt: skip


@given(st.randoms(use_true_random=False), st.lists(st.sampled_from(KINDS), max_size=5))
def test_the_validator_accepts_the_mentions_after_any_edits(chance, kinds):
    assert faults(NESTED, coreference=True) == set()
    results = [NESTED]
    for step, kind in enumerate(kinds):
        with suppress(EditError, KeyError):
            results[-1:] = ud_edit(kind, results[-1], replace(MICE, id=f"m{step}"), chance)
    # Two entities that come to share all their words are both kept, for the annotator to decide.
    assert faults(*results, coreference=True) <= {"same-span-entity-mentions"}


def test_ids_in_misc_follow_their_words():
    assert misc(InsertWord(0, Token("So")).apply(OWLS))[6] == f"CxnElt=5:Locative.Place|{NO}"
    assert misc(DeleteNode(4).apply(OWLS))[4] == NO
    assert misc(join_sentences(MICE, OWLS))[8] == f"CxnElt=7:Locative.Place|{NO}"
    assert misc(split_sentence(OWLS, 4)[1])[2] == f"CxnElt=1:Locative.Place|{NO}"
    start = with_misc(one(ENHANCED), "CxnElt=7.1:A.B,4:C#2.D|Count=4")
    longer = InsertWord(0, Token("So")).apply(start)
    assert (longer.token(2).misc, longer.token(-1).misc) == (
        "CxnElt=8.1:A.B,5:C#2.D|Count=4",
        "CopyOf=5",
    )
    assert DeleteNode(-1).apply(start).token(1).misc == "CxnElt=4:C#2.D|Count=4"
    assert DeleteNode(4).apply(start).token(-1).misc == "CopyOf=-1"


def test_merged_words_keep_the_misc_of_both():
    start = with_misc(MICE, "Gloss=mouse|Mine=1|Translit=a|flag", f"Gloss=hide|{NO}|Translit=b")
    assert misc(MergeWords(1).apply(start))[0] == f"flag|Gloss=mouse,hide|Mine=1|{NO}|Translit=ab"


def test_document_comments_pass_to_the_next_sentence_and_outlast_a_revert():
    heir = inherit_document_comments(OWLS, MICE)
    assert heir.comments == (*OWLS.comments[:2], *MICE.comments)
    assert not heir.is_edited
    assert inherit_document_comments(OWLS, DeleteNode(1).apply(MICE)).reverted() == heir
    assert inherit_document_comments(MICE, heir) is heir
    assert inherit_document_comments(OWLS, heir) is heir
    opener = replace(
        OWLS, comments=("# newdoc", "# title = Owls", "# newpar id = a", *OWLS.comments[2:])
    )
    own = replace(MICE, comments=("# newpar id = b", *MICE.comments))
    assert inherit_document_comments(opener, own).comments[:3] == (
        "# newdoc",
        "# title = Owls",
        "# newpar id = b",
    )


def test_joining_keeps_the_starts_of_documents_and_paragraphs():
    assert join_sentences(MICE, OWLS).comments[:3] == (*OWLS.comments[:2], MICE.comments[0])
    other = replace(MICE, comments=("# newdoc id = mice", *MICE.comments))
    assert "# joined_newdoc id = mice" in join_sentences(OWLS, other).comments
    assert faults(join_sentences(OWLS, other)) == set()
    whole = join_sentences(OWLS, replace(MICE, comments=("# newpar", *MICE.comments)))
    assert whole.token(8).misc == "NewPar=Yes"
    assert split_sentence(whole, 8)[1].comments[0] == "# newpar"


def test_editing_comments_leaves_the_other_lines_as_they_are():
    start = replace(MICE, comments=(*MICE.comments, "# source =  two\tcolumns "))
    assert SetComments((*start.comments, "new")).apply(start).comments == (*start.comments, "# new")


@pytest.mark.parametrize(
    "edits",
    [
        [Relabel(Arc(4, 6, "obl"), "nmod"), Attach(Arc(3, 6, "nmod"))],
        [Attach(Arc(3, 6, "obl")), Relabel(Arc(3, 6, "obl"), "nmod")],
        [Attach(Arc(3, 6, "nmod"), Arc(4, 6, "obl"))],
        [Detach(Arc(4, 6, "obl")), Attach(Arc(3, 6, "nmod"))],
        [Relabel(Arc(4, 6, "obl"), "obj"), Attach(Arc(3, 6, "nmod"))],
    ],
)
def test_deps_follows_the_primary_arc(edits):
    after = edited(OWLS, *edits)
    assert deps(after, 6) == "3:nmod:in"
    assert twin_left_behind(OWLS, after) is None
    assert Attach(Arc(4, 6, "obl")).apply(after) == OWLS


def test_a_control_arc_is_moved_only_on_request():
    before = one(ENHANCED.replace("4:nsubj", "4:nsubj:xsubj"))
    after = Attach(Arc(7, 1, "nsubj")).apply(before)
    assert deps(after, 1) == "4:nsubj:xsubj"
    assert deps(twin_left_behind(before, after).apply(after), 1) == "7:nsubj:xsubj"


def test_a_relation_that_takes_no_marker_loses_it():
    assert deps(Relabel(Arc(4, 6, "obl"), "obj").apply(OWLS), 6) == "4:obj"


def test_deps_follows_for_a_conjunct_too():
    start = edited(
        OWLS,
        InsertWord(6, Token("woods")),
        Attach(Arc(6, 7, "conj")),
        Attach(Arc(4, 7, "obl:in", primary=False)),
    )
    assert deps(Attach(Arc(3, 6, "nmod")).apply(start), 7) == "3:nmod:in|6:conj"


def test_the_named_edits_leave_valid_ud():
    assert faults(Detach(Arc(4, 3, "nsubj")).apply(OWLS))
    assert faults(*split_sentence(OWLS, 5), MICE) == set()
    for edit in (DeleteNode(4), MakeRoot(3), SplitWord(3, 3)):
        assert faults(edit.apply(OWLS), MICE) == set()
    assert faults(join_sentences(OWLS, MICE)) == set()
    assert deps(DeleteNode(4).apply(OWLS), 5) == "3:obl:in"


@pytest.mark.parametrize("node", one(ENHANCED).nodes())
def test_the_enhanced_graph_stays_connected_around_an_empty_node(node):
    assert faults(DeleteNode(node).apply(one(ENHANCED))) == set()
    with suppress(EditError):
        assert faults(*split_sentence(one(ENHANCED), node)) == set()


def test_real_sentences_stay_valid():
    chance = random.Random(0)
    for sentence, following in islice(pairwise(sentences("ud-ewt/dev")), 40):
        for kind in KINDS:
            with suppress(EditError):
                assert faults(*ud_edit(kind, sentence, following, chance)) == set(), kind


def written(text):
    """A sentence from words that are parted by spaces, or by `+` where the text has none."""
    words = [w for chunk in text.split() for w in chunk.replace("+", "+ ").split()]
    rows = [
        f"{n}\t{w.rstrip('+')}\t_\tX" + "\t_" * 5 + f"\t{NO if '+' in w else '_'}\n"
        for n, w in enumerate(words, 1)
    ]
    return one(f"# sent_id = s\n# text = {text.replace('+', '')}\n{''.join(rows)}\n")


@pytest.mark.parametrize(
    ("text", "edit", "expected"),
    [
        ("我+吃+鱼+。", InsertWord(1, Token("也")), "我也吃鱼。"),
        ("我+吃+鱼+。", InsertWord(0, Token("Ana")), "Ana我吃鱼。"),
        ("我+吃+鱼", InsertWord(3, Token("。")), "我吃鱼。"),
        ("我 吃 鱼", InsertWord(1, Token("也")), "我 也 吃 鱼"),
        ("Owls hunt+.", InsertWord(2, Token("mice")), "Owls hunt mice."),
        ("Yes owls hunt+.", InsertWord(1, Token(",")), "Yes, owls hunt."),
        ("Birds (+owls+)", InsertWord(2, Token("barn")), "Birds (barn owls)"),
        ("Yes+, owls", DeleteNode(2), "Yes owls"),
        ("I ca+n't+.", SetMultiwordToken(2, 3, Token("can't")), "I can't."),
        ("de le+, oui", SetMultiwordToken(1, 2, Token("du")), "du, oui"),
    ],
)
def test_the_text_gets_no_false_space(text, edit, expected):
    assert f"# text = {expected}" in edit.apply(written(text)).comments


def test_a_multiword_token_hands_its_spacing_back():
    start = SetMultiwordToken(2, 3, Token("can't")).apply(written("I ca+n't+."))
    assert misc(start) == ["_"] * 4
    assert SetMultiwordToken(2, 3, None).apply(start) == written("I ca+n't+.")
    assert MergeWords(2).apply(start).text == "I can't."
    assert DeleteNode(3).apply(start).text == "I ca."
    french = SetMultiwordToken(1, 2, Token("du")).apply(written("de le+, oui"))
    assert SetMultiwordToken(1, 2, None).apply(french).text == "de le, oui"


def test_the_spacing_that_would_be_correct_is_not_the_spacing_of_the_text():
    token = MICE.token(1)._replace(misc="CorrectSpaceAfter=No")
    assert SetToken(1, token).apply(MICE).text == "Mice hide."
