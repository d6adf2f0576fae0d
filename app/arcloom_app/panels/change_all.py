"""The form under the matches that says what Change All is to do."""

from __future__ import annotations

from PySide6.QtWidgets import QLineEdit

from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.search_parts import form_of, narrow_choice
from arcloom_app.panels.widgets import button, plain_label, refill, row_of

#: What can be done to a word, each with its caption and an example of what to type.
_TO_A_WORD = {
    "lemma": ("Set the lemma", "The new lemma"),
    "upos": ("Set the UPOS tag", "Such as NOUN"),
    "xpos": ("Set the XPOS tag", "Such as NNS"),
    "feats": ("Set a feature", "Such as Number=Sing"),
    "misc": ("Set a feature in MISC", "Such as Gloss=owl"),
    "no feature": ("Remove a feature", "Such as Number"),
}
_NO_EDGE = "To change an arc, use a dependency pattern that names both its ends, as in V -> S."


class ChangeForm(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        #: Its data is the name of an edge or of a node, and no name can be both.
        self.subject = narrow_choice("What to change", self._show_choices)
        self.action = narrow_choice("How to change it", self._show_example)
        self.value = QLineEdit()
        self.value.setAccessibleName("New value")
        self.value.returnPressed.connect(self._change)
        self.start = button("Change all…", self._change, "Shows every change before it is made")
        self.advice = plain_label(_NO_EDGE)
        self.advice.setContentsMargins(4, 0, 0, 0)
        self._form = form_of({"Change": self.subject, "How": self.action, "Value": self.value})
        self.column.setContentsMargins(0, 4, 0, 0)
        self.column.addWidget(self._form)
        self.column.addWidget(self.advice)
        self.column.addLayout(row_of(None, self.start))
        self.follow(Event.SEARCH, self._show_subjects)

    @property
    def _is_of_arc(self) -> bool:
        return self.subject.currentData() in self.bench.change_all.arcs

    def _show_subjects(self) -> None:
        changes = self.bench.change_all
        subjects = {edge: f"The arc {ends}" for edge, ends in changes.arcs.items()}
        subjects |= {n: f"The word {n}" if n else "Every matched word" for n in changes.words}
        self._form.setVisible(bool(subjects))
        self.start.setVisible(bool(subjects))
        self.advice.setVisible(bool(subjects) and not changes.arcs)
        # While the search is repeated after a change, the choices wait for the next change.
        if subjects:
            refill(self.subject, subjects, self.subject.currentData())
            self._show_choices()

    def _show_choices(self) -> None:
        if self._is_of_arc:
            heads = {name: f"Attach it to {name}" for name in self.bench.change_all.words if name}
            actions = {"": "Set the label", **heads}
        else:
            actions = {column: caption for column, (caption, _) in _TO_A_WORD.items()}
        refill(self.action, actions, self.action.currentData())
        self._show_example()

    def _show_example(self) -> None:
        chosen = self.action.currentData()
        if self._is_of_arc:
            self.value.setPlaceholderText("A new label, if any" if chosen else "The new label")
        else:
            _, example = _TO_A_WORD[chosen]
            self.value.setPlaceholderText(example)

    def _change(self) -> None:
        subject, chosen = self.subject.currentData(), self.action.currentData()
        if self._is_of_arc:
            self.bench.change_all.change_arcs(subject, self.value.text(), chosen)
        else:
            self.bench.change_all.change_words(subject, chosen, self.value.text())
