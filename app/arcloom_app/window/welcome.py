"""What the window offers while no corpus is open."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from arcloom.workbench.opening import name_of
from arcloom.workbench.recovery import describe
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import button, heading, literal, plain_label
from arcloom_resources import resource


class Welcome(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        opening = bench.opening
        self._column = column = QVBoxLayout()
        column.setSpacing(8)
        icon = QLabel()
        icon.setPixmap(QIcon(str(resource("icons", "arcloom.svg"))).pixmap(88, 88))
        title = plain_label("Arcloom")
        font = title.font()
        font.setPointSizeF(font.pointSizeF() * 2.4)
        title.setFont(font)
        line = plain_label(
            "Trees beside their dependency graphs, to compare with gold data and correct."
        )
        column.addStretch(2)
        for widget in (icon, title, line):
            widget.setAlignment(Qt.AlignmentFlag.AlignCenter)
            column.addWidget(widget)
        column.addSpacing(12)
        self.sample_button = self._offer("Try the &sample", opening.open_sample)
        self._offer("&Open files…", opening.choose_files)
        self._offer("Open a fol&der…", opening.choose_folder)
        self._offer("&Parse some text…", opening.enter_text)
        hint = plain_label("Or drop files here, or paste trees or text.")
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column.addWidget(hint)
        if abandoned := bench.recovery.waiting():
            column.addWidget(heading("Unsaved edits to recover"))
        for left in abandoned[:4]:
            self._offer(literal(describe(left)), partial(bench.recovery.reopen, left))
        if recent := bench.preferences.recent_corpora()[:5]:
            column.addWidget(heading("Recent"))
        for paths in recent:
            text = literal(f"{name_of(paths)}  —  {paths[0].parent.name}")
            self._offer(text, partial(opening.open_paths, paths)).setFlat(True)
        column.addStretch(3)
        row = QHBoxLayout(self)
        row.addStretch(1)
        row.addLayout(column, 1)
        row.addStretch(1)
        self.setFocusProxy(self.sample_button)

    def _offer(self, text: str, action: Callable[[], object]) -> QPushButton:
        made = button(text, action)
        made.setAutoDefault(True)
        made.setMinimumHeight(made.sizeHint().height() + 6)
        self._column.addWidget(made)
        return made
