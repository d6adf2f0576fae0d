"""Export: the corpus in another format, after saying what that format drops."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.corpus.document import Place
from arcloom.formats.registry import FORMATS, Format, split_name
from arcloom.interruption import CancelledError
from arcloom.workbench.checks import Origin
from arcloom.workbench.part import Part
from arcloom.workbench.saving import cannot_write
from arcloom.workbench.user import CANCEL, FileKind

if TYPE_CHECKING:
    from arcloom.corpus.outputs import Output

FSTRUCTURE_FORMATS = tuple(FORMATS[name] for name in ("triples", "parc", "gr"))
_LISTED, _ALL = "Only those listed", "The whole corpus"


class Exporting(Part):
    def export(self, target: Format) -> None:
        from arcloom.corpus.outputs import FStructures, Output

        self._export(FStructures(target) if target in FSTRUCTURE_FORMATS else Output(target))

    def export_plain(self) -> None:
        from arcloom.corpus.outputs import PlainConllu

        self._export(PlainConllu())

    def export_in_own_layout(self) -> None:
        from arcloom.corpus.outputs import PennInOwnLayout

        self._export(PennInOwnLayout())

    def export_pointers(self) -> None:
        from arcloom.corpus.outputs import Pointers

        bench, read = self._bench, self._bench.reader()
        with suppress(CancelledError):
            if bench.jobs.finish(
                "Looking for roles", lambda job: any(s.propositions for _, s in read(job))
            ):
                self._export(Pointers())
            else:
                bench.messages.refuse("No sentence has roles. Attach PropBank with Gold… first.")

    def _export(self, output: Output) -> None:
        bench, extension = self._bench, output.format.extensions[0]
        with suppress(CancelledError):
            bench.opening.wait_until_read()
            places = self._ask_which()
            self._ask_about_losses(output, places)
            kinds = [FileKind(output.title, extension)]
            while path := bench.user.file_to_write(
                "Export", bench.saving.suggestion(extension), kinds
            ):
                if self._export_to(path, output, places):
                    return

    def _ask_which(self) -> list[Place] | None:
        """None for all. Raises CancelledError."""
        listing, total = self._bench.listing, len(self._bench.document)
        if listing.places is None or listing.size in (0, total):
            return None
        text = (
            f"The list shows {listing.size:,} of the {total:,} sentences ({listing.title}). "
            "Which shall be exported?"
        )
        if (answer := self._bench.user.ask(text, _LISTED, _ALL, CANCEL)) == CANCEL:
            raise CancelledError
        return listing.places if answer == _LISTED else None

    def _ask_about_losses(self, output: Output, places: list[Place] | None) -> None:
        """Raises CancelledError."""
        from arcloom.corpus.exporting import export_losses
        from arcloom.formats.losses import describe

        bench, snapshot = self._bench, self._bench.document.snapshot()
        if lost := bench.jobs.finish(
            "Checking what the format can hold",
            lambda job: export_losses(snapshot, output, places, job.progress),
        ):
            listed = "".join(f"\n  •  {line}" for line in describe(lost))
            text = (
                f"The format “{output.title}” has no place for these, so the exported file will "
                f"lack them or have them changed:\n{listed}\n\n"
                "They stay in Arcloom, and Save keeps them."
            )
            if bench.user.ask(text, "Export without them", CANCEL) == CANCEL:
                raise CancelledError

    def _export_to(self, path: Path, output: Output, places: list[Place] | None) -> bool:
        """Say whether the matter is settled, by success or by the user's giving up."""
        from arcloom.corpus.exporting import export
        from arcloom.corpus.scheme_output import for_scheme
        from arcloom.corpus.storage import ConflictError

        bench, snapshot = self._bench, self._bench.document.snapshot()
        output = for_scheme(output, bench.converter)
        try:
            bench.saving.storage.protect(path, bench.gold.inputs)
            remarks = bench.jobs.finish(
                "Exporting",
                lambda job: export(snapshot, output, places, path, job.progress, bench.converter),
            )
        except (OSError, ConflictError) as error:
            return bench.user.ask(cannot_write(path, error), "Export elsewhere…", CANCEL) == CANCEL
        bench.messages.say(f"Exported {path.name}.")
        bench.checks.remark(Origin.EXPORTING, [(path, text) for text in remarks])
        return True

    def export_file(
        self, title: str, name: str, kinds: Sequence[FileKind], make: Callable[[str], bytes]
    ) -> None:
        """Ask where to put a figure or a report. `make` gets the extension, such as `svg`."""
        if path := self._bench.user.file_to_write(title, self._bench.opening.folder / name, kinds):
            _, extension = split_name(path.name)
            if self.write_file(path, make(extension.removeprefix("."))):
                self._bench.messages.say(f"Exported {path.name}.")

    def may_replace(self, path: Path) -> bool:
        """False for a file that is in use. The user has then been told."""
        from arcloom.corpus.storage import ConflictError

        try:
            self._bench.saving.storage.protect(path, self._bench.gold.inputs)
        except ConflictError as error:
            self._bench.user.tell(cannot_write(path, error))
            return False
        return True

    def write_file(self, path: Path, data: bytes) -> bool:
        """Say whether it was written. If not, the user has been told why."""
        from arcloom.formats.atomic import replace_file

        if not self.may_replace(path):
            return False
        try:
            with replace_file(path) as stream:
                stream.write(data)
        except OSError as error:
            self._bench.user.tell(cannot_write(path, error))
            return False
        return True
