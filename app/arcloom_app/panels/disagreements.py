"""The one panel for disagreements of every layer."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut

from arcloom.comparison.decisions import decision_on
from arcloom.comparison.disagreement import Disagreement
from arcloom.model.decisions import Verdict, note_on
from arcloom.workbench.events import Event
from arcloom.workbench.messages import counted
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import ElidedLabel, button, choice, literal, refill, row_of

#: The annotators who have a key.
_NUMBERS = range(1, 10)


def _card(cells: Sequence[str]) -> Sequence[str]:
    layer, kind, gold, ours, why, note, readings, _ = cells
    theirs = readings or f"Gold: {gold}"
    return f"{layer}: {kind}", theirs, f"Ours: {ours}", why, note and f"Note: {note}"


class DisagreementPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._found = found = bench.disagreements
        self._exits = exits = bench.gold.exits
        self._adjudicating = adjudicating = bench.gold.adjudicating
        self.kind = choice("Kind of disagreement", self._filter)
        self.label = choice("Label", self._filter)
        self.total = ElidedLabel()
        self.accept = button("Accept gold", found.accept_gold, "Make our analysis agree")
        self.take_span = button(
            "Take gold span", exits.take_span, "Give the role gold’s words, and leave the arcs"
        )
        self.gold_is_wrong = button(
            "Gold is wrong", found.toggle_gold_is_wrong, "Keep our analysis, and stop listing this"
        )
        self.gold_is_right = button(
            "Gold is right; leave it",
            found.toggle_gold_is_right,
            "Change nothing, and stop listing this",
        )
        self.note = button("Note…", exits.write_note, "Say why, for the table of decisions")
        self.export = button(
            "Export decisions…", bench.reports.export_decisions, "For the keepers of the gold data"
        )
        self.readings = [
            button("", partial(adjudicating.take, number), f"Take this reading (key {number})")
            for number in _NUMBERS
        ]
        self.agreed = button(
            "Take what all agree on", adjudicating.take_agreed, "In every sentence of the corpus"
        )
        self._verdicts = {
            Verdict.GOLD_IS_WRONG: self.gold_is_wrong,
            Verdict.GOLD_IS_RIGHT: self.gold_is_right,
        }
        for each in self._verdicts.values():
            each.setCheckable(True)
        self.table = Cards("Disagreements", _card)
        self.table.banner = lambda cells: cells[-1]
        self.table.chosen.connect(found.pick)
        self.table.activated.connect(lambda: found.accept_gold())
        self.column.addLayout(row_of(self.kind, self.label))
        exits_shown = (self.accept, self.take_span, *self._verdicts.values(), self.note)
        self.column.addWidget(Flow(*self.readings, *exits_shown))
        self.column.addWidget(self.table)
        self.column.addWidget(self.total)
        self.column.addWidget(Flow(self.agreed, self.export))
        for number in _NUMBERS:
            key = QShortcut(QKeySequence(str(number)), self, partial(self._press_number, number))
            key.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.setFocusProxy(self.table)
        self.follow(Event.DISAGREEMENTS, self._show_totals)
        self.follow(Event.SENTENCE | Event.DISAGREEMENTS, self._show_sentence)
        self.follow(Event.SELECTION | Event.DISAGREEMENTS, self._show_selection)

    def _press_number(self, number: int) -> None:
        if self._adjudicating.annotators:
            self._adjudicating.take(number)

    def _filter(self) -> None:
        self._found.set_filter(self.kind.currentData(), self.label.currentData())

    def _show_totals(self) -> None:
        found = self._found
        kinds = {kind: kind for kind in sorted({brief.kind for brief in found.kinds})}
        labels = {label: label for label in sorted({brief.label for brief in found.kinds})}
        refill(self.kind, {"": "All kinds", **kinds}, found.filter.kind)
        refill(self.label, {"": "All labels", **labels}, found.filter.label)
        left = found.count_sentences()
        total = f"Disagreements in {counted(left, 'sentence')}" if left else "No open disagreements"
        total = "Looking for causes…" if self.bench.causes.is_searching else total
        self.total.set_text(total if self.bench.gold.attached else "")
        self.export.setEnabled(self.bench.gold.attached is not None)

    def _cells(self, d: Disagreement, former: Disagreement | None) -> tuple[str, ...]:
        sentence = self.bench.sentence
        assert sentence
        kind = f"{d.kind} ({decision})" if (decision := decision_on(sentence, d)) else d.kind
        is_first = d.cause != (former.cause if former else "")
        heading = (d.cause or "Other disagreements") if is_first else ""
        names = self._adjudicating.annotators
        readings = "\n".join(
            f"{', '.join(f'{names.index(name) + 1} {name}' for name in r.annotators)}: {r.value}"
            for r in d.readings
        )
        note = note_on(sentence, d.key)
        return d.layer.value, kind, d.gold, d.ours, d.why, note, readings, heading

    def _show_sentence(self) -> None:
        self.table.hint, here = self._hint(), self._found.here()
        self.table.fill((self._cells(d, former), d) for former, d in pairwise([None, *here]) if d)

    def _hint(self) -> str:
        study = self.bench.focus.study
        if study is None or study.gold is None:
            return "Attach gold data (Gold… in the toolbar) to see where it disagrees."
        if study.alignments or study.match:
            if study.disagreements:
                return "Nothing in this sentence is of the chosen kind and label."
            return "This sentence agrees with the gold data."
        if study.misfits:
            return f"The gold data does not fit this sentence. {study.misfits[0].cause}"
        return "The gold data has nothing for this sentence."

    def _show_selection(self) -> None:
        current = self._found.current()
        self.table.point_at(current)
        self.accept.setEnabled(self._exits.can_accept)
        self.take_span.setEnabled(self._exits.can_take_span)
        self.note.setEnabled(current is not None)
        self._show_annotators(current)
        for verdict, each in self._verdicts.items():
            each.setEnabled(current is not None)
            each.setChecked(self._exits.verdict is verdict)

    def _show_annotators(self, current: Disagreement | None) -> None:
        names = self._adjudicating.annotators
        is_among_them = bool(current.readings if current else names)
        for number, each in zip(_NUMBERS, self.readings, strict=True):
            name = names[number - 1] if is_among_them and number <= len(names) else ""
            each.setText(f"{number} {literal(name)}")
            each.setVisible(bool(name))
            each.setEnabled(bool(name) and self._adjudicating.can_take(name))
        for each in (self.accept, self.take_span, self.gold_is_right):
            each.setVisible(not is_among_them)
        self.gold_is_wrong.setText("Keep ours" if is_among_them else "Gold is wrong")
        self.agreed.setVisible(bool(names))
