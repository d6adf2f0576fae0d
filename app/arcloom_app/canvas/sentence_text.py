"""The sentence as running text above the canvas. Its words are clicked like any others."""

from __future__ import annotations

from math import ceil

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QColor, QFont, QMouseEvent, QResizeEvent, QTextCursor, QTextOption
from PySide6.QtWidgets import QApplication, QFrame, QTextEdit

from arcloom.model.sentence import Sentence
from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.theme import LIGHT, Theme

#: A longer text scrolls, and leaves the room to the canvas.
_MOST_LINES = 4
_MARGIN = 4


def _length(text: str) -> int:
    """As Qt counts it."""
    return len(text.encode("utf-16-le", "replace")) // 2


class SentenceText(QTextEdit):
    clicked = Signal()
    double_clicked = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._theme = bench, LIGHT
        #: Where each token begins and ends in the text, and the words that it stands for.
        self._tokens: list[tuple[int, int, range]] = []
        self._pressed: range | None = None
        self.setAccessibleName("The sentence")
        self.setReadOnly(True)
        self.setAcceptDrops(False)
        self.setUndoRedoEnabled(False)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.document().setDocumentMargin(_MARGIN)

    def show_sentence(self, sentence: Sentence | None, theme: Theme) -> None:
        self._theme, self._tokens, position = theme, [], 0
        font = QFont(QApplication.font())
        font.setPointSizeF(font.pointSizeF() + 1)
        self.setFont(font)
        lasts = {each.first: each.last for each in sentence.multiword_tokens} if sentence else {}
        word = 1
        for token in sentence.surface_tokens() if sentence else ():
            words = range(word, lasts.get(word, word) + 1)
            self._tokens.append((position, position + _length(token.form), words))
            word, position = words.stop, position + _length(token.form) + token.space_after
        option, directions = QTextOption(), Qt.LayoutDirection
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        from_right = sentence is not None and sentence.is_right_to_left
        option.setTextDirection(directions.RightToLeft if from_right else directions.LeftToRight)
        self.document().setDefaultTextOption(option)
        if (text := sentence.text if sentence else "") != self.toPlainText():
            self.setPlainText(text)
        self.setVisible(bool(text))
        self._fit()

    def _fit(self) -> None:
        wanted = ceil(self.document().size().height())
        lines = max(self.document().firstBlock().layout().lineCount(), 1)
        most = ceil((wanted - 2 * _MARGIN) / lines * _MOST_LINES) + _MARGIN
        policy = Qt.ScrollBarPolicy
        self.setVerticalScrollBarPolicy(
            policy.ScrollBarAlwaysOn if lines > _MOST_LINES else policy.ScrollBarAlwaysOff
        )
        self.setFixedHeight(most if lines > _MOST_LINES else wanted)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _cursor(self, start: int, end: int) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def select(self, selection: Selection) -> None:
        runs: list[list[int]] = []
        for start, end, words in self._tokens:
            if not selection.words.isdisjoint(words):
                if runs and start - runs[-1][1] <= 1 and not selection.arc:
                    runs[-1][1] = end
                else:
                    runs.append([start, end])
        marks = []
        for start, end in runs:
            marks.append(mark := QTextEdit.ExtraSelection())
            mark.cursor = self._cursor(start, end)
            mark.format.setBackground(QColor(self._theme.selection))
        self.setExtraSelections(marks)
        if runs and self.verticalScrollBar().maximum() and self._pressed is None:
            self.setTextCursor(self._cursor(runs[0][0], runs[0][0]))
            self.ensureCursorVisible()

    def point_of(self, word: int) -> QPoint:
        """A place on a word."""
        start, _, _ = next(token for token in self._tokens if word in token[2])
        first, last = (self.cursorRect(self._cursor(n, n)).center() for n in (start, start + 1))
        return (first + last) / 2

    def _words_at(self, point: QPoint) -> range | None:
        place = point + QPoint(0, self.verticalScrollBar().value())
        position = self.document().documentLayout().hitTest(place, Qt.HitTestAccuracy.ExactHit)
        return next((words for start, end, words in self._tokens if start <= position < end), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        words, focus = self._words_at(event.position().toPoint()), self._bench.focus
        self.clicked.emit()
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed = words
        elif words and len(focus.selection.words) > 1 and words[0] in focus.selection.words:
            return
        if words and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            focus.select_word(words[-1], extend=True)
        else:
            focus.select(Selection(frozenset(words or ())))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed and (words := self._words_at(event.position().toPoint())):
            ends = [*self._pressed, *words]
            self._bench.focus.select(Selection(frozenset(range(min(ends), max(ends) + 1))))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self._pressed:
            self._pressed = None
            self.double_clicked.emit()
