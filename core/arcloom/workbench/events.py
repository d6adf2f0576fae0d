"""How the workbench says what has changed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Flag, auto


class Event(Flag):
    """Which parts of the workbench have changed. A listener reads their new state from it."""

    #: Another corpus is open.
    CORPUS = auto()
    #: Rows have come or gone, or the list shows other ones.
    ROWS = auto()
    #: Some sentences have changed, perhaps not the current one.
    CONTENT = auto()
    #: The current sentence must be shown again.
    SENTENCE = auto()
    #: With SENTENCE: it is another one, or must be laid out from the beginning.
    LAYOUT = auto()
    #: The sentence is the same, but has other marks or folds.
    MARKS = auto()
    SELECTION = auto()
    #: What Undo and Redo would do, and whether there are unsaved edits.
    HISTORY = auto()
    SAVED = auto()
    NOTICES = auto()
    PROMPT = auto()
    JOBS = auto()
    PROBLEMS = auto()
    DISAGREEMENTS = auto()
    SCHEMES = auto()
    MODEL = auto()
    ANALYSES = auto()
    #: The likeliest heads, or the changes that the parser offers.
    SUGGESTIONS = auto()
    SEARCH = auto()
    CHECKS = auto()
    #: The current sentence is the same, but has other findings.
    FINDINGS = auto()
    COUNTS = auto()
    REPORT = auto()


Listener = Callable[[Event], object]
NOTHING = Event(0)


class Events:
    def __init__(self) -> None:
        self._listeners: list[tuple[Event, Listener]] = []
        self._held: Event | None = None

    def subscribe(self, wanted: Event, listener: Listener) -> None:
        """Call `listener` with each event that has any of the wanted flags."""
        self._listeners.append((wanted, listener))

    def unsubscribe_all(self) -> None:
        self._listeners = []

    def publish(self, event: Event) -> None:
        if self._held is not None:
            self._held |= event
            return
        for wanted, listener in tuple(self._listeners):
            if event & wanted:
                listener(event)

    @contextmanager
    def together(self) -> Iterator[None]:
        """Publish all that happens inside as one event, so that nobody sees a half-made change."""
        if self._held is not None:
            yield
            return
        self._held = NOTHING
        try:
            yield
        finally:
            event, self._held = self._held, None
            self.publish(event)
