"""Search by text, by tree pattern and by dependency pattern, and edits to all that is found."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, islice
from typing import Any, NamedTuple

from arcloom.corpus.document import Place, Snapshot
from arcloom.corpus.grew import Match, Pattern, PatternError
from arcloom.formats.blocks import Block
from arcloom.model.edits import Attach, EditError, Relabel
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

KINDS = ("text", "tree", "dependency")
#: A loose pattern on a long sentence can match in millions of ways.
_MAX_HITS = 1000


class Hit(NamedTuple):
    words: tuple[int, ...]
    #: The address of the tree node, for a tree pattern.
    node: int | None = None
    match: Match | None = None


class Query:
    """A compiled search. A mistake in it raises PatternError."""

    def __init__(self, kind: str, text: str) -> None:
        self.kind, self.text = kind, text
        if not text.strip():
            raise PatternError("There is nothing to search for.")
        self.pattern = Pattern(text) if kind == "dependency" else None
        self._tgrep = self._compile_tgrep() if kind == "tree" else None

    def __reduce__(self) -> tuple[object, ...]:
        return Query, (self.kind, self.text)

    def _compile_tgrep(self) -> Any:
        from nltk import tgrep
        from pyparsing import ParseBaseException

        try:
            return tgrep.tgrep_compile(self.text)
        except (ParseBaseException, tgrep.TgrepException, re.error, AssertionError) as error:
            raise PatternError(f"That is no tgrep pattern ({error}). Try NP < PP.") from None

    def could_match(self, block: Block) -> bool:
        """False if the raw text of an unconverted, unedited block already rules a match out."""
        if self.pattern is None or block.source.format != "conllu":
            return True
        return all(any(text in block.text for text in texts) for texts in self.pattern.needles)

    def hits(self, sentence: Sentence) -> list[Hit]:
        if self.pattern:
            matches = islice(self.pattern.matches(sentence), _MAX_HITS)
            return [Hit(_words_of(match), None, match) for match in matches]
        return list(self._in_tree(sentence) if self._tgrep else self._in_text(sentence))

    @cached_property
    def _letters(self) -> re.Pattern[str]:
        # Words are cut differently from text (*do n't*), so a cut may fall between any letters.
        words = (" ?".join(map(re.escape, word)) for word in self.text.split())
        return re.compile(" ".join(words), re.IGNORECASE)

    def _in_text(self, sentence: Sentence) -> Iterator[Hit]:
        forms = [token.form for token in sentence.tokens]
        starts = [0, *accumulate(len(form) + 1 for form in forms)]
        for found in self._letters.finditer(" ".join(forms)):
            first, end = found.span()
            words = [w for w in range(1, len(starts)) if starts[w - 1] < end and first < starts[w]]
            if len(words) <= len(self.text.split()) or first == starts[words[0] - 1]:
                yield Hit(tuple(words))
        if sentence.id == self.text.strip():
            yield Hit(())

    def _in_tree(self, sentence: Sentence) -> Iterator[Hit]:
        from nltk import tgrep
        from nltk.tree import ParentedTree

        if sentence.tree is None:
            return
        index = TreeIndex(sentence.tree)
        try:
            tree = ParentedTree.convert(sentence.tree.to_nltk())
            positions = next(tgrep.tgrep_positions(self._tgrep, [tree]))
        except (tgrep.TgrepException, RecursionError) as error:
            raise PatternError(f"tgrep gave up on sentence {sentence.id} ({error}).") from None
        for position in positions:
            address = 0
            for step in position:
                # The last step may go from a tag down to its word, which is the same leaf to us.
                address = index.children[address][step] if index.children[address] else address
            yield Hit(tuple(index.spans[address]), address)


def find(
    snapshot: Snapshot, query: Query, progress: Callable[[int, int], object]
) -> Iterator[tuple[Place, Sentence, list[Hit]]]:
    """The sentences of an open document that match, in order."""
    for index, block in enumerate(snapshot.blocks):
        progress(index, len(snapshot.blocks))
        if index in snapshot.changes or snapshot.intake.reconverts or query.could_match(block):
            for part, sentence in enumerate(snapshot.at(index)):
                if hits := query.hits(sentence):
                    yield Place(index, part), sentence, hits


def _words_of(match: Match) -> tuple[int, ...]:
    ends = (node for arc in match.arcs.values() for node in arc[:2])
    return tuple(sorted({*match.nodes.values(), *ends} - {0}))


def in_context(sentence: Sentence, words: Iterable[int], margin: int = 6) -> str:
    """The words in «» with a few around them."""
    marked = {word for word in words if word > 0}
    first = max(min(marked, default=1) - margin, 1)
    last = min(max(marked, default=margin) + margin, len(sentence.tokens))
    forms = [(w, sentence.token(w).form) for w in range(first, last + 1)]
    text = " ".join(f"«{form}»" if w in marked else form for w, form in forms).replace("» «", " ")
    return "… " * (first > 1) + text + " …" * (last < len(sentence.tokens))


@dataclass(frozen=True)
class Rewrite:
    """For each match of a dependency pattern: a new label for one edge, a new head, or both."""

    edge: str
    label: str = ""
    #: The name of the pattern node that becomes the head.
    head: str = ""

    def apply(self, sentence: Sentence, hits: Iterable[Hit]) -> tuple[Sentence, list[str]]:
        """The rewritten sentence, and why any match was left alone."""
        refusals = []
        done = set()
        for match in (hit.match for hit in hits if hit.match):
            old = match.arcs[self.edge]
            if old in done:
                continue
            done.add(old)
            new = old._replace(
                head=match.nodes.get(self.head, old.head), label=self.label or old.label
            )
            try:
                edit = Relabel(old, new.label) if new.head == old.head else Attach(new, old)
                sentence = edit.apply(sentence)
            except EditError as error:
                refusals.append(str(error))
        return sentence, refusals
