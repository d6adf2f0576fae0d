from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.comparison.compare import compare
from arcloom.comparison.gold import Gold
from arcloom.comparison.gold_files import gold_inputs
from arcloom.conversion.scheme import BUILT_IN
from arcloom.formats.columns import conllu
from arcloom.formats.reading import Input
from arcloom.model.edits import SetRole
from arcloom.model.proposition import Argument
from arcloom.model.sentence_edits import join_sentences
from tests.support import SAMPLE, conllu_of, parsed, sample

OURS = "Seals/NNS/2/SBJ eat/VBP/0/ROOT raw/JJ/4/NMOD fish/NN/2/OBJ"


def gold_of(text, name="gold"):
    return Gold([Input(Path(name), text=text)], pytest.fail)


def found(sentence, gold):
    return compare(sentence, gold.align(sentence))


def test_each_kind_of_dependency_disagreement():
    gold = conllu_of("Seals/NNS/2/VOC eat/VBP/0/ROOT raw/JJ/2/MNR fish/NN/2/OBJ").replace(
        "OBJ\t_", "OBJ\t3:SBJ"
    )
    ours = parsed(OURS)
    ours = replace(
        ours, graph=ours.graph.adding(ours.graph.arcs[0]._replace(head=4, primary=False))
    )
    assert sorted((d.kind, d.words) for d in found(ours, gold_of(gold))) == [
        ("extra arc", (1,)),
        ("missing arc", (4,)),
        ("wrong head", (3,)),
        ("wrong label", (1,)),
    ]


def test_gold_without_secondary_arcs_or_labels_does_not_judge_ours():
    rows = "".join(
        f"{t.form}\t{t.tag}\t{sample(2).graph.head(n)}\n" for n, t in enumerate(sample(2).tokens, 1)
    )
    assert found(sample(2), gold_of(rows)) == []


def test_sentences_align_by_their_words_when_the_numbers_have_shifted():
    gold = gold_of(conllu_of("Ice/NN/2/SBJ melts/VBZ/0/ROOT", "s1") + conllu_of(OURS, "s2"))
    used = set()
    assert gold.align(parsed(OURS, "s1"), used=used)[0].gold.id == "s2"
    assert gold.align(parsed("Gulls/NNS/2/SBJ cry/VBP/0/ROOT", "s1")) == []
    assert ["s1" in problem.cause for problem in gold.unused(used)] == [True]


def test_repeated_sentences_of_merged_files_are_paired_in_order():
    gold, used = gold_of(conllu_of(OURS, "a-7") + conllu_of(OURS, "b-1")), set()
    assert [gold.align(parsed(OURS, f"all-{n}"), used=used)[0].gold.id for n in (1, 2)] == [
        "a-7",
        "b-1",
    ]


def test_hyphens_clitics_quotes_and_escapes_make_no_disagreement():
    ours = parsed(
        "“/``/5/P well-fed/JJ/3/NMOD seals/NNS/4/SBJ can't/MD/0/ROOT dive/VB/4/VC (/-LRB-/4/P"
    )
    gold = "``/``/8/P well/RB/4/AMOD -/HYPH/4/P fed/VBN/5/NMOD seals/NNS/6/SBJ ca/MD/0/ROOT n't/RB/6/ADV dive/VB/6/VC -LRB-/-LRB-/6/P"
    assert found(ours, gold_of(conllu_of(gold, "other"))) == []
    (wrong,) = found(ours, gold_of(conllu_of(gold.replace("6/VC", "5/VC"), "other")))
    assert wrong.gold_arc == (3, 5, "VC", True)


@pytest.mark.parametrize(("tag", "aligned"), [("VBP", True), ("IN", False)])
def test_masked_words_align_by_number_and_tags(tag, aligned):
    rows = zip(
        ("NNS", tag, "JJ", "NN"),
        ("(TOP(S*", "*", "*", "*))"),
        ("- - (ARG0*)", "eat eat.01 (V*)", "- - *", "- - *"),
        strict=True,
    )
    skeleton = "".join(f"doc 4 {n} [WORD] {' '.join(row)}\n" for n, row in enumerate(rows))
    assert bool(gold_of(skeleton, "doc.gold_skel").align(parsed(OURS, "doc-5"))) == aligned


@given(st.integers(1, 31), st.sampled_from(BUILT_IN), st.randoms(use_true_random=False))
def test_accepting_gold_arcs_in_any_order_keeps_a_tree_and_ends_in_agreement(
    number, scheme, random
):
    sentence, gold = sample(number), gold_of(conllu.write(sample(number, scheme)))
    for _ in range(300):
        if not (left := found(sentence, gold)):
            break
        sentence = random.choice(left).fix.apply(sentence)
        assert sentence.graph.is_tree()
    assert sentence.graph.primary == sample(number, scheme).graph.primary


@pytest.mark.parametrize("number", [29, 30])
def test_the_samples_attachment_disagreements_go_away_with_their_fix(number):
    gold = Gold([Input(SAMPLE.with_suffix(".prop"))], pytest.fail)
    sentence = gold.with_roles(sample(number))
    (attachment,) = found(sentence, gold)
    assert attachment.kind == "attachment"
    assert found(attachment.fix.apply(sentence), gold) == []


@pytest.mark.parametrize(
    ("new", "kind"),
    [
        (None, "missing role"),
        (Argument("ARG2", (2,)), "wrong role"),
        (Argument("ARG0", (1,)), "boundary"),
    ],
)
def test_role_disagreements_and_their_fixes(new, kind):
    gold = Gold([Input(SAMPLE.with_suffix(".prop"))], pytest.fail)
    right = gold.with_roles(sample(1))
    wrong = SetRole(3, right.propositions[0].arguments[0], new).apply(right)
    (disagreement,) = found(wrong, gold)
    assert disagreement.kind == kind
    assert found(disagreement.fix.apply(wrong), gold) == []


@pytest.mark.parametrize("numbers", [(1, 2), (28, 13), (13, 28)])
def test_joining_sentences_makes_no_role_disagree(numbers):
    gold = Gold([Input(SAMPLE.with_suffix(".prop"))], pytest.fail)
    whole = join_sentences(*(gold.with_roles(sample(number)) for number in numbers))
    assert [d for d in found(whole, gold) if d.kind.endswith("role")] == []


def test_pointers_reach_a_dependency_file_through_the_trees_beside_them():
    gold = Gold([Input(SAMPLE.with_suffix(".prop"))], pytest.fail)
    assert (
        gold.with_roles(replace(sample(1), tree=None, id="x")).propositions[0].roleset == "leave.11"
    )


def test_a_gold_folder_is_matched_by_stem(tmp_path):
    for name in ("a.prop", "a.gold_skel", "a.mrg", "b.prop", "c.conllu"):
        (tmp_path / name).touch()
    chosen = gold_inputs([tmp_path], [Input(Path("a.mrg")), Input(Path("c.mrg"))])
    assert [source.path.name for source in chosen] == ["a.mrg", "a.prop", "c.conllu"]


@pytest.mark.parametrize("number", [29, 30])
@pytest.mark.parametrize("graph_is_right", [False, True])
def test_a_missing_relation_has_a_fix_even_where_only_the_parsers_tree_is_wrong(
    number, graph_is_right
):
    gold, sentence = Gold([Input(SAMPLE.with_suffix(".parc"))], pytest.fail), sample(number)
    (missing,) = [d for d in found(sentence, gold) if d.kind == "missing relation"]
    if graph_is_right:
        graph = missing.fix.apply(sentence).graph
        sentence = replace(
            sentence, graph=graph, probabilities=tuple((arc, 0.9) for arc in graph.arcs)
        )
    fixed = missing.fix.apply(sentence)
    assert [d for d in found(fixed, gold) if d.kind.endswith("relation")] == []
    assert fixed.reverted() == sentence
