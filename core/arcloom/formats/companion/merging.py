"""A sentence that someone else has changed in the main file since we saved our correction.

The file is the truth, so their changes go into the sentence. They also go into its past, so that
they are not marked as ours, and Revert takes back only what we did.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from arcloom.formats.registry import Holds
from arcloom.model.graph import Graph
from arcloom.model.renumbering import over_empty_nodes, over_words
from arcloom.model.sentence import OTHERS_MEMO, Original, Sentence, Token

_COLUMNS = {
    "lemma": Holds.LEMMAS,
    "upos": Holds.UNIVERSAL_TAGS,
    "feats": Holds.FEATURES,
    "misc": Holds.MISC,
    "loose_label": Holds.PRIMARY_ARCS,
}


def with_others_changes(saved: Sentence, theirs: Sentence, held: Holds) -> Sentence:
    """`theirs` is what the file has now, in the layers that it holds."""
    past = saved.pristine
    if past and _forms(theirs) == _forms(past) and len(past.tokens) != len(saved.tokens):
        # Our change to the words has been taken back, and with it the ground of our arcs.
        return theirs
    ours = _over_words_of(saved, theirs, held)
    changes = _Changes(ours, theirs, held)
    merged = changes.applied_to(replace(ours, pristine=None))
    if past is None:
        return merged
    has_same_nodes = len({(len(s.tokens), len(s.empty_nodes)) for s in (past, saved, theirs)}) == 1
    trees = {past.tree, saved.tree, merged.tree}
    if not has_same_nodes or len(trees) > 2:
        return replace(merged, pristine=past).with_memo(OTHERS_MEMO, "true")
    past = changes.applied_to(past)
    if _columns(past) == _columns(merged) and _columns(saved) != _columns(saved.reverted()):
        # The file is as it was before our correction, as after `git checkout`.
        return theirs if saved.original is None else merged
    return replace(merged, pristine=past)


def _forms(sentence: Sentence) -> list[str]:
    return [token.form for token in sentence.tokens]


def _columns(sentence: Sentence) -> tuple[object, ...]:
    return sentence.tokens, sentence.tree, sentence.comments, sentence.multiword_tokens


def _over_words_of(saved: Sentence, theirs: Sentence, held: Holds) -> Sentence:
    """Our sentence, with its nodes numbered as theirs are."""
    if Holds.EMPTY_NODES in held and len(saved.empty_nodes) != len(theirs.empty_nodes):
        saved = replace(over_empty_nodes(saved, []), empty_nodes=theirs.empty_nodes)
    if len(saved.tokens) == len(theirs.tokens):
        return saved
    matcher = SequenceMatcher(None, _forms(saved), _forms(theirs), autojunk=False)
    words = {
        old + step: new + step
        for old, new, size in matcher.get_matching_blocks()
        for step in range(1, size + 1)
    }
    kept = {new: saved.token(old) for old, new in words.items()}
    tokens = [kept.get(word, token) for word, token in enumerate(theirs.tokens, 1)]
    return replace(over_words(saved, words, tokens), tree=None)


class _Changes:
    """How `theirs` differs from `ours`, which has the same nodes."""

    def __init__(self, ours: Sentence, theirs: Sentence, held: Holds) -> None:
        self._ours, self._theirs, self._held = ours, theirs, held
        self._columns = ["form", "xpos", *(name for name, flag in _COLUMNS.items() if flag in held)]

    def applied_to(self, sentence: Sentence) -> Sentence:
        ours, theirs, held = self._ours, self._theirs, self._held
        tokens = tuple(map(self._token, sentence.tokens, ours.tokens, theirs.tokens))
        changed = replace(sentence, tokens=tokens, comments=self._comments(sentence.comments))
        if Holds.IDS in held and theirs.id != ours.id:
            changed = replace(changed, id=theirs.id)
        if Holds.TREE in held and theirs.tree != ours.tree:
            changed = replace(changed, tree=theirs.tree)
        if Holds.MULTIWORD_TOKENS in held and theirs.multiword_tokens != ours.multiword_tokens:
            changed = replace(changed, multiword_tokens=theirs.multiword_tokens)
        if Holds.EMPTY_NODES in held and theirs.empty_nodes != ours.empty_nodes:
            changed = replace(changed, empty_nodes=theirs.empty_nodes)
        now = self._layers(Original(sentence.graph, sentence.propositions))
        graph, propositions = self._layers(sentence.original) if sentence.original else now
        unmarked = replace(changed, graph=graph, propositions=propositions, original=None)
        return unmarked.corrected(*now) if sentence.original else unmarked

    def _token(self, token: Token, ours: Token, theirs: Token) -> Token:
        old, new = ours._asdict(), theirs._asdict()
        return token._replace(**{c: new[c] for c in self._columns if new[c] != old[c]})

    def _comments(self, comments: Sequence[str]) -> tuple[str, ...]:
        ours, theirs = self._ours.comments, self._theirs.comments
        added = [line for line in theirs if line not in ours]
        if Holds.COMMENTS not in self._held:
            # The reader has made their comments up, and only the text says anything new.
            added, theirs = [line for line in added if _key(line) == "text"], ours
        elif tuple(comments) == ours:
            return theirs
        kept = []
        for line in comments:
            if successors := [new for new in added if _key(new) == _key(line) != ""]:
                kept.append(successors[0])
                added.remove(successors[0])
            elif line in theirs or line not in ours:
                kept.append(line)
        return (*kept, *added)

    def _layers(self, layers: Original) -> Original:
        has_other_roles = Holds.ROLES in self._held and _roles(self._ours) != _roles(self._theirs)
        propositions = self._theirs.propositions if has_other_roles else layers.propositions
        return Original(self._graph(layers.graph), propositions)

    def _graph(self, graph: Graph) -> Graph:
        ours, theirs = self._ours.graph, self._theirs.graph
        if Holds.PRIMARY_ARCS not in self._held:
            return graph
        if Holds.SECONDARY_ARCS not in self._held:
            ours = ours.without(ours.secondary)
        elif graph == ours:
            return theirs
        graph = graph.without(set(ours.arcs).difference(theirs.arcs))
        for arc in theirs.arcs:
            if arc not in ours.arcs:
                graph = graph.adding(arc)
        return graph


def _key(comment: str) -> str:
    name, equals, _ = comment.removeprefix("#").partition("=")
    return name.strip() if equals else ""


def _roles(sentence: Sentence) -> set[tuple[object, ...]]:
    """As much of the roles as columns hold."""
    return {
        (p.predicate, p.roleset, frozenset((a.role, a.heads) for a in p.arguments if a.heads))
        for p in sentence.propositions
    }
