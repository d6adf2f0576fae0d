"""A view of a scene: zoom, fit, pan, and scrolling at the edges during a drag."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QGraphicsView

from arcloom_app.canvas.edge_scrolling import EdgeScrolling
from arcloom_app.canvas.scene import Scene

#: Left to itself, a view never shrinks text below what can be read; it scrolls instead.
_READABLE_ZOOM = (0.85, 1.25)
_ZOOM_LIMITS = (0.05, 6.0)


class View(QGraphicsView):
    zoomed = Signal(float)

    def __init__(self, scene: Scene, name: str) -> None:
        super().__init__(scene)
        self._scene = scene
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setTransformationAnchor(QGraphicsView.ViewportAnchor.AnchorViewCenter)
        self.setMouseTracking(True)
        self.setAcceptDrops(False)
        self.setMinimumSize(160, 110)
        #: Whether the zoom follows the sentence, rather than the user's last choice.
        self.is_automatic = True
        #: How much larger than usual the user wants text.
        self.magnification = 1.0
        self._pressed: QPoint | None = None
        self._panning = self._is_pressing = False
        self._pointer = QPoint()
        self._edges = EdgeScrolling(self._pointer)
        self._edge_timer = QTimer(self, interval=16)
        self._edge_timer.timeout.connect(self._scroll_at_edges)

    @property
    def zoom(self) -> float:
        return self.transform().m11()

    @property
    def is_held(self) -> bool:
        """Whether a mouse button is down here, so that scrolling would move things under it."""
        return self._is_pressing or self._pressed is not None or self._edge_timer.isActive()

    def set_zoom(self, zoom: float) -> None:
        zoom = min(max(zoom, _ZOOM_LIMITS[0]), _ZOOM_LIMITS[1])
        if zoom != self.zoom:
            self.setTransform(QTransform.fromScale(zoom, zoom))
            self.zoomed.emit(zoom)

    def zoom_by(self, factor: float) -> None:
        self.is_automatic = False
        self.set_zoom(self.zoom * factor)

    def fitting_zoom(self) -> float:
        room, scene = self.maximumViewportSize(), self._scene.sceneRect()
        return min(
            (room.width() - 4) / max(scene.width(), 1), (room.height() - 4) / max(scene.height(), 1)
        )

    def readable_zoom(self) -> float:
        low, high = (limit * self.magnification for limit in _READABLE_ZOOM)
        return min(max(self.fitting_zoom(), low), high)

    def fit(self) -> None:
        """Show everything, however small. The next sentence is readable again."""
        self.is_automatic = True
        self.set_zoom(min(self.fitting_zoom(), 2.0))

    def start_over(self, zoom: float | None = None) -> None:
        """Show the beginning of a new sentence."""
        if self.is_automatic:
            self.set_zoom(zoom or self.readable_zoom())
        self.verticalScrollBar().setValue(self.verticalScrollBar().minimum())
        self.ensureVisible(QRectF(self._scene.focus, self._scene.focus), 0, 16)
        bar = self.horizontalScrollBar()
        starts_left = self._scene.focus.x() <= self._scene.sceneRect().center().x()
        bar.setValue(bar.minimum() if starts_left else bar.maximum())

    def reveal(self, box: QRectF, whole: QRectF | None = None) -> None:
        """Scroll to a box, and in each direction to the whole around it if that fits."""
        seen = self.mapToScene(self.viewport().rect()).boundingRect()
        wanted = QRectF(box)
        if whole and whole.width() <= seen.width():
            wanted.setLeft(whole.left())
            wanted.setRight(whole.right())
        if whole and whole.height() <= seen.height():
            wanted.setTop(whole.top())
            wanted.setBottom(whole.bottom())
        if not seen.adjusted(-1, -1, 1, 1).contains(wanted):
            spare = (seen.size() - wanted.size()) * self.zoom / 2
            across = 0 if seen.left() <= wanted.left() and wanted.right() <= seen.right() else 70
            self.ensureVisible(
                wanted,
                int(max(min(across, spare.width()), 0)),
                int(max(min(30, spare.height()), 0)),
            )

    def press(self, point: QPointF, event: QMouseEvent) -> bool:
        """Select what is at a point, and say whether it can be dragged; if not, the view pans."""
        return False

    def begin_drag(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        """The pointer has moved far enough from where `press` agreed to a drag."""

    def drag_to(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        """The pointer or the scene has moved during a drag."""

    def drop(self) -> None:
        """The button was released during a drag."""

    def released(self) -> None:
        """The button was released, and things may move again."""

    def hover(self, point: QPointF | None) -> None:
        """The pointer has moved with no button down, or has left."""

    def cancel_drag(self) -> None:
        self._pressed = None
        self._edge_timer.stop()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        self.cancel_drag()
        self._pointer = event.position().toPoint()
        is_pan = event.button() == Qt.MouseButton.MiddleButton
        self._is_pressing = True
        can_drag = not is_pan and self.press(self.mapToScene(self._pointer), event)
        self._is_pressing = False
        self._panning = not can_drag and event.button() != Qt.MouseButton.RightButton
        if can_drag and event.button() == Qt.MouseButton.LeftButton:
            self._pressed = self._pointer

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        previous, self._pointer = self._pointer, event.position().toPoint()
        if self._panning:
            self._scroll_by(previous - self._pointer)
            return
        if self._pressed is not None and (self._pointer - self._pressed).manhattanLength() > 5:
            start, self._pressed = self._pressed, None
            self._edges = EdgeScrolling(start)
            self.begin_drag(self.mapToScene(start), event.modifiers())
            self._edge_timer.start()
        if self._edge_timer.isActive():
            self.drag_to(self.mapToScene(self._pointer), event.modifiers())
        elif self._pressed is None:
            self.hover(self.mapToScene(self._pointer))

    def leaveEvent(self, event: QEvent) -> None:
        self.hover(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._panning, self._pressed = False, None
        if self._edge_timer.isActive():
            self._edge_timer.stop()
            self.drag_to(self.mapToScene(event.position().toPoint()), event.modifiers())
            self.drop()
        self.released()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() not in (
            Qt.FocusReason.PopupFocusReason,
            Qt.FocusReason.MenuBarFocusReason,
        ):
            self.cancel_drag()
        super().focusOutEvent(event)

    def _scroll_by(self, step: QPoint) -> None:
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().value() + step.x())
        self.verticalScrollBar().setValue(self.verticalScrollBar().value() + step.y())

    def _scroll_at_edges(self) -> None:
        step = self._edges.step(self._pointer, self.viewport().size())
        if not step.isNull():
            self._scroll_by(step)
            self.drag_to(self.mapToScene(self._pointer), QApplication.keyboardModifiers())

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        vertical = self.verticalScrollBar()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            before = self.mapToScene(event.position().toPoint())
            self.zoom_by(1.0015 ** turn.y())
            self._scroll_by(self.mapFromScene(before) - event.position().toPoint())
        elif (
            vertical.minimum() == vertical.maximum()
            or event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        ):
            self._scroll_by(QPoint(-(turn.x() + turn.y()), 0))
        else:
            super().wheelEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._scene.hint:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(self._scene.theme.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(
                    self.viewport().rect().adjusted(24, 8, -24, -8), flags, self._scene.hint
                )
