"""Each figure of Choi and Palmer (2010), on a sentence of our own with that construction."""

from dataclasses import replace

import pytest

from arcloom.conversion.scheme import BUILT_IN, load_scheme
from arcloom.formats.columns import conll2009
from arcloom.model.proposition import Argument, Proposition
from arcloom.roles.attachments import reattachments
from arcloom.roles.boundaries import retrieve, unsupported_labels
from arcloom.roles.head_words import head_words
from arcloom_app.cli import main
from tests.support import arcs, converted, parsed, sample, word

RELATIVE = "the/DT/2/NMOD nets/NNS/0/ROOT that/WDT/4/DEP may/MD/2/NMOD be/VB/4/VC torn/VBN/5/VC"


def spans(sentence, verb, roles, level):
    arguments = tuple(Argument(role, (word(sentence, head),)) for role, head in roles.items())
    found = retrieve(sentence, Proposition(word(sentence, verb), "_", arguments), level)
    return [" ".join(sentence.token(w).form for w in sorted(boundary.words)) for boundary in found]


def test_figure_1_subtrees():
    assert spans(sample(1), "left", {"ARG0": "ferry", "ARGM-TMP": "at"}, 1) == [
        "The ferry",
        "at dawn",
    ]


def test_figures_3_and_4_an_extraposed_phrase_stays_with_the_verb_without_traces():
    assert "letter NMOD about" in arcs(sample(22))
    assert "arrived ADV about" in arcs(sample(22, traces=False))


def test_figures_5_and_6_the_fewest_head_words():
    assert head_words(sample(4).graph, [1, 2]) == (2,)
    assert head_words(sample(4).graph, [1, 2, 4, 5, 6]) == (2, 4)


FIGURES = {
    2: ("The/DT/2/NMOD boat/NN/0/ROOT hired/VBN/2/APPO by/IN/3/LGS us/PRP/4/PMOD", "hired", {"ARG1": "boat"}, 4, "The boat"),
    7: ("We/PRP/2/SBJ shall/MD/0/ROOT row/VB/2/VC", "row", {"ARGM-MOD": "shall"}, 2, "shall"),
    8: ("It/PRP/2/SBJ might/MD/0/ROOT or/CC/2/COORD may/MD/3/CONJ not/RB/4/ADV sink/VB/2/VC", "sink", {"ARGM-MOD": "might"}, 2, "might or may not"),
    9: ("Look/VB/0/ROOT but/CC/1/COORD not/RB/2/CONJ touch/VB/3/COORD", "touch", {"ARGM-NEG": "not"}, 2, "not"),
    11: ("mend/VB/0/ROOT nets/NNS/1/OBJ in/IN/2/LOC port/NN/3/PMOD", "mend", {"ARG1": "nets", "ARGM-LOC": "in"}, 3, "nets"),
    13: (RELATIVE, "torn", {"ARG1": "nets"}, 4, "the nets that"),
    14: ("crews/NNS/0/ROOT told/VBN/1/APPO to/TO/2/OPRD wait/VB/3/IM", "wait", {"ARG0": "crews"}, 4, "crews"),
    15: ("men/NNS/0/ROOT who/WP/3/DEP row/VBP/1/NMOD or/CC/3/COORD steer/VBP/4/CONJ", "steer", {"ARG0": "men"}, 4, "men who"),
    16: ("a/DT/2/NMOD gale/NN/0/ROOT forecast/VBN/2/APPO to/TO/3/OPRD ease/VB/4/IM", "forecast", {"ARG1": "gale"}, 4, "a gale to ease"),
    17: ("bays/NNS/0/ROOT in/IN/5/LOC which/WDT/2/PMOD seals/NNS/5/SBJ rest/VBP/1/NMOD", "rest", {"ARGM-LOC": "bays"}, 4, "bays in which"),
    18: ("the/DT/4/NMOD old/JJ/4/NMOD fishing/VBG/4/NMOD fleet/NN/0/ROOT", "fishing", {"ARG0": "fleet"}, 5, "fleet"),
    19: ("news/NN/0/ROOT radioed/VBN/1/APPO about/IN/1/NMOD ice/NN/3/PMOD", "radioed", {"ARG1": "news"}, 4, "news about ice"),
    20: ("a/DT/2/NMOD dog/NN/0/ROOT called/VBN/2/APPO Salt/NNP/3/OPRD ,/,/2/P who/WP/7/DEP barked/VBD/2/NMOD", "called", {"ARG1": "dog", "ARG2": "Salt"}, 5, "a dog"),
    "5.5": ("shout/VB/0/ROOT ``/``/3/P ahoy/UH/1/OBJ -/HYPH/3/DEP", "shout", {"ARG1": "ahoy"}, 6, "ahoy"),
    "VII clause": ("rope/NN/0/ROOT that/WDT/4/DEP we/PRP/4/SBJ think/VBP/1/NMOD broke/VBD/4/OBJ", "broke", {"ARG1": "rope"}, 7, "rope that"),
    "VII after": ("boats/NNS/0/ROOT that/WDT/3/DEP sank/VBD/1/NMOD and/CC/1/COORD rafts/NNS/4/CONJ", "sank", {"ARG1": "boats"}, 7, "boats that"),
    "VII noun": ("salted/VBN/2/NMOD cod/NN/0/ROOT and/CC/2/COORD bread/NN/3/CONJ", "salted", {"ARG1": "cod"}, 7, "cod"),
    "VII stranded": ("reefs/NNS/0/ROOT we/PRP/3/SBJ spoke/VBD/1/NMOD of/IN/3/ADV", "spoke", {"ARG1": "reefs"}, 7, "reefs of"),
}  # fmt: skip


@pytest.mark.parametrize("figure", FIGURES)
def test_a_construction_is_right_from_its_own_level_on(figure):
    words, verb, roles, level, expected = FIGURES[figure]
    results = [spans(parsed(words), verb, roles, n)[0] for n in range(level - 1, 8)]
    assert results[0] != expected
    assert set(results[1:]) == {expected}


def test_figure_10_a_negation_keeps_its_adverb():
    sentence = parsed("no/RB/2/AMOD longer/RBR/3/TMP sails/VBZ/0/ROOT")
    assert spans(sentence, "sails", {"ARGM-NEG": "longer"}, 7) == ["no longer"]


def test_figures_11_and_12_an_overlapping_argument_moves_to_the_verb():
    gold = Proposition(
        2, "watch.01", (Argument("ARG1", span=(3, 4)), Argument("ARGM-MNR", span=(5, 6, 7)))
    )
    assert [found.new for found in reattachments(sample(29), gold)] == [(2, 5, "MNR", True)]


def test_figures_21_and_22_a_phrase_moves_to_the_noun_whose_role_it_shares():
    sentence = parsed(
        "the/DT/2/NMOD taste/NN/0/ROOT we/PRP/4/SBJ got/VBD/2/NMOD for/IN/4/ADV cod/NN/5/PMOD"
    )
    gold = Proposition(4, "get.01", (Argument("ARG1", span=(1, 2, 5, 6)),))
    assert [found.new for found in reattachments(sentence, gold)] == [(2, 5, "NMOD", True)]


def test_a_fronted_relative_phrase_is_no_attachment_error():
    gold = Proposition(9, "sleep.01", (Argument("ARGM-LOC", span=(3, 4, 5, 6)),))
    assert list(reattachments(sample(12), gold)) == []


@pytest.mark.parametrize("traces", [True, False])
def test_relativizers_are_found_with_and_without_traces(traces):
    assert spans(sample(12, traces=traces), "sleep", {"ARGM-LOC": "cove"}, 7) == [
        "the cove in which"
    ]


def test_the_heuristics_never_see_gold_spans_and_name_what_they_did():
    sentence = parsed(RELATIVE)
    found = [
        retrieve(sentence, Proposition(6, "_", (Argument("ARG1", (2,), span),)))[0]
        for span in ((), (6,))
    ]
    assert found[0].words == found[1].words
    assert found[0].decided_by == {3: "relative clauses", **dict.fromkeys((4, 5, 6), "verb chains")}


def test_other_label_sets_are_named_as_unsupported():
    assert not unsupported_labels(parsed(RELATIVE))
    for scheme in BUILT_IN:
        assert not unsupported_labels(converted("(S (NP-SBJ (NN ice)) (VP (VBZ melts)))", scheme))
    assert not unsupported_labels(parsed("ice/NN/2/nsubj melts/VBZ/0/root"))
    assert "conll2008" in unsupported_labels(parsed("ice/NN/2/SB melts/VBZ/0/TOP"))


UNIVERSAL = {
    "copula": ("But/CC/5/cc she/PRP/5/nsubj is/VBZ/5/cop a/DT/5/det pilot/NN/0/root and/CC/7/cc sails/VBZ/5/conj", "is", "ARG2", "pilot", "a pilot"),
    "two predicates": ("It/PRP/3/nsubj is/VBZ/3/cop wet/JJ/0/root and/CC/5/cc cold/JJ/3/conj", "is", "ARG2", "wet", "wet and cold"),
    "place": ("if/IN/5/mark we/PRP/5/nsubj are/VBP/5/cop in/IN/5/case port/NN/0/root", "are", "ARG2", "port", "in port"),
    "clause": ("Trouble/NN/5/nsubj:outer is/VBZ/5/cop that/IN/5/mark it/PRP/5/nsubj leaks/VBZ/0/root", "is", "ARG2", "leaks", "that it leaks"),
    "relative": ("with/IN/3/case the/DT/3/det oar/NN/0/root that/WDT/6/obj I/PRP/6/nsubj carved/VBD/3/acl:relcl", "carved", "ARG1", "oar", "the oar that"),
    "predicate noun": ("This/DT/4/nsubj is/VBZ/4/cop the/DT/4/det oar/NN/0/root carved/VBN/4/acl", "carved", "ARG1", "oar", "the oar"),
    "light verb": ("If/IN/3/mark we/PRP/3/nsubj take/VBP/0/root a/DT/5/det walk/NN/3/obj", "walk", "ARGM-LVB", "take", "take"),
}  # fmt: skip


@pytest.mark.parametrize("name", UNIVERSAL)
def test_content_heads_give_the_spans_that_propbank_has(name):
    words, verb, role, head, expected = UNIVERSAL[name]
    assert spans(parsed(words), verb, {role: head}, 7) == [expected]


def test_a_scheme_of_ones_own_names_its_labels(tmp_path, capsys):
    rules = load_scheme("ud").path.read_text("utf-8").replace("cop ", "be-verb ")
    (path := tmp_path / "own.scheme").write_text(rules.replace("= cop\n", "= be-verb\n"), "utf-8")
    sentence = converted("(S (CC But) (NP (PRP she)) (VP (VBZ is) (NP (NN crew))))", path)
    assert "crew be-verb is" in arcs(sentence)
    assert spans(sentence, "is", {"ARG2": "crew"}, 7) == ["crew"]
    roles = (Proposition(3, "be.01", (Argument("ARG2", (4,)),)),)
    (file := tmp_path / "a.conll09").write_text(
        conll2009.write(replace(sentence, propositions=roles))
    )
    assert main(["boundaries", str(file), "--scheme", str(path), "--jobs", "1"]) == 0
    assert '"tokens": [4]' in capsys.readouterr().out
