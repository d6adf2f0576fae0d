"""The labels of the open corpus: which to offer, and which to give an arc that is new."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from arcloom.conversion.glossary import Glossary, glossaries, glossary_for
from arcloom.model.graph import ROOT
from arcloom.model.sentence import Sentence
from arcloom.workbench.part import Part

_SAMPLED_SENTENCES = 40


class DefaultLabels(NamedTuple):
    """What the open corpus calls its root arc, and an arc that has no better label yet."""

    root: str = "ROOT"
    generic: str = "DEP"


class Labels(Part):
    def reset(self) -> None:
        self._seen: Counter[str] | None = None

    def corpus_changed(self, has_new_scheme: bool) -> None:
        if has_new_scheme or not self._seen:
            self._seen = None

    def learn(self, sentence: Sentence) -> None:
        if self._seen is not None:
            self._seen.update({arc.label for arc in sentence.graph.arcs}.difference(self._seen))

    @property
    def seen(self) -> Counter[str]:
        """The labels that the corpus is seen to use."""
        if self._seen is None:
            from arcloom.corpus.checks import sample_labels

            self._seen = sample_labels(self._bench.document.snapshot(), _SAMPLED_SENTENCES)
        return self._seen

    @property
    def glossary(self) -> Glossary | None:
        sentence = self._bench.sentence
        named = glossaries().get(sentence.scheme.name) if sentence and sentence.scheme else None
        return named or glossary_for(self.seen)

    def arc_glosses(self) -> dict[str, str]:
        """The labels to offer: the corpus's own, commonest first, then the rest of their set."""
        known = self.glossary or Glossary("", {})
        own = self._bench.converter.scheme.glosses
        labels = [*(label for label, _ in self.seen.most_common()), *known.glosses]
        return {label: own.get(label) or known.gloss(label) for label in labels}

    def role_glosses(self) -> dict[str, str]:
        return glossaries()["propbank"].glosses

    def constituent_glosses(self) -> dict[str, str]:
        return glossaries()["constituents"].glosses

    def defaults(self) -> DefaultLabels:
        """A file does not name its label set, so these take the case of the labels that it has."""
        root = ""
        if sentence := self._bench.sentence:
            graph = (sentence.original or sentence).graph
            root = next((graph.label(word) for word in graph.children(ROOT)), "")
        example = root or next(iter(self.seen), "")
        usual = DefaultLabels("root", "dep") if example.islower() else DefaultLabels()
        return usual._replace(root=root or usual.root)
