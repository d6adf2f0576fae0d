"""The tree as the annotator works on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from arcloom.english.lemmas import lemma
from arcloom.lfg.grammar.equations import Equation
from arcloom.model.mutable_tree import MutableNode
from arcloom.model.punctuation import FSTRUCTURE_PUNCTUATION
from arcloom.model.sentence import Token
from arcloom.model.tree import EMPTY_TAG, TreeIndex, parse_label

VERBS = frozenset(["VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD"])
NOUNS = frozenset(["NN", "NNS", "NNP", "NNPS"])
CLAUSES = frozenset(["S", "SINV", "SQ", "SBARQ"])
NOUN_PHRASES = frozenset(["NP", "NP$", "NX", "NML", "NAC", "WHNP"])

_RENAMED = {"PRO$": "PRP$", "BES": "VBZ", "HVS": "VBZ", "AUX": "VB", "AUXG": "VBG"}


class Phrase(MutableNode):
    """A tree node, or a group of sisters that a flat tree leaves unbracketed.

    A group has no node of its own, so it borrows the address of its head.
    """

    __slots__ = (
        "address",
        "antecedent",
        "category",
        "claimed",
        "conjuncts",
        "equations",
        "extra",
        "functions",
        "head",
        "is_displaced",
        "is_overt",
        "is_punctuation",
        "lemma",
        "lexical",
    )

    def __init__(self, address: int, category: str, functions: tuple[str, ...] = ()) -> None:
        self.address = address
        #: As in the tree, but a possessive noun phrase is NP$.
        self.category = category
        self.functions = functions
        self.children: list[Phrase] = []
        self.parent: Phrase | None = None
        self.head: Phrase | None = None
        self.conjuncts: Sequence[Phrase] = ()
        #: The leaf at the end of the chain of heads.
        self.lexical = self
        #: A leaf's word id and lemma.
        self.word = 0
        self.lemma = ""
        #: What `has_words` would say, kept because the rules ask so often.
        self.is_overt = False
        self.is_punctuation = False
        #: For a trace, what it stands for.
        self.antecedent: Phrase | None = None
        #: Whether it is interpreted at its traces only, as in right node raising.
        self.is_displaced = False
        self.equations: tuple[Equation, ...] = ()
        #: Equations whose ↑ is some other phrase than the mother.
        self.extra: tuple[tuple[Equation, Phrase], ...] = ()
        #: The single-valued attributes that its f-structure has been given so far.
        self.claimed: frozenset[str] = frozenset()

    def adopt(self, children: list[Phrase]) -> None:
        self.children = children
        self.is_punctuation = True
        for child in children:
            child.parent = self
            if child.is_overt:
                self.is_overt = True
                self.is_punctuation &= child.is_punctuation

    def spine(self) -> Iterator[Phrase]:
        """This phrase, its head, that one's head, and so on."""
        phrase: Phrase | None = self
        while phrase:
            yield phrase
            phrase = phrase.head

    def maximal(self) -> Phrase:
        """The highest phrase that this one heads."""
        phrase = self
        while phrase.parent and phrase.parent.head is phrase:
            phrase = phrase.parent
        return phrase

    @property
    def text(self) -> str:
        """The lemmas of its words."""
        return self.lemma or " ".join(p.lemma for p in self.walk() if p.word)

    @property
    def has_content(self) -> bool:
        return self.is_overt and not self.is_punctuation


def build_phrases(index: TreeIndex, tokens: Sequence[Token]) -> list[Phrase]:
    """A phrase for each address."""
    phrases = []
    word = 0
    for address, node in enumerate(index.nodes):
        label = parse_label(node.label)
        phrase = Phrase(address, _RENAMED.get(label.category, label.category), label.functions)
        if not node.children and node.label != EMPTY_TAG:
            token = tokens[word]
            phrase.word = word = word + 1
            if phrase.category == "NN" and token.form.isdecimal():
                phrase.category = "CD"
            phrase.lemma = lemma_of(token, phrase.category)
            phrase.is_overt = True
            phrase.is_punctuation = phrase.category in FSTRUCTURE_PUNCTUATION
        phrases.append(phrase)
    for phrase in reversed(phrases):
        if addresses := index.children[phrase.address]:
            phrase.adopt([phrases[address] for address in addresses])
            if phrase.category == "NP" and phrase.children[-1].category == "POS":
                phrase.category = "NP$"
    return phrases


def lemma_of(token: Token, tag: str) -> str:
    return (token.lemma if token.lemma != "_" else lemma(token.form, tag)) or "_"
