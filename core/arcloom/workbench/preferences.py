"""What is remembered between runs, and where Arcloom keeps its own files."""

from __future__ import annotations

import contextlib
import json
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

FORMAT_VERSION = 1
THEMES = ("system", "light", "dark")
ARRANGEMENTS = ("rows", "side by side", "stacked", "graph only")
ROWS, SIDE_BY_SIDE, STACKED, GRAPH_ONLY = ARRANGEMENTS
#: The CoNLL-U columns that the rows show on request.
OPTIONAL_COLUMNS = ("LEMMA", "UPOS", "FEATS", "MISC")
_MAX_RECENT = 8


def state_folder() -> Path:
    """Journals, the log and the settings live here."""
    if chosen := os.environ.get("ARCLOOM_HOME"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_state_path("arcloom", appauthor=False)


def journal_folder() -> Path:
    return state_folder() / "journals"


def existing(names: Iterable[str]) -> list[Path]:
    """The remembered files and folders that are still there."""
    # Unlike Path.exists, this does not raise for a name that is too long or may not be looked at.
    return [Path(name) for name in names if os.path.exists(name)]  # noqa: PTH110


def remember_file(names: list[str], path: Path) -> None:
    names[:] = [*(name for name in names if name != str(path)), str(path)]


class RecentCorpus(NamedTuple):
    paths: list[str]
    gold: list[str]
    row: int


@dataclass
class Preferences:
    theme: str = "system"
    #: Points added to the system's font size.
    font_step: int = 0
    arrangement: str = ROWS
    #: False for settings that were stored before there were rows, until the user is told of them.
    knows_rows: bool = True
    columns: list[str] = field(default_factory=list)
    shows_roles: bool = True
    trees_follow: bool = True
    suggests: bool = True
    slants_branches: bool = False
    shows_hints: bool = True
    #: The language that the user has set for a corpus, by the corpus's first file.
    languages: dict[str, str] = field(default_factory=dict)
    #: The keys that the user has changed, by the id of their action. An empty one is no key.
    shortcuts: dict[str, str] = field(default_factory=dict)
    hidden_arcs: list[str] = field(default_factory=list)
    scheme_files: list[str] = field(default_factory=list)
    models: list[str] = field(default_factory=list)
    #: The folder or zip of PropBank frame files; empty if none has been chosen.
    frames: str = ""
    guide_dismissed: bool = False
    geometry: str = ""
    splitters: dict[str, list[int]] = field(default_factory=dict)
    #: Newest first.
    recent: list[RecentCorpus] = field(default_factory=list)
    #: The files and folders whose treebanks the user has allowed Save to write to.
    in_place: list[str] = field(default_factory=list)

    @staticmethod
    def load() -> Preferences:
        """A damaged file or value gives way to the default; nothing here is worth a complaint."""
        try:
            stored = json.loads((state_folder() / "settings.json").read_text(encoding="utf-8-sig"))
        except (OSError, ValueError, RecursionError):
            stored = {}
        values = {}
        for name, read in _READERS.items():
            with contextlib.suppress(LookupError, TypeError, ValueError):
                values[name] = read(stored[name])
        # Those settings hold “side by side” whether it was chosen or merely the default.
        values.setdefault("knows_rows", values.get("arrangement") != SIDE_BY_SIDE)
        return Preferences(**values)

    def store(self) -> None:
        from arcloom.formats.atomic import replace_file

        recent = [entry._asdict() for entry in self.recent]
        text = json.dumps({"format": FORMAT_VERSION, **vars(self), "recent": recent}, indent=1)
        with contextlib.suppress(OSError):
            state_folder().mkdir(parents=True, exist_ok=True)
            with replace_file(state_folder() / "settings.json") as stream:
                stream.write(text.encode())

    def recall(self, paths: Sequence[Path]) -> RecentCorpus:
        names = list(map(str, paths))
        known = (entry for entry in self.recent if entry.paths == names)
        return next(known, RecentCorpus(names, [], 0))

    def remember(self, paths: Sequence[Path], gold: list[str], row: int) -> None:
        names = list(map(str, paths))
        others = [entry for entry in self.recent if entry.paths != names]
        self.recent = [RecentCorpus(names, gold, row), *others][:_MAX_RECENT]

    def saves_in_place(self, path: Path) -> bool:
        return any(path.is_relative_to(allowed) for allowed in self.in_place)

    def allow_in_place(self, paths: Iterable[Path]) -> None:
        for path in paths:
            if not self.saves_in_place(path):
                self.in_place.append(str(path))

    def remember_window(self, geometry: str, splitters: dict[str, list[int]]) -> None:
        self.geometry = geometry
        self.splitters |= splitters

    def recent_corpora(self) -> list[list[Path]]:
        """Those whose files are all still there."""
        found = ((existing(entry.paths), entry.paths) for entry in self.recent)
        return [paths for paths, names in found if len(paths) == len(names)]


def _checked(value: Any, is_sound: bool) -> Any:
    if not is_sound:
        raise ValueError(value)
    return value


def _number(value: Any, lowest: int, highest: int) -> Any:
    return _checked(value, type(value) is int and lowest <= value <= highest)


def _switch(value: Any) -> Any:
    return _checked(value, isinstance(value, bool))


def _named_texts(value: Any) -> dict[str, str]:
    named = _checked(value, isinstance(value, dict)).items()
    return {name: text for name, text in named if isinstance(text, str) and text.isprintable()}


def _name(value: Any) -> Any:
    """Encoding it raises for what is no string, or can be no file name."""
    return _checked(value, b"\0" not in os.fsencode(value) and value != "")


def _sound_items(values: Any, read: Callable[[Any], Any]) -> list[Any]:
    """One damaged item does not cost the rest of a list."""
    items = []
    for value in _checked(values, isinstance(values, list)):
        with contextlib.suppress(LookupError, TypeError, ValueError):
            items.append(read(value))
    return items


def _names(values: Any) -> list[str]:
    return _sound_items(values, _name)


def _recent_corpus(value: Any) -> RecentCorpus:
    paths = _names(value["paths"])
    _checked(paths, bool(paths) and paths == value["paths"])
    return RecentCorpus(paths, _names(value["gold"]), _number(value["row"], 0, 10**9))


def _splitters(value: Any) -> dict[str, list[int]]:
    named = _checked(value, isinstance(value, dict)).items()
    sizes = {name: [_number(size, 0, 100_000) for size in pair] for name, pair in named}
    return {name: pair for name, pair in sizes.items() if len(pair) == 2 and any(pair)}


#: Each gives the value that a stored one stands for, or raises if it stands for none.
_READERS: dict[str, Callable[[Any], Any]] = {
    "theme": lambda value: _checked(value, value in THEMES),
    "font_step": lambda value: _number(value, -10, 30),
    "arrangement": lambda value: _checked(value, value in ARRANGEMENTS),
    "knows_rows": _switch,
    "columns": lambda values: [name for name in OPTIONAL_COLUMNS if name in _names(values)],
    "shows_roles": _switch,
    "trees_follow": _switch,
    "suggests": _switch,
    "slants_branches": _switch,
    "shows_hints": _switch,
    "languages": _named_texts,
    "shortcuts": _named_texts,
    "hidden_arcs": _names,
    "scheme_files": _names,
    "models": _names,
    "frames": _name,
    "guide_dismissed": _switch,
    "geometry": lambda value: _checked(value, isinstance(value, str) and value.isascii()),
    "splitters": _splitters,
    "in_place": _names,
    "recent": lambda values: _sound_items(values, _recent_corpus),
}
