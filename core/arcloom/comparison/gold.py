"""Gold data: finding the gold counterpart of each of our sentences."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from operator import or_
from pathlib import Path

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.annotations import Has
from arcloom.comparison.annotators import by_annotator, names_of
from arcloom.comparison.gold_bank import Bank, Entry, split_id
from arcloom.comparison.words import align_words
from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.problems import Problem, Report, ignore
from arcloom.formats.reading import Input, read_blocks, try_parse
from arcloom.formats.registry import FORMATS, split_name
from arcloom.model.graph import Graph
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import with_heads
from arcloom.roles.pointers import read_instances, resolve


class Gold:
    """Gold files of any layers. Where several have the same layer, the first is used.

    Files of one format that have the same sentences are different annotators' work.
    """

    def __init__(
        self,
        inputs: Sequence[Input],
        report: Report,
        trusts_numbers: bool = True,
        passed_over: Sequence[Input] = (),
    ) -> None:
        """Index the files. Without `trusts_numbers`, pointers find their sentences by the words.

        `passed_over` has the files of a gold folder that are about other sentences than ours.
        """
        self.passed_over = tuple(passed_over)
        self._trusts_numbers = trusts_numbers
        self.inputs = tuple(inputs)
        pointer_files = [source for source in inputs if _holds_pointers(source)]
        self._pointers = read_instances(pointer_files, report)
        self._pointed_stems = {split_id(sentence_id)[0] for sentence_id in self._pointers}
        self._banks: dict[str, Bank] = {}
        #: Whether there are arguments with spans, which our sentences can take as their roles.
        self.has_spans = bool(self._pointers)
        #: The files of each annotator, by name; empty unless several have the same sentences.
        self.annotators: dict[str, list[Input]] = {}
        files: dict[str, dict[Input, list[Entry]]] = {}
        for source in (s for s in inputs if s not in pointer_files):
            for block in read_blocks([source], report):
                if sentence := try_parse(block, report):
                    entries = files.setdefault(block.source.format, {}).setdefault(source, [])
                    entries.append(Entry.of(block, sentence))
                    self.has_spans |= any(
                        a.span for p in sentence.propositions for a in p.arguments
                    )
        for format, annotator, sources in _shares(files):
            bank = Bank(format, annotator)
            self._banks[bank.name] = bank
            for source in sources:
                for entry in files[format][source]:
                    bank.add(entry)
            if annotator:
                self.annotators[annotator] = sources
        self.annotators = dict(sorted(self.annotators.items()))
        _share_sparse_layers([bank for bank in self._banks.values() if bank.annotator])
        self._pointer_files = pointer_files
        self._pointed_trees: Bank | None = None
        if not trusts_numbers:
            self.hold_pointed_trees()

    @property
    def has_sentences(self) -> bool:
        """Pointers say nothing of a sentence without predicates, so none is missing from them."""
        return bool(self._banks)

    @property
    def offers(self) -> Has:
        """What its sentences are annotated with."""
        return reduce(or_, (bank.offers for bank in self._banks.values()), Has(0))

    @property
    def is_empty(self) -> bool:
        return not (self._pointers or self._banks)

    def align(
        self,
        sentence: Sentence,
        converter: Converter | None = None,
        report: Report = ignore,
        used: set[object] | None = None,
    ) -> list[Alignment]:
        """The gold counterparts of a sentence. Gold trees get their arcs from `converter`.

        `used` collects what was found, for `unused` to go by.
        """
        used = set() if used is None else used
        alignments = [*self._by_pointers(sentence, report, used)]
        for name, bank in self._banks.items():
            if found := bank.find(sentence, used):
                place, alignment = found
                used.add((name, place))
                if converter and bank.format == "mrg":
                    alignment = replace(alignment, gold=with_graph(alignment.gold, converter))
                alignments.append(replace(alignment, converter=converter))
        return alignments

    def unused(self, used: Collection[object]) -> Iterator[Problem]:
        """The gold sentences that none of ours was aligned with."""
        remedy = "It is not compared."
        for name, bank in self._banks.items():
            for place, block in enumerate(bank.blocks):
                if (name, place) not in used:
                    cause = f"Gold sentence {bank.ids[place]} matches none of ours."
                    yield block.problem(0, cause, remedy, is_warning=True)
        lines = {
            instance.block: instance for found in self._pointers.values() for instance in found
        }
        for block, instance in lines.items():
            if block not in used:
                cause = f"{instance.roleset} points into tree {instance.tree}, which is not here."
                yield block.problem(0, cause, "Check that the pointers belong to these trees.")

    def count(self, but_for: Collection[object] = ()) -> int:
        """The gold sentences, apart from some that `align` has used.

        A sentence counts once, in however many layers it is.
        """
        found: Counter[object] = Counter()
        ids: set[str] = set()
        for name, bank in sorted(self._banks.items(), key=lambda each: each[1].is_masked):
            places = [place for place in range(len(bank.ids)) if (name, place) not in but_for]
            if bank.is_masked:
                found.update((name, place) for place in places if bank.ids[place] not in ids)
            else:
                found |= Counter(bank.letters[place][0] for place in places)
            ids.update(bank.ids)
        pointed = (lines for id, lines in self._pointers.items() if id not in ids)
        return found.total() + sum(lines[0].block not in but_for for lines in pointed)

    @cached_property
    def sentences_passed_over(self) -> int:
        return Gold(self.passed_over, ignore).count() if self.passed_over else 0

    def _by_pointers(
        self, sentence: Sentence, report: Report, used: set[object]
    ) -> Iterator[Alignment]:
        if not self._pointers:
            return
        # Pointers count the nodes of the tree as it was published.
        published: Sentence | None = sentence.pristine or sentence
        is_published = sentence.tree and not (sentence.probabilities or sentence.pristine)
        if "mrg" in self._banks or not (is_published and self._trusts_numbers):
            trees = self._banks.get("mrg") or self._trees_beside_pointers()
            if trees.blocks or sentence.probabilities:
                found = trees.find(sentence)
                published = found[1].gold if found else None
        if published and published.tree and split_id(published.id)[0] in self._pointed_stems:
            # A sentence of such a file to which no line points has no predicates.
            instances = self._pointers.get(published.id, [])
            used.update(instance.block for instance in instances)
            propositions = resolve(published.tree, instances, report)
            gold = Sentence(
                published.id, published.tokens, Graph(len(published.tokens)), None, propositions
            )
            if (propositions or not instances) and (units := align_words(sentence, gold)):
                yield Alignment(sentence, gold, units, Has.ROLES)

    def pointer_files_for(self, trees: Input) -> list[Path]:
        """The pointer files that have lines about a tree file."""
        stem = "_".join(split_name(trees.name)[0].split())
        about = (found for id, found in self._pointers.items() if split_id(id)[0] == stem)
        return sorted({Path(line.block.source.name) for found in about for line in found})

    def hold_pointed_trees(self) -> None:
        """Read the trees that the pointers count in now, before their files change."""
        self._trees_beside_pointers()

    def _trees_beside_pointers(self) -> Bank:
        """For pointers to count in, where a sentence has no tree or not the published one."""
        if self._pointed_trees is None:
            bank = Bank("mrg")
            beside = [
                path
                for source in self._pointer_files
                for extension in FORMATS["mrg"].extensions
                if (path := source.path.with_suffix(extension)).is_file()
            ]
            for block in read_blocks(map(Input, beside), ignore):
                if sentence := try_parse(block.alone, ignore):
                    bank.add(Entry.of(block.alone, sentence))
            self._pointed_trees = bank
        return self._pointed_trees

    def with_roles(
        self, sentence: Sentence, report: Report = ignore, used: set[object] | None = None
    ) -> Sentence:
        """The sentence with gold spans put on its head words, unless it has roles already."""
        return _adopt_roles(sentence, self.align(sentence, None, report, used))


def _share_sparse_layers(rivals: Sequence[Bank]) -> None:
    """An annotator who has none of what another has marked has chosen so."""
    sparse = Has.SECONDARY_ARCS | Has.FEATURES | Has.ROLES
    for bank in rivals:
        for other in rivals:
            if other.format == bank.format:
                bank.offers |= other.offers & sparse
        if Has.TREE in bank.offers:
            bank.offers |= Has.EMPTY_ELEMENTS


def _shares(
    files: Mapping[str, Mapping[Input, Sequence[Entry]]],
) -> list[tuple[str, str, list[Input]]]:
    """The format, the annotator and the files of each bank. Without rivals, it needs no name."""
    groups = []
    for format, own in files.items():
        hashes = {s: {e.letters[0] for e in own[s] if e.offers and not e.is_masked} for s in own}
        found = by_annotator(hashes)
        groups += [(format, len(found) > 1, group) for group in found]
    firsts = (group for _, has_rivals, group in groups if has_rivals)
    names = iter(names_of([g[0].path.parent if len(g) > 1 else g[0].path for g in firsts]))
    return [
        (format, next(names) if has_rivals else "", group) for format, has_rivals, group in groups
    ]


def gold_propositions(alignments: Iterable[Alignment]) -> tuple[Proposition, ...]:
    return next((found.propositions for found in alignments if found.gold.propositions), ())


def _adopt_roles(sentence: Sentence, alignments: Iterable[Alignment]) -> Sentence:
    original = sentence.original
    if sentence.propositions or (original and original.propositions):
        return sentence
    gold = gold_propositions(alignments)
    # Roles that are on head words already are someone's analysis, to compare with and not to copy.
    if not gold or any(a.heads and not a.span for p in gold for a in p.arguments):
        return sentence
    propositions = with_heads(sentence.graph, gold)
    original = original and original._replace(propositions=propositions)
    return replace(sentence, propositions=propositions, original=original)


def _holds_pointers(source: Input) -> bool:
    if source.format:
        return source.format == "prop"
    first = next(iter(read_blocks([source], ignore)), None)
    return first is not None and first.source.format == "prop"
