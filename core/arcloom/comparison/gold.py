"""Gold data: finding the gold counterpart of each of our sentences."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.words import align_words, is_masked, letters
from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Problem, Report, ignore
from arcloom.formats.reading import Input, files_in, read_blocks, try_parse
from arcloom.formats.registry import FORMATS, split_name
from arcloom.model.graph import Graph
from arcloom.model.proposition import Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import with_heads
from arcloom.roles.pointers import read_instances, resolve

_REPEATED_BY = {".prop": (".gold_skel", ".gold_conll"), ".mrg": (".dp",)}


def _split_id(sentence_id: str) -> tuple[str, int]:
    stem, _, number = sentence_id.rpartition("-")
    return (stem, int(number)) if number.isdecimal() and len(number) < 10 else (sentence_id, 0)


class _Bank:
    """Gold sentences, kept as raw text and found by id or by their letters."""

    def __init__(self, format: str) -> None:
        self.format = format
        self._letters: list[int] = []
        self._stems: set[str] = set()
        self.blocks: list[Block] = []
        self.ids: list[str] = []
        self.has_secondary = False
        self._by_id: dict[str, list[int]] = {}
        self._by_letters: dict[int, list[int]] = {}
        self._masked_stems: set[str] = set()

    def add(self, block: Block, sentence: Sentence) -> None:
        place = len(self.blocks)
        self.blocks.append(block)
        self.ids.append(sentence.id)
        self.has_secondary |= bool(sentence.graph.secondary) or block.source.format == "mrg"
        self._by_id.setdefault(sentence.id, []).append(place)
        self._letters.append(hash(letters(sentence)))
        self._stems.add(_split_id(sentence.id)[0])
        if is_masked(sentence):
            self._masked_stems.add(block.source.stem)
        else:
            self._by_letters.setdefault(self._letters[place], []).append(place)

    def find(
        self, sentence: Sentence, used: Collection[object] = ()
    ) -> tuple[int, Alignment] | None:
        stem, number = _split_id(sentence.id)

        def distance(place: int) -> tuple[bool, bool, int]:
            """For a repeated sentence. Numbers say nothing if the files were merged or parted."""
            other_stem, other_number = _split_id(self.ids[place])
            is_taken = (self.format, place) in used
            comparable = other_stem == stem or len(self._stems) == 1
            return other_stem != stem, is_taken, abs(other_number - number) if comparable else place

        named, key = self._by_id.get(sentence.id, []), hash(letters(sentence))
        same = [place for place in named if self._letters[place] == key] or self._by_letters.get(
            key
        )
        candidates = [*([min(same, key=distance)] if same else []), *named[:20]]
        if len(self._masked_stems) == 1 and not named:
            # A single masked file needs no matching name.
            candidates += self._by_id.get(f"{min(self._masked_stems)}-{number}", [])
        for place in candidates:
            gold = try_parse(self.blocks[place], ignore)
            if gold and (units := align_words(sentence, gold)) is not None:
                return place, Alignment(sentence, gold, units, self.has_secondary)
        return None


class Gold:
    """Gold files of any layers. Where several have the same layer, the first is used."""

    def __init__(
        self,
        inputs: Sequence[Input],
        report: Report,
        trusts_numbers: bool = True,
    ) -> None:
        """Index the files. Without `trusts_numbers`, pointers find their sentences by the words."""
        self._trusts_numbers = trusts_numbers
        self.inputs = tuple(inputs)
        pointer_files = [source for source in inputs if _holds_pointers(source)]
        self._pointers = read_instances(pointer_files, report)
        self._banks: dict[str, _Bank] = {}
        #: Whether there are arguments with spans, which our sentences can take as their roles.
        self.has_spans = bool(self._pointers)
        for block in read_blocks((s for s in inputs if s not in pointer_files), report):
            if sentence := try_parse(block, report):
                name = block.source.format
                self._banks[name] = self._banks.get(name) or _Bank(name)
                self._banks[name].add(block, sentence)
                self.has_spans |= any(a.span for p in sentence.propositions for a in p.arguments)
        self._pointer_files = pointer_files
        self._pointed_trees: _Bank | None = None
        if not trusts_numbers:
            self.hold_pointed_trees()

    @property
    def has_sentences(self) -> bool:
        """Pointers say nothing of a sentence without predicates, so none is missing from them."""
        return bool(self._banks)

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
                if converter and name == "mrg":
                    alignment = replace(alignment, gold=with_graph(alignment.gold, converter))
                alignments.append(alignment)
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
        if published and published.tree and (instances := self._pointers.get(published.id)):
            used.update(instance.block for instance in instances)
            propositions = resolve(published.tree, instances, report)
            gold = Sentence(
                published.id, published.tokens, Graph(len(published.tokens)), None, propositions
            )
            if propositions and (units := align_words(sentence, gold)):
                yield Alignment(sentence, gold, units)

    def pointer_files_for(self, trees: Input) -> list[Path]:
        """The pointer files that have lines about a tree file."""
        stem = "_".join(split_name(trees.name)[0].split())
        about = (found for id, found in self._pointers.items() if _split_id(id)[0] == stem)
        return sorted({Path(line.block.source.name) for found in about for line in found})

    def hold_pointed_trees(self) -> None:
        """Read the trees that the pointers count in now, before their files change."""
        self._trees_beside_pointers()

    def _trees_beside_pointers(self) -> _Bank:
        """For pointers to count in, where a sentence has no tree or not the published one."""
        if self._pointed_trees is None:
            bank = _Bank("mrg")
            beside = [
                path
                for source in self._pointer_files
                for extension in FORMATS["mrg"].extensions
                if (path := source.path.with_suffix(extension)).is_file()
            ]
            for block in read_blocks(map(Input, beside), ignore):
                if sentence := try_parse(block.alone, ignore):
                    bank.add(block.alone, sentence)
            self._pointed_trees = bank
        return self._pointed_trees

    def with_roles(
        self, sentence: Sentence, report: Report = ignore, used: set[object] | None = None
    ) -> Sentence:
        """The sentence with gold spans put on its head words, unless it has roles already."""
        return _adopt_roles(sentence, self.align(sentence, None, report, used))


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


def gold_inputs(paths: Iterable[Path], ours: Sequence[Input]) -> list[Input]:
    """The gold files for our inputs. Of a folder, those that share a stem with ours are taken."""
    stems = {split_name(source.name)[0] for source in ours}
    own = {source.path.resolve() for source in ours}
    chosen: list[Input] = []
    for path in paths:
        if not path.is_dir():
            chosen.append(Input(path))
            continue
        files = [f for f in files_in(path) if f.resolve() not in own]
        files = [f for f in files if split_name(f.name)[0] in stems] or files
        # Pointers and their spans are one annotation twice, and so are trees and their heads.
        repeated = {f.with_suffix(copy) for f in files for copy in _REPEATED_BY.get(f.suffix, ())}
        chosen += [Input(file, from_folder=True) for file in files if file not in repeated]
    return chosen


def pointers_beside(inputs: Iterable[Input]) -> list[Path]:
    """The `.prop` files that lie beside these inputs."""
    on_disk = (source.path for source in inputs if source.text is None and source.path.name)
    beside = (path.with_name(split_name(path.name)[0] + ".prop") for path in on_disk)
    return [path for path in beside if path.is_file()]
