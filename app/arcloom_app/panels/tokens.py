"""Every column of every word as a table to edit, and the sentence's comments and note."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QAbstractTableModel, Qt, QTimer
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QAbstractItemView, QGridLayout, QPlainTextEdit

from arcloom.formats.columns import enhanced
from arcloom.formats.columns.conllu import COLUMNS
from arcloom.formats.columns.tabular import head_cells
from arcloom.model.edits import Attach, Compound, Detach, Edit, EditError, Relabel
from arcloom.model.graph import Arc
from arcloom.model.sentence import MultiwordToken, Sentence
from arcloom.model.sentence_edits import SetComments, SetNote
from arcloom.model.word_edits import SetMultiwordToken, SetToken
from arcloom_app.canvas.scene import Selection
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import NO_PARENT, Index, PlainTableView, Role, tooltip
from arcloom_app.window.session import Notice, Session

_ARC_COLUMNS = ("HEAD", "DEPREL", "DEPS")


def _arc_edit(sentence: Sentence, node: int, column: str, text: str) -> Edit:
    own = sentence.graph.primary.get(node)
    if column == "DEPS":
        reader = enhanced.DepsReader(sentence, sentence.graph.primary)
        try:
            reader.read(node, text)
        except ValueError as error:
            raise EditError(f"{error} Write head:label, joined by “|”.") from None
        old = [Detach(arc) for arc in sentence.graph.secondary if arc.dependent == node]
        return Compound("Edit Secondary Arcs", (*old, *map(Attach, reader.graph().secondary)))
    if own and (column == "DEPREL" or text == "_"):
        return Relabel(own, text) if column == "DEPREL" else Detach(own)
    head = enhanced.node_addresses(sentence).get(text)
    if column == "DEPREL" or head is None:
        raise EditError(f"Give the word a HEAD from 0 to {len(sentence.tokens)}.")
    return Attach(Arc(head, node, own.label if own else sentence.token(node).loose_label))


class _Tokens(QAbstractTableModel):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._sentence: Sentence | None = None
        self.rows: list[int | MultiwordToken] = []
        self._deps: dict[int, str] = {}

    def load(self, sentence: Sentence | None, moved: bool) -> None:
        rows: list[int | MultiwordToken] = []
        if sentence:
            ranges = {mwt.first: [mwt] for mwt in sentence.multiword_tokens}
            rows = [row for node in sentence.nodes() for row in (*ranges.get(node, ()), node)]
            self._deps = enhanced.deps_cells(sentence, sentence.graph)
        resets = moved or len(rows) != len(self.rows)
        if resets:
            self.beginResetModel()
        self._sentence, self.rows = sentence, rows
        if resets:
            self.endResetModel()
        elif rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(COLUMNS) - 1))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(COLUMNS)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> str | None:
        return (
            COLUMNS[section]
            if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def _text(self, sentence: Sentence, row: int | MultiwordToken, column: str) -> str:
        if column == "ID":
            return sentence.address(row) if isinstance(row, int) else f"{row.first}-{row.last}"
        if column not in _ARC_COLUMNS:
            return str(
                getattr(sentence.token(row) if isinstance(row, int) else row.token, column.lower())
            )
        if not isinstance(row, int) or (row < 0 and column != "DEPS"):
            return "_"
        return (
            self._deps.get(row, "_")
            if column == "DEPS"
            else head_cells(sentence, row)[column == "DEPREL"]
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> str | None:
        if self._sentence is None or role not in (
            Role.DisplayRole,
            Role.EditRole,
            Role.ToolTipRole,
        ):
            return None
        text = self._text(self._sentence, self.rows[index.row()], COLUMNS[index.column()])
        return tooltip(text) if role == Role.ToolTipRole else text

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        is_range = index.isValid() and not isinstance(self.rows[index.row()], int)
        is_fixed = index.column() == 0 or (is_range and COLUMNS[index.column()] in _ARC_COLUMNS)
        return flags if is_fixed else flags | Qt.ItemFlag.ItemIsEditable

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        sentence, text = self._sentence, str(value).strip()
        if sentence is None or text == self.data(index):
            return False
        row, column = self.rows[index.row()], COLUMNS[index.column()]
        if not isinstance(row, int):
            token = row.token._replace(**{column.lower(): text})
            return self._session.edit(SetMultiwordToken(row.first, row.last, token))
        if column not in _ARC_COLUMNS:
            return self._session.edit(
                SetToken(row, sentence.token(row)._replace(**{column.lower(): text}))
            )
        try:
            return self._session.edit(_arc_edit(sentence, row, column, text or "_"))
        except EditError as error:
            self._session.noticed.emit(Notice(str(error)))
            return False


class _TextBox(QPlainTextEdit):
    """Hands over its text when the user leaves it, or when the session asks for pending input."""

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
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._model = _Tokens(session)
        self._place: object = None
        self._is_following = False
        self.table = PlainTableView("Tokens")
        self.table.hint = "There are no words to show."
        self.table.setModel(self._model)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.table.selectionModel().selectionChanged.connect(self._select)
        self.comments = _TextBox(
            "Comment lines", lambda text: session.edit(SetComments(tuple(text.split("\n"))))
        )
        self.comments.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.note = _TextBox(
            "Your note on this sentence", lambda text: session.edit(SetNote(text.strip()))
        )
        grid = QGridLayout()
        grid.addWidget(self.table, 0, 0, 2, 1)
        grid.addWidget(self.comments, 0, 1)
        grid.addWidget(self.note, 1, 1)
        grid.setColumnStretch(0, 5)
        grid.setColumnStretch(1, 2)
        self.column.addLayout(grid)
        self.setFocusProxy(self.table)
        session.settling.connect(self._commit)
        # A long note reaches the journal at each pause, not only when it is finished.
        pause = QTimer(self, singleShot=True, interval=1500)
        pause.timeout.connect(self.note.commit)
        self.note.textChanged.connect(pause.start)

    def write_note(self) -> None:
        self.note.setFocus()

    def _commit(self) -> None:
        self.comments.commit()
        self.note.commit()
        if editor := self.table.indexWidget(self.table.currentIndex()):
            self.table.commitData(editor)

    def refresh(self) -> None:
        sentence, place = self.session.sentence, (self.session.document, self.session.place)
        self._is_following = True
        self._model.load(sentence, place != self._place)
        self._is_following = False
        if place != self._place:
            self.table.fit_columns(260)
        self._place = place
        self.comments.show_text("\n".join(sentence.comments) if sentence else "")
        self.note.show_text(sentence.note if sentence else "")

    def _selected_words(self) -> frozenset[int]:
        rows = (
            self._model.rows[index.row()] for index in self.table.selectionModel().selectedRows()
        )
        spans = ([row] if isinstance(row, int) else range(row.first, row.last + 1) for row in rows)
        return frozenset(word for span in spans for word in span)

    def _select(self) -> None:
        if not self._is_following:
            self.session.select(Selection(self._selected_words()))

    def follow_selection(self) -> None:
        selection = self.session.selection
        if self._selected_words() == selection.words:
            return
        self._is_following = True
        if selection.word in self._model.rows and selection.word is not None:
            column = max(self.table.currentIndex().column(), 1)
            self.table.setCurrentIndex(
                self._model.index(self._model.rows.index(selection.word), column)
            )
        else:
            self.table.clearSelection()
        self._is_following = False
