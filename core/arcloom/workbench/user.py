"""What the workbench needs of the person: answers, files, and patience.

The window provides this with dialogs. A test or a script provides it with prepared answers.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job

CANCEL = "Cancel"


class FileKind(NamedTuple):
    description: str
    extension: str


class Preview(NamedTuple):
    """A table of what a command is about to do."""

    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]


class Choice(NamedTuple):
    current: str
    alternatives: Sequence[str]


class User(Protocol):
    """A question that is cancelled gives None, or nothing."""

    def tell(self, text: str) -> None: ...

    def ask(self, text: str, *answers: str) -> str:
        """One of the answers. The first is the default, and Esc gives the last."""

    def ask_text(self, title: str, prompt: str, text: str = "") -> str | None: ...

    def ask_number(self, title: str, prompt: str, number: int, highest: int) -> int | None: ...

    def ask_label(self, title: str, prompt: str, glosses: Mapping[str, str], label: str) -> str:
        """One of these labels, or another that is typed."""

    def ask_choices(
        self, title: str, text: str, choices: Sequence[Choice], action: str
    ) -> list[str] | None: ...

    def ask_prose(self, prompt: str, layouts: Sequence[str]) -> tuple[str, str] | None:
        """Text to parse, and in which of these ways it is laid out."""

    def confirm(self, title: str, text: str, preview: Preview, action: str) -> bool: ...

    def choose_rows(self, title: str, text: str, preview: Preview, action: str) -> list[int]:
        """The rows that the user leaves ticked."""

    def files_to_open(self, title: str, near: Path, kind: FileKind | None = None) -> list[Path]: ...

    def folder_to_open(self, title: str, near: Path) -> list[Path]: ...

    def file_to_write(self, title: str, suggestion: Path, kinds: Sequence[FileKind]) -> Path | None:
        """A path that ends in one of the extensions."""

    def open_in_editor(self, path: Path) -> None: ...

    def commit_typing(self) -> None:
        """Store a note or a comment that is still being typed, and close any label’s editor."""

    def look_at(self, subject: Event) -> None:
        """Bring into view whatever shows this part of the workbench."""

    def wait_for(self, job: Job) -> None:
        """Return when the job has finished, and give no command meanwhile. It may be cancelled."""
