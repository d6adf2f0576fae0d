"""What the window remembers between runs, and where it keeps its own files."""

from __future__ import annotations

import contextlib
import json
import os
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

import platformdirs

from arcloom.formats.atomic import replace_file

FORMAT_VERSION = 1
_MAX_RECENT = 8


def state_folder() -> Path:
    """Journals, the log and the settings live here."""
    chosen = os.environ.get("ARCLOOM_HOME")
    return Path(chosen) if chosen else platformdirs.user_state_path("arcloom", appauthor=False)


def journal_folder() -> Path:
    return state_folder() / "journals"


@dataclass
class Preferences:
    theme: str = "system"
    #: Points added to the system's font size.
    font_step: int = 0
    #: `side by side`, `stacked` or `graph only`.
    arrangement: str = "side by side"
    hidden_arcs: list[str] = field(default_factory=list)
    scheme_files: list[str] = field(default_factory=list)
    models: list[str] = field(default_factory=list)
    guide_dismissed: bool = False
    geometry: str = ""
    splitters: dict[str, list[int]] = field(default_factory=dict)
    #: Newest first: `paths`, `gold` and `row` of each corpus.
    recent: list[dict[str, Any]] = field(default_factory=list)

    @staticmethod
    def load() -> Preferences:
        """A damaged file or value gives way to the default; nothing here is worth a complaint."""
        preferences = Preferences()
        with contextlib.suppress(OSError, ValueError, TypeError):
            stored = json.loads((state_folder() / "settings.json").read_text(encoding="utf-8"))
            for name in (entry.name for entry in fields(preferences)):
                if name in stored and type(stored[name]) is type(getattr(preferences, name)):
                    setattr(preferences, name, stored[name])
        preferences.recent = [entry for entry in preferences.recent if _is_recent_entry(entry)]
        return preferences

    def store(self) -> None:
        text = json.dumps({"format": FORMAT_VERSION, **asdict(self)}, indent=1)
        with contextlib.suppress(OSError):
            state_folder().mkdir(parents=True, exist_ok=True)
            with replace_file(state_folder() / "settings.json") as stream:
                stream.write(text.encode())

    def recall(self, paths: list[str]) -> dict[str, Any]:
        unknown = {"paths": paths, "gold": [], "row": 0}
        return next((entry for entry in self.recent if entry["paths"] == paths), unknown)

    def remember(self, paths: list[str], gold: list[str], row: int) -> None:
        others = [entry for entry in self.recent if entry["paths"] != paths]
        self.recent = [{"paths": paths, "gold": gold, "row": row}, *others][:_MAX_RECENT]


def recent_corpora(preferences: Preferences) -> list[list[Path]]:
    corpora = ([Path(str(name)) for name in entry["paths"]] for entry in preferences.recent)
    return [paths for paths in corpora if paths and all(path.exists() for path in paths)]


def _is_recent_entry(entry: object) -> bool:
    kinds = {"paths": list, "gold": list, "row": int}
    return isinstance(entry, dict) and all(isinstance(entry.get(k), t) for k, t in kinds.items())
