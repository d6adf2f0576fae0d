"""The progress bar of long commands. It is drawn only if standard error is a terminal."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, ClassVar, NoReturn, TypeVar

if TYPE_CHECKING:
    from tqdm import tqdm

Item = TypeVar("Item")

_AS_COUNT = "{desc}: {n:,} [{elapsed}, {rate_noinv_fmt}]"
_AS_SHARE = "{l_bar}{bar}| [{elapsed}<{remaining}]"


class Progress:
    """A count, or a bar once the total is known, that is wiped away at the end.

    with Progress("Checking") as progress:
        check_corpus(snapshot, report, progress.show)
    """

    _bar: ClassVar[tqdm[NoReturn] | None] = None

    def __init__(self, title: str, is_wanted: bool = True) -> None:
        self._title = title
        self.is_shown = is_wanted and sys.stderr is not None and sys.stderr.isatty()

    def __enter__(self) -> Progress:
        if self.is_shown:
            from threading import RLock

            from tqdm import tqdm

            # Workers are forked while the bar is up, so it must have no thread of its own. They
            # draw nothing, so its lock need not reach them.
            tqdm.monitor_interval = 0
            tqdm.set_lock(RLock())
            Progress._bar = tqdm(
                desc=self._title, unit="", bar_format=_AS_COUNT, leave=False, miniters=0
            )
        return self

    def __exit__(self, *exception: object) -> None:
        bar, Progress._bar = Progress._bar, None
        if bar is not None:
            # After SIGHUP the terminal is gone.
            with suppress(OSError):
                bar.close()

    def show(self, done: int, total: int | None = None) -> None:
        if (bar := self._bar) is not None:
            if total:
                bar.total, bar.bar_format = total, _AS_SHARE
            bar.update(done - bar.n)

    def counting(self, items: Iterable[Item]) -> Iterator[Item]:
        for done, item in enumerate(items):
            self.show(done)
            yield item

    @classmethod
    def say(cls, message: object) -> None:
        """Print a line on standard error, above the bar if there is one."""
        if cls._bar is None:
            print(message, file=sys.stderr)
        else:
            cls._bar.write(str(message), file=sys.stderr)
