"""The expected figures are those of the CoNLL-2009, SDP, CoNLL-X and UD scorers."""

import io
import json
import random
from dataclasses import replace
from pathlib import Path

import pytest
from udtools import udeval

import arcloom
from arcloom.comparison.compare import compare
from arcloom.comparison.gold import Gold
from arcloom.formats.columns import conllu
from arcloom.formats.reading import Input
from arcloom.model.graph import Graph
from arcloom_app.cli import main
from tests.comparison.test_scores import evaluated
from tests.corpora import sentences
from tests.support import conllu_of, parsed

CASES = Path(__file__).parent / "cases"
SEMANTIC = "Semantic dependencies, labelled"
TREES = (CASES / "failed-parse-gold.mrg").read_text("utf-8")


def report(capsys, gold, system, *options):
    main(["evaluate", str(CASES / gold), str(CASES / system), *map(str, options)])
    return capsys.readouterr().out


def scores(capsys, gold, system):
    found = json.loads(report(capsys, gold, system, "--json"))
    return found | {row[0]: row[1:4] for row in found["tables"]["Scores"]["rows"]}


def roles(tmp_path, name, *cells):
    """One predicate, *hunt*, and its column for *Owls that hunt*."""
    sense, *labels = cells
    words = [("Owls", 0, "ROOT"), ("that", 3, "SBJ"), ("hunt", 1, "NMOD")]
    lines = []
    for n, ((form, head, label), role) in enumerate(zip(words, labels, strict=True), 1):
        predicate = ["Y", sense] if n == 3 else ["_", "_"]
        row = [n, *[form] * 3, "X", "X", "_", "_", head, head, label, label, *predicate, role]
        lines.append("\t".join(map(str, row)) + "\n")
    (tmp_path / name).write_text("".join(lines) + "\n")
    return tmp_path / name


def test_a_sense_is_a_dependency_and_a_blank_sentence_is_missed(capsys):
    found = scores(capsys, "roles-gold.conll09", "roles-system.conll09")
    assert found[SEMANTIC] == pytest.approx([50, 200 / 3, 40])
    assert found["semantic_f1"] == pytest.approx(50)
    assert found["Syntax and semantics, labelled macro"][1:] == pytest.approx([250 / 3, 70])


def test_predicates_in_a_sentence_that_has_none_in_gold_are_errors(capsys):
    found = scores(capsys, "roles-system.conll09", "roles-gold.conll09")
    assert found[SEMANTIC] == pytest.approx([50, 40, 200 / 3])


@pytest.mark.parametrize(
    ("system", "right"),
    [
        (("hunt.01", "A0", "R-A0", "_"), 3),
        (("chase.1", "A0", "R-A0", "_"), 3),
        (("hunt.02", "A0", "R-A0", "_"), 2),
        (("hunt.01", "A0", "C-A0", "_"), 2),
        (("hunt.01", "A1", "R-A0", "_"), 2),
        (("hunt.01", "R-A0", "A0", "_"), 1),
    ],
)
def test_each_piece_is_a_dependency_of_its_own(capsys, tmp_path, system, right):
    gold = roles(tmp_path, "gold.conll09", "hunt.01", "A0", "R-A0", "_")
    found = scores(capsys, gold, roles(tmp_path, "system.conll09", *system))
    assert found["semantic_f1"] == pytest.approx(100 * right / 3)
    assert found["Semantic dependencies, unlabelled"][0] == 100


def test_every_arc_is_judged_in_sdp(capsys):
    found = scores(capsys, "extra-arc-gold.sdp", "extra-arc-system.sdp")
    assert found["All arcs, labelled"] == pytest.approx([80, 200 / 3, 100])
    (ours,) = arcloom.read(CASES / "extra-arc-system.sdp")
    gold = Gold([Input(CASES / "extra-arc-gold.sdp")], pytest.fail)
    assert [(d.kind, d.words) for d in compare(ours, gold.align(ours))] == [("extra arc", (3,))]


def converted_trees(tmp_path):
    (tmp_path / "gold.mrg").write_text(TREES)
    return tmp_path / "gold.mrg", [*map(arcloom.convert, arcloom.read(tmp_path / "gold.mrg"))]


@pytest.mark.parametrize("blank", range(3))
def test_a_sentence_without_arcs_or_tree_is_wrong_wherever_it_stands(tmp_path, blank):
    gold, ours = converted_trees(tmp_path)
    size, brackets = len(ours[blank].tokens), 3
    ours[blank] = replace(ours[blank], graph=Graph(size), tree=None, scheme=None)
    found = arcloom.evaluate(gold, ours)
    assert found["LAS"] == pytest.approx(100 * (11 - size) / 11)
    assert found["Brackets, labelled"] == pytest.approx(200 * (9 - brackets) / (18 - brackets))


def test_a_layer_that_a_whole_corpus_lacks_is_not_scored(tmp_path):
    gold, ours = converted_trees(tmp_path)
    found = arcloom.evaluate(gold, [replace(sentence, tree=None) for sentence in ours])
    # The gold trees have no lemmas of their own, whatever the conversion gives them.
    assert not {"Brackets, labelled", "Lemmas", "UPOS", SEMANTIC}.intersection(found)


def test_a_missing_fstructure_is_missed(tmp_path):
    gold, ours = converted_trees(tmp_path)
    main(["fstructure", str(gold), "-o", str(tmp_path / "gold.triples")])
    whole = arcloom.evaluate(tmp_path / "gold.triples", ours)
    ours[1] = replace(ours[1], tree=None)
    found = arcloom.evaluate(tmp_path / "gold.triples", ours)
    assert found["F-structures, all features"] < whole["F-structures, all features"] == 100


def test_a_gold_sentence_without_arcs_is_named_and_is_no_exact_match():
    gold = conllu_of("Ice/NN/2/SBJ melts/VBZ/0/ROOT") + "1\tSnow\t_\t_\tNN\t_\t_\t_\t_\t_\n\n"
    ours = (parsed("Ice/NN/0/ROOT melts/VBZ/1/DEP"), replace(parsed("Snow/NN/0/ROOT"), id="t-2"))
    evaluation = evaluated(gold, *ours)
    assert evaluation.totals("Exact match, labelled") == (0, 1, 1)
    assert evaluation.coverage.unannotated == 1


@pytest.mark.parametrize("form", ["text", "json", "html", "csv"])
def test_every_report_says_how_many_gold_sentences_were_not_scored(capsys, form):
    text = report(capsys, "failed-parse-gold.mrg", "failed-parse-system.mrg", "--to", form)
    assert ("Gold sentences not scored,1" if form == "csv" else "2 of 3. Not scored: 1.") in text


def test_gold_files_that_the_system_lacks_count_and_layers_count_once(capsys, tmp_path):
    (tmp_path / "gold").mkdir()
    for path in ("gold/a.mrg", "gold/b.mrg", "a.mrg"):
        (tmp_path / path).write_text(TREES)
    main(["convert", str(tmp_path / "a.mrg"), "-o", str(tmp_path / "gold/a.conllx")])
    found = scores(capsys, tmp_path / "gold", tmp_path / "a.mrg")
    assert (found["gold_sentences"], found["gold_sentences_not_scored"]) == (6, 3)


def test_gold_is_not_scored_against_itself(capsys, tmp_path):
    trees, pointers, lent = (tmp_path / name for name in ("a.mrg", "a.prop", "lent.conllu"))
    trees.write_text(TREES)
    pointers.write_text("a.mrg 0 2 gold fly.01 ----- 0:1-ARG0 2:0-rel\n")
    main(["convert", str(trees), "--propbank", str(pointers), "-o", str(lent)])
    found = json.loads(report(capsys, pointers, lent, "--json"))
    assert (found["semantic_f1"], "Scores" in found["tables"]) == (None, False)
    assert "are not scored" in found["tables"]["Argument boundaries"]["note"]
    assert "measure nothing" in report(capsys, trees, trees)


def test_gold_columns_beside_a_systems_predictions_are_pointed_out(capsys, tmp_path):
    text = (CASES / "roles-gold.conll09").read_text("utf-8")
    (tmp_path / "both.conll09").write_text(text.replace("OBJ\tOBJ", "OBJ\tADV"))
    assert "are the gold ones" in report(capsys, "roles-gold.conll09", tmp_path / "both.conll09")


def test_backquotes_are_scored_as_in_conll_x():
    gold = conllu_of("``/``/2/P Go/VB/0/ROOT ''/''/2/P")
    evaluation = evaluated(gold, parsed("``/``/3/P Go/VB/0/ROOT ''/''/2/P"))
    assert evaluation.totals("UAS without punctuation") == (1, 2, 2)


@pytest.mark.parametrize("order", [1, -1])
def test_a_contraction_aligns_with_its_words(capsys, order):
    found = scores(capsys, *("contraction.conllu", "contraction-unsplit.conllu")[::order])
    # Three of four and of five words are cut out alike.
    assert (found["las"], found["UPOS"][0]) == pytest.approx((100, 600 / 9))


def test_tags_lemmas_and_features_agree_with_udeval():
    chance = random.Random(2)
    gold = list(sentences("ud-ewt/dev"))[:200]
    tokens = [token for sentence in gold for token in sentence.tokens]

    def damaged(token):
        field = chance.choice(["upos", "xpos", "lemma", "feats", "misc"])
        return token._replace(**{field: getattr(chance.choice(tokens), field)})

    ours = [replace(sentence, tokens=tuple(map(damaged, sentence.tokens))) for sentence in gold]
    texts = ["".join(map(conllu.write, side)) for side in (gold, ours)]
    theirs = udeval.evaluate(*(udeval.load_conllu(io.StringIO(text), "-", {}) for text in texts))
    evaluation = evaluated(texts[0], *ours)
    for name in ("UPOS", "XPOS", "Lemmas", "Universal features"):
        official = theirs["UFeats" if name == "Universal features" else name]
        assert evaluation.score(name) == pytest.approx(100 * official.f1)
