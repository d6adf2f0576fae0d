"""What the parsing benchmarks share: bare input, scores and tables."""

from collections import Counter

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.model.graph import Graph
from arcloom.model.punctuation import is_punctuation_form
from arcloom.model.sentence import Sentence, Token
from tests.corpora import sentences


def converted(name, scheme="conll2008", secondary=True):
    converter = Converter(load_scheme(scheme), secondary=secondary)
    return [converter.convert(sentence) for sentence in sentences(name)]


def bare(golds, tags=False):
    """The words alone, or with their gold tags."""
    return [
        Sentence(
            g.id, g.tokens if tags else tuple(Token(t.form) for t in g.tokens), Graph(g.graph.size)
        )
        for g in golds
    ]


def attachments(ours, golds):
    """(sentence, our arc, gold arc) for each word that is not punctuation."""
    return [
        (sentence, sentence.graph.primary[word], gold.graph.primary[word])
        for sentence, gold in zip(ours, golds, strict=True)
        for word, token in enumerate(gold.tokens, 1)
        if not is_punctuation_form(token.form)
    ]


def las_and_uas(ours, golds):
    pairs = attachments(ours, golds)
    labelled = sum(arc == gold for _, arc, gold in pairs)
    unlabelled = sum(arc.head == gold.head for _, arc, gold in pairs)
    return 100 * labelled / len(pairs), 100 * unlabelled / len(pairs)


def precision_recall_f(ours, golds, items):
    """`items` gives the things to match in a sentence."""
    matched = proposed = wanted = 0
    for sentence, gold in zip(ours, golds, strict=True):
        left, right = Counter(items(sentence)), Counter(items(gold))
        matched += (left & right).total()
        proposed += left.total()
        wanted += right.total()
    shares = (matched, proposed), (matched, wanted), (2 * matched, proposed + wanted)
    return tuple(100 * part / whole if whole else 0.0 for part, whole in shares)


def heading(title, *columns):
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells):
    texts = (f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)
