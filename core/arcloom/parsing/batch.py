"""`arcloom parse` and `trees`: the work that each process does on its share of the sentences."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.following import contradictions
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.blocks import Block
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import Format, Holds
from arcloom.formats.written import Written
from arcloom.model.sentence import Sentence
from arcloom.parsing.parser import Parser, load_parser
from arcloom.parsing.styles import Styles
from arcloom.parsing.trees import with_trees

#: Enough for the sentences of each length to fill a batch of the network's.
_SHARE_WORDS = 10_000


def shares(items: Iterable[Block | Sentence]) -> Iterator[list[Block | Sentence]]:
    share: list[Block | Sentence] = []
    words = 0
    for item in items:
        share.append(item)
        if isinstance(item, Block):
            words += max(item.text.count("\n"), item.text.count("(") // 2, 1)
        else:
            words += len(item.tokens)
        if words >= _SHARE_WORDS:
            yield share
            share, words = [], 0
    if share:
        yield share


class SchemeError(Exception):
    """The model neither learnt the scheme that was asked for, nor makes trees to convert."""


@dataclass(frozen=True)
class Parsing:
    #: None for the shipped model.
    model: Path | None
    target: Format
    beam: int | None = None
    trees: bool = True
    #: None for the model's own scheme.
    converter: Converter | None = None
    roles: bool = False

    def __reduce__(self) -> tuple[object, ...]:
        # A loaded model cannot be sent to another process, which must load its own.
        return Parsing, (self.model, self.target, self.beam, self.trees, self.converter, self.roles)

    @cached_property
    def loaded(self) -> Parser:
        """The model as it is, in its own scheme."""
        return load_parser(self.model)

    @cached_property
    def parser(self) -> Parser:
        parser = self.loaded
        if self.converter is None or self.target.holds == Holds.TREE:
            return parser
        if found := Styles(parser, self.converter, ()).in_scheme(self.converter):
            return found
        name = self.converter.scheme.path.stem
        raise SchemeError(f"this model cannot give the scheme {name}; leave out --model")

    def __call__(self, items: list[Block | Sentence]) -> Written:
        written = Written()
        read = (try_parse(i, written.report) if isinstance(i, Block) else i for i in items)
        sentences = [sentence for sentence in read if sentence and sentence.tokens]
        holds = self.target.holds or Holds(0)
        holds_trees = Holds.TREE in holds
        parsed = self.parser.parse(sentences, self.beam, self.trees and holds_trees)
        for sentence in self.loaded.with_new_roles(parsed) if self.roles else parsed:
            written.write_sentence(sentence, self.target)
        return written


@dataclass(frozen=True)
class Fitting:
    converter: Converter
    target: Format

    def __reduce__(self) -> tuple[object, ...]:
        return Fitting, (self.converter, self.target)

    @cached_property
    def parser(self) -> Parser:
        return load_parser(None)

    def __call__(self, items: list[Block | Sentence]) -> Written:
        written = Written()
        blocks = [item for item in items if isinstance(item, Block)]
        read = [(block, try_parse(block, written.report)) for block in blocks]
        given = [(b, with_graph(s, self.converter)) for b, s in read if s and s.tokens]
        fitted = with_trees([sentence for _, sentence in given], self.converter, self.parser)
        for (block, _), sentence in zip(given, fitted, strict=True):
            if not sentence.graph.is_tree():
                cause = f"The primary arcs of sentence {sentence.id} do not join all its words."
                written.report(block.problem(0, cause, "Give each word one head, and try again."))
            elif stray := contradictions(sentence, self.converter):
                words = ", ".join(
                    sentence.describe(w) for w in sorted({a.dependent for a in stray})
                )
                cause = f"No tree was found that gives the arcs of {words}."
                remedy = "The nearest one is written."
                written.report(block.problem(0, cause, remedy, is_warning=True))
            written.write_sentence(sentence, self.target)
        return written
