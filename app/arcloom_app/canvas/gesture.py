"""A drag in progress, of an arc, a role, a span's edge or a phrase, by mouse or by keys."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem

from arcloom.model.edits import CycleError
from arcloom.workbench.drags import ArcDrag, Drag, NodeDrag
from arcloom.workbench.spans import SpanDrag
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.sentence_scene import SentenceScene
from arcloom_app.canvas.theme import pen


class Gesture:
    def __init__(self, bench: Workbench, scene: SentenceScene, drag: Drag) -> None:
        self._bench, self._scene, self.drag = bench, scene, drag
        self.target: int | None = None
        self._moves_node = isinstance(drag, NodeDrag)
        self.boxes: dict[int, QRectF] = scene.node_boxes if self._moves_node else scene.word_boxes
        outline = pen(scene.theme.edited, 0.8, Qt.PenStyle.DotLine)
        plates = [
            scene.plate(scene.margined(box), scene.theme.target, outline)
            for target, box in self.boxes.items()
            if drag.accepts(target)
        ]
        scene.set_layer("targets", plates, 2.4)

    @property
    def _is_secondary(self) -> bool:
        return self.drag.is_secondary if isinstance(self.drag, ArcDrag) else not self._moves_node

    def follow(self, pointer: QPointF) -> None:
        scene = self._scene
        self._aim(
            scene.hit(pointer).node if self._moves_node else scene.word_under(pointer), pointer
        )

    def aim_at(self, target: int) -> None:
        self._aim(target, self._scene.port(self.boxes[target], self._is_secondary))

    def _aim(self, target: int | None, pointer: QPointF) -> None:
        drag, scene, theme = self.drag, self._scene, self._scene.theme
        self.target = target
        is_aimed = target is not None and target != drag.anchor
        refusal = drag.refusal(target) if target is not None and is_aimed else None
        colour = theme.wrong if refusal else theme.accent
        if isinstance(drag, SpanDrag):
            words = drag.words(target if target is not None and not refusal else drag.anchor)
            boxes = (scene.margined(self.boxes[word]) for word in words)
            marks = [scene.plate(box, None, pen(theme.accent, 1.2)) for box in boxes]
        else:
            marks = [self._line(pointer, colour)]
        if target is not None:
            marks.append(scene.plate(scene.margined(self.boxes[target]), None, pen(colour, 2)))
        scene.set_layer("drag", marks, 5)
        if target is None or not is_aimed:
            self._bench.messages.say(drag.instructions)
        elif isinstance(refusal, CycleError):
            self._bench.messages.say(f"{refusal} Drop here to be offered a reversal.")
        else:
            self._bench.messages.say(str(refusal or drag.describe(target)))

    def _line(self, pointer: QPointF, colour: str) -> QGraphicsPathItem:
        anchor = self.boxes[self.drag.anchor]
        if self._moves_node:
            path = QPainterPath(anchor.center())
            path.lineTo(pointer)
        else:
            path = self._scene.rubber_band(anchor, pointer, self._is_secondary)
        style = Qt.PenStyle.DashLine if self._is_secondary else Qt.PenStyle.SolidLine
        return self._scene.addPath(path, pen(colour, 2.2, style))

    def cancel(self) -> None:
        self._scene.set_layer("targets", (), 0)
        self._scene.set_layer("drag", (), 0)
        self._bench.messages.say("")

    def finish(self) -> None:
        self.cancel()
        if self.target is None or self.target == self.drag.anchor:
            return
        if isinstance(self.drag, SpanDrag):
            self._bench.gold.spans.drop(self.drag, self.target)
        else:
            self._bench.editing.drop(self.drag, self.target)
