"""Where the arrow keys take the selection. Each layout follows its own drawing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from PySide6.QtCore import Qt

from arcloom.model.graph import ROOT, Arc
from arcloom.workbench.selection import Cell, Selection
from arcloom.workbench.workbench import Workbench
from arcloom_app.canvas.sentence_scene import SentenceScene

LEFT, RIGHT, UP, DOWN = Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down
HOME, END = Qt.Key.Key_Home, Qt.Key.Key_End
KEYS = (LEFT, RIGHT, UP, DOWN, HOME, END)
Item = TypeVar("Item")
#: Given the key, and whether Shift is held.
Step = Callable[[Workbench, SentenceScene, int, bool], None]


def _along(items: Sequence[Item], current: Item | None, key: int) -> Item:
    if key in (HOME, END) or current not in items:
        return items[-1 if key == END else 0]
    place = items.index(current) + (1 if key in (RIGHT, DOWN) else -1)
    return items[max(0, min(place, len(items) - 1))]


def next_word(scene: SentenceScene, word: int | None, key: int) -> int:
    """The words of every layout are kept in the order in which they stand, with the root."""
    if word not in scene.word_boxes and key != END:
        return 1
    return _along(list(scene.word_boxes), word, key)


def in_graph(bench: Workbench, scene: SentenceScene, key: int, extend: bool) -> None:
    """↑ picks the word's arc and then climbs to its head; ↓ goes through its other arcs."""
    focus, selection = bench.focus, bench.focus.selection
    if key not in (UP, DOWN):
        _step_word(bench, scene, key, extend)
        return
    own = scene.sentence.graph.primary.get(selection.word or ROOT) if scene.sentence else None
    others = [d.arc for d in scene.arcs if d.arc.dependent == selection.word and d.arc != own]
    if key == UP and own:
        focus.select_word(own.head) if selection.arc == own else focus.select(Selection.of_arc(own))
    elif others:
        place = others.index(selection.arc) + 1 if selection.arc in others else 0
        focus.select(Selection.of_arc(others[place % len(others)]))


def _step_word(bench: Workbench, scene: SentenceScene, key: int, extend: bool) -> None:
    selection = bench.focus.selection
    words = [w for w in scene.word_boxes if w in selection.words and not selection.arc]
    edge = words[-1 if key in (RIGHT, DOWN) else 0] if words else selection.word
    bench.focus.select_word(next_word(scene, edge, key), extend)


def in_tree(bench: Workbench, scene: SentenceScene, key: int, extend: bool) -> None:
    index, visible, selection = scene.index, scene.node_boxes, bench.focus.selection
    if index is None or key in (HOME, END):
        return
    word, address = selection.word, selection.node
    if address not in visible or address is None:
        leaf = index.words[word - 1] if word and word > 0 else -1
        near = [leaf if leaf in visible else min(visible)]
    elif key in (UP, DOWN):
        near = [index.parents[address]] if key == UP else index.children[address]
    else:
        level = [a for a, box in visible.items() if box.top() == visible[address].top()]
        near = [_along(sorted(level, key=lambda a: visible[a].center().x()), address, key)]
    if near and near[0] in visible:
        bench.trees.select_node(near[0], extend)


def in_rows(bench: Workbench, scene: SentenceScene, key: int, extend: bool) -> None:
    """↑ and ↓ keep to their column. ← and → go along the row, from the tree to the arcs."""
    selection = bench.focus.selection
    if selection.node is not None and selection.node in scene.node_boxes:
        _from_node(bench, scene, selection.node, key, extend)
    elif selection.word is None:
        _step_word(bench, scene, key, extend=False)
    elif key in (LEFT, RIGHT):
        _along_row(bench, scene, selection.word, key)
    elif scene.sentence and (selection.cell or selection.arc):
        column = selection.cell.column if selection.cell else "DEPREL"
        here = selection.cell or Cell(selection.word, column)
        cells = [cell for cell in scene.cells if cell.column == column]
        _pick(bench, scene, _along(cells, here, key) if cells else here)
    elif scene.sentence and not extend:
        cells = [cell for cell in scene.cells if cell.column == "FORM"]
        _pick(bench, scene, _along(cells, Cell(selection.word, "FORM"), key))
    else:
        _step_word(bench, scene, key, extend)


def _pick(bench: Workbench, scene: SentenceScene, stop: Cell | Arc) -> None:
    assert scene.sentence
    if isinstance(stop, Cell) and stop.column == "DEPREL":
        stop = scene.sentence.graph.primary.get(stop.node, stop)
    bench.focus.select(
        Selection.of_cell(stop, scene.sentence)
        if isinstance(stop, Cell)
        else Selection.of_arc(stop)
    )


def _along_row(bench: Workbench, scene: SentenceScene, word: int, key: int) -> None:
    assert scene.sentence
    selection, own = bench.focus.selection, scene.sentence.graph.primary.get(word)
    is_multiword = bool(selection.cell and selection.cell.is_multiword)
    stops: list[Cell | Arc] = [
        cell for cell in scene.cells if (cell.node, cell.is_multiword) == (word, is_multiword)
    ]
    if not is_multiword:
        stops += [d.arc for d in scene.arcs if d.arc.dependent == word and d.arc != own]
    here: Cell | Arc = selection.cell or selection.arc or Cell(word, "FORM")
    if here == own:
        here = Cell(word, "DEPREL")
    if key == LEFT and here == Cell(word, "FORM") and scene.index and word > 0:
        leaf = scene.index.words[word - 1]
        above = (a for a in scene.index.ancestors(leaf) if a in scene.node_boxes)
        bench.trees.select_node(next(above, leaf))
    elif stops:
        _pick(bench, scene, _along(stops, here, key))


def _from_node(
    bench: Workbench, scene: SentenceScene, address: int, key: int, extend: bool
) -> None:
    index, boxes = scene.index, scene.node_boxes
    assert index
    parent, words = index.parents[address], index.spans[address]
    if key == LEFT:
        near = [parent]
    elif key == RIGHT:
        row = boxes[address].top()
        children = [child for child in index.children[address] if child in boxes]
        near = sorted(children, key=lambda child: abs(boxes[child].top() - row))[:1]
        if words and not (near and index.children[near[0]]):
            bench.focus.select_word(index.spans[near[0]].start if near else words.start)
            return
    else:
        near = [_along(index.children[parent], address, key)] if parent >= 0 else []
    if near and near[0] in boxes:
        bench.trees.select_node(near[0], extend and key in (UP, DOWN))
