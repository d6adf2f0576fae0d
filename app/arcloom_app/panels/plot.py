"""A line plot of a report table, whose points can be clicked."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from arcloom.comparison.tables import Table, plot_points, shown
from arcloom_app.canvas.theme import LIGHT, Theme, pen

Align = Qt.AlignmentFlag


class Plot(QWidget):
    """QtCharts is not in the Essentials wheel, and two lines do not warrant a plotting library."""

    #: The row of the table.
    point_clicked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Plot of the table")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setMinimumWidth(320)
        self._table = Table("", (), ())
        self._theme: Theme = LIGHT

    def show_table(self, table: Table, theme: Theme) -> None:
        self._table, self._theme = table, theme
        self.setVisible(bool(table.plotted and table.rows))
        self.update()

    @property
    def area(self) -> QRectF:
        line = self.fontMetrics().height()
        return QRectF(self.rect()).adjusted(2.5 * line, 0.7 * line, -5.5 * line, -1.3 * line)

    def paintEvent(self, event: QPaintEvent) -> None:
        table, theme, area = self._table, self._theme, self.area
        line = self.fontMetrics().height()
        ticks, series = plot_points(table)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(theme.paper))
            for number, tick in enumerate(ticks):
                y = area.bottom() - area.height() * number / (len(ticks) - 1)
                painter.setPen(pen(theme.band, 1))
                painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
                painter.setPen(pen(theme.muted))
                painter.drawText(
                    QRectF(0, y - line / 2, area.left() - 6, line), Align.AlignRight, str(tick)
                )
            width = area.width() / max(len(table.rows), 1)
            for number, row in enumerate(table.rows):
                box = QRectF(area.left() + number * width, area.bottom() + 2, width, line)
                painter.drawText(box, Align.AlignCenter, shown(row[0]))
            styles = ((theme.secondary, Qt.PenStyle.SolidLine), (theme.wrong, Qt.PenStyle.DashLine))
            for number, ((column, points), (colour, style)) in enumerate(
                zip(series.items(), styles, strict=False)
            ):
                placed = [
                    QPointF(area.left() + x * area.width(), area.bottom() - y * area.height())
                    for _, x, y in points
                ]
                key = QPointF(area.right() + 8, area.top() + line * (number + 0.5))
                painter.setPen(pen(colour, 2, style))
                painter.drawPolyline(placed)
                painter.drawLine(key, key + QPointF(26, 0))
                painter.setPen(pen(colour))
                painter.drawText(key + QPointF(32, line / 3), table.columns[column])
                painter.setBrush(QColor(colour))
                for point in placed:
                    painter.drawEllipse(point, 3, 3)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        share = (event.position().x() - self.area.left()) / self.area.width()
        if 0 <= share < 1:
            self.point_clicked.emit(int(share * len(self._table.rows)))
