"""A drag, by mouse or by keys: which edit a drop on each word or phrase would make."""

from __future__ import annotations

from dataclasses import dataclass

from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree
from arcloom.model import trace_edits, tree_edits
from arcloom.model.edits import Attach, Edit, EditError, MakeRoot, SetRole, draw_arc, refusal_of
from arcloom.model.graph import ROOT, Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex
from arcloom.workbench.labels import DefaultLabels
from arcloom.workbench.spans import SpanDrag

_HOW = "Point at it, use the arrow keys and Enter, or type its number or first letters."


@dataclass(frozen=True)
class ArcDrag:
    sentence: Sentence
    labels: DefaultLabels
    #: The end that stays where it is.
    anchor: int
    anchor_is_head: bool
    #: The arc that is being moved, or None if a new one is being drawn.
    arc: Arc | None = None
    secondary: bool = False

    @property
    def is_secondary(self) -> bool:
        return not self.arc.primary if self.arc else self.secondary or self.anchor < 0

    def _new_arc(self, target: int) -> Arc:
        head, dependent = (self.anchor, target) if self.anchor_is_head else (target, self.anchor)
        old = self.arc or self.sentence.graph.primary.get(dependent)
        label = old.label if old and (old.head == ROOT) == (head == ROOT) else ""
        label = label or (self.labels.root if head == ROOT else self.labels.generic)
        return Arc(head, dependent, label, not (self.is_secondary or target < 0))

    def edit(self, target: int) -> Edit:
        arc = self._new_arc(target)
        if arc.primary and arc.head == ROOT and arc.dependent > 0:
            return MakeRoot(arc.dependent, arc.label)
        return draw_arc(self.sentence, arc, self.arc)

    def refusal(self, target: int) -> EditError | None:
        """Why a drop there would be refused. The edit itself makes the same check."""
        return refusal_of(lambda: Attach(self._new_arc(target), self.arc).check(self.sentence))

    def accepts(self, target: int) -> bool:
        return self.refusal(target) is None

    @property
    def instructions(self) -> str:
        wanted = "a dependent" if self.anchor_is_head else "the head"
        return f"Choose {wanted} of {self.sentence.describe(self.anchor)}. {_HOW}"

    def describe(self, target: int) -> str:
        arc, name = self._new_arc(target), self.sentence.describe
        if arc.head == ROOT and arc.primary:
            return f"Make {name(arc.dependent)} the root."
        kind = "Attach" if arc.primary else "Add a secondary arc: attach"
        return f"{kind} {name(arc.dependent)} to {name(arc.head)}."


@dataclass(frozen=True)
class RoleDrag:
    sentence: Sentence
    predicate: int
    argument: Argument

    @property
    def anchor(self) -> int:
        return self.argument.heads[0]

    def edit(self, target: int) -> Edit:
        return SetRole(self.predicate, self.argument, Argument(self.argument.role, (target,)))

    def refusal(self, target: int) -> EditError | None:
        return refusal_of(lambda: self.edit(target).apply(self.sentence))

    def accepts(self, target: int) -> bool:
        return self.refusal(target) is None

    @property
    def instructions(self) -> str:
        return f"Choose the head word of {self.argument.role}. {_HOW}"

    def describe(self, target: int) -> str:
        return f"Put {self.argument.role} on {self.sentence.describe(target)}."


@dataclass(frozen=True)
class NodeDrag:
    """Its anchor and its targets are addresses. An empty element is coindexed, and not moved."""

    index: TreeIndex
    converter: Converter
    anchor: int

    @property
    def _is_trace(self) -> bool:
        return self.index.nodes[self.anchor].is_empty_element

    def edit(self, target: int) -> Edit:
        """Raises EditError."""
        if self._is_trace:
            tree = trace_edits.coindex(self.index, self.anchor, target)
            return ChangeTree(tree, self.converter, "Coindex Trace")
        tree = tree_edits.move(self.index, self.anchor, target)
        return ChangeTree(tree, self.converter, "Move Node")

    def refusal(self, target: int) -> EditError | None:
        return refusal_of(lambda: self.edit(target))

    def accepts(self, target: int) -> bool:
        if self._is_trace:
            return bool(self.index.children[target]) and target != self.index.parents[self.anchor]
        # Trying the move takes long, and only a phrase that touches the node can pass.
        own, other = self.index.spans[self.anchor], self.index.spans[target]
        touches = own.start <= other.stop and other.start <= own.stop
        return touches and self.refusal(target) is None

    @property
    def instructions(self) -> str:
        if self._is_trace:
            return "Drop the trace on its antecedent. Esc cancels."
        return "Drop it on the phrase that it belongs to. Esc cancels."

    def describe(self, target: int) -> str:
        nodes = self.index.nodes
        if self._is_trace:
            return f"Make {nodes[target].label} the antecedent of {nodes[self.anchor].word}."
        return f"Move {nodes[self.anchor].label} under {nodes[target].label}."


Drag = ArcDrag | RoleDrag | NodeDrag | SpanDrag
