"""What is wrong: in the current sentence, across the corpus, and in the files."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.document import Place
from arcloom.formats.problems import Problem
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection

if TYPE_CHECKING:
    from arcloom.corpus.checks import Finding


class Origin(Enum):
    """What turned a problem up."""

    FILES = auto()
    GOLD_FILES = auto()
    ALIGNMENT = auto()
    OTHER_SYSTEM = auto()
    FRAMENET = auto()
    SAVING = auto()
    EXPORTING = auto()


class CorpusFinding(NamedTuple):
    place: Place
    sentence_id: str
    finding: Finding


class Checks(Part):
    def reset(self) -> None:
        self.problems: dict[Origin, list[Problem]] = {}
        #: It grows while the corpus is checked, and is another list at each new check.
        self.findings: list[CorpusFinding] = []
        self.stage = Stage.NOT_STARTED

    def report(self, origin: Origin, problems: Sequence[Problem]) -> None:
        """These problems take the place of the earlier ones from the same origin."""
        if problems or self.problems.get(origin):
            self.problems[origin] = list(problems)
            self._bench.events.publish(Event.PROBLEMS)

    def announce(self, origin: Origin, problems: Sequence[Problem]) -> None:
        """Report problems, and show the gravest in a notice."""
        self.report(origin, problems)
        if problems:
            first = min(problems, key=lambda problem: problem.is_warning)
            text = str(first._replace(source=Path(first.source).name))
            if len(problems) > 1:
                text += f" ({len(problems) - 1:,} more)"
            self._bench.messages.inform(text, {"Show all": self.show_problems})

    def remark(self, origin: Origin, remarks: Sequence[tuple[Path, str]]) -> None:
        """Announce what the user should know about files that have just been written."""
        self.announce(origin, [Problem(str(path), 0, text, "", True) for path, text in remarks])

    def show_problems(self) -> None:
        self._bench.user.look_at(Event.PROBLEMS)

    def here(self) -> list[Finding]:
        from arcloom.corpus.checks import check_sentence

        sentence = self._bench.sentence
        return check_sentence(sentence, self._bench.labels.glossary) if sentence else []

    def check_corpus(self) -> None:
        snapshot, loaded = self._bench.document.snapshot(), self._bench.document.loaded

        def work(job: Job) -> None:
            from arcloom.corpus.checks import check_corpus

            job.wait_for(loaded)
            for place, sentence, findings in check_corpus(snapshot, progress=job.progress):
                for finding in findings:
                    job.deliver(CorpusFinding(place, sentence.id, finding))

        self.findings = []
        self._reach(Stage.RUNNING)
        self._bench.jobs.start(
            "Checking the corpus",
            work,
            done=lambda _: self._reach(Stage.DONE),
            delivered=self._take,
            stopped=lambda: self._reach(Stage.STOPPED),
        )

    def _take(self, findings: list[CorpusFinding]) -> None:
        self.findings += findings
        self._bench.events.publish(Event.CHECKS)

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        self._bench.events.publish(Event.CHECKS)

    def go_to(self, found: CorpusFinding) -> None:
        focus, selection = self._bench.focus, Selection(frozenset(found.finding.words))
        focus.show_finding(found.place, lambda: focus.select(selection))
