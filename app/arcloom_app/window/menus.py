"""The menus, the toolbar and the context menus, all made from the table of actions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import groupby

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup, QIcon
from PySide6.QtWidgets import QAbstractScrollArea, QMainWindow, QMenu, QToolButton, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.window.actions import Action, Context, Menu, Options, Tool, ToolGroup, actions_in


class Menus:
    def __init__(
        self, window: QMainWindow, canvas: QWidget, bench: Workbench, table: Sequence[Menu]
    ) -> None:
        self._window, self._canvas, self._bench, self.table = window, canvas, bench, table
        #: By id.
        self.actions: dict[str, QAction] = {}
        self._rows: list[tuple[Action | Menu, QAction]] = []
        self._states: list[tuple[bool, str]] = []
        for menu in table:
            self._fill(window.menuBar().addMenu(menu.title), menu)
        self._update()
        bench.events.subscribe(~(Event.JOBS | Event.PROMPT), lambda event: self._update())

    def _fill(self, menu: QMenu, source: Menu) -> None:
        self._rows.append((source, menu.menuAction()))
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
        action = menu.addAction(f"{row.caption}\t{row.canvas_key}".rstrip())
        action.setMenuRole(row.role)
        action.triggered.connect(partial(self._run, row))
        if row.keys:
            action.setShortcuts(row.shortcuts())
        if row.checked:
            action.setCheckable(True)
        if row.on_canvas:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self._canvas.addAction(action)
        assert row.id not in self.actions, f"two actions have the id {row.id}"
        self.actions[row.id] = action
        self._rows.append((row, action))
        return action

    def _run(self, row: Action, checked: bool = False) -> None:
        # Text that is half typed must be in the sentence before anything else happens to it.
        self._bench.user.commit_typing()
        if row.panel:
            row.panel.bring_up()
        row.call()

    def _update(self) -> None:
        states = [(bool(row.enabled(self._bench)), _detail(row)) for row, _ in self._rows]
        if states != self._states:
            self._states = states
            for (row, action), (is_enabled, detail) in zip(self._rows, states, strict=True):
                action.setEnabled(is_enabled)
                if isinstance(row, Action) and row.detail:
                    action.setText(f"{row.caption} {detail}".rstrip())

    def _prepare(self, menu: QMenu, source: Menu) -> None:
        """Ticks and icons wait until a menu opens, since looking for icons is slow."""
        for row in actions_in(source.entries):
            action = self.actions[row.id]
            if row.checked:
                action.setChecked(row.checked())
            if row.icon and action.icon().isNull():
                action.setIcon(QIcon.fromTheme(row.icon))
        if source.listing:
            menu.clear()
            for row in source.listing():
                menu.addAction(row.caption).triggered.connect(partial(self._run, row))
            if menu.isEmpty():
                menu.addAction("Nothing yet").setEnabled(False)

    def add_toolbar(self, widgets: Mapping[ToolGroup, QWidget]) -> None:
        """`widgets` are the controls that are no buttons, each a group of its own."""
        bar = self._window.addToolBar("Toolbar")
        bar.setMovable(False)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        bar.toggleViewAction().setVisible(False)
        tools = [(row.tool, row, action) for row, action in self._rows if row.tool]
        for group in ToolGroup:
            if bar.actions():
                bar.addSeparator()
            if group in widgets:
                bar.addWidget(widgets[group])
            own = [(tool, row, action) for tool, row, action in tools if tool.group == group]
            for tool, row, action in sorted(own, key=_rank):
                action.setIconText(tool.label)
                bar.addAction(action)
                button = bar.widgetForAction(action)
                assert isinstance(button, QToolButton)
                if isinstance(row, Menu):
                    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
                else:
                    key = row.key_text()
                    action.setToolTip(f"{row.name} ({key})" if key else row.name)
                    button.setAccessibleName(row.name)

    def add_context_menu(self, view: QAbstractScrollArea, context: Callable[[], Context]) -> None:
        """`context` says what the click has selected."""
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(partial(self._pop_up, view, context))

    def _pop_up(
        self, view: QAbstractScrollArea, context: Callable[[], Context], point: QPoint
    ) -> None:
        clicked = context()
        rows = [row for row in actions_in(self.table) if row.context & clicked]
        if not rows:
            return
        menu = QMenu(view)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for _, related in groupby(rows, key=lambda row: row.id.partition(".")[0]):
            menu.addSeparator()
            menu.addActions([self.actions[row.id] for row in related])
        menu.popup(view.viewport().mapToGlobal(point))


def _detail(row: Action | Menu) -> str:
    return row.detail() if isinstance(row, Action) and row.detail else ""


def _rank(entry: tuple[Tool, Action | Menu, QAction]) -> int:
    tool, _, _ = entry
    return tool.rank
