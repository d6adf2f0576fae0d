"""The words, lemmas, tags, features and labels that a corpus uses, to complete what is typed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from arcloom.model.sentence import Sentence
from arcloom.model.tree import parse_label

#: The columns that hold several items, joined by `|`.
LIST_COLUMNS = ("FEATS", "MISC")


class Vocabulary:
    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self._counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for sentence in sentences:
            self.learn(sentence)

    def learn(self, sentence: Sentence) -> None:
        counts, tokens = self._counts, sentence.tokens
        counts["FORM"].update(token.form for token in tokens)
        counts["LEMMA"].update(token.lemma for token in tokens)
        counts["UPOS"].update(token.upos for token in tokens)
        counts["XPOS"].update(token.xpos for token in tokens)
        counts["FEATS"].update(item for token in tokens for item in token.feats.split("|"))
        counts["MISC"].update(item for token in tokens for item in token.misc.split("|"))
        counts["DEPREL"].update(arc.label for arc in sentence.graph.arcs)
        nodes = sentence.tree.body.walk() if sentence.tree else ()
        labels = (parse_label(node.label) for node in nodes if node.children)
        counts["PHRASE"].update("-".join((label.category, *label.functions)) for label in labels)

    def add(self, other: Vocabulary) -> None:
        for column, counts in other._counts.items():
            self._counts[column].update(counts)

    def of(self, column: str) -> list[str]:
        """What a CoNLL-U column, or `PHRASE`, holds; the commonest first."""
        return [text for text, _ in self._counts[column].most_common() if text not in ("", "_")]
