"""What the pages of the Search panel share."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from arcloom.workbench.jobs import Stage
from arcloom.workbench.search import Search
from arcloom_app.panels.widgets import choice

_HINTS = {
    Stage.RUNNING: "Searching…",
    Stage.DONE: "Nothing matches.",
    Stage.STOPPED: "The search was stopped before it had gone through the corpus.",
}


def hint_for(search: Search, before_any: str) -> str:
    """What to say in place of an empty table."""
    return search.refusal or _HINTS.get(search.stage, before_any)


def narrow_choice(name: str, action: Callable[[], object]) -> QComboBox:
    """A box that does not widen the panel for its longest item."""
    box = choice(name, action)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    return box


def form_of(fields: Mapping[str, QWidget]) -> QWidget:
    form = QWidget()
    layout = QFormLayout(form)
    layout.setContentsMargins(4, 0, 0, 0)
    layout.setVerticalSpacing(4)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for caption, field in fields.items():
        layout.addRow(caption, field)
    return form
