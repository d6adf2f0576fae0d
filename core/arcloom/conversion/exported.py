"""The switches that add nodes or tokens, which take effect only as a sentence is written out.

An open sentence always has its treebank's own words, so that Save, PropBank pointers, gold data
and the user's corrections mean the same under every scheme.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from arcloom.conversion import empty_elements
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import Scheme
from arcloom.conversion.slashes import splits_of, with_slashes_split
from arcloom.english.universal_columns import with_clitics_joined
from arcloom.formats.brackets.penn import unescape
from arcloom.formats.registry import Holds
from arcloom.model.enhancing import with_gaps_filled
from arcloom.model.graph import ROOT
from arcloom.model.sentence import Sentence

SPLIT_SLASHES, KEEP_EMPTY_ELEMENTS = "split-slashes", "keep-empty-elements"
MULTIWORD_TOKENS = "multiword-tokens"
ONLY_IN_EXPORTS = (SPLIT_SLASHES, KEEP_EMPTY_ELEMENTS, MULTIWORD_TOKENS)
_EVERYTHING = ~Holds(0)


def adds_nodes(scheme: Scheme) -> bool:
    return scheme.is_universal or any(map(scheme.has, ONLY_IN_EXPORTS))


def as_exported(sentence: Sentence, converter: Converter, holds: Holds = _EVERYTHING) -> Sentence:
    """For a format that holds so much. Arcs that are not this converter's are left alone."""
    if sentence.scheme != converter.id:
        return sentence
    if converter.scheme.has(SPLIT_SLASHES):
        sentence = with_slashes_split(sentence, converter, Holds.MISC in holds)
    if converter.scheme.has(MULTIWORD_TOKENS) and Holds.MULTIWORD_TOKENS in holds:
        sentence = _throughout(sentence, with_clitics_joined)
    if converter.enhances and Holds.EMPTY_NODES in holds:
        sentence = _throughout(sentence, with_gaps_filled)
    if not converter.scheme.has(KEEP_EMPTY_ELEMENTS):
        return sentence
    if Holds.EMPTY_NODES in holds:
        return empty_elements.with_element_nodes(sentence, converter)
    return empty_elements.with_element_words(sentence, converter)


def _throughout(sentence: Sentence, change: Callable[[Sentence], Sentence]) -> Sentence:
    """What is added is no correction, so Revert in the exported file does not take it away."""
    changed = change(sentence)
    if sentence.pristine:
        return replace(changed, pristine=_throughout(sentence.pristine, change))
    return changed


def additions(sentence: Sentence, converter: Converter) -> list[str]:
    """In words, what an export will add."""
    if sentence.tree is None or sentence.scheme != converter.id:
        return []
    found = []
    if converter.scheme.has(SPLIT_SLASHES):
        for word, (phrase, arcs) in splits_of(sentence, converter).items():
            forms = ["", *(unescape(leaf.word) for leaf in phrase.children)]
            links = ", and ".join(
                f"“{forms[arc.dependent]}” depends on “{forms[arc.head]}” as {arc.label}"
                for arc in arcs
                if arc.head != ROOT
            )
            found.append(f"{sentence.describe(word)} is split: {links} ({SPLIT_SLASHES} = yes)")
    if converter.scheme.has(MULTIWORD_TOKENS):
        joined = with_clitics_joined(sentence).multiword_tokens
        new = (f"“{each.token.form}”" for each in joined if each not in sentence.multiword_tokens)
        found += [f"the multiword token {form} ({MULTIWORD_TOKENS} = yes)" for form in new]
    if converter.enhances:
        nodes = with_gaps_filled(sentence).empty_nodes
        old = [node.token for node in sentence.empty_nodes]
        new = (f"“{node.token.form}”" for node in nodes if node.token not in old)
        found += [f"an empty node for the {form} that is left out (gapping)" for form in new]
    if converter.scheme.has(KEEP_EMPTY_ELEMENTS) and not sentence.empty_nodes:
        elements = empty_elements.elements_of(sentence.tree, converter)
        for leaf, _, (head, _, label, _) in elements:
            name = sentence.describe(head) if head > 0 else elements[-head - 1].leaf.word
            text = f"the empty element {leaf.word} depends on {name} as {label}"
            found.append(f"{text} ({KEEP_EMPTY_ELEMENTS} = yes)")
    return found
