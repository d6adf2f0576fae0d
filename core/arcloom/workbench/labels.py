"""The labels of the open corpus: which to offer, which to doubt, and which to give a new arc."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection
from enum import Enum
from itertools import islice
from typing import NamedTuple

from arcloom.conversion.glossary import Glossary, glossaries, glossary_for
from arcloom.model.edits import Relabel
from arcloom.model.graph import ROOT, Arc
from arcloom.model.proposition import long_role
from arcloom.model.sentence import Sentence
from arcloom.model.tree import parse_label
from arcloom.workbench.jobs import Job
from arcloom.workbench.part import Part
from arcloom.workbench.vocabulary import Vocabulary

_SAMPLED_SENTENCES = 40
#: So many are then read in the background, for their rarer labels, lemmas and features.
_STUDIED_SENTENCES = 2000
_ODD_SHARE = 0.05
_MOST_RUNNERS_UP = 5


class LabelKind(Enum):
    """Each is named as messages name it."""

    ARC = "relation"
    XPOS = "tag"
    UPOS = "UPOS tag"
    PHRASE = "phrase label"
    ROLE = "role"


_GLOSSARIES = {LabelKind.XPOS: "tags", LabelKind.UPOS: "upos", LabelKind.PHRASE: "constituents"}


def _is_made_of(label: str, known: Collection[str]) -> bool:
    """Whether its category and each of its function tags occur in some known label."""
    wanted, parts = parse_label(label), [parse_label(each) for each in known]
    functions = {function for part in parts for function in part.functions}
    functions.update(glossaries()["functions"].glosses)
    is_category = any(part.category == wanted.category for part in parts)
    return is_category and functions.issuperset(wanted.functions)


class DefaultLabels(NamedTuple):
    """What the open corpus calls its root arc, and an arc that has no better label yet."""

    root: str = "ROOT"
    generic: str = "DEP"


class Labels(Part):
    def reset(self) -> None:
        self._seen: Counter[str] | None = None
        self._vocabulary: Vocabulary | None = None

    def corpus_changed(self, has_new_scheme: bool) -> None:
        if has_new_scheme or not self._seen:
            self.reset()

    def learn(self, sentence: Sentence) -> None:
        if self._seen is not None:
            self._seen.update({arc.label for arc in sentence.graph.arcs}.difference(self._seen))
        if self._vocabulary is not None:
            self._vocabulary.learn(sentence)

    @property
    def vocabulary(self) -> Vocabulary:
        """It is gathered when the user first types something."""
        bench = self._bench
        if self._vocabulary is None:
            first = islice(bench.document.snapshot().sentences(), _SAMPLED_SENTENCES)
            self._vocabulary = Vocabulary(sentence for _, sentence in first)
            if bench.sentence:
                self._vocabulary.learn(bench.sentence)
            read = bench.reader()

            def work(job: Job) -> Vocabulary:
                return Vocabulary(s for _, s in islice(read(job), _STUDIED_SENTENCES))

            bench.jobs.start("Collecting labels", work, self._vocabulary.add, is_incidental=True)
        return self._vocabulary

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
        usual = named or glossary_for(self.seen)
        if named or sentence is None:
            return usual
        # A corpus may be several treebanks, each with its own labels.
        labels = Counter(arc.label for arc in (sentence.original or sentence).graph.arcs)
        fits = usual and 2 * sum(n for label, n in labels.items() if usual.gloss(label))
        return usual if fits and fits >= labels.total() else glossary_for(labels) or usual

    def arc_glosses(self) -> dict[str, str]:
        """The labels to offer: the corpus's own, commonest first, then the rest of their set."""
        known = self.glossary or Glossary("", {})
        labels = [*(label for label, _ in self.seen.most_common()), *known.glosses]
        labels += self.vocabulary.of("DEPREL")
        return {label: self._gloss(label, known) for label in labels}

    def gloss(self, label: str) -> str:
        """What a relation means; empty if that is not known."""
        return self._gloss(label, self.glossary or Glossary("", {}))

    def _gloss(self, label: str, known: Glossary) -> str:
        return self._bench.converter.scheme.glosses.get(label) or known.gloss(label)

    def role_glosses(self) -> dict[str, str]:
        """Those of the predicate that is shown."""
        return self._bench.roles.rolesets.glosses(glossaries()["propbank"].glosses)

    def glosses(self, kind: LabelKind) -> dict[str, str]:
        """The labels to offer, each with its meaning where that is known."""
        if kind is LabelKind.ARC:
            return self.arc_glosses()
        if kind is LabelKind.ROLE:
            return self.role_glosses()
        usual = glossaries()[_GLOSSARIES[kind]].glosses
        own = self.vocabulary.of(kind.name)
        # Another language's tags are not to be mixed with Penn's, nor explained as those.
        if 2 * sum(label in usual for label in own) < len(own) and kind is LabelKind.XPOS:
            usual = {}
        return {label: usual.get(label, "") for label in (*own, *usual)}

    def doubt(self, kind: LabelKind, label: str) -> str:
        """Why a label needs confirming; empty if it does not."""
        known = self.glosses(kind)
        if label in known or label == "_":
            return ""
        glossary = self.glossary if kind is LabelKind.ARC else None
        if glossary and glossary.gloss(label):
            return ""
        if kind is LabelKind.ROLE:
            if why := self._bench.roles.rolesets.doubt(label):
                return why
            if re.sub("^[RC]-", "", long_role(label)) in known | glossaries()["propbank"].glosses:
                return ""
        if kind is LabelKind.PHRASE and _is_made_of(label, known):
            return ""
        if glossary:
            return f"“{label}” is not a relation of {glossary.title}."
        return f"“{label}” is not a {kind.value} that Arcloom knows, or has seen in this corpus."

    def confirm(self, kind: LabelKind, label: str, use: Callable[[], object]) -> None:
        """Use a label at once, or, if it is outside the scheme, when the user says so."""
        if doubt := self.doubt(kind, label):
            self._bench.messages.doubt(doubt, use)
        else:
            use()

    def _shares(self, arc: Arc) -> dict[str, float]:
        """A corpus may be several treebanks, and a sentence takes no labels from the others."""
        sentence, own = self._bench.sentence, self.glossary
        if sentence is None:
            return {}
        if own:
            return self.vocabulary.labels_for(sentence, arc, lambda label: self._gloss(label, own))
        return self.vocabulary.labels_for(sentence, arc)

    def fitted(self, arc: Arc) -> Arc:
        """With the corpus's usual label for such an arc, if its own is hardly ever seen there."""
        shares = self._shares(arc)
        is_odd = shares and shares.get(arc.label, 0) < _ODD_SHARE
        return arc._replace(label=next(iter(shares))) if is_odd else arc

    def _runners_up(self) -> tuple[Arc, list[str]] | None:
        """For the selected arc, the likely labels that come after its own, going round."""
        sentence = self._bench.sentence
        arc = sentence and self._bench.focus.selection.arc_in(sentence)
        if not (sentence and arc):
            return None
        likely = list(self._shares(arc))[:_MOST_RUNNERS_UP]
        place = likely.index(arc.label) if arc.label in likely else len(likely)
        return arc, [*likely[place + 1 :], *likely[:place]]

    def mention_runners_up(self) -> None:
        messages = self._bench.messages
        _, labels = self._runners_up() or (None, [])
        if labels:
            messages.say(f"{messages.prompt} Next Likely Label (F3): {', '.join(labels[:3])}.")

    def take_runner_up(self) -> None:
        arc, labels = self._runners_up() or (None, [])
        if not (arc and labels):
            self._bench.messages.say("Select an arc for which the corpus has other labels.")
        elif self._bench.editing.apply(Relabel(arc, labels[0])):
            self.mention_runners_up()

    def defaults(self) -> DefaultLabels:
        """A file does not name its label set, so these take the case of the labels that it has."""
        root = ""
        if sentence := self._bench.sentence:
            graph = (sentence.original or sentence).graph
            root = next((graph.label(word) for word in graph.children(ROOT)), "")
        example = root or next(iter(self.seen), "")
        usual = DefaultLabels("root", "dep") if example.islower() else DefaultLabels()
        return usual._replace(root=root or usual.root)
