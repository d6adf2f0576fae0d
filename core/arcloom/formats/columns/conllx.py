"""CoNLL-X, the ten columns of the 2006 and 2007 shared tasks."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from arcloom.english.guesses import without_guesses
from arcloom.formats.blocks import Block
from arcloom.formats.columns import tabular, word_ids
from arcloom.formats.columns.markup import split
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import Sentence, Token

__all__ = ["cells_of", "parse", "split", "write"]

#: PHEAD and PDEPREL have no place in the model, so they travel in MISC under these keys.
PROJECTIVE_KEYS = ("PHead", "PDeprel")
ID_COLUMNS = word_ids.IdColumns((6, 8))


def widths(block: Block) -> Collection[int]:
    """A test set ends before HEAD."""
    return tabular.widths_in(block, (8, 10), (6,))


def regular(table: Sequence[Sequence[str]]) -> list[list[str]]:
    """A copy of some rows, with HEAD and DEPREL."""
    return [cells + ["_"] * (8 - len(cells)) for cells in tabular.with_blank_heads(table, (6,))]


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, widths(block))
    if not rows:
        return None
    rows = word_ids.in_sequence(block, report, rows, ID_COLUMNS)
    if len(rows[0].cells) < 8:
        rows = [tabular.Row(offset, [*cells, "_", "_"]) for offset, cells in rows]
    tokens = []
    for _, cells in rows:
        pairs = zip(PROJECTIVE_KEYS, cells[8:], strict=False)
        misc = "|".join(f"{key}={value}" for key, value in pairs if value != "_") or "_"
        loose_label = tabular.loose_label(cells, 6)
        tokens.append(Token(cells[1], cells[4], cells[2], cells[3], cells[5], misc, loose_label))
    graph = Graph(len(rows), tuple(tabular.read_heads(block, rows, 6, 7)))
    sentence_id = tabular.sentence_id(block, comments)
    return Sentence(sentence_id, tuple(tokens), graph, comments=tuple(comments))


def write(sentence: Sentence) -> str:
    return tabular.table(cells_of(sentence))


def cells_of(sentence: Sentence) -> list[list[str]]:
    rows = []
    # As by the LTH converter, a converted tree gets its Penn tag in CPOSTAG, not a guessed UPOS.
    own = without_guesses(sentence).tokens
    for word, token in enumerate(sentence.tokens, 1):
        misc = dict(item.partition("=")[::2] for item in token.misc.split("|"))
        coarse = token.xpos if own[word - 1].upos == "_" else token.upos
        described = [str(word), token.form, token.lemma, coarse, token.xpos, token.feats]
        projective = [misc.get(key) or "_" for key in PROJECTIVE_KEYS]
        rows.append([*described, *tabular.head_cells(sentence, word), *projective])
    return rows
