"""What the workbench has to say: one line of prompt, and notices that offer what to do."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from arcloom.workbench.events import Event, Events

DISMISS = "Dismiss"


def counted(number: int, noun: str, plural: str = "") -> str:
    """Such as “1 arc” or “1,200 arcs”."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def ending(name: str) -> str:
    """Long ids and names of files differ at their ends."""
    return name if len(name) <= 30 else f"…{name[-29:]}"


class Notice(NamedTuple):
    text: str
    #: By the caption of a button, in which `&` marks its key.
    offers: Mapping[str, Callable[[], object]] = {}
    #: A passing notice concerns the sentence as it is now, and goes when that changes.
    passing: bool = True
    #: Whether Enter answers it at once.
    takes_focus: bool = False
    #: How many changes of the sentence a passing notice stays for.
    outlasts: int = 0

    @property
    def answers(self) -> list[str]:
        return list(dict.fromkeys([*self.offers, DISMISS]))


class Messages:
    def __init__(self, events: Events) -> None:
        self._events = events
        self._notices: list[Notice] = []
        #: It stands until the selection changes.
        self.prompt = ""

    @property
    def notice(self) -> Notice | None:
        """The newest. An older one that has not been dealt with comes back after it."""
        return self._notices[-1] if self._notices else None

    def say(self, prompt: str) -> None:
        self.prompt = prompt
        self._events.publish(Event.PROMPT)

    def post(self, notice: Notice) -> None:
        lasting = (old for old in self._notices if not old.passing and old.text != notice.text)
        self._keep([*lasting, notice])

    def refuse(self, reason: object) -> None:
        """Say why a command was not carried out."""
        self.post(Notice(str(reason)))

    def doubt(self, reason: str, use: Callable[[], object]) -> None:
        """Ask whether something that looks like a slip is meant."""
        self.post(Notice(reason, {"&Use it anyway": use}, takes_focus=True))

    def inform(self, text: str, offers: Mapping[str, Callable[[], object]] | None = None) -> None:
        """Post a notice that stays until it is answered."""
        self.post(Notice(text, offers or {}, passing=False))

    def answer(self, answer: str) -> None:
        if notice := self.notice:
            self._keep(self._notices[:-1])
            if answer in notice.offers:
                notice.offers[answer]()

    def drop_passing(self) -> None:
        if any(notice.passing for notice in self._notices):
            staying = [n for n in self._notices if not n.passing or n.outlasts]
            self._keep([n._replace(outlasts=n.outlasts - 1) if n.passing else n for n in staying])

    def clear(self) -> None:
        self._keep([])

    def _keep(self, notices: list[Notice]) -> None:
        self._notices = notices
        self._events.publish(Event.NOTICES)
