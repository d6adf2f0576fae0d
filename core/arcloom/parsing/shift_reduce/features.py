"""What the action classifier sees of a parser state.

L and R are the two items that an edge would join. S1 and S2 lie below L on the stack, and N0 to N2
follow R in the input. Ll and Lr are L's outermost dependents, Ll2 and Lr2 the next, and Lh its
head; Lb and La are the words before and after it. Of a word, `w` is the form, `m` its first
letters, `t` the tag, `c` the coarse tag, `f` the features, and `d` the label of its backbone edge.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.model.sentence import Token
from arcloom.parsing.shift_reduce.templates import Atoms, Templates, code
from arcloom.parsing.shift_reduce.transforms import Edge, Mark
from arcloom.parsing.shift_reduce.transitions import Item, State, System, edges_between

_CHILDREN = [f"{item}{child}" for item in "LR" for child in ("l", "l2", "r", "r2")]
_PLACES = ["L", "R", "S1", "S2", "N0", "N1", "N2", *_CHILDREN, "Lh", "Lb", "La", "Rb", "Ra"]
#: `next` is the following words of the same class, such as the verbs that may share a subject.
_OF_WORD = ["w", "m", "t", "c", "f", "next"]
_OF_STATE = [
    *(f"{child}.d" for child in _CHILDREN),
    *(f"{item}.{what}" for item in "LR" for what in ("d", "in", "lefts", "rights")),
    *("S1.lefts", "S1.d", "arcs", "arcs_ahead", "last"),
]
_ATOMS = [f"{p}.{a}" for p in _PLACES for a in _OF_WORD] + _OF_STATE + ["distance", "marks"]

_SHARED = """
    L.w L.m L.t L.c L.f L.w+L.c R.w R.m R.t R.c R.f R.w+R.c N0.w N0.t N0.c N1.c S1.c S1.w
    L.t+R.t L.c+R.c L.w+R.c L.c+R.w L.w+R.t L.t+R.w L.w+R.w L.m+R.m L.f+R.f+L.c+R.c
    L.c+R.c+N0.c S1.c+L.c+R.c L.c+R.c+distance
    L.c+L.lefts L.c+L.rights R.c+R.lefts R.c+R.rights
    L.c+R.c+L.lefts+L.rights L.c+R.c+R.lefts+R.rights
    Ll.w Lr.w Rl.w Rr.w Ll.c+Ll.d Lr.c+Lr.d Rl.c+Rl.d Rr.c+Rr.d
    L.c+R.c+Lr.d L.c+R.c+Rl.d L.c+R.w+Rr.c L.w+Lr.c+R.c L.c+R.w+Rr.m L.m+R.w+Rr.c
    arcs arcs+L.c+R.c arcs+R.w arcs+L.w arcs+R.next arcs+R.m+R.next arcs+R.c+N0.c+N1.c
    L.in+L.c+R.c R.in+L.c+R.c last last+L.c+R.c L.c+R.w+N0.c R.c+N0.w L.d+L.c+R.c
"""
#: For the choice among shift, reduce and attach. `arcs` is the paper's existing-arc feature.
MOVE_TEMPLATES = Templates(
    _SHARED
    + """
    N1.w N1.t N2.c S1.t N0.w+N0.c R.t+N0.t R.w+N0.c R.w+N0.w R.m+N0.w L.m+N0.w L.c+R.c+N0.w
    L.t+R.t+N0.t R.c+N0.c+N1.c R.t+N0.t+N1.t N0.c+N1.c+N2.c L.c+R.c+N0.c+N1.c R.c+N0.w+N1.c
    L.w+R.c+N0.c S2.c+S1.c+L.c+R.c S1.t+L.t+R.t S1.m+L.c+R.w S1.c+L.c+R.w S1.w+L.c+R.c
    S1.c+L.w+R.c S1.c+L.c+R.c+N0.c S1.c+S1.lefts+L.c+R.c S1.c+S1.d+L.c+R.c
    L.w+distance R.w+distance L.t+R.t+distance L.c+R.c+marks L.c+R.w+marks
    L.c+R.c+N0.w+marks L.m+L.rights R.m+R.rights R.w+R.lefts L.w+L.lefts L.m+L.rights+R.c
    R.c+R.rights+N0.c R.m+R.rights+N0.c R.c+R.lefts+N0.w R.c+R.lefts+R.rights+N0.c
    L.c+R.c+Ll.c L.c+R.c+Lr.c L.c+R.c+Rl.c L.c+R.c+Rr.c L.c+R.c+Rl.w L.c+R.c+Lr.w L.c+R.c+Rr.w
    L.c+Ll.d+Ll2.d L.c+Lr.d+Lr2.d R.c+Rl.d+Rl2.d R.c+Rr.d+Rr2.d L.c+Lr.c+Lr2.c R.c+Rl.c+Rl2.c
    L.t+R.w+Rr.t L.m+R.w+Rr.m S1.c+L.c+R.w+Rr.c L.c+R.w+N0.next L.t+R.w+N0.t R.c+N0.w+N1.t
    Lh.w Lh.c+L.c+R.c Lh.m+R.w L.d L.d+R.w R.d+R.c R.d+L.d+L.c L.d+L.c+N0.c
    L.c+La.c+Rb.c+R.c Lb.c+L.c+R.c+Ra.c Rb.w+R.c+L.c Lb.w+L.c+R.c L.c+R.c+R.next L.c+R.t+L.next
    arcs_ahead arcs_ahead+L.c+R.c arcs+last arcs+last+R.next arcs+R.t+N0.w arcs+L.in+R.in
    """,
    _ATOMS,
)
LABEL_TEMPLATES = Templates(
    _SHARED + "L.m+R.w L.m+R.c L.c+R.m Rr.m Lr.m Lb.w+L.c Rb.w+R.c R.w+Rr.t L.m+L.rights+R.c",
    _ATOMS,
)

#: Stands in for the lemma, which untagged text lacks.
_STEM = 4
_NOTHING = Item(0, None)
_DISTANCES = np.array([0, 1, 2, 3, 4, 5, 5, 6, 6, 6, *[7] * 10, 8], np.uint32)


class Words:
    """The atoms of many sentences: for each, rows for no word, for its words and for the root."""

    def __init__(self, sentences: Sequence[Sequence[Token]]) -> None:
        self.offsets = np.cumsum([0, *(len(tokens) + 2 for tokens in sentences)])
        tables = [np.array(_word_rows(tokens), np.uint32) for tokens in sentences]
        table = np.concatenate([*tables, np.array([_rows_of("")], np.uint32)])
        self._table, self._marks = table[:, :-1], table[:, -1].cumsum()

    def atoms(self, sentences: NDArray[np.intp], described: NDArray[np.uint32]) -> Atoms:
        """The atoms of states, from the sentence of each and what `describe` said of it."""
        places = described[:, : len(_PLACES)] + self.offsets[sentences, None]
        of_words = self._table[places].reshape(len(places), -1)
        between = self._between(places[:, 0], places[:, 1])
        return np.column_stack([of_words, described[:, len(_PLACES) :], *between])

    def atom(self, sentences: NDArray[np.intp], described: NDArray[np.uint32], atom: int) -> Atoms:
        """One column of `atoms`. Training asks for them singly: all would take gigabytes."""
        place, attribute = divmod(atom, len(_OF_WORD))
        if place < len(_PLACES):
            rows = described[:, place] + self.offsets[sentences]
            return np.asarray(self._table[rows, attribute])
        atom -= len(_PLACES) * len(_OF_WORD)
        if atom < len(_OF_STATE):
            return described[:, len(_PLACES) + atom]
        left, right = described[:, :2].T + self.offsets[sentences]
        return self._between(left, right)[atom - len(_OF_STATE)]

    def _between(self, left: NDArray[np.intp], right: NDArray[np.intp]) -> tuple[Atoms, Atoms]:
        """How far apart two words are, and how many punctuation marks separate them."""
        distance = _DISTANCES[(right - left).clip(0, len(_DISTANCES) - 1)]
        return distance, (self._marks[right] - self._marks[left]).clip(0, 3).astype(np.uint32)


def _rows_of(name: str) -> list[int]:
    return [code(f"\n{name}")] * len(_OF_WORD) + [0]


def _word_rows(tokens: Sequence[Token]) -> list[list[int]]:
    checkpoint()
    rows = [_rows_of("")]
    for place, token in enumerate(tokens):
        word, tag = token.form.lower(), token.tag
        coarse = tag[:2] if token.upos == "_" else token.upos
        similar = []
        for later in tokens[place + 1 : place + 10]:
            if not later.form[0].isalnum():
                break
            if later.tag[0] == tag[0]:
                similar.append(later.tag)
        texts = word, word[:_STEM], tag, coarse, token.feats, " ".join(similar[:2])
        # Not the shared punctuation tags: this serves any language, and stored models rely on it.
        is_mark = not any(map(str.isalnum, word))
        rows.append([*map(code, texts), is_mark])
    return [*rows, _rows_of("root")]


@lru_cache(maxsize=4096)
def _mark_code(mark: Mark) -> int:
    return code(repr(tuple(mark)))


def _label_set(edges: Sequence[Edge]) -> int:
    return sum({code(edge.mark.label) for edge in edges}) & 0xFFFFFFFF if edges else 0


def _arcs(left: Item, right: Item) -> int:
    """The direction and label of each edge that already joins two items."""
    if not (left.incoming or right.incoming):
        return 0
    edges = edges_between(left, right)
    return sum(_mark_code(e.mark) + (e.head > e.dependent) for e in edges) & 0xFFFFFFFF


def describe(state: State, system: System) -> list[int]:
    """The words at `_PLACES`, 0 where there is none, and then the atoms in `_OF_STATE`."""
    first, second, third = system.pair(state)
    left, right, next0 = first or _NOTHING, second or _NOTHING, third or _NOTHING
    below, next1 = left.rest or _NOTHING, next0.rest or _NOTHING
    words = [left.word, right.word, below.word, (below.rest or _NOTHING).word]
    words += next0.word, next1.word, (next1.rest or _NOTHING).word
    labels = []
    for edges in (left.left, left.right, right.left, right.right):
        if not edges:
            words += 0, 0
            labels += [0, 0]
        elif len(edges) == 1:
            (outermost,) = edges
            words += outermost.dependent, 0
            labels += code(outermost.mark.label), 0
        else:
            outermost, inner = edges[0], edges[1]
            words += outermost.dependent, inner.dependent
            labels += code(outermost.mark.label), code(inner.mark.label)
    words.append(left.head.head if left.head else 0)
    for item in (left, right):
        word = item.word
        words += word and word - 1, word and word + 1
        labels += _mark_code(item.head.mark) if item.head else 0, len(item.incoming)
        labels += _label_set(item.left), _label_set(item.right)
    labels += _label_set(below.left), _mark_code(below.head.mark) if below.head else 0
    last = state.action
    labels += _arcs(left, right), _arcs(right, next0)
    labels.append(last.move + (_mark_code(last.mark) >> 1 if last.mark else 1) if last else 0)
    return words + labels
