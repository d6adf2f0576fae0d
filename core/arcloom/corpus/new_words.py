"""Tags and an arc for a word that is new to a UD sentence, as the corpus has them elsewhere."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from unicodedata import category

from arcloom.corpus.document import Snapshot
from arcloom.model.enhanced_arcs import is_ud, relation
from arcloom.model.graph import ROOT, Arc
from arcloom.model.punctuation import is_punctuation_form
from arcloom.model.sentence import Sentence, Token

#: These bound the wait, since the user is watching.
_MOST_BLOCKS, _ENOUGH_USES = 20_000, 30
#: Words with these relations take no dependents, as a rule.
_LEAVES = {"punct", "case", "mark", "cc", "det", "aux", "cop", "fixed", "goeswith"}
#: These say something of one sentence, and little of the word.
_NOT_GUESSED = {"root", "orphan", "goeswith", "reparandum", "fixed", "flat", "conj", "appos"}


class Use(NamedTuple):
    """How a word is used: its columns, its relation, and what and where its head is."""

    token: Token
    label: str = "dep"
    head_tag: str = ""
    head_follows: bool = False


def _uses(snapshot: Snapshot, form: str) -> Iterator[Use]:
    cell = f"\t{form}\t".casefold()
    for index, block in enumerate(snapshot.blocks[:_MOST_BLOCKS]):
        is_candidate = index in snapshot.changes or cell in block.text.casefold()
        for sentence in snapshot.at(index) if is_candidate else ():
            for head, word, label, _ in sentence.graph.primary.values():
                token = sentence.token(word)
                is_same = token.form.casefold() == form.casefold()
                if is_same and token.upos != "_" and is_ud(sentence.graph):
                    columns = Token(form, token.xpos, token.lemma, token.upos, token.feats)
                    yield Use(columns, label, sentence.token(head).upos, head > word)


def usual_use(snapshot: Snapshot, form: str) -> Use | None:
    """None for a word that the corpus lacks, unless its characters say what it is."""
    uses = list(islice(_uses(snapshot, form), _ENOUGH_USES))
    if not uses:
        return _by_characters(form)
    ((token, _),) = Counter(use.token for use in uses).most_common(1)
    alike = (u for u in uses if u.token == token and relation(u.label) not in _NOT_GUESSED)
    return next((use for use, _ in Counter(alike).most_common(1)), Use(token))


def _by_characters(form: str) -> Use | None:
    if is_punctuation_form(form):
        return Use(Token(form, lemma=form, upos="PUNCT"), "punct")
    if all(category(character)[0] in "SP" for character in form):
        return Use(Token(form, lemma=form, upos="SYM"))
    if form.translate({ord(mark): None for mark in ".,:"}).isdecimal():
        return Use(Token(form, lemma=form, upos="NUM"), "nummod", "NOUN", True)
    return None


def arc_for(sentence: Sentence, word: int, use: Use) -> Arc | None:
    """To the nearest word of the usual kind and side whose arc would cross no other."""
    graph = sentence.graph
    others = [
        other for other in graph.primary if other != word and word not in graph.ancestors(other)
    ]
    spans = [sorted(graph.primary[other].ends) for other in others]

    def crosses(head: int) -> bool:
        left, right = sorted((head, word))
        return any(a < left < b < right or left < a < right < b for a, b in spans)

    def is_usual(head: int) -> bool:
        return (sentence.token(head).upos, head > word) == (use.head_tag, use.head_follows)

    def rank(head: int) -> tuple[bool, bool, bool, int]:
        is_leaf = relation(graph.label(head)) in _LEAVES
        if use.label == "punct":
            # Punctuation depends on the highest word that it can reach.
            return is_leaf, crosses(head), False, len(graph.ancestors(head))
        return is_leaf, crosses(head), not is_usual(head), abs(head - word)

    head = min(others, key=rank, default=ROOT)
    if head == ROOT:
        return None
    is_own_relation = use.label in _LEAVES or is_usual(head) or use.label == "advmod"
    return Arc(head, word, use.label if is_own_relation else "dep")
