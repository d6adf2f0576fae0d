"""A predicate's arguments as bands beside the words, with the gold spans as bars along them."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from arcloom.comparison.arguments import Pair
from arcloom_app.canvas import bands
from arcloom_app.canvas.pictures import GraphPicture
from arcloom_app.canvas.rows.grid import PAD, Grid, Width, elided
from arcloom_app.canvas.sentence_scene import Edge, SentenceScene
from arcloom_app.canvas.theme import faces, pen

_MARK = 14.0
_GOLD_BAR = 6.0
_USUAL_TRACK = 72.0


class Spans:
    def __init__(self, picture: GraphPicture) -> None:
        assert picture.predicate
        self._picture, self._predicate = picture, picture.predicate
        self._tracks = bands.tracks(picture.predicate, picture.arguments, with_notes=False)
        roleset = picture.predicates.get(picture.predicate, "_")
        self._roleset = "rel" if roleset == "_" else elided(roleset, faces().row_phrase, 90)
        self._widths = [self._needed(track) for track in self._tracks]
        self._widths[0] = max(self._widths[0], faces().row_phrase.width(self._roleset) + 2 * PAD)
        needed = _MARK + sum(self._widths) + PAD
        self._spare = max(_USUAL_TRACK - self._widths[0], 0)
        self.width = Width(needed, needed + self._spare)

    @staticmethod
    def _needed(track: Sequence[Pair]) -> float:
        faults = (name for pair in track for _, name, _, named in bands.faults(pair) if named)
        texts = ["", *map(bands.caption_of, track), *faults]
        return _GOLD_BAR + max(map(faces().row_label.width, texts)) + 2 * PAD

    def draw(
        self, scene: SentenceScene, grid: Grid, left: float, ease: float
    ) -> list[tuple[str, float]]:
        theme, face = scene.theme, faces().row_phrase
        for predicate, roleset in self._picture.predicates.items():
            box = scene.predicate_boxes[predicate] = grid.box(grid.row_of[predicate], left, _MARK)
            fill = theme.accent if predicate == self._predicate else theme.paper
            ring = QRectF(box.center().x() - 4, box.center().y() - 4, 8, 8)
            scene.addEllipse(ring, pen(theme.accent, 1.3), QColor(fill))
            scene.tooltips.append((box, f"Show the roles of {roleset}"))
        x, top = left + _MARK, grid.text_top(grid.row_of[self._predicate], face)
        scene.write_from(self._roleset, face, theme.accent, x + 3, top)
        for track, width in zip(self._tracks, self._widths, strict=True):
            width += ease * self._spare if track is self._tracks[0] else 0
            for pair in track:
                self._draw_pair(scene, grid, pair, x, width - 2)
            x += width
        return [("Roles", left + 3)]

    @staticmethod
    def _draw_pair(scene: SentenceScene, grid: Grid, pair: Pair, left: float, width: float) -> None:
        theme, face = scene.theme, faces().row_label

        def band(
            run: Sequence[int], x: float = left + _GOLD_BAR, width: float = width - _GOLD_BAR
        ) -> QRectF:
            first, last = (grid.box(grid.row_of[word], x, width) for word in (run[0], run[-1]))
            return first.united(last).adjusted(0, 1, 0, -1)

        def write(text: str, colour: str, word: int) -> None:
            top = grid.text_top(grid.row_of[word], face)
            scene.write_from(text, face, colour, left + _GOLD_BAR + PAD - 1, top)

        for run in bands.runs(pair.gold_words):
            scene.plate(bar := band(run, left + 1, 3.5), theme.gold)
            scene.tooltips.append((bar.adjusted(-2, 0, 2, 0), "The span that the gold data has"))
        for run in bands.runs(pair.ours.words if pair.ours else ()):
            scene.plate(band(run), theme.band, pen(theme.muted, 0.8))
            scene.spans.append((pair, box := band(run)))
            for word, is_start, y in ((run[0], True, box.top()), (run[-1], False, box.bottom())):
                if bands.is_edge(scene, pair, word, is_start):
                    grip = QRectF(box.left(), y - (1 if is_start else 4), box.width(), 5)
                    scene.edges.append(Edge(pair, word, is_start, grip))
        for run, name, style, named in bands.faults(pair):
            scene.plate(band(run), None, pen(theme.wrong, 1.6, style))
            scene.spans.append((pair, band(run)))
            if named:
                write(name, theme.wrong, named)
        anchor = bands.anchor_of(pair)
        write(bands.caption_of(pair), theme.ink if pair.ours else theme.wrong, anchor)
        scene.spans.append((pair, band([anchor])))
        if pair.ours:
            scene.role_boxes[pair.ours.argument] = band([anchor])
