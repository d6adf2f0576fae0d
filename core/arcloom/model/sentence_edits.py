"""Edits to a sentence as a whole: its status, note and comments, and where it ends."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import ClassVar

from arcloom.model import comments, enhanced_arcs, misc, spacing, tree_edits
from arcloom.model.edits import EditError, check_label, check_size, check_text, generic_label
from arcloom.model.enhancing.following import following_words
from arcloom.model.graph import ROOT, Graph
from arcloom.model.renumbering import Renumbering, in_sequence
from arcloom.model.sentence import Original, Sentence, Status
from arcloom.model.tree import Tree, TreeIndex, escape

#: Open would take these for a layer of the sentence, or for the mark of another format.
_RESERVED_COMMENT = re.compile(r"#\s*(arcloom_|global\.columns|constituency\s*=)|#SDP")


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
        # A note is stored as JSON, which holds any character, but no file holds half of one.
        if re.search(r"[\ud800-\udfff]", self.note):
            raise EditError("The note has a damaged character. Type that part again.")
        return replace(sentence, note=self.note)


@dataclass(frozen=True)
class SetComments:
    """New comment lines; a missing `#` is supplied. `sent_id` renames the sentence."""

    lines: tuple[str, ...]
    name: ClassVar[str] = "Edit Comments"

    def apply(self, sentence: Sentence) -> Sentence:
        lines = tuple(
            line if line in sentence.comments else _checked_comment(line)
            for line in self.lines
            if line.strip()
        )
        ids = [comments.value(line) for line in lines if comments.key(line) == "sent_id"]
        changed = replace(sentence, comments=lines, id=next(filter(None, ids), sentence.id))
        return sentence.rewritten_as(comments.with_fresh_tree(changed))


def _checked_comment(line: str) -> str:
    line = unicodedata.normalize("NFC", " ".join(line.split()))
    check_text(line, "A comment")
    comment = line if line.startswith("#") else f"# {line}"
    if reserved := _RESERVED_COMMENT.match(comment):
        raise EditError(f"Comments that begin with “{reserved[0]}” are reserved. Use another word.")
    return comment


def inherit_document_comments(deleted: Sentence, following: Sentence) -> Sentence:
    """The sentence after a deleted one, now opening the document or paragraph that that opened.

    This is no correction: it does not mark the sentence as edited, and Revert keeps it.
    """
    if comments.has(following.comments, "newdoc"):
        return following
    moved = comments.of_document(deleted.comments)
    if not comments.has(following.comments, "newpar"):
        moved += comments.of_paragraph(deleted.comments)
    lines = [line for line in deleted.comments if line in moved and line not in following.comments]
    if not lines:
        return following
    pristine = following.pristine and inherit_document_comments(deleted, following.pristine)
    return replace(following, comments=(*lines, *following.comments), pristine=pristine)


def _as_new(sentence: Sentence) -> Sentence:
    """A sentence made by a split or a join: marked as edited, and reverting to how it is now."""
    sentence = comments.with_fresh_tree(comments.with_fresh_text(replace(sentence, pristine=None)))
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
    renumbering = Renumbering(nodes, len(words), is_half=True)
    empty_nodes = [node for _, node in empty]
    part = following_words(sentence, lambda each: renumbering.sentence(each, tokens, empty_nodes))
    tree = sentence.tree and tree_edits.keep_words(TreeIndex(sentence.tree), words)
    return replace(part, tree=tree)


def split_sentence(
    sentence: Sentence, word: int, taken: Container[str] = ()
) -> tuple[Sentence, Sentence]:
    """Two sentences, the second beginning at `word`. Arcs between the two are dropped.

    The second gets an id that is not among those `taken`.
    """
    if not 1 < word <= len(sentence.tokens):
        raise EditError("Choose the word with which the second sentence begins.")
    if any(first < word <= last for first, last, _ in sentence.multiword_tokens):
        raise EditError("A sentence cannot end inside a multiword token.")
    second = _part(sentence, range(word, len(sentence.tokens) + 1))
    second_id = f"{sentence.id}+{word}"
    while second_id in taken:
        second_id += "+"
    header = [f"# sent_id = {second_id}", "# text ="]
    opening = spacing.surface_token(second, 1)
    if misc.value(opening, "NewPar") == "Yes":
        header.insert(0, "# newpar")
        second = spacing.with_surface_token(second, 1, misc.without(opening, ["NewPar"]))
    second = replace(second, id=second_id, comments=tuple(header), note="")
    return _as_new(_part(sentence, range(1, word))), _as_new(second)


def _tree_of(sentence: Sentence) -> Tree:
    flat = [Tree(escape(token.tag), (), escape(token.form)) for token in sentence.tokens]
    return sentence.tree or Tree("X", flat)


def join_sentences(first: Sentence, second: Sentence, label: str = "DEP") -> Sentence:
    """One sentence, in which the root of the second depends on the root of the first."""
    offset, size = len(first.tokens), len(first.tokens) + len(second.tokens)
    check_label(label)
    label = generic_label(label, first.graph)
    if spacing.is_unspaced(first) and spacing.is_unspaced(second):
        first = spacing.with_space_after(first, offset, False)
    lines = comments.joined(first.comments, second.comments)
    if comments.has(second.comments, "newpar") and not comments.has(second.comments, "newdoc"):
        # This is how CoNLL-U marks a paragraph that begins inside a sentence.
        opening = misc.with_value(spacing.surface_token(second, 1), "NewPar", "Yes")
        second = spacing.with_surface_token(second, 1, opening)
    nodes = {n: n + offset if n > 0 else n - len(first.empty_nodes) for n in second.nodes()}
    empty = [node._replace(after=node.after + offset) for node in second.empty_nodes]
    # The layers of the second, over the words and empty nodes of both.
    later = Renumbering(nodes, size).sentence(
        second, first.tokens + second.tokens, in_sequence([*first.empty_nodes, *empty])
    )

    def joined(left: Graph, right: Graph) -> Graph:
        roots = left.children(ROOT)
        arcs = list(left.arcs)
        for arc in right.arcs:
            if arc.head != ROOT or not roots:
                arcs.append(arc)
            elif arc.primary or arc.dependent not in right.children(ROOT):
                arcs.append(arc._replace(head=roots[0], label=label))
        unused = left.unlisted is None and right.unlisted is None
        unlisted = None if unused else frozenset((*(left.unlisted or ()), *(right.unlisted or ())))
        graph = Graph(size, tuple(dict.fromkeys(arcs)), unlisted)
        return enhanced_arcs.as_written(
            enhanced_arcs.reconnected(graph, enhanced_arcs.reachable(right))
        )

    before = [s.original or Original(s.graph, s.propositions) for s in (first, later)]
    has_tree = first.tree or second.tree
    whole = replace(
        first,
        tokens=later.tokens,
        graph=joined(before[0].graph, before[1].graph),
        propositions=before[0].propositions + before[1].propositions,
        pieces=first.pieces + later.pieces,
        source_rows=first.source_rows + later.source_rows,
        original=None,
        tree=tree_edits.conjoin(_tree_of(first), _tree_of(second)) if has_tree else None,
        probabilities=first.probabilities + later.probabilities,
        gold_is_wrong=first.gold_is_wrong | later.gold_is_wrong,
        gold_is_right=first.gold_is_right | later.gold_is_right,
        gold_notes=first.gold_notes | later.gold_notes,
        comments=lines,
        multiword_tokens=first.multiword_tokens + later.multiword_tokens,
        empty_nodes=later.empty_nodes,
        note="\n".join(note for note in (first.note, second.note) if note),
    )
    check_size(whole)
    graph, propositions = joined(first.graph, later.graph), first.propositions + later.propositions
    return _as_new(whole.corrected(graph, propositions))
