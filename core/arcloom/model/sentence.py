"""A sentence: its words, and the layers that point at them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple
from unicodedata import bidirectional

from arcloom.model.enhanced_arcs import as_written, is_enhanced, uses_deps
from arcloom.model.fstructure import BankEntry
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.proposition import Piece, Proposition
from arcloom.model.tree import Tree

#: Far above real use; readers refuse longer sentences so that nothing later can stall on one.
MAX_WORDS = 2000
#: Stands for a word that a licence keeps out of a file.
MASKED = "[WORD]"
EDITED = "edited"
#: Memos are what a sentence notes about its own past. They are comments of `pristine`, so that
#: they are stored wherever that is, and go when it goes.
_MEMO = "# arcloom_memo_"
#: The corrections as other schemes had them.
SCHEMES_MEMO = "schemes"
#: The corrected universal tags that are what the present scheme would guess.
TAGS_MEMO = "tags"
#: Present while nothing but a parser has changed the sentence.
PARSED_MEMO = "parsed"
#: Present if Revert would also take back what someone else has done to the sentence.
OTHERS_MEMO = "others"


class Status(Enum):
    TO_DO = ""
    DONE = "done"
    FLAGGED = "flagged"


class Reconversion(Enum):
    """Arcs that were saved beside a tree file must yet be fitted to the tree and the scheme."""

    NOT_DUE = auto()
    IF_IN_OTHER_SCHEME = auto()
    #: Someone has changed the tree since.
    DUE = auto()


class Token(NamedTuple):
    """The CoNLL-U columns of a word that say nothing about arcs, as raw strings."""

    form: str
    xpos: str = "_"
    lemma: str = "_"
    upos: str = "_"
    feats: str = "_"
    misc: str = "_"
    #: DEPREL where a file gives one although HEAD is `_`.
    loose_label: str = "_"

    @property
    def tag(self) -> str:
        return self.upos if self.xpos == "_" else self.xpos

    @property
    def space_after(self) -> bool:
        # The first test is for speed. Alone, it would be misled by `CorrectSpaceAfter=No`.
        return "SpaceAfter=No" not in self.misc or "SpaceAfter=No" not in self.misc.split("|")


class MultiwordToken(NamedTuple):
    first: int
    last: int
    token: Token


class EmptyNode(NamedTuple):
    """Node 5.10 is the tenth after word 5."""

    after: int
    number: int
    token: Token


class Original(NamedTuple):
    """The layers that can be corrected, as they were before the first correction."""

    graph: Graph
    propositions: tuple[Proposition, ...]


class SchemeId(NamedTuple):
    """Which conversion made a graph: the scheme, and the two options that every scheme has."""

    #: A built-in scheme's name; for any other, the file's stem and a checksum of its text.
    name: str
    traces: bool = True
    secondary: bool = True


class SourceRows(NamedTuple):
    """The cells that a file has for a sentence, and the sentence that was read from them."""

    format: str
    cells: Sequence[Sequence[str]]
    sentence: Sentence


@dataclass(frozen=True)
class Sentence:
    id: str
    tokens: tuple[Token, ...]
    graph: Graph
    tree: Tree | None = None
    propositions: tuple[Proposition, ...] = ()
    #: Which conversion made the graph from the tree; None if none did.
    scheme: SchemeId | None = None
    #: How sure the parser was of each arc that it made.
    probabilities: tuple[tuple[Arc, float], ...] = ()
    #: Present exactly while the sentence differs from it.
    original: Original | None = None
    #: What Revert gives, once `original` cannot say it: the whole sentence as it was before its
    #: words, tree or comments were changed, or a parse replaced its arcs.
    pristine: Sentence | None = None
    status: Status = Status.TO_DO
    note: str = ""
    #: Keys of the disagreements that were marked "gold is wrong".
    gold_is_wrong: frozenset[str] = frozenset()
    #: Keys of those that were marked "gold is right; leave it".
    gold_is_right: frozenset[str] = frozenset()
    #: Keys of disagreements, each with the user's note on it.
    gold_notes: frozenset[tuple[str, str]] = frozenset()
    #: Whole comment lines, apart from those that hold the fields above.
    comments: tuple[str, ...] = ()
    multiword_tokens: tuple[MultiwordToken, ...] = ()
    empty_nodes: tuple[EmptyNode, ...] = ()
    #: Gold f-structure triples and grammatical relations. A bank without text gives no tokens.
    bank: BankEntry | None = None
    #: Only a reader sets it, and `with_graph` sees to it.
    reconversion: Reconversion = Reconversion.NOT_DUE
    #: How the file spelled its roles. The arguments are the same however they are spelled, and a
    #: piece that no longer fits one is passed over.
    pieces: tuple[Piece, ...] = field(default=(), compare=False)
    #: Kept for the cells that no layer holds, such as predicted heads. A join has several.
    source_rows: tuple[SourceRows, ...] = field(default=(), compare=False, repr=False)

    @property
    def is_edited(self) -> bool:
        """Whether there is anything to revert."""
        return self.original is not None or self.pristine is not None

    @property
    def is_corrected(self) -> bool:
        """Whether it shows work of the user's, and not merely a parse in place of older arcs."""
        if self.original is not None:
            return True
        return self.pristine is not None and not self.memo(PARSED_MEMO)

    @property
    def has_decisions(self) -> bool:
        return bool(self.gold_is_wrong or self.gold_is_right or self.gold_notes)

    @property
    def marks(self) -> list[str]:
        """What progress is counted by."""
        marks = [EDITED] if self.is_edited else []
        if self.status is not Status.TO_DO:
            marks.append(self.status.value)
        return marks

    @property
    def is_right_to_left(self) -> bool:
        directions = [bidirectional(token.form[:1] or " ") for token in self.tokens]
        return directions.count("R") + directions.count("AL") > directions.count("L")

    @property
    def text(self) -> str:
        """The surface string, with multiword tokens and `SpaceAfter=No` respected."""
        parts = [t.form + " " if t.space_after else t.form for t in self.surface_tokens()]
        return "".join(parts).rstrip(" ")

    def surface_tokens(self) -> list[Token]:
        """The tokens of the text, where a multiword token stands for its words."""
        tokens = list(self.tokens)
        for first, last, token in reversed(self.multiword_tokens):
            tokens[first - 1 : last] = [token]
        return tokens

    def token(self, node: int) -> Token:
        """The token of a word or an empty node; the root has a stand-in."""
        if node == ROOT:
            return Token("root")
        return self.tokens[node - 1] if node > 0 else self.empty_nodes[-node - 1].token

    def with_tokens(self, changed: Mapping[int, Token]) -> Sentence:
        """This sentence with other tokens for some words or empty nodes."""
        tokens = (changed.get(word, token) for word, token in enumerate(self.tokens, 1))
        empty_nodes = (
            node._replace(token=changed.get(-number, node.token))
            for number, node in enumerate(self.empty_nodes, 1)
        )
        return replace(self, tokens=tuple(tokens), empty_nodes=tuple(empty_nodes))

    def position(self, node: int) -> tuple[int, int]:
        """A key that sorts words and empty nodes into reading order."""
        if node >= 0:
            return node, 0
        empty = self.empty_nodes[-node - 1]
        return empty.after, empty.number

    def address(self, node: int) -> str:
        return str(node) if node >= 0 else "{}.{}".format(*self.position(node))

    def describe(self, node: int) -> str:
        """How messages name a node."""
        if node == ROOT:
            return "the root"
        return f"“{self.token(node).form}” ({self.address(node)})"

    def nodes(self) -> list[int]:
        """Words and empty nodes in reading order."""
        nodes = [*range(1, len(self.tokens) + 1), *range(-len(self.empty_nodes), 0)]
        return sorted(nodes, key=self.position) if self.empty_nodes else nodes

    def edited_arcs(self) -> frozenset[Arc]:
        """The arcs that the user made."""
        if self.original is None:
            return frozenset()
        return frozenset(self.graph.arcs).difference(self.original.graph.arcs)

    def proposition(self, predicate: int) -> Proposition | None:
        return next((p for p in self.propositions if p.predicate == predicate), None)

    def corrected(
        self, graph: Graph | None = None, propositions: tuple[Proposition, ...] | None = None
    ) -> Sentence:
        """This sentence with new layers, remembering the first ones."""
        original = self.original or Original(self.graph, self.propositions)
        graph = self.graph if graph is None else as_written(graph)
        propositions = self.propositions if propositions is None else propositions
        if (graph, propositions) == original:
            return replace(self, graph=original.graph, propositions=propositions, original=None)
        return replace(self, graph=graph, propositions=propositions, original=original)

    def memo(self, key: str) -> str:
        start = f"{_MEMO}{key} = "
        lines = self.pristine.comments if self.pristine else ()
        return next((line.removeprefix(start) for line in lines if line.startswith(start)), "")

    def with_memo(self, key: str, text: str) -> Sentence:
        """This sentence with a memo of one line; with an empty text, without that memo."""
        if text == self.memo(key):
            return self
        start = f"{_MEMO}{key} = "
        pristine = self.pristine or self.reverted().as_pristine()
        comments = [line for line in pristine.comments if not line.startswith(start)]
        if text:
            comments.insert(0, start + text)
        return replace(self, pristine=replace(pristine, comments=tuple(comments)))

    def reverted(self) -> Sentence:
        if self.pristine:
            comments = tuple(c for c in self.pristine.comments if not c.startswith(_MEMO))
            return replace(self.pristine, comments=comments, status=self.status, note=self.note)
        return self.corrected(*self.original) if self.original else self

    def as_pristine(self) -> Sentence:
        """Without the status and the note, which Revert leaves as they are."""
        return replace(self, status=Status.TO_DO, note="")

    def rewritten_as(self, new: Sentence) -> Sentence:
        """`new`, which differs in words, tree or comments, remembering what to revert to."""
        if new == self:
            return self
        first = self.reverted()
        # A graph that DEPS merely copies equals one without DEPS, but to UD they differ.
        has_new_deps = not uses_deps(first.graph) and is_enhanced(new.graph)
        is_as_first = replace(new, pristine=first.pristine) == first and not has_new_deps
        if is_as_first and not self.memo(SCHEMES_MEMO):
            return first
        rewritten = replace(new, pristine=self.pristine or first.as_pristine())
        return rewritten.with_memo(PARSED_MEMO, "")
