"""What the rest of a treebank means for one of its sentences."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import PurePath

from arcloom.conversion.glossary import glossaries, glossary_for
from arcloom.conversion.scheme import UNIVERSAL
from arcloom.conversion.switches import parted
from arcloom.corpus.validation.guidelines import is_relation, is_tag
from arcloom.formats.blocks import Block, Source
from arcloom.model import comments
from arcloom.model.enhanced_arcs import is_ud, uses_deps
from arcloom.model.sentence import Sentence

#: `en_ewt-ud-dev.conllu`, and `en-ud-dev.conllu` in the first releases.
_RELEASED = re.compile(r"([a-z]{2,3})(?:_[a-z0-9]+)?(?=-ud-)")
_LANGUAGE_KEYS = ("lang", "language", "meta::lang", "meta::language")
#: A code may come with its region or script, as in `pt-BR`.
_LANGUAGE = re.compile(r"([a-z]{2,3})(?:[-_]\w+)*")
_USUAL_SHARE = 0.8
#: In a file of a few words, so many mistakes say nothing about its scheme.
_FEW = 2


def language_code(text: str) -> str:
    """`pt` for `pt-BR`; empty for what is no code."""
    code = _LANGUAGE.fullmatch(text.strip().lower())
    return code[1] if code else ""


def _declared_language(sentence: Sentence) -> str:
    lines = (line for line in sentence.comments if "lang" in line)
    named = (comments.value(line) for line in lines if comments.key(line) in _LANGUAGE_KEYS)
    return language_code(next(named, ""))


def has_enhanced_graph(sentence: Sentence) -> bool:
    return uses_deps(sentence.graph) or bool(sentence.empty_nodes)


def _are_mostly_known(known: int, total: int) -> bool:
    return known >= _USUAL_SHARE * total or total - known <= min(known, _FEW)


class Treebank:
    """It knows as much as the sentences that it has learnt from."""

    def __init__(self, source: Source, sentences: Iterable[Sentence] = ()) -> None:
        #: If it is not, an export adds the comments and the like that CoNLL-U asks for.
        self.is_conllu = source.format == "conllu"
        self.has_features = self.has_empty_nodes = False
        #: Of the sentences that have arcs, how many have an enhanced graph and how many do not.
        self.enhanced: Counter[bool] = Counter()
        self._labels: Counter[str] = Counter()
        self._tags: Counter[str] = Counter()
        self._is_ud: bool | None = None
        released = _RELEASED.match(PurePath(source.name).name)
        self._language = released[1] if released else ""
        for sentence in sentences:
            self.learn(sentence)

    def learn(self, sentence: Sentence) -> None:
        if not self._tags:
            self._language = _declared_language(sentence) or self._language
        self._is_ud = None
        self._labels.update(arc.label for arc in sentence.graph.primary.values())
        self._tags.update(token.upos for token in sentence.tokens)
        self.has_features = self.has_features or any(t.feats != "_" for t in sentence.tokens)
        self.has_empty_nodes = self.has_empty_nodes or bool(sentence.empty_nodes)
        if sentence.graph.arcs:
            self.enhanced[has_enhanced_graph(sentence)] += 1

    @property
    def is_ud(self) -> bool:
        """By its relations, or by its tags if it has none yet."""
        if self._is_ud is None:
            labels = self._labels - Counter({"_": self._labels["_"]})
            counts, is_known = (labels, is_relation) if labels else (self._tags, is_tag)
            known = sum(count for name, count in counts.items() if is_known(name))
            self._is_ud = self.is_conllu and _are_mostly_known(known, counts.total())
        return self._is_ud

    def is_in_ud(self, sentence: Sentence) -> bool:
        """A UD file may hold some sentences in another scheme."""
        if sentence.scheme:
            return parted(sentence.scheme.name)[0] == UNIVERSAL or is_ud(sentence.graph)
        if not self.is_ud:
            return False
        labels = Counter(arc.label for arc in sentence.graph.primary.values())
        if labels.total() <= _FEW or any(map(is_relation, labels)):
            return True
        return glossary_for(labels) in (None, glossaries()["ud"])

    def language_of(self, sentence: Sentence) -> str:
        """Its ISO code; empty if nothing says it. The schemes convert English trees."""
        return _declared_language(sentence) or self._language or ("en" if sentence.scheme else "")


class Treebanks:
    """Those of a corpus. The parts of a released treebank are one; any other file stands alone."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self._blocks = blocks
        self._by_name: dict[tuple[PurePath, str], Treebank] = {}
        self._by_file: dict[str, Treebank] = {}

    def of(self, block: int) -> Treebank:
        source = self._blocks[block].source
        if source.name not in self._by_file:
            path = PurePath(source.name)
            if released := _RELEASED.match(path.name):
                path = path.with_name(released[0])
            treebank = self._by_name.setdefault((path, source.format), Treebank(source))
            self._by_file[source.name] = treebank
        return self._by_file[source.name]
