"""What the UD guidelines ask of the words in each relation, in every language."""

#: The tags that a relation's dependent may have, the usual one first.
TAGS_BY_RELATION = {
    "advmod": ("ADV", "ADJ", "CCONJ", "DET", "PART", "SYM"),
    "aux": ("AUX",),
    "case": ("ADP", "ADV", "CCONJ", "INTJ", "NOUN", "PART", "SCONJ", "SYM", "VERB", "X"),
    "cc": ("CCONJ", "ADP", "ADV", "PART", "SCONJ", "SYM", "X"),
    "cop": ("AUX", "DET", "PRON", "SYM"),
    "det": ("DET", "PRON"),
    "expl": ("PRON", "DET", "PART"),
    "mark": ("SCONJ", "ADP", "ADV", "CCONJ", "PART", "SYM", "VERB", "X"),
    "nummod": ("NUM", "NOUN", "SYM"),
    "punct": ("PUNCT",),
}
SUBJECTS = ("nsubj", "csubj")
HEADLESS = ("fixed", "flat", "goeswith")
HEAD_FIRST = ("conj", "appos", *HEADLESS)
