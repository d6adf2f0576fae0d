"""Putting back into corrected trees what `dialects.read` took out of them."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.formats.blocks import Source
from arcloom.formats.brackets import dialects
from arcloom.formats.brackets.dialects import HISTORICAL, ID, LEMMAS, Reading
from arcloom.formats.brackets.tree_matching import Node, TreeMatch
from arcloom.model.sentence import Sentence, Token
from arcloom.model.tree import Tree, TreeIndex, escape, unescape


def in_dialect(
    trees: Sequence[Tree], sentences: Sequence[Sentence], old: Sequence[Reading], source: Source
) -> list[Tree]:
    """The trees of some sentences as their file writes them, in the place of the `old` ones."""
    match = TreeMatch([TreeIndex(each.tree) for each in old], list(map(TreeIndex, trees)))
    in_file = {
        Node(number, address): leaf
        for number, (index, reading) in enumerate(zip(match.old, old, strict=True))
        for address, leaf in zip(index.leaves, reading.leaves, strict=True)
    }
    speller = _Speller(old, source)
    written = []
    for number, (index, sentence) in enumerate(zip(match.new, sentences, strict=True)):
        origins = match.origins(number)
        leaves = {leaf: in_file[origins[leaf]] for leaf in index.leaves if leaf in origins}
        tree = speller.tree(index, sentence.tokens, leaves)
        written.append(_with_notes(tree, sentence.id, old, number == 0) if old else tree)
    return written


def _with_notes(tree: Tree, id: str, old: Sequence[Reading], is_first: bool) -> Tree:
    """Each half of a split gets an ID. Metadata stays with the first, and a join keeps all."""
    if any(node.label == ID for node in tree.children):
        # The first release took these nodes for words, and stored them with its corrections.
        return tree

    def renamed(node: Tree) -> Tree:
        is_new = node.label == ID and unescape(node.word) != id
        return Tree(ID, (), _without_spaces(id)) if is_new else node

    before, after = (
        [renamed(node) for node in nodes if is_first or node.label == ID]
        for nodes in (old[0].before, old[0].after)
    )
    if is_first:
        before += [n for other in old[1:] for n in (*other.before, *other.after) if n.label != ID]
    if not (before or after):
        return tree
    label, children = (tree.label, tree.children) if tree.children else ("", [tree])
    return Tree(label, [*before, *children, *after])


def _without_spaces(text: str) -> str:
    return escape("_".join(text.split()))


class _Speller:
    def __init__(self, old: Sequence[Reading], source: Source) -> None:
        self._is_historical = HISTORICAL in source.columns
        self._has_lemmas = LEMMAS in source.columns or any(each.has_lemmas for each in old)
        self._has_features = any(
            dialects.part_features(leaf.label)[1] is not None
            for each in old
            for leaf in each.leaves
        )
        #: Corrections that the first release stored have these for words, just as in the file.
        self._unread = {
            leaf
            for each in old
            for leaf, ours in zip(each.leaves, each.tree.leaves(), strict=True)
            if leaf != ours
        }
        notes = (node for each in old for node in (*each.before, *each.after))
        self._unread.update(leaf for node in notes for leaf in node.leaves())

    def tree(self, index: TreeIndex, tokens: Sequence[Token], old: dict[int, Tree]) -> Tree:
        """`old` has the file's own leaf for each leaf that is not new."""
        built = list(index.nodes)
        for address, token in zip(index.words, tokens, strict=True):
            built[address] = self._word(index.nodes[address], token, old.get(address))
        for address, node in reversed(list(enumerate(index.nodes))):
            if not (children := index.children[address]):
                continue
            built[address] = Tree(node.label, [built[child] for child in children])
            if len(children) == 1 and node.children[0].is_empty_element:
                bare = Tree(node.label, (), node.children[0].word)
                had_tag = children[0] in old and old[children[0]].is_empty_element
                if dialects.is_silent(bare, self._is_historical) and not had_tag:
                    built[address] = bare
        return built[0]

    def _word(self, leaf: Tree, token: Token, old: Tree | None) -> Tree:
        if leaf in self._unread:
            return leaf
        had = dialects.read_word(old, self._has_lemmas)[1] if old else None
        if had and had.lemma == "_":
            # Conversion guesses a lemma, which must not get into a leaf that had none.
            token = token._replace(lemma="_")
        is_same = had and (had.form, had.lemma) == (token.form, token.lemma)
        is_kept = old and (is_same or old.word == leaf.word)
        word = old.word if old and is_kept else self._with_lemma(leaf.word, token.lemma)
        if self._is_historical and dialects.is_silent(Tree(leaf.label, (), word), True):
            word = word.replace("*", "\\*")
        return Tree(self._with_features(leaf.label, token, old), (), word)

    def _with_lemma(self, word: str, lemma: str) -> str:
        if not self._has_lemmas or (lemma == "_" and not dialects.part_lemma(word)[1]):
            return word
        both = f"{word}-{_without_spaces(lemma)}"
        # Where hyphens would part them wrongly, the word must hold; the companion has the lemma.
        return both if dialects.part_lemma(both)[0] == word else f"{word}-_"

    def _with_features(self, tag: str, token: Token, old: Tree | None) -> str:
        had = dialects.part_features(old.label)[1] if old else [] if self._has_features else None
        if had is None or dialects.part_features(tag)[1] is not None:
            return tag
        features = [] if token.feats == "_" else token.feats.split("|")
        if token.lemma != "_":
            place = next((n for n, item in enumerate(had) if dialects.is_lemma(item)), None)
            key = dialects.LEMMA_KEYS[0] if place is None else had[place].partition("=")[0]
            features.insert(place or 0, f"{key}={token.lemma}")
        if old and list(map(unescape, features)) == list(map(unescape, had)):
            return tag + old.label[len(dialects.part_features(old.label)[0]) :]
        return f"{tag}##{_without_spaces('|'.join(features)) or '_'}##"
