"""Export: the corpus in another format, after saying what that format drops."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from arcloom.formats.registry import FORMATS, Format, split_name
from arcloom.interruption import CancelledError
from arcloom.model.sentence import Sentence
from arcloom.workbench.jobs import Job
from arcloom.workbench.part import Part
from arcloom.workbench.saving import cannot_write
from arcloom.workbench.user import CANCEL, FileKind

FSTRUCTURE_FORMATS = tuple(FORMATS[name] for name in ("triples", "parc", "gr"))


class Exporting(Part):
    def export(self, target: Format) -> None:
        from arcloom.corpus.saving import export_losses

        snapshot = self._bench.document.snapshot()
        self._export(
            target, target.write, lambda job: export_losses(snapshot, target, job.progress)
        )

    def export_fstructures(self, target: Format) -> None:
        from arcloom.formats.losses import NO_TREE

        read = self._bench.reader()

        def write(sentence: Sentence) -> str:
            from arcloom.lfg.analysis import analyse
            from arcloom.lfg.batch import export

            return export(analyse(sentence), target.name) if sentence.tree else ""

        def count_losses(job: Job) -> Counter[str]:
            all_else = "trees, arcs and all else but f-structures, of sentences"
            return Counter(all_else if sentence.tree else NO_TREE for _, sentence in read(job))

        self._export(target, write, count_losses)

    def _export(
        self,
        target: Format,
        write: Callable[[Sentence], str],
        count_losses: Callable[[Job], Counter[str]],
    ) -> None:
        from arcloom.formats.losses import describe

        bench, extension = self._bench, target.extensions[0]
        with suppress(CancelledError):
            bench.opening.wait_until_read()
            if lost := bench.jobs.finish("Checking what the format can hold", count_losses):
                listed = "".join(f"\n  •  {line}" for line in describe(lost))
                text = f"{target.title} has no place for:\n{listed}\n\nSave keeps them, as CoNLL-U."
                if bench.user.ask(text, "Export without them", CANCEL) == CANCEL:
                    return
            suggestion, kinds = (
                bench.saving.suggestion(extension),
                [FileKind(target.title, extension)],
            )
            while path := bench.user.file_to_write("Export", suggestion, kinds):
                if self._export_to(path, write, target.header):
                    return

    def _export_to(self, path: Path, write: Callable[[Sentence], str], header: str) -> bool:
        """Say whether the matter is settled, by success or by the user's giving up."""
        from arcloom.corpus import saving

        bench, document = self._bench, self._bench.document
        try:
            bench.jobs.finish(
                "Exporting", lambda job: saving.export(document, path, write, header, job.progress)
            )
        except (OSError, saving.ConflictError) as error:
            return bench.user.ask(cannot_write(path, error), "Export elsewhere…", CANCEL) == CANCEL
        bench.messages.say(f"Exported {path.name}.")
        return True

    def export_file(
        self, title: str, name: str, kinds: Sequence[FileKind], make: Callable[[str], bytes]
    ) -> None:
        """Ask where to put a figure or a report. `make` gets the extension, such as `svg`."""
        if path := self._bench.user.file_to_write(title, self._bench.opening.folder / name, kinds):
            _, extension = split_name(path.name)
            if self.write_file(path, make(extension.removeprefix("."))):
                self._bench.messages.say(f"Exported {path.name}.")

    def write_file(self, path: Path, data: bytes) -> bool:
        """Say whether it was written. If not, the user has been told why."""
        from arcloom.formats.atomic import replace_file

        try:
            with replace_file(path) as stream:
                stream.write(data)
        except OSError as error:
            self._bench.user.tell(cannot_write(path, error))
            return False
        return True
