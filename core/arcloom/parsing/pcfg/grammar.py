"""The PCFG and parent-annotated PCFG baselines of Cahill et al. (2008), with function tags.

nltk's Viterbi parser is not used: with a treebank grammar it takes minutes for a sentence.
"""

from __future__ import annotations

import gzip
import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from arcloom.formats.atomic import replace_file
from arcloom.formats.problems import FormatError, Problem
from arcloom.interruption import checkpoint
from arcloom.model.sentence import Sentence, Token
from arcloom.model.tree import Tree, TreeIndex, escape, parse_label
from arcloom.parsing.neural.treebank import standardized
from arcloom.parsing.pcfg.chart import PARENT, START, Chart, Grammar, tag_symbol

FORMAT = 1
#: The chart grows with the square of the length, so longer sentences are parsed in pieces.
_LONGEST = 100
#: Words seen no more often than this also teach the tags of unknown words of their shape.
_RARE = 2


def _shapes(word: str) -> list[str]:
    """Ever coarser classes for an unknown word."""
    case = "A" if word[:1].isupper() else "a" if word[:1].isalpha() else "."
    digit = "0" if any(map(str.isdigit, word)) else ""
    hyphen = "-" if "-" in word else ""
    shape = case + digit + hyphen
    return [f"{shape} {word[-3:].lower()}", f"{shape} {word[-1:].lower()}", f"{shape} ", " "]


def train_pcfg(sentences: Iterable[Sentence], path: Path, parent_annotation: bool = False) -> None:
    """Count the rules of the trees, less their empty elements. Raises ValueError without trees."""
    rules: Counter[str] = Counter()
    words: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        checkpoint()
        if sentence.tree is None:
            continue
        index = TreeIndex(standardized(sentence.tree))
        symbols = [START]
        for node, parent in zip(index.nodes[1:], index.parents[1:], strict=True):
            label = parse_label(node.label)
            symbol = "-".join((label.category or "X", *label.functions))
            if not node.children:
                symbol = tag_symbol(label.category)
            elif parent_annotation:
                symbol += PARENT + parse_label(index.nodes[parent].label).category
            symbols.append(symbol)
        for symbol, children in zip(symbols, index.children, strict=True):
            if overt := [symbols[child] for child in children if index.spans[child]]:
                rules[" ".join((symbol, *overt))] += 1
        for token, leaf in zip(sentence.tokens, index.words, strict=True):
            words[token.form][parse_label(index.nodes[leaf].label).category] += 1
    if not rules:
        raise ValueError("There are no constituent trees to learn from.")
    model = {"kind": "pcfg", "format": FORMAT, "rules": rules, "words": words}
    with replace_file(path) as stream:
        text = json.dumps(model, sort_keys=True).encode()
        stream.write(text if path.suffix.lower() == ".gz" else gzip.compress(text, mtime=0))


class Pcfg:
    def __init__(self, rules: Mapping[str, int], words: Mapping[str, Mapping[str, int]]) -> None:
        self._grammar = Grammar({tuple(rule.split(" ")): count for rule, count in rules.items()})
        self._words = words
        self._tags: Counter[str] = Counter()
        self._unknown: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for word, tags in words.items():
            self._tags.update(tags)
            if sum(tags.values()) <= _RARE:
                for shape in _shapes(word):
                    self._unknown[shape].update(tags)

    def _tag_scores(self, token: Token) -> dict[str, float]:
        """The logarithm of P(word | tag), up to a constant. A tag that is given is kept."""
        if token.xpos in self._tags:
            return {token.xpos: 0.0}
        counts: dict[str, float] = dict(
            self._words.get(token.form) or self._words.get(token.form.lower(), {})
        )
        if sum(counts.values()) <= _RARE:
            classes = (self._unknown.get(shape) for shape in _shapes(token.form))
            guesses = next((c for c in classes if c and c.total() >= 5), self._tags)
            for tag, count in guesses.items():
                counts[tag] = counts.get(tag, 0) + count / guesses.total() / 2
        return {tag: math.log(count / self._tags[tag]) for tag, count in counts.items()}

    def parse_trees(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        """The sentences with tags and a tree. What the grammar cannot span becomes a FRAG."""
        return [self._parse(sentence) if sentence.tokens else sentence for sentence in sentences]

    def _parse(self, sentence: Sentence) -> Sentence:
        tokens = sentence.tokens
        parts: list[Tree] = []
        for start in range(0, len(tokens), _LONGEST):
            piece = tokens[start : start + _LONGEST]
            parts += Chart(self._grammar, list(map(self._tag_scores, piece))).best()
        is_whole = len(parts) == 1 and parts[0].children
        tree = Tree("", parts if is_whole else [Tree("FRAG", parts)])
        return replace(sentence, tokens=_fill(tree, tokens), tree=tree)


def _fill(tree: Tree, tokens: Sequence[Token]) -> tuple[Token, ...]:
    """Put the words into a new tree, and its tags into the words that have none."""
    tagged = []
    for leaf, token in zip(tree.leaves(), tokens, strict=True):
        leaf.word = escape("_".join(token.form.split())) or "_"
        tagged.append(token._replace(xpos=leaf.label) if token.xpos == "_" else token)
    return tuple(tagged)


def load_pcfg(path: Path) -> Pcfg:
    """`parser.load_parser` turns the errors of a damaged file into a message."""
    data = path.read_bytes()
    model = json.loads(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
    if model["kind"] != "pcfg":
        raise ValueError(model["kind"])
    if model["format"] != FORMAT:
        cause = "This model is in a format that this Arcloom does not know."
        raise FormatError(Problem(str(path), 0, cause, "Train it again, or upgrade Arcloom."))
    return Pcfg(model["rules"], model["words"])
