"""Which model parses: the shipped one, a file, or one that is trained on the open corpus."""

from __future__ import annotations

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job, Result
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import existing, remember_file
from arcloom.workbench.user import FileKind

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser
    from arcloom.workbench.workbench import Workbench

_KIND = FileKind("Arcloom model", ".model")


class Models(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        #: The model file in use; None for the shipped one.
        self.current: Path | None = None
        self._loaded: dict[Path | None, Parser] = {}
        self._loading = threading.Lock()

    def known(self) -> list[Path]:
        return existing(self._bench.preferences.models)

    def parser(self) -> Parser:
        """For jobs only, since loading takes a while. Raises FormatError."""
        from arcloom.parsing.parser import load_parser

        with self._loading:
            model, loaded = self.current, self._loaded
            if model not in loaded:
                loaded[model] = load_parser(model)
            return loaded[model]

    def start(
        self,
        title: str,
        work: Callable[[Job], Result],
        done: Callable[[Result], object],
        delivered: Callable[[list[Any]], object] = lambda items: None,
        stopped: Callable[[], object] = lambda: None,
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
                self._bench.messages.inform(str(result))
            else:
                done(result)

        self._bench.jobs.start(title, guarded, finish, delivered, stopped)

    def use(self, path: Path | None) -> None:
        self.current, self._loaded = path, {}
        if path:
            remember_file(self._bench.preferences.models, path)
        self._bench.events.publish(Event.MODEL)

    def choose(self) -> None:
        bench = self._bench
        for path in bench.user.files_to_open("Choose Model", bench.opening.folder)[:1]:
            self.use(path)
            bench.user.look_at(Event.MODEL)

    def train(self) -> None:
        bench, read = self._bench, self._bench.reader()
        path = bench.user.file_to_write("Train a Model", bench.opening.folder / "my.model", [_KIND])
        if path is None or not bench.exporting.may_replace(path):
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
