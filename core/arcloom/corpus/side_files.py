"""The files that are saved together with a treebank file: its companion, and its twin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from arcloom.conversion.scheme import DEFAULT
from arcloom.corpus.lent_roles import as_its_own
from arcloom.corpus.source_files import TwinFile
from arcloom.corpus.storage import ConflictError
from arcloom.corpus.versions import Style, Version, as_it_first_was, rows_in
from arcloom.english.guesses import without_guesses
from arcloom.formats.blocks import Block
from arcloom.formats.columns.comment_layers import PREFIX
from arcloom.formats.companion.entries import (
    Entry,
    SchemeSetting,
    companion_path,
    write_companion,
)
from arcloom.formats.companion.restoring import entry_for
from arcloom.formats.decoding import TextForm
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.formats.rewriting import rewritten
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence


class SideFile(NamedTuple):
    path: Path
    #: None if the file is to be removed.
    content: bytes | None
    #: The file whose owner and permissions it takes if it is new.
    like: Path | None = None


def encoded(text: str, form: TextForm, path: Path) -> bytes:
    """What to give `replace_file`. If a letter does not fit the code page, the text is UTF-8."""
    try:
        data = form.mark + form.encode(text)
    except UnicodeEncodeError:
        data = form._replace(encoding="utf-8").encode(text)
    if form.is_compressed and path.suffix.lower() != ".gz":
        import gzip

        return gzip.compress(data, mtime=0)
    return data


def _trees_text(version: Version, index: int) -> str:
    twin = version.snapshot.blocks[index].twin
    assert twin
    everything = version.snapshot.at(index)
    sentences = [sentence for sentence in everything if sentence.tree]
    if everything and not sentences:
        # The tree could not be shown, so the user cannot have meant to delete it.
        return twin.verbatim
    absorbed = [block.twin for block in version.absorbed_by(index) if block.twin]
    return rewritten(twin, sentences, absorbed)


def _changed_trees(version: Version) -> dict[int, str]:
    """By tree number."""
    twins = ((index, version.snapshot.blocks[index].twin) for index in version.changed)
    texts = ((twin, _trees_text(version, index)) for index, twin in twins if twin)
    return {twin.number: text for twin, text in texts if text != twin.verbatim}


def twin_file(twin: TwinFile, version: Version, saved: Version | None) -> SideFile | None:
    """None if the trees are as they were saved."""
    changed = _changed_trees(version)
    if not twin.blocks or (saved and changed == _changed_trees(saved)):
        return None
    text = "".join(changed.get(block.number, block.verbatim) for block in twin.blocks)
    return SideFile(twin.input.path, encoded(text, twin.form, twin.input.path))


def companion_file(version: Version, is_first: bool) -> SideFile:
    """The first file of a corpus says which scheme the corpus opens in."""
    (file,), converter = version.files, version.snapshot.intake.converter
    entries = [*file.unmatched]
    for index in sorted({*file.with_entries, *version.changed}):
        checkpoint()
        entries += entries_of(version, index)
    scheme = SchemeSetting(converter.scheme.source, converter.traces)
    has_trees = version.snapshot.blocks[file.start].source.format == "mrg"
    is_needed = has_trees and is_first and scheme != SchemeSetting(DEFAULT, traces=True)
    path = companion_path(file.path)
    if not (entries or file.companion.damaged or is_needed):
        return SideFile(path, None)
    content = write_companion(entries, scheme if has_trees else None, file.companion.damaged)
    return SideFile(path, content, like=file.path)


def entries_of(version: Version, index: int) -> list[Entry]:
    """What the companion has for the sentences in the place of a block."""
    if version.style is Style.COMMENTS:
        return []
    if index in version.changed:
        return list(_new_entries(version, index))
    if (entry := version.snapshot.blocks[index].entry) is None:
        return []
    (anchor,) = version.anchors_of(index)
    if entry.is_outdated:
        # It must stay outdated, so that what others changed is still told from what we did.
        anchor = anchor._replace(fingerprint=entry.anchor.fingerprint)
    return [entry._replace(anchor=anchor)]


def _new_entries(version: Version, index: int) -> Iterator[Entry]:
    """Reading back what is to be written shows what the companion must add."""
    snapshot, block = version.snapshot, version.snapshot.blocks[index]
    sentences, rows = snapshot.at(index), version.rows_of(index)
    trees: Iterator[Block] = iter(())
    if block.twin:
        trees = iter(rows_in(_trees_text(version, index), block.twin))
    if not sentences and index not in snapshot.changes:
        return
    if len(rows) != len(sentences):
        raise _unwritable(block)
    intake = replace(snapshot.intake, reconverts=False)
    parts = zip(
        sentences, as_its_own(snapshot, index), rows, version.anchors_of(index), strict=True
    )
    for sentence, own, row, anchor in parts:
        from_file = try_parse(
            row._replace(twin=next(trees, None) if sentence.tree else None), ignore
        )
        if from_file is None:
            raise _unwritable(block)
        if not sentence.is_edited and not own.propositions:
            # The gold data lends it its roles again, and perhaps better ones.
            kept, given = own, replace(intake, roles=None).apply(from_file)
        else:
            kept, given = sentence, intake.apply(from_file)
        if block.source.format == "mrg":
            # They are guessed again when the trees are opened.
            kept, given = without_guesses(kept), without_guesses(given)
        entry = entry_for(kept, given, anchor)
        if entry and entry.sentence:
            first_text = _first_text(block, row, own) if len(sentences) == 1 else ""
            yield entry._replace(first_text=first_text, has_twin=block.twin is not None)
        elif entry:
            yield entry


def _first_text(block: Block, row: Block, sentence: Sentence) -> str:
    """The block before any correction; empty if Revert will give that text anyway."""
    first, reverted = as_it_first_was(block), sentence.reverted()
    if first.uncleaned or reverted.is_edited or f"# {PREFIX}" in first.text:
        return ""
    is_given = rewritten(row, [reverted]).rstrip() == first.text.rstrip()
    return "" if is_given else first.text.rstrip()


def _unwritable(block: Block) -> ConflictError:
    return ConflictError(
        f"The sentence at line {block.line:,} of “{Path(block.source.name).name}” cannot be "
        "written in that file’s format so that it would open again."
    )
