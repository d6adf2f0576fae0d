"""CoNLL-2008. Its arcs join the split forms, so those are our words."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.formats.blocks import Block
from arcloom.formats.columns import role_columns, tabular
from arcloom.formats.problems import Report
from arcloom.model.graph import Graph
from arcloom.model.sentence import MultiwordToken, Sentence, Token

WIDTHS = range(11, role_columns.MAX_COLUMNS)


def is_predicate(cells: Sequence[str]) -> bool:
    return cells[10] != "_"


def is_split(cells: Sequence[str]) -> bool:
    """Whether the word is its SPLIT_FORM rather than its FORM."""
    return cells[5] not in ("_", cells[1])


def parse(block: Block, report: Report) -> Sentence | None:
    comments, rows = tabular.read_rows(block, report, WIDTHS)
    if not rows:
        return None
    tabular.check_word_ids(block, rows)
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
    return role_columns.with_roles(sentence, block, rows, predicates, 11)


def write(sentence: Sentence) -> str:
    unsplit = [[token.form, token.lemma, token.tag, token.tag] for token in sentence.tokens]
    for first, last, token in sentence.multiword_tokens:
        unsplit[first - 1 : last] = [["_", "_", "_", "_"] for _ in range(first, last + 1)]
        unsplit[first - 1][0] = token.form
    rows = []
    for word, roles in enumerate(role_columns.cells(sentence), 1):
        token = sentence.tokens[word - 1]
        split = [token.form, token.lemma, token.tag]
        attachment = tabular.head_cells(sentence, word)
        rows.append([str(word), *unsplit[word - 1], *split, *attachment, *roles])
    return tabular.table(rows)
