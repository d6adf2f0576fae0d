"""Faults as the guidelines describe them: the words concerned, and the one fix."""

import sys

import pytest

from arcloom.corpus.validation import language
from arcloom.formats.columns import conllu
from arcloom.formats.registry import FORMATS
from arcloom_app.cli import main
from tests.corpus.validation.samples import OWLS, VALID, WITH_DEPS, block, checked, errors
from tests.support import ENHANCED, conllu_of, one, sample


def changed(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        old, new = (part if part[:1] == "#" else part.replace(" ", "\t") for part in (old, new))
        assert old in text
        text = text.replace(old, new, 1)
    return text


HERON, BOATS, _ = WITH_DEPS


@pytest.mark.parametrize(
    ("text", "old", "new", "kind", "word"),
    [
        (OWLS, "owl NOUN", "owl noun", "unknown tag", 2),
        (BOATS, "CCONJ", "CONJ", "unknown tag", 6),
        (OWLS, "Mood=Ind|VerbForm=Fin", "VerbForm=Fin|Mood=Ind", "feature order", 5),
        (OWLS, "PronType=Art", "pronType=art", "feature syntax", 1),
        (OWLS, "PronType=Art", "PronType=Art|PronType=Art", "repeated feature", 1),
        (OWLS, "5 obj", "5 dobj", "unknown label", 6),
        (OWLS, "0 root", "0 ccomp", "root label", 5),
        (OWLS, "2 nmod", "2 obl", "obl or nmod", 4),
        (OWLS, "5 punct", "5 dep", "tag and relation", 7),
        (OWLS, ". PUNCT", ". SYM", "tag and relation", 7),
        (HERON, "be AUX", "be VERB", "tag and relation", 7),
        (OWLS, "2 nmod", "1 nmod", "function word", 4),
        (OWLS, "SpaceAfter=No", "_", "spacing", 6),
        (OWLS, "2 det _ _", "2 det _ SpaceAfter=No", "spacing", 1),
        (OWLS, "# text = The owls", "# text = The fowls", "text", 2),
        (OWLS, "# text = The owls in barns hunt mice.\n", "", "text", None),
        (HERON, "Typo=Yes", "_", "goeswith", 13),
        (HERON, "out _ X", "out out ADP", "goeswith", 14),
        (BOATS, "7:cc", "_", "enhanced graph", 6),
        (BOATS, "7:cc", "6:dep|7:cc", "enhanced graph", 6),
        (ENHANCED, "can't _ _", "can't _ AUX", "cell must be empty", 2),
    ],
    ids=lambda value: str(value)[:24],
)
def test_the_fix_gives_back_the_valid_sentence(text, old, new, kind, word):
    ((sentence, finding),) = [f for f in checked(changed(text, old, new))[0] if not f[1].is_hint]
    assert (finding.kind, next(iter(finding.words), None)) == (kind, word)
    assert conllu.write_plain(finding.fix.edit.apply(sentence)) == text


@pytest.mark.parametrize(
    ("old", "new", "kind", "words"),
    [
        ("5 obj", "5 nsubj", "several subjects", (2, 6)),
        ("5 nsubj", "5 obj", "several objects", (2, 6)),
        ("the DET", "the NOUN", "tag and relation", (1,)),
        ("Number=Plur", "Number=Plur|Number=Sing", "repeated feature", (2,)),
        ("5 obj", "5 root", "root label", (6,)),
        ("owl NOUN", "owl _", "no tag", (2,)),
        ("5 punct", "4 punct", "crossing punctuation", (7,)),
    ],
)
def test_a_fault_with_several_remedies_has_no_fix(old, new, kind, words):
    ((_, finding),), _ = checked(changed(OWLS, old, new))
    assert (finding.kind, finding.words, finding.fix) == (kind, words, None)


def test_a_name_that_is_headed_by_its_last_word_is_turned_round():
    name = "1 Ana _ PROPN _ _ {}\n2 Maria _ PROPN _ _ {}\n3 Berg _ PROPN _ _ {}\n4 rows _ VERB _ _ 0 root"
    backwards = block("Ana Maria Berg rows", name.format("3 flat", "3 flat", "4 nsubj"))
    sentence, finding = checked(backwards)[0][0]
    forwards = block("Ana Maria Berg rows", name.format("4 nsubj", "1 flat", "1 flat"))
    assert conllu.write_plain(finding.fix.edit.apply(sentence)) == forwards


def kinds(text, name="t.conllu"):
    return [(sentence.id, finding.kind) for sentence, finding in checked(text, name)[0]]


def test_the_fewer_sentences_are_reported_if_only_some_have_an_enhanced_graph():
    assert kinds(OWLS + HERON + BOATS) == [("owls", "enhanced graph")]
    assert kinds(BOATS + "".join(VALID[:2])) == [("boats", "enhanced graph")]


def test_an_enhanced_orphan_is_a_fault_only_in_a_treebank_with_empty_nodes():
    gapped = changed(BOATS, "7 obj 5:obj|7:obj", "7 orphan 7:orphan")
    assert errors(gapped) == []
    assert ("boats", "enhanced graph") in kinds(gapped + ENHANCED)
    converted = gapped.replace("# text", '# arcloom_scheme = "ud"\n# text')
    assert errors(converted + ENHANCED) == []


def test_a_paragraph_does_not_end_without_a_space():
    glued = changed(OWLS, "5 punct _ _", "5 punct _ SpaceAfter=No")
    assert kinds(glued + VALID[1]) == []
    assert kinds(f"{glued}# newpar\n{VALID[1]}") == [("owls", "spacing")]


def test_other_schemes_and_other_formats_are_not_held_to_ud():
    converted = "".join(conllu.write_plain(sample(number)) for number in range(1, 6))
    assert errors(converted.replace("\n", "\r\n")) == []
    spoilt = one(changed(OWLS, "2 nmod", "2 obl"))
    for name in ("conll09", "conllx"):
        assert errors(FORMATS[name].write(spoilt), f"t.{name}") == []


def test_a_sentence_that_is_not_annotated_yet_has_two_findings_at_most():
    bare = conllu_of("Terns/_/_/_ dive/_/_/_ for/_/_/_ fish/_/_/_", "terns")
    assert kinds(bare) == []
    assert kinds(OWLS + bare) == [("terns", "no arcs"), ("terns", "no tag")]


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("\n", "\r\n", 1),
        ("# sent_id", "\ufeff# sent_id", 1),
        ("3\ttoday", "# a remark\n3\ttoday", 5),
        ("came\tcome", "came come", 4),
        ("5:obj|7:obj", "7:obj|5:obj", 10),
        ("CC\t_", "CC\t", 8),
        ("\n\n", "\n", 11),
        ("\n\n", "\n\n\n", 13),
        ("\n\n", "\n\n<s>\n\n", 13),
    ],
)
def test_a_fault_that_the_reader_forgives_has_its_line_and_an_export_mends_it(
    old, new, line, tmp_path, capsys
):
    (path := tmp_path / "t.conllu").write_bytes(BOATS.replace(old, new).encode())
    assert main(["check", str(path)]) == 1
    assert capsys.readouterr().err.startswith(f"{path}:{line}: ")
    main(["convert", str(path), "-o", mended := str(tmp_path / "mended.conllu")])
    assert main(["check", mended]) == 0


def test_a_hint_does_not_change_the_exit_status(tmp_path, capsys):
    (path := tmp_path / "t.conllu").write_text(changed(OWLS, "PronType=Art", "_"))
    assert main(["check", str(path)]) == 0
    assert capsys.readouterr().out.startswith(f"{path}:1: owls: missing feature (hint): “The” (1)")


#: English has no ablative.
ABLATIVE = changed(OWLS, "mouse NOUN _ ", "mouse NOUN _ Case=Abl|")


@pytest.mark.parametrize(
    ("name", "comment", "chosen", "is_english"),
    [
        ("en_own-ud-dev.conllu", "", "", True),
        ("t.conllu", "# lang = en-GB\n", "", True),
        ("t.conllu", '# arcloom_scheme = "ud"\n', "", True),
        ("xx_own-ud-dev.conllu", "", "en", True),
        ("xx_own-ud-dev.conllu", "", "", False),
        ("t.conllu", "", "", False),
    ],
)
def test_udtools_adds_the_rules_of_the_language(name, comment, chosen, is_english):
    found = [(f.kind, f.words) for _, f in checked(comment + ABLATIVE, name, chosen)[0]]
    assert found == [("language (en)", (6,))] * is_english


def test_without_udtools_the_rest_is_checked_as_before(monkeypatch, tmp_path, capsys):
    monkeypatch.setitem(sys.modules, "udtools", None)
    monkeypatch.setattr(language, "is_available", language.is_available.__wrapped__)
    monkeypatch.setattr(language, "knows", language.knows.__wrapped__)
    (path := tmp_path / "t.conllu").write_text(changed(ABLATIVE, "2 nmod", "2 obl"))
    assert main(["check", str(path), "--lang", "en"]) == 1
    output, remarks = capsys.readouterr()
    assert (output.count("\n"), "udtools is installed" in remarks) == (1, True)
