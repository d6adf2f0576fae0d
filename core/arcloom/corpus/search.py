"""Search by text, by tree pattern and by dependency pattern, and edits to all that is found."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, islice
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew import Match, Pattern
from arcloom.corpus.tgrep import TreePattern
from arcloom.formats.blocks import Block
from arcloom.interruption import checkpoint
from arcloom.model.edits import Attach, EditError, Relabel
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

if TYPE_CHECKING:
    from arcloom.corpus.document import Place, Snapshot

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
        try:
            self.pattern = Pattern(text) if kind == "dependency" else None
            self._tree_pattern = TreePattern(text) if kind == "tree" else None
        except RecursionError:
            raise PatternError("The pattern is too long or too deeply nested. Split it.") from None

    def __reduce__(self) -> tuple[object, ...]:
        return Query, (self.kind, self.text)

    def could_match(self, block: Block) -> bool:
        """False if the raw text of an unconverted, unedited block already rules a match out."""
        if self.pattern is None or block.source.format != "conllu":
            return True
        return all(any(text in block.text for text in texts) for texts in self.pattern.needles)

    def hits(self, sentence: Sentence) -> list[Hit]:
        return list(self.each_hit(sentence))

    def each_hit(self, sentence: Sentence) -> Iterator[Hit]:
        """The hits one by one, so that those before a PatternError can be kept."""
        checkpoint()
        try:
            if self.pattern:
                for match in islice(self.pattern.matches(sentence), _MAX_HITS):
                    yield Hit(_words_of(match), None, match)
            elif self._tree_pattern:
                yield from _in_tree(self._tree_pattern, sentence)
            else:
                yield from self._in_text(sentence)
        except RecursionError:
            raise PatternError(
                f"The search gave up on sentence {sentence.id}: the pattern or the tree is nested "
                "too deeply. Try a shorter pattern, with no macro that is defined by itself."
            ) from None

    @cached_property
    def _letters(self) -> re.Pattern[str]:
        # Words are cut differently from text (*do n't*), so a cut may fall between any letters.
        words = (" ?".join(map(re.escape, word)) for word in self.text.split())
        return re.compile(" ".join(words), re.IGNORECASE)

    def _in_text(self, sentence: Sentence) -> Iterator[Hit]:
        forms = [token.form for token in sentence.tokens]
        starts = [0, *accumulate(len(form) + 1 for form in forms)]
        for found in self._letters.finditer(" ".join(forms)):
            checkpoint()
            first, end = found.span()
            words = range(bisect_right(starts, first), bisect_left(starts, end) + 1)
            if len(words) <= len(self.text.split()) or first == starts[words[0] - 1]:
                yield Hit(tuple(words))
        if sentence.id == self.text.strip():
            yield Hit(())


def _in_tree(pattern: TreePattern, sentence: Sentence) -> Iterator[Hit]:
    if sentence.tree is not None:
        index = TreeIndex(sentence.tree)
        for address in pattern.matches(index):
            yield Hit(tuple(index.spans[address]), address)


def find(
    snapshot: Snapshot, query: Query, progress: Callable[[int, int], object]
) -> Iterator[tuple[Place, Sentence, list[Hit]]]:
    """The sentences of an open document that match, in order.

    If the pattern cannot be run on some word, the hits found so far come first, then PatternError.
    """
    # The search command opens no document, and starts sooner without this import.
    from arcloom.corpus.document import Place

    for index, block in enumerate(snapshot.blocks):
        progress(index, len(snapshot.blocks))
        if index in snapshot.changes or snapshot.intake.reconverts or query.could_match(block):
            for part, sentence in enumerate(snapshot.at(index)):
                hits: list[Hit] = []
                failure = None
                try:
                    for hit in query.each_hit(sentence):
                        hits.append(hit)
                except PatternError as error:
                    failure = error
                if hits:
                    yield Place(index, part), sentence, hits
                if failure:
                    raise failure


def _words_of(match: Match) -> tuple[int, ...]:
    ends = (node for arc in match.arcs.values() for node in arc.ends)
    return tuple(sorted({*match.nodes.values(), *ends} - {0}))


def in_context(sentence: Sentence, words: Iterable[int], margin: int = 6) -> str:
    """The words in «» with a few around them."""
    marked = {word for word in words if word > 0}
    first = max(min(marked, default=1) - margin, 1)
    last = min(max(marked, default=margin) + margin, len(sentence.tokens))
    forms = [(w, sentence.token(w).form) for w in range(first, last + 1)]
    text = " ".join(f"«{form}»" if w in marked else form for w, form in forms).replace("» «", " ")
    if first > 1:
        text = f"… {text}"
    if last < len(sentence.tokens):
        text = f"{text} …"
    return text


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
