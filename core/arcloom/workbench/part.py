"""The base of the workbench's parts."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench


class Part:
    """One kind of work: its state, which only its own methods change, and its commands."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.reset()

    def reset(self) -> None:
        """Forget what belongs to one corpus, because another has been opened."""
