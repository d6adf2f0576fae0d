"""What every parser promises, for the shipped model and for toy maxent models."""

import json
import math
import random
import zipfile
from dataclasses import replace

import pytest

from arcloom.formats.problems import FormatError
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import Sentence, Token
from arcloom.parsing.parser import SHIPPED_MODEL, load_parser
from arcloom.parsing.shift_reduce.training import MaxentSettings, train_maxent
from arcloom.parsing.shift_reduce.transitions import SYSTEMS
from arcloom.parsing.shipped import TITLES, shipped_model
from arcloom.parsing.text import read_prose, read_tokenized
from tests.parsing.graphs import control, sentence, toy_treebank

GOLD = control("farmers", "open", "window")
WORDS = replace(GOLD, tokens=tuple(Token(token.form) for token in GOLD.tokens), graph=Graph(6))


@pytest.fixture(scope="module")
def english():
    return load_parser()


@pytest.fixture(scope="module", params=[*TITLES, *SYSTEMS])
def parser(request, tmp_path_factory):
    if request.param in TITLES:
        return load_parser(shipped_model(request.param))
    path = tmp_path_factory.mktemp("models") / "toy.model"
    train_maxent(toy_treebank(), path, MaxentSettings(request.param))
    return load_parser(path)


def test_untagged_words_get_tags_lemmas_and_a_shared_subject(parser):
    (parsed,) = parser.parse([WORDS])
    assert parsed.graph == GOLD.graph
    assert [token.xpos for token in parsed.tokens] == [token.xpos for token in GOLD.tokens]
    assert [token.lemma for token in parsed.tokens[:2]] == ["farmer", "try"]


def test_given_tags_and_lemmas_are_kept(parser):
    given = sentence("Otters/NNP/Lutra paint/VBP")
    assert parser.parse([given])[0].tokens[0] == given.tokens[0]


def nonsense(count):
    chance = random.Random(1)
    words = ["tried", "to", "the", "otters", "and", ",", "(", "“", "猫", "x" * 300, "mend"]
    lines = [" ".join(chance.choices(words, k=chance.randint(1, 25))) for _ in range(count)]
    return read_tokenized("\n".join([*lines, "to " * 150]))


@pytest.mark.parametrize("beam", [1, 2, 16])
def test_every_sentence_gets_a_connected_analysis_with_probabilities(parser, beam):
    for parsed in parser.parse(nonsense(15), beam):
        assert parsed.graph.is_tree()
        assert [arc for arc, _ in parsed.probabilities] == list(parsed.graph.arcs)
        assert all(0 <= chance <= 1 for _, chance in parsed.probabilities)


def test_an_analysis_does_not_depend_on_the_rest_of_the_batch(parser):
    sentences = nonsense(8)
    alone = [parser.parse([sentence])[0].graph for sentence in sentences]
    assert [parsed.graph for parsed in parser.parse(sentences)] == alone


def test_nothing_to_parse(parser):
    assert parser.parse([]) == []
    assert parser.parse([Sentence("empty", (), Graph(0))])[0].graph.arcs == ()


def test_alternatives_are_distinct_trees_with_the_best_first(parser):
    found = parser.alternatives(WORDS, 5)
    graphs = [alternative.sentence.graph for alternative in found]
    assert graphs[0] == GOLD.graph
    assert 1 < len(set(graphs)) == len(graphs) <= 5
    assert all(graph.is_tree() for graph in graphs)
    assert [a.score for a in found] == sorted((a.score for a in found), reverse=True)


@pytest.mark.parametrize(
    "fixed",
    [
        [Arc(0, 4, "ROOT")],
        [Arc(1, 2, "never-seen")],
        [Arc(1, 4, "NMOD"), Arc(2, 6, "OBJ")],
        [Arc(6, 1, "OBJ", primary=False)],
        [Arc(2, 1, "SBJ", primary=False)],
    ],
)
def test_fixed_arcs_are_held_and_the_rest_fits_them(parser, fixed):
    parsed = parser.parse_around(WORDS, fixed)
    assert set(fixed) <= set(parsed.graph.arcs)
    assert parsed.graph.is_tree()
    assert len({arc[:3] for arc in parsed.graph.arcs}) == len(parsed.graph.arcs)
    assert parsed.graph.primary[5] == Arc(6, 5, "NMOD")


def test_transitions_lead_to_the_parse(parser):
    assert set(parser.transitions(WORDS)[-1].arcs) == set(GOLD.graph.arcs)


def test_trees_keep_function_tags(english):
    (parsed,) = english.parse(read_prose("The children ate the cake yesterday."), trees=True)
    assert str(parsed.tree) == (
        "( (S (NP-SBJ (DT The) (NNS children)) (VP (VBD ate) (NP (DT the) (NN cake))"
        " (NP-TMP (NN yesterday))) (. .)))"
    )
    assert english.parse_trees([parsed])[0].tree == parsed.tree


@pytest.mark.parametrize("compound", ["long-term", "long - term"])
@pytest.mark.parametrize("quotes", ["“”", '""', ("``", "''")])
def test_both_hyphen_conventions_and_all_quotes(english, compound, quotes):
    text = f"{quotes[0]} We need a {compound} plan , {quotes[1]} she said ."
    (parsed,) = english.parse(read_tokenized(text))
    plan = text.split().index("plan") + 1
    assert parsed.graph.primary[plan] == Arc(3, plan, "OBJ")
    assert parsed.graph.primary[plan - 1] == Arc(plan, plan - 1, "NMOD")
    assert (parsed.tokens[0].xpos, parsed.tokens[plan + 1].xpos) == ("``", "''")


def test_the_shipped_model_is_at_most_40_megabytes():
    assert SHIPPED_MODEL.stat().st_size <= 40_000_000


def test_the_likeliest_head_of_each_word_is_that_of_the_parse(parser):
    heads = parser.likeliest_heads(WORDS)
    for word, arc in GOLD.graph.primary.items():
        own = {each: chance for each, chance in heads.items() if each.dependent == word}
        assert (next(iter(own)), len({each.head for each in own})) == (arc, len(own))
        assert list(own.values()) == sorted(own.values(), reverse=True)
        assert len(own) <= 3
        assert sum(own.values()) <= 1.001


@pytest.mark.parametrize("size", [99, 100, 101, 250])
def test_a_sentence_longer_than_the_encoder_reads_at_once(english, size):
    (text,) = read_tokenized(" ".join((["the", "otters", "swam", "and"] * 70)[:size]))
    (parsed,) = english.parse([text])
    expected = (["DT", "NNS", "VBD", "CC"] * 70)[:size]
    assert sum(t.xpos == tag for t, tag in zip(parsed.tokens, expected, strict=True)) > 0.9 * size


def test_the_real_decisions_of_a_shift_reduce_parser_build_its_parse():
    parser = load_parser(shipped_model("shift-reduce"))
    (text,) = read_prose("The ranger watched the heron with the telescope from the hide.")
    start, *decisions = parser.decisions(text)
    assert (start.step.action, start.step.arcs) == ("START", ())
    assert set(decisions[-1].step.arcs) == set(parser.parse([text])[0].graph.arcs)
    for step, probability, beam in (each for each in decisions if each.beam):
        assert [rival.action for rival in beam if rival.is_chosen] == [step.action]
        assert (0 < probability <= 1, sum(r.probability for r in beam)) == (True, pytest.approx(1))
    assert 1 < max(len(each.beam) for each in decisions) <= 8
    (best, *_) = parser.alternatives(text)
    assert sum(math.log(each.probability) for each in decisions) == pytest.approx(best.score, 0.01)


def test_a_neural_parser_claims_no_decisions(english):
    assert english.decisions(WORDS) == []


def test_the_shipped_model_also_gives_universal_dependencies(english):
    """The analysis is that of the UD guidelines: content words are the heads."""
    (parsed,) = english.second.parse(read_prose("The boats are in the harbour."), trees=True)
    assert [(arc.head, arc.label) for _, arc in sorted(parsed.graph.primary.items())] == [
        *[(2, "det"), (6, "nsubj"), (6, "cop"), (6, "case"), (6, "det"), (0, "root"), (6, "punct")]
    ]
    assert " ".join(t.upos for t in parsed.tokens) == "DET NOUN AUX ADP DET NOUN PUNCT"
    assert (parsed.tokens[1].feats, parsed.tree) == ("Number=Plur", None)


def test_the_shipped_model_also_gives_roles(english):
    """In PropBank's give.01, ARG0 gives ARG1 to ARG2."""
    (parsed,) = english.with_roles(read_prose("The baker gave the children some bread yesterday."))
    ((predicate, roleset, arguments),) = parsed.propositions
    assert (predicate, roleset) == (3, "give.01")
    roles = {argument.role: argument.heads for argument in arguments}
    assert roles == {"ARG0": (2,), "ARG2": (5,), "ARG1": (7,), "ARGM-TMP": (8,)}


@pytest.mark.parametrize(
    "content", [b"", b"words", b"\x1f\x8b?", b"PK\x03\x04", b'{"kind": "other"}', b"\x80\x04N."]
)
def test_a_file_that_is_no_model(tmp_path, content):
    (path := tmp_path / "x.model").write_bytes(content)
    with pytest.raises(FormatError, match=r"x\.model.*model"):
        load_parser(path)


@pytest.mark.parametrize(("version", "message"), [(1, "damaged"), (99, "newer Arcloom")])
def test_an_incomplete_or_newer_model(tmp_path, version, message):
    with zipfile.ZipFile(path := tmp_path / "x.model", "w") as archive:
        archive.writestr("model.json", json.dumps({"kind": "maxent", "format": version}))
    with pytest.raises(FormatError, match=message):
        load_parser(path)


def test_the_tree_only_baseline_makes_no_secondary_arcs(tmp_path):
    train_maxent(toy_treebank(), path := tmp_path / "m", MaxentSettings(tree_only=True))
    assert load_parser(path).parse([WORDS])[0].graph == GOLD.graph.without(GOLD.graph.secondary)


def test_cancelled_training_leaves_no_file(tmp_path):
    seen = []

    def progress(done, total):
        seen.append(done)
        if 2 * done > total:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        train_maxent(toy_treebank(), tmp_path / "m", progress=progress)
    assert seen == sorted(seen)
    assert not list(tmp_path.iterdir())
