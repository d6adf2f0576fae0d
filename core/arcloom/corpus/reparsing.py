"""Parsing in an open corpus, whose sentences may carry the user's work."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from arcloom.conversion.following import converter_for
from arcloom.formats.decoding import TextStream
from arcloom.formats.problems import FormatError, ignore
from arcloom.formats.reading import STANDARD_INPUT, Input
from arcloom.formats.registry import format_for_name
from arcloom.model.edits import ReplaceArcs
from arcloom.model.enhanced_arcs import is_ud, uses_deps
from arcloom.model.enhancing import enhancements, with_gaps_filled
from arcloom.model.enhancing.following import carried
from arcloom.model.graph import Graph
from arcloom.model.renumbering import over_empty_nodes
from arcloom.model.sentence import PARSED_MEMO, SCHEMES_MEMO, Original, Sentence
from arcloom.roles.head_words import with_fresh_heads

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser

#: XML, PDF, RTF, or a tree, even one too damaged to read.
_MARKUP = re.compile(r"\s*(?:<|%PDF|\{\\rtf|\([A-Z-]*\s*\()")


def parse_anew(
    parser: Parser, sentences: Sequence[Sentence], enhanced: bool | None = None
) -> list[Sentence]:
    """New graphs, and trees unless they have a treebank's. Roles, notes and marks stay.

    Where a parse replaces arcs, Revert brings them back. A UD parse has enhanced arcs if the
    sentence had them; for one that had no arcs, `enhanced` says so, or None leaves it open.
    """
    parsed: dict[int, Sentence] = {}
    for has_tree in (False, True):
        places = [n for n, sentence in enumerate(sentences) if _has_own_tree(sentence) == has_tree]
        batch = [_without_empty_nodes(sentences[n]) for n in places]
        results = parser.parse(batch, trees=not has_tree) if batch else []
        parsed |= dict(zip(places, results, strict=True))
    return [
        _in_place_of(old, _with_deps_like(old, parsed[n], enhanced))
        for n, old in enumerate(sentences)
    ]


def _with_deps_like(old: Sentence, parsed: Sentence, usual: bool | None) -> Sentence:
    """A UD treebank has enhanced arcs in all its sentences or in none, whatever a parser gives."""
    wanted = uses_deps(old.graph) if is_ud(old.graph) else usual
    if wanted is None or not is_ud(parsed.graph):
        return parsed
    if not wanted:
        parsed = _without_empty_nodes(parsed)
        return _with_graph(parsed, parsed.graph.basic)
    if not parsed.graph.secondary:
        parsed = _with_graph(parsed, enhancements(parsed.tokens, parsed.graph)[0])
    return with_gaps_filled(parsed)


def _with_graph(parsed: Sentence, graph: Graph) -> Sentence:
    arcs = set(graph.arcs)
    sure = tuple((arc, p) for arc, p in parsed.probabilities if arc in arcs)
    return replace(parsed, graph=graph, probabilities=sure)


def _has_own_tree(sentence: Sentence) -> bool:
    """A parser's tree, which goes with its arcs, is one that gave them their heads."""
    first = sentence.reverted().reverted()
    if sentence.tree is None or not (sentence.probabilities and first.probabilities):
        return sentence.tree is not None
    converter = converter_for(first)
    given = converter.graph(first.tree).primary if converter and first.tree else {}
    return {arc.ends for arc in given.values()} != {a.ends for a in first.graph.primary.values()}


def _without_empty_nodes(sentence: Sentence) -> Sentence:
    """A parser drops them, and would leave the mentions that begin or end on one half open."""
    return over_empty_nodes(sentence, []) if sentence.empty_nodes else sentence


def _in_place_of(old: Sentence, parsed: Sentence) -> Sentence:
    """The parse, remembering what it replaced."""
    before = old.original or Original(old.graph, old.propositions)
    if before.propositions != old.propositions:
        parsed = replace(parsed, original=Original(parsed.graph, before.propositions))
    parsed = with_fresh_heads(parsed)
    if parsed == old or not (old.graph.arcs or before.graph.arcs):
        return parsed
    has_own_arcs = before.graph != old.graph
    # Each level of history is stored inside the one above, so there are at most two.
    if old.pristine and (old.pristine.pristine or not has_own_arcs):
        return parsed.with_memo(SCHEMES_MEMO, "")
    parsed = replace(parsed, pristine=old.as_pristine())
    has_other_work = old.pristine and not (old.memo(PARSED_MEMO) or old.memo(SCHEMES_MEMO))
    return parsed if has_other_work else parsed.with_memo(PARSED_MEMO, "true")


def parse_around_corrections(parser: Parser, sentence: Sentence) -> Sentence:
    """A new graph around the user's arcs, which stay marked as theirs. Raises ValueError."""
    is_universal = is_ud(sentence.graph)
    own = [arc for arc in sentence.edited_arcs() if arc.primary or not is_universal]
    parsed = parser.parse_around(
        _without_empty_nodes(sentence), [arc for arc in own if min(arc.ends) >= 0]
    )
    if _has_own_secondary_arcs(sentence):
        return _with_primary_arcs(sentence, parsed.graph)
    if is_universal:
        graph = _with_primary_arcs(sentence, parsed.graph).graph
        parsed = _with_graph(_without_empty_nodes(parsed), graph)
    if sentence.original is None:
        return _in_place_of(sentence, parsed)
    before, baseline = sentence.original, parsed.graph.without(own)
    for arc in own:
        if arc.primary and arc.dependent in before.graph.primary:
            baseline = baseline.adding(before.graph.primary[arc.dependent])
    if is_universal and uses_deps(parsed.graph):
        baseline = carried(parsed.tokens, parsed.graph, baseline)
    marked = replace(parsed, original=Original(baseline, before.propositions))
    # That baseline only marks the arcs; Revert goes back to the sentence as it first was.
    return sentence.rewritten_as(with_fresh_heads(marked))


def _has_own_secondary_arcs(sentence: Sentence) -> bool:
    """Such as UD's enhanced graph, which no parser made, and which none could make again."""
    is_files = not (sentence.probabilities or converter_for(sentence))
    has_gaps = bool(sentence.empty_nodes) and is_ud(sentence.graph)
    return has_gaps or (is_files and bool(sentence.graph.secondary))


def _with_primary_arcs(sentence: Sentence, graph: Graph) -> Sentence:
    new = frozenset(graph.primary.values()).difference(sentence.graph.arcs)
    return ReplaceArcs(frozenset(), new).apply(sentence)


def adopt_alternative(sentence: Sentence, alternative: Sentence) -> Sentence:
    """Choosing another analysis is a correction of every arc in which it differs."""
    if _has_own_secondary_arcs(sentence):
        return _with_primary_arcs(sentence, alternative.graph)
    if is_ud(sentence.graph):
        adopted = _with_primary_arcs(sentence, alternative.graph)
        return _with_graph(replace(adopted, probabilities=alternative.probabilities), adopted.graph)
    return replace(sentence.corrected(alternative.graph), probabilities=alternative.probabilities)


def holds_prose(source: Input) -> bool:
    """Whether an input is running text rather than a treebank, sound or not."""
    is_named = source.format or format_for_name(source.name)
    if is_named or source.from_folder or source.path == STANDARD_INPUT:
        return False
    from arcloom.parsing.inputs import treebank_format

    try:
        with source.open() as binary:
            text = next(iter(TextStream(binary, source.name, ignore, source.encoding)), "")
    except (OSError, FormatError):
        return False
    is_words = sum(map(str.isalpha, text[:4000])) * 3 > len(text[:4000]) and "\0" not in text
    is_markup = _MARKUP.match(text)
    return is_words and not is_markup and treebank_format(text, source.name) is None
