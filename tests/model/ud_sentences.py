"""UD sentences in a line, and their enhanced arcs in words."""

from dataclasses import replace

from arcloom.model.enhancing import enhancements
from tests.support import one


def ud_text(words, sentence_id="s1"):
    """CoNLL-U without DEPS, for words written `form/UPOS/head/label[/FEATS[/lemma]]`."""
    rows = [[*item.split("/"), "", ""] for item in words.split()]
    lines = [
        f"{n}\t{form}\t{lemma or form.lower()}\t{tag}\t_\t{feats or '_'}\t{head}\t{label}\t_\t_\n"
        for n, (form, tag, head, label, feats, lemma, *_) in enumerate(rows, 1)
    ]
    text = " ".join(row[0] for row in rows)
    return f"# sent_id = {sentence_id}\n# text = {text}\n{''.join(lines)}\n"


def basic(words, sentence_id="s1"):
    return one(ud_text(words, sentence_id))


def enhanced(words, understood=(), sentence_id="s1"):
    sentence = basic(words, sentence_id)
    return replace(sentence, graph=enhancements(sentence.tokens, sentence.graph, understood)[0])


def said(sentence, arcs):
    """Arcs as `head label dependent`, with a star on an empty node."""

    def name(node):
        return sentence.token(node).form + "*" * (node < 0)

    return {f"{name(arc.head)} {arc.label} {name(arc.dependent)}" for arc in arcs}


def added(sentence):
    """What DEPS has beyond the basic tree."""
    return said(sentence, sentence.graph.secondary)


def left_out(sentence):
    return {sentence.token(word).form for word in sentence.graph.unlisted}
