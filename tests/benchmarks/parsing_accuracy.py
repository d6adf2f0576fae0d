"""The shipped model's accuracy: `python -m tests.benchmarks.parsing_accuracy [MODEL]`."""

import itertools
import sys
from dataclasses import replace

from arcloom.comparison.alignment import Alignment
from arcloom.comparison.annotations import Has
from arcloom.comparison.measures import BRACKETS, bracket_counts
from arcloom.comparison.words import Unit
from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.training_data import layered_sentences
from arcloom.english.lemmas import lemma
from arcloom.formats.problems import ignore
from arcloom.formats.tokenizer import tokenize
from arcloom.parsing.neural.spans import labelled_spans
from arcloom.parsing.neural.treebank import standardized
from arcloom.parsing.parser import load_parser
from arcloom.parsing.text import read_prose
from arcloom.roles.head_words import with_heads
from arcloom_app.cli.common import model_path
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_scores import heading, row
from tests.corpora import corpus, reference, sentences

CORPORA = {"wsj-sample/dev": "wsj-sample-dev.conll2008", "masc/dev": "masc-dev.conll2008"}


def bracket_f(ours, golds):
    matched = total = 0
    for sentence, gold in zip(ours, golds, strict=True):
        units = [Unit(range(w, w + 1), range(w, w + 1)) for w in range(1, len(gold.tokens) + 1)]
        right, proposed, wanted = dict(bracket_counts(Alignment(sentence, gold, units, Has.TREE)))[
            BRACKETS
        ]
        matched += right
        total += proposed + wanted
    return 200 * matched / total


def function_tags(sentence):
    return [
        (span, tag)
        for span, chain in labelled_spans(sentence.tree).items()
        for label in chain.split()
        for tag in label.split("-")[1:]
    ]


def errors_in_most_doubtful_tenth(ours, golds):
    pairs = scores.attachments(ours, golds)
    ranked = sorted(pairs, key=lambda pair: dict(pair[0].probabilities)[pair[1]])
    wrong = [arc != gold for _, arc, gold in ranked]
    return 100 * sum(wrong[: len(wrong) // 10]) / sum(wrong)


def tag_accuracy(ours, golds):
    """Against the Penn Treebank's own tags for punctuation, which MASC departs from."""
    pairs = [
        (token.xpos, leaf.label)
        for sentence, gold in zip(ours, golds, strict=True)
        for token, leaf in zip(sentence.tokens, standardized(gold.tree).words(), strict=True)
    ]
    return 100 * sum(tag == wanted for tag, wanted in pairs) / len(pairs)


def print_parsing(parser):
    heading(
        "Gold tokens, our own tags; attachment against the reference, without punctuation",
        *("Data", "LAS", "UAS", "Errors in the most doubtful tenth", "Secondary arcs F"),
        *("Brackets F", "The same before fitting", "Function tags F", "Tags"),
    )
    for name, reference_name in CORPORA.items():
        wanted = list(reference(reference_name).values())
        attached = parser.parse(scores.bare(wanted))
        golds = scores.converted(name)
        ours = parser.parse(scores.bare(golds), trees=True)
        own = parser.parse_trees(scores.bare(golds)) if parser.makes_trees else None
        row(
            name,
            *scores.las_and_uas(attached, wanted),
            errors_in_most_doubtful_tenth(attached, wanted),
            scores.precision_recall_f(ours, golds, lambda s: s.graph.secondary)[2],
            bracket_f(ours, golds) if own else "",
            bracket_f(own, golds) if own else "",
            scores.precision_recall_f(ours, golds, function_tags)[2] if own else "",
            tag_accuracy(ours, golds),
        )


def print_universal(parser):
    golds = list(sentences("ewt/dev/ewt-dev.conllu"))
    ours = parser.parse(scores.bare(golds))
    pairs = [
        (a.token(w), b.token(w), a.graph.primary[w], arc)
        for a, b in zip(ours, golds, strict=True)
        for w, arc in b.graph.primary.items()
    ]

    def share(are_alike):
        return 100 * sum(are_alike(*each) for each in pairs) / len(pairs)

    def relation(arc):
        return arc.head, arc.label.partition(":")[0]

    heading(
        "Universal Dependencies on ewt/dev, gold tokens, with punctuation",
        *("LAS", "LAS with subtypes", "UAS", "UPOS", "Features"),
    )
    row(
        share(lambda a, b, x, y: relation(x) == relation(y)),
        share(lambda a, b, x, y: x == y),
        share(lambda a, b, x, y: x.head == y.head),
        share(lambda a, b, x, y: a.upos == b.upos),
        share(lambda a, b, x, y: a.feats == b.feats),
    )


def print_roles(parser):
    """Gold spans are put on the head words that the conversion of the gold tree gives them."""

    def roles(sentence):
        found = sentence.propositions
        return [(p.predicate, a.role, w) for p in found for a in p.arguments for w in a.heads]

    def senses(sentence):
        return [(p.predicate, p.roleset) for p in sentence.propositions]

    def predicates(sentence):
        return [p.predicate for p in sentence.propositions]

    heading(
        "Roles on head words, F, in the sentences that have any",
        *("Data", "Roles, gold predicates", "Senses, gold predicates", "Predicates", "Roles"),
    )
    converter = Converter(load_scheme())
    for name in ("ewt/dev", "masc/dev"):
        golds = [
            replace(s, propositions=with_heads(converter.graph(s.tree), s.propositions))
            for s in layered_sentences(corpus(name), ignore)
            if s.propositions
        ]
        bare = scores.bare(golds)
        given = [replace(a, propositions=b.propositions) for a, b in zip(bare, golds, strict=True)]
        told, alone = parser.with_roles(given), parser.with_roles(bare)
        measures = (told, roles), (told, senses), (alone, predicates), (alone, roles)
        row(name, *(scores.precision_recall_f(ours, golds, items)[2] for ours, items in measures))


def ends(pieces):
    return set(itertools.accumulate(len("".join(piece.split())) for piece in pieces))


def print_text():
    """The Web Treebank's text is untokenized, and its paragraphs are marked."""
    golds = list(sentences("ud-ewt/dev"))
    paragraphs = []
    for gold in golds:
        if not paragraphs or any(c.startswith(("# newpar", "# newdoc")) for c in gold.comments):
            paragraphs.append([])
        paragraphs[-1].append(gold.text)
    split = [[sentence.text for sentence in read_prose(" ".join(texts))] for texts in paragraphs]
    words = [[word.form for word in tokenize(gold.text)] for gold in golds]
    wanted = [[token.form for token in gold.tokens] for gold in golds]
    inflected = [
        token
        for gold in golds
        for token in gold.tokens
        if token.xpos in ("NNS", "VBD", "VBG", "VBN", "VBZ")
        and token.upos in ("NOUN", "VERB", "AUX")
    ]
    right = sum(lemma(t.form, t.xpos).lower() == t.lemma.lower() for t in inflected)
    heading("Raw text, on ud-ewt/dev", "Measure", "Precision", "Recall", "F")
    row("Sentence ends", *scores.precision_recall_f(split, paragraphs, ends))
    row("Token ends", *scores.precision_recall_f(words, wanted, ends))
    row("Lemmas of inflected nouns and verbs, gold tags", "", "", 100 * right / len(inflected))


if __name__ == "__main__":
    PARSER = load_parser(model_path(sys.argv[1]) if sys.argv[1:] else None)
    print_parsing(PARSER)
    if PARSER.second:
        print_universal(PARSER.second)
        print_roles(PARSER)
    print_text()
