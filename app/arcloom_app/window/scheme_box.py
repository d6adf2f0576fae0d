"""The toolbar's choice of scheme."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import refill


class SchemeBox(QComboBox):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.setAccessibleName("Scheme")
        self.setToolTip("The scheme by which trees are converted")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.activated.connect(lambda row: bench.schemes.switch(self.itemData(row)))
        bench.events.subscribe(Event.SENTENCE | Event.SCHEMES, self._show_current)
        self._show_current(Event.SCHEMES)

    def _show_current(self, event: Event) -> None:
        schemes, sentence = self._bench.schemes, self._bench.sentence
        self.setEnabled(bool(sentence and sentence.tree))
        if sentence and not sentence.tree:
            # Its arcs were not converted by any scheme.
            self.setPlaceholderText("as in file")
            self.setCurrentIndex(-1)
            return
        if Event.SCHEMES in event or self.currentData() != schemes.current:
            known = schemes.known()
            by_name = sorted(known, key=known.__getitem__)
            refill(self, {source: known[source] for source in by_name}, schemes.current)
