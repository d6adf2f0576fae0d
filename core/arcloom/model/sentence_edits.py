"""Edits to a sentence as a whole: its status, note and comments, and where it ends."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import ClassVar

from arcloom.model import tree_edits
from arcloom.model.edits import EditError
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.renumbering import Renumbering, in_sequence, with_fresh_text
from arcloom.model.sentence import MAX_WORDS, Original, Sentence, Status
from arcloom.model.tree import Tree, TreeIndex, escape

_ID_COMMENT = re.compile(r"#\s*sent_id\s*=\s*(\S.*)")
#: Comments that restate a layer, and so cannot be carried into another sentence.
_DERIVED_COMMENT = re.compile(r"#\s*(sent_id|text|constituency)\s*=")


@dataclass(frozen=True)
class SetStatus:
    status: Status
    name: ClassVar[str] = "Review Status"

    def apply(self, sentence: Sentence) -> Sentence:
        return replace(sentence, status=self.status)


@dataclass(frozen=True)
class SetNote:
    note: str
    name: ClassVar[str] = "Edit Note"

    def apply(self, sentence: Sentence) -> Sentence:
        return replace(sentence, note=self.note)


@dataclass(frozen=True)
class SetComments:
    """New comment lines; a missing `#` is supplied. `sent_id` renames the sentence."""

    lines: tuple[str, ...]
    name: ClassVar[str] = "Edit Comments"

    def apply(self, sentence: Sentence) -> Sentence:
        lines = [" ".join(line.split()) for line in self.lines if line.strip()]
        comments = tuple(line if line.startswith("#") else f"# {line}" for line in lines)
        new = [comment for comment in comments if comment not in sentence.comments]
        if any(re.match(r"#\s*(arcloom_|global\.columns)", comment) for comment in new):
            raise EditError("Comments that begin with arcloom_ or global.columns are reserved.")
        ids = [match[1] for comment in comments if (match := _ID_COMMENT.match(comment))]
        return sentence.rewritten_as(
            replace(sentence, comments=comments, id=(*ids, sentence.id)[0])
        )


def _as_new(sentence: Sentence) -> Sentence:
    """A sentence made by a split or a join: marked as edited, and reverting to how it is now."""
    sentence = with_fresh_text(replace(sentence, pristine=None))
    return replace(sentence, pristine=sentence)


def _part(sentence: Sentence, words: range) -> Sentence:
    offset = words.start - 1
    empty = [
        (-number, node._replace(after=node.after - offset))
        for number, node in enumerate(sentence.empty_nodes, 1)
        if max(node.after, 1) in words
    ]
    nodes = {word: word - offset for word in words}
    nodes |= {old: -number for number, (old, _) in enumerate(empty, 1)}
    tokens = sentence.tokens[offset : words.stop - 1]
    part = Renumbering(nodes, len(words)).sentence(sentence, tokens, [node for _, node in empty])
    tree = sentence.tree and tree_edits.keep_words(TreeIndex(sentence.tree), words)
    return replace(part, tree=tree)


def split_sentence(sentence: Sentence, word: int) -> tuple[Sentence, Sentence]:
    """Two sentences, the second beginning at `word`. Arcs between the two are dropped."""
    if not 1 < word <= len(sentence.tokens):
        raise EditError("Choose the word with which the second sentence begins.")
    if any(first < word <= last for first, last, _ in sentence.multiword_tokens):
        raise EditError("A sentence cannot end inside a multiword token.")
    second = _part(sentence, range(word, len(sentence.tokens) + 1))
    second_id = f"{sentence.id}+{word}"
    second = replace(
        second, id=second_id, comments=(f"# sent_id = {second_id}", "# text ="), note=""
    )
    return _as_new(_part(sentence, range(1, word))), _as_new(second)


def _tree_of(sentence: Sentence) -> Tree:
    flat = [Tree(escape(token.tag), (), escape(token.form)) for token in sentence.tokens]
    return sentence.tree or Tree("X", flat)


def join_sentences(first: Sentence, second: Sentence, label: str = "DEP") -> Sentence:
    """One sentence, in which the root of the second depends on the root of the first."""
    offset, size = len(first.tokens), len(first.tokens) + len(second.tokens)
    if size > MAX_WORDS:
        raise EditError(f"A sentence has at most {MAX_WORDS:,} words.")
    nodes = {n: n + offset if n > 0 else n - len(first.empty_nodes) for n in second.nodes()}
    empty = [node._replace(after=node.after + offset) for node in second.empty_nodes]
    later = Renumbering(nodes, size).sentence(second, second.tokens, empty)

    def joined(left: Graph, right: Graph) -> Graph:
        roots = left.children(ROOT)
        arcs = (
            Arc(roots[0], arc.dependent, label) if roots and arc.primary and not arc.head else arc
            for arc in right.arcs
        )
        unused = left.unlisted is None and right.unlisted is None
        unlisted = None if unused else frozenset((*(left.unlisted or ()), *(right.unlisted or ())))
        return Graph(size, (*left.arcs, *arcs), unlisted)

    before = [s.original or Original(s.graph, s.propositions) for s in (first, later)]
    has_tree = first.tree or second.tree
    whole = replace(
        first,
        tokens=first.tokens + second.tokens,
        graph=joined(before[0].graph, before[1].graph),
        propositions=before[0].propositions + before[1].propositions,
        original=None,
        tree=tree_edits.conjoin(_tree_of(first), _tree_of(second)) if has_tree else None,
        probabilities=first.probabilities + later.probabilities,
        gold_is_wrong=first.gold_is_wrong | later.gold_is_wrong,
        comments=first.comments
        + tuple(c for c in second.comments if not _DERIVED_COMMENT.match(c)),
        multiword_tokens=first.multiword_tokens + later.multiword_tokens,
        empty_nodes=tuple(in_sequence([*first.empty_nodes, *empty])),
        note="\n".join(note for note in (first.note, second.note) if note),
    )
    graph, propositions = joined(first.graph, later.graph), first.propositions + later.propositions
    return _as_new(whole.corrected(graph, propositions))
