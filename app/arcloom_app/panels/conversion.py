"""Conversion at close range: why an arc is there, and how another scheme would differ."""

from __future__ import annotations

from collections import Counter

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QStackedWidget

from arcloom.comparison.dependencies import WRONG_HEAD, WRONG_LABEL, compare_graphs
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.conversion.summary import SENTENCES, census
from arcloom.corpus.document import Place
from arcloom.formats.problems import FormatError
from arcloom.model.sentence import Sentence
from arcloom_app.canvas.graph_scene import GraphPicture
from arcloom_app.canvas.graph_view import GraphView
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import Table, button, choice, refill, row_of
from arcloom_app.window.jobs import Job
from arcloom_app.window.schemes import known_schemes
from arcloom_app.window.session import Notice, Session
from arcloom_app.window.study import Overlay

Key = tuple[str, str]
_VIEWS = (
    "Why this arc?",
    "This sentence in another scheme",
    "Corpus summary",
    "Changes across the corpus",
)
WHY, OTHER, SUMMARY, CHANGES = range(4)


def _changes(sentence: Sentence, other: Converter) -> Counter[Key]:
    graph = other.convert(sentence).graph
    groups = {WRONG_HEAD: "New head", WRONG_LABEL: "New label"}
    return Counter(
        (
            groups.get(d.kind, "Added or removed"),
            " → ".join(arc.label if arc else "none" for arc in (d.our_arc, d.gold_arc)),
        )
        for d in compare_graphs(sentence, graph)
    )


class ConversionPanel(Panel):
    wanted_share = 0.36

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._other: Converter | None = None
        self.view = choice("What to show", self._switch, _VIEWS)
        self.other = choice("Scheme to compare with", self._switch)
        self.again = button("Count again", self._switch)
        self.why = Table(
            "Why this arc", ("", ""), "Select an arc to see the rules and the trace behind it."
        )
        self.why.horizontalHeader().hide()
        self.graph = GraphView("The graph in the other scheme", editable=False)
        self.graph.picked.connect(session.select)
        self.counts = Table("Counts", ("Group", "Item", "Count", "Share", "Sentences"))
        self.counts.chosen.connect(lambda value: session.show_only(*value))
        self._pages = QStackedWidget()
        for page in (self.why, self.graph, self.counts):
            self._pages.addWidget(page)
        self.column.addLayout(row_of(self.view, self.other, self.again, None))
        self.column.addWidget(self._pages)
        self.setFocusProxy(self.view)
        session.opened.connect(lambda: self.view.setCurrentIndex(WHY))

    def show_view(self, view: int) -> None:
        self.view.setCurrentIndex(view)
        self._switch()

    def _switch(self) -> None:
        """The other scheme is read anew each time, since its file may just have been edited."""
        session, view = self.session, self.view.currentIndex()
        self._list_schemes()
        try:
            self._other = Converter(load_scheme(self.other.currentData()), session.converter.traces)
        except FormatError as error:
            self._other = None
            session.refresh()
            session.noticed.emit(Notice(str(error)))
            return
        if view in (SUMMARY, CHANGES):
            self._count(self._other if view == CHANGES else None)
        session.refresh()

    def _list_schemes(self) -> None:
        own = self.session.converter.scheme.source
        others = {
            s: f"against {name}" for s, name in known_schemes(self.session).items() if s != own
        }
        refill(self.other, others, self.other.currentData())

    def refresh(self) -> None:
        session, view, sentence = self.session, self.view.currentIndex(), self.session.sentence
        self._pages.setCurrentIndex(min(view, SUMMARY))
        self._list_schemes()
        self.other.setVisible(view in (OTHER, CHANGES))
        self.again.setVisible(view in (SUMMARY, CHANGES))
        if view != OTHER:
            return
        if sentence and sentence.tree and self._other:
            theirs = self._other.convert(sentence)
            differing = frozenset(theirs.graph.arcs) - frozenset(sentence.graph.arcs)
            self.graph.graph.show(GraphPicture(theirs, wrong_arcs=differing), session.theme)
            self.graph.start_over()
            session.show_preview(
                Overlay(wrong_arcs=frozenset(sentence.graph.arcs) - frozenset(theirs.graph.arcs))
            )
        else:
            self.graph.graph.reset(session.theme, "This sentence has no tree to convert.")

    def hideEvent(self, event: QHideEvent) -> None:
        self.session.show_preview(None)

    def follow_selection(self) -> None:
        study, arc = self.session.study, self.session.selection.arc
        self.graph.select(self.session.selection)
        self.why.fill((line, None) for line in (study.explain(arc) if study and arc else ()))

    def _count(self, other: Converter | None) -> None:
        read = self.session.reader()
        self.counts.hint = "Counting…"
        self.counts.fill(())

        def work(job: Job) -> tuple[Counter[Key], dict[Key, list[Place]]]:
            totals: Counter[Key] = Counter()
            places: dict[Key, list[Place]] = {}
            for place, sentence in read(job):
                found = _changes(sentence, other) if other else census(sentence)
                totals.update(found)
                for key in found:
                    places.setdefault(key, []).append(place)
            return totals, places

        self.session.jobs.start("Counting", work, lambda result: self._show_counts(*result))

    def _show_counts(self, totals: Counter[Key], places: dict[Key, list[Place]]) -> None:
        groups: Counter[str] = Counter()
        for (group, _), count in totals.items():
            groups[group] = (
                max(groups[group], count) if group == SENTENCES else groups[group] + count
            )
        order = sorted(
            totals, key=lambda key: (key[0] != SENTENCES, groups[key[0]], key[0], -totals[key])
        )
        self.counts.hint = "No arc changes."
        self.counts.fill(
            (
                (
                    *key,
                    f"{totals[key]:,}",
                    f"{totals[key] / groups[key[0]]:.1%}",
                    f"{len(places[key]):,}",
                ),
                (": ".join(key), places[key]),
            )
            for key in order
        )
