"""Keeping PropBank pointer files true to the trees that are saved."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from arcloom.comparison.gold import Gold
from arcloom.comparison.gold_files import pointers_beside
from arcloom.corpus.lent_roles import has_corrected_roles
from arcloom.corpus.side_files import SideFile, encoded
from arcloom.corpus.source_files import SourceFile
from arcloom.corpus.storage import Storage
from arcloom.corpus.versions import Version
from arcloom.formats.atomic import content_of
from arcloom.formats.banks.propbank import Instance
from arcloom.formats.blocks import Block
from arcloom.formats.decoding import TextStream
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, try_parse
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.sentence import Sentence
from arcloom.roles.head_words import with_heads
from arcloom.roles.pointer_writing import updated_pointers
from arcloom.roles.pointers import read_instances, resolve

#: A roleset, with each of its roles and the head words or the span that the user gave it.
_Analysis = tuple[str, tuple[tuple[str, ...], ...]]


class PointerFile:
    """A pointer file as it was before any save, to go with the trees as they were opened.

    Each save starts again from here, so that a correction that is undone leaves no trace.
    """

    def __init__(self, path: Path) -> None:
        """Raises OSError or FormatError."""
        self.path = path
        with path.open("rb") as binary:
            stream = TextStream(binary, str(path), ignore)
            self._text = "".join(stream)
        self._form = stream.form
        self._instances = read_instances([Input(path, "prop", text=self._text)], ignore)
        #: The versions of the tree files that it has been saved for.
        self._versions: dict[SourceFile, Version] = {}

    def updated(self, new: Version, report: Callable[[str], object]) -> SideFile | None:
        """The file for a new version of one of its tree files; None if it is that already."""
        text = self._text
        for file, version in (self._versions | {new.files[0]: new}).items():
            if changes := self._changes(version):
                trees = (
                    file.twin.blocks
                    if file.twin
                    else version.snapshot.blocks[file.start : file.stop]
                )
                stem = trees[0].source.stem
                tell = report if version is new else lambda message: None
                text = updated_pointers(text, str(self.path), stem, changes, tell)
        content = encoded(text, self._form, self.path)
        is_untouched = text == self._text and not self._versions
        if is_untouched or content == content_of(self.path):
            return None
        fewer = len((content_of(self.path) or b"").splitlines()) - len(content.splitlines())
        if fewer > 0:
            report(f"It has lost {fewer:,} of its lines, because their predicates were removed.")
        return SideFile(self.path, content)

    def is_saved_for(self, file: SourceFile) -> bool:
        return file in self._versions

    def note_saved(self, version: Version) -> None:
        self._versions[version.files[0]] = version

    def _changes(self, version: Version) -> Mapping[int, tuple[Sentence, Sequence[Sentence]]]:
        changes = {}
        blocks = version.snapshot.blocks
        for index in version.changed:
            block = _tree_block(blocks[index])
            old = try_parse(block.alone, ignore) if block.source.format == "mrg" else None
            if old is None or old.tree is None:
                continue
            new = [sentence for sentence in version.snapshot.at(index) if sentence.tree]
            # Only what the user has just changed is written. The other lines follow their words,
            # and keep whatever someone else has corrected in them.
            changed = _changed_predicates(try_parse(blocks[index], ignore), new)
            lines = self._instances.get(old.id, ())
            changed |= _homeless_predicates(version, index, new, lines)
            roles = resolve(old.tree, lines, ignore) if changed else ()
            graph = version.snapshot.intake.apply(old).graph
            old = _only(replace(old, propositions=with_heads(graph, roles)), changed)
            new = [_only(sentence, changed) for sentence in new]
            changes[block.number] = (old, new)
        return changes


def _rolesets(sentence: Sentence, propositions: Sequence[Proposition]) -> Counter[_Analysis]:
    """Without word numbers, which an edit to the words changes."""

    def described(argument: Argument) -> tuple[str, ...]:
        words = argument.span if argument.is_set else () if argument.span else argument.heads
        return argument.role, *(sentence.token(word).form for word in words)

    return Counter((p.roleset, tuple(sorted(map(described, p.arguments)))) for p in propositions)


def _changed_predicates(opened: Sentence | None, sentences: Sequence[Sentence]) -> set[str]:
    """The rolesets whose roles are not as they were when the corpus was opened."""
    now: Counter[_Analysis] = Counter()
    then: Counter[_Analysis] = Counter()
    for sentence in sentences:
        now += _rolesets(sentence, sentence.propositions)
        then += _rolesets(sentence, (sentence.original or sentence).propositions)
    if opened and (opened.propositions or has_corrected_roles(opened)):
        then = _rolesets(opened, opened.propositions)
    elif opened and opened.is_edited and not any(s.is_edited for s in sentences):
        # Revert may have brought back a predicate whose word had been deleted.
        then = Counter()
    if not (now or any(map(has_corrected_roles, sentences))):
        # They have no roles because none are lent, not because the user removed them.
        return set()
    return {roleset for roleset, _ in (now - then) + (then - now)}


def _homeless_predicates(
    version: Version, index: int, sentences: Sequence[Sentence], lines: Sequence[Instance]
) -> set[str]:
    """The rolesets that are shown, but that neither a pointer nor the companion would give back.

    Recovery puts a deleted sentence beside another, and Revert empties the companion's entry.
    """
    snapshot, is_edited = version.snapshot, any(sentence.is_edited for sentence in sentences)
    shown = Counter(p.roleset for sentence in sentences for p in sentence.propositions)
    known: Counter[str] = Counter()
    for block in (snapshot.blocks[index], *version.absorbed_by(index)) if shown else ():
        if opened := try_parse(block if is_edited else block.alone, ignore):
            known.update(p.roleset for p in snapshot.intake.apply(opened).propositions)
    return set(shown - (known | Counter(line.roleset for line in lines)))


def _only(sentence: Sentence, rolesets: Collection[str]) -> Sentence:
    kept = tuple(p for p in sentence.propositions if p.roleset in rolesets)
    return replace(sentence, propositions=kept)


def _tree_block(block: Block) -> Block:
    return block.twin or block


def pointer_files_of(storage: Storage, file: SourceFile, gold: Gold | None) -> list[PointerFile]:
    """Those that point into a file's trees: attached, beside it, or updated before."""
    trees = file.twin.input if file.twin else file.input
    if storage.copy or not (file.twin or storage.format_of(file) == "mrg"):
        return []
    real = trees._replace(path=trees.path.resolve())
    attached = gold.pointer_files_for(trees) if gold else []
    paths = dict.fromkeys(path.resolve() for path in (*attached, *pointers_beside([trees, real])))
    for path in paths:
        if path not in storage.pointer_files:
            storage.note_stamp(path)
            storage.pointer_files[path] = PointerFile(path)
    known = storage.pointer_files.items()
    return [each for path, each in known if path in paths or each.is_saved_for(file)]
