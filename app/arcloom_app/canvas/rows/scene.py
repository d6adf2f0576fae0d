"""The rows as a whole: what room they need, and their drawing into the room that there is."""

from __future__ import annotations

from bisect import bisect_right
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainterPath

from arcloom.model.graph import ROOT
from arcloom.workbench.fields import TITLES
from arcloom_app.canvas.arc_marks import ArcMarks
from arcloom_app.canvas.pictures import Pictures
from arcloom_app.canvas.rows.arcs import FurtherArcs, PrimaryArcs
from arcloom_app.canvas.rows.branches import Branches
from arcloom_app.canvas.rows.grid import (
    PAD,
    Grid,
    Row,
    TextColumn,
    Width,
    column_names,
    elided,
    rows_of,
)
from arcloom_app.canvas.rows.spans import Spans
from arcloom_app.canvas.scene import NO_PEN
from arcloom_app.canvas.sentence_scene import Hit, SentenceScene
from arcloom_app.canvas.theme import Theme, faces, pen

#: The distance between rows: the least at which they can be read, and the most that is of use.
_PITCH = Width(17.5, 26.0)
_MARGIN = 8.0
_BELOW = 3.0


class Spacing(NamedTuple):
    #: Where the words begin, if there is a tree before them.
    words_at: float = 0
    #: From 0 for the tightest columns to 1 for the roomiest.
    ease: float = 1
    #: If it is given, the rows keep this distance and the words their place, as far as they can.
    pitch: float | None = None


_ROOMY = Spacing()


class RowPlan:
    def __init__(self, pictures: Pictures) -> None:
        tree, picture = pictures
        sentence = picture.sentence
        self.picture, self.marks = picture, ArcMarks(picture)
        self.index = tree.index if tree else None
        self.branches = Branches(tree) if tree else None
        self.rows = rows_of(sentence, self.branches.elements if self.branches else {})
        if self.branches:
            self.branches.place(self.rows)
        self.extra = self.branches.extra if self.branches else {}
        numbers = [faces().row_label.width(row.number) for row in self.rows]
        self.number_width = max(faces().row_label.width("00"), *numbers) + PAD
        names, tag = column_names(picture)
        self.columns = [
            TextColumn(name, "Tag" if name == tag else TITLES[name], self.rows) for name in names
        ]
        self.spans = Spans(picture) if picture.predicate else None
        row_of = Grid(self.rows, 0, {}).row_of
        shown = [arc for arc in sentence.graph.arcs if arc not in picture.hidden]
        own = {a for a in sentence.graph.primary.values() if a.head != a.dependent}
        primary = list(dict.fromkeys(arc for arc in shown if arc in own))
        self.arcs: list[PrimaryArcs | FurtherArcs] = [
            PrimaryArcs(sentence, primary, self.marks, row_of)
        ]
        for title, arcs, are_ghosts in (
            (picture.ghost_title, picture.ghosts, True),
            ("Secondary", [arc for arc in shown if arc not in own], False),
        ):
            if arcs:
                self.arcs.append(FurtherArcs(title, sentence, arcs, are_ghosts, self.marks, row_of))
        parts = [
            part.width for part in (self.branches, *self.columns, self.spans, *self.arcs) if part
        ]
        fixed = self.number_width + 2 * _MARGIN
        self.width = Width(fixed + sum(w.tight for w in parts), fixed + sum(w.roomy for w in parts))

    def height(self, pitch: float) -> float:
        return len(self.rows) * pitch + sum(self.extra.values()) + _BELOW

    @property
    def least_size(self) -> QSizeF:
        return QSizeF(self.width.tight, self.height(_PITCH.tight))

    def pitch_in(self, height: float) -> float:
        return min(max((height - self.height(0)) / len(self.rows), _PITCH.tight), _PITCH.roomy)


class RowScene(SentenceScene):
    def _forget(self) -> None:
        super()._forget()
        #: The title of each column, and its x.
        self.headings: list[tuple[str, float]] = []
        self._grid: Grid | None = None

    def show(self, pictures: Pictures, theme: Theme) -> None:
        """As a figure, with its headings."""
        plan = RowPlan(pictures)
        self.draw(plan, QSizeF(plan.width.roomy, plan.height(21.0)), theme)
        face = faces().row_label
        for title, x in self.headings:
            self.write_from(title, face, theme.muted, x, -face.height - 3)
        self.setSceneRect(self.sceneRect().adjusted(0, -face.height - 8, 0, 0))

    def draw(self, plan: RowPlan, room: QSizeF, theme: Theme, wanted: Spacing = _ROOMY) -> Spacing:
        """As near to the wanted spacing as the room allows. Gives the one that it took."""
        self.reset(theme)
        self.sentence, self.index = plan.picture.sentence, plan.index
        pitch = wanted.pitch or plan.pitch_in(room.height())
        self._grid = grid = Grid(plan.rows, pitch, plan.extra)
        tight, roomy = plan.width
        if wanted.pitch and plan.branches:
            tree_tight, tree_roomy = (_MARGIN + width for width in plan.branches.width)
            tight += max(wanted.words_at - tree_tight, 0)
            roomy += max(wanted.words_at - tree_roomy, 0)
        ease = min(max((room.width() - tight) / (roomy - tight), 0), wanted.ease)
        spare, x = max(room.width() - plan.width.at(ease), 0), _MARGIN
        width = plan.width.at(ease) + spare
        self.setSceneRect(0, 0, width, max(plan.height(pitch), room.height()))
        self._draw_stripes(grid, width)
        if plan.branches:
            tree = plan.branches.width.at(ease)
            x = min(max(x + tree, wanted.words_at), x + tree + spare)
            plan.branches.draw(self, grid, x, ease)
            title = "Constituents"
            if (start := x - max(tree, faces().row_label.width(title))) >= 0:
                self.headings.append((title, start))
        self.focus = QPointF(x, 0)
        # The root comes before the first word, as it does in the other layouts.
        self.word_boxes[ROOT] = QRectF()
        x = self._draw_columns(plan, grid, x, ease)
        for part in plan.arcs:
            self.headings += part.draw(self, grid, x, ease)
            x += part.width.at(ease)
        return Spacing(self.focus.x(), ease, pitch)

    def _draw_stripes(self, grid: Grid, width: float) -> None:
        stripes = QPainterPath()
        for top, bottom in zip(grid.tops[1::2], grid.tops[2::2], strict=False):
            stripes.addRect(0, top, width, bottom - top)
        self.addPath(stripes, NO_PEN, QColor(self.theme.stripe)).setZValue(-2)

    def _draw_columns(self, plan: RowPlan, grid: Grid, left: float, ease: float) -> float:
        x, small = left + plan.number_width, faces().row_label
        for number, row in enumerate(plan.rows):
            top = grid.text_top(number, small)
            if row.number:
                self.write_from(
                    row.number, small, self.theme.muted, x - 2 - small.width(row.number), top
                )
            if row.node and not row.is_multiword:
                width = plan.number_width + plan.columns[0].width.at(ease)
                self.word_boxes[row.node] = box = grid.box(number, left, width)
                if row.node in plan.marks.flawed_words:
                    outline = pen(self.theme.wrong, 1.2, Qt.PenStyle.DashLine)
                    self.plate(self.margined(box), None, outline).setZValue(2.6)
        for column in plan.columns:
            self._draw_column(plan, grid, column, x, column.width.at(ease))
            x += column.width.at(ease)
        # An empty element has no relation, so its text may run on, unless a band is in the way.
        end = x if plan.spans else x + 100
        if plan.spans:
            self.headings += plan.spans.draw(self, grid, x, ease)
            x += plan.spans.width.at(ease)
        self._write_elements(plan, grid, left + plan.number_width + PAD, end)
        return x

    def _draw_column(
        self, plan: RowPlan, grid: Grid, column: TextColumn, left: float, width: float
    ) -> None:
        theme, is_form = self.theme, column.name == "FORM"
        from_right = column.name in ("FORM", "LEMMA") and plan.picture.sentence.is_right_to_left

        def start(text_width: float) -> float:
            return left + width - PAD - text_width if from_right else left + PAD

        self.headings.append((column.title, start(faces().row_label.width(column.title))))
        for number, (row, text) in enumerate(zip(plan.rows, column.texts, strict=True)):
            if row.element is not None:
                continue
            self.cells[row.cell(column.name)] = cell = grid.box(number, left, width)
            if not text:
                continue
            is_word = is_form and row.node > 0 and not row.is_multiword
            face = faces().row_empty if is_form and not is_word else column.face
            colour, top = theme.ink if is_word else theme.muted, grid.text_top(number, face)
            box = self.write_from(text, face, colour, start(face.width(text)), top)
            if is_word and row.node in plan.picture.wrong_words:
                self.mark_wrong(QRectF(box.left(), top, max(box.width(), 15), face.ascent + 3))
            if text != column.whole[number]:
                self.tooltips.append((cell, column.whole[number]))

    def _write_elements(self, plan: RowPlan, grid: Grid, left: float, right: float) -> None:
        antecedents = plan.branches.antecedents() if plan.branches else {}
        face = faces().row_empty
        for number, row in enumerate(plan.rows):
            if row.element is not None:
                named = antecedents.get(row.element)
                whole = f"{row.token.form}  = {named}" if named else row.token.form
                text = elided(whole, face, right - left - 2)
                box = self.write_from(
                    text, face, self.theme.secondary, left, grid.text_top(number, face)
                )
                self.tooltips.append((box, whole))

    def margined(self, box: QRectF) -> QRectF:
        return box.adjusted(0, 0.5, 0, -0.5)

    def sign_of(self, word: QRectF) -> QPointF:
        return QPointF(word.left() - 2.5, word.center().y())

    def _row_at(self, y: float) -> Row | None:
        grid = self._grid
        if grid is None or not 0 <= y < grid.height:
            return None
        return grid.rows[bisect_right(grid.tops, y) - 1]

    def hit(self, point: QPointF) -> Hit:
        for word, box in self.head_dots.items():
            if box.contains(point):
                return Hit(word)
        hit, row = super().hit(point), self._row_at(point.y())
        is_among_words = (
            1 in self.word_boxes and 0 <= point.x() - self.focus.x() <= self.word_boxes[1].width()
        )
        return Hit(node=row.element) if row and row.element is not None and is_among_words else hit

    def word_under(self, point: QPointF) -> int | None:
        """The word whose row holds a point."""
        if ROOT in self.word_boxes and self.word_boxes[ROOT].adjusted(-2, -3, 6, 3).contains(point):
            return ROOT
        row = self._row_at(point.y())
        is_inside = self.sceneRect().adjusted(-60, 0, 60, 0).contains(point)
        return row.node if row and is_inside and row.node and not row.is_multiword else None

    def port(self, box: QRectF, is_secondary: bool) -> QPointF:
        return QPointF(box.right(), box.center().y())

    def rubber_band(self, anchor: QRectF, pointer: QPointF, is_secondary: bool) -> QPainterPath:
        start = self.port(anchor, is_secondary)
        bulge = max(start.x(), pointer.x()) + min(20 + abs(pointer.y() - start.y()) / 5, 70)
        path = QPainterPath(start)
        path.cubicTo(QPointF(bulge, start.y()), QPointF(bulge, pointer.y()), pointer)
        return path
