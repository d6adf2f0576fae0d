"""What some treebanks put into their brackets besides phrases, tags and words.

`read` turns a file's tree into one in Penn Treebank style, and `dialect_writing` turns it back.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from arcloom.formats.blocks import Block, Source
from arcloom.model.sentence import Token
from arcloom.model.tree import DISFLUENCY, EMPTY_TAG, WRAPPERS, Tree, TreeIndex, unescape

#: `Source.columns` of a tree file says what its leaves hold, which one tree may not show. In the
#: style of the Penn historical corpora, traces and markup are leaves like any word.
WORDS, HISTORICAL, LEMMAS = "words", "historical", "lemmas"
MARKUP = "CODE"
ID = "ID"
#: The key under which the features of a tag give the lemma.
LEMMA_KEYS = ("lem", "lemma")

_SAMPLE = 50_000
_LEAF = re.compile(r"\(([^\s()]+)\s+([^\s()]+)\s*\)")
#: As the last or the first node of a wrapper. Elsewhere, ID may be somebody's tag.
_ID_NODE = re.compile(
    r"\)\s*\(ID\s+[^\s()]+\s*\)\s*\)\s*(?:\Z|\(\s*\(|\n[^\s()])|\(\s*\(ID\s+[^\s()]+\s*\)\s*\("
)
_HISTORICAL_SIGN = re.compile(
    r"\((?:IP-MAT\b|\. \.-\.\)|[A-Z][^\s()]* \*(?:T|ICH|con|pro|exp|arb)\*(?:-\d+)?\))"
)
_is_trace = re.compile(r"\*(?:[^*]+\*)?(?:-\d+)?").fullmatch
_is_sign_tag = re.compile(r"SYM|PU|NFP|LS|FW|\W").match
_is_number_tag = re.compile(r"NUM|CD|N(?:S|PR)?(?:$|[-^])").match
_is_about_tree = re.compile(r"(?:ID|METADATA|CODE|CODING(?:-.*)?)").fullmatch
_is_markup_tag = re.compile(r"CODE|CODING(?:-.*)?|LB").fullmatch
#: The SPMRL shared tasks write `NC##lem=hibou|n=s##`.
_TAG_WITH_FEATURES = re.compile(r"(.+?)##(.*)##")


class Reading(NamedTuple):
    tree: Tree
    tokens: tuple[Token, ...]
    #: The file's leaf for each leaf of `tree`.
    leaves: list[Tree]
    #: The nodes that stood beside the sentence, in its wrapper: its ID, metadata and markup.
    before: list[Tree]
    after: list[Tree]
    has_lemmas: bool

    @property
    def id(self) -> str:
        return next((unescape(n.word) for n in (*self.after, *self.before) if n.label == ID), "")


def with_dialect(source: Source, text: str) -> Source:
    """The source of a file that begins with `text`, knowing what its leaves hold."""
    if source.columns:
        return source
    sample = text.lstrip()[:_SAMPLE]
    empty = sample.count(EMPTY_TAG)
    has_ids = "(ID" in sample and _ID_NODE.search(sample)
    # A stray trace without its tag, in a treebank that has the tag, is a slip and no dialect.
    has_signs = empty < 20 and len(_HISTORICAL_SIGN.findall(sample)) > empty
    first_words = [word for _, word in _LEAF.findall(sample, 0, 2000)]
    if not (has_ids or has_signs or _all_have_lemmas(first_words)):
        return source._replace(columns=(WORDS,))
    leaves = (Tree(tag, (), word) for tag, word in _LEAF.findall(sample))
    parted = [part_lemma(leaf.word)[1] != "" for leaf in leaves if _is_word(leaf)]
    has_lemmas = sum(parted) > max(0.8 * len(parted), 1)
    return source._replace(columns=(HISTORICAL, LEMMAS) if has_lemmas else (HISTORICAL,))


def _all_have_lemmas(words: list[str]) -> bool:
    """Unlike the parts of *well-fed*, a word and its lemma mostly begin alike."""
    pairs = [part_lemma(word.lower()) for word in words]
    alike = sum(word[0] == lemma[:1] for word, lemma in pairs)
    return len(pairs) > 1 and all(lemma for _, lemma in pairs) and 2 * alike > len(pairs)


def _is_word(leaf: Tree) -> bool:
    is_metadata = leaf.label in (ID, EMPTY_TAG, "AUTHOR", "RECIPIENT", "LETTER", "FORMAT")
    return not (is_metadata or is_silent(leaf, is_historical=True))


def is_plain(block: Block) -> bool:
    """Whether a tree can be taken as it stands. That is quicker to see than to `read` it."""
    text = block.text
    return not (HISTORICAL in block.source.columns or "##" in text or DISFLUENCY in text)


def is_silent(leaf: Tree, is_historical: bool) -> bool:
    """Whether a leaf that has no `-NONE-` is an empty element all the same."""
    if leaf.label == DISFLUENCY:
        return True
    if not is_historical or leaf.label == EMPTY_TAG:
        return False
    if _is_markup_tag(leaf.label):
        return True
    is_null = leaf.word == "0" and not _is_number_tag(leaf.label)
    return bool(is_null or _is_trace(leaf.word)) and not _is_sign_tag(leaf.label)


def part_lemma(text: str) -> tuple[str, str]:
    """IcePaHC's `sagði-segja` as word and lemma. Either may have hyphens of its own."""
    if text.endswith("-_") and text != "-_":
        return text.removesuffix("-_"), "_"
    hyphens = [place for place, letter in enumerate(text) if letter == "-"]
    if not (inner := [place for place in hyphens if 0 < place < len(text) - 1]):
        return text, ""
    middle = hyphens[len(hyphens) // 2]
    is_twofold = len(hyphens) % 2 and text[0].lower() == text[middle + 1 : middle + 2].lower()
    place = middle if is_twofold and middle in inner else inner[-1]
    return text[:place], text[place + 1 :]


def part_features(label: str) -> tuple[str, list[str] | None]:
    """A tag, and the features inside it if it has a place for any."""
    if "##" not in label or not (match := _TAG_WITH_FEATURES.fullmatch(label)):
        return label, None
    return match[1], [item for item in match[2].split("|") if item not in ("", "_")]


def is_lemma(feature: str) -> bool:
    return feature.partition("=")[0] in LEMMA_KEYS


def read_word(leaf: Tree, has_lemmas: bool) -> tuple[Tree, Token]:
    """A leaf with only its tag and its word, and the token with all that it said."""
    word, lemma = part_lemma(leaf.word) if has_lemmas else (leaf.word, "")
    tag, features = part_features(leaf.label)
    lemma = next((item.partition("=")[2] for item in features or () if is_lemma(item)), lemma)
    others = "|".join(item for item in features or () if not is_lemma(item))
    token = Token(unescape(word), tag, unescape(lemma) or "_", feats=others or "_")
    return Tree(tag, (), word), token


def read(tree: Tree, source: Source) -> Reading:
    """`(NP-SBJ *con*)` becomes `(NP-SBJ (-NONE- *con*))`, and so do markup and disfluency marks.

    As empty elements they are no words, yet keep their places through every correction.
    """
    is_historical = HISTORICAL in source.columns
    before, tree, after = _without_notes(tree) if is_historical else ([], tree, [])
    index = TreeIndex(tree)
    words = [a for a in index.words if not is_silent(index.nodes[a], is_historical)]
    has_lemmas = LEMMAS in source.columns or (
        is_historical and _all_have_lemmas([index.nodes[address].word for address in words])
    )
    overt = {address: read_word(index.nodes[address], has_lemmas) for address in words}
    built = list(index.nodes)
    for address, node in reversed(list(enumerate(index.nodes))):
        if node.children:
            built[address] = Tree(node.label, [built[child] for child in index.children[address]])
        elif address in overt:
            built[address] = overt[address][0]
        elif not node.is_empty_element:
            built[address] = Tree(node.label, [Tree(EMPTY_TAG, (), node.word)])
    tokens = tuple(token for _, token in overt.values())
    return Reading(built[0], tokens, tree.leaves(), before, after, has_lemmas)


def _without_notes(tree: Tree) -> tuple[list[Tree], Tree, list[Tree]]:
    nodes = list(tree.children)
    own = [place for place, node in enumerate(nodes) if not _is_about_tree(node.label)]
    if not own or nodes[own[0]].label == "VERSION":
        return [], Tree(MARKUP, [Tree(EMPTY_TAG, (), "*")]) if nodes else tree, []
    if tree.label in WRAPPERS:
        start, stop = own[0], own[-1] + 1
    else:
        start, stop = 0, len(nodes) - (nodes[-1].label == ID)
    return nodes[:start], Tree(tree.label, nodes[start:stop]), nodes[stop:]
