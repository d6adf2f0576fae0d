"""Help, offline: the manual, the commands and their keys, and the label glossary."""

from __future__ import annotations

from collections.abc import Callable
from html import escape

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor
from PySide6.QtWidgets import QDialog, QLayout, QTextBrowser, QVBoxLayout, QWidget

import arcloom
from arcloom.conversion.glossary import glossaries
from arcloom.workbench.user import User
from arcloom_app.panels.widgets import button, row_of
from arcloom_app.window.actions import actions_in
from arcloom_app.window.menus import Menus
from arcloom_resources import resource

_PAGE_WIDTH = 820

_GESTURES = {
    "Double-click anything, or Enter": "Edit that word, tag, arc, phrase, role or note",
    "Right-click anything": "What can be done with it",
    "Drag from a word to another": "The first becomes the head of the second",
    "The same with Shift": "Add a secondary arc",
    "Drag an arc or its relation": "Give its word another head",
    "Drag an arc by its arrowhead": "Give it another dependent",
    "Drag from “root”": "Make a word the root",
    "Type a number on a word": "Give it the head with that number",
    "Space on a word, then letters": "Give it the head that begins with those letters",
    "Type letters on a word or an arc": "Relabel the arc",
    "↑ ↓ Home End, in rows": "Move from word to word; in a drag, choose the target",
    "← →, in rows": "Move along the row: phrases, word, tag, relation, head, further arcs",
    "← → Home End, in other layouts": "Move from word to word; in a drag, choose the target",
    "↑ and ↓, in other layouts": "The word’s arc, then its head; its secondary and gold arcs",
    "Tab and Shift+Tab, in a parsed sentence": "Go through the arcs, the most doubtful first",
    "Enter, Tab and Esc, while typing": "Confirm, complete, and cancel",
    "Drag an empty element": "Coindex it with the phrase that you drop it on",
    "Drag a phrase": "Move it into another phrase",
    "Shift-click": "Select several words or phrases, for Add Bracket",
    "Space on a phrase": "Fold or unfold it",
    "Drag the background; Ctrl and the wheel": "Pan; zoom",
}
_MARKS = {
    "Solid arc": "Primary arc. In rows it begins at a dot, on the row of the head",
    "Dashed arc": "Secondary arc",
    "Dashed line in the tree": "From a trace to its antecedent",
    "Gold bar beside a band": "The span that the gold data gives that role",
    "○ beside a word": "A predicate. Click it to see its roles",
    "Dotted box around a word": "A head that the parser offers for the selected word",
    "✎": "Your correction",
    "✗, or a zigzag under a word": "Differs from the gold data, or from what is being compared",
    "★ on a dotted arc": "The arc that the gold data has, or that the parser offers",
    "≠, and a dashed box in the tree": "The tree and the arcs attach this word differently",
    "◇": "Non-projective arc: it crosses another",
    "? in a box": "The parser is in doubt",
    "Dashed box around a word": "It has no head, or is in a cycle",
    "▲ on a tinted word": "It breaks a rule of Universal Dependencies. Point at it to see which",
    "Small ring before a word": "A hint from the checks, for you to judge",
    "Thick branch": "It leads to the head of the phrase",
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
    def __init__(self, window: QWidget, user: User, menus: Callable[[], Menus]) -> None:
        self._window, self._user, self._menus = window, user, menus

    def find_command(self) -> None:
        from arcloom_app.window.commands import Palette

        Palette(self._window, self._menus()).open()

    def change_keys(self) -> None:
        from arcloom_app.window.commands import ShortcutEditor

        ShortcutEditor(self._window, self._menus()).open()

    def show_manual(self) -> None:
        browser = _Browser()
        browser.setSearchPaths([str(resource("manual"))])
        browser.setSource(QUrl("README.md"))
        buttons = row_of(button("Back", browser.backward), button("Contents", browser.home), None)
        self._show("Manual", browser, buttons)

    def show_keys(self) -> None:
        menus = self._menus()
        keys = {row.name: key for row in actions_in(menus.table) if (key := menus.keys.text(row))}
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
            "(2008) and Choi and Palmer (2010). Its default model is a neural parser, and not "
            "Sagae and Tsujii’s, which the Parser panel also offers. It was trained on MASC, CRAFT "
            "and the English Web Treebank, starting from all-MiniLM-L6-v2. Its weights are under "
            "CC BY-SA 4.0; the manual’s model card has the credits."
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
