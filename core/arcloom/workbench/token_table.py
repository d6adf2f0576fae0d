"""A sentence as the rows and columns of CoNLL-U, and the edit that typing into a cell means."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest

from arcloom.formats.columns import enhanced
from arcloom.formats.columns.conllu import COLUMNS
from arcloom.formats.columns.tabular import head_cells
from arcloom.model.edits import Attach, Detach, Edit, EditError, MakeRoot, Relabel
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.enhanced_edits import SetDeps
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import MultiwordToken, Sentence
from arcloom.model.word_edits import SetMultiwordToken, SetToken
from arcloom.workbench.selection import Cell

_ARC_COLUMNS = ("HEAD", "DEPREL", "DEPS")


class TokenTable:
    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        self._deps = enhanced.deps_cells(sentence, sentence.graph)
        beginning_at = {token.first: token for token in sentence.multiword_tokens}
        #: Words, empty nodes and multiword tokens, in reading order.
        self.rows: list[int | MultiwordToken] = []
        for node in sentence.nodes():
            self.rows += [beginning_at[node], node] if node in beginning_at else [node]

    def words(self, row: int) -> range:
        entry = self.rows[row]
        first, last = (entry, entry) if isinstance(entry, int) else (entry.first, entry.last)
        return range(first, last + 1)

    def cell(self, row: int, column: str) -> Cell:
        return Cell(self.words(row).start, column, not isinstance(self.rows[row], int))

    def row_of(self, cell: Cell) -> int:
        """A multiword token stands just above its first word."""
        return self.rows.index(cell.node) - cell.is_multiword

    def is_editable(self, row: int, column: int) -> bool:
        name = COLUMNS[column]
        return name != "ID" and (isinstance(self.rows[row], int) or name not in _ARC_COLUMNS)

    def text(self, row: int, column: int) -> str:
        sentence, entry, name = self.sentence, self.rows[row], COLUMNS[column]
        if not isinstance(entry, int):
            if name == "ID":
                return f"{entry.first}-{entry.last}"
            return str(entry.token._asdict().get(name.lower(), "_"))
        if name == "ID":
            return sentence.address(entry)
        if name == "DEPS":
            return self._deps.get(entry, "_")
        if name in _ARC_COLUMNS:
            head, label = head_cells(sentence, entry) if entry > 0 else ("_", "_")
            return head if name == "HEAD" else label
        return str(sentence.token(entry)._asdict()[name.lower()])

    def edit(self, row: int, column: int, text: str) -> Edit | None:
        """None if the cell has that text already. Raises EditError."""
        entry, name = self.rows[row], COLUMNS[column]
        if text == self.text(row, column):
            return None
        if not isinstance(entry, int):
            token = entry.token._replace(**{name.lower(): text})
            return SetMultiwordToken(entry.first, entry.last, token)
        if name == "DEPS":
            return self._deps_edit(entry, text or "_")
        if name in _ARC_COLUMNS:
            return self._arc_edit(entry, name, text or "_")
        return SetToken(entry, self.sentence.token(entry)._replace(**{name.lower(): text}))

    def _deps_edit(self, node: int, text: str) -> Edit:
        graph = self.sentence.graph
        reader = enhanced.DepsReader(self.sentence, graph.primary)
        try:
            reader.read(node, text)
        except ValueError as error:
            raise EditError(f"{error} Write head:label, joined by “|”.") from None
        typed = reader.graph()
        listed = [] if text == "_" else [arc for arc in typed.enhanced if arc.dependent == node]
        return SetDeps(node, tuple(listed))

    def _arc_edit(self, node: int, column: str, text: str) -> Edit:
        sentence = self.sentence
        own = sentence.graph.primary.get(node)
        if own and column == "DEPREL":
            return Relabel(own, text)
        if own and text == "_":
            return Detach(own)
        head = enhanced.node_addresses(sentence).get(text)
        if column == "DEPREL" or head is None:
            raise EditError(f"Give the word a HEAD from 0 to {len(sentence.tokens)}.")
        if head == ROOT and own and is_ud(sentence.graph):
            return MakeRoot(node)
        return Attach(Arc(head, node, own.label if own else sentence.token(node).loose_label))


def differences(now: Sentence, other: Sentence) -> Iterator[tuple[str, str, str]]:
    """Where two states of a sentence differ, and what each has there."""
    from difflib import SequenceMatcher

    old, new = _cells(now), _cells(other)
    steps = SequenceMatcher(None, _forms(old), _forms(new), autojunk=False).get_opcodes()
    for _, start, stop, other_start, other_stop in steps:
        for before, after in zip_longest(old[start:stop], new[other_start:other_stop]):
            word = "{ID} {FORM}".format_map(before or after)
            if not (before and after):
                yield word, before["FORM"] if before else "", after["FORM"] if after else ""
                continue
            for name in COLUMNS:
                if before[name] != after[name] and name != "ID":
                    yield f"{word}: {name}", before[name], after[name]
    if now.tree != other.tree:
        yield "The tree", str(now.tree or ""), str(other.tree or "")
    for line in (*now.comments, *other.comments):
        if (line in now.comments) != (line in other.comments):
            yield ("A comment", line, "") if line in now.comments else ("A comment", "", line)


def _cells(sentence: Sentence) -> list[dict[str, str]]:
    table = TokenTable(sentence)
    return [
        {name: table.text(row, column) for column, name in enumerate(COLUMNS)}
        for row in range(len(table.rows))
    ]


def _forms(rows: list[dict[str, str]]) -> list[str]:
    return [row["FORM"] for row in rows]
