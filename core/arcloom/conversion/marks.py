"""Where the punctuation beside a phrase belongs, once the phrase has another head.

As in Penn treebanks, a mark goes with its partner if it has one, and otherwise as high as it can.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import takewhile

from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.punctuation import CONVERSION_PUNCTUATION
from arcloom.model.sentence import Sentence

#: By the tag of a mark that may close something, the tag of the one that opens it.
_OPENERS = {"''": "``", "-RRB-": "-LRB-", ",": ",", ":": ":"}
_CLOSERS = {"``": "''", "-LRB-": "-RRB-"}


def is_mark(sentence: Sentence, word: int) -> bool:
    return 0 < word <= len(sentence.tokens) and sentence.token(word).tag in CONVERSION_PUNCTUATION


def _run(sentence: Sentence, start: int, step: int) -> list[int]:
    """The marks from a place on, up to the next word."""
    places = range(start, len(sentence.tokens) + 1 if step > 0 else 0, step)
    return sorted(takewhile(lambda word: is_mark(sentence, word), places))


def _upwards(graph: Graph, word: int) -> list[int]:
    if not 0 < word <= graph.size:
        return []
    return [each for each in (word, *graph.ancestors(word)) if each != ROOT]


def _awaits(sentence: Sentence, graph: Graph, head: int, mark: int, conjunct: str) -> bool:
    """Whether a word has a mark that this one would be the partner of."""
    tag = sentence.token(mark).tag
    others = [w for w in graph.children(head) if (w > mark if tag in _CLOSERS else w < mark)]
    tags = [sentence.token(word).tag for word in others]
    if (partner := _CLOSERS.get(tag) or _OPENERS.get(tag)) != tag:
        return tags.count(partner or "") > tags.count(tag)
    is_list = any(graph.label(word) == conjunct for word in others)
    return (
        not is_list and sum(w > head and t == tag for w, t in zip(others, tags, strict=True)) == 1
    )


def _rehomed(
    sentence: Sentence, graph: Graph, run: list[int], old_head: int, conjunct: str
) -> Iterator[Arc]:
    """New arcs for those of some adjacent marks that the move concerns."""
    left, right = _upwards(graph, run[0] - 1), _upwards(graph, run[-1] + 1)
    joint = next((word for word in left if word in right), (left or right)[-1])
    left, right = ([*takewhile(joint.__ne__, side), joint] for side in (left, right))
    for mark in run:
        arc = graph.primary[mark]
        if arc.head == old_head or arc.head not in (*left, *right):
            side = right if sentence.token(mark).tag in _CLOSERS else left
            heads = (word for word in side if _awaits(sentence, graph, word, mark, conjunct))
            arc = arc._replace(head=next(heads, joint))
            yield arc
        # The next mark must not cross this one.
        left = left[left.index(arc.head) :] if arc.head in left else [joint]


def with_marks_following(
    before: Sentence, after: Sentence, own: Collection[Arc], conjunct: str
) -> Graph:
    """The graph of `after`, which is a tree. `conjunct` is the scheme's label for one."""
    graph = after.graph
    for arc in after.graph.primary.values():
        old = before.graph.primary.get(arc.dependent)
        if old is None or old.head == arc.head or is_mark(after, arc.dependent):
            continue
        if old.head == ROOT:
            host, first, last = arc.dependent, 0, len(after.tokens) + 1
            runs = [_run(after, first + 1, 1), _run(after, last - 1, -1)]
        else:
            host, words = old.head, graph.subtree(arc.dependent)
            runs = [_run(after, min(words) - 1, -1), _run(after, max(words) + 1, 1)]
        for run in filter(None, runs):
            if any(graph.children(mark) or graph.head(mark) == ROOT for mark in run):
                continue
            for new in list(_rehomed(after, graph, run, host, conjunct)):
                if graph.primary[new.dependent] not in own:
                    graph = graph.adding(new)
    return graph
