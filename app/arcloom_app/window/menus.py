"""The menus and the context menus, made from the table of actions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby, zip_longest
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QAbstractScrollArea, QMainWindow, QMenu, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.window.actions import Action, Context, Menu, Options, actions_in
from arcloom_app.window.feature_menu import add_feature_menu
from arcloom_app.window.keys import Keys, spelled


class _State(NamedTuple):
    is_enabled: bool
    is_checked: bool = False
    detail: str = ""


class Menus:
    def __init__(
        self, window: QMainWindow, canvas: QWidget, bench: Workbench, table: Sequence[Menu]
    ) -> None:
        self._window, self._canvas, self._bench, self.table = window, canvas, bench, table
        #: By id.
        self.actions: dict[str, QAction] = {}
        self.rows: list[tuple[Action | Menu, QAction]] = []
        self._states: list[_State] = []
        for menu in table:
            self._fill(window.menuBar().addMenu(menu.title), menu)
        self.keys = Keys(bench.preferences, list(actions_in(table)))
        self.apply_keys()
        self._update()
        bench.events.subscribe(~(Event.JOBS | Event.PROMPT), lambda event: self._update())

    def _fill(self, menu: QMenu, source: Menu) -> None:
        self.rows.append((source, menu.menuAction()))
        menu.aboutToShow.connect(partial(self._prepare, menu, source))
        for entry in source.entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Menu):
                self._fill(menu.addMenu(entry.title), entry)
            elif isinstance(entry, Options):
                group = QActionGroup(menu)
                for option in entry.actions:
                    group.addAction(self._add(menu, option))
            else:
                self._add(menu, entry)

    def _add(self, menu: QMenu, row: Action) -> QAction:
        action = menu.addAction(row.caption)
        action.setMenuRole(row.role)
        action.triggered.connect(partial(self._run, row))
        if row.checked:
            action.setCheckable(True)
        if row.on_canvas:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self._canvas.addAction(action)
        assert row.id not in self.actions, f"two actions have the id {row.id}"
        self.actions[row.id] = action
        self.rows.append((row, action))
        return action

    def _run(self, row: Action, checked: bool = False) -> None:
        # A note that is being typed must be in the sentence before anything else happens to it.
        self._bench.user.commit_typing()
        if row.panel:
            row.panel.bring_up()
        row.call()
        # Qt has just turned a switch over, whether or not the command has.
        self._states = [] if row.checked else self._states
        self._update()

    def run_soon(self, action: QAction) -> None:
        """When a dialog has closed, and the canvas has the keys again."""
        QTimer.singleShot(0, self._window, action.trigger)

    def key_of(self, id: str) -> str:
        return spelled(self.actions[id].shortcut())

    def apply_keys(self) -> None:
        for row, action in self.rows:
            tip = row.name
            if isinstance(row, Action):
                if (keys := self.keys.of(row)) or not action.shortcut().isEmpty():
                    action.setShortcuts(keys)
                if row.canvas_key:
                    action.setText(row.caption if keys else f"{row.caption}\t{row.canvas_key}")
                if row.tool and (key := self.keys.text(row)):
                    tip += f" ({key})"
            if row.tool:
                action.setToolTip(tip)

    def _update(self) -> None:
        states = [_state(row, self._bench) for row, _ in self.rows]
        for (row, action), state, old in zip_longest(self.rows, states, self._states):
            if state != old:
                action.setEnabled(state.is_enabled)
                action.setChecked(state.is_checked)
                if isinstance(row, Action) and row.detail:
                    action.setText(f"{row.caption} {state.detail}".rstrip())
        self._states = states

    def _prepare(self, menu: QMenu, source: Menu) -> None:
        self._update()
        if source.listing:
            menu.clear()
            for row in source.listing():
                menu.addAction(row.caption).triggered.connect(partial(self._run, row))
            if menu.isEmpty():
                menu.addAction("Nothing yet").setEnabled(False)

    def add_context_menu(self, view: QWidget, context: Callable[[], Context]) -> None:
        """`context` says what the click has selected."""
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(partial(self._pop_up, view, context))

    def _pop_up(self, view: QWidget, context: Callable[[], Context], point: QPoint) -> None:
        clicked = context()
        rows = [row for row in actions_in(self.table) if row.context & clicked]
        rows.sort(key=lambda row: not row.id.startswith("cell."))
        if not rows:
            return
        menu = QMenu(view)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for _, related in groupby(rows, key=lambda row: row.id.partition(".")[0]):
            menu.addSeparator()
            menu.addActions([self.actions[row.id] for row in related])
        if clicked & (Context.WORD | Context.TAG):
            add_feature_menu(self._bench, menu)
        clicked_on = view.viewport() if isinstance(view, QAbstractScrollArea) else view
        menu.popup(clicked_on.mapToGlobal(point))


def _state(row: Action | Menu, bench: Workbench) -> _State:
    is_enabled = bool(row.enabled(bench))
    if isinstance(row, Menu):
        return _State(is_enabled)
    return _State(
        is_enabled, bool(row.checked and row.checked()), row.detail() if row.detail else ""
    )
