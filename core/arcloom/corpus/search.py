"""Search by text, by tree pattern and by dependency pattern."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import accumulate, islice
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew import Match, Pattern
from arcloom.corpus.tgrep import TreePattern
from arcloom.formats.blocks import Block
from arcloom.interruption import checkpoint
from arcloom.model.enhanced_arcs import uses_deps
from arcloom.model.sentence import Sentence
from arcloom.model.spacing import is_spelt_out
from arcloom.model.tree import TreeIndex

if TYPE_CHECKING:
    from arcloom.corpus.document import Place, Snapshot

KINDS = ("text", "tree", "dependency")
#: A loose pattern on a long sentence can match in millions of ways. Only so many are listed.
MOST_LISTED = 1000


class Hit(NamedTuple):
    words: tuple[int, ...]
    #: The address of the tree node, for a tree pattern.
    node: int | None = None
    match: Match | None = None


class Query:
    """A compiled search. A mistake in it raises PatternError.

    With `enhanced`, a dependency pattern is matched against the enhanced arcs too.
    """

    def __init__(self, kind: str, text: str, enhanced: bool = False) -> None:
        self.kind, self.text, self.enhanced = kind, text, enhanced
        if not text.strip():
            raise PatternError("There is nothing to search for.")
        try:
            self.pattern = Pattern(text, enhanced) if kind == "dependency" else None
            self._tree_pattern = TreePattern(text) if kind == "tree" else None
        except RecursionError:
            raise PatternError("The pattern is too long or too deeply nested. Split it.") from None

    def __reduce__(self) -> tuple[object, ...]:
        return Query, (self.kind, self.text, self.enhanced)

    @property
    def notes(self) -> list[str]:
        """What the user should know about how the pattern was read."""
        return self.pattern.notes if self.pattern else []

    def leaves_out_arcs(self, sentence: Sentence) -> bool:
        """Whether `enhanced` might give other matches in this sentence."""
        return bool(self.pattern and self.pattern.leaves_out_arcs) and uses_deps(sentence.graph)

    def is_cut_short(self, listed: int) -> bool:
        """Whether a sentence that gave this many hits may have more."""
        return self.pattern is not None and listed == MOST_LISTED

    def could_match(self, block: Block) -> bool:
        """False if the raw text of an unconverted, unedited block already rules a match out."""
        if self.pattern is None or block.source.format != "conllu":
            return True
        return all(any(text in block.text for text in texts) for texts in self.pattern.needles)

    def hits(self, sentence: Sentence) -> list[Hit]:
        return list(self.each_hit(sentence))

    def each_hit(self, sentence: Sentence, most: int | None = MOST_LISTED) -> Iterator[Hit]:
        """The hits one by one, so that those before a PatternError can be kept."""
        checkpoint()
        try:
            if self.pattern:
                for match in islice(self.pattern.matches(sentence), most):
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
        words = [(token.form, range(n, n + 1)) for n, token in enumerate(sentence.tokens, 1)]
        found = list(self._among(words))
        if not all(is_spelt_out(sentence, mwt) for mwt in sentence.multiword_tokens):
            # The text has *du* where the words are *de* and *le*, and either may be looked for.
            tokens = list(words)
            for first, last, token in reversed(sentence.multiword_tokens):
                tokens[first - 1 : last] = [(token.form, range(first, last + 1))]
            known = [set(each) for each in found]
            found += [new for new in self._among(tokens) if not any(k <= {*new} for k in known)]
        yield from map(Hit, sorted(found))
        if sentence.id == self.text.strip():
            yield Hit(())

    def _among(self, tokens: list[tuple[str, range]]) -> Iterator[tuple[int, ...]]:
        """The words of each match, among tokens that are given with their words."""
        starts = [0, *accumulate(len(form) + 1 for form, _ in tokens)]
        for found in self._letters.finditer(" ".join(form for form, _ in tokens)):
            checkpoint()
            first = bisect_right(starts, found.start()) - 1
            touched = tokens[first : bisect_left(starts, found.end())]
            if len(touched) <= len(self.text.split()) or found.start() == starts[first]:
                yield tuple(word for _, words in touched for word in words)


def _in_tree(pattern: TreePattern, sentence: Sentence) -> Iterator[Hit]:
    if sentence.tree is not None:
        index = TreeIndex(sentence.tree)
        for address in pattern.matches(index):
            yield Hit(tuple(index.spans[address]), address)


def candidates(
    snapshot: Snapshot, query: Query, progress: Callable[[int, int], object]
) -> Iterator[tuple[Place, Sentence]]:
    """The sentences of an open document that might match, in order."""
    # The search command opens no document, and starts sooner without this import.
    from arcloom.corpus.document import Place

    for index, block in enumerate(snapshot.blocks):
        progress(index, len(snapshot.blocks))
        if index in snapshot.changes or snapshot.intake.reconverts or query.could_match(block):
            for part, sentence in enumerate(snapshot.at(index)):
                yield Place(index, part), sentence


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
