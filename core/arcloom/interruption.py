"""Letting long work be cancelled from anywhere inside it.

A loop that can run for long calls `checkpoint()`, which costs almost nothing. Whoever runs the
work says what that does, for instance to raise once the user has pressed Cancel:

    with checkpoints(job.tick):
        train_maxent(sentences, path)
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_on_checkpoint: ContextVar[Callable[[], object] | None] = ContextVar("checkpoint", default=None)


class CancelledError(Exception):
    """The user has cancelled the work."""


def checkpoint() -> None:
    """A place where the work may stop, by an exception, and leave nothing half done."""
    if (action := _on_checkpoint.get()) is not None:
        action()


@contextmanager
def checkpoints(action: Callable[[], object]) -> Iterator[None]:
    """Call `action` at each checkpoint that this thread passes."""
    token = _on_checkpoint.set(action)
    try:
        yield
    finally:
        _on_checkpoint.reset(token)
