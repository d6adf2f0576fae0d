"""The one panel for disagreements of every layer."""

from __future__ import annotations

from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import ElidedLabel, Table, button, choice, refill, row_of
from arcloom_app.window.comparing import Comparing
from arcloom_app.window.session import Session


class DisagreementPanel(Panel):
    def __init__(self, session: Session, comparing: Comparing) -> None:
        super().__init__(session)
        self._comparing = comparing
        self.kind = choice("Kind of disagreement", self._filter)
        self.label = choice("Label", self._filter)
        self.total = ElidedLabel()
        self.accept = button("Accept gold", comparing.accept, "F4")
        self.gold_is_wrong = button("Gold is wrong", comparing.toggle_gold_is_wrong, "Ctrl+Shift+G")
        self.table = Table("Disagreements", ("Layer", "Kind", "Gold", "Ours"))
        self.table.chosen.connect(comparing.pick)
        self.table.activated.connect(lambda: comparing.accept())
        self.column.addLayout(
            row_of(self.kind, self.label, self.total, None, self.accept, self.gold_is_wrong)
        )
        self.column.addWidget(self.table)
        self.setFocusProxy(self.table)
        comparing.changed.connect(self._show_totals)

    def _filter(self) -> None:
        self._comparing.set_filter(self.kind.currentData(), self.label.currentData())
        self.refresh()
        self.follow_selection()

    def _show_totals(self) -> None:
        comparing = self._comparing
        kinds, labels = ({brief[n] for brief in comparing.kinds} for n in (0, 1))
        refill(self.kind, {"": "All kinds", **{k: k for k in sorted(kinds)}}, comparing.filter.kind)
        refill(
            self.label, {"": "All labels", **{k: k for k in sorted(labels)}}, comparing.filter.label
        )
        count = len(comparing.places()) if any(comparing.filter) else len(comparing.briefs)
        self.total.set_text(f"Sentences that disagree: {count:,}" if self.session.gold else "")

    def refresh(self) -> None:
        study = self.session.study
        marked = study.sentence.gold_is_wrong if study else frozenset()
        self.table.hint = self._hint()
        self.table.fill(
            ((d.layer.value, d.kind + " (gold is wrong)" * (d.key in marked), d.gold, d.ours), d)
            for d in self._comparing.here()
        )
        self._show_totals()

    def _hint(self) -> str:
        study = self.session.study
        if study is None or study.gold is None:
            return "Attach gold data (Gold… in the toolbar) to see where it disagrees."
        if study.alignments or study.match:
            return "This sentence agrees with the gold data. F8 goes to the next disagreement."
        if study.misfits:
            return f"The gold data does not fit this sentence. {study.misfits[0].cause}"
        return "The gold data has nothing for this sentence. F8 goes to the next disagreement."

    def follow_selection(self) -> None:
        current, sentence = self._comparing.current(), self.session.sentence
        self.table.point_at(current)
        self.accept.setEnabled(bool(current and current.fix))
        self.gold_is_wrong.setEnabled(current is not None)
        is_marked = current and sentence and current.key in sentence.gold_is_wrong
        self.gold_is_wrong.setText("Gold is right" if is_marked else "Gold is wrong")
