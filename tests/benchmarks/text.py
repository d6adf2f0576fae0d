"""Tokens and sentence ends in the Web Treebank's raw text, and words divided at a line's end.

python -m tests.benchmarks.text [CORPUS]
"""

import sys

from arcloom.parsing.text import read_lines, read_prose
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_accuracy import ends
from tests.benchmarks.parsing_scores import heading, row
from tests.corpora import sentences


def print_ends(name, golds):
    paragraphs = []
    for gold in golds:
        if not paragraphs or any(c.startswith(("# newpar", "# newdoc")) for c in gold.comments):
            paragraphs.append([])
        paragraphs[-1].append(gold.text)
    split = [[sentence.text for sentence in read_prose(" ".join(texts))] for texts in paragraphs]
    words = [[t.form for line in read_lines(gold.text) for t in line.tokens] for gold in golds]
    wanted = [[token.form for token in gold.tokens] for gold in golds]
    heading(f"Raw text, on {name}", "Measure", "Precision", "Recall", "F")
    row("Sentence ends", *scores.precision_recall_f(split, paragraphs, ends))
    row("Token ends", *scores.precision_recall_f(words, wanted, ends))


def print_divided(golds):
    """Long words are divided in the middle, and compounds at their own hyphen."""
    words = [word for gold in golds for word in gold.text.split()]
    plain = [word for word in words if word.isalpha() and word[1:].islower() and len(word) > 5]
    compounds = [w for w in words if "-" in w and all(map(str.isalpha, w.split("-")))]
    divided = {
        "Plain words": [(w, f"{w[: len(w) // 2]}-\n{w[len(w) // 2 :]}") for w in plain],
        "Hyphenated compounds": [(w, w.replace("-", "-\n", 1)) for w in compounds],
    }
    heading("Divided at a line's end", "Kind", "Words", "Restored, %")
    for kind, pairs in divided.items():
        right = sum(read_prose(text)[0].text == word for word, text in pairs)
        row(kind, len(pairs), 100 * right / len(pairs))


if __name__ == "__main__":
    name = sys.argv[1] if sys.argv[1:] else "ewt/dev/ewt-dev.conllu"
    golds = list(sentences(name))
    print_ends(name, golds)
    print_divided(golds)
