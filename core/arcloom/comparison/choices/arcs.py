"""The primary arc of each word, its other arcs, and the empty nodes that those may need."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.aspect import Aspect, Source
from arcloom.comparison.dependencies import describe_arc
from arcloom.comparison.disagreement import Layer
from arcloom.model.edits import Attach, Detach, put_primary
from arcloom.model.enhanced_arcs import twins
from arcloom.model.graph import ROOT, Arc
from arcloom.model.renumbering import over_empty_nodes
from arcloom.model.sentence import EmptyNode, Sentence

#: Names a word or an empty node alike in sentences that have different empty nodes.
Position = tuple[int, int]


def _nodes(sentence: Sentence) -> dict[Position, int]:
    return {sentence.position(node): node for node in (ROOT, *sentence.nodes())}


class _Heads(Aspect[int, Arc | None]):
    layer, kind, needs, blank = Layer.DEPENDENCIES, "head or label", Has.ARCS, None

    def values(self, sentence: Sentence) -> Mapping[int, Arc]:
        return sentence.graph.primary

    def take(self, sentence: Sentence, source: Source, where: int) -> Sentence:
        graph = source.sentence.graph
        ours, wanted = sentence.graph.primary.get(where), graph.primary.get(where)
        if wanted is None:
            return Detach(ours).apply(sentence) if ours else sentence
        is_further_root = wanted.head == ROOT and len(graph.children(ROOT)) > 1
        edit = Attach(wanted) if is_further_root else put_primary(sentence, wanted)
        return edit.apply(sentence)

    def words(self, sentence: Sentence, where: int) -> tuple[int, ...]:
        return (where,)

    def show(self, sentence: Sentence, where: int) -> str:
        return describe_arc(sentence, self.arc(sentence, where))

    def subject(self, sentence: Sentence, where: int) -> str:
        return f"the arc of “{sentence.token(where).form}”"

    def label(self, sentence: Sentence, where: int) -> str:
        return sentence.graph.label(where)

    def arc(self, sentence: Sentence, where: int) -> Arc | None:
        return sentence.graph.primary.get(where)


class OtherArcs(NamedTuple):
    """What DEPS says of a node, in terms that stay the same when its primary arc moves."""

    arcs: frozenset[tuple[Position, str]] = frozenset()
    #: What DEPS adds to the label of the primary arc, such as `:in`; None if it lacks that arc.
    marker: str | None = ""


class _Secondary(Aspect[Position, OtherArcs]):
    layer, kind, needs = Layer.DEPENDENCIES, "secondary arcs", Has.SECONDARY_ARCS
    blank = OtherArcs()

    def values(self, sentence: Sentence) -> Mapping[Position, OtherArcs]:
        graph, position = sentence.graph, sentence.position
        found, shown = {}, twins(graph)
        for node in {arc.dependent for arc in graph.secondary}.union(graph.unlisted or ()):
            twin, own = shown.get(node), graph.primary.get(node)
            others = (arc for arc in graph.secondary if arc.dependent == node and arc != twin)
            marker = twin.label.removeprefix(own.label) if twin and own else None if own else ""
            arcs = frozenset((position(arc.head), arc.label) for arc in others)
            found[position(node)] = OtherArcs(arcs, marker)
        return found

    def take(self, sentence: Sentence, source: Source, where: Position) -> Sentence:
        wanted = self.value(source.sentence, where)
        if not {where, *(head for head, _ in wanted.arcs)} <= _nodes(sentence).keys():
            sentence = EMPTY_NODES.take(sentence, source, ())
        taken = self._put(sentence, where, wanted)
        if self.value(taken, where) != wanted:
            # One of those arcs is our primary arc.
            taken = self._put(HEADS.take(sentence, source, where[0]), where, wanted)
        return taken

    @staticmethod
    def _put(sentence: Sentence, where: Position, wanted: OtherArcs) -> Sentence:
        graph, nodes = sentence.graph, _nodes(sentence)
        if (node := nodes.get(where)) is None:
            return sentence
        new = [Arc(nodes[head], node, label) for head, label in sorted(wanted.arcs)]
        if (own := graph.primary.get(node)) and wanted.marker is not None:
            new.append(own._replace(label=own.label + wanted.marker))
        changed = graph.with_enhanced([a for a in graph.arcs if a.dependent == node], new)
        if graph.unlisted is None and not changed.unlisted:
            changed = replace(changed, unlisted=None)
        return sentence.corrected(changed)

    def words(self, sentence: Sentence, where: Position) -> tuple[int, ...]:
        return (_nodes(sentence).get(where) or max(where[0], 1),)

    def _arcs(self, sentence: Sentence, where: Position) -> list[Arc]:
        return sorted(
            a for a in sentence.graph.secondary if sentence.position(a.dependent) == where
        )

    def show(self, sentence: Sentence, where: Position) -> str:
        arcs = (arc._replace(primary=True) for arc in self._arcs(sentence, where))
        text = ", ".join(describe_arc(sentence, arc) for arc in arcs) or "none"
        is_unlisted = self.value(sentence, where).marker is None
        return f"{text}, without the primary arc" if is_unlisted else text

    def subject(self, sentence: Sentence, where: Position) -> str:
        node = _nodes(sentence).get(where)
        name = f"“{sentence.token(node).form}”" if node else "the empty node {}.{}".format(*where)
        return f"the secondary arcs of {name}"

    def label(self, sentence: Sentence, where: Position) -> str:
        return next((arc.label for arc in self._arcs(sentence, where)), "")

    def arc(self, sentence: Sentence, where: Position) -> Arc | None:
        """Empty nodes are numbered differently in different files, so their arcs are not drawn."""
        return next((arc for arc in self._arcs(sentence, where) if min(arc.ends) >= ROOT), None)

    def name(self, where: Position) -> str:
        return "{} #{}.{}".format(self.kind, *where)


class _EmptyNodes(Aspect[tuple[()], tuple[EmptyNode, ...]]):
    layer, kind, needs, blank = Layer.DEPENDENCIES, "empty nodes", Has.SECONDARY_ARCS, ()

    def values(self, sentence: Sentence) -> Mapping[tuple[()], tuple[EmptyNode, ...]]:
        return {(): sentence.empty_nodes}

    def take(self, sentence: Sentence, source: Source, where: tuple[()]) -> Sentence:
        nodes, wanted = _nodes(sentence), source.sentence.empty_nodes
        if wanted == sentence.empty_nodes:
            return sentence
        pairs = [(nodes.get((each.after, each.number)), each) for each in wanted]
        return sentence.rewritten_as(replace(over_empty_nodes(sentence, pairs), empty_nodes=wanted))

    def words(self, sentence: Sentence, where: tuple[()]) -> tuple[int, ...]:
        return tuple(sorted({max(each.after, 1) for each in sentence.empty_nodes}))

    def show(self, sentence: Sentence, where: tuple[()]) -> str:
        return (
            ", ".join(
                " ".join([f"{after}.{number}", *(cell for cell in token if cell != "_")])
                for after, number, token in sentence.empty_nodes
            )
            or "none"
        )

    def subject(self, sentence: Sentence, where: tuple[()]) -> str:
        return "the empty nodes"


HEADS, SECONDARY, EMPTY_NODES = _Heads(), _Secondary(), _EmptyNodes()
