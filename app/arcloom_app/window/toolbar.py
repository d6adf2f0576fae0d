"""The toolbar, made from the rows of the table of actions that have a `Tool`."""

from __future__ import annotations

from collections.abc import Mapping
from math import ceil

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton, QWidget

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.look import Look
from arcloom_app.panels.widgets import plain_label
from arcloom_app.window.actions import Action, Menu, ToolGroup
from arcloom_app.window.icons import icon
from arcloom_app.window.menus import Menus

_TITLES = {ToolGroup.SCHEME: "Scheme:", ToolGroup.LAYOUT: "Layout:"}
_ICON = 18
Style = Qt.ToolButtonStyle


class Toolbar(QToolBar):
    def __init__(
        self, bench: Workbench, look: Look, menus: Menus, widgets: Mapping[ToolGroup, QWidget]
    ) -> None:
        """`widgets` are the controls that are no buttons, each a group of its own."""
        super().__init__("Toolbar")
        self._look = look
        self._looks: object = None
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self._buttons: list[tuple[Action | Menu, QToolButton]] = []
        tools = [(row.tool, row, action) for row, action in menus.rows if row.tool]
        for group in ToolGroup:
            if self.actions():
                self.addSeparator()
            if group in _TITLES:
                self.addWidget(plain_label(f" {_TITLES[group]} ", wrap=False))
            if group in widgets:
                self.addWidget(widgets[group])
            for tool, row, action in sorted(tools, key=lambda each: each[0].rank):
                if tool.group == group:
                    action.setIconText(tool.label)
                    self.addAction(action)
                    button = self.widgetForAction(action)
                    assert isinstance(button, QToolButton)
                    button.setAccessibleName(row.name)
                    if isinstance(row, Menu):
                        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
                    self._buttons.append((row, button))
        self._restyle(Event.LAYOUT)
        bench.events.subscribe(Event.LAYOUT, self._restyle)

    def button(self, id: str) -> QToolButton:
        return next(b for row, b in self._buttons if isinstance(row, Action) and row.id == id)

    def _restyle(self, event: Event) -> None:
        looks = (self._look.theme, self._look.magnification)
        if looks == self._looks:
            return
        self._looks, size = looks, round(_ICON * self._look.magnification)
        self.setIconSize(QSize(size, size))
        pixels = ceil(size * self.devicePixelRatioF())
        for row, button in self._buttons:
            if row.icon:
                action = button.defaultAction()
                action.setIcon(icon(row.icon, self._look.theme, pixels, action.isCheckable()))
        self._fit_labels()

    def _fit_labels(self) -> None:
        """In a narrow window the icons lose their labels, from the right, and stay in reach."""
        labelled = [(row, button) for row, button in self._buttons if row.tool and row.tool.label]
        for _, button in labelled:
            button.setToolButtonStyle(Style.ToolButtonTextBesideIcon)
        widgets = [self.widgetForAction(action) for action in self.actions()]
        excess = sum(widget.sizeHint().width() + 2 for widget in widgets) + 8 - self.width()
        for row, button in reversed(labelled):
            if excess > 0 and row.icon:
                excess -= button.sizeHint().width()
                button.setToolButtonStyle(Style.ToolButtonIconOnly)
                excess += button.sizeHint().width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_labels()
