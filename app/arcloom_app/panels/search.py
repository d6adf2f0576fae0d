"""Search, with matches that stream in, and bulk edits with a preview."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtWidgets import QLineEdit

from arcloom.comparison.dependencies import describe_arc
from arcloom.corpus.document import Place
from arcloom.corpus.grew import PatternError
from arcloom.corpus.search import KINDS, Hit, Query, Rewrite, find, in_context
from arcloom.model.sentence import Sentence
from arcloom_app.canvas.scene import Selection
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import ElidedLabel, Table, button, choice, refill, row_of
from arcloom_app.window import dialogs
from arcloom_app.window.jobs import CancelledError, Job
from arcloom_app.window.session import Notice, Session

_EXAMPLES = {
    "text": "Words, or a sentence id",
    "tree": "tgrep, such as: VP < (PP < (IN < by))",
    "dependency": "Grew, such as: V [tag=VBN]; V -[LGS]-> P",
}
_HINT = "Type what to find and press Enter. A dependency pattern can also change all its matches."


class SearchPanel(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._query: Query | None = None
        self._places: dict[Place, None] = {}
        self.kind = choice(
            "Kind of search", self._show_example, ("Text", "Tree pattern", "Dependency pattern")
        )
        self.text = QLineEdit(clearButtonEnabled=True)
        self.text.setAccessibleName("What to find")
        self.text.returnPressed.connect(self.search)
        self.count = ElidedLabel()
        self.list_only = button(
            "List these", lambda: session.show_only("Search results", list(self._places))
        )
        self.table = Table("Matches", ("Sentence", "Match"), _HINT)
        self.table.chosen.connect(self._go)
        self.edge = choice("Arc to change", lambda: None)
        self.head = choice("New head", lambda: None)
        self.label = QLineEdit(placeholderText="New label")
        self.label.setAccessibleName("New label")
        self.change = button("Change all…", self.rewrite)
        self._bulk = (self.edge, self.head, self.label, self.change)
        top = row_of(
            self.kind,
            self.text,
            button("Find", self.search),
            self.count,
            self.list_only,
            *self._bulk,
        )
        top.setStretch(1, 1)
        self.label.setMaximumWidth(100)
        self.column.addLayout(top)
        self.column.addWidget(self.table)
        self.setFocusProxy(self.text)
        self._show_example()
        self._clear()
        session.opened.connect(self._clear)

    def _show_example(self) -> None:
        self.text.setPlaceholderText(_EXAMPLES[KINDS[self.kind.currentIndex()]])

    def _clear(self, hint: str = _HINT) -> None:
        self._places = {}
        self.table.hint = hint
        self.table.fill(())
        self.count.set_text("")
        for widget in (self.list_only, *self._bulk):
            widget.hide()

    def search(self) -> None:
        kind, text = KINDS[self.kind.currentIndex()], self.text.text()
        document, snapshot = self.session.document, self.session.document.snapshot()
        self._clear("Searching…")

        def work(job: Job) -> Query | PatternError:
            try:
                query = Query(kind, text)
                job.wait_for(document.loaded)
                for place, sentence, hits in find(snapshot, query, job.progress):
                    for hit in hits:
                        job.deliver(((sentence.id, in_context(sentence, hit.words)), (place, hit)))
            except PatternError as error:
                return error
            return query

        self.session.jobs.start("Searching", work, self._finish, self._take)

    def _take(self, rows: Sequence[tuple[Sequence[str], tuple[Place, Hit]]]) -> None:
        self.table.extend(rows)
        self._places |= {place: None for _, (place, _) in rows}
        self.count.set_text(f"{self.table.model().rowCount():,} in {len(self._places):,} sentences")

    def _finish(self, outcome: Query | PatternError) -> None:
        if isinstance(outcome, PatternError):
            self._clear(str(outcome))
            return
        self._query, self.table.hint = outcome, "Nothing matches."
        self.table.viewport().update()
        self.list_only.setVisible(bool(self._places))
        if (pattern := outcome.pattern) and pattern.edge_names and self._places:
            refill(self.edge, dict(pattern.edge_names), None)
            refill(
                self.head,
                {"": "Same head", **{n: f"Attach to {n}" for n in pattern.node_names}},
                "",
            )
            for widget in self._bulk:
                widget.show()

    def _go(self, value: tuple[Place, Hit]) -> None:
        session, (place, hit) = self.session, value
        session.go_to(session.document.place(session.document.row(place)))
        # The sentence may have been edited since it was found.
        if session.sentence and (self._query is None or hit in self._query.hits(session.sentence)):
            arc = next(iter(hit.match.arcs.values()), None) if hit.match else None
            nodes = frozenset() if hit.node is None else frozenset({hit.node})
            session.select(Selection(frozenset(hit.words), arc, nodes, hit.node))

    def rewrite(self) -> None:
        session, query, places = self.session, self._query, list(self._places)
        rewrite = Rewrite(
            self.edge.currentData(), self.label.text().strip(), self.head.currentData()
        )
        snapshot = session.document.snapshot()
        changed: dict[Place, list[Sentence]] = {}
        rows: list[tuple[Sequence[str], None]] = []

        def work(job: Job) -> None:
            for done, place in enumerate(places):
                job.progress(done, len(places))
                for old in snapshot.at(place.block)[place.part : place.part + 1]:
                    new, refusals = rewrite.apply(old, query.hits(old) if query else ())
                    rows.extend(((old.id, "left alone", why), None) for why in refusals)
                    gone = sorted(
                        set(old.graph.arcs) - set(new.graph.arcs), key=lambda a: a.dependent
                    )
                    for arc in gone:
                        made = (
                            a
                            for a in new.graph.arcs
                            if a.dependent == arc.dependent and a not in old.graph.arcs
                        )
                        rows.append(
                            (
                                (
                                    old.id,
                                    describe_arc(old, arc),
                                    describe_arc(new, next(made, None)),
                                ),
                                None,
                            )
                        )
                        changed[place] = [new]

        try:
            session.jobs.finish("Preparing the preview", work)
        except CancelledError:
            return
        if not rows:
            session.noticed.emit(Notice("Nothing would change. Give a new label or a new head."))
            return
        preview = Table("Preview", ("Sentence", "Now", "Afterwards"))
        preview.fill(rows)
        text = f"Sentences that will change: {len(changed):,}. One Undo takes it all back."
        if dialogs.confirm(self, "Change All", text, preview, "Change all") and changed:
            session.commit("Change All", changed)
            self.search()
