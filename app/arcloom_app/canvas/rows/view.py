"""The view of the rows. It lays them out for its size, under headings that do not scroll away."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from arcloom.workbench.selection import Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas import steps
from arcloom_app.canvas.pictures import Pictures
from arcloom_app.canvas.rows.scene import RowPlan, RowScene, Spacing
from arcloom_app.canvas.sentence_view import SentenceView
from arcloom_app.canvas.theme import Theme, faces

#: Left to itself, the view never makes words smaller than this many pixels; it scrolls instead.
SMALLEST_WORDS = 12
#: The words stand this far across the window, whichever panels are open.
_WORDS_AT = 0.27


class _Steady(NamedTuple):
    """How a sentence was laid out. An edit or a notice must not move it from under the pointer."""

    #: The width of the view, and the height of the window.
    size: tuple[int, int]
    zoom: float
    spacing: Spacing
    rows: int


class _Headings(QWidget):
    def __init__(self, view: RowView) -> None:
        super().__init__(view)
        self._view = view

    def paintEvent(self, event: QPaintEvent) -> None:
        view, scene = self._view, self._view.rows
        font = QFont(faces().row_label.font)
        font.setPixelSize(max(round(font.pixelSize() * min(view.zoom, view.magnification)), 1))
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(scene.theme.paper))
            painter.fillRect(0, self.height() - 1, self.width(), 1, QColor(scene.theme.band))
            painter.setFont(font)
            painter.setPen(QColor(scene.theme.muted))
            for title, x in scene.headings:
                painter.drawText(view.mapFromScene(QPointF(x, 0)).x(), self.height() - 5, title)


class RowView(SentenceView):
    def __init__(self, bench: Workbench, name: str, editable: bool = True) -> None:
        self.rows = RowScene()
        super().__init__(bench, self.rows, name, steps.in_rows, editable)
        self.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop)
        self._plan: RowPlan | None = None
        self._laid_out: object = None
        self.headings = _Headings(self)
        self._shows_all = False
        self._steady: _Steady | None = None
        self._is_settled = False
        self.horizontalScrollBar().valueChanged.connect(lambda: self.headings.update())

    def show_pictures(self, pictures: Pictures, theme: Theme, anew: bool) -> None:
        """With `anew`, it is another sentence, and is shown from its beginning."""
        self._plan, self._theme = RowPlan(pictures), theme
        if anew:
            self._shows_all, self._steady = False, None
        self._lay_out()
        if anew:
            # Until it has been painted, the room for it may still change.
            self._is_settled = False
            self.verticalScrollBar().setValue(0)

    def show_hint(self, theme: Theme, hint: str) -> None:
        self._plan = self._laid_out = None
        self.rows.reset(theme, hint)
        self.headings.update()

    def show_selection(self, selection: Selection) -> None:
        self.select(selection)
        if not self.is_held:
            self.reveal_selection()

    def forget(self) -> None:
        """Another sentence is coming, so a change of size need not lay this one out again."""
        self._plan = None

    def _room(self) -> QSizeF:
        height = round(17 * self.magnification)
        if self.viewportMargins().top() != height:
            self.setViewportMargins(0, height, 0, 0)
        self.headings.setGeometry(0, 0, self.width(), height)
        return QSizeF(self.width() - 1, self.height() - height - 1)

    def _lay_out(self) -> None:
        room, plan = self._room(), self._plan
        if plan is None:
            return
        least, zoom, size = plan.least_size, self.zoom, (self.width(), self.window().height())
        is_steady = self._is_settled and self._steady and self._steady.size == size
        steady = self._steady if is_steady else None
        if self.is_automatic:
            smallest = SMALLEST_WORDS / faces().row_word.font.pixelSize() * self.magnification
            across, down = room.width() / least.width(), room.height() / least.height()
            zoom = min(across, steady.zoom if steady else down)
            zoom = min(zoom if self._shows_all else max(zoom, smallest), self.magnification)
        spacing = Spacing(self.window().width() * _WORDS_AT / zoom)
        if steady and steady.zoom == zoom and steady.rows >= len(plan.rows):
            spacing = steady.spacing
        bar = self.verticalScrollBar().sizeHint().width()
        height = plan.height(spacing.pitch) if spacing.pitch else least.height()
        if height * zoom > room.height() + 0.5:
            room -= QSizeF(bar, 0)
        if least.width() * zoom > room.width() + 0.5:
            room -= QSizeF(0, bar)
        state = (plan, self._theme, room, zoom)
        if state != self._laid_out:
            self._laid_out = state
            self.cancel_drag()
            self.set_zoom(zoom)
            spacing = self.rows.draw(plan, room / self.zoom, self._theme, spacing)
            self._steady = _Steady(size, zoom, spacing, len(plan.rows))
            self.headings.update()
            if steady is None:
                # If the rows are too wide, the outer phrases are missed less than the words.
                self.horizontalScrollBar().setValue(int(self.rows.focus.x() * zoom) - 60)

    def zoom_by(self, factor: float) -> None:
        super().zoom_by(factor)
        self._lay_out()
        self.select(self.selection)

    def fit(self) -> None:
        self.is_automatic = self._shows_all = True
        self._steady = None
        self._lay_out_again()

    def released(self) -> None:
        self._lay_out_again()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._is_settled = True
        super().paintEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # The rows must not move under a drag, or from under an editor.
        if not (self.is_held or self.in_place.is_open):
            self._lay_out_again()

    def _lay_out_again(self) -> None:
        before = self._laid_out
        self._lay_out()
        if self._laid_out is not before:
            self.show_selection(self.selection)
