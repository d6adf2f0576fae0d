"""Whatever an export changes or drops is on its list: write, read back, and compare."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arcloom.english.guesses import without_guesses
from arcloom.formats import changes
from arcloom.formats.columns import markup
from arcloom.formats.losses import NO_TREE, losses
from arcloom.formats.registry import FORMATS, writable_formats
from arcloom.model.edits import EditError
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Status, Token
from arcloom.model.word_edits import SetToken
from arcloom_app.cli import main
from tests.formats.columns.samples import CASES, PREDICTED, SHARED_TASKS, SPANS
from tests.formats.random_edits import edits_for
from tests.support import ENHANCED, conllu_of, one, read_text, sample

STARTS = [
    one(ENHANCED),
    one(SPANS),
    one("1\tcod\tcod\tN\tNN\tsg\t_\tX\t0\tTOP\n2\tswim\t_\tV\tV\t_\t0\t_\t_\t_\n"),
    one("#SDP 2015\n#7\n1\tcod\tcod\tNN\t-\t-\tn:x\tARG1\n2\tswim\tswim\tVB\t+\t+\tv:e\t_\n"),
    one(conllu_of("New_York/NNP/2/a|b sleeps/VBZ/0/root").replace("w_Y", "w Y")),
    replace(sample(4), status=Status.DONE),
    replace(sample(5), propositions=(Proposition(2, "x.01", (Argument("ARG2-on", (1,), (1,)),)),)),
    *(read_text(text)[0][0] for text in SHARED_TASKS.values()),
]


def _odd_cell(rng, sentence):
    word, field = rng.randint(1, len(sentence.tokens)), rng.choice(["form", "lemma"])
    token = sentence.token(word)._replace(**{field: rng.choice(["10 000", '","', "#a", "<s>"])})
    return SetToken(word, token).apply(sentence)


def _odd_roles(rng, sentence):
    words = range(1, len(sentence.tokens) + 1)
    arguments = (Argument("ARG1", tuple(words[::2])), Argument("ARG1", (words[-1] // 2 or 1,)))
    added = Proposition(
        rng.choice(words), rng.choice(["_", "give up.01"]), arguments[: len(words) // 2]
    )
    return replace(sentence, propositions=(*sentence.propositions, added))


EDITS = [*edits_for("conllu").values(), _odd_cell, _odd_cell, _odd_roles]
SPELLING = (changes.SPACES, changes.OTHER_WORDS)
ROLES = ("predicates with their roles", changes.SECOND_SENSES, changes.SPACES)


def _values(field):
    return lambda s: {(word, getattr(token, field)) for word, token in enumerate(s.tokens)}


def _filled(field):
    return lambda s: {(word, value) for word, value in _values(field)(s) if value != "_"}


def _of_words(s, primary):
    return {a.labelled_ends for a in s.graph.arcs if a.primary == primary and min(a.ends) >= 0}


def _arguments(s):
    return [(p.predicate, a) for p in s.propositions for a in p.arguments]


#: Each thing that a sentence has, and the entries of the list that would explain its loss.
ASPECTS = {
    "words": (_values("form"), SPELLING),
    "tags": (lambda s: {(n, t.tag) for n, t in enumerate(s.tokens) if t.tag != "_"}, SPELLING),
    "lemmas": (_filled("lemma"), ("lemmas", changes.SPACES)),
    "coarse tags": (
        lambda s: {(n, t.upos) for n, t in enumerate(s.tokens) if t.upos not in ("_", t.tag)},
        ("coarse or universal tags",),
    ),
    "features": (_filled("feats"), ("feature lists",)),
    "MISC": (_filled("misc"), ("MISC values",)),
    "primary arcs": (lambda s: _of_words(s, True), ("primary arcs", changes.RANKS, changes.LABELS)),
    "secondary arcs": (
        lambda s: _of_words(s, False),
        ("secondary arcs", changes.RANKS, changes.LABELS),
    ),
    "tree": (lambda s: {s.tree} - {None}, ("constituent trees", changes.SPACES)),
    "senses": (lambda s: {p[:2] for p in s.propositions}, (*ROLES, changes.NO_SENSES)),
    "roles": (lambda s: {(p, a.role) for p, a in _arguments(s)}, (*ROLES, changes.SUFFIXES)),
    "heads": (
        lambda s: {(p, a.heads) for p, a in _arguments(s) if a.heads},
        (*ROLES, changes.GROUPS),
    ),
    "spans": (lambda s: {(p, a.span) for p, a in _arguments(s) if a.span}, ("argument spans",)),
    "multiword tokens": (
        lambda s: set(s.multiword_tokens),
        ("multiword tokens", changes.UNSPLIT, changes.SPACES),
    ),
    "empty nodes": (lambda s: set(s.empty_nodes), ("empty nodes",)),
    "id": (lambda s: {s.id}, ("sentence ids",)),
    "comments": (
        lambda s: {c for c in s.comments if not c.startswith(("# sent_id", "# text", "# const"))},
        ("comment lines",),
    ),
    "marks": (lambda s: set(s.marks), ("review marks",)),
}


@pytest.mark.parametrize("target", writable_formats(), ids=lambda target: target.name)
@given(st.integers(0, len(STARTS) - 1), st.integers())
def test_every_difference_after_reading_back_is_on_the_list(target, start, seed):
    rng, sentence = random.Random(seed), STARTS[start]
    for _ in range(rng.randint(0, 4)):
        with suppress(EditError):
            sentence = rng.choice(EDITS)(rng, sentence)
    listed, text = losses(sentence, target), target.write(sentence)
    if NO_TREE in listed:
        assert text == ""
        return
    (again,), problems = read_text(target.header + text, "other", target.name)
    assert problems == []
    for aspect, (facts, entries) in ASPECTS.items():
        if not facts(without_guesses(sentence)) <= facts(again):
            assert any(entry.startswith(entries) for entry in listed), aspect
    if target.name != "conllu":
        assert " " not in "".join(token.form + token.lemma for token in again.tokens)


@pytest.mark.parametrize("name", ["conllx", "conll08", "conll09", "dp", "sdp", "sdp14"])
@pytest.mark.parametrize("space", [" ", "\N{NO-BREAK SPACE}"])
def test_a_space_in_a_word_becomes_an_underscore(name, space):
    sentence = one(conllu_of("x/CD/0/top")).with_tokens({1: Token(f"10{space}000", "CD")})
    assert "10_000" in FORMATS[name].write(sentence).split()
    assert losses(sentence, FORMATS[name])[changes.SPACES] == 1
    assert f"10{space}000" in FORMATS["conllu"].write(sentence)


def test_a_space_in_a_tree_becomes_an_underscore():
    (sentence,), _ = read_text("( (NP (NNP New York City) (NN owl)))", "t.mrg")
    assert FORMATS["mrg"].write(sentence) == "( (NP (NNP New_York_City) (NN owl)))\n"
    assert losses(sentence, FORMATS["mrg"])[changes.SPACES] == 1


def test_predicted_values_are_listed_wherever_they_have_no_place():
    sentence = read_text(PREDICTED)[0][0]
    listed = losses(sentence, FORMATS["conll08"])
    columns = {kind.split()[-1]: count for kind, count in listed.items() if "column" in kind}
    assert columns == {"PLEMMA": 1, "PPOS": 4, "PHEAD": 3, "PDEPREL": 3}
    assert set(losses(sentence, FORMATS["conll09"])) == {"sentence ids"}


def test_guessed_head_words_are_listed():
    assert losses(one(SPANS), FORMATS["conll09"])[changes.NO_HEADS] == 2


def test_markup_and_columns_that_are_not_read_are_listed(tmp_path, capsys):
    text = (CASES / "part-minus-one.gold_conll").read_text().replace("(ARG0*)  -", "(ARG0*)  (1)")
    (path := tmp_path / "t.gold_conll").write_text(f"<doc>\n{text}")
    assert main(["convert", str(path)]) == 0
    said = capsys.readouterr().err
    assert f"{markup.LINES}: 3" in said
    assert "columns of coreference: 1" in said
