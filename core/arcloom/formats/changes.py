"""What a format has a place for, but cannot hold quite as it is. It is a part of the losses."""

from __future__ import annotations

from collections import Counter

from arcloom.formats.brackets.penn import unescape
from arcloom.formats.columns import conll2008, quoting, role_columns, sdp, tabular
from arcloom.formats.columns.role_heads import has_guessed_heads, prefixed_heads
from arcloom.formats.registry import Format, Holds
from arcloom.model.proposition import Proposition, short_role
from arcloom.model.sentence import Sentence, Token

SPACES = "spaces inside words or labels (they are written as _)"
QUOTES = "words that look like a spreadsheet’s quoting (they are put in quotation marks)"
OTHER_WORDS = "words or tags that differ from those in the tree"
SUFFIXES = "suffixes of roles, as in ARG2-on"
NO_HEADS = "arguments without arcs to show their head word (it is guessed)"
GROUPS = "the grouping of pieces that have the same role"
SECOND_SENSES = "further propositions of one predicate"
NO_SENSES = "predicates without a sense (the word is written in its place)"
UNSPLIT = "multiword tokens, or the values that they have of their own"
LABELS = "the labels of some arcs, such as those from the root"
RANKS = "the difference between primary and secondary arcs"
LOOSE_LABELS = "labels of words that have no head"


def changes(sentence: Sentence, target: Format) -> Counter[str]:
    holds = target.holds or Holds(0)
    if target.name == "conllu":
        return Counter()
    found = _in_tree(sentence) if holds == Holds.TREE else _in_cells(sentence, target)
    if Holds.ROLES in holds:
        found.update(_in_roles(sentence, target))
    if target.name == "conll08":
        kept = conll2008.unsplit_forms(sentence)
        found[UNSPLIT] = sum(
            first not in kept or token != Token(token.form)
            for first, _, token in sentence.multiword_tokens
        )
    if Holds.SECONDARY_ARCS in holds:
        found.update(_in_sdp(sentence))
    if Holds.SECONDARY_ARCS in holds or holds == Holds.TREE:
        found[LOOSE_LABELS] = sum(
            token.loose_label != "_" and word not in sentence.graph.primary
            for word, token in enumerate(sentence.tokens, 1)
        )
    return found


def _in_tree(sentence: Sentence) -> Counter[str]:
    leaves = sentence.tree.words() if sentence.tree else []
    found: Counter[str] = Counter()
    for leaf, token in zip(leaves, sentence.tokens, strict=False):
        found[SPACES] += tabular.has_space(leaf.word)
        if leaf.word != token.form or leaf.label != token.tag:
            is_same_tag = token.tag == "_" or unescape(leaf.label) == unescape(token.tag)
            found[OTHER_WORDS] += not is_same_tag or unescape(leaf.word) != unescape(token.form)
    return found


def _in_cells(sentence: Sentence, target: Format) -> Counter[str]:
    texts = [*map("".join, sentence.tokens), *(arc.label for arc in sentence.graph.arcs)]
    texts += [token.form for _, _, token in sentence.multiword_tokens]
    for _, roleset, arguments in sentence.propositions:
        texts += [roleset, *(argument.role for argument in arguments)]
    for rows in sentence.source_rows:
        texts += map("".join, rows.cells)
    # Few sentences have either mark, and only those are worth writing twice.
    if '"' not in (text := "".join(texts)) and not tabular.has_space(text):
        return Counter()
    table = target.cells_of(sentence)
    safe = tabular.without_spaces(table)
    is_quoted = quoting.protected(safe) != safe
    return Counter(
        {
            SPACES: sum(tabular.has_space("".join(row)) for row in table),
            QUOTES: sum('"' in "".join(row) for row in table) if is_quoted else 0,
        }
    )


def _in_roles(sentence: Sentence, target: Format) -> Counter[str]:
    written = role_columns.written_propositions(sentence)
    found = Counter({SECOND_SENSES: len(sentence.propositions) - len(written)})
    is_own_format = any(rows.format == target.name for rows in sentence.source_rows)
    for proposition in written:
        # CoNLL-2009 can flag a predicate without naming it, and its own files do.
        found[NO_SENSES] += proposition.roleset == "_" and not (
            is_own_format and target.name == "conll09"
        )
        found[GROUPS] += _is_regrouped(sentence, proposition)
        for argument in proposition.arguments:
            role = role_columns.written_role(sentence, argument)
            found[SUFFIXES] += role != short_role(argument.role)
            found[NO_HEADS] += has_guessed_heads(sentence, argument)
    return found


def _is_regrouped(sentence: Sentence, proposition: Proposition) -> bool:
    """A `C-` piece is read as a part of the nearest argument with its role, whichever it was of."""
    roles = {role_columns.written_role(sentence, argument) for argument in proposition.arguments}
    if len(roles) == len(proposition.arguments):
        return False
    labelled = role_columns.labelled_pieces(sentence, proposition)
    read = role_columns.join_pieces([(label, [word]) for word, label in labelled])
    meant = (prefixed_heads(sentence, proposition, argument) for argument in proposition.arguments)
    return sorted(words for _, words in read) != sorted(
        tuple(word for word, _ in heads) for heads in meant
    )


def _in_sdp(sentence: Sentence) -> Counter[str]:
    # The arcs of empty nodes go with those nodes.
    arcs = [arc for arc in sentence.graph.arcs if min(arc.ends) >= 0]
    written = sdp.as_written(sentence.graph)
    ranks = {arc.labelled_ends: arc.primary for arc in written}
    return Counter(
        {
            SPACES: int(tabular.has_space(sentence.id)),
            LABELS: sum(arc.labelled_ends not in ranks for arc in arcs),
            RANKS: sum(ranks.get(arc.labelled_ends, arc.primary) != arc.primary for arc in arcs),
        }
    )
