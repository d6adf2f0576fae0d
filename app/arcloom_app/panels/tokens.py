"""Every column of every word as a table to edit, and the sentence's comments and note."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QAbstractTableModel, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QPlainTextEdit

from arcloom.formats.columns.conllu import COLUMNS
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.selection import Selection
from arcloom.workbench.token_table import TokenTable
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.field_editor import InPlace, typed_by
from arcloom_app.canvas.scene import tooltip
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.tables import NO_PARENT, Index, PlainTableView, Role


class _Tokens(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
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
        if self.tokens is None or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        text = self.tokens.text(index.row(), index.column())
        return tooltip(text) if role == Role.ToolTipRole else text


class _Cells(PlainTableView):
    def __init__(self, edit: Callable[[str], object]) -> None:
        super().__init__("Tokens")
        self._edit = edit
        self.doubleClicked.connect(lambda: edit(""))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_F2):
            self._edit("")
        elif typed := typed_by(event):
            self._edit(typed)
        else:
            super().keyPressEvent(event)


class _TextBox(QPlainTextEdit):
    """Hands over its text when the user leaves it, or when a command needs it."""

    def __init__(self, name: str, done: Callable[[str], object]) -> None:
        super().__init__()
        self._done = done
        self.setAccessibleName(name)
        self.setPlaceholderText(name)
        self.setTabChangesFocus(True)
        self.setMinimumHeight(30)
        self.setMaximumHeight(6 * self.fontMetrics().height())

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
    wanted_share = 0.45

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._model = _Tokens()
        self._place: object = None
        self._is_following = False
        self.table = _Cells(self._edit)
        self.in_place = InPlace(bench, self.table)
        self.table.hint = "There are no words to show."
        self.table.setModel(self._model)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.table.selectionModel().selectionChanged.connect(self._select)
        self.comments = _TextBox("Comment lines", bench.editing.set_comments)
        self.comments.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.note = _TextBox("Your note on this sentence", bench.editing.set_note)
        for widget, share in ((self.table, 7), (self.comments, 1), (self.note, 1)):
            self.column.addWidget(widget, share)
        self.setFocusProxy(self.table)
        self.follow(Event.SENTENCE, self._show_sentence)
        self.follow(Event.SELECTION, self._show_selection)
        # A long note reaches the journal at each pause, not only when it is finished.
        pause = QTimer(self, singleShot=True, interval=1500)
        pause.timeout.connect(self.note.commit)
        self.note.textChanged.connect(pause.start)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.table.scrollTo(self.table.currentIndex())

    def write_note(self) -> None:
        self.note.setFocus()

    def commit_typing(self) -> None:
        self.comments.commit()
        self.note.commit()
        self.in_place.close()

    def _edit(self, typed: str) -> None:
        index, tokens = self.table.currentIndex(), self._model.tokens
        if tokens and index.isValid():
            cell = tokens.cell(index.row(), COLUMNS[index.column()])
            if field := self.bench.fields.cell(cell):
                self.in_place.open(lambda: self.table.visualRect(index), field, typed)

    def _show_sentence(self) -> None:
        sentence, place = self.bench.sentence, (self.bench.document, self.bench.focus.place)
        self.in_place.close()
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
