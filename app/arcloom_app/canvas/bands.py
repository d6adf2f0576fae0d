"""A predicate's arguments as bands under the words: gold above, retrieved below."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from PySide6.QtCore import QRectF, Qt

from arcloom.comparison.arguments import Pair
from arcloom.comparison.wording import with_inner_punctuation
from arcloom.model.graph import ROOT
from arcloom_app.canvas.columns import Columns, Needs
from arcloom_app.canvas.sentence_scene import Edge, SentenceScene
from arcloom_app.canvas.theme import faces, pen

_ROW = 50.0
_GOLD_HEIGHT = 6.0
_BAND_TOP = 12.0
_BAND_HEIGHT = 19.0
_PREDICATE = "rel"


def runs(words: Iterable[int]) -> list[list[int]]:
    grouped = groupby(enumerate(sorted(words)), lambda pair: pair[1] - pair[0])
    return [[word for _, word in run] for _, run in grouped]


def anchor_of(pair: Pair) -> int:
    """The word under which the role is written."""
    if pair.ours:
        return pair.ours.argument.heads[0]
    assert pair.gold
    return min(pair.gold_words or pair.gold.span or pair.gold.heads)


def is_edge(scene: SentenceScene, pair: Pair, word: int, is_start: bool) -> bool:
    """A band also breaks at punctuation, where the span itself goes on."""
    assert scene.sentence and pair.ours
    beyond = word - 1 if is_start else word + 1
    return beyond not in with_inner_punctuation(scene.sentence, pair.ours.words)


def caption_of(pair: Pair) -> str:
    is_other = pair.gold and pair.gold.role != pair.role
    return f"{pair.role} (gold {pair.gold.role})" if pair.gold and is_other else pair.role


def tracks(predicate: int, pairs: Sequence[Pair], with_notes: bool) -> list[list[Pair]]:
    """The arguments in groups that share no word. The first has room for the predicate too."""
    taken: list[set[int]] = [{predicate}]
    found: list[list[Pair]] = [[]]
    for pair in pairs:
        words = {anchor_of(pair), *pair.gold_words}
        if pair.ours:
            words |= {*pair.ours.words, *(pair.ours.decided_by if with_notes else ())}
        track = next((n for n, used in enumerate(taken) if used.isdisjoint(words)), len(taken))
        if track == len(taken):
            taken.append(set())
            found.append([])
        taken[track] |= words
        found[track].append(pair)
    return found


def faults(pair: Pair) -> Iterator[tuple[list[int], str, Qt.PenStyle, int | None]]:
    """Each run of words that differs from gold, its name and line, and a word to write it at."""
    for words, name, style in (
        (pair.missing, "missing", Qt.PenStyle.DashLine),
        (pair.surplus, "surplus", Qt.PenStyle.SolidLine),
    ):
        for run in runs(words):
            yield run, name, style, next((word for word in run if word != anchor_of(pair)), None)


def ask(pairs: Sequence[Pair], needs: Needs) -> None:
    for pair in pairs:
        needs.widen(anchor_of(pair), faces().label.width(caption_of(pair)) + 4)
        for word in pair.missing | pair.surplus:
            needs.widen(word, faces().label.width("surplus"))


class Bands:
    def __init__(
        self,
        scene: SentenceScene,
        columns: Columns,
        predicate: int,
        pairs: Sequence[Pair],
        top: float,
    ) -> None:
        self._scene, self._columns = scene, columns
        scene.write(_PREDICATE, faces().phrase, scene.theme.ink, columns.x[predicate], top + 14)
        rows = tracks(predicate, pairs, with_notes=True)
        for row, track in enumerate(rows):
            for pair in track:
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
        band_top, anchor = top + _BAND_TOP, anchor_of(pair)
        for run in runs(pair.gold_words):
            scene.plate(self._box(run, top + 1, _GOLD_HEIGHT), theme.gold)
        for run in runs(pair.ours.words if pair.ours else ()):
            box = self._box(run, band_top, _BAND_HEIGHT)
            scene.plate(box, theme.band, pen(theme.muted, 0.8))
            scene.spans.append((pair, box))
            for word, is_start, x in ((run[0], True, box.left()), (run[-1], False, box.right())):
                if is_edge(scene, pair, word, is_start):
                    grip = QRectF(x - (2 if is_start else 4), band_top, 6, _BAND_HEIGHT)
                    scene.edges.append(Edge(pair, word, is_start, grip))
        for run, name, style, named in faults(pair):
            scene.plate(self._box(run, band_top, _BAND_HEIGHT), None, pen(theme.wrong, 1.6, style))
            if named:
                scene.write(name, faces().label, theme.wrong, self._columns.x[named], band_top + 3)
        colour = theme.ink if pair.ours else theme.wrong
        box = scene.write(
            caption_of(pair), faces().label, colour, self._columns.x[anchor], band_top + 3
        )
        if pair.ours:
            scene.role_boxes[pair.ours.argument] = box.adjusted(-4, -3, 4, 3)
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
