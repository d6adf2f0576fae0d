"""Lemmas and universal tags of converted trees, against the UD treebank of the same sentences."""

import sys
from collections import Counter

from arcloom.english.guesses import filled_tokens
from arcloom.english.penn_labels import TAGS
from tests.corpora import sentences


def word_pairs(folder):
    """Our token and UD's, wherever both files have the same words."""
    for ours, gold in zip(sentences(folder, "mrg"), sentences(folder, "conllu"), strict=True):
        if len(ours.tokens) == len(gold.tokens):
            yield from zip(filled_tokens(ours), gold.tokens, strict=True)


if __name__ == "__main__":
    for folder in sys.argv[1:] or ["ewt/dev"]:
        pairs = list(word_pairs(folder))
        measures = {
            "UPOS": lambda ours, gold: ours.upos == gold.upos,
            "UPOS from the tag alone": lambda ours, gold: TAGS.get(ours.xpos) == gold.upos,
            "lemmas": lambda ours, gold: ours.lemma == gold.lemma,
            "the word in lower case": lambda ours, gold: ours.form.lower() == gold.lemma,
            "the Penn tags themselves": lambda ours, gold: ours.xpos == gold.xpos,
        }
        for name, agrees in measures.items():
            share = sum(agrees(*pair) for pair in pairs) / len(pairs)
            print(f"{folder}: {name} {share:.2%} of {len(pairs):,} words")
        wrong = Counter((a.xpos, a.upos, b.upos) for a, b in pairs if a.upos != b.upos)
        print("Commonest errors (tag, ours, UD):", wrong.most_common(12))
