"""Help, offline: the manual, the keys and the label glossary."""

from __future__ import annotations

from html import escape

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor
from PySide6.QtWidgets import QDialog, QMainWindow, QMenu, QTextBrowser, QVBoxLayout, QWidget

import arcloom
from arcloom.conversion.glossary import glossaries
from arcloom_app.panels.widgets import button, row_of
from arcloom_app.window import dialogs
from arcloom_resources import resource

MANUAL, KEYS, GLOSSARY = "Manual", "Keys and marks", "Label glossary"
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


def _keys(window: QMainWindow) -> str:
    keys = {}
    for menu in window.menuBar().findChildren(QMenu):
        for action in menu.actions():
            name, _, hint = action.text().replace("&", "").partition("\t")
            if key := hint or action.shortcut().toString(
                action.shortcut().SequenceFormat.NativeText
            ):
                keys[name] = key
    return _section("On the canvas", _GESTURES) + _section("Marks", _MARKS) + _section("Keys", keys)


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


def show(window: QMainWindow, page: str) -> QDialog:
    dialog = QDialog(window)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(f"{page} — Arcloom")
    browser = _Browser()
    layout = QVBoxLayout(dialog)
    if page == MANUAL:
        browser.setSearchPaths([str(resource("manual"))])
        browser.setSource(QUrl("README.md"))
        layout.addLayout(
            row_of(button("Back", browser.backward), button("Contents", browser.home), None)
        )
    elif page == KEYS:
        browser.setHtml(_keys(window))
    else:
        browser.setHtml(
            "".join(
                _section(g.title, dict(sorted(g.glosses.items()))) for g in glossaries().values()
            )
        )
    layout.addWidget(browser)
    dialog.resize(_PAGE_WIDTH + 90, int(window.height() * 0.9))
    dialog.show()
    browser.setFocus()
    return dialog


def about(window: QWidget) -> None:
    dialogs.tell(
        window,
        f"Arcloom {arcloom.__version__}, under the MIT licence.\n\n"
        "It implements Johansson and Nugues "
        "(2007), Sagae and Tsujii (2008), Cahill et al. (2008) and Choi and Palmer (2010). Its "
        "English model was trained on the MASC and CRAFT treebanks; the manual has the credits.",
    )
