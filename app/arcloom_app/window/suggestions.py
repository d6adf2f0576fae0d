"""The parser's suggestions as buttons in the status bar, where they never move the drawing."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from arcloom.comparison.dependencies import describe_arc
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.messages import counted
from arcloom.workbench.suggestions import RANKS, Head
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.scene import tooltip
from arcloom_app.panels.widgets import literal, status_button

#: Pixels for a word, so that three heads fit a small screen.
_WIDEST_WORD = 90


class SuggestionButtons(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, suggestions = bench, bench.suggestions
        #: Gives the key of an action, which the user may have changed.
        self.key_of: Callable[[str], str] = lambda action: ""
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(4)
        self.heads = [self._button(partial(suggestions.take_head, rank)) for rank in RANKS]
        self.accept = self._button(suggestions.accept)
        self.decline = self._button(suggestions.decline)
        bench.events.subscribe(Event.SUGGESTIONS | Event.SELECTION | Event.SENTENCE, self._follow)

    def _button(self, action: Callable[[], object]) -> QToolButton:
        made = status_button(action)
        made.hide()
        self._row.addWidget(made)
        return made

    def _follow(self, event: Event) -> None:
        sentence, suggestions = self._bench.sentence, self._bench.suggestions
        heads, change = suggestions.heads, suggestions.change
        for rank, button in enumerate(self.heads, 1):
            if sentence and rank <= len(heads):
                self._show_head(button, sentence, heads[rank - 1], rank)
            button.setVisible(rank <= len(heads))
        if sentence and change:
            text = f"★ Accept {counted(change.size, 'change')}"
            lines = [describe_arc(sentence, arc) for arc in sorted(change.new)]
            lines += [f"no {describe_arc(sentence, arc)}" for arc in sorted(change.gone)]
            self._write(
                self.accept, "suggest.accept", text, f"The parser offers {'; '.join(lines)}"
            )
            self.decline.setText("✕")
            self.decline.setAccessibleName("Decline the parser’s changes")
            self.decline.setToolTip("Leave the other arcs as they are")
        self.accept.setVisible(bool(change))
        self.decline.setVisible(bool(change))

    def _show_head(self, button: QToolButton, sentence: Sentence, head: Head, rank: int) -> None:
        arc, elide = head.arc, self.fontMetrics().elidedText
        word = elide(sentence.token(arc.head).form, Qt.TextElideMode.ElideRight, _WIDEST_WORD)
        number = f" ({arc.head})" if arc.head else ""
        chance = f"{head.probability:.0%}" if head.probability >= 0.005 else "<1%"
        # The marks keep a word in Hebrew or Arabic from turning the rest about.
        text = f"{'✓ ' * head.is_present}\u2068{word}\u2069{number} {arc.label} {chance}"
        whom = f"{sentence.describe(arc.dependent)} to {sentence.describe(arc.head)}"
        self._write(button, f"suggest.head{rank}", text, f"Attach {whom} as {arc.label}")

    def _write(self, button: QToolButton, action: str, text: str, tip: str) -> None:
        key = self.key_of(action)
        button.setText(literal(f"{key}: {text}" if key else text))
        button.setToolTip(tooltip(tip))
