"""A predicate's rolesets, with the roles and the examples of the one that is looked at."""

from __future__ import annotations

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTextBrowser, QVBoxLayout, QWidget

from arcloom.formats.banks.frames import Roleset
from arcloom.workbench.rolesets import describe_roleset
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.tables import Table
from arcloom_app.panels.widgets import button


def _html(roleset: Roleset) -> str:
    def paragraph(style: str, heading: str, lines: list[str]) -> str:
        return f"<p><{style}>{escape(heading)}</{style}><br>{'<br>'.join(map(escape, lines))}</p>"

    roles, *examples = describe_roleset(roleset)
    return paragraph("b", *roles) + "".join(paragraph("i", *example) for example in examples)


class RolesetList(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._shown: object = None
        self.table = Table("Rolesets", ("Roleset", "Meaning"))
        self.table.horizontalHeader().hide()
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table.chosen.connect(self._show_details)
        self.table.doubleClicked.connect(self._use)
        self.details = QTextBrowser()
        self.details.setAccessibleName("Roles and examples")
        self.use = button("Use this roleset", self._use, "Give the predicate the selected roleset")
        self.files = button(
            "Frame files…", bench.roles.frames.choose, "Choose a folder or a zip of frame files"
        )
        halves = QSplitter(Qt.Orientation.Vertical)
        halves.addWidget(self.table)
        halves.addWidget(self.details)
        halves.setChildrenCollapsible(False)
        halves.setSizes([1000, 2000])
        column = QVBoxLayout(self)
        column.setContentsMargins(2, 4, 2, 2)
        column.setSpacing(4)
        column.addWidget(Flow(self.use, self.files))
        column.addWidget(halves, 1)

    def _use(self) -> None:
        if self.table.value:
            self._bench.roles.rolesets.use(self.table.value)

    def renew(self) -> None:
        roles, focus = self._bench.roles, self._bench.focus
        offered, present = roles.rolesets.offered, roles.rolesets.present
        self.table.hint = roles.frames.hint or (
            "The frame files have no roleset for this word."
            if focus.predicate
            else "This sentence has no predicates. Select a word, and choose New predicate."
        )
        self.table.fill(
            ((f"{'✓ ' if each is present else ''}{each.id}", each.meaning), each)
            for each in offered
        )
        # The user may be reading about another roleset while something else changes.
        if (shown := (focus.place, focus.predicate, offered, present)) != self._shown:
            self._shown = shown
            self.table.point_at(present or next(iter(offered), None))
            self._show_details(self.table.value)

    def _show_details(self, roleset: Roleset | None) -> None:
        self.details.setHtml(_html(roleset) if roleset else "")
        self.details.setVisible(roleset is not None)
        self.use.setEnabled(roleset not in (None, self._bench.roles.rolesets.present))
