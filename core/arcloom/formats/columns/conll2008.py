"""CoNLL-2008. Its arcs join the split forms, so those are our words."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from arcloom.formats.blocks import Block
from arcloom.formats.columns import role_columns, tabular, word_ids
from arcloom.formats.columns.markup import split
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import MultiwordToken, Sentence, SourceRows, Token

__all__ = ["cells_of", "parse", "split", "write"]

COLUMNS = (
    *("ID", "FORM", "LEMMA", "GPOS", "PPOS", "SPLIT_FORM", "SPLIT_LEMMA", "PPOSS"),
    *("HEAD", "DEPREL", "PRED"),
)
ID_COLUMNS = word_ids.IdColumns((8,))


def widths(block: Block) -> Collection[int]:
    """A test set ends before HEAD, and a file of syntax alone before PRED."""
    return tabular.widths_in(block, range(len(COLUMNS), role_columns.MAX_COLUMNS), (8, 10))


def regular(table: Sequence[Sequence[str]]) -> list[list[str]]:
    """A copy of some rows, with every column."""
    rows = tabular.with_blank_heads(table, ID_COLUMNS.heads)
    role_columns.add_missing_columns(rows, len(COLUMNS), is_predicate)
    return rows


def is_predicate(cells: Sequence[str]) -> bool:
    return cells[10] != "_"


def is_split(cells: Sequence[str]) -> bool:
    """Whether the word is its SPLIT_FORM rather than its FORM."""
    return cells[5] not in ("_", cells[1])


def parse(block: Block, report: Report) -> Sentence | None:
    comments, typed = tabular.read_rows(block, report, widths(block))
    if not typed:
        return None
    typed = word_ids.in_sequence(block, report, typed, ID_COLUMNS)
    table = [cells for _, cells in typed]
    rows = list(map(tabular.Row, (offset for offset, _ in typed), regular(table)))
    tokens = []
    unsplit: list[MultiwordToken] = []
    for word, (_, cells) in enumerate(rows, 1):
        _, form, lemma, gold_tag, _, split_form, split_lemma, split_tag = cells[:8]
        tag = gold_tag if gold_tag != "_" else split_tag
        if not is_split(cells):
            tokens.append(Token(form, tag, lemma if split_lemma == "_" else split_lemma))
            continue
        tokens.append(Token(split_form, split_tag, split_lemma))
        if form != "_":
            unsplit.append(MultiwordToken(word, word, Token(form)))
        elif unsplit and unsplit[-1].last == word - 1:
            unsplit[-1] = unsplit[-1]._replace(last=word)
    predicates = [
        (word, cells[10]) for word, (_, cells) in enumerate(rows, 1) if is_predicate(cells)
    ]
    sentence = Sentence(
        tabular.sentence_id(block, comments),
        tuple(tokens),
        Graph(len(rows), tuple(tabular.read_heads(block, rows, 8, 9))),
        comments=tuple(comments),
        multiword_tokens=tuple(mwt for mwt in unsplit if mwt.last > mwt.first),
    )
    sentence = role_columns.with_roles(sentence, block, rows, predicates, len(COLUMNS))
    return replace(sentence, source_rows=(SourceRows("conll08", table, sentence),))


def unsplit_forms(sentence: Sentence) -> dict[int, str]:
    """The FORM cell of each word in a multiword token that CoNLL-2008 can express."""
    forms: dict[int, str] = {}
    for first, last, token in sentence.multiword_tokens:
        parts = [sentence.token(word).form for word in range(first, last + 1)]
        if "_" not in (token.form, *parts) and token.form != parts[0] and last > first:
            forms |= dict.fromkeys(range(first, last + 1), "_") | {first: token.form}
    return forms


def write(sentence: Sentence) -> str:
    return tabular.table(cells_of(sentence))


def cells_of(sentence: Sentence) -> list[list[str]]:
    from arcloom.formats.columns import source_rows

    return source_rows.rows(sentence, "conll08")


def fresh_rows(sentence: Sentence) -> list[list[str]]:
    """The rows that the layers alone give."""
    unsplit = [[token.form, token.lemma, token.tag, token.tag] for token in sentence.tokens]
    for word, form in unsplit_forms(sentence).items():
        unsplit[word - 1] = [form, "_", "_", "_"]
    rows = []
    for word, roles in enumerate(role_columns.cells(sentence), 1):
        token = sentence.tokens[word - 1]
        split = [token.form, token.lemma, token.tag]
        attachment = tabular.head_cells(sentence, word)
        rows.append([str(word), *unsplit[word - 1], *split, *attachment, *roles])
    return rows
