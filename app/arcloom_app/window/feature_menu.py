"""The features of the selected word as a menu: a submenu for each, with its values."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QMenu

from arcloom.workbench.feature_lists import feature_choices, toggle_feature
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.widgets import literal


def add_feature_menu(bench: Workbench, menu: QMenu) -> None:
    if not (choices := feature_choices(bench)):
        return
    features = QMenu("Features", menu)
    menu.insertMenu(menu.actions()[0], features)
    for name, values in choices.items():
        chosen = ",".join(value for value, is_on in values.items() if is_on)
        submenu = features.addMenu(literal(f"{name}={chosen}" if chosen else name))
        for value, is_on in values.items():
            action = submenu.addAction(literal(value))
            action.setCheckable(True)
            action.setChecked(is_on)
            action.triggered.connect(partial(_toggle, bench, name, value))


def _toggle(bench: Workbench, name: str, value: str, checked: bool = False) -> None:
    toggle_feature(bench, name, value)
