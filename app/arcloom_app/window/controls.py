"""What the rows of the table of actions are made with."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from PySide6.QtWidgets import QWidget

from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.sentences import SentenceList
from arcloom_app.panels.tabs import Panels
from arcloom_app.window.actions import (
    Action,
    Options,
    with_corpus,
)
from arcloom_app.window.figure_actions import FigureActions
from arcloom_app.window.guide import Guide
from arcloom_app.window.help import Help
from arcloom_app.window.workspace import Workspace

Value = TypeVar("Value")


class Controls(NamedTuple):
    """The parts of the window that have commands of their own, which change no data."""

    window: QWidget
    look: Look
    workspace: Workspace
    sentences: SentenceList
    panels: Panels
    figures: FigureActions
    guide: Guide
    help: Help


def options(
    prefix: str,
    captions: Mapping[Value, str],
    get: Callable[[], Value],
    put: Callable[[Value], object],
    enabled: Callable[[Workbench], object] = with_corpus,
) -> Options:
    def row(value: Value) -> Action:
        action = Action(f"{prefix}.{value}".replace(" ", "-"), captions[value], partial(put, value))
        return action._replace(enabled=enabled, checked=lambda: get() == value)

    return Options([row(value) for value in captions])


def switch(id: str, caption: str, get: Callable[[], bool], put: Callable[[bool], object]) -> Action:
    return Action(id, caption, lambda: put(not get()), checked=get)
