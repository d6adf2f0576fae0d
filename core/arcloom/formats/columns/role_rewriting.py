"""Changing one argument column of CoNLL-2008 or 2009, and keeping how its roles are spelled."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from arcloom.formats.columns.role_columns import join_pieces, labelled_pieces, parted
from arcloom.model.proposition import Argument, Proposition, long_role, short_role
from arcloom.model.sentence import Sentence

#: For each word that has any, the pieces of arguments in its cell.
Column = dict[int, list[str]]


def argument_column(
    sentence: Sentence, proposition: Proposition, old: Mapping[int, str], has_long_roles: bool
) -> dict[int, str]:
    """The cells for the arguments of a predicate by word, given those that the words had before."""
    before = {word: cell.split("|") for word, cell in old.items() if cell != "_"}
    arguments = proposition.arguments
    plain: Column = {}
    for word, label in labelled_pieces(sentence, proposition):
        plain.setdefault(word, []).append(long_role(label) if has_long_roles else label)
    references = {
        word: [piece for piece in pieces if piece.startswith("R-")]
        for word, pieces in before.items()
    }
    candidates = (
        before,
        _column(arguments, before, has_long_roles),
        _column(arguments, references, has_long_roles),
        plain,
    )
    column = next(column for column in candidates if _meaning(column) == _meaning(plain))
    return {word: "|".join(pieces) for word, pieces in column.items()}


def _meaning(column: Column) -> list[tuple[str, tuple[int, ...]]]:
    labelled = [(label, [word]) for word in sorted(column) for label in column[word]]
    return sorted(join_pieces(labelled))


def _column(arguments: Sequence[Argument], before: Column, has_long_roles: bool) -> Column:
    column: Column = {}
    for argument in arguments:
        role = long_role(argument.role) if has_long_roles else short_role(argument.role)
        has_host = False
        for head in sorted(argument.heads):
            old = before.get(head, [])
            same = [piece for piece in old if parted(piece)[1] == long_role(role)]
            if same:
                piece = same[0]
            elif old:
                piece = parted(old[0])[0] + role
            else:
                piece = f"C-{role}" if has_host else role
            has_host |= not parted(piece)[0]
            column.setdefault(head, []).append(piece)
    return column
