"""Which model parses: a shipped one, a file, or one that is trained on the open corpus."""

from __future__ import annotations

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from arcloom.model.sentence import Status
from arcloom.parsing.shipped import DEFAULT_MODEL, TITLES, shipped_model
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Result
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import existing, remember_file
from arcloom.workbench.user import FileKind

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser
    from arcloom.parsing.retraining import Trial
    from arcloom.parsing.styles import Styles
    from arcloom.workbench.workbench import Workbench

_KIND = FileKind("Arcloom model", ".model")
#: Training is offered when so many parsed sentences are done, and at each doubling of that.
_ENOUGH_TO_TRAIN = 200


class Models(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        #: The model file in use.
        self.current = shipped_model(DEFAULT_MODEL)
        self._loaded: dict[Path, Parser] = {}
        self._loading = threading.Lock()

    def known(self) -> dict[Path, str]:
        """The models to choose from, each with its name."""
        shipped = {shipped_model(name): title for name, title in TITLES.items()}
        return shipped | {path: path.name for path in existing(self._bench.preferences.models)}

    def parser(self) -> Parser:
        """For jobs only, since loading takes a while. Raises FormatError."""
        from arcloom.parsing.parser import load_parser

        with self._loading:
            model, loaded = self.current, self._loaded
            if model not in loaded:
                loaded[model] = load_parser(model)
            return loaded[model]

    def styles(self) -> Callable[[], Styles]:
        """For a job: a function that gives the parser in the schemes of the corpus as it is now."""
        converter, labels = self._bench.converter, list(self._bench.labels.seen.elements())

        def load() -> Styles:
            from arcloom.parsing.styles import Styles

            return Styles(self.parser(), converter, labels)

        return load

    def start(
        self,
        title: str,
        work: Callable[[Job], Result],
        done: Callable[[Result], object],
        delivered: Callable[[list[Any]], object] = lambda items: None,
        stopped: Callable[[], object] = lambda: None,
        refused: Callable[[str], object] | None = None,
    ) -> None:
        """Start a job that uses the parser, whose refusals are messages for the user."""

        def guarded(job: Job) -> Result | Exception:
            try:
                return work(job)
            except (ValueError, OSError) as error:
                return error

        def finish(result: Result | Exception) -> None:
            if isinstance(result, Exception):
                stopped()
                (refused or self._bench.messages.inform)(str(result))
            else:
                done(result)

        self._bench.jobs.start(title, guarded, finish, delivered, stopped)

    def use(self, path: Path) -> None:
        self.current, self._loaded = path, {}
        if path not in map(shipped_model, TITLES):
            remember_file(self._bench.preferences.models, path)
        self._bench.events.publish(Event.MODEL)

    def choose(self) -> None:
        bench = self._bench
        for path in bench.user.files_to_open("Choose Model", bench.opening.folder)[:1]:
            self.use(path)
            bench.user.look_at(Event.MODEL)

    def _new_file(self) -> Path | None:
        bench = self._bench
        path = bench.user.file_to_write("Train a Model", bench.opening.folder / "my.model", [_KIND])
        return path if path and bench.exporting.may_replace(path) else None

    def train(self) -> None:
        bench, read = self._bench, self._bench.reader()
        if (path := self._new_file()) is None:
            return

        def work(job: Job) -> int:
            from arcloom.parsing.shift_reduce.training import train_maxent

            sentences = (sentence for _, sentence in read(job))
            return train_maxent(sentences, path, progress=job.progress)

        def done(sentences: int) -> None:
            self.use(path)
            bench.messages.inform(
                f"{path.name} was trained on {sentences:,} sentences, and is now the parser."
            )

        self.start("Training", work, done)

    def offer_training(self) -> None:
        """A sentence has been marked as done."""
        done, sentence = self._bench.document.tally[Status.DONE.value], self._bench.sentence
        times, rest = divmod(done, _ENOUGH_TO_TRAIN)
        if sentence and sentence.probabilities and not rest and times.bit_count() == 1:
            text = f"{done:,} sentences are done. A model can be trained on them, and compared "
            self._bench.messages.inform(
                text + "with the present one.", {"&Train…": self.train_on_done}
            )

    def train_on_done(self) -> None:
        """The new model may well be the worse one, so it is only offered, with its score."""
        bench, read, styles = self._bench, self._bench.reader(), self.styles()
        if not bench.document.tally[Status.DONE.value]:
            bench.messages.refuse("No sentence is marked as done yet. Mark those that are right.")
            return
        if (path := self._new_file()) is None:
            return

        def work(job: Job) -> Trial:
            from arcloom.parsing.retraining import retrain

            sentences = [s for _, s in read(job) if s.status is Status.DONE]
            return retrain(sentences, path, styles(), job.progress)

        def done(trial: Trial) -> None:
            remember_file(bench.preferences.models, path)
            bench.events.publish(Event.MODEL)
            text = f"{path.name} was trained on {counted(trial.sentences, 'sentence')}. "
            bench.messages.inform(text + _verdict(trial), {"&Use it": lambda: self.use(path)})

        self.start("Training", work, done)


def _verdict(trial: Trial) -> str:
    if not trial.held_back:
        return "That is too few to test it."
    present = "cannot give such arcs" if trial.present is None else f"gets {trial.present:.0f}%"
    return (
        f"In a trial with {trial.held_back:,} of them held back, it got {trial.new:.0f}% of their "
        f"arcs right. The present model {present}."
    )
