"""Conversion at close range: why an arc is there, and how another scheme would differ."""

from __future__ import annotations

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QStackedWidget

from arcloom.conversion.converter import Converter
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Stage
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.canvas.pictures import GraphPicture, Pictures
from arcloom_app.canvas.rows.view import RowView
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.tables import Table
from arcloom_app.panels.widgets import button, choice, refill

_VIEWS = (
    "Why this arc?",
    "This sentence in another scheme",
    "Corpus summary",
    "Changes across the corpus",
)
_WHY, _OTHER, _SUMMARY, _CHANGES = range(4)
_HINTS = {
    Stage.NOT_STARTED: "Press “Count again” to count.",
    Stage.RUNNING: "Counting…",
    Stage.DONE: "The other scheme would change no arc.",
    Stage.STOPPED: "The count was stopped. Press “Count again”.",
}


class ConversionPanel(Panel):
    wanted_share = 0.34

    def __init__(self, bench: Workbench, look: Look) -> None:
        super().__init__(bench)
        self._look = look
        self._other: Converter | None = None
        self.view = choice("What to show", self._switch, _VIEWS)
        self.other = choice("Scheme to compare with", self._switch)
        self.again = button("Count again", self._switch)
        self.why = Cards(
            "Why this arc", hint="Select an arc to see the rules and the trace behind it."
        )
        self.graph = RowView(bench, "The graph in the other scheme", editable=False)
        self.counts = Table("Counts", ("Group", "Item", "Count", "Share", "Sentences"))
        self.counts.chosen.connect(bench.census.list_sentences)
        self._pages = QStackedWidget()
        for page in (self.why, self.graph, self.counts):
            self._pages.addWidget(page)
        self.column.addWidget(Flow(self.view, self.other, self.again))
        self.column.addWidget(self._pages)
        self.setFocusProxy(self.view)
        bench.events.subscribe(Event.CORPUS, lambda event: self.view.setCurrentIndex(_WHY))
        self.follow(Event.SENTENCE | Event.SCHEMES, self._show_sentence)
        self.follow(Event.SELECTION | Event.SENTENCE | Event.SCHEMES, self._show_selection)
        self.follow(Event.COUNTS, self._show_counts)

    def show_reasons(self) -> None:
        self._turn_to(_WHY)

    def show_other_scheme(self) -> None:
        self._turn_to(_OTHER)

    def show_summary(self) -> None:
        self._turn_to(_SUMMARY)

    def show_changes(self) -> None:
        self._turn_to(_CHANGES)

    def _turn_to(self, view: int) -> None:
        self.view.setCurrentIndex(view)
        self._switch()

    def _switch(self) -> None:
        bench, view = self.bench, self.view.currentIndex()
        self._list_schemes()
        bench.focus.show_preview(None)
        is_comparing = view in (_OTHER, _CHANGES)
        self._other = bench.schemes.other(self.other.currentData()) if is_comparing else None
        if view == _SUMMARY:
            bench.census.summarise()
        elif view == _CHANGES and self._other:
            bench.census.count_changes(self._other)
        self._show_sentence()

    def _list_schemes(self) -> None:
        others = {s: f"against {name}" for s, name in self.bench.schemes.others().items()}
        refill(self.other, others, self.other.currentData())

    def _show_sentence(self) -> None:
        view, sentence = self.view.currentIndex(), self.bench.sentence
        self._pages.setCurrentIndex(min(view, _SUMMARY))
        self._list_schemes()
        if self._other and self._other.scheme.source != self.other.currentData():
            # The corpus has been switched to the scheme that it was compared with.
            self._other = self.bench.schemes.other(self.other.currentData())
        self.other.setVisible(view in (_OTHER, _CHANGES))
        self.again.setVisible(view in (_SUMMARY, _CHANGES))
        if view != _OTHER:
            return
        if sentence and self._other and (theirs := self.bench.schemes.preview(self._other)):
            differing = frozenset(theirs.graph.arcs).difference(sentence.graph.arcs)
            pictures = Pictures(None, GraphPicture(theirs, wrong_arcs=differing))
            self.graph.magnification = self._look.magnification
            self.graph.show_pictures(pictures, self._look.theme, anew=True)
        else:
            self.graph.show_hint(self._look.theme, "This sentence has no tree to convert.")

    def hideEvent(self, event: QHideEvent) -> None:
        self.bench.focus.show_preview(None)

    def _show_selection(self) -> None:
        study, selection = self.bench.focus.study, self.bench.focus.selection
        self.graph.show_selection(selection)
        arc = selection.arc or (study and selection.arc_in(study.sentence))
        lines = study.explain(arc) if study and arc else []
        lines += self.bench.schemes.exported_additions()
        self.why.fill((line, None) for line in lines)

    def _show_counts(self) -> None:
        self.counts.hint = _HINTS[self.bench.census.stage]
        self.counts.mirror(
            self.bench.census.tallies,
            lambda t: (
                t.group,
                t.item,
                f"{t.occurrences:,}",
                f"{t.share:.1%}",
                f"{len(t.places):,}",
            ),
        )
