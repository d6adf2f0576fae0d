"""The one order in which CoNLL-U allows features and their values."""

from __future__ import annotations

from collections.abc import Iterable


def in_order(features: Iterable[str]) -> list[str]:
    """`Case=Nom,Acc` and `Animacy=Hum` are `Animacy=Hum` and `Case=Acc,Nom`. Case is ignored."""
    ordered = set()
    for feature in features:
        name, equals, values = feature.partition("=")
        ordered.add(name + equals + ",".join(_alphabetical(set(values.split(",")))))
    return _alphabetical(ordered)


def _alphabetical(texts: Iterable[str]) -> list[str]:
    return sorted(texts, key=lambda text: (text.lower(), text))
