"""Help, offline: the manual, the keys and the label glossary."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor
from PySide6.QtWidgets import QDialog, QLayout, QTextBrowser, QVBoxLayout, QWidget

import arcloom
from arcloom.conversion.glossary import glossaries
from arcloom.workbench.user import User
from arcloom_app.panels.widgets import button, row_of
from arcloom_app.window.actions import Menu, actions_in
from arcloom_resources import resource

_PAGE_WIDTH = 820

_GESTURES = {
    "Drag from a word to another": "The first becomes the head of the second",
    "The same with Shift": "Add a secondary arc",
    "Drag either end of an arc": "Move that end",
    "Drag from “root”": "Make a word the root",
    "Double-click an arc, or type": "Relabel it",
    "← → Home End": "Move from word to word; in a drag, choose the target",
    "↑ and ↓": "The word’s arc, then its head; its secondary and gold arcs",
    "Enter and Esc": "Finish and cancel",
    "Drag a tree node": "Give it a new parent",
    "Shift-click in the tree": "Select several nodes, for Add Bracket",
    "Double-click a phrase": "Fold or unfold it",
    "Right-click": "What can be done with that word, arc, node or sentence",
    "Drag the background; Ctrl and the wheel": "Pan; zoom",
}
_MARKS = {
    "Solid arc above the words": "Primary arc",
    "Dashed arc below the words": "Secondary arc",
    "✎": "Your correction",
    "✗, or a zigzag under a word": "Differs from the gold data, or from what is being compared",
    "★ on a dotted arc": "The arc that the gold data, or the other analysis, has",
    "◇": "Non-projective arc",
    "? in a box": "The parser is in doubt",
    "Dashed box around a word": "It has no head, or is in a cycle",
    "Thick branch": "Head child",
    "✓ and ⚑": "Sentence done; flagged",
}


def _section(title: str, rows: dict[str, str]) -> str:
    cells = "".join(
        f"<tr><td width='270'>{escape(a)}</td><td>{escape(b)}</td></tr>" for a, b in rows.items()
    )
    return f"<h3>{escape(title)}</h3><table cellpadding='2'>{cells}</table>"


class _Browser(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openExternalLinks=True)
        self.setAccessibleName("Help text")
        self.document().setDocumentMargin(16)
        self.sourceChanged.connect(self._fit_images)

    def _fit_images(self) -> None:
        cursor = QTextCursor(self.document())
        while not (cursor := self.document().find("\ufffc", cursor)).isNull():
            image = cursor.charFormat().toImageFormat()
            width = QImage(str(resource("manual") / image.name())).width()
            image.setWidth(min(width, _PAGE_WIDTH))
            cursor.setCharFormat(image)


class Help:
    def __init__(self, window: QWidget, user: User, table: Callable[[], Sequence[Menu]]) -> None:
        self._window, self._user, self._table = window, user, table

    def show_manual(self) -> None:
        browser = _Browser()
        browser.setSearchPaths([str(resource("manual"))])
        browser.setSource(QUrl("README.md"))
        buttons = row_of(button("Back", browser.backward), button("Contents", browser.home), None)
        self._show("Manual", browser, buttons)

    def show_keys(self) -> None:
        keys = {row.name: key for row in actions_in(self._table()) if (key := row.key_text())}
        self._show_tables(
            "Keys and marks", {"On the canvas": _GESTURES, "Marks": _MARKS, "Keys": keys}
        )

    def show_glossary(self) -> None:
        tables = {g.title: dict(sorted(g.glosses.items())) for g in glossaries().values()}
        self._show_tables("Label glossary", tables)

    def show_about(self) -> None:
        self._user.tell(
            f"Arcloom {arcloom.__version__}, under the MIT licence.\n\n"
            "It implements Johansson and Nugues (2007), Sagae and Tsujii (2008), Cahill et al. "
            "(2008) and Choi and Palmer (2010). Its English model was trained on the MASC and "
            "CRAFT treebanks; the manual has the credits."
        )

    def _show_tables(self, title: str, tables: dict[str, dict[str, str]]) -> None:
        browser = _Browser()
        browser.setHtml("".join(_section(name, rows) for name, rows in tables.items()))
        self._show(title, browser)

    def _show(self, title: str, browser: _Browser, buttons: QLayout | None = None) -> None:
        dialog = QDialog(self._window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle(f"{title} — Arcloom")
        layout = QVBoxLayout(dialog)
        if buttons:
            layout.addLayout(buttons)
        layout.addWidget(browser)
        dialog.resize(_PAGE_WIDTH + 90, int(self._window.height() * 0.9))
        dialog.show()
        browser.setFocus()
