"""Save and export."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from arcloom.corpus.document import Document, Snapshot, Stamp
from arcloom.formats.atomic import replace_file
from arcloom.formats.columns import conllu
from arcloom.formats.losses import losses
from arcloom.formats.problems import ignore
from arcloom.formats.reading import try_parse
from arcloom.formats.registry import FORMATS, Format
from arcloom.model.sentence import Sentence

#: Called with the number of blocks done and their total. It may raise to cancel the work.
Progress = Callable[[int, int], object]
UNREADABLE = "sentences that could not be read"


class ConflictError(Exception):
    """Writing there would destroy something. The message is written for the user."""


class ChangedOnDiskError(ConflictError):
    pass


def _quietly(done: int, total: int) -> None:
    pass


def saved_texts(snapshot: Snapshot, index: int) -> list[str]:
    """What Save writes for one block, a string a sentence."""
    block = snapshot.blocks[index]
    if block.source.format != "conllu" or block.source.columns:
        return [conllu.write(sentence) for sentence in snapshot.at(index)]
    if index not in snapshot.changes:
        if not (snapshot.intake.reconverts or snapshot.intake.roles):
            return [block.text]
        parsed = try_parse(block, ignore)
        if parsed is None or snapshot.intake.apply(parsed) is parsed:
            return [block.text]
    newline = "\r\n" if "\r\n" in block.text else "\n"
    return [conllu.write(sentence).replace("\n", newline) for sentence in snapshot.at(index)]


def _whole_file(snapshot: Snapshot, progress: Progress) -> Iterator[str]:
    blocks = snapshot.blocks
    pieces: list[str] = []
    for index, block in enumerate(blocks):
        if pieces and index and block.source is not blocks[index - 1].source:
            # A file may end without the blank line that must part it from the next.
            tail = pieces[-1][len(pieces[-1].rstrip()) :]
            pieces.append("\n" * (2 - tail.count("\n")))
        if len(pieces) > 200:
            progress(index, len(blocks))
            yield "".join(pieces)
            pieces = []
        pieces += saved_texts(snapshot, index)
    yield "".join(pieces)


def protect_sources(document: Document, path: Path) -> None:
    for source in document.inputs:
        is_source = source.text is None and source.path.resolve() == path.resolve()
        if is_source and (document.path is None or document.path.resolve() != path.resolve()):
            raise ConflictError(f"“{path.name}” is a source of this corpus, and is never replaced.")


def save(
    document: Document, path: Path, progress: Progress = _quietly, overwrite: bool = False
) -> None:
    """Write the document as CoNLL-U. Untouched CoNLL-U sentences keep their bytes."""
    protect_sources(document, path)
    in_place = document.path is not None and path.resolve() == document.path.resolve()

    def check() -> None:
        if in_place and not overwrite and Stamp.of(path) not in (document.stamp, None):
            raise ChangedOnDiskError(f"“{path.name}” was changed by another program or window.")

    def write(encoding: str, mark: bytes) -> None:
        with replace_file(path) as stream:
            stream.write(mark)
            for text in _whole_file(document.snapshot(), progress):
                stream.write(text.encode(encoding, "surrogateescape"))
            check()

    check()
    encoding, mark = (document.encoding, document.mark) if in_place else ("utf-8", b"")
    try:
        write(encoding, mark)
    except UnicodeEncodeError:
        # A letter was typed that the file's old code page lacks.
        encoding, mark = "utf-8", b""
        write(encoding, mark)
    document.path, document.stamp = path, Stamp.of(path)
    document.encoding, document.mark = encoding, mark


def export_losses(
    snapshot: Snapshot, target: Format, progress: Progress = _quietly
) -> Counter[str]:
    """Everything that an export in this format would leave out."""
    lost: Counter[str] = Counter()
    for index, block in enumerate(snapshot.blocks):
        progress(index, len(snapshot.blocks))
        sentences = snapshot.at(index)
        for sentence in sentences:
            lost += losses(sentence, target)
        if not sentences and index not in snapshot.changes:
            lost[UNREADABLE] += FORMATS[block.source.format].holds_sentence(block)
    return +lost


def export(
    document: Document,
    path: Path,
    write: Callable[[Sentence], str],
    header: str = "",
    progress: Progress = _quietly,
) -> None:
    protect_sources(document, path)
    if document.path and path.resolve() == document.path.resolve():
        raise ConflictError(f"“{path.name}” is the open file. Use Save to replace it.")
    snapshot = document.snapshot()
    with replace_file(path) as stream:
        stream.write(header.encode())
        for place, sentence in snapshot.sentences():
            progress(place.block, len(snapshot.blocks))
            stream.write(write(sentence).encode("utf-8", "replace"))
