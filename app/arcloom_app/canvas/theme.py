"""Colours and fonts. The hues are Okabe and Ito's, and no meaning rests on them alone."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPalette, QPen


@dataclass(frozen=True)
class Theme:
    paper: str
    ink: str
    muted: str
    faded: str
    line: str
    secondary: str
    edited: str
    wrong: str
    gold: str
    accent: str
    selection: str
    target: str
    band: str
    stripe: str
    chrome: str

    def palette(self) -> QPalette:
        palette = QPalette(QColor(self.chrome))
        role = QPalette.ColorRole
        colours = {
            self.ink: (role.WindowText, role.Text, role.ButtonText, role.ToolTipText),
            self.paper: (role.Base, role.ToolTipBase, role.HighlightedText),
            self.chrome: (role.Window, role.Button, role.AlternateBase),
            self.accent: (role.Highlight, role.Link, role.LinkVisited, role.Accent),
            self.muted: (role.PlaceholderText,),
        }
        for colour, roles in colours.items():
            for each in roles:
                palette.setColor(each, QColor(colour))
        faded = QColor(self.ink)
        faded.setAlpha(100)
        for each in (role.WindowText, role.Text, role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
        return palette


LIGHT = Theme(
    paper="#ffffff",
    ink="#1b1f24",
    muted="#636c76",
    faded="#b4bac1",
    line="#474f58",
    secondary="#0072b2",
    edited="#007f5c",
    wrong="#c44e00",
    gold="#946800",
    accent="#2563c9",
    selection="#d5e5ff",
    target="#d3f2e3",
    band="#e4e9f0",
    stripe="#f6f7f9",
    chrome="#f2f3f5",
)
DARK = Theme(
    paper="#1b1e23",
    ink="#e8eaed",
    muted="#9aa3ad",
    faded="#59616b",
    line="#aeb6c0",
    secondary="#56b4e9",
    edited="#35c79b",
    wrong="#ff8a4c",
    gold="#f0c94a",
    accent="#7db1ff",
    selection="#27416b",
    target="#1b4a3a",
    band="#343b45",
    stripe="#20242a",
    chrome="#282c33",
)


class Face:
    """A font that remembers how wide its texts are. Sizes are in scene units."""

    def __init__(self, size: int, bold: bool = False, italic: bool = False) -> None:
        self.font = QFont()
        self.font.setPixelSize(size)
        self.font.setBold(bold)
        self.font.setItalic(italic)
        # Hinted widths hold at one zoom only.
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        metrics = QFontMetricsF(self.font)
        self.height = metrics.height()
        self.ascent = metrics.ascent()
        self.width = lru_cache(8192)(lambda text: metrics.horizontalAdvance(text))


class RowFace(Face):
    """Rows stand closer than a font's own lines, so a text's box is just that of its letters."""

    def __init__(self, size: int, bold: bool = False, italic: bool = False) -> None:
        super().__init__(size, bold, italic)
        self.ascent, self.height = 0.93 * size, 1.19 * size


class Faces:
    def __init__(self) -> None:
        self.word = Face(15)
        self.empty = Face(13, italic=True)
        self.phrase = Face(12, bold=True)
        self.label = Face(11)
        self.note = Face(10, italic=True)
        self.row_word = RowFace(14)
        self.row_empty = RowFace(13, italic=True)
        self.row_cell = RowFace(12)
        self.row_label = RowFace(11)
        self.row_phrase = RowFace(11, bold=True)


@cache
def faces() -> Faces:
    return Faces()


@cache
def pen(colour: str, width: float = 1.2, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
