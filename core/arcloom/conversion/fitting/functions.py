"""Which function tags a phrase gets in a new place, or for a new label."""

from __future__ import annotations

from functools import lru_cache
from itertools import islice

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.grammar import Functions, PhraseGrammar
from arcloom.conversion.fitting.present import Piece, Present
from arcloom.conversion.symbols import STRUCTURAL
from arcloom.model.enhanced_arcs import relation
from arcloom.model.ud_relations import SUBJECTS

#: The score of function tags that the grammar has never seen in a place.
_UNSEEN = -9.0
#: What it is worth that a moved phrase keeps its tags.
_KEPT = 2.5
_MOST_TRIED = 3
AGENT = "LGS"


@lru_cache(1024)
def tags_in(label: str, converter: Converter) -> Functions:
    """The function tags that a scheme writes as this label."""
    listed = converter.scheme.listed("function-tags")
    if converter.scheme.is_universal:
        return ("SBJ",) if relation(label) in SUBJECTS else ()
    return tuple(part for part in label.split("-") if part in listed)


@lru_cache(4096)
def retagged(old: Functions, label: str, converter: Converter) -> list[Functions]:
    """Ways to give a label, the least changed first. ADV is often the label of no tag at all."""
    wanted, listed = tags_in(label, converter), converter.scheme.listed("function-tags")
    others = tuple(tag for tag in old if tag not in listed)
    structural = tuple(tag for tag in others if tag in STRUCTURAL)
    if sorted(tag for tag in old if tag in listed) == sorted(wanted):
        ways = [old, (*structural, *wanted)]
    else:
        # A tag such as CLR told of the old relation, unless only an adverbial's meaning changes.
        ways = [(*structural, *wanted), (*others, *wanted)]
    if wanted == ("ADV",):
        ways = [*([old] if "ADV" in old else ()), others, *ways]
    return list(dict.fromkeys(ways))


class FunctionChooser:
    def __init__(
        self,
        present: Present,
        converter: Converter,
        grammar: PhraseGrammar,
    ) -> None:
        self._present, self._converter, self._grammar = present, converter, grammar
        self._is_universal = converter.scheme.is_universal
        #: UD needs no function tags, so a tree that has none is given none.
        self._is_untagged = self._is_universal and not any(p.functions for p in present.phrases)

    def former(self, piece: Piece) -> Piece | None:
        """The phrase whose tags and index go to this one, if it is the highest of its word."""
        old = piece if piece.source else piece.continues
        tops = self._present.tops
        if old and tops[old.head] is old and (old.start, old.stop) == (piece.start, piece.stop):
            return old
        return None if tops[piece.head].is_word else tops[piece.head]

    def of_dependent(
        self, piece: Piece, parent: str, precedes_verb: bool, label: str | None, is_changed: bool
    ) -> list[tuple[float, Functions]]:
        """With a score for each."""
        if piece.is_word or self._is_untagged:
            return [(0.0, ())]
        former = self.former(piece)
        old = former.functions if former else ()
        if piece.category.startswith("WH"):
            # Its function is on its trace.
            return [(0.0, old if former and former.category == piece.category else ())]
        if not is_changed and former:
            others = (
                retagged(old, label, self._converter) if label and not self._is_universal else []
            )
            return [(0.0, old), *((-3.0, each) for each in others if each != old)]
        word = self._present.leaves[piece.start].source
        assert word
        seen = self._grammar.functions(parent, piece.kind, precedes_verb, word.word.lower())
        if self._is_universal:
            # No label names a tag, so the likeliest are tried until one gives the label.
            likely = {*islice((tags for tags in seen if "CLR" not in tags), _MOST_TRIED), old, ()}
            return sorted((seen.get(t, _UNSEEN) / 2 + _KEPT * (t == old), t) for t in likely)
        if label is not None:
            ways = retagged(old, label, self._converter)
            return [(seen.get(w, _UNSEEN) / 2 - n / 2, w) for n, w in enumerate(ways)]
        # A tag such as CLR shows in no label, so a guess of it would go unnoticed.
        shown = STRUCTURAL.union(self._converter.scheme.listed("function-tags"))
        scores = {tags: score for tags, score in seen.items() if shown.issuperset(tags)}
        scores[old] = seen.get(old, _UNSEEN) + _KEPT * bool(old)
        return [max((score, tags) for tags, score in scores.items())]

    def of_head(self, piece: Piece, parent: str) -> Functions:
        old = piece if piece.source else piece.continues
        if piece.is_word or self._is_untagged:
            return ()
        if old and old.parent and old.parent.head == old.head and old.parent.category == parent:
            return old.functions
        # The predicate of a clause without a verb, or under UD that of a copula.
        is_clause = parent == "S" or (self._is_universal and parent in ("VP", "SQ"))
        is_predicate = is_clause and piece.category in ("NP", "ADJP", "PP", "ADVP")
        return ("PRD",) if is_predicate else ()
