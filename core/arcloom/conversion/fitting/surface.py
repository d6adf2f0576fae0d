"""From the arcs that a tree must give to the arcs that its brackets alone must give.

The conversion moves phrases to their traces and raises the subjects of small clauses. That is
undone here, which leaves arcs that do not cross.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import pairwise

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.present import Present
from arcloom.conversion.symbols import symbol
from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Arc, Graph

_COMMA = symbol(",", (), ",", is_leaf=True)


class Surface:
    def __init__(
        self,
        wanted: Graph,
        given: Graph,
        present: Present,
        converter: Converter,
        unlabelled: Collection[int],
    ) -> None:
        """`wanted` is a tree, and `given` is what the present tree converts to."""
        self._converter, self._present = converter, present
        self.has_content_heads = converter.scheme.has("content-heads")
        self.heads = {word: arc.head for word, arc in wanted.primary.items()}
        #: None where any label will do, such as for a phrase that gets its own from a trace.
        self.labels: dict[int, str | None] = {w: arc.label for w, arc in wanted.primary.items()}
        for word, arc in wanted.primary.items():
            old, bare = given.primary[word], present.arcs[word - 1]
            if arc.head == old.head:
                self.heads[word] = bare.head
                if arc.label == old.label:
                    self.labels[word] = bare.label
                elif bare != old:
                    self.labels[word] = None
        self._lift_separators(wanted, given)
        self._undo_clashes(wanted)
        if converter.scheme.has("raise-small-clause-subjects"):
            self._lower_subjects(wanted, given)
        self.labels |= dict.fromkeys(unlabelled)
        self._lift_crossing()
        #: The words that keep their arcs, although another arc may now push them out of place.
        self.bystanders = {w for w, arc in wanted.primary.items() if arc == given.primary[w]}
        self.bystanders.difference_update(unlabelled)
        conjunct = converter.label_for("NP", "NP", "conjunct")
        #: The words that go on with a coordination.
        self.conjoined = {word for word, label in self.labels.items() if label == conjunct}
        aside = converter.label_for("PRN", "NP")
        is_marked = aside != converter.label_for("X", "NP")
        #: The words whose label only a PRN bracket gives.
        self.parenthetical = {w for w, label in self.labels.items() if is_marked and label == aside}
        #: The words that the present tree's brackets give another head.
        self.moved = {w for w, head in self.heads.items() if head != present.arcs[w - 1].head}
        graph = self._graph()
        self.dependents = {word: graph.children(word) for word in self.heads}
        (self.root,) = graph.children(ROOT)
        #: Heads before their dependents.
        self.order = [self.root]
        for word in self.order:
            self.order += self.dependents[word]
        self.spans: dict[int, tuple[int, int]] = {}
        for word in reversed(self.order):
            below = [(word, word + 1), *(self.spans[each] for each in self.dependents[word])]
            self.spans[word] = min(below)[0], max(below)[1]

    def _graph(self) -> Graph:
        return Graph(len(self.heads), tuple(Arc(h, word, "") for word, h in self.heads.items()))

    def _lift_separators(self, wanted: Graph, given: Graph) -> None:
        """UD hangs a comma or *and* on the phrase beside it, whose sister it is in the tree."""
        scheme, label_for = self._converter.scheme, self._converter.label_for
        conjunction = label_for("CC", "NP", "conjunction")
        separators = (conjunction, self._converter.label_in(_COMMA, symbol("NP"), _COMMA))
        for word, (head, _, label, _) in wanted.primary.items():
            leaf = self._present.leaves[word].symbol
            is_mark = leaf.is_punctuation and scheme.switch("punctuation") == "universal"
            is_conjunction = (
                scheme.switch("coordination") == "universal"
                and label == conjunction
                and wanted.label(head) == label_for("NP", "NP", "conjunct")
            )
            above = wanted.head(head)
            if not (is_mark or is_conjunction) or (head, above) == (
                given.head(word),
                given.head(head),
            ):
                continue
            inner = [w for w in wanted.subtree(head) if wanted.label(w) not in separators]
            is_inside = inner and min(inner) < word < max(inner)
            self.heads[word] = above if above and not is_inside else head
            self.labels[word] = None

    def _undo_clashes(self, wanted: Graph) -> None:
        """Old places and new arcs together may be no tree. The wanted arcs alone are one."""
        while not (graph := self._graph()).is_tree():
            roots = graph.children(ROOT)
            suspects = [*graph.in_cycles(), *(roots if len(roots) > 1 else ())]
            word = next(w for w in suspects if self.heads[w] != wanted.head(w))
            self.heads[word], self.labels[word] = wanted.primary[word].head, wanted.label(word)

    def _lower_subjects(self, wanted: Graph, given: Graph) -> None:
        """In *let me think*, *me* is drawn as an object, but stands in a clause with *think*."""
        label = self._converter.label_for
        raised, predicate = label("NP", "VP", "raised"), label("S", "VP", "object", "subjectless")
        if self.has_content_heads:
            predicate = label("S", "VP", "subjectless")
        for head in self.heads:
            later = [word for word in wanted.children(head) if word > head]
            for first, second in pairwise(later):
                if wanted.label(first) != raised or not wanted.label(second).endswith(predicate):
                    continue
                is_as_before = all(wanted.primary[w] == given.primary[w] for w in (first, second))
                # Before *to* the object may as well control the clause, which moves less.
                if self.heads[first] == second or not (
                    is_as_before or self._present.leaves[second].kind == "TO"
                ):
                    self.heads[first], self.heads[second] = second, head
                    self.labels[first] = label(
                        "NP", "S", "before-head", "subject", functions=("SBJ",)
                    )
                    clause = label("S", "VP", "object")
                    self.labels[second] = None if self.has_content_heads else clause

    def _lift_crossing(self) -> None:
        """Punctuation first, and then the shortest, as pseudo-projective parsing does."""
        while crossing := self._graph().non_projective():
            checkpoint()
            leaves = self._present.leaves
            head, word, *_ = min(
                crossing,
                key=lambda a: (
                    not leaves[a.dependent].symbol.is_punctuation,
                    abs(a.head - a.dependent),
                ),
            )
            self.heads[word], self.labels[word] = self.heads[head], None

    def span(self, word: int, left: Sequence[int], right: Sequence[int]) -> tuple[int, int]:
        """The words of a phrase that has these dependents of a word."""
        spans = self.spans
        return spans[left[0]][0] if left else word, spans[right[-1]][1] if right else word + 1

    def differs(self, word: int) -> bool:
        """Whether the present tree's brackets give this word another head or label."""
        bare = self._present.arcs[word - 1]
        return word in self.moved or self.labels[word] != bare.label
