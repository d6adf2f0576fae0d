"""The predicate and argument columns of CoNLL-2008 and 2009, with roles on head words."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

from arcloom.formats.blocks import Block
from arcloom.formats.columns.role_heads import plain_role, prefixed_heads
from arcloom.formats.columns.tabular import Row
from arcloom.model.proposition import Argument, Piece, Proposition, long_role, short_role
from arcloom.model.sentence import Sentence

#: Rows have a fixed part and then one column a predicate.
MAX_COLUMNS = 2100
#: The prefixes of references and continuations.
_PREFIXES = re.compile(r"(?:[RC]-)*")

#: Labels as a file has them, each with the words that it stands on.
Labelled = Sequence[tuple[str, Sequence[int]]]


@lru_cache(maxsize=1024)
def parted(label: str) -> tuple[str, str]:
    """`R-A0` as `R-` and `ARG0`."""
    role = _PREFIXES.sub("", label, count=1)
    return label.removesuffix(role), long_role(role)


def join_pieces(labelled: Labelled) -> list[tuple[str, tuple[int, ...]]]:
    """Merge each `C-` and `R-` piece into the nearest argument with its role."""
    parts = [(*parted(label), words) for label, words in labelled]
    whole = [(role, list(words)) for prefix, role, words in parts if not prefix]
    for prefix, role, words in parts:
        if not prefix:
            continue
        hosts = [host for name, host in whole if name == role]
        earlier = [host for host in hosts if host[0] < words[0]]
        if hosts:
            (earlier[-1] if earlier else hosts[0]).extend(words)
        else:
            whole.append((role, list(words)))
    whole.sort(key=lambda argument: sorted(argument[1]))
    return [(role, tuple(sorted(words))) for role, words in whole]


def marked_pieces(predicate: int, labelled: Labelled) -> list[Piece]:
    return [
        Piece(predicate, *parted(label), tuple(words))
        for label, words in labelled
        if label.startswith(("R-", "C-"))
    ]


def add_missing_columns(
    rows: list[list[str]], fixed: int, is_predicate: Callable[[Sequence[str]], bool]
) -> None:
    """Fill up with `_` the rows of a sentence that has no argument column at all."""
    if all(len(cells) <= fixed for cells in rows):
        for cells in rows:
            cells += ["_"] * (fixed - len(cells))
        predicates = sum(map(is_predicate, rows))
        for cells in rows:
            cells += ["_"] * predicates


def with_roles(
    sentence: Sentence,
    block: Block,
    rows: list[Row],
    predicates: list[tuple[int, str]],
    first_column: int,
) -> Sentence:
    """The sentence with its propositions, given each predicate's word and roleset."""
    width = first_column + len(predicates)
    for offset, cells in rows:
        if len(cells) < width or any(cell != "_" for cell in cells[width:]):
            cause = (
                f"The sentence has {len(predicates)} predicates, but this line has "
                f"{len(cells) - first_column} argument columns."
            )
            raise block.error(offset, cause, "Give every line one column for each predicate.")
    propositions, pieces = [], []
    for column, (predicate, roleset) in enumerate(predicates, first_column):
        labelled = [
            (label, [word])
            for word, (_, cells) in enumerate(rows, 1)
            if cells[column] != "_"
            for label in cells[column].split("|")
        ]
        arguments = tuple(Argument(role, heads) for role, heads in join_pieces(labelled))
        propositions.append(Proposition(predicate, roleset, arguments))
        marked = marked_pieces(predicate, labelled)
        usual = [(predicate, "C-", a.role, (head,)) for a in arguments for head in a.heads[1:]]
        if marked != usual:
            pieces += marked
    return replace(sentence, propositions=tuple(propositions), pieces=tuple(pieces))


def labelled_pieces(sentence: Sentence, proposition: Proposition) -> list[tuple[int, str]]:
    """The words that have a role in CoNLL-2009, in order, with labels such as `A0` and `R-A0`."""
    labelled = [
        (word, prefix + written_role(sentence, argument))
        for argument in proposition.arguments
        for word, prefix in prefixed_heads(sentence, proposition, argument)
    ]
    return sorted(labelled, key=lambda piece: piece[0])


def written_role(sentence: Sentence, argument: Argument) -> str:
    """Whatever a file of these formats had for a role, it may have again."""
    is_its_own = sentence.source_rows and not argument.span
    return short_role(argument.role if is_its_own else plain_role(argument.role))


def written_roleset(roleset: str, form: str) -> str:
    """`_` would mean that the word is no predicate."""
    return next(name for name in (roleset, form, "?") if name != "_")


def written_propositions(sentence: Sentence) -> list[Proposition]:
    """One for each predicate, in order, since a word has only one PRED cell."""
    return sorted({p.predicate: p for p in reversed(sentence.propositions)}.values())


def cells(sentence: Sentence) -> list[list[str]]:
    """For each word, PRED and then its cell in each argument column."""
    propositions = written_propositions(sentence)
    rows = [["_"] * (1 + len(propositions)) for _ in sentence.tokens]
    for column, proposition in enumerate(propositions, 1):
        predicate, roleset, _ = proposition
        rows[predicate - 1][0] = written_roleset(roleset, sentence.token(predicate).form)
        for word, label in labelled_pieces(sentence, proposition):
            row = rows[word - 1]
            row[column] = label if row[column] == "_" else f"{row[column]}|{label}"
    return rows
