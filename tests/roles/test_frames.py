from dataclasses import replace

import pytest

from arcloom.corpus.frame_checks import check_frames
from arcloom.model.edits import EditError
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.roleset_edit import SetRoleset
from arcloom.roles.frames import read_frames
from tests.frame_files import write_frames
from tests.support import converted, sample

LIGHT = '<frameset><predicate><roleset id="do.LV"/></predicate></frameset>'


@pytest.fixture
def frames(tmp_path):
    return read_frames(write_frames(tmp_path / "frames", do=LIGHT), print)


@pytest.mark.parametrize(
    ("phrase", "wanted"),
    [
        ("(VP (VBD Mended) (NP (PRP it)))", "mend.01 mend.02 mend_up.03"),
        ("(VP (VBD mended) (NP (PRP it)) (PRT (RP up)))", "mend_up.03 mend.01 mend.02"),
        ("(VP (VB mended))", "mend.01 mend.02 mend_up.03"),
        ("(VP (VBN half-mended))", "mend.01 mend.02 mend_up.03"),
        ("(NP (NNS mendings))", "mend.01"),
        ("(ADJP (JJ mendable))", "mend.01"),
        ("(VP (VBD did))", "do.LV"),
        ("(NP (NN trier))", ""),
    ],
)
def test_rolesets_are_found_by_lemma_alias_and_particle(frames, phrase, wanted):
    assert [each.id for each in frames.rolesets_for(converted(phrase), 1)] == wanted.split()


def test_a_misspelt_predicate_is_offered_the_kin_of_its_roleset(frames):
    assert len(frames.rolesets_for(converted("(VP (VBD mnded))"), 1, "mend.02")) == 3


@pytest.mark.parametrize(
    ("roleset", "roles", "kinds"),
    [
        ("mend.01", "ARG0 A1 R-ARG0 C-A1 R-C-ARG1 ARG1-DSP ARGM-TMP AM-LOC ARGA", []),
        ("mend.01", "ARG2 R-A3 C-ARG4-to", ["role not in roleset"] * 3),
        ("mend.03", "ARG0", []),
        ("mend.03", "ARG1", ["role not in roleset"]),
        ("mend.09", "ARG5", ["unknown roleset"]),
        ("mend.o1", "ARG0", ["unknown roleset"]),
        *(
            (name, "ARG5", [])
            for name in ("do.LV", "have.LV", "mend.XX", "mend", "_", "mend.v/Fix")
        ),
    ],
)
def test_flags(frames, roleset, roles, kinds):
    arguments = tuple(Argument(role, (1,)) for role in roles.split())
    sentence = replace(sample(2), propositions=(Proposition(4, roleset, arguments),))
    assert [finding.kind for finding in check_frames(sentence, frames)] == kinds


def test_another_roleset_changes_nothing_else_and_must_be_writable():
    roles = (Argument("ARG0", (1,)), Argument("ARG1", span=(5, 6)))
    before = replace(sample(2), propositions=(Proposition(2, "try.01"), Proposition(4, "a", roles)))
    after = SetRoleset(4, "mend.02").apply(before)
    assert after.propositions == (Proposition(2, "try.01"), Proposition(4, "mend.02", roles))
    assert after.reverted().propositions == before.propositions
    for word, name in ((4, ""), (4, "a b"), (4, "a\tb"), (0, "a.01"), (99, "a.01")):
        with pytest.raises(EditError):
            SetRoleset(word, name).apply(before)
