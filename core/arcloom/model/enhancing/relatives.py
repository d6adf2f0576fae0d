"""Relative clauses: the antecedent takes the place of the relative word, or of the gap."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from arcloom.model.enhanced_arcs import relation
from arcloom.model.enhancing.draft import BasicTree, Draft, Enhancement, subject_label
from arcloom.model.feats import feature_values
from arcloom.model.graph import Arc
from arcloom.model.ud_relations import SUBJECTS

_PENN_RELATIVE_TAGS = ("WDT", "WP", "WP$", "WRB")
#: A relative word below one of these belongs to another clause.
_OTHER_CLAUSES = ("acl", "conj", "parataxis")
#: English antecedents that stand for an adverbial: *the day we met*, *the way it works*.
_ADVERBIAL_NOUNS = {"time", "day", "year", "week", "month", "moment", "minute", "night", "way"}
_ADVERBIAL_NOUNS |= {"reason", "place"}


class RelativeClause(NamedTuple):
    antecedent: int
    predicate: int
    relative_word: int | None


def relative_clauses(tree: BasicTree) -> list[RelativeClause]:
    """Those conjoined to one count too, if they have a relative word of their own."""
    clauses = []
    for antecedent, predicate in tree.dependents("acl", "advcl"):
        is_named = tree.graph.label(predicate).endswith(":relcl")
        if not is_named and tree.relations[predicate] != "acl":
            continue
        for clause in (predicate, *tree.children(predicate, "conj")):
            word = _relative_word(tree, clause, is_named)
            if word or (is_named and clause == predicate):
                clauses.append(RelativeClause(antecedent, clause, word))
    return clauses


def _relative_word(tree: BasicTree, predicate: int, is_named: bool) -> int | None:
    """A treebank without `acl:relcl` has only the feature to tell a relative clause by."""
    words = [predicate]
    for word in words:
        words += (
            child
            for child in tree.graph.children(word)
            if tree.relations[child] not in _OTHER_CLAUSES
            and not tree.graph.label(child).endswith(":relcl")
        )
    for word in sorted(words):
        token = tree.token(word)
        kinds = feature_values(token, "PronType")
        if "Rel" in kinds and (is_named or kinds == ["Rel"] or word < predicate):
            # A free relative has its own clause: “the man I told what I knew”.
            if not any(tree.graph.label(w).endswith(":relcl") for w in tree.graph.children(word)):
                return word
        elif is_named and not kinds and token.xpos in _PENN_RELATIVE_TAGS and word <= predicate:
            return word
    return None


def fill_places(draft: Draft, clauses: Sequence[RelativeClause], known: Sequence[Arc]) -> None:
    """Put the antecedent into each clause that has no relative word: *the book I read*."""
    tree = draft.tree
    places = list(known)
    for antecedent, predicate, relative_word in clauses:
        inside = tree.graph.subtree(predicate) if known else ()
        is_known = any(arc.dependent == antecedent and arc.head in inside for arc in known)
        if relative_word is None and not is_known:
            places.append(_guessed_place(tree, antecedent, predicate))
    for head, antecedent, label, _ in places:
        bearers = []
        if relation(label) in ("obl", "nmod") and (preposition := _stranded(tree, head)):
            # The preposition stood in for its object, and now has one: “the tool I work with”.
            draft.add(antecedent, preposition, "case", Enhancement.RELATIVE)
            draft.remove(head, preposition)
            bearers.append(preposition)
        draft.add(head, antecedent, label, Enhancement.RELATIVE, bearers)


def _stranded(tree: BasicTree, head: int) -> int | None:
    words = tree.children(head, "obl", "nmod")
    return next((word for word in words if tree.token(word).upos == "ADP"), None)


def _guessed_place(tree: BasicTree, antecedent: int, predicate: int) -> Arc:
    """The first place that the clause, or a complement within it, leaves open."""
    if tree.token(antecedent).upos == "ADV":
        return Arc(predicate, antecedent, "advmod")
    chain = [predicate]
    for word in chain:
        chain += tree.children(word, "xcomp", "ccomp")
    for word in chain:
        for head in (word, *tree.children(word, "obj")):
            if preposition := _stranded(tree, head):
                return Arc(head, antecedent, tree.graph.label(preposition))
    is_adverbial = tree.lemma(antecedent) in _ADVERBIAL_NOUNS
    for word in chain:
        has_subject = tree.children(word, *SUBJECTS, "expl") or tree.relations[word] == "xcomp"
        if not (has_subject or is_adverbial or _is_infinitive(tree, word)):
            return Arc(word, antecedent, subject_label(tree, "nsubj", word))
    verbs = [word for word in chain if tree.token(word).upos in ("VERB", "AUX")]
    if verbs and not (is_adverbial or tree.children(verbs[-1], "obj")):
        return Arc(verbs[-1], antecedent, "obj")
    return Arc(predicate, antecedent, "obl")


def _is_infinitive(tree: BasicTree, word: int) -> bool:
    is_bare = not tree.children(word, "aux", "cop")
    return is_bare and "Inf" in feature_values(tree.token(word), "VerbForm")


def replace_relative_words(draft: Draft, clauses: Sequence[RelativeClause]) -> None:
    """*The owl that hunts*: *owl* is the subject of *hunts*, and refers to *that*."""
    tree = draft.tree
    for antecedent, predicate, word in clauses:
        if word is None or word == predicate:
            # As the predicate (“a hero, which he is”), it would make the antecedent its own head.
            continue
        for head, label, _ in draft.above(word):
            draft.remove(head, word)
            label = _for_antecedent(tree, label, antecedent, predicate)
            draft.add(head, antecedent, label, Enhancement.RELATIVE, [word])
        draft.add(antecedent, word, "ref", Enhancement.RELATIVE)


def _for_antecedent(tree: BasicTree, label: str, antecedent: int, predicate: int) -> str:
    """*Where* is an adverb but *the town* is not, and *which* may stand for a whole clause."""
    if label == "advmod" and tree.token(antecedent).upos != "ADV":
        return "obl"
    is_cleft = tree.children(antecedent, "expl")
    if tree.relations[predicate] == "advcl" and relation(label) == "nsubj" and not is_cleft:
        return "c" + label.removeprefix("n")
    return "nmod" if label == "det" else label
