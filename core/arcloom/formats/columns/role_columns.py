"""The predicate and argument columns of CoNLL-2008 and 2009, with roles on head words."""

from __future__ import annotations

from arcloom.formats.blocks import Block
from arcloom.formats.columns.tabular import Row
from arcloom.model.proposition import Argument, Proposition, long_role, short_role
from arcloom.model.sentence import Sentence

#: Rows have a fixed part and then one column a predicate.
MAX_COLUMNS = 2100
#: The prefixes of a continuation and of a reference.
_PIECES = ("C-", "R-")


def join_pieces(pieces: list[tuple[str, list[int]]]) -> list[tuple[str, tuple[int, ...]]]:
    """Merge each `C-` and `R-` piece into the nearest argument with its role."""
    whole = [(role, list(words)) for role, words in pieces if not role.startswith(_PIECES)]
    for role, words in pieces:
        if not role.startswith(_PIECES):
            continue
        while role.startswith(_PIECES):
            role = role[2:]
        hosts = [host for name, host in whole if name == role]
        earlier = [host for host in hosts if host[0] < words[0]]
        if hosts:
            (earlier[-1] if earlier else hosts[0]).extend(words)
        else:
            whole.append((role, list(words)))
    whole.sort(key=lambda argument: sorted(argument[1]))
    return [(role, tuple(sorted(words))) for role, words in whole]


def read(
    block: Block, rows: list[Row], predicates: list[tuple[int, str]], first_column: int
) -> tuple[Proposition, ...]:
    """The propositions, given each predicate's word and roleset."""
    width = first_column + len(predicates)
    for offset, cells in rows:
        if len(cells) < width or any(cell != "_" for cell in cells[width:]):
            cause = (
                f"The sentence has {len(predicates)} predicates, but this line has "
                f"{len(cells) - first_column} argument columns."
            )
            raise block.error(offset, cause, "Give every line one column for each predicate.")
    propositions = []
    for column, (predicate, roleset) in enumerate(predicates, first_column):
        pieces = [
            (long_role(role), [word])
            for word, (_, cells) in enumerate(rows, 1)
            if cells[column] != "_"
            for role in cells[column].split("|")
        ]
        arguments = tuple(Argument(role, heads) for role, heads in join_pieces(pieces))
        propositions.append(Proposition(predicate, roleset, arguments))
    return tuple(propositions)


def cells(sentence: Sentence) -> list[list[str]]:
    """For each word, PRED and then its cell in each argument column."""
    rows = [["_"] * (1 + len(sentence.propositions)) for _ in sentence.tokens]
    for column, (predicate, roleset, arguments) in enumerate(sorted(sentence.propositions), 1):
        # `_` would mean that the word is no predicate.
        rows[predicate - 1][0] = roleset if roleset != "_" else sentence.token(predicate).form
        for argument in arguments:
            for piece, head in enumerate(sorted(argument.heads)):
                role = ("C-" if piece else "") + short_role(argument.role)
                row = rows[head - 1]
                row[column] = role if row[column] == "_" else f"{row[column]}|{role}"
    return rows
