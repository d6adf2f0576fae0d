"""Search, with matches that stream in, and bulk edits with a preview."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.messages import counted
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import ElidedLabel, button, choice, refill, row_of

_EXAMPLES = {
    "text": "Words, or a sentence id",
    "tree": "tgrep, such as: VP < (PP < (IN < by))",
    "dependency": "Grew, such as: V [tag=VBN]; V -[LGS]-> P",
}
_HINTS = {
    Stage.NOT_STARTED: (
        "Type what to find and press Enter. A dependency pattern can also change all its matches."
    ),
    Stage.RUNNING: "Searching…",
    Stage.DONE: "Nothing matches.",
    Stage.STOPPED: "The search was stopped before it found anything.",
}


class SearchPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.kind = choice(
            "Kind of search", self._show_example, ("Text", "Tree pattern", "Dependency pattern")
        )
        self.text = QLineEdit(clearButtonEnabled=True)
        self.text.setAccessibleName("What to find")
        self.text.returnPressed.connect(self.search)
        self.count = ElidedLabel()
        self.list_only = button(
            "List these", bench.search.list_matches, "List only these sentences"
        )
        self.table = Cards("Matches")
        self.table.chosen.connect(bench.search.go_to)
        self.edge = choice("Arc to change", lambda: None)
        self.head = choice("New head", lambda: None)
        self.label = QLineEdit(placeholderText="New label")
        self.label.setAccessibleName("New label")
        self.label.setMaximumWidth(100)
        self.change = button("Change all…", self._change_all)
        self._bulk = (self.edge, self.head, self.label, self.change)
        find = button("Find", self.search)
        self.column.addWidget(self.kind)
        self.column.addLayout(row_of(self.text, find))
        self.column.addWidget(self.table)
        self.column.addLayout(row_of(self.count, self.list_only))
        self.column.addWidget(Flow(*self._bulk))
        self.setFocusProxy(self.text)
        self._asked = ("", "")
        self._show_example()
        self.follow(Event.SEARCH, self._show_matches)

    @property
    def _kind(self) -> str:
        return list(_EXAMPLES)[self.kind.currentIndex()]

    def _show_example(self) -> None:
        self.text.setPlaceholderText(_EXAMPLES[self._kind])

    def search(self) -> None:
        """Asked for the same again, it goes to the next match."""
        asked, found = (self._kind, self.text.text()), self.table.values
        if asked == self._asked and found and self.text.hasFocus():
            self.table.selectRow((self.table.currentIndex().row() + 1) % len(found))
        else:
            self._asked = asked
            self.bench.search.find(*asked)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.table.values:
            self.table.setFocus()
            self.table.selectRow(max(self.table.currentIndex().row(), 0))

    def _show_matches(self) -> None:
        search = self.bench.search
        self.table.hint = search.refusal or _HINTS[search.stage]
        self.table.mirror(search.found, lambda found: (found.sentence_id, found.context))
        matches = counted(len(search.found), "match", "matches")
        count = f"{matches} in {counted(len(search.places), 'sentence')}"
        if search.stage is Stage.STOPPED:
            count += ", when stopped"
        self.count.set_text(count if search.found else "")
        self.list_only.setVisible(bool(search.found) and search.stage is not Stage.RUNNING)
        if pattern := search.changeable:
            heads = {name: f"Attach to {name}" for name in pattern.node_names}
            refill(self.edge, pattern.edge_names, self.edge.currentData())
            refill(self.head, {"": "Same head", **heads}, "")
        for widget in self._bulk:
            widget.setVisible(pattern is not None)

    def _change_all(self) -> None:
        edge, head = self.edge.currentData(), self.head.currentData()
        self.bench.search.change_all(edge, self.label.text(), head)
