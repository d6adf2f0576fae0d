"""A predicate's arguments as bands under the words: gold above, retrieved below."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from PySide6.QtCore import QRectF, Qt

from arcloom.comparison.arguments import Pair
from arcloom.model.graph import ROOT
from arcloom.model.proposition import Argument
from arcloom_app.canvas.columns import Columns, Needs
from arcloom_app.canvas.scene import Scene
from arcloom_app.canvas.theme import faces, pen

_ROW = 50.0
_GOLD_HEIGHT = 6.0
_BAND_TOP = 12.0
_BAND_HEIGHT = 19.0
_PREDICATE = "rel"


def runs(words: Iterable[int]) -> list[list[int]]:
    grouped = groupby(enumerate(sorted(words)), lambda pair: pair[1] - pair[0])
    return [[word for _, word in run] for _, run in grouped]


def _anchor(pair: Pair) -> int:
    """The word under which the role is written."""
    if pair.ours:
        return pair.ours.argument.heads[0]
    assert pair.gold
    return min(pair.gold_words or pair.gold.span or pair.gold.heads)


def _caption(pair: Pair) -> str:
    is_other = pair.gold and pair.gold.role != pair.role
    return f"{pair.role} (gold {pair.gold.role})" if pair.gold and is_other else pair.role


def ask(pairs: Sequence[Pair], needs: Needs) -> None:
    for pair in pairs:
        needs.widen(_anchor(pair), faces().label.width(_caption(pair)) + 4)
        for word in pair.missing | pair.surplus:
            needs.widen(word, faces().label.width("surplus"))


class Bands:
    def __init__(
        self, scene: Scene, columns: Columns, predicate: int, pairs: Sequence[Pair], top: float
    ) -> None:
        self._scene, self._columns = scene, columns
        #: Where each of our roles is written; it can be dragged from there.
        self.handles: dict[Argument, QRectF] = {}
        rows: list[set[int]] = [{predicate}]
        scene.write(_PREDICATE, faces().phrase, scene.theme.ink, columns.x[predicate], top + 14)
        for pair in pairs:
            words = {_anchor(pair), *pair.gold_words}
            words |= {*pair.ours.words, *self._notes(pair)} if pair.ours else set()
            row = next((n for n, used in enumerate(rows) if used.isdisjoint(words)), len(rows))
            rows += [set()] * (row == len(rows))
            rows[row] = rows[row] | words
            self._draw(pair, top + row * _ROW)
        for row in range(len(rows)):
            x, y = columns.x[ROOT], top + row * _ROW
            if any(pair.gold_words for pair in pairs):
                scene.write("gold", faces().note, scene.theme.gold, x, y - 3)
            scene.write("ours", faces().note, scene.theme.muted, x, y + _BAND_TOP + 3)
        self.bottom = top + len(rows) * _ROW

    @staticmethod
    def _notes(pair: Pair) -> dict[int, str]:
        decided = pair.ours.decided_by if pair.ours else {}
        kept = pair.ours.words if pair.ours else frozenset()
        return {word: f"{'+' if word in kept else '−'} {name}" for word, name in decided.items()}

    def _box(self, words: Sequence[int], top: float, height: float) -> QRectF:
        left, right = self._columns.extent(words[0], words[-1])
        return QRectF(left - 3, top, right - left + 6, height)

    def _draw(self, pair: Pair, top: float) -> None:
        scene, theme = self._scene, self._scene.theme
        band_top, anchor = top + _BAND_TOP, _anchor(pair)
        for run in runs(pair.gold_words):
            scene.plate(self._box(run, top + 1, _GOLD_HEIGHT), theme.gold)
        for run in runs(pair.ours.words if pair.ours else ()):
            scene.plate(self._box(run, band_top, _BAND_HEIGHT), theme.band, pen(theme.muted, 0.8))
        for words, name, style in (
            (pair.missing, "missing", Qt.PenStyle.DashLine),
            (pair.surplus, "surplus", Qt.PenStyle.SolidLine),
        ):
            for run in runs(words):
                scene.plate(
                    self._box(run, band_top, _BAND_HEIGHT), None, pen(theme.wrong, 1.6, style)
                )
                for word in [word for word in run if word != anchor][:1]:
                    scene.write(
                        name, faces().label, theme.wrong, self._columns.x[word], band_top + 3
                    )
        colour = theme.ink if pair.ours else theme.wrong
        box = scene.write(
            _caption(pair), faces().label, colour, self._columns.x[anchor], band_top + 3
        )
        if pair.ours:
            self.handles[pair.ours.argument] = box.adjusted(-4, -3, 4, 3)
        self._write_notes(pair, band_top + _BAND_HEIGHT + 2)

    def _write_notes(self, pair: Pair, top: float) -> None:
        notes, face = self._notes(pair), faces().note
        # Dropped punctuation needs no comment, and the PropBank panel lists what has no room here.
        for note in sorted(set(notes.values()) - {"− punctuation"}):
            for run in runs(word for word in notes if notes[word] == note):
                centre, width = self._box(run, top, 0).center().x(), face.width(note)
                room = QRectF(centre - width / 2 - 3, top, width + 6, face.height)
                if not any(room.intersects(box) for box in self._scene.text_boxes):
                    self._scene.write(note, face, self._scene.theme.muted, centre, top)
