"""The rows, and the columns of text: number, word, tag and whatever else was asked for."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QRectF

from arcloom.model.sentence import Sentence, Token
from arcloom.workbench.selection import Cell
from arcloom_app.canvas.pictures import GraphPicture
from arcloom_app.canvas.theme import Face, faces

PAD = 5.0
#: The width of each column where there is room, so that it stays put from sentence to sentence.
_USUAL = {"FORM": 112.0, "LEMMA": 92.0, "XPOS": 50.0, "UPOS": 56.0, "FEATS": 150.0, "MISC": 110.0}
_WIDEST = {"FORM": 220.0, "LEMMA": 160.0, "FEATS": 300.0, "MISC": 220.0}


class Width(NamedTuple):
    tight: float
    roomy: float

    def at(self, ease: float) -> float:
        """`ease` runs from 0 to 1."""
        return self.tight + ease * (self.roomy - self.tight)


class Row(NamedTuple):
    """A word, an empty node, a multiword token, or an empty element of the tree."""

    number: str
    token: Token
    #: For a multiword token, its first word; for an empty element, 0.
    node: int = 0
    is_multiword: bool = False
    #: The address of an empty element.
    element: int | None = None

    def cell(self, column: str) -> Cell:
        return Cell(self.node, column, self.is_multiword)


def rows_of(sentence: Sentence, elements: Mapping[int, list[Row]]) -> list[Row]:
    """`elements` has the empty elements by the word that they stand before."""
    multiword = {each.first: each for each in sentence.multiword_tokens}
    rows: list[Row] = []
    for node in sentence.nodes():
        rows += elements.get(node, ())
        if each := multiword.get(node):
            rows.append(Row(f"{each.first}-{each.last}", each.token, node, is_multiword=True))
        rows.append(Row(sentence.address(node), sentence.token(node), node))
    return [*rows, *elements.get(len(sentence.tokens) + 1, ())]


def elided(text: str, face: Face, width: float) -> str:
    if face.width(text) <= width:
        return text
    keep = min(len(text), int(width))
    while keep > 1 and (too_wide := face.width(text[:keep] + "…")) > width:
        keep = min(keep - 1, int(keep * width / too_wide))
    return text[:keep] + "…"


class TextColumn:
    def __init__(self, name: str, title: str, rows: list[Row]) -> None:
        self.name, self.title = name, title
        self.face = faces().row_word if name == "FORM" else faces().row_cell
        field = Token._fields.index(name.lower())
        self.whole = ["" if (t := row.token[field]) == "_" and field else t for row in rows]
        self.texts = [elided(text, self.face, _WIDEST.get(name, 120.0)) for text in self.whole]
        words = (text for text, row in zip(self.texts, rows, strict=True) if row.element is None)
        needed = max(faces().row_label.width(title), *map(self.face.width, words)) + 2 * PAD
        self.width = Width(needed, max(needed, _USUAL[name]))


def column_names(picture: GraphPicture) -> tuple[list[str], str]:
    """In the order shown, and the one that serves as the tag: XPOS, unless there is only UPOS."""
    tokens = picture.sentence.tokens
    is_universal = all(t.xpos == "_" for t in tokens) and any(t.upos != "_" for t in tokens)
    tag = "UPOS" if is_universal else "XPOS"
    wanted = {"FORM", tag, *picture.columns}
    return [
        name for name in ("FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "MISC") if name in wanted
    ], tag


class Grid:
    """Where the rows stand. A row is taller than the pitch only if it has equations."""

    def __init__(self, rows: list[Row], pitch: float, extra: Mapping[int, float]) -> None:
        self.rows, self.pitch = rows, pitch
        self.tops = [0.0, *accumulate(pitch + extra.get(n, 0.0) for n in range(len(rows)))]
        self.row_of = {r.node: n for n, r in enumerate(rows) if r.node and not r.is_multiword}

    @property
    def height(self) -> float:
        return self.tops[-1]

    def middle(self, row: int) -> float:
        return self.tops[row] + self.pitch / 2

    def y(self, node: int) -> float:
        return self.middle(self.row_of[node])

    def box(self, row: int, left: float, width: float) -> QRectF:
        return QRectF(left, self.tops[row], width, self.pitch)

    def text_top(self, row: int, face: Face) -> float:
        """Texts of every size stand on one line, which centres the words in their row."""
        return self.middle(row) + 4.5 - face.ascent
