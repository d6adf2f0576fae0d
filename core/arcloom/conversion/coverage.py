"""Noticing trees of another language or label set, for which a scheme's rules were not written."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from arcloom.conversion.heads import OTHER
from arcloom.conversion.scheme import BUILT_IN, Scheme
from arcloom.conversion.switches import parted
from arcloom.english.penn_labels import CATEGORIES, TAGS, is_in_other_script
from arcloom.formats.blocks import Block, Source
from arcloom.formats.problems import Report, ignore
from arcloom.formats.reading import try_parse
from arcloom.model.tree import TreeIndex, parse_label

#: A file is judged by its first trees, until they have this many words.
_SAMPLE_WORDS = 80
#: English treebanks have a stray label here and there, and other label sets share a few with them.
_MOST_UNKNOWN = 0.3
_MOST_NAMED = 5
_ONLY_IN_HEAD_TABLES = ("NCD", "WHADV")


class LabelCheck:
    """Gives at most one warning, however many files of a corpus have unknown labels."""

    def __init__(self, scheme: Scheme, report: Report, remedy: str) -> None:
        self._scheme, self._report, self._remedy = scheme, report, remedy
        self._has_warned = False

    def watching(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """The same blocks."""
        source: Source | None = None
        sample = _Sample()
        for block in blocks:
            if source is None or block.source.name != source.name:
                self._judge(sample)
                source, sample = block.source, _Sample()
            if source.format == "mrg" and sample.tags.total() < _SAMPLE_WORDS:
                sample.add(block)
            yield block
        self._judge(sample)

    @cached_property
    def _is_for_penn_tags(self) -> bool:
        """A scheme that names other labels need not name every tag, so its tags are not judged."""
        heads = self._scheme.heads
        patterns = "|".join(pattern for rule in heads.values() for pattern, _ in rule.priorities)
        named = {parse_label(pattern).category for pattern in (*heads, *patterns.split("|"))}
        literal = {label for label in named if "*" not in label} - {""}
        return bool(literal) and literal <= {*CATEGORIES, *TAGS, *_ONLY_IN_HEAD_TABLES}

    def _knows_category(self, category: str) -> bool:
        heads = self._scheme.heads
        has_one_rule_for_all = set(heads) == {OTHER}
        return has_one_rule_for_all or any(category in known for known in (heads, CATEGORIES, TAGS))

    def _knows_tag(self, tag: str) -> bool:
        return not self._is_for_penn_tags or parse_label(tag).category in TAGS

    def _judge(self, sample: _Sample) -> None:
        if sample.first and not self._has_warned and (misfit := self._misfit(sample)):
            self._has_warned = True
            cause = f"The scheme {self._scheme.path.stem} {misfit}, so the arcs cannot be trusted."
            self._report(sample.first.problem(0, cause, self._remedy, is_warning=True))

    def _misfit(self, sample: _Sample) -> str:
        categories = _unknown(sample.categories, self._knows_category)
        tags, words = _unknown(sample.tags, self._knows_tag), sample.tags.total()
        if (
            categories.total() > max(_MOST_UNKNOWN * sample.categories.total(), 1)
            or tags.total() > max(_MOST_UNKNOWN * words, 1)
            or (categories and tags.total() >= words / 2)
        ):
            named = ", ".join(label for label, _ in (categories + tags).most_common(_MOST_NAMED))
            return f"does not know the labels of these trees (such as {named})"
        is_for_english = parted(self._scheme.name)[0] in BUILT_IN
        if is_for_english and sample.in_other_script > words / 2:
            return "is for English, and these trees are in another language"
        return ""


def _unknown(labels: Counter[str], knows: Callable[[str], bool]) -> Counter[str]:
    return Counter({label: count for label, count in labels.items() if not knows(label)})


class _Sample:
    def __init__(self) -> None:
        self.first: Block | None = None
        self.categories: Counter[str] = Counter()
        self.tags: Counter[str] = Counter()
        self.in_other_script = 0

    def add(self, block: Block) -> None:
        sentence = try_parse(block.alone, ignore)
        if sentence and sentence.tree:
            self.first = self.first or block
            self.tags.update(token.tag for token in sentence.tokens)
            self.in_other_script += sum(is_in_other_script(t.form) for t in sentence.tokens)
            index = TreeIndex(sentence.tree.body)
            # A phrase without a word, such as Switchboard's mark of a repair, has no arc.
            phrases = (
                n for n, span in zip(index.nodes, index.spans, strict=True) if n.children and span
            )
            self.categories.update(parse_label(node.label).category for node in phrases)
