"""Putting the phrases that were found together, with the old tree's indices and empty elements."""

from __future__ import annotations

from arcloom.conversion.fitting.functions import FunctionChooser
from arcloom.conversion.fitting.present import Piece, Present
from arcloom.model.draft_tree import Draft
from arcloom.model.tree import Label, Tree, parse_label


def _pieces(top: Piece) -> list[tuple[Piece, bool]]:
    """Parents first, each with whether it is the highest of its word."""
    found = [(top, True)]
    for piece, _ in found:
        if not piece.source:
            found += [(child, child.head != piece.head) for child in piece.children]
    return found


def assemble(top: Piece, present: Present, functions: FunctionChooser) -> Draft:
    pieces = _pieces(top)
    #: An old phrase is continued by one new one at most; by the one over the same words if any.
    heirs: dict[Piece, Piece] = {}
    for piece, _ in pieces:
        old = piece.continues
        if old and (old not in heirs or (old.start, old.stop) == (piece.start, piece.stop)):
            heirs[old] = piece
    whole = {inner for piece, _ in pieces if piece.source for inner, _ in _inside(piece)}
    drafts: dict[Piece, Draft] = {}
    given: set[Piece] = set()
    for piece, is_top in pieces:
        old = piece if piece.source else piece.continues
        if old and not piece.source and (heirs[old] is not piece or old in whole):
            old = None
        draft = Draft.of(piece.source, piece.start) if piece.source else Draft("", is_new=not old)
        if not piece.is_word:
            # An index goes with the highest phrase of its word, as the function tags do.
            was_top = old is not None and present.tops[old.head] is old
            bearer = functions.former(piece) if is_top else None if was_top else old
            if is_top and old and not was_top and _indices(old) != (None, None):
                bearer = old
            is_free = bearer and bearer not in given and (bearer is old or bearer not in whole)
            indices = _indices(bearer) if bearer and is_free else (None, None)
            given.update([bearer] if bearer else ())
            draft.label = old.source.label if old and old.source else piece.category
            draft.relabel(Label(piece.category, piece.functions, *indices))
        drafts[piece] = draft
    for piece, _ in pieces:
        if not piece.source:
            old = piece.continues if not drafts[piece].is_new else None
            placed = [(child.head + 0.0, drafts[child]) for child in piece.children]
            placed += [
                (at - 0.5, Draft.of(node.source)) for at, node in (old.empties if old else ())
            ]
            for _, child in sorted(placed, key=lambda each: each[0]):
                drafts[piece].append(child)
    root = _in_wrappers(drafts[top], present.tree)
    _rescue_empties(root, [p for p in present.phrases if p not in heirs and p not in whole])
    return root


def _inside(piece: Piece) -> list[tuple[Piece, None]]:
    found = [(piece, None)]
    for inner, _ in found:
        found += [(child, None) for child in inner.children]
    return found


def _indices(old: Piece) -> tuple[int | None, int | None]:
    assert old.source
    label = parse_label(old.source.label)
    return label.coindex, label.gap


def _in_wrappers(body: Draft, tree: Tree) -> Draft:
    labels = []
    while tree is not tree.body:
        labels.append(tree.label)
        tree = tree.children[0]
    for label in reversed(labels):
        wrapper = Draft(label)
        wrapper.append(body)
        body = wrapper
    return body


def _rescue_empties(root: Draft, lost: list[Piece]) -> None:
    """Those of a phrase that is gone join its head word. A subject goes with its clause."""
    leaves = {node.word: node for node in root.walk() if node.word}
    for old in lost:
        for place, node in old.empties:
            leaf = leaves[old.head]
            if leaf.parent and "SBJ" not in node.symbol.functions and old.category != "SBAR":
                sisters = leaf.parent.children
                earlier = [
                    n for n, s in enumerate(sisters) if any(0 < d.word < place for d in s.walk())
                ]
                leaf.parent.insert(max(earlier, default=-1) + 1, Draft.of(node.source))
