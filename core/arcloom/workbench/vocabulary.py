"""The words, lemmas, tags, features and labels that a corpus uses, to complete what is typed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable

from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.model.tree import parse_label

#: The columns that hold several items, joined by `|`.
LIST_COLUMNS = ("FEATS", "MISC")
#: Fewer arcs than this say nothing of which label fits a place.
_FEWEST_ARCS = 5


def places_of(sentence: Sentence, arc: Arc) -> tuple[str, str]:
    """Where an arc stands: by the classes of its words, and by those and the dependent."""
    head, word = sentence.token(arc.head), sentence.token(arc.dependent)
    classes = (each.xpos[:2] if each.upos == "_" else each.upos for each in (head, word))
    place = " ".join((*classes, "before" if arc.dependent < arc.head else "after"))
    # In UD, only its preposition tells an oblique from an object.
    graph = sentence.graph
    if any(graph.label(child) == "case" for child in graph.children(arc.dependent)):
        place += " with case"
    return place, f"{place} {word.form.lower()}"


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
        for token in tokens:
            if token.feats != "_":
                counts[f"FEATS {token.upos}"].update(token.feats.split("|"))
        counts["MISC"].update(item for token in tokens for item in token.misc.split("|"))
        counts["DEPREL"].update(arc.label for arc in sentence.graph.arcs)
        for arc in sentence.graph.primary.values():
            for place in places_of(sentence, arc):
                counts[place][arc.label] += 1
        nodes = sentence.tree.body.walk() if sentence.tree else ()
        labels = (parse_label(node.label) for node in nodes if node.children)
        counts["PHRASE"].update("-".join((label.category, *label.functions)) for label in labels)

    def add(self, other: Vocabulary) -> None:
        for column, counts in other._counts.items():
            self._counts[column].update(counts)

    def labels_for(
        self, sentence: Sentence, arc: Arc, is_wanted: Callable[[str], object] = bool
    ) -> dict[str, float]:
        """The share of each wanted label among such arcs, the commonest first."""
        general, own = (
            Counter({label: n for label, n in self._counts[place].items() if is_wanted(label)})
            for place in places_of(sentence, arc)
        )
        if general.total() < _FEWEST_ARCS:
            return {}
        shares = {
            label: (own[label] + 2 * count / general.total()) / (own.total() + 2)
            for label, count in general.items()
        }
        return dict(sorted(shares.items(), key=lambda each: -each[1]))

    def of(self, column: str) -> list[str]:
        """What a CoNLL-U column, or `PHRASE`, holds; the commonest first."""
        return [text for text, _ in self._counts[column].most_common() if text not in ("", "_")]

    def features_of(self, upos: str) -> dict[str, dict[str, float]]:
        """For each feature of a part of speech, the share of its words that have each value.

        The commonest feature comes first, and so does its commonest value.
        """
        features: dict[str, dict[str, float]] = {}
        for feature, count in self._counts[f"FEATS {upos}"].most_common() if upos != "_" else ():
            name, _, value = feature.partition("=")
            if name and value:
                features.setdefault(name, {})[value] = count / self._counts["UPOS"][upos]
        return dict(sorted(features.items(), key=lambda each: -sum(each[1].values())))
