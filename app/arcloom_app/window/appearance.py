"""Light and dark, and the size of text."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from arcloom_app.canvas.theme import DARK, LIGHT, Theme
from arcloom_app.window.preferences import Preferences


@cache
def _system_point_size() -> float:
    return QApplication.font().pointSizeF()


def apply_appearance(preferences: Preferences) -> tuple[Theme, float]:
    """Restyle the application. Gives the theme, and how much larger than usual its text is."""
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    is_dark = preferences.theme == "dark" or (preferences.theme != "light" and system_is_dark)
    theme = DARK if is_dark else LIGHT
    # Only Fusion takes its colours from the palette on every platform.
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    QApplication.setPalette(theme.palette())
    size = max(_system_point_size() + preferences.font_step, 6)
    font = QApplication.font()
    if font.pointSizeF() != size:
        font.setPointSizeF(size)
        QApplication.setFont(font)
    return theme, size / max(_system_point_size(), 6)
