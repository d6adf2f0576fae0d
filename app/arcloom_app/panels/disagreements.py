"""The one panel for disagreements of every layer."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.comparison.disagreement import Disagreement
from arcloom.workbench.events import Event
from arcloom.workbench.messages import counted
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import ElidedLabel, button, choice, refill, row_of


def _card(cells: Sequence[str]) -> Sequence[str]:
    layer, kind, gold, ours = cells
    return f"{layer}: {kind}", f"Gold: {gold}", f"Ours: {ours}"


class DisagreementPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._found = found = bench.disagreements
        self.kind = choice("Kind of disagreement", self._filter)
        self.label = choice("Label", self._filter)
        self.total = ElidedLabel()
        self.accept = button("Accept gold", found.accept_gold, "Make our analysis agree")
        self.gold_is_wrong = button(
            "Gold is wrong", found.toggle_gold_is_wrong, "Keep our analysis, and stop listing this"
        )
        self.table = Cards("Disagreements", _card)
        self.table.chosen.connect(found.pick)
        self.table.activated.connect(lambda: found.accept_gold())
        self.column.addLayout(row_of(self.kind, self.label))
        self.column.addWidget(Flow(self.accept, self.gold_is_wrong))
        self.column.addWidget(self.table)
        self.column.addWidget(self.total)
        self.setFocusProxy(self.table)
        self.follow(Event.DISAGREEMENTS, self._show_totals)
        self.follow(Event.SENTENCE | Event.DISAGREEMENTS, self._show_sentence)
        self.follow(Event.SELECTION | Event.DISAGREEMENTS, self._show_selection)

    def _filter(self) -> None:
        self._found.set_filter(self.kind.currentData(), self.label.currentData())

    def _show_totals(self) -> None:
        found = self._found
        kinds = {kind: kind for kind in sorted({brief.kind for brief in found.kinds})}
        labels = {label: label for label in sorted({brief.label for brief in found.kinds})}
        refill(self.kind, {"": "All kinds", **kinds}, found.filter.kind)
        refill(self.label, {"": "All labels", **labels}, found.filter.label)
        total = f"Disagreements in {counted(found.count_sentences(), 'sentence')}"
        self.total.set_text(total if self.bench.gold.attached else "")

    def _cells(self, d: Disagreement) -> tuple[str, ...]:
        kind = f"{d.kind} (gold is wrong)" if self._found.is_marked(d) else d.kind
        return d.layer.value, kind, d.gold, d.ours

    def _show_sentence(self) -> None:
        self.table.hint = self._hint()
        self.table.fill((self._cells(d), d) for d in self._found.here())

    def _hint(self) -> str:
        study = self.bench.focus.study
        if study is None or study.gold is None:
            return "Attach gold data (Gold… in the toolbar) to see where it disagrees."
        if study.alignments or study.match:
            return "This sentence agrees with the gold data."
        if study.misfits:
            return f"The gold data does not fit this sentence. {study.misfits[0].cause}"
        return "The gold data has nothing for this sentence."

    def _show_selection(self) -> None:
        current = self._found.current()
        self.table.point_at(current)
        self.accept.setEnabled(bool(current and current.fix))
        self.gold_is_wrong.setEnabled(current is not None)
        is_marked = current and self._found.is_marked(current)
        self.gold_is_wrong.setText("Gold is right" if is_marked else "Gold is wrong")
