"""Light and dark, and the size of text."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.theme import DARK, LIGHT

_SMALLEST_POINT_SIZE = 6


@cache
def _system_point_size() -> float:
    return max(QApplication.font().pointSizeF(), _SMALLEST_POINT_SIZE)


class Look:
    def __init__(self, bench: Workbench) -> None:
        self._preferences, self._focus = bench.preferences, bench.focus
        self._apply()

    def choose_theme(self, name: str) -> None:
        self._preferences.theme = name
        self.restyle()

    def choose_font_step(self, points: int) -> None:
        self._preferences.font_step = points
        self.restyle()

    def restyle(self) -> None:
        self._apply()
        self._focus.refresh(anew=True)

    def _apply(self) -> None:
        wanted = self._preferences.theme
        system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.theme = DARK if wanted == "dark" or (wanted != "light" and system_is_dark) else LIGHT
        # Only Fusion takes its colours from the palette on every platform.
        if QApplication.style().name() != "fusion":
            QApplication.setStyle("Fusion")
        QApplication.setPalette(self.theme.palette())
        size = max(_system_point_size() + self._preferences.font_step, _SMALLEST_POINT_SIZE)
        font = QApplication.font()
        if font.pointSizeF() != size:
            font.setPointSizeF(size)
            QApplication.setFont(font)
        #: How much larger than usual the user wants text.
        self.magnification = size / _system_point_size()
