"""Edits: plain values that turn one sentence into another, or refuse with a reason."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from typing import ClassVar, Protocol

from arcloom.model import enhanced_arcs
from arcloom.model.enhancing.following import following_arcs
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.proposition import Argument, Proposition, long_role
from arcloom.model.sentence import MAX_WORDS, Original, Sentence

#: Control characters, the separators of lines and paragraphs, and halves of surrogate pairs.
_find_unwritable = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]").search


class EditError(ValueError):
    """The edit cannot be made. The message is written for the user."""


class CycleError(EditError):
    """The edit would put a word below itself."""

    def __init__(self, sentence: Sentence, arc: Arc) -> None:
        super().__init__(
            f"That would make a cycle: {sentence.describe(arc.head)} already depends on "
            f"{sentence.describe(arc.dependent)}."
        )
        self.arc = arc


def refusal_of(attempt: Callable[[], object]) -> EditError | None:
    try:
        attempt()
    except EditError as error:
        return error
    return None


class Edit(Protocol):
    @property
    def name(self) -> str:
        """What the Undo menu calls this edit."""

    def apply(self, sentence: Sentence) -> Sentence: ...


def check_text(text: str, what: str) -> None:
    """Refuse what cannot stand within one line of a file. `what` begins the message."""
    if found := _find_unwritable(text):
        raise EditError(
            f"{what} cannot hold a tab, a line break or a control character. "
            f"Remove the invisible U+{ord(found[0]):04X}."
        )


def check_size(sentence: Sentence) -> None:
    if len(sentence.tokens) > MAX_WORDS:
        raise EditError(f"A sentence has at most {MAX_WORDS:,} words.")
    others = len(sentence.multiword_tokens) + len(sentence.empty_nodes)
    if len(sentence.tokens) + others > 2 * MAX_WORDS:
        raise EditError(
            f"A sentence has at most {2 * MAX_WORDS:,} words, multiword tokens and empty nodes."
        )


def generic_label(label: str, graph: Graph) -> str:
    """`DEP` and `ROOT` are `dep` and `root` where the root's label is in lower case, as in UD."""
    is_lower_case = any(graph.label(word).islower() for word in graph.children(ROOT))
    if not graph.children(ROOT):
        is_lower_case = any(arc.label.islower() for arc in graph.arcs)
    return label.lower() if is_lower_case and label in ("DEP", "ROOT") else label


def check_label(label: str) -> None:
    if not label or "|" in label or " " in label or not label.isprintable():
        raise EditError("A label needs at least one character, and has no spaces and no “|”.")


def check_nodes(sentence: Sentence, *nodes: int) -> None:
    for node in nodes:
        if not -len(sentence.empty_nodes) <= node <= len(sentence.tokens):
            raise EditError(f"The sentence has no word {node}.")


def _check_arc(sentence: Sentence, graph: Graph, arc: Arc) -> None:
    check_nodes(sentence, arc.head, arc.dependent)
    check_label(arc.label)
    if arc.dependent == ROOT:
        raise EditError("The root cannot depend on a word.")
    if arc.head == arc.dependent:
        raise EditError("A word cannot depend on itself.")
    if arc.primary and min(arc.head, arc.dependent) < 0:
        raise EditError("An empty node takes secondary arcs only.")
    if arc.primary and arc.dependent in graph.ancestors(arc.head):
        raise CycleError(sentence, arc)


def _with_arc(sentence: Sentence, graph: Graph, arc: Arc) -> Graph:
    _check_arc(sentence, graph, arc)
    return graph.adding(arc)


def _without_arc(sentence: Sentence, arc: Arc) -> Graph:
    if arc not in sentence.graph.arcs:
        raise EditError("The sentence no longer has that arc.")
    return sentence.graph.without([arc])


def _corrected(sentence: Sentence, graph: Graph) -> Sentence:
    """The sentence with new arcs. DEPS follows the primary ones."""
    corrected = sentence.corrected(following_arcs(sentence, graph))
    # DEPREL holds either an arc's label or a loose one, so only `pristine` can keep the latter.
    loose = [word for word in graph.primary if sentence.token(word).loose_label != "_"]
    if not loose:
        return corrected
    tokens = {word: sentence.token(word)._replace(loose_label="_") for word in loose}
    return sentence.rewritten_as(corrected.with_tokens(tokens))


@dataclass(frozen=True)
class Attach:
    """Add an arc, optionally in place of another. A word's former primary arc gives way."""

    arc: Arc
    replacing: Arc | None = None
    name: ClassVar[str] = "Attach"

    def check(self, sentence: Sentence) -> Graph:
        """Raise if the arc may not be added; else give the graph that it would be added to."""
        graph = _without_arc(sentence, self.replacing) if self.replacing else sentence.graph
        _check_arc(sentence, graph, self.arc)
        return graph

    def apply(self, sentence: Sentence) -> Sentence:
        return _corrected(sentence, self.check(sentence).adding(self.arc))


def twin_left_behind(before: Sentence, after: Sentence) -> Attach | None:
    """The edit to move an arc such as `nsubj:xsubj`, which does not follow `nsubj` unasked."""
    for twin in after.graph.secondary if before.tokens == after.tokens else ():
        old, new = (s.graph.primary.get(twin.dependent) for s in (before, after))
        was_twin = old and old.head == twin.head and twin.label.startswith(old.label + ":")
        if was_twin and new and new.head != twin.head:
            return Attach(twin._replace(head=new.head), twin)
    return None


@dataclass(frozen=True)
class Confirm:
    """Make an arc that is there already the user's own, as if they had drawn it."""

    arc: Arc
    name: ClassVar[str] = "Confirm Arc"

    def apply(self, sentence: Sentence) -> Sentence:
        _without_arc(sentence, self.arc)
        before = sentence.original or Original(sentence.graph, sentence.propositions)
        original = before._replace(graph=enhanced_arcs.as_written(before.graph.without([self.arc])))
        return sentence.rewritten_as(replace(sentence, original=original))


def draw_arc(sentence: Sentence, arc: Arc, replacing: Arc | None = None) -> Edit:
    """What drawing an arc means. Over a parser's arc, it says that the parser is right."""
    is_parsers = replacing is None and arc in sentence.graph.arcs and sentence.probabilities
    return Confirm(arc) if is_parsers else Attach(arc, replacing)


@dataclass(frozen=True)
class Reverse:
    """Lift `word` into the place of `ancestor`, which becomes its dependent; they swap labels."""

    word: int
    ancestor: int
    name: ClassVar[str] = "Reverse Arc"

    def apply(self, sentence: Sentence) -> Sentence:
        graph = sentence.graph
        if self.ancestor not in graph.ancestors(self.word):
            raise EditError("There is no arc between those words to reverse.")
        lower, upper = graph.primary[self.word], graph.primary.get(self.ancestor)
        graph = graph.without([lower, upper] if upper else [lower])
        graph = _with_arc(sentence, graph, Arc(self.word, self.ancestor, lower.label))
        # In a cycle that came from a file, the place of the ancestor is below the word itself.
        if upper and upper.head not in graph.subtree(self.word):
            graph = graph.adding(upper._replace(dependent=self.word))
        return _corrected(sentence, graph)


@dataclass(frozen=True)
class MakeRoot:
    """Make a word the root. The root that it was under becomes its dependent."""

    word: int
    #: Used where there is no former root to take the label from.
    label: str = "ROOT"
    name: ClassVar[str] = "Make Root"

    def apply(self, sentence: Sentence) -> Sentence:
        graph = sentence.graph
        if graph.head(self.word) == ROOT:
            return sentence
        above = graph.ancestors(self.word)
        if above and graph.head(above[-1]) == ROOT:
            return Reverse(self.word, above[-1]).apply(sentence)
        rooted = _with_arc(sentence, graph, Arc(ROOT, self.word, generic_label(self.label, graph)))
        for former in graph.children(ROOT) if enhanced_arcs.is_ud(graph) else ():
            rooted = rooted.adding(Arc(self.word, former, "dep"))
        return _corrected(sentence, rooted)


def put_primary(sentence: Sentence, arc: Arc) -> Edit:
    """Give a word this head and label. A head that is below it, or a new root, is lifted."""
    if arc.dependent in sentence.graph.ancestors(arc.head):
        return Compound(Attach.name, (Reverse(arc.head, arc.dependent), Attach(arc)))
    if arc.head != ROOT or sentence.graph.head(arc.dependent) == ROOT:
        return Attach(arc)
    return Compound(MakeRoot.name, (MakeRoot(arc.dependent, arc.label), Attach(arc)))


@dataclass(frozen=True)
class ReplaceArcs:
    """Several arcs at once, which one by one might pass through a cycle."""

    gone: frozenset[Arc]
    new: frozenset[Arc]
    name: ClassVar[str] = "Accept the Parser’s Changes"

    @property
    def size(self) -> int:
        return len(self.gone) + len(self.new)

    def changed(self, graph: Graph) -> Graph:
        return reduce(Graph.adding, sorted(self.new), graph.without(self.gone))

    def apply(self, sentence: Sentence) -> Sentence:
        return _corrected(sentence, self.changed(sentence.graph))


@dataclass(frozen=True)
class Relabel:
    arc: Arc
    label: str
    name: ClassVar[str] = "Relabel"

    def apply(self, sentence: Sentence) -> Sentence:
        check_label(self.label)
        relabelled = self.arc._replace(label=self.label)
        return _corrected(sentence, _without_arc(sentence, self.arc).adding(relabelled))


@dataclass(frozen=True)
class Detach:
    arc: Arc
    name: ClassVar[str] = "Delete Arc"

    def apply(self, sentence: Sentence) -> Sentence:
        after = _corrected(sentence, _without_arc(sentence, self.arc))
        if self.arc in after.graph.arcs:
            raise EditError(
                "That is the only arc that joins the empty node to the sentence. "
                "Move the arc, or delete the empty node."
            )
        return after


@dataclass(frozen=True)
class Revert:
    """Drop every correction. The review status and the note stay."""

    name: ClassVar[str] = "Revert Sentence"

    def apply(self, sentence: Sentence) -> Sentence:
        return sentence.reverted()


@dataclass(frozen=True)
class SetRole:
    """Add an argument (`old` is None), remove one (`new` is None), or replace one."""

    predicate: int
    old: Argument | None
    new: Argument | None
    #: Used if the word is not a predicate yet.
    roleset: str = "_"
    #: Spans that do not follow the arcs can have a head word in common.
    may_share_heads: bool = False
    name: ClassVar[str] = "Change Role"

    def apply(self, sentence: Sentence) -> Sentence:
        known = sentence.proposition(self.predicate) or Proposition(self.predicate, self.roleset)
        if self.old and self.old not in known.arguments:
            raise EditError("The predicate no longer has that role.")
        if not sentence.proposition(self.predicate):
            check_text(self.roleset, "A roleset")
            if not self.roleset or " " in self.roleset:
                raise EditError("A roleset needs at least one character, and has no spaces.")
        words = (self.predicate, *(self.new.heads + self.new.span if self.new else ()))
        check_nodes(sentence, *words)
        if min(words) < 1:
            raise EditError("Roles belong on words, not on the root or an empty node.")
        arguments = [*known.arguments]
        if self.old:
            arguments.remove(self.old)
        if self.new:
            check_label(self.new.role)
            if not self.new.heads:
                raise EditError("A role needs a head word.")
            for other in () if self.may_share_heads else arguments:
                for word in set(other.heads).intersection(self.new.heads):
                    raise EditError(f"{sentence.describe(word)} already has the role {other.role}.")
            place = known.arguments.index(self.old) if self.old else len(arguments)
            arguments.insert(place, self.new._replace(role=long_role(self.new.role)))
        changed = known._replace(arguments=tuple(arguments))
        others = [other for other in sentence.propositions if other is not known]
        ordered = sorted([*others, changed], key=lambda proposition: proposition.predicate)
        return sentence.corrected(propositions=tuple(ordered))


@dataclass(frozen=True)
class RemovePredicate:
    predicate: int
    name: ClassVar[str] = "Remove Predicate"

    def apply(self, sentence: Sentence) -> Sentence:
        kept = tuple(p for p in sentence.propositions if p.predicate != self.predicate)
        return sentence.corrected(propositions=kept)


@dataclass(frozen=True)
class MarkGoldWrong:
    """Set or clear the "gold is wrong" mark of the disagreement with this key."""

    key: str
    wrong: bool = True
    name: ClassVar[str] = "Gold Is Wrong"

    def apply(self, sentence: Sentence) -> Sentence:
        marks = sentence.gold_is_wrong - {self.key}
        return replace(sentence, gold_is_wrong=marks | {self.key} if self.wrong else marks)


@dataclass(frozen=True)
class Compound:
    """Several edits as one step."""

    name: str
    edits: tuple[Edit, ...]

    def apply(self, sentence: Sentence) -> Sentence:
        for edit in self.edits:
            sentence = edit.apply(sentence)
        return sentence
