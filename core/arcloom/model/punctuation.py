"""What counts as punctuation: one set of tags, and where a paper or scorer departs from it."""

from __future__ import annotations

import unicodedata

_PARENTHESES = frozenset({"-LRB-", "-RRB-"})
#: Tags that later treebanks and taggers added to the Penn Treebank's own.
_LATER_TAGS = frozenset({'"', "'", "HYPH", "NFP", "(", ")", "-LSB-", "-RSB-", "-LCB-", "-RCB-"})

PUNCTUATION_TAGS = frozenset({",", ".", ":", "``", "''"}) | _PARENTHESES | _LATER_TAGS

#: The schemes follow the LTH converter, which was made for the Penn Treebank's own tags.
CONVERSION_PUNCTUATION = PUNCTUATION_TAGS - _LATER_TAGS
#: What EVALB deletes under Collins's parameters, which score parentheses as words.
EVALB_PUNCTUATION = PUNCTUATION_TAGS - _LATER_TAGS - _PARENTHESES
#: MASC's marks of speech units and its markup give an f-structure nothing either.
FSTRUCTURE_PUNCTUATION = PUNCTUATION_TAGS | {"SU", "CODE"}


def is_punctuation_form(form: str) -> bool:
    """The CoNLL-X scorer goes by characters, as it serves any tag set. Penn's `` is no such."""
    return all(unicodedata.category(character)[0] == "P" for character in form)
