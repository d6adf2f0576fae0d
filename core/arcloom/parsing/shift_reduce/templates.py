"""Feature templates: conjunctions of named atoms, turned into keys for many examples at once."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from arcloom.parsing.shift_reduce.classifier import Keys

#: By [example, atom].
Atoms = NDArray[np.uint32]

_MIXER = np.uint64(0x9E3779B97F4A7C15)
_TEMPLATE_BITS = 8


@lru_cache(maxsize=200_000)
def code(text: str) -> int:
    """A number for a string that is the same in every process, as `hash` is not."""
    return zlib.crc32(text.encode("utf-8", "replace"))


class Templates:
    """`L.t+R.t` is the conjunction of two atoms. White space separates templates."""

    def __init__(self, text: str, atoms: Sequence[str]) -> None:
        parts = [[atoms.index(name) for name in entry.split("+")] for entry in text.split()]
        width = max(map(len, parts))
        self._columns = np.array([(part * width)[:width] for part in parts])

    def __len__(self) -> int:
        return len(self._columns)

    def keys(self, atoms: Atoms) -> Keys:
        """The keys of all templates, by [example, template]."""
        numbers = np.arange(len(self), dtype=np.uint64)
        return _mixed([atoms[:, column] for column in self._columns.T], numbers)

    def column(self, atom: Callable[[int], Atoms], template: int) -> Keys:
        """The keys of one template. `atom` gives one atom's value in each example."""
        return _mixed([atom(n) for n in self._columns[template]], np.uint64(template))


def _mixed(parts: list[Atoms], templates: Keys | np.uint64) -> Keys:
    """A key begins with its template's number, so sorted keys are grouped by template."""
    mixed = np.zeros(parts[0].shape, np.uint64)
    for part in parts:
        mixed += part
        mixed *= _MIXER
    return (templates << np.uint64(64 - _TEMPLATE_BITS)) | (mixed >> np.uint64(_TEMPLATE_BITS))
