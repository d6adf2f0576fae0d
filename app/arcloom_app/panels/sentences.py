"""The sentence list, with marks, counts of disagreements, filters and review progress."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from arcloom.corpus.document import Place
from arcloom.model.sentence import Sentence, Status
from arcloom_app.panels.widgets import (
    NO_PARENT,
    Index,
    PlainTableView,
    Role,
    choice,
    refill,
    tooltip,
)
from arcloom_app.window.comparing import Comparing
from arcloom_app.window.jobs import Job
from arcloom_app.window.session import Session

ALL, DISAGREEING, DOUBTFUL = "All sentences", "With disagreements", "Most doubtful first"
_STATUS_MARKS = {Status.TO_DO: "", Status.DONE: "✓", Status.FLAGGED: "⚑"}
_FILTERS: dict[str, Callable[[Sentence], object]] = {
    "Edited": lambda sentence: sentence.is_edited,
    "To do": lambda sentence: sentence.status == Status.TO_DO,
    "Done": lambda sentence: sentence.status == Status.DONE,
    "Flagged": lambda sentence: sentence.status == Status.FLAGGED,
    "With a note": lambda sentence: sentence.note,
    "Non-projective": lambda sentence: sentence.graph.non_projective(),
    DOUBTFUL: lambda sentence: sentence.probabilities,
}
VIEWS = (ALL, DISAGREEING, *_FILTERS)


def _doubt(sentence: Sentence) -> float:
    """How many of the parser's remaining arcs are expected to be wrong."""
    arcs = set(sentence.graph.arcs)
    return sum(1 - probability for arc, probability in sentence.probabilities if arc in arcs)


class _Sentences(QAbstractTableModel):
    def __init__(self, session: Session, comparing: Comparing) -> None:
        super().__init__()
        self._session, self._comparing = session, comparing
        self.count = 0

    def place(self, row: int) -> Place:
        shown, document = self._session.shown, self._session.document
        return shown[1][row] if shown else document.place(row)

    def size(self) -> int:
        return len(self._session.shown[1] if self._session.shown else self._session.document)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return self.count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 4

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        column = index.column()
        if role == Role.TextAlignmentRole and column in (1, 3):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role not in (Role.DisplayRole, Role.ToolTipRole) or index.row() >= self.size():
            return None
        place = self.place(index.row())
        sentence = self._session.document.glance(place)
        if role == Role.ToolTipRole:
            return tooltip(f"{sentence.id}: {sentence.text[:600]}") if sentence else None
        if column == 1:
            return str(self._session.document.row(place) + 1)
        if sentence is None:
            line = self._session.document.blocks[place.block].line
            return ("⚠", "", f"Could not be read (line {line})", "")[column]
        if column == 0:
            return _STATUS_MARKS[sentence.status] + "✎" * sentence.is_edited
        if column == 2:
            return sentence.text[:120]
        return f"✗{count}" if (count := self._comparing.count(place)) else ""


class SentenceList(QWidget):
    def __init__(self, session: Session, comparing: Comparing) -> None:
        super().__init__()
        self._session, self._comparing = session, comparing
        self._model = _Sentences(session, comparing)
        self._shown: object = None
        self._is_following = False
        self.filter = choice(
            "Which sentences to list", lambda: self.show_view(self.filter.currentText())
        )
        self.filter.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.table = PlainTableView("Sentences")
        self.table.hint = "No sentence fits. Choose “All sentences” above."
        self.table.setModel(self._model)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.table.horizontalHeader()
        header.hide()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(0)
        header.setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        self.progress = QProgressBar()
        self.progress.setAccessibleName("Review progress")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 0, 2)
        layout.setSpacing(3)
        for widget in (self.filter, self.table, self.progress):
            layout.addWidget(widget)
        self.table.selectionModel().currentRowChanged.connect(self._go)
        session.opened.connect(self._recount)
        session.rows_changed.connect(self._recount)
        session.refreshed.connect(self._follow)
        session.changed.connect(self._repaint)
        comparing.changed.connect(self._repaint)

    def selected_places(self) -> list[Place]:
        spans = (
            range(s.top(), s.bottom() + 1) for s in self.table.selectionModel().selection().toList()
        )
        return sorted({self._model.place(row) for span in spans for row in span})

    def show_view(self, name: str) -> None:
        session, read = self._session, self._session.reader()

        def work(job: Job) -> list[Place]:
            found = [
                (-_doubt(s) * (name == DOUBTFUL), p) for p, s in read(job) if _FILTERS[name](s)
            ]
            return [place for _, place in sorted(found)]

        def done(places: list[Place]) -> None:
            session.show_only(name, places)
            if places and name == DOUBTFUL:
                session.go_to(places[0])

        session.jobs.cancel("Filtering")
        if name == ALL:
            session.show_only(None)
        elif name == DISAGREEING:
            session.show_only(name, self._comparing.places())
        elif name in _FILTERS:
            session.jobs.start("Filtering", work, done)

    def _recount(self) -> None:
        session, model = self._session, self._model
        size, shown = model.size(), (session.document, session.shown)
        self._is_following = True
        if shown == self._shown and size > model.count:
            model.beginInsertRows(NO_PARENT, model.count, size - 1)
            model.count = size
            model.endInsertRows()
        elif shown != self._shown or size != model.count:
            model.beginResetModel()
            model.count, self._shown = size, shown
            model.endResetModel()
            self._follow()
        self._is_following = False
        current = session.shown[0] if session.shown else ALL
        refill(self.filter, {name: name for name in (*VIEWS, current)}, current)
        self._repaint()

    def _repaint(self) -> None:
        document, width = self._session.document, self.fontMetrics().horizontalAdvance
        self.table.setColumnWidth(0, width("✓✎") + 10)
        self.table.setColumnWidth(1, width("0" * len(str(len(document)))) + 12)
        self.table.setColumnWidth(3, width("✗00") + 10 if self._session.gold else 0)
        self.table.viewport().update()
        tally = document.tally
        self.progress.setRange(0, max(len(document), 1))
        self.progress.setValue(tally[Status.DONE.value])
        flagged = f", {count:,} flagged" if (count := tally[Status.FLAGGED.value]) else ""
        listed = f"{self._model.count:,} listed · " if self._session.shown else ""
        self.progress.setFormat(
            f"{listed}{tally[Status.DONE.value]:,} of {len(document):,} done{flagged}"
        )

    def _row(self) -> int | None:
        session = self._session
        if session.shown is None:
            return session.document.row(session.place)
        return session.shown[1].index(session.place) if session.place in session.shown[1] else None

    def _follow(self) -> None:
        was_following, self._is_following = self._is_following, True
        row = self._row()
        if row is None:
            self.table.selectionModel().clear()
        elif row != self.table.currentIndex().row():
            if row >= self._model.count:
                self._recount()
                self._is_following = True
            self.table.setCurrentIndex(self._model.index(row, 2))
        self._is_following = was_following

    def _go(self, current: Index) -> None:
        if current.isValid() and not self._is_following:
            self._session.go_to(self._model.place(current.row()))

    def step(self, rows: int) -> None:
        """Move through the sentences that are listed."""
        if size := self._model.size():
            row = self._row()
            wanted = max(0, min(0 if row is None else row + rows, size - 1))
            if wanted != row:
                self._session.go_to(self._model.place(wanted))
