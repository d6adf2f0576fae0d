"""The user's PropBank frame files: choosing them, and reading them in the background."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.formats.problems import Problem, ignore
from arcloom.roles.frames import Frames, read_frames
from arcloom.workbench.checks import Origin
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import existing
from arcloom.workbench.user import CANCEL, FileKind

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench

_READING = "Reading the frame files"
_FOLDER, _ZIP = "A folder…", "A zip…"


class FrameFiles(Part):
    def __init__(self, bench: Workbench) -> None:
        #: None until they have been read. They stay when another corpus is opened.
        self.lexicon: Frames | None = None
        self._problems: Sequence[Problem] = ()
        #: What the user has just chosen, or what is remembered, while it is being read.
        self._pending: Path | None = None
        super().__init__(bench)

    def reset(self) -> None:
        if self._bench.has_corpus and (self._pending or self.is_chosen):
            self._bench.jobs.postpone(self._resume)

    def _resume(self) -> None:
        """Opening a corpus has cancelled any reading, and has emptied the list of problems."""
        self._report(self._problems)
        if path := self._unread:
            self._read(path, is_chosen=str(path) != self._bench.preferences.frames)

    @property
    def _unread(self) -> Path | None:
        remembered = [] if self.lexicon else existing([self._bench.preferences.frames])
        return self._pending or next(iter(remembered), None)

    @property
    def is_chosen(self) -> bool:
        return bool(self._bench.preferences.frames)

    @property
    def hint(self) -> str:
        """Why no rolesets can be shown; empty if they can."""
        place = self._bench.preferences.frames
        if self.lexicon:
            return ""
        if self._pending:
            return f"{_READING}…"
        if not place:
            return "To see rolesets and the names of roles, choose your PropBank frame files."
        why = "have not been read" if existing([place]) else "are no longer where they were"
        return f"The frame files “{Path(place).name}” {why}. Choose them again to see rolesets."

    def choose(self) -> None:
        user, near = self._bench.user, self._bench.opening.folder
        place = self._bench.preferences.frames
        question = "Are your PropBank frame files in a folder or in a zip?"
        if place:
            question += f"\n\nThey will take the place of {place}."
        kind = user.ask(question, _FOLDER, _ZIP, CANCEL)
        if kind == _FOLDER:
            paths = user.folder_to_open("Frame Files", near)
        elif kind == _ZIP:
            paths = user.files_to_open("Frame Files", near, FileKind("Frame files", ".zip"))
        else:
            return
        if paths:
            self._read(paths[0].absolute(), is_chosen=True)

    def forget(self) -> None:
        self._bench.jobs.cancel(_READING)
        self._remember("")
        self.lexicon, self._problems = None, ()
        self._report(())
        self._show(None)

    def for_check(self) -> Callable[[Job], Frames | None]:
        """A check of the corpus must not go without them merely because it began too early."""
        lexicon, path = self.lexicon, self._unread
        if path:
            return lambda job: read_frames(path, ignore, job.progress) or lexicon
        if self.is_chosen and not lexicon:
            self._bench.messages.say(f"Roles are not checked. {self.hint}")
        return lambda job: lexicon

    def _remember(self, place: str) -> None:
        self._bench.preferences.frames = place
        self._bench.preferences.store()

    def _read(self, path: Path, is_chosen: bool) -> None:
        bench = self._bench
        problems: list[Problem] = []

        def done(lexicon: Frames) -> None:
            # A wrong choice does not cost the frame files that are in use.
            if lexicon:
                self.lexicon, self._problems = lexicon, problems
                self._remember(str(path))
            self._report(problems)
            self._show(None)
            if is_chosen:
                self._announce(path, lexicon, problems)

        bench.jobs.start(
            _READING,
            lambda job: read_frames(path, problems.append, job.progress),
            done,
            stopped=partial(self._show, None),
            is_incidental=not is_chosen,
        )
        self._show(path)

    def _show(self, pending: Path | None) -> None:
        self._pending = pending
        self._bench.events.publish(Event.FINDINGS)

    def _report(self, problems: Sequence[Problem]) -> None:
        self._bench.checks.report(Origin.FRAME_FILES, problems)

    def _announce(self, path: Path, lexicon: Frames, problems: Sequence[Problem]) -> None:
        bench = self._bench
        said = [f"{counted(len(lexicon), 'roleset')} read from {path.name}."] if lexicon else []
        if problems:
            first = min(problems, key=lambda problem: problem.is_warning)
            said.append(str(first._replace(source=Path(first.source).name)))
        if not bench.has_corpus:
            # The welcome page has no place for notices.
            bench.user.tell(" ".join(said))
        elif problems:
            bench.messages.inform(" ".join(said), {"Show all": bench.checks.show_problems})
        else:
            bench.messages.say(" ".join(said))
