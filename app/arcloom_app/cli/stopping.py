"""Turning Ctrl+C, SIGTERM and SIGHUP into an exception, so that drafts and workers are cleared."""

from __future__ import annotations

import math
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from arcloom.corpus.workers import STOP_SIGNALS

#: For so long after a signal, another one is not allowed to interrupt the clearing up.
_SECONDS_TO_CLEAR_UP = 1.0


class Stopped(BaseException):
    """Like KeyboardInterrupt it is no Exception, so that nothing on its way up catches it."""

    def __init__(self, number: int) -> None:
        if number == signal.SIGINT:
            super().__init__("Interrupted. No file was changed.")
        else:
            name = signal.Signals(number).name
            super().__init__(f"Stopped by {name}. No file was left half written.")
        #: As a shell reports a process that a signal ended.
        self.status = 128 + number


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    stopped_at = -math.inf

    def stop(number: int, frame: object) -> None:
        nonlocal stopped_at
        if time.monotonic() - stopped_at > _SECONDS_TO_CLEAR_UP:
            stopped_at = time.monotonic()
            raise Stopped(number)

    # A signal that is ignored, as SIGHUP is under nohup, stays so.
    heeded = [number for number in STOP_SIGNALS if signal.getsignal(number) != signal.SIG_IGN]
    before = {number: signal.signal(number, stop) for number in heeded}
    try:
        yield
    finally:
        # After a stop the process is about to end, and a second Ctrl+C would only add a traceback.
        if stopped_at == -math.inf:
            for number, handler in before.items():
                signal.signal(number, handler)
