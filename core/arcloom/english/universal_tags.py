"""Universal part-of-speech tags from Penn tags, as the English UD treebanks assign them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from arcloom.english.penn_labels import TAGS
from arcloom.model.punctuation import is_punctuation_form
from arcloom.model.tree import EMPTY_TAG, Tree, parse_label

_CLAUSES = ("S", "SQ", "SINV", "SBAR", "SBARQ")
_NOUN_PHRASES = ("NP", "WHNP")
_INDEFINITES = frozenset(
    [a + b for a in ("some", "any", "every", "no") for b in ("one", "body", "thing")] + ["none"]
)
_DEMONSTRATIVES = ("this", "that", "these", "those")
#: Mostly parts of fixed phrases, such as *at least*, *of course* and *due to*.
_LISTED = {
    ("at", "RB"): "ADP",
    ("of", "RB"): "ADP",
    ("course", "RB"): "NOUN",
    ("kind", "RB"): "NOUN",
    ("sort", "RB"): "NOUN",
    ("least", "RBS"): "ADJ",
    ("due", "IN"): "ADJ",
    ("else", "JJ"): "ADV",
    ("that", "WRB"): "PRON",
    ("etc", "FW"): "NOUN",
    ("etc.", "FW"): "NOUN",
    ("%", "NN"): "SYM",
    ("#", "NN"): "SYM",
}


class Setting(NamedTuple):
    """Where a word stands in its tree."""

    leaf: Tree
    #: The phrases above it, the nearest last. The first is a holder of the whole tree.
    above: Sequence[Tree]

    @property
    def category(self) -> str:
        return _category(self.above[-1])

    def later_sisters(self) -> Sequence[Tree]:
        sisters = self.above[-1].children
        if sisters[0] is self.leaf:
            return sisters[1:]
        place = next(n for n, sister in enumerate(sisters) if sister is self.leaf)
        return sisters[place + 1 :]


def _category(node: Tree) -> str:
    return parse_label(node.label).category


def _has_words(node: Tree) -> bool:
    return any(not each.children and each.label != EMPTY_TAG for each in node.walk())


def _is_subject_there(node: Tree) -> bool:
    return _category(node) == "NP" and node.children[0].label == "EX" if node.children else False


def _is_existential(setting: Setting) -> bool:
    """*There may be rain*, *is there rain*."""
    for phrase in reversed(setting.above):
        if any(map(_is_subject_there, phrase.children)):
            return True
        is_raising = _category(phrase) == "S" and _category(phrase.children[0]) == "VP"
        if _category(phrase) != "VP" and not is_raising:
            break
    return False


def _be(setting: Setting) -> str:
    """An auxiliary and a copula are both AUX; only *there is rain* has a VERB."""
    is_main = all(_category(sister) != "VP" for sister in setting.later_sisters())
    return "VERB" if is_main and _is_existential(setting) else "AUX"


def _have_or_do(setting: Setting) -> str:
    """*She has left*, *did she?* and *she didn't*, against *she has a boat*."""
    later = setting.later_sisters()
    if any(sister.label == "CC" for sister in later):
        return "VERB"
    if setting.category in ("SQ", "SINV") or any(_category(s) == "VP" for s in later):
        return "AUX"
    # Without traces, *the boat that she has* cannot be told from *she has* by its sisters.
    is_relative = any(_category(p.children[0]) == "WHNP" for p in setting.above[-3:])
    is_elliptical = not is_relative and all(TAGS.get(s.label) in ("ADV", "PUNCT") for s in later)
    return "AUX" if is_elliptical and setting.leaf.label in ("VBD", "VBP", "VBZ") else "VERB"


def _get(setting: Setting) -> str:
    """*It got stolen*."""
    return "AUX" if any(_category(s) == "VP" for s in setting.later_sisters()) else "VERB"


def _preposition(setting: Setting) -> str:
    """*after the rain* is ADP; *after it rained* and *after leaving* are SCONJ."""
    if setting.category == "SBAR":
        return "SCONJ"
    for sister in setting.later_sisters():
        if sister.children:
            category, functions, _, _ = parse_label(sister.label)
            # *of what she said* has a free relative, which counts as a noun phrase.
            is_nominal = category == "SBAR" and "NOM" in functions
            return "SCONJ" if category in _CLAUSES and not is_nominal else "ADP"
    return "ADP"


def _to(setting: Setting) -> str:
    """The first Penn Treebank has TO both in *to leave* and in *to Paris*."""
    return _preposition(setting) if setting.category in ("PP", "WHPP", "QP") else "PART"


def _determiner(setting: Setting) -> str:
    """*this boat* is DET; *this is it* and *the boat which sank* are PRON."""
    if setting.category == "SBAR":
        return "SCONJ" if setting.leaf.label == "DT" else "PRON"
    has_noun = any(
        _category(sister) not in ("PP", "SBAR", "VP") and _has_words(sister)
        for sister in setting.later_sisters()
    )
    return "PRON" if setting.category in _NOUN_PHRASES and not has_noun else "DET"


Rule = Callable[[Setting], str]
#: A tag, or the rule that finds it in the tree.
Choice = str | Rule
_VERBS: dict[str, Choice] = {"be": _be, "have": _have_or_do, "do": _have_or_do, "get": _get}
_BY_TAG: dict[str, Choice] = {"IN": _preposition, "TO": _to, "WDT": _determiner}


def choice_for(form: str, tag: str, lemma: str) -> Choice:
    """All that the word itself says about its universal tag."""
    word, usual = form.lower(), TAGS.get(tag, "X")
    if usual == "VERB":
        return _VERBS.get(lemma, usual)
    if listed := _LISTED.get((word, tag)):
        return listed
    if tag == "DT" and word in _DEMONSTRATIVES:
        return _determiner
    if tag in ("RB", "CC") and lemma == "not":
        return "PART"
    if tag == "NN" and word in _INDEFINITES:
        return "PRON"
    return "SYM" if _is_emoticon(word, tag) else _BY_TAG.get(tag, usual)


def _is_emoticon(word: str, tag: str) -> bool:
    return tag == "NFP" and len(set(word)) > 1


def is_punctuation(form: str, tag: str) -> bool:
    """Whether UD takes a word for punctuation. A slash between alternatives is a symbol."""
    if tag == "CODE":
        return is_punctuation_form(form)
    return TAGS.get(tag) == "PUNCT" and not _is_emoticon(form, tag) and (form, tag) != ("/", ",")


def settled_tags(tree: Tree, rules: Mapping[int, Rule]) -> Iterator[tuple[int, str]]:
    """The tags that these rules give, each with the place of its word, counted from 0."""
    place, last = 0, max(rules, default=-1)
    above = [Tree("", (tree,))]
    stack = [iter(above[0].children)]
    while stack and place <= last:
        for node in stack[-1]:
            if node.children:
                above.append(node)
                stack.append(iter(node.children))
                break
            if node.label != EMPTY_TAG:
                if place in rules:
                    yield place, rules[place](Setting(node, above))
                place += 1
        else:
            stack.pop()
            above.pop()
