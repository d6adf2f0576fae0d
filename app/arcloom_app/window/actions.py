"""What a row of the table of actions can say. `action_table` puts the table together."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Flag, IntEnum, auto
from typing import NamedTuple

from PySide6.QtGui import QAction, QKeySequence

from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.tabs import Tab

Key = str | QKeySequence.StandardKey


class Context(Flag):
    """What is right-clicked."""

    WORD = auto()
    ARC = auto()
    NODE = auto()
    SENTENCE = auto()
    TAG = auto()
    ROLE = auto()
    DISAGREEMENT = auto()
    COLUMNS = auto()


class ToolGroup(IntEnum):
    """The sections of the toolbar, from left to right."""

    FILES = auto()
    HISTORY = auto()
    SCHEME = auto()
    LAYOUT = auto()
    PARSER = auto()
    GOLD = auto()
    REVIEW = auto()
    SEARCH = auto()
    ZOOM = auto()


class Tool(NamedTuple):
    """A toolbar button. Within its group it stands by rank, and then by its place in the table."""

    group: ToolGroup
    #: Beside its icon.
    label: str = ""
    rank: int = 0


def always(bench: Workbench) -> bool:
    return True


def with_corpus(bench: Workbench) -> bool:
    return bench.has_corpus


class Action(NamedTuple):
    #: It stays the same when the caption is reworded.
    id: str
    #: `&` marks the letter that chooses it in its menu.
    caption: str
    call: Callable[[], object]
    keys: Key | tuple[Key, ...] = ()
    #: The name of a drawing in the resources' `icons/actions`.
    icon: str = ""
    enabled: Callable[[Workbench], object] = with_corpus
    #: For a switch or an option: whether it is on.
    checked: Callable[[], bool] | None = None
    #: Words that follow the caption and change, such as the edit that Undo would take back.
    detail: Callable[[], str] | None = None
    tool: Tool | None = None
    context: Context = Context(0)
    #: The panel that comes up first, to show the result.
    panel: Tab[Panel] | None = None
    #: Keeps a plain key, such as Delete, from acting while a list or a table has the focus.
    on_canvas: bool = False
    #: A key that the canvas handles itself, and that is only listed here.
    canvas_key: str = ""
    #: Where macOS puts it.
    role: QAction.MenuRole = QAction.MenuRole.NoRole

    @property
    def name(self) -> str:
        return self.caption.replace("&", "").rstrip("…")

    def shortcuts(self) -> list[QKeySequence]:
        found = []
        for key in self.keys if isinstance(self.keys, tuple) else (self.keys,):
            found += [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
        return list({key.toString(): key for key in found}.values())


class Options(NamedTuple):
    """Actions of which one is on."""

    actions: Sequence[Action]


class Menu(NamedTuple):
    title: str
    #: None is a separator.
    entries: Sequence[Action | Options | Menu | None] = ()
    #: For a menu that is filled each time it opens, such as that of recent files.
    listing: Callable[[], Sequence[Action]] | None = None
    enabled: Callable[[Workbench], object] = always
    tool: Tool | None = None
    icon: str = ""

    @property
    def name(self) -> str:
        return self.title.replace("&", "")


def paths_in(
    entries: Iterable[Action | Options | Menu | None], path: str = ""
) -> Iterator[tuple[str, Action]]:
    """Each action, after the menus that lead to it."""
    for entry in entries:
        if isinstance(entry, Menu):
            yield from paths_in(entry.entries, f"{path} ▸ {entry.name}" if path else entry.name)
        elif isinstance(entry, Options):
            yield from ((path, option) for option in entry.actions)
        elif entry:
            yield path, entry


def actions_in(entries: Iterable[Action | Options | Menu | None]) -> Iterator[Action]:
    return (action for _, action in paths_in(entries))
