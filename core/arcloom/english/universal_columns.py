"""Lemmas and universal tags that agree with a word's UD relation, and English multiword tokens."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.english.lemmas import lemma
from arcloom.model.comments import with_fresh_text
from arcloom.model.enhanced_arcs import relation
from arcloom.model.graph import Graph
from arcloom.model.sentence import MultiwordToken, Sentence, Token
from arcloom.model.spacing import multiword_token_at, with_multiword_token
from arcloom.model.ud_relations import TAGS_BY_RELATION

_AUXILIARY = {"VERB": "AUX"}
#: By relation, the tags that it does not go with, each with the one that the word then has.
_BY_RELATION = {
    "aux": _AUXILIARY,
    "cop": _AUXILIARY,
    "det": {"PRON": "DET"},
    "case": {"SCONJ": "ADP", "ADV": "ADP", "ADJ": "ADP", "DET": "ADP"},
    "mark": {"ADP": "SCONJ", "DET": "SCONJ", "PRON": "SCONJ", "ADJ": "SCONJ"},
    "advmod": {"ADP": "ADV", "SCONJ": "ADV", "X": "ADV", "INTJ": "ADV"},
    "amod": {"PROPN": "ADJ"},
    "cc": dict.fromkeys(("DET", "ADJ", "NOUN"), "CCONJ"),
    "punct": {"X": "PUNCT"},
    "expl": {"ADV": "PRON"},
}
_CLITICS = {"n't", "'s", "'", "'m", "'re", "'ve", "'ll", "'d"}
#: Words that the Penn Treebank cuts in two.
_FUSED = {"cannot", "gonna", "wanna", "gotta", "outta", "dunno", "lemme", "gimme", "'tis", "'twas"}


def fitted_to_relations(
    tokens: Sequence[Token], graph: Graph, insists: bool = False
) -> tuple[Token, ...]:
    """A tag changes only into one that such a word often has, unless the relation `insists`."""
    fitted = list(tokens)
    for head, word, label, _ in graph.primary.values():
        token, kind = fitted[word - 1], relation(label)
        if kind == "goeswith" and head:
            first = tokens[head - 1]
            whole = lemma(first.form + token.form, token.xpos)
            upos = token.upos if first.upos == "X" else first.upos
            fitted[head - 1] = first._replace(lemma=whole, upos=upos)
            fitted[word - 1] = token._replace(lemma="_", upos="X")
        elif tag := _tag_for(token, word, kind, graph, insists):
            fitted[word - 1] = token._replace(upos=tag)
    return tuple(fitted)


def _tag_for(token: Token, word: int, kind: str, graph: Graph, insists: bool) -> str | None:
    below = {relation(graph.label(child)) for child in graph.children(word)}
    if "fixed" in below or "goeswith" in below:
        return None
    if token.upos == "PUNCT" and kind not in ("punct", "root"):
        return "SYM"
    if token.xpos == "TO" and kind in ("mark", "case"):
        return "PART" if kind == "mark" and token.upos == "PART" else _TO[kind]
    if token.upos == "AUX" and token.lemma in ("have", "do", "get") and below & _COMPLEMENTS:
        return "VERB"
    allowed = TAGS_BY_RELATION.get(kind, (token.upos,))
    usual = _BY_RELATION.get(kind, {}).get(token.upos)
    return usual or (allowed[0] if insists and token.upos not in allowed else None)


_TO = {"mark": "SCONJ", "case": "ADP"}
_COMPLEMENTS = {"obj", "xcomp", "ccomp"}


def with_clitics_joined(sentence: Sentence) -> Sentence:
    """*do* and *n't* as the multiword token *don't*. A text that spaced them out is left so."""
    tokens = sentence.tokens
    is_spaced = any(not token.space_after for token in sentence.surface_tokens())
    last = len(tokens)
    while last > 1:
        first = last
        while first > 1 and _leans_on(tokens[first - 1], tokens[first - 2], is_spaced):
            first -= 1
        words = range(first, last + 1)
        if first < last and not any(multiword_token_at(sentence, word) for word in words):
            form = "".join(token.form for token in tokens[first - 1 : last])
            joined = with_multiword_token(sentence, MultiwordToken(first, last, Token(form)))
            sentence = with_fresh_text(joined)
        last = first - 1
    return sentence


def _leans_on(token: Token, host: Token, is_spaced: bool) -> bool:
    if (is_spaced and host.space_after) or " " in host.form or host.upos == "PUNCT":
        return False
    form = token.form.lower().replace("’", "'")
    is_clitic = form in _CLITICS and token.upos != "PUNCT" and (form != "'" or host.upos != "NUM")
    # *can not* may have been written so, but nobody writes *gon na*.
    whole = host.form.lower() + form
    return is_clitic or (whole in _FUSED and (is_spaced or whole != "cannot"))
