"""What is wrong: in the current sentence, across the corpus, and in the files."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.document import Place
from arcloom.corpus.validation.findings import Finding
from arcloom.formats.problems import Problem
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Stage
from arcloom.workbench.live_checks import LiveChecks
from arcloom.workbench.part import Part

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench


class Origin(Enum):
    """What turned a problem up."""

    FILES = auto()
    GOLD_FILES = auto()
    ALIGNMENT = auto()
    OTHER_SYSTEM = auto()
    FRAMENET = auto()
    FRAME_FILES = auto()
    SAVING = auto()
    EXPORTING = auto()
    CHECKING = auto()


class CorpusFinding(NamedTuple):
    place: Place
    sentence_id: str
    finding: Finding


class Checks(Part):
    def __init__(self, bench: Workbench) -> None:
        self.live = LiveChecks(bench)
        super().__init__(bench)

    def reset(self) -> None:
        self.live.reset()
        self.problems: dict[Origin, list[Problem]] = {}
        #: It grows while the corpus is checked, and is another list at each new check.
        self.findings: list[CorpusFinding] = []
        #: With the hints, whether or not they are shown.
        self._all_findings: list[CorpusFinding] = []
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

    def show_hints(self, shown: bool) -> None:
        self._bench.preferences.shows_hints = shown
        self.findings = self._shown(self._all_findings)
        self._bench.events.publish(Event.CHECKS | Event.FINDINGS)

    def _shown(self, findings: list[CorpusFinding]) -> list[CorpusFinding]:
        with_hints = self._bench.preferences.shows_hints
        return [found for found in findings if with_hints or not found.finding.is_hint]

    def check_corpus(self) -> None:
        document, language = self._bench.document, self.live.chosen_language
        snapshot, loaded, files = document.snapshot(), document.loaded, document.files
        read_frames = self._bench.roles.frames.for_check()

        def work(job: Job) -> list[Problem]:
            from arcloom.corpus.checks import check_corpus

            job.wait_for(loaded)
            problems: list[Problem] = []
            for place, sentence, findings in check_corpus(
                snapshot, problems.append, job.progress, files, language, read_frames(job)
            ):
                for finding in findings:
                    job.deliver(CorpusFinding(place, sentence.id, finding))
            return problems

        def done(problems: list[Problem]) -> None:
            known = set(self.problems.get(Origin.FILES, ()))
            self._reach(Stage.DONE)
            self.report(Origin.CHECKING, [problem for problem in problems if problem not in known])

        self.findings, self._all_findings = [], []
        self._reach(Stage.RUNNING)
        self._bench.jobs.start(
            "Checking the corpus",
            work,
            done,
            delivered=self._take,
            stopped=lambda: self._reach(Stage.STOPPED),
        )

    def _take(self, findings: list[CorpusFinding]) -> None:
        self._all_findings += findings
        self.findings += self._shown(findings)
        self._bench.events.publish(Event.CHECKS)

    def _reach(self, stage: Stage) -> None:
        self.stage = stage
        self._bench.events.publish(Event.CHECKS)

    def go_to(self, found: CorpusFinding) -> None:
        self._bench.focus.show_finding(found.place, lambda: self.live.pick(found.finding))

    def go_to_next(self) -> None:
        """In this sentence, and then in those where the check of the corpus has found something."""
        live, here = self.live, self._bench.focus.place
        findings, selected = live.findings, live.selected
        later = (found for found in self.findings if found.place > here)
        if rest := findings[findings.index(selected) + 1 :] if selected else findings:
            live.pick(rest[0])
        elif found := next(later, None):
            self.go_to(found)
        elif self.stage is Stage.NOT_STARTED:
            self._bench.messages.say("No more findings here. Check the Corpus looks everywhere.")
        else:
            self._bench.messages.say("There are no more findings after this one.")
