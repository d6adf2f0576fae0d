"""Every column of every word as a table to edit, and the sentence's comments and note."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QAbstractTableModel, Qt, QTimer
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QAbstractItemView, QGridLayout, QPlainTextEdit

from arcloom.formats.columns.conllu import COLUMNS
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.selection import Selection
from arcloom.workbench.token_table import TokenTable
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import NO_PARENT, Index, PlainTableView, Role, tooltip


class _Tokens(QAbstractTableModel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.tokens: TokenTable | None = None

    def load(self, sentence: Sentence | None, moved: bool) -> None:
        tokens = TokenTable(sentence) if sentence else None
        if tokens and not moved and len(tokens.rows) == self.rowCount():
            self.tokens = tokens
            last = self.index(self.rowCount() - 1, len(COLUMNS) - 1)
            self.dataChanged.emit(self.index(0, 0), last)
        else:
            self.beginResetModel()
            self.tokens = tokens
            self.endResetModel()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.tokens.rows) if self.tokens else 0

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(COLUMNS)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        wanted = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return COLUMNS[section] if wanted else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> str | None:
        if self.tokens is None or role not in (Role.DisplayRole, Role.EditRole, Role.ToolTipRole):
            return None
        text = self.tokens.text(index.row(), index.column())
        return tooltip(text) if role == Role.ToolTipRole else text

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if self.tokens and index.isValid() and self.tokens.is_editable(index.row(), index.column()):
            flags |= Qt.ItemFlag.ItemIsEditable
        return flags

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        # An editor that was left open may belong to a sentence that is no longer shown.
        if self.tokens is None or self.tokens.sentence is not self._bench.sentence:
            return False
        return self._bench.words.set_cell(index.row(), index.column(), str(value))


class _TextBox(QPlainTextEdit):
    """Hands over its text when the user leaves it, or when a command needs it."""

    def __init__(self, name: str, done: Callable[[str], object]) -> None:
        super().__init__()
        self._done = done
        self.setAccessibleName(name)
        self.setPlaceholderText(name)
        self.setTabChangesFocus(True)
        self.setMinimumHeight(30)

    def commit(self) -> None:
        if self.document().isModified():
            self.document().setModified(False)
            self._done(self.toPlainText())

    def show_text(self, text: str) -> None:
        if not self.document().isModified() and text != self.toPlainText().strip():
            self.setPlainText(text)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.commit()
        super().focusOutEvent(event)


class TokenPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._model = _Tokens(bench)
        self._place: object = None
        self._is_following = False
        self.table = PlainTableView("Tokens")
        self.table.hint = "There are no words to show."
        self.table.setModel(self._model)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.table.selectionModel().selectionChanged.connect(self._select)
        self.comments = _TextBox("Comment lines", bench.editing.set_comments)
        self.comments.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.note = _TextBox("Your note on this sentence", bench.editing.set_note)
        grid = QGridLayout()
        grid.addWidget(self.table, 0, 0, 2, 1)
        grid.addWidget(self.comments, 0, 1)
        grid.addWidget(self.note, 1, 1)
        grid.setColumnStretch(0, 5)
        grid.setColumnStretch(1, 2)
        self.column.addLayout(grid)
        self.setFocusProxy(self.table)
        self.follow(Event.SENTENCE, self._show_sentence)
        self.follow(Event.SELECTION, self._show_selection)
        # A long note reaches the journal at each pause, not only when it is finished.
        pause = QTimer(self, singleShot=True, interval=1500)
        pause.timeout.connect(self.note.commit)
        self.note.textChanged.connect(pause.start)

    def write_note(self) -> None:
        self.note.setFocus()

    def commit_typing(self) -> None:
        self.comments.commit()
        self.note.commit()
        if editor := self.table.indexWidget(self.table.currentIndex()):
            self.table.commitData(editor)

    def _show_sentence(self) -> None:
        sentence, place = self.bench.sentence, (self.bench.document, self.bench.focus.place)
        self._is_following = True
        self._model.load(sentence, place != self._place)
        self._is_following = False
        if place != self._place:
            self.table.fit_columns(260)
        self._place = place
        self.comments.show_text("\n".join(sentence.comments) if sentence else "")
        self.note.show_text(sentence.note if sentence else "")

    def _selected_words(self) -> frozenset[int]:
        tokens, rows = self._model.tokens, self.table.selectionModel().selectedRows()
        return frozenset(word for index in rows if tokens for word in tokens.words(index.row()))

    def _select(self) -> None:
        if not self._is_following:
            self.bench.focus.select(Selection(self._selected_words()))

    def _show_selection(self) -> None:
        selection = self.bench.focus.selection
        if self._selected_words() == selection.words:
            return
        self._is_following = True
        rows = self._model.tokens.rows if self._model.tokens else []
        if selection.word is not None and selection.word in rows:
            column = max(self.table.currentIndex().column(), 1)
            self.table.setCurrentIndex(self._model.index(rows.index(selection.word), column))
        else:
            self.table.clearSelection()
        self._is_following = False
