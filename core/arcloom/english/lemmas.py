"""English lemmas from a word and its Penn tag."""

from __future__ import annotations

import importlib.util
import re
import unicodedata
from bisect import bisect_left
from functools import cache
from pathlib import Path

_CLASSES = {
    **dict.fromkeys(("NNS", "NNPS"), "noun"),
    **dict.fromkeys(("VBD", "VBG", "VBN", "VBP", "VBZ"), "verb"),
    **dict.fromkeys(("JJR", "JJS"), "adj"),
    **dict.fromkeys(("RBR", "RBS"), "adv"),
}
#: Clitics, their hosts, and the few common words that the dictionary has otherwise.
_LISTED = {
    ("n't", "RB"): "not",
    ("nt", "RB"): "not",
    ("'s", "VB"): "be",
    ("'re", "VB"): "be",
    ("'m", "VB"): "be",
    ("ai", "VB"): "be",
    ("'ve", "VB"): "have",
    ("'d", "VB"): "have",
    ("'d", "MD"): "would",
    ("'ll", "MD"): "will",
    ("wo", "MD"): "will",
    ("ca", "MD"): "can",
    ("sha", "MD"): "shall",
    ("s", "VB"): "be",
    ("m", "VB"): "be",
    ("ve", "VB"): "have",
    ("'s", "PR"): "we",
    ("'", "PO"): "'s",
    ("s", "PO"): "'s",
    ("gon", "VB"): "go",
    ("wan", "VB"): "want",
    ("na", "TO"): "to",
    ("ta", "TO"): "to",
    ("an", "DT"): "a",
    ("i", "PR"): "I",
    ("leaves", "NN"): "leaf",
    **{(w, tag): w for w in ("more", "most", "less", "least") for tag in ("JJ", "RB")},
}
_SUBJECT_FORMS = {"me": "I", "him": "he", "her": "she", "us": "we", "them": "they"}
_ADJECTIVE_ENDINGS = ("al", "an", "ic", "ern", "ese", "ish", "ary", "ive", "ed")
#: Adjectives that the dictionary has as nouns too.
_COMMON = {"new", "great", "high", "old", "good", "big", "little", "first"}
_COMMON |= {"red", "white", "black", "blue", "green"}
#: Regular endings, for words that the dictionary lacks. The first that fits is used.
_S = [(r"(?<=[^aeiou])ies$", "y"), (r"(?<=ss|sh|ch|zz|.x)es$", ""), (r"(?<=\w[^s'])'?s$", "")]
_SILENT_E = r"(?<=[^aeiou]at|.[iy][zs]|.[^aeiou]u|..[cv]|.[bdgkpt]l|.[dr]g|[^aeiou][aiou][dkm])"
_DOUBLED = r"(?<=[aeiou])([bdgmnprt])\1"


def _stem_rules(ending: str) -> list[tuple[str, str]]:
    return [
        (rf"{_DOUBLED}{ending}$", r"\1"),
        (rf"{_SILENT_E}{ending}$", "e"),
        (rf"(?<=\w\w)'?{ending}$", ""),
    ]


_RULES = {
    **dict.fromkeys(("NNS", "NNPS", "VBZ"), _S),
    **{tag: [("ied$", "y"), *_stem_rules("ed")] for tag in ("VBD", "VBN")},
    "VBG": _stem_rules("ing"),
    **{tag: [("ier$", "y"), *_stem_rules("er")] for tag in ("JJR", "RBR")},
    **{tag: [("iest$", "y"), *_stem_rules("est")] for tag in ("JJS", "RBS")},
}


def lemma(form: str, tag: str) -> str:
    """`geese` NNS is `goose`, and `Saw` VBD is `see`. Names keep their capitals."""
    # Some letters have a composed form only in lower case.
    word = unicodedata.normalize("NFC", form.lower()).replace("’", "'")
    if tag.startswith("NNP"):
        return _by_rule(form, tag)
    if listed := _LISTED.get((word, tag[:2])):
        return listed
    if tag == "PRP":
        return _SUBJECT_FORMS.get(word, word)
    # Capitals inside a noun are part of its spelling: DNA, mRNAs.
    keeps_case = tag.startswith("NN") and form[1:] != form[1:].lower()
    if keeps_case and (tag == "NN" or form.endswith("s")):
        return _by_rule(form, tag)
    if tag not in _CLASSES or (tag == "VBP" and word not in ("am", "are")):
        return word
    prefix, hyphen, last = word.rpartition("-")
    return prefix + hyphen + (_looked_up(last, _CLASSES[tag]) or _by_rule(last, tag))


def is_ordinary_word(form: str) -> bool:
    """True of *Harbour* and *Northern*, but not of *Okonkwo*."""
    return any(_looked_up(form.lower(), kind) for kind in ("noun", "adj", "verb"))


def is_adjective_in_name(form: str) -> bool:
    """True of *Northern* and *Peruvian*, which Penn tags as proper nouns inside a name."""
    word = form.lower()
    if _looked_up(word, "adj"):
        return word.endswith(_ADJECTIVE_ENDINGS) or not _looked_up(word, "noun") or word in _COMMON
    return word.endswith(("ian", "ese", "ish", "ern", "ical", "onal")) and len(word) > 5


def _looked_up(word: str, kind: str) -> str:
    lines, start = dictionary(), f"{word},{kind},"
    place = bisect_left(lines, start)
    is_listed = place < len(lines) and lines[place].startswith(start)
    return lines[place].removeprefix(start).partition("/")[0] if is_listed else ""


@cache
def dictionary() -> list[str]:
    """lemminflect's table, as sorted lines such as `geese,noun,goose`.

    Taking the lines apart would delay the first sentence by a twentieth of a second.

    The package itself is not imported: that loads a pickle, and spaCy too if it is installed.
    """
    import gzip

    package = importlib.util.find_spec("lemminflect")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("lemminflect is not installed", name="lemminflect")
    packed = Path(package.origin).with_name("resources").joinpath("lemma_lu.csv.gz").read_bytes()
    return sorted(gzip.decompress(packed).decode().split("\n"))


def _by_rule(word: str, tag: str) -> str:
    for pattern, replacement in _RULES.get(tag, ()):
        stem, count = re.subn(pattern, replacement, word)
        if count:
            return stem
    return word
