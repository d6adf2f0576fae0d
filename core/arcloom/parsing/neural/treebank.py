"""Training trees brought to one standard, and rewritten in the classic Penn style."""

from __future__ import annotations

from collections.abc import Sequence

from arcloom.formats.brackets.penn import unescape
from arcloom.model.tree import Tree, TreeIndex, parse_label
from arcloom.model.tree_edits import rebuilt, substitute

#: CRAFT says with these where in an article a sentence stands, which is not syntax.
_PLACES = frozenset({"TITLE", "HEADING", "CAPTION", "CIT"})
_TAG_OF_MARK = {
    **dict.fromkeys("([{", "-LRB-"),
    **dict.fromkeys(")]}", "-RRB-"),
    **dict.fromkeys(".?!", "."),
    **dict.fromkeys([";", ":", "--", "-", "—", "–", "...", "…"], ":"),
}
_LOOSE_TAGS = frozenset({",", ".", ":", "CODE", "-LSB-", "-RSB-"})
_RENAMED_TAGS = {"SU": "SYM", "PRO$": "PRP$", "BES": "VBZ", "HVS": "VBZ"}
_IN_COMPOUNDS = frozenset({"NN", "NNS", "NNP", "NNPS", "JJ", "CD", "VBG", "VBN"})
_PROPER, _OF_NATIONS = {"NN": "NNP", "NNS": "NNPS"}, ("an", "ese", "ish", "ch", "i", "ern")
_MODIFIERS = frozenset({"ADJP", "NML", "PP", "VP", "QP", "UCP", "ADVP"})


def standardized(tree: Tree) -> Tree:
    """The tree by the Penn guidelines, where MASC has several ways: punctuation and quantities."""
    body = tree.body
    if body.label in _PLACES:
        only = len(body.children) == 1 and body.children[0].children
        body = body.children[0] if only else Tree("FRAG", body.children)
    index = TreeIndex(Tree("", [body]))
    tags: dict[int, str] = {}
    is_open = False
    for address in index.words:
        leaf = index.nodes[address]
        tag = parse_label(leaf.label).category
        if tag in ('"', "'"):
            is_open = not is_open and address != index.words[-1] and not _closes(index, address)
            tag = "``" if is_open else "''"
        elif tag in _LOOSE_TAGS:
            tag = _TAG_OF_MARK.get(unescape(leaf.word), tag)
        elif tag == "RP" and index.nodes[index.parents[address]].label.startswith("ADVP"):
            tag = "RB"
        tags[address] = _RENAMED_TAGS.get(tag, tag)

    def standard(address: int, node: Tree) -> Sequence[Tree]:
        if not node.children:
            return (Tree(tags.get(address, node.label), word=node.word),)
        children = _partitive(parse_label(node.label).category, _plain_amount(node.children))
        return (Tree(node.label, children),)

    return rebuilt(index, standard)


def _plain_amount(children: Sequence[Tree]) -> Sequence[Tree]:
    """*$ 40* is no quantifier phrase, although *$ 40 million* is."""
    first = children[0]
    is_amount = first.label == "QP" and [c.label for c in first.children] == ["$", "CD"]
    return [*first.children, *children[1:]] if is_amount else children


def _partitive(category: str, children: Sequence[Tree]) -> Sequence[Tree]:
    """*[two of] my boats* is *two [of my boats]*."""
    first, *rest = children
    if category != "NP" or first.label != "QP" or len(first.children) < 2 or not rest:
        return children
    *quantity, last = first.children
    if last.word.lower() != "of":
        return children
    whole = rest[0] if len(rest) == 1 and rest[0].label == "NP" else Tree("NP", rest)
    return [Tree("NP", quantity), Tree("PP", [last, whole])]


def in_classic_style(tree: Tree) -> Tree:
    """Without the brackets in *[oil price] rise*, and with *Money Fund Report* as proper nouns."""
    return rebuilt(TreeIndex(tree), lambda _, node: (_flattened(node),))


def _flattened(phrase: Tree) -> Tree:
    if not phrase.children or parse_label(phrase.label).category not in ("NP", "NML"):
        return phrase
    flat: list[Tree] = []
    for child in phrase.children:
        is_compound = child.label == "NML" and all(c.label in _IN_COMPOUNDS for c in child.children)
        flat += child.children if is_compound else [child]
    return Tree(phrase.label, [_as_part_of_name(flat, place) for place in range(len(flat))])


def _as_part_of_name(sisters: Sequence[Tree], place: int) -> Tree:
    def is_capitalized(at: int) -> bool:
        leaf = sisters[at] if 0 <= at < len(sisters) else Tree("")
        return leaf.label.startswith(("NN", "JJ")) and (leaf.word.istitle() or "NNP" in leaf.label)

    leaf = sisters[place]
    if not is_capitalized(place) or not (is_capitalized(place - 1) or is_capitalized(place + 1)):
        return leaf
    # *the Japanese Prime Minister* keeps its first adjective.
    is_origin = leaf.word.endswith(_OF_NATIONS) and not is_capitalized(place - 1)
    if leaf.label == "JJ" and is_capitalized(place + 1) and not is_origin:
        return Tree("NNP", word=leaf.word)
    return Tree(_PROPER.get(leaf.label, leaf.label), word=leaf.word)


def _closes(index: TreeIndex, quote: int) -> bool:
    """Whether a quote that nothing opened ends speech from the sentence before: `go," he said`."""
    before = [index.nodes[a].word for a in index.words if a < quote]
    later = any(index.nodes[a].label == '"' for a in index.words if a > quote)
    return bool(before) and before[-1] in (",", ".", "?", "!") and not later


def with_whole_hyphens(tree: Tree) -> Tree | None:
    """The tree with `long - term` as one word, as in classic treebanks; None if it has none."""
    index = TreeIndex(tree)
    changes: dict[int, Sequence[Tree]] = {}
    for run in _hyphenated_runs(index):
        leaves = [index.nodes[address] for address in run]
        word = "".join(leaf.word for leaf in leaves)
        span = range(index.spans[run[0]].start, index.spans[run[-1]].stop)
        phrase = next(a for a in index.ancestors(run[-1]) if span.start in index.spans[a])
        label = index.nodes[phrase].label
        category = parse_label(label).category
        is_whole = index.spans[phrase] == span
        above = index.parents[phrase] if is_whole and category in _MODIFIERS else phrase
        in_noun_phrase = index.nodes[above].label.startswith(("NP", "NML"))
        modifies = in_noun_phrase and span.stop in index.spans[above]
        if modifies:
            modifies = index.nodes[index.words[span.stop - 1]].label.startswith(("NN", "JJ", "CD"))
        leaf = Tree(_compound_tag(leaves, category, modifies), word=word)
        if not is_whole:
            changes.update(dict.fromkeys(run[:-1], ()))
            changes[run[-1]] = [leaf]
        else:
            changes[phrase] = [leaf if modifies and above != phrase else Tree(label, [leaf])]
    return substitute(index, changes) if changes else None


def _hyphenated_runs(index: TreeIndex) -> list[list[int]]:
    words = [index.nodes[address] for address in index.words]
    runs: list[list[int]] = []
    for place in range(1, len(words) - 1):
        neighbours = words[place - 1], words[place + 1]
        if words[place].label != "HYPH" or any(
            n.label == "CC" or not n.word[0].isalnum() for n in neighbours
        ):
            continue
        before, hyphen, after = index.words[place - 1 : place + 2]
        if runs and runs[-1][-1] == before:
            runs[-1] += [hyphen, after]
        else:
            runs.append([before, hyphen, after])
    return runs


def _compound_tag(parts: list[Tree], category: str, modifies_noun: bool) -> str:
    first, last = parts[0].label, parts[-1].label
    if first == last and last in ("NNP", "CD"):
        return last
    if modifies_noun or category == "ADJP":
        return "JJ"
    if category == "ADVP":
        return "RB"
    return "NN" if category in ("NP", "NML") and not last.startswith(("NN", "CD")) else last
