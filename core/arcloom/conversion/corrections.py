"""Converting a tree again without losing what the user did to its graph."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from arcloom.conversion.carrying import ArcCorrections, Translation
from arcloom.conversion.converter import Converter
from arcloom.conversion.empty_elements import without_element_nodes, without_gap_nodes
from arcloom.conversion.enhanced_corrections import (
    enhanced_between,
    enhanced_with,
    in_labels_of,
)
from arcloom.conversion.scheme import BUILT_IN, UNIVERSAL, load_scheme
from arcloom.conversion.scheme_history import SchemeHistory, history_of, with_history
from arcloom.conversion.switches import parted
from arcloom.conversion.universal_following import with_arcs_following
from arcloom.english.guesses import with_guesses_for_scheme, with_own_tags_noted
from arcloom.formats.problems import FormatError
from arcloom.model.comments import with_fresh_tree
from arcloom.model.enhanced_arcs import is_enhanced, is_ud
from arcloom.model.graph import Arc, Graph
from arcloom.model.sentence import (
    OTHERS_MEMO,
    PARSED_MEMO,
    SCHEMES_MEMO,
    Original,
    SchemeId,
    Sentence,
)
from arcloom.model.tree import Tree
from arcloom.model.tree_edits import check_depth


def reconvert(sentence: Sentence, converter: Converter, keep: bool = True) -> Sentence:
    """The sentence converted anew. Corrected roles always stay; corrected arcs if `keep`.

    What Revert would give is converted too.
    """
    if sentence.tree and (sentence.scheme or converter.enhances):
        sentence = without_gap_nodes(sentence)
    if sentence.tree is None or not sentence.is_edited:
        return converter.convert(without_element_nodes(sentence))
    fresh = converter.graph(sentence.tree)
    sentence = without_element_nodes(sentence)
    history = history_of(sentence)
    if not keep:
        corrections, history = ArcCorrections(), None
    elif sentence.scheme == converter.id:
        corrections = _fitted(_corrections_of(sentence), fresh, sentence.graph)
    else:
        corrections = _restated(sentence, history, converter.id, fresh)
        is_recalled = history and history.corrections.get(converter.id) == corrections
        if is_ud(fresh) != is_ud(sentence.graph) and not is_recalled:
            corrections = in_labels_of(converter, corrections, fresh)
    result = with_corrections(sentence, converter.id, fresh, corrections)
    result = with_guesses_for_scheme(sentence, result)
    result = with_own_tags_noted(sentence, _with_converted_past(sentence, result, converter, keep))
    if keep and sentence.scheme != converter.id:
        history = _extended(history, sentence, result)
    return with_history(result, history) if history else result


def _corrections_of(sentence: Sentence) -> ArcCorrections:
    first = (sentence.original or sentence).graph
    if sentence.original and is_enhanced(sentence.graph):
        return enhanced_between(sentence.tokens, first, sentence.graph)
    return ArcCorrections.between(first, sentence.graph)


def _fitted(corrections: ArcCorrections, fresh: Graph, corrected: Graph) -> ArcCorrections:
    fitted = corrections.fitted_to(fresh, corrected)
    if not is_enhanced(fresh):
        return fitted
    return ArcCorrections(
        *(
            frozenset([*(a for a in new if a.primary), *(a for a in old if not a.primary)])
            for old, new in zip(corrections, fitted, strict=True)
        )
    )


def _followed_arcs(sentence: Sentence) -> set[Arc]:
    """The primary arcs that the tree gives only since it was changed."""
    first, converter = sentence.reverted(), converter_of(sentence, None)
    if not (converter and sentence.tree and first.tree and first.graph.size == sentence.graph.size):
        return set()
    given = converter.graph(sentence.tree).primary.values()
    return set(given).difference(converter.graph(first.tree).arcs)


def _restated(
    sentence: Sentence, history: SchemeHistory | None, scheme: SchemeId, fresh: Graph
) -> ArcCorrections:
    """The corrections in the terms of another scheme, whose graph for the tree is `fresh`."""
    assert sentence.tree and sentence.scheme != scheme
    now, old = _corrections_of(sentence), (sentence.original or sentence).graph
    if sentence.scheme is None:
        # The tree did not give these arcs, so even one that was only relabelled is carried whole.
        ends = {arc.ends for arc in now.own if arc.primary}
        old = old.without(arc for arc in old.primary.values() if arc.ends in ends)
    if not (history and sentence.scheme and scheme in history.corrections):
        if history and sentence.scheme and history.corrections[sentence.scheme] == now:
            now, old = _as_first_made(history, sentence.tree) or (now, old)
        for arc in _followed_arcs(sentence) & now.own:
            # Every scheme already gives these, in its own way.
            now, old = now._replace(own=now.own - {arc}), old.adding(arc)
        return Translation(now, old, fresh, sentence.tree).corrections()
    recalled, on_arrival = history.corrections[scheme], history.corrections[sentence.scheme]
    if now == on_arrival:
        return recalled
    # Only what the user has done since needs restating.
    old, new = on_arrival.applied_to(old), recalled.applied_to(fresh)
    since = ArcCorrections.between(old, sentence.graph)
    since = since._replace(own=since.own | (now.own - on_arrival.own))
    restated = Translation(since, old, new, sentence.tree).corrections()
    graph = restated.applied_to(new)
    corrections = ArcCorrections.between(fresh, graph)
    still_own = recalled.own.intersection(graph.arcs)
    if now.own:
        # Otherwise the user has only taken corrections back, which makes no arc theirs.
        still_own |= restated.own
    return corrections._replace(own=corrections.own | still_own)


def _as_first_made(history: SchemeHistory, tree: Tree) -> tuple[ArcCorrections, Graph] | None:
    """The corrections in their own scheme, with its graph: a copy of a copy would lose more."""
    if history.home not in history.corrections or not (home := built_in_converter(history.home)):
        return None
    corrections = history.corrections[home.id]
    return corrections, home.graph(tree).without(corrections.own)


def with_corrections(
    sentence: Sentence, scheme: SchemeId, fresh: Graph, corrections: ArcCorrections
) -> Sentence:
    """The fresh graph, corrected. An arc of the user's stays theirs even if the scheme agrees."""
    if is_enhanced(fresh):
        graph, agreed = enhanced_with(sentence.tokens, fresh, corrections), frozenset[Arc]()
    else:
        graph = corrections.applied_to(fresh)
        agreed = corrections.own.intersection(fresh.arcs, graph.arcs)
    original = Original(fresh.without(agreed), (sentence.original or sentence).propositions)
    marked = replace(sentence, scheme=scheme, probabilities=(), original=original)
    return marked.corrected(graph)


def _with_converted_past(
    before: Sentence, after: Sentence, converter: Converter, keep: bool
) -> Sentence:
    """`after` with a `pristine` in the new scheme, unless its `original` can say as much."""
    past = before.reverted()
    first = reconvert(past, converter, keep)
    after = replace(after, pristine=None)
    # A split or a join leaves a `pristine` that says nothing new, but marks the sentence.
    is_mark = before.pristine and not before.memo(SCHEMES_MEMO) and _is_redundant(before, past)
    if _is_redundant(after, first) and not is_mark:
        return after
    after = replace(after, pristine=first.as_pristine())
    for key in (PARSED_MEMO, OTHERS_MEMO):
        after = after.with_memo(key, before.memo(key))
    return after


def _is_redundant(sentence: Sentence, first: Sentence) -> bool:
    """Whether Revert would give `first` without the help of `pristine`."""
    return _essence(replace(sentence, pristine=None).reverted()) == _essence(first)


def _essence(sentence: Sentence) -> Sentence:
    """Without marks on gold, and without the head words of spans, which follow from the arcs."""
    propositions = tuple(
        p._replace(arguments=tuple(a._replace(heads=()) if a.span else a for a in p.arguments))
        for p in sentence.propositions
    )
    sentence = replace(sentence, gold_is_right=frozenset(), gold_notes=frozenset())
    return replace(sentence, propositions=propositions, gold_is_wrong=frozenset())


def _extended(
    history: SchemeHistory | None, before: Sentence, after: Sentence
) -> SchemeHistory | None:
    """The history after a switch; None where there is nothing that the sentence does not show."""
    if before.scheme is None or after.scheme is None:
        return None
    left = _corrections_of(before)
    if before.tree and before.graph.is_tree() and (converter := converter_of(before, None)):
        # Since a change to the words, the tree may give arcs that clash with the corrections.
        fresh = converter.graph(before.tree)
        if not left.applied_to(fresh).is_tree():
            left = _fitted(left, fresh, before.graph)
    if history is None:
        if not (left.own or left.removed):
            return None
        history = SchemeHistory({before.scheme: left}, home=before.scheme)
    elif history.corrections[before.scheme] != left:
        history = SchemeHistory({before.scheme: left}, home=None)
    if history.home == after.scheme:
        return None
    return replace(
        history, corrections={**history.corrections, after.scheme: _corrections_of(after)}
    )


def converter_of(sentence: Sentence, current: Converter | None) -> Converter | None:
    """The converter that made a sentence's graph, if it is the current one or a built-in one."""
    if current and sentence.scheme == current.id:
        return current
    return built_in_converter(sentence.scheme) if sentence.scheme else None


def universal_converter(current: Converter | None) -> Converter:
    """The current converter if it writes UD, and else the built-in one that does."""
    converter = current if current and current.scheme.is_universal else None
    converter = converter or built_in_converter(SchemeId(UNIVERSAL))
    assert converter
    return converter


@cache
def built_in_converter(scheme: SchemeId) -> Converter | None:
    if parted(scheme.name)[0] not in BUILT_IN:
        return None
    try:
        return Converter(load_scheme(scheme.name), scheme.traces, scheme.secondary)
    except FormatError:
        # A later release, or a slip in a comment, has named a switch that we do not have.
        return None


@dataclass(frozen=True)
class ChangeTree:
    """A new tree over the same words. Arcs that came from the old one, or a parser, follow it."""

    tree: Tree
    converter: Converter
    name: str = "Edit Tree"

    def apply(self, sentence: Sentence) -> Sentence:
        assert sentence.tree
        leaves = zip(sentence.tokens, sentence.tree.words(), self.tree.words(), strict=True)
        tokens = tuple(
            token if old.label == new.label else token._replace(xpos=new.label)
            for token, old, new in leaves
        )
        kept = without_gap_nodes(sentence) if sentence.scheme else sentence
        changed = with_fresh_tree(replace(kept, tree=check_depth(self.tree), tokens=tokens))
        if sentence.scheme is None and sentence.probabilities and is_ud(sentence.graph):
            converter = universal_converter(self.converter)
            changed = with_arcs_following(changed, sentence.tree, converter)
        elif sentence.scheme or sentence.probabilities:
            converter = converter_of(sentence, self.converter) or self.converter
            fresh = converter.graph(self.tree)
            # An arc that the tree has just come to give is no longer a correction to the tree.
            # Nor is one that the tree followed, and has now been edited away from.
            settled = set(fresh.arcs).symmetric_difference(converter.graph(sentence.tree).arcs)
            own, removed = _corrections_of(kept)
            for arc in kept.graph.secondary if sentence.scheme else ():
                if min(arc.ends) < 0 and arc not in own:
                    # An export that kept the empty elements has been opened again.
                    fresh = fresh.adding(arc)
            corrections = _fitted(ArcCorrections(own - settled, removed), fresh, kept.graph)
            changed = with_corrections(changed, converter.id, fresh, corrections)
        return sentence.rewritten_as(changed)
