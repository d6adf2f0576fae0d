"""Stacking arcs by span, so that no two labels overlap. Pure geometry, without Qt."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from arcloom_app.canvas.columns import Columns, Needs

LEVEL_HEIGHT = 22.0
_PORT_STEP = 7.0
_LABEL_ROOM = 16.0
_FARTHEST_LABEL = 170.0


@dataclass
class Span:
    """An arc on one side of the words. The layout fills in everything after `label_width`."""

    head: Hashable
    dependent: Hashable
    label_width: float
    level: int = 1
    head_x: float = 0
    dependent_x: float = 0
    label_x: float = 0


class ArcStack:
    def __init__(self, spans: Sequence[Span], place: Mapping[Hashable, int]) -> None:
        self._spans = sorted(spans, key=lambda s: abs(place[s.head] - place[s.dependent]))
        self._place = place
        self._assign_levels()
        self._ports = self._assign_ports()
        self.levels = max((span.level for span in spans), default=0)

    def _assign_levels(self) -> None:
        # The height reached in the gap to the left of each column.
        heights = [0] * (max(self._place.values(), default=0) + 2)
        for span in self._spans:
            left, right = sorted((self._place[span.head], self._place[span.dependent]))
            # A loop, which only a faulty file brings, takes the gaps on both sides of its word.
            gaps = slice(left + 1, right + 1) if left < right else slice(left, left + 2)
            span.level = max(heights[gaps]) + 1
            heights[gaps] = [span.level] * (gaps.stop - gaps.start)

    def _assign_ports(self) -> dict[Hashable, list[tuple[Span, bool]]]:
        """The ends at each word from left to right, ordered so that nested arcs do not cross."""
        ends: dict[Hashable, list[tuple[float, Span, bool]]] = {}
        for span in self._spans:
            rightward = self._place[span.head] < self._place[span.dependent]
            for key, is_head in ((span.head, True), (span.dependent, False)):
                rank = 1 / span.level if rightward == is_head else -1 / span.level
                ends.setdefault(key, []).append((rank, span, is_head))
        return {
            key: [end[1:] for end in sorted(found, key=lambda end: end[0])]
            for key, found in ends.items()
        }

    def ask(self, needs: Needs) -> None:
        self._set_ends(dict.fromkeys(self._ports, 0.0))
        for key, ends in self._ports.items():
            needs.widen(key, len(ends) * _PORT_STEP)
        for span in self._spans:
            room = span.label_width + _LABEL_ROOM
            if span.head == span.dependent:
                needs.widen(span.head, room + len(self._ports[span.head]) * _PORT_STEP)
            sign = 1 if self._place[span.head] < self._place[span.dependent] else -1
            inset = sign * (span.head_x - span.dependent_x)
            needs.distances.append((span.head, span.dependent, room + inset))

    def _set_ends(self, centres: Mapping[Hashable, float]) -> None:
        for key, ends in self._ports.items():
            for number, (span, is_head) in enumerate(ends):
                x = centres[key] + (number - (len(ends) - 1) / 2) * _PORT_STEP
                if is_head:
                    span.head_x = x
                else:
                    span.dependent_x = x

    def settle(self, columns: Columns) -> None:
        self._set_ends(columns.x)
        legs = sorted((x, s.level) for s in self._spans for x in (s.head_x, s.dependent_x))
        for span in self._spans:
            left, right = sorted((span.head_x, span.dependent_x))
            # The middle of a long arc may be off the screen, so its label stays near its word.
            reach = min((right - left) / 2, max(_FARTHEST_LABEL, span.label_width))
            span.label_x = left + reach if span.dependent_x == left else right - reach
            # The legs of crossing arcs pass through this level; the label keeps clear of them.
            inside = legs[bisect_left(legs, (left, 0)) : bisect_left(legs, (right, 0))]
            crossing = [x for x, level in inside if level > span.level]
            if any(abs(x - span.label_x) < span.label_width / 2 + 2 for x in crossing):
                gaps = zip([left, *crossing], [*crossing, right], strict=True)
                middles = [(a + b) / 2 for a, b in gaps if b - a > span.label_width + 6]
                nearest = min(((abs(x - span.label_x), x) for x in middles), default=None)
                span.label_x = nearest[1] if nearest else span.label_x
