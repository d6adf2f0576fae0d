"""Export: an open corpus, or some of its sentences, as one file in another format."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.following import contradictions
from arcloom.corpus.document import Place, Snapshot
from arcloom.corpus.outputs import Output
from arcloom.formats.atomic import replace_file
from arcloom.formats.blocks import Block
from arcloom.formats.registry import FORMATS
from arcloom.model.sentence import Sentence

UNREADABLE = "sentences that could not be read"

_MOST_NAMED = 8
Progress = Callable[[int, int], object]


def _chosen(
    snapshot: Snapshot, places: Collection[Place] | None, progress: Progress
) -> Iterator[tuple[Block, Sequence[Sentence] | None]]:
    """Each block with its sentences, in the order of the corpus; None if it has none to read."""
    wanted = None if places is None else set(places)
    indices = range(len(snapshot.blocks)) if wanted is None else sorted({p.block for p in wanted})
    for done, index in enumerate(indices):
        progress(done, len(indices))
        sentences = snapshot.at(index)
        if not sentences and index not in snapshot.changes:
            yield snapshot.blocks[index], None
        else:
            parts = enumerate(sentences)
            yield (
                snapshot.blocks[index],
                [s for n, s in parts if not wanted or (index, n) in wanted],
            )


def export_losses(
    snapshot: Snapshot, output: Output, places: Collection[Place] | None, progress: Progress
) -> Counter[str]:
    """Everything that an export would leave out. `places` is None for the whole corpus."""
    lost: Counter[str] = Counter()
    for block, sentences in _chosen(snapshot, places, progress):
        for sentence in sentences or ():
            lost += output.losses(block, sentence)
        lost += output.losses_beside(block, bool(sentences))
        is_faulty = sentences is None and FORMATS[block.source.format].holds_sentence(block)
        if is_faulty and not output.keeps_unreadable(block):
            lost[UNREADABLE] += 1
    return lost


def export(
    snapshot: Snapshot,
    output: Output,
    places: Collection[Place] | None,
    path: Path,
    progress: Progress,
    converter: Converter | None = None,
) -> list[str]:
    """Gives what the user should know, such as a role that no pointer can express."""
    remarks: list[str] = []
    differing: list[str] = []
    with replace_file(path) as stream:
        stream.write(output.format.header.encode())
        source, last = None, "\n"
        for block, sentences in _chosen(snapshot, places, progress):
            differing += [s.id for s in sentences or () if contradictions(s, converter)]
            if text := output.write(block, sentences, remarks.append):
                # A file may lack its last line end.
                parting = "" if block.source is source or last.endswith("\n") else "\n"
                stream.write((parting + text).encode("utf-8", "replace"))
                source, last = block.source, text
    if differing:
        named = ", ".join(differing[:_MOST_NAMED]) + ("…" if len(differing) > _MOST_NAMED else "")
        remarks.append(
            f"The tree and the arcs differ in {len(differing):,} of its sentences: {named}"
        )
    return remarks
