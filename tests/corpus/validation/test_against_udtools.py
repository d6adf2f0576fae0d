"""What UD's validator rejects we report, and what we report as a fault it rejects."""

import random
from itertools import product

import pytest

from arcloom.formats.columns import conllu
from arcloom_app.cli import main
from tests.corpora import corpus
from tests.corpus.validation.damage import KINDS, RELATIONS, TAGS, damaged, fixes_of, verdicts
from tests.corpus.validation.samples import VALID, block, checked, errors
from tests.formats.random_edits import edited, edits_for
from tests.support import one, read_text
from tests.ud_validator import faults, incidents


@pytest.mark.parametrize("text", VALID, ids=lambda text: one(text).id)
def test_the_samples_are_valid(text):
    assert verdicts(text) == ([], [])


@pytest.mark.parametrize("kind", KINDS)
def test_damage_is_judged_alike_and_each_fix_removes_its_finding(kind):
    chance = random.Random(kind)
    for text in VALID * 4:
        text = damaged(text, chance, [kind])
        theirs, ours = verdicts(text)
        assert bool(theirs) == bool(ours), (theirs, ours, text)
        assert [failure for failure in fixes_of(text) if failure[1]] == [], text


def judged(rows):
    """Of one file with a sentence for each: the ids with errors and with hints, theirs and ours."""
    text = "".join(
        block("a b c", f"1 a _ X _ _ 0 root\n2 b {second}\n3 c {third}", name)
        for name, (second, third) in rows.items()
    )
    theirs = {(each.sentid, not each.is_error()) for each in incidents(text, 3)}
    ours = {(s.id, f.is_hint) for s, f in checked(text)[0] if f.kind != "inconsistent"}
    return theirs, ours


_BASIC = [label for label in RELATIONS if label != "ref"]


@pytest.mark.parametrize("old", ["\ta\t_\t", "\t_\tX\t", "sent_id = "])
def test_a_lost_letter_is_found_in_words_and_comments(old):
    text = block("a", "1 a _ X _ _ 0 root", "s")
    theirs, ours = verdicts(text.replace(old, old[:2] + "\ufffd" + old[2:]))
    assert (bool(theirs), bool(ours), *map(bool, verdicts(text))) == (True, True, False, False)


def test_every_tag_with_every_relation():
    pairs = product(TAGS, _BASIC)
    theirs, ours = judged({f"{t}-{r}": (f"_ {t} _ _ 1 {r}", "_ X _ _ 1 dep") for t, r in pairs})
    assert theirs == ours


def test_every_relation_below_every_other():
    usual = {"aux": "AUX", "cop": "AUX", "det": "DET", "expl": "PRON", "punct": "PUNCT"}
    usual |= {"advmod": "ADV", "cc": "CCONJ", "mark": "SCONJ", "goeswith": "X"}
    theirs, ours = judged(
        {
            f"{a}-{b}": (
                f"_ {usual.get(a, 'NOUN')} _ _ 1 {a}",
                f"_ {usual.get(b, 'NOUN')} _ _ 2 {b}",
            )
            for a, b in product(_BASIC, _BASIC)
        }
    )
    assert theirs == ours


@pytest.mark.parametrize("folder", ["valid", "invalid-level1", "invalid-level2"])
def test_the_validators_own_cases(folder, capsys):
    for path in sorted(corpus(f"formats/ud-validator/{folder}").glob("*.conllu")):
        assert main(["check", str(path)]) == (folder != "valid"), path.name
        assert folder == "valid" or f"{path}:" in "".join(capsys.readouterr())


def test_the_start_of_a_released_treebank_has_no_faults():
    text = corpus("ud-ewt/dev/en_ewt-ud-dev.conllu").read_text("utf-8")
    assert errors("\n\n".join(text.split("\n\n")[:150]) + "\n\n", "en_ewt-ud-dev.conllu") == []


@pytest.mark.parametrize("seed", range(40))
def test_an_edited_sentence_is_valid_or_the_checks_say_why_not(seed):
    chance = random.Random(seed)
    sentences, _ = read_text("".join(VALID[2:] if seed % 2 else VALID[:2]))
    now, _ = edited(chance, dict(enumerate(sentences)), edits_for("conllu"), chance.randint(1, 4))
    sentences = [sentence for parts in now.values() for sentence in parts]
    text = "".join(map(conllu.write, sentences))
    assert verdicts(text)[1] or not faults(*sentences), text
