"""The five steps that the sample opens with."""

from __future__ import annotations

from arcloom.workbench.preferences import Preferences
from arcloom_app.panels.widgets import Bar, button, plain_label

STEPS = (
    "Select. Click a word, an arc or a node of the tree: its counterparts light up, and the status "
    "bar says why an arc is there. Page Down goes to the next sentence.",
    "Drag. Drag from a head word to its new dependent; hold Shift for a secondary arc. Type to "
    "relabel the selected arc. Undo takes anything back.",
    "Compare. Gold data is attached to this sample. F8 goes to the next disagreement, and Accept "
    "gold, in the panel below, fixes it.",
    "Parse. Parse, in the toolbar, shows how the parser would analyse this sentence. For your own "
    "text, choose File ▸ Parse Text, or just paste it.",
    "Save. Your corrections go back into your own files; the sample is saved as a CoNLL-U copy. "
    "Export writes other formats and figures. F1 opens the manual.",
)


class Guide(Bar):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__("Guide")
        self._preferences = preferences
        self._step = 0
        self.label = plain_label("")
        self.back = button("Back", lambda: self._go(self._step - 1))
        self.next = button("Next", lambda: self._go(self._step + 1))
        self.close_button = button("Close guide", self._dismiss)
        self.row.addWidget(self.label, 1)
        for each in (self.back, self.next, self.close_button):
            self.row.addWidget(each)
        self._go(0)
        self.hide()

    def begin(self) -> None:
        self._go(0)
        self.show()

    def _go(self, step: int) -> None:
        self._step = step
        self.label.setText(f"{step + 1} of {len(STEPS)} · {STEPS[step]}")
        self.back.setEnabled(step > 0)
        self.next.setEnabled(step < len(STEPS) - 1)

    def _dismiss(self) -> None:
        self._preferences.guide_dismissed = True
        self.hide()
