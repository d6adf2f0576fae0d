"""A parse never takes the place of the user's work unasked."""

import threading
from dataclasses import replace

import pytest

from arcloom.model.edits import Attach
from arcloom.model.graph import Arc, Graph
from tests.support import conllu_of


def chain(sentence):
    size = len(sentence.tokens)
    return Graph(size, tuple(Arc(word - 1, word, "CHAIN") for word in range(1, size + 1)))


class ChainParser:
    """Hangs each word from the one before it, once it is let go."""

    converter = second = None
    labels = frozenset({"CHAIN"})

    def __init__(self):
        self.has_begun, self.may_finish = threading.Event(), threading.Event()
        self.may_finish.set()

    def parse(self, sentences, trees=False):
        self.has_begun.set()
        self.may_finish.wait(30)
        return [replace(s, graph=chain(s), original=None, scheme=None) for s in sentences]

    def likeliest_heads(self, sentence):
        return {}

    def parse_around(self, sentence, arcs):
        return self.parse([sentence])[0]


@pytest.fixture
def parser(monkeypatch):
    made = ChainParser()
    monkeypatch.setattr("arcloom.parsing.parser.load_parser", lambda model: made)
    return made


@pytest.fixture
def bare(tmp_path):
    (path := tmp_path / "bare.conllu").write_text(
        "".join(conllu_of(f"Boat{n}/NN/_/_ sails/VBZ/_/_", f"s{n}") for n in range(60))
    )
    return path


def parsed_rows(user):
    return [n for n, s in enumerate(user.sentences(), 1) if s.graph.arcs == chain(s).arcs]


def edit_meanwhile(user, parser, start, form):
    parser.may_finish.clear()
    start()
    assert parser.has_begun.wait(30)
    user.make_root(form)
    mine = user.bench.sentence
    parser.may_finish.set()
    user.settle()
    return mine


def test_parse_corpus_leaves_corrected_sentences_alone(user, parser, trees):
    bench = user.open(trees)
    user.make_root("ferry")
    mine = bench.sentence
    user.will(True).bench.parsing.parse_corpus()
    user.settle()
    assert "Those that you corrected (1) stay" in user.questions[-1]
    assert (user.sentences()[0], parsed_rows(user)) == (mine, list(range(2, 32)))


def test_parse_corpus_changes_nothing_without_a_yes(user, parser, trees):
    user.open(trees)
    user.will(False).bench.parsing.parse_corpus()
    user.settle()
    assert parsed_rows(user) == []


def test_an_edit_made_while_the_corpus_is_parsed_stays(user, parser, trees):
    bench = user.will(True).open(trees)
    mine = edit_meanwhile(user, parser, bench.parsing.parse_corpus, "ferry")
    assert (user.sentences()[0], parsed_rows(user)) == (mine, list(range(2, 32)))


def test_an_edit_made_while_bare_sentences_are_filled_in_stays(user, parser, bare):
    bench = user.open(bare)
    mine = edit_meanwhile(user, parser, bench.parsing.parse_corpus, "sails")
    assert (user.sentences()[0], parsed_rows(user)) == (mine, list(range(2, 61)))


def test_an_edit_made_while_one_sentence_is_parsed_stays(user, parser, trees):
    bench = user.open(trees)
    mine = edit_meanwhile(user, parser, bench.parsing.parse_chosen, "ferry")
    assert (bench.sentence, bench.messages.notice) == (mine, None)
    assert "you edited while the parser ran" in bench.messages.prompt


def test_an_edit_made_while_parsing_around_corrections_stays(user, parser, trees):
    bench = user.open(trees)
    bench.editing.apply(Attach(Arc(5, 6, "TMP")))
    mine = edit_meanwhile(user, parser, bench.parsing.parse_around_corrections, "ferry")
    assert bench.sentence == mine


def test_filling_in_many_batches_is_one_undo_step(user, parser, bare):
    bench = user.open(bare)
    user.offer("Parse them")
    assert len(parsed_rows(user)) == 60
    bench.history.undo()
    assert (parsed_rows(user), bench.history.has_unsaved_edits) == ([], False)


def test_rows_chosen_elsewhere_are_not_parsed_in_place_of_the_one_shown(user, parser, trees):
    bench = user.open(trees)
    bench.listing.choose_rows([range(0, 2)])
    user.go(5)
    bench.parsing.parse_chosen()
    user.settle()
    user.offer("Replace")
    assert parsed_rows(user) == [5]


def test_a_file_that_is_no_model_gives_a_message(user, trees):
    bench = user.open(trees)
    user.will(trees).bench.models.choose()
    bench.parsing.parse_chosen()
    user.settle()
    assert "sample.mrg" in bench.messages.notice.text
