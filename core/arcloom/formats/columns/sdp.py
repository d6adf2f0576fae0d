"""SDP, the predicate-argument graphs of SemEval 2014 and 2015. Only 2015 has a frame column.

SDP ranks no arc above another. A word's primary arc is the one from its closest head, as in Sagae
and Tsujii's tree-only baseline, unless the word is a top or that arc would close a cycle.
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

from arcloom.formats.blocks import Block, Source
from arcloom.formats.columns import markup, tabular, word_ids
from arcloom.formats.problems import Report, quoted
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.sentence import MAX_WORDS, Sentence, Token

HEADER = "#SDP 2015\n"
TOP = "top"
#: The label by which a parser attaches a word that is no word's argument. SDP leaves it out.
NO_RELATION = "no-relation"
_FRAME = "Frame="
#: SDP has one cell for each pair of words, so parallel arcs share it.
_PARALLEL = "|"
_COMMON_COLUMNS = 6
_is_header = re.compile(r"#\s*SDP\s+\d+\s*").fullmatch


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    """A header settles the year. Without one, each sentence's number of columns does."""
    remaining = iter(chunks)
    first = next(remaining, "")
    if re.match(r"\s*#\s*SDP\s+2015", first):
        source = source._replace(columns=("FRAME",))
    return markup.split(itertools.chain([first], remaining), source)


def parse(block: Block, report: Report) -> Sentence | None:
    widths = range(_COMMON_COLUMNS, _COMMON_COLUMNS + MAX_WORDS + 2)
    comments, rows = tabular.read_rows(block, report, widths)
    if not rows:
        return None
    rows = word_ids.in_sequence(block, report, rows, word_ids.IdColumns())
    for offset, cells in rows:
        for name, flag in zip(("TOP", "PRED"), cells[4:], strict=False):
            if flag not in ("+", "-"):
                raise block.error(offset, f"The {name} column is {quoted(flag)}.", "Write + or -.")
    predicates = [word for word, row in enumerate(rows, 1) if row.cells[5] == "+"]
    wider = sum(len(row.cells) > _COMMON_COLUMNS + len(predicates) for row in rows)
    has_frames = bool(block.source.columns) or 2 * wider > len(rows)
    first = _COMMON_COLUMNS + has_frames
    tokens, arcs = [], []
    for word, (offset, cells) in enumerate(rows, 1):
        if len(cells) != first + len(predicates):
            cause = f"This line has {len(cells)} columns instead of {first + len(predicates)}."
            remedy = "Give each line one argument column for each word whose PRED is +."
            raise block.error(offset, cause, remedy)
        frame = cells[_COMMON_COLUMNS] if has_frames else "_"
        misc = frame if frame == "_" else _FRAME + frame
        tokens.append(Token(cells[1], cells[3], cells[2], misc=misc))
        if cells[4] == "+":
            arcs.append(Arc(ROOT, word, TOP))
        for head, cell in zip(predicates, cells[first:], strict=True):
            if cell != "_":
                arcs += [Arc(head, word, label) for label in cell.split(_PARALLEL) if label]
    comments = [comment for comment in comments if not _is_header(comment)]
    sentence_id = tabular.sentence_id(block, comments)
    if comments and "=" not in comments[-1] and len(comments[-1][1:].split()) == 1:
        sentence_id = comments.pop()[1:].strip()
    graph = Graph(len(rows), _ranked(arcs), frozenset())
    return Sentence(sentence_id, tuple(tokens), graph, comments=tuple(comments))


def _ranked(arcs: list[Arc]) -> tuple[Arc, ...]:
    heads: dict[int, int] = {}
    found = []
    for arc in sorted(dict.fromkeys(arcs), key=lambda a: a.head and abs(a.head - a.dependent)):
        top = arc.head
        while top in heads:
            top = heads[top]
        is_primary = arc.dependent not in heads and top != arc.dependent
        if is_primary:
            heads[arc.dependent] = arc.head
        found.append(arc._replace(primary=is_primary))
    return tuple(sorted(found, key=lambda arc: (not arc.primary, arc.dependent)))


def _labels(graph: Graph) -> dict[tuple[int, int], list[str]]:
    """The labels that are written for each head and dependent."""
    labels: dict[tuple[int, int], list[str]] = {}
    for head, word, label, _ in graph.arcs:
        if label != NO_RELATION and head >= 0 and word > 0:
            # An underscore would say that there is no arc.
            labels.setdefault((head, word), []).append("dep" if label == "_" else label)
    return labels


def as_written(graph: Graph) -> tuple[Arc, ...]:
    """The arcs as a reader finds them in SDP."""
    labels = _labels(graph)
    return _ranked(
        [
            Arc(head, word, label)
            for head, word in sorted(labels, key=lambda ends: ends[::-1])
            for label in (_PARALLEL.join(labels[head, word]).split(_PARALLEL) if head else [TOP])
        ]
    )


def write(sentence: Sentence, frames: bool = True) -> str:
    return f"#{tabular.unspaced(sentence.id)}\n{tabular.table(cells_of(sentence, frames))}"


def cells_of(sentence: Sentence, frames: bool = True) -> list[list[str]]:
    labels = _labels(sentence.graph)
    predicates = sorted({head for head, _ in labels} - {ROOT})
    rows = []
    for word, token in enumerate(sentence.tokens, 1):
        flags = ["+" if is_set else "-" for is_set in ((ROOT, word) in labels, word in predicates)]
        items = token.misc.split("|")
        frame = next((i.removeprefix(_FRAME) for i in items if i.startswith(_FRAME)), "") or "_"
        arguments = [_PARALLEL.join(labels.get((head, word), "_")) for head in predicates]
        described = [str(word), token.form, token.lemma, token.tag]
        frame_cells = [frame] if frames else []
        rows.append([*described, *flags, *frame_cells, *arguments])
    return rows
