"""Which phrase a trace or a gap index stands for.

Conversion, f-structures, the checks and the drawings all ask here, and a node is whatever
the asker knows a tree's nodes by: an address, or a node of a mutable tree.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

if TYPE_CHECKING:
    from arcloom.model.tree import Label

#: The kind of a gap index, as in `NP=2`.
GAP = "="

NodeT = TypeVar("NodeT")


class Reference(NamedTuple, Generic[NodeT]):
    """A trace such as `*T*-1`, or a gap index."""

    kind: str
    coindex: int
    #: The empty element itself, or for a gap index the phrase that carries it.
    element: NodeT
    #: Where the antecedent is understood: the element, or the phrase that holds nothing else.
    site: NodeT


class Coindexation(Generic[NodeT]):
    """The indices of one tree. Its nodes are added parents first, and from left to right."""

    def __init__(self, is_overt: Callable[[NodeT], object]) -> None:
        self.traces: list[Reference[NodeT]] = []
        self.gaps: list[Reference[NodeT]] = []
        self._is_overt = is_overt
        self._coindexed: dict[int, list[NodeT]] = {}
        #: Phrases such as `(NP-1 (-NONE- *T*))`, which only lend their coindex to their trace.
        self._lenders: set[NodeT] = set()

    def add_phrase(self, phrase: NodeT, coindex: int | None, gap: int | None) -> None:
        if coindex is not None:
            self._coindexed.setdefault(coindex, []).append(phrase)
        if gap is not None:
            self.gaps.append(Reference(GAP, gap, phrase, phrase))

    def add_empty_element(self, element: NodeT, kind: str, coindex: int | None) -> None:
        """An empty element that has sisters."""
        if coindex is not None:
            self.traces.append(Reference(kind, coindex, element, element))

    def add_empty_phrase(
        self, phrase: NodeT, label: Label, element: NodeT, kind: str, coindex: int | None
    ) -> None:
        """An empty element that is the only child of a phrase, which has been added."""
        if coindex is None and label.coindex is not None and _borrows_coindex(kind, label):
            coindex = label.coindex
            # Only a subject may in turn be what another trace stands for.
            if "SBJ" not in label.functions:
                self._lenders.add(phrase)
        if coindex is not None:
            self.traces.append(Reference(kind, coindex, element, phrase))

    def antecedent(self, reference: Reference[NodeT], lenient: bool = False) -> NodeT | None:
        """The first other phrase that has the index and is overt, or else the first that is empty.

        `lenient` matters only where a tree is indexed against the guidelines. Any index may then
        be answered by `=`, as in `ADVP=1` for `*ICH*-1`, and of several empty phrases the last is
        taken, which tends to be the operator. Conversion does without, lest a guess move a phrase.
        """
        is_gap = reference.kind == GAP
        phrases = self._coindexed.get(reference.coindex, [])
        if self._lenders and (lenient or not is_gap):
            phrases = [phrase for phrase in phrases if phrase not in self._lenders]
        if not phrases and (lenient or is_gap):
            # In the later style both members of a gapping pair carry `=`; the first is the model.
            phrases = [gap.site for gap in self.gaps if gap.coindex == reference.coindex][:1]
        if reference.site in phrases:
            phrases = [phrase for phrase in phrases if phrase != reference.site]
        if len(phrases) > 1:
            return next(filter(self._is_overt, phrases), phrases[-1] if lenient else phrases[0])
        return phrases[0] if phrases else None


def _borrows_coindex(kind: str, above: Label) -> bool:
    """CRAFT puts a trace's coindex on the phrase above it: `(NP-1 (-NONE- *T*))`."""
    return (
        kind.startswith("*")
        and not kind[-1].isdigit()
        and kind != "*0*"
        and not above.category.startswith("WH")
    )
