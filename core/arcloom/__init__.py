"""Arcloom: treebanks, dependency DAGs and semantic roles.

The names in `__all__` are the public API, which docs/api.md describes. Every submodule is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"
__all__ = ["FormatError", "convert", "evaluate", "parse", "read", "write"]

if TYPE_CHECKING:
    from arcloom.api import FormatError, convert, evaluate, parse, read, write


def __getattr__(name: str) -> object:
    # Every part of Arcloom imports this package, so it imports none of them until it must.
    if name in __all__:
        return getattr(import_module("arcloom.api"), name)
    raise AttributeError(f"module 'arcloom' has no attribute {name!r}")
