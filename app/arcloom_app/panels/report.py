"""Scores against the gold data. A row, cell or point leads to the sentences behind it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QAbstractItemView, QInputDialog

from arcloom.comparison import tables
from arcloom.comparison.evaluation import Evaluation, significance
from arcloom.comparison.report_forms import write_tables
from arcloom.conversion.corrections import with_graph
from arcloom.corpus.document import Place
from arcloom.formats.atomic import replace_file
from arcloom.formats.problems import Problem
from arcloom.formats.reading import expand, read_sentences
from arcloom.model.sentence import Sentence
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.plot import Plot
from arcloom_app.panels.widgets import ElidedLabel, Table, button, choice, refill, row_of, toggle
from arcloom_app.window import dialogs
from arcloom_app.window.jobs import Job
from arcloom_app.window.opening import Opening
from arcloom_app.window.parsing import Parsing
from arcloom_app.window.saving import cannot_write
from arcloom_app.window.session import Notice, Session

_HINT = "Attach gold data, then choose Score."
_KINDS = [("Web page", ".html"), ("CSV", ".csv"), ("JSON", ".json"), ("Plain text", ".txt")]


class ReportPanel(Panel):
    wanted_share = 0.42

    def __init__(self, session: Session, opening: Opening, parsing: Parsing) -> None:
        super().__init__(session)
        self._opening, self._parsing = opening, parsing
        self.tables: list[tables.Table] = []
        self._headline: dict[str, object] = {}
        self.which = choice("Table", self._show_table)
        self.note = ElidedLabel()
        self.derive = toggle("Derive f-structures")
        self.derive.setToolTip("Also score the f-structures that gold trees give")
        self.gold_names = toggle("Gold names")
        self.gold_names.setToolTip("Take multiword names from the gold f-structures")
        self.score_button = button("Score", self.score)
        against = button(
            "Test against…", self.test_against, "Is another system significantly different?"
        )
        self.export_button = button("Export…", self.export)
        self.table = Table("Report", ("",))
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.clicked.connect(self._show_cell)
        self.table.activated.connect(self._show_cell)
        self.plot = Plot()
        self.plot.point_clicked.connect(lambda row: self._show_cases(row, 0))
        top = row_of(
            self.which,
            self.note,
            self.derive,
            self.gold_names,
            self.score_button,
            against,
            self.export_button,
        )
        top.setStretch(1, 1)
        self.column.addLayout(top)
        body = row_of(self.table, self.plot)
        body.setStretch(0, 2)
        body.setStretch(1, 3)
        self.column.addLayout(body)
        self.setFocusProxy(self.score_button)
        self._show([])
        session.opened.connect(lambda: self._show([]))
        session.changed.connect(
            lambda: self.score_button.setText("Score again" if self.tables else "Score")
        )

    def _show(self, found: Sequence[tables.Table], first: int = 0) -> None:
        self.tables = list(found)
        self.table.hint = _HINT
        self.score_button.setText("Score")
        self.which.setVisible(bool(found))
        self.export_button.setEnabled(bool(found))
        refill(self.which, dict(enumerate(table.title for table in found)), first)
        self._show_table()

    def _show_table(self) -> None:
        table = (
            self.tables[self.which.currentIndex()] if self.tables else tables.Table("", ("",), ())
        )
        self.table.fill(
            (([tables.shown(cell) for cell in row], None) for row in table.rows), table.columns
        )
        self.note.set_text(table.note)
        self.plot.show_table(table, self.session.theme)

    def _show_cell(self, index: QModelIndex) -> None:
        self._show_cases(index.row(), index.column())

    def _show_cases(self, row: int, column: int) -> None:
        table = self.tables[self.which.currentIndex()]
        title = f"Errors: {tables.shown(table.rows[row][0])}"
        cases = table.cases.get((row, None))
        if (row, column) in table.cases:
            title, cases = (
                f"Gold {table.rows[row][0]} as {table.columns[column]}",
                table.cases[row, column],
            )
        if cases is not None:
            self.session.show_only(title, [case for case in cases if isinstance(case, Place)])

    def score(self, others: Sequence[Path] = ()) -> None:
        session, read, derive = self.session, self.session.reader(), self.derive.isChecked()
        gold, converter, gold_names = session.gold, session.converter, self.gold_names.isChecked()
        if gold is None:
            session.noticed.emit(Notice("Attach gold data first (Gold… in the toolbar)."))
            return
        problems: list[Problem] = []
        self._show([])
        self.table.hint = "Scoring…"

        def evaluate(job: Job, sentences: Iterable[tuple[Place | None, Sentence]]) -> Evaluation:
            evaluation = Evaluation(derive, gold_names)
            used: set[object] = set()
            for place, sentence in sentences:
                job.tick()
                evaluation.add(place, sentence, gold.align(sentence, converter, used=used))
            return evaluation

        def work(job: Job) -> list[tables.Table]:
            ours = evaluate(job, read(job))
            self._headline = ours.headline()
            if not others:
                return ours.tables()
            theirs = read_sentences(expand(others), problems.append)
            other = evaluate(job, ((None, with_graph(s, converter)) for s in theirs))
            return [*ours.tables(), significance({"This corpus": ours, others[0].name: other})]

        def done(found: list[tables.Table]) -> None:
            session.report("other system", problems)
            self._show(found, len(found) - 1 if others else 0)
            self.table.hint = "There is no layer that both sides have."

        session.jobs.start("Scoring", work, done)

    def test_against(self) -> None:
        if paths := dialogs.files_to_open(self, "The Other System’s Output", self._opening.folder):
            self.score(paths)

    def run_framenet(self) -> None:
        paths = dialogs.folder_to_open(
            self, "Folder of FrameNet Full-Text Files", self._opening.folder
        )
        if not paths:
            return
        verb, accepted = QInputDialog.getText(
            self, "FrameNet Experiment", "List the roles of this verb (empty for the commonest):"
        )
        problems: list[Problem] = []

        def work(job: Job) -> list[tables.Table]:
            from arcloom.comparison.framenet import run_experiment

            sentences = read_sentences(expand(paths), problems.append)
            return run_experiment(
                sentences, self._parsing.parser(), verb=verb.strip(), progress=job.progress
            )

        def done(found: list[tables.Table]) -> None:
            self.session.report("FrameNet", problems)
            self._headline = {}
            self._show(found)

        if accepted:
            self._parsing.run("FrameNet experiment", work, done)

    def export(self) -> None:
        path = dialogs.file_to_write(self, "Export Report", self._opening.folder / "report", _KINDS)
        if path is None:
            return
        text = write_tables(path.suffix.lower()[1:], "Arcloom report", self.tables, self._headline)
        try:
            with replace_file(path) as stream:
                stream.write(text.encode("utf-8", "replace"))
            self.session.prompted.emit(f"Exported {path.name}.")
        except OSError as error:
            dialogs.tell(self, cannot_write(path, error))
