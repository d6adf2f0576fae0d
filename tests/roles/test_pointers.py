from pathlib import Path

import pytest

from arcloom.formats.reading import Input
from arcloom.roles.framenet import Baseline, Example, cross_validate, grammatical_function
from arcloom.roles.pointers import read_instances, resolve
from tests.corpora import corpus
from tests.support import one, read_file, read_text, sample


def resolved(line):
    """A line about sample sentence 10: The pilot who *T* guided us grows leeks."""
    problems = []
    instances = read_instances([Input(Path("sample.prop"), text=line)], problems.append)
    return resolve(sample(10).tree, instances.get("sample-10", []), problems.append), problems


@pytest.mark.parametrize(
    "line",
    [
        "wsj/00/sample.mrg 9 4 gold guide.01 vp--a 0:1*2:1*3:1-ARG0 4:0-rel 5:1-ARG1",
        "nw/sample@0001@wsj@nw@en@on 9 4 gold guide-v guide.01 ----- 2:1*3:1-ARG0 0:1*2:1-LINK-SLC 4:0-rel 5:1-ARG1",
        "masc/sample.parse 9 4 gold guide guide.01 ----- 0:0;1:0,2:1-ARG0 4:0-rel 5:1-ARG1 3:1-ARGM-LOC",
    ],
)
def test_every_dialect_gives_the_overt_pieces(line):
    (proposition,), problems = resolved(line)
    assert (proposition[:2], problems) == ((4, "guide.01"), [])
    assert [(a.role, a.span) for a in proposition.arguments] == [
        ("ARG0", (1, 2, 3)),
        ("ARG1", (5,)),
    ]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("4 gold guide.01 ----- 4:0-rel 40:1-ARG1", "beyond the last word"),
        ("4 gold guide.01 ----- 4:0-rel 1:1-ARG1", "no phrase begins"),
        ("1 gold guide.01 ----- 1:0-rel", "would be “pilot”"),
        ("4 gold guide.01 ----- 4:0-rel five-ARG1", "not a pointer"),
    ],
)
def test_a_pointer_that_does_not_fit_is_reported_and_never_used(fields, cause):
    propositions, (problem,) = resolved(f"\nsample.mrg 9 {fields}")
    assert (propositions, problem.line, cause in problem.cause) == ((), 2, True)


@pytest.mark.parametrize("folder", ["masc/dev", "masc/misaligned"])
def test_what_resolves_agrees_with_the_official_spans(folder):
    agreed, problems = [], []
    for path in corpus(folder).glob("*.prop"):
        instances = read_instances([Input(path)], problems.append)
        official = {s.id: s for s in read_file(path.with_suffix(".gold_skel"))[0]}
        for sentence in read_file(path.with_suffix(".mrg"))[0]:
            for ours in resolve(sentence.tree, instances.get(sentence.id, []), problems.append):
                theirs = official[sentence.id].proposition(ours.predicate)
                agreed.append(theirs is not None and set(ours.arguments) == set(theirs.arguments))
    assert sum(agreed) / len(agreed) > 0.99
    assert bool(problems) == (folder == "masc/misaligned")


def test_a_frame_elements_function_is_that_of_its_word_nearest_to_the_verb():
    assert grammatical_function(sample(26, "lth2007").graph, 2, (3, 4)) == "IOBJ"
    assert grammatical_function(sample(5, secondary=False).graph, 5, (1, 2, 3)) == "SBJ"
    assert grammatical_function(sample(5).graph, 5, (1, 2, 3)) == "OBJ"


def test_the_baseline_takes_the_commonest_role_and_backs_off():
    seen = [
        Example(n, "tell", "Telling", "OBJ", role)
        for n, role in enumerate(["Message", "Message", "Addressee"])
    ]
    model = Baseline(seen)
    assert model.classify(Example(9, "inform", "Telling", "OBJ", "?")) == "Message"
    assert model.classify(Example(9, "tell", "Request", "OBJ", "?")) is None
    assert cross_validate(seen[1:], 2) == [False, False]


def attached(tree, line):
    problems = []
    instances = read_instances([Input(Path("t.prop"), text=line)], problems.append)
    (proposition,) = resolve(one(tree).tree, instances["t-1"], problems.append)
    assert problems == []
    return proposition.roleset, [(a.role, a.span) for a in proposition.arguments]


@pytest.mark.parametrize(
    ("leaf", "fields", "roleset"),
    [
        ("JJR better", "gold good-j good.02 -----", "good.02"),
        ("JJS best", "gold well.09 -----", "well.09"),
        ("JJR worse", "gold bad-j bad.07 -----", "bad.07"),
        ("NN demise", "gold demise-n perish.01 -----", "perish.01"),
        ("NN talk", "talk 01", "talk.01"),
    ],
)
def test_a_predicate_may_be_filed_under_another_word(leaf, fields, roleset):
    found = attached(f"(NP (NP (PRP It)) ({leaf}))", f"t.mrg 0 1 {fields} 0:1-ARG1 1:0-rel")
    assert found == (roleset, [("ARG1", (1,))])


def test_nombank_may_name_the_parts_of_a_hyphenated_word():
    found = attached("(NP (NN owl-keeper))", "t.mrg 0 0 keeper 01 0:0-ARG1-H0 0:0-rel-H1")
    assert found == ("keeper.01", [("ARG1-H0", (1,))])


def test_pointers_count_disfluency_marks_as_their_file_has_them():
    tree = "(S (NP (-DFL- \\[) (PRP I)) (VP (VBP nap)))"
    assert attached(tree, "t.mrg 0 2 gold nap.01 ----- 0:1-ARG0 2:0-rel")[1] == [("ARG0", (1,))]


def test_pointers_opened_as_a_treebank_get_advice_after_a_blank_line_too():
    _, (problem,) = read_text("\nt.mrg 0 1 gold nap.01 ----- 0:1-ARG0 1:0-rel\n")
    assert "--propbank" in problem.remedy
