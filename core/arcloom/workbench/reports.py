"""Scores against the gold data, and the sentences behind each figure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.corpus.document import Place
from arcloom.formats.problems import Problem
from arcloom.formats.reading import expand, read_sentences
from arcloom.workbench.checks import Origin
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part
from arcloom.workbench.user import FileKind

if TYPE_CHECKING:
    from arcloom.comparison.tables import Table
    from arcloom.workbench.workbench import Workbench

_CSV = FileKind("CSV", ".csv")
_KINDS = [
    FileKind("Web page", ".html"),
    _CSV,
    FileKind("JSON", ".json"),
    FileKind("Plain text", ".txt"),
]

#: The tables of a report, and the figures that its JSON has at the top level.
_Report = tuple[Sequence["Table"], Mapping[str, object]]


class Reports(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.derives_fstructures = False
        self.uses_gold_names = False

    def reset(self) -> None:
        self.tables: Sequence[Table] = ()
        #: The table to show first.
        self.foremost = 0
        self.stage = Stage.NOT_STARTED
        self._headline: Mapping[str, object] = {}

    def derive_fstructures(self, derives: bool) -> None:
        self.derives_fstructures = derives

    def use_gold_names(self, uses: bool) -> None:
        self.uses_gold_names = uses

    def _show(self, stage: Stage, report: _Report = ((), {}), foremost: int = 0) -> None:
        self.tables, self._headline = report
        self.stage, self.foremost = stage, foremost
        self._bench.events.publish(Event.REPORT)

    def score(self, others: Sequence[Path] = ()) -> None:
        """With `others`, the system in those files is tested against this corpus."""
        bench, read = self._bench, self._bench.reader()
        gold, converter = bench.gold.attached, bench.converter
        if gold is None:
            bench.messages.refuse("Attach gold data first (Gold… in the toolbar).")
            return
        derive, names = self.derives_fstructures, self.uses_gold_names
        own, golden = ({s.path.resolve() for s in each.inputs} for each in (bench.document, gold))
        is_itself = own == golden and not bench.document.snapshot().changes
        problems: list[Problem] = []

        def work(job: Job) -> _Report:
            from arcloom.comparison.evaluation import compared_tables, score_system

            score = partial(
                score_system, gold, converter=converter, derive_fstructures=derive, gold_names=names
            )
            systems = {"This corpus": (ours := score(read(job)))}
            ours.is_of_gold_itself = is_itself
            if others:
                theirs = score((None, s) for s in read_sentences(expand(others), problems.append))
                systems[others[0].name] = theirs
            return compared_tables(systems), ours.headline()

        def done(report: _Report) -> None:
            tables, _ = report
            bench.checks.report(Origin.OTHER_SYSTEM, problems)
            self._show(Stage.DONE, report, len(tables) - 1 if others else 0)

        self._show(Stage.RUNNING)
        bench.jobs.start("Scoring", work, done, stopped=lambda: self._show(Stage.STOPPED))

    def measure_agreement(self) -> None:
        bench = self._bench
        gold, converter = bench.gold.attached, bench.converter
        if not (gold and gold.annotators):
            bench.messages.refuse("Attach two or more annotators’ files first.")
            return
        annotators = gold.annotators

        def work(job: Job) -> _Report:
            from arcloom.comparison.agreement import agreement_tables

            return agreement_tables(annotators, converter), {}

        self._show(Stage.RUNNING)
        done, stopped = partial(self._show, Stage.DONE), partial(self._show, Stage.STOPPED)
        bench.jobs.start("Measuring agreement", work, done, stopped=stopped)

    def test_against_another(self) -> None:
        bench = self._bench
        if paths := bench.user.files_to_open("The Other System’s Output", bench.opening.folder):
            self.score(paths)

    def run_framenet(self) -> None:
        bench = self._bench
        title = "Folder of FrameNet Full-Text Files"
        if not (paths := bench.user.folder_to_open(title, bench.opening.folder)):
            return
        prompt = "List the roles of this verb (empty for the commonest):"
        if (verb := bench.user.ask_text("FrameNet Experiment", prompt)) is None:
            return
        problems: list[Problem] = []

        def work(job: Job) -> list[Table]:
            from arcloom.comparison.framenet import run_experiment

            sentences = read_sentences(expand(paths), problems.append)
            parser = bench.models.parser()
            return run_experiment(sentences, parser, verb=verb.strip(), progress=job.progress)

        def done(tables: list[Table]) -> None:
            bench.checks.report(Origin.FRAMENET, problems)
            self._show(Stage.DONE, (tables, {}))

        bench.models.start("FrameNet experiment", work, done)

    def list_cases(self, table: Table, row: int, column: int) -> None:
        """List the sentences behind a cell, or else behind its row."""
        from arcloom.comparison.tables import shown

        name = table.rows[row][0]
        if (row, column) in table.cases:
            title, cases = f"Gold {name} as {table.columns[column]}", table.cases[row, column]
        elif (row, None) in table.cases:
            title, cases = f"Errors: {shown(name)}", table.cases[row, None]
        else:
            return
        places, found = [c for c in cases if isinstance(c, Place)], self._bench.disagreements
        self._bench.listing.show_only(title, places, lambda: found.pick_first(label=str(name)))

    def export_decisions(self) -> None:
        """What was decided about each disagreement, for those who keep the gold data."""
        from arcloom.comparison.decisions import decisions_table
        from arcloom.comparison.report_forms import write_tables

        bench, read, blocks = self._bench, self._bench.reader(), self._bench.document.blocks
        study = bench.gold.studier()

        def work(job: Job) -> Table:
            named = ((Path(blocks[place.block].source.name).name, s) for place, s in read(job))
            return decisions_table(named, lambda sentence: study(sentence).disagreements)

        def done(table: Table) -> None:
            def make(form: str) -> bytes:
                text = write_tables(form, "Decisions about the gold data", [table], {})
                # Without the byte order mark, Excel misreads the arrows and the quotes.
                return text.encode("utf-8-sig" if form == "csv" else "utf-8", "replace")

            if table.rows:
                kinds = sorted(_KINDS, key=lambda kind: kind != _CSV)
                bench.exporting.export_file("Export Decisions", "decisions", kinds, make)
            else:
                bench.messages.inform("No disagreement with this gold data has been decided yet.")

        bench.jobs.start("Collecting the decisions", work, done)

    def export(self) -> None:
        from arcloom.comparison.report_forms import write_tables

        def make(form: str) -> bytes:
            text = write_tables(form, "Arcloom report", self.tables, self._headline)
            return text.encode("utf-8", "replace")

        self._bench.exporting.export_file("Export Report", "report", _KINDS, make)
