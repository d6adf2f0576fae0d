import gzip
from dataclasses import replace

import pytest

from arcloom.formats.problems import FormatError
from arcloom.lfg.analysis import analyse
from arcloom.lfg.grammar.resolution import Resolver, load_resolver
from arcloom.lfg.grammar.traces import without_traces
from arcloom.lfg.grammar.training import train_lfg
from tests.lfg.helpers import facts
from tests.support import one, sample

#: The shape of the paper's Figure 10.
WANTED = one(
    "(NP (NP (NNS crews)) (SBAR (WHNP (WDT that)) "
    "(S (NP-SBJ (NNS owners)) (VP (VBD wanted) (S (VP (TO to) (VP (VB reward))))))))"
)
#: The paper's Tables 3 and 4, as counts.
PATHS = {"SUBJ": 7583, "OBJ": 458, "XCOMP": 830, "XCOMP:OBJ": 338, "XCOMP:SUBJ": 109, "COMP": 97}
FRAMES = {
    "verb want": {"SUBJ,XCOMP": 6208, "SUBJ,OBJ": 2496, "SUBJ,OBJ,XCOMP": 1008, "SUBJ": 96},
    "verb reward": {"SUBJ,OBJ": 8000, "SUBJ,OBJ,OBL": 2000},
}


def stripped(sentence):
    return replace(sentence, tree=without_traces(sentence.tree))


def test_the_papers_tables_give_the_resolution_of_figure_9():
    analysis = analyse(WANTED, Resolver({"TOPICREL": PATHS}, FRAMES))
    clause = analysis.root.part("RELMOD")
    assert clause.part("TOPICREL") is clause.part("XCOMP").part("OBJ")
    assert clause.part("SUBJ") is clause.part("XCOMP").part("SUBJ")
    assert "(↓ TOPICREL)=(↓ XCOMP OBJ)" in analysis.equations[clause.nodes[0]]


@pytest.mark.parametrize("path", ["COMP:OBJ", "SUBJ", "XCOMP:COMP"])
def test_a_path_must_lead_to_a_free_function_that_its_predicate_takes(path):
    analysis = analyse(WANTED, Resolver({"TOPICREL": {path: 1}}, FRAMES))
    assert facts(analysis.root) == facts(analyse(WANTED, resolve=False).root)


def test_two_dependencies_that_compete_for_a_gap_are_resolved_together():
    """Alone, *whom* would be the subject (0.6). Together, 0.4 × 0.9 beats 0.6 × 0.1."""
    sentence = one(
        "(NP (NP (NNS owners)) (SBAR (WHNP (WDT that)) (S (NP-SBJ (PRP we)) (VP (VBP know)"
        " (SBAR (WHNP (WP whom)) (S (VP (VBD rewarded))))))))"
    )
    paths = {"FOCUS": {"SUBJ": 6, "OBJ": 4}, "TOPICREL": {"COMP:SUBJ": 9, "COMP:OBJ": 1}}
    clause = analyse(sentence, Resolver(paths, FRAMES)).root.part("RELMOD")
    question = clause.part("COMP")
    assert question.part("OBJ") is question.part("FOCUS")
    assert question.part("SUBJ") is clause.part("TOPICREL")


@pytest.mark.parametrize("number", [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 21, 23, 24, 31])
def test_the_shipped_model_recovers_what_the_traces_say(number):
    sentence = sample(number)
    assert "-NONE-" not in str(stripped(sentence).tree)
    assert facts(analyse(stripped(sentence)).root) == facts(analyse(sentence).root)


def test_training_counts_paths_and_frames_by_voice(tmp_path):
    train_lfg([sample(5), sample(8), sample(10)], tmp_path / "model")
    resolver = load_resolver(tmp_path / "model")
    assert resolver.paths["FOCUS"] == {"COMP:OBJ": 1}
    assert resolver.paths["TOPICREL"] == {"SUBJ": 1}
    assert resolver.frames["verb prefer"] == {"SUBJ,OBJ": 1}
    assert resolver.frames["passive draw"] == {"SUBJ,OBL-AG": 1}


def test_training_needs_traces(tmp_path):
    with pytest.raises(ValueError, match="trace"):
        train_lfg([stripped(sample(8))], tmp_path / "model")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"cod", "damaged"),
        (gzip.compress(b'{"kind": "pcfg"}', mtime=0), "not a model"),
        (gzip.compress(b'{"kind": "lfg", "format": 99}', mtime=0), "format"),
        (
            b'{"kind": "lfg", "format": 1, "paths": {"TOPIC": {"OBJ": "x"}}, "frames": {}}',
            "damaged",
        ),
    ],
)
def test_a_faulty_model_gets_a_message(tmp_path, data, cause):
    (tmp_path / "model").write_bytes(data)
    with pytest.raises(FormatError, match=cause):
        load_resolver(tmp_path / "model")
