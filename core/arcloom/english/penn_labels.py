"""The tags and phrase categories of the English Penn Treebank and of its successors."""

from __future__ import annotations

from arcloom.model.punctuation import PUNCTUATION_TAGS

_TAGS_BY_CLASS = {
    "ADJ": "JJ JJR JJS",
    "ADP": "IN RP",
    "ADV": "RB RBR RBS WRB",
    "AUX": "MD AUX AUXG BES HVS",
    "CCONJ": "CC",
    "DET": "DT PDT WDT",
    "INTJ": "UH",
    "NOUN": "NN NNS",
    "NUM": "CD LS",
    "PART": "POS TO",
    "PRON": "EX PRP PRP$ WP WP$",
    "PROPN": "NNP NNPS ADD",
    "PUNCT": " ".join((*PUNCTUATION_TAGS, "SU")),
    "SYM": "SYM $ #",
    "VERB": "VB VBD VBG VBN VBP VBZ",
    "X": "AFX FW GW XX CODE -DFL-",
}
#: Each tag, with the universal tag that it stands for unless the word or the tree says otherwise.
TAGS = {tag: upos for upos, tags in _TAGS_BY_CLASS.items() for tag in tags.split()}

_CLAUSES = "S SBAR SBARQ SINV SQ FRAG RRC"
_PHRASES = "ADJP ADVP CONJP INTJ JJP LST NAC NML NP NX PP PRN PRT QP UCP VP WHADJP WHADVP WHNP WHPP"
_WRAPPERS = "ROOT TOP S1 X EDITED RM RS EMBED META REF TYPO CODE TITLE HEADING CAPTION CIT"
#: English text may have Latin and Greek letters, which come before this one.
_CYRILLIC = "\u0400"
CATEGORIES = frozenset(["", *f"{_CLAUSES} {_PHRASES} {_WRAPPERS}".split()])


def is_in_other_script(word: str) -> bool:
    return word[:1] >= _CYRILLIC and word[:1].isalpha()
