"""Attaching and detaching gold data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.comparison.gold import Gold
from arcloom.comparison.gold_files import GoldFiles, gold_files, pointers_beside
from arcloom.formats.problems import Problem, ignore
from arcloom.formats.reading import Input
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import BEST_LEVEL
from arcloom.workbench.adjudicating import Adjudicating
from arcloom.workbench.checks import Origin
from arcloom.workbench.exits import Exits
from arcloom.workbench.history import GoldChoice, Step
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.spans import Spans
from arcloom.workbench.study import Study

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench

_READING = "Reading the gold data"


class GoldData(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        #: How many of the boundary heuristics retrieve the spans that are compared.
        self.level = BEST_LEVEL
        self.spans = Spans(bench)
        self.exits = Exits(bench)
        self.adjudicating = Adjudicating(bench)

    def reset(self) -> None:
        self.attached: Gold | None = None

    @property
    def inputs(self) -> Sequence[Input]:
        return self.attached.inputs if self.attached else ()

    def studier(self) -> Callable[[Sentence], Study]:
        """For a job: `study_of` with the scheme and the gold data as they are now."""
        return partial(Study, converter=self._bench.converter, gold=self.attached, level=self.level)

    def swap(self, gold: Gold | None) -> Gold | None:
        """For the history, which changes the gold data together with the roles that it lends."""
        former, self.attached = self.attached, gold
        return former

    def begin(self, paths: Sequence[Path]) -> None:
        """Attach what a corpus was opened with, or else offer what lies beside it."""
        bench = self._bench
        if bench.sentence and bench.sentence.bank:
            # A dependency bank is its own gold data.
            bench.history.begin_with(GoldChoice(Gold((), ignore)))
        if paths:
            self._read(self._finder(paths), bench.history.begin_with)
        elif beside := pointers_beside(bench.document.inputs):
            named = beside[0].name if len(beside) == 1 else f"{len(beside)} .prop files"
            bench.messages.inform(
                f"There are PropBank roles for these trees in the same folder ({named}).",
                {"&Attach as gold": lambda: self.attach(beside)},
            )

    def choose_files(self) -> None:
        self.attach(self._bench.user.files_to_open("Attach Gold", self._bench.opening.folder))

    def choose_folder(self) -> None:
        self.attach(self._bench.user.folder_to_open("Attach Gold", self._bench.opening.folder))

    def attach(self, paths: Sequence[Path]) -> None:
        """Add gold files to those attached already. The newest wins where layers overlap."""
        if paths:
            self._read(self._finder(paths), self._push)

    def _push(self, choice: GoldChoice) -> None:
        self._bench.history.push("Attach Gold", Step({}, gold=choice))

    def _finder(self, paths: Sequence[Path]) -> Callable[[], GoldFiles]:
        ours = self._bench.document.inputs
        return lambda: gold_files([path.absolute() for path in paths], ours)

    def _read(self, find: Callable[[], GoldFiles], use: Callable[[GoldChoice], object]) -> None:
        bench, before = self._bench, self.inputs
        passed = self.attached.passed_over if self.attached else ()
        trusts_numbers = not bench.saving.has_written_trees
        problems: list[Problem] = []

        def read(job: Job) -> Gold:
            found = find()
            new = {source.path: source for source in found.chosen}
            kept = [source for source in before if source.path not in new]
            inputs = [*new.values(), *kept]
            taken = {source.path for source in inputs}
            others = {s.path: s for s in (*passed, *found.passed_over) if s.path not in taken}
            return Gold(inputs, problems.append, trusts_numbers, [*others.values()])

        def done(gold: Gold) -> None:
            bench.checks.report(Origin.GOLD_FILES, problems)
            if gold.is_empty:
                cause = f" {problems[0]}" if problems else ""
                bench.messages.inform(f"No gold data was found there.{cause}")
            else:
                bench.user.commit_typing()
                use(GoldChoice(gold))
                if names := list(gold.annotators):
                    listed = ", ".join(f"{n} {name}" for n, name in enumerate(names, 1))
                    bench.messages.inform(
                        f"These files have the same sentences, so they are compared as annotators "
                        f"({listed}). F8 goes to a difference, and a number takes that reading."
                    )

        bench.jobs.start(_READING, read, done)

    def detach(self) -> None:
        """The roles that the gold data lent go with it, except where the user corrected them."""
        from arcloom.corpus.lent_roles import without_lent_roles

        bench = self._bench
        bench.jobs.cancel(_READING)
        if self.attached is None:
            return
        change, kept = without_lent_roles(bench.document.snapshot())
        bench.checks.report(Origin.GOLD_FILES, [])
        bench.history.push("Detach Gold", Step(change, gold=GoldChoice(None)))
        note = f" The roles stay in the {counted(kept, 'sentence')} where you corrected them."
        bench.messages.say("The gold data was detached." + (note if kept else ""))

    def set_level(self, level: int) -> None:
        self.level = level
        with self._bench.events.together():
            self._bench.disagreements.update(None)
            self._bench.focus.refresh()

    def choose_reading(self) -> None:
        """Choose one reading of a packed XLE f-structure as the gold one."""
        from arcloom.workbench.readings import packed_entry

        bench = self._bench
        sources = (*self.inputs, *bench.document.inputs)
        entry = packed_entry(bench.sentence, sources) if bench.sentence else None
        if entry is None:
            bench.messages.refuse(
                "There is no reading to choose. This is for gold data from the XLE parser, which "
                "can hold several readings of a sentence."
            )
            return
        text = (
            "The gold data holds several readings of this sentence. Choose the one to compare "
            "with. A choice may lead to further ones, which you will find here afterwards."
        )
        if picks := bench.user.ask_choices("Gold Reading", text, entry.choices, "Use this reading"):
            self._read(lambda: GoldFiles([entry.read_as(picks)], []), self._push)
