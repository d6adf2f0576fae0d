"""Figures as LaTeX: `forest` for trees, `tikz-dependency` for graphs, arrays for f-structures.

Each is a whole document that compiles as it is; its body can be pasted into a paper.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence

from arcloom.formats.figures.matrix import Matrix
from arcloom.formats.figures.tex_document import Document, document
from arcloom.formats.figures.tex_letters import escape
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

_WRONG = "red!70!black"
#: In points. TeX has no length over 16,383, and the packages add two lengths as they draw.
LARGEST = 8000.0
#: TeX has 255 levels of grouping, and each level of a matrix takes several.
_DEEPEST_MATRIX = 32
#: Beyond these, forest overflows a length or TeX's save stack, or takes a minute.
_WIDEST_TREE, _MOST_NODES, _DEEPEST_TREE = 4000.0, 300, 40
#: TikZ overflows when it works out the bend of a curve between points further apart than this.
_LONGEST_BEND = 1000.0
#: At most how many points one level of a tree takes.
_LEVEL = 32


class TooLargeError(Exception):
    """The figure is more than its LaTeX package can draw."""


def _width(*texts: str) -> float:
    """At most how many points the widest of these takes, with the space beside it."""
    return 15 + max(sum(5.6 if c.isascii() and c.islower() else 9 for c in text) for text in texts)


def _word(sentence: Sentence, node: int, wrong: Collection[int]) -> str:
    text = escape(sentence.token(node).form)
    return rf"\textcolor{{{_WRONG}}}{{\underline{text}}}" if node in wrong else text


def tree_figure(sentence: Sentence, wrong_words: Collection[int] = ()) -> Document:
    assert sentence.tree
    index = TreeIndex(sentence.tree.body)
    lines = [r"\begin{forest} for tree={parent anchor=south, child anchor=north, inner sep=2pt}"]
    depths = {-1: -1}
    for address, node in enumerate(index.nodes):
        depth = depths[address] = depths[index.parents[address]] + 1
        line = f"{'  ' * depth}[{escape(node.label)}, name=n{address}"
        if node.is_empty_element:
            line = rf"{'  ' * depth}[{{\textit{escape(node.word)}}}, name=n{address}]"
        elif not node.children:
            line += f" [{{{_word(sentence, index.spans[address].start, wrong_words)}}}]]"
        if not node.children:
            following = index.parents[address + 1] if address + 1 < len(index.nodes) else -1
            line += "]" * (depth - 1 - depths[following])
        lines.append(line)
    widths = [0 if node.children else _width(node.word, node.label) for node in index.nodes]
    size, depth = len(widths) + sum(map(bool, widths)), max(depths.values())
    if sum(widths) > _WIDEST_TREE or size > _MOST_NODES or depth > _DEEPEST_TREE:
        raise TooLargeError
    is_small = math.hypot(sum(widths), _LEVEL * depth) < _LONGEST_BEND
    for trace, antecedent, kind in index.coindexed():
        side = "west" if antecedent < trace else "east"
        style = "dotted" if kind == "=" else "dashed"
        route = f"to[out=south {side}, in=south west]"
        if not is_small:
            between = sum(widths[min(trace, antecedent) : max(trace, antecedent)])
            bend = f"{min(30 + between / 5, 200):.0f}pt"
            route = f".. controls +(south {side}:{bend}) and +(south west:{bend}) .."
        lines.append(rf"\draw[->, {style}] (n{trace}) {route} (n{antecedent}.west);")
    return document("forest", [*lines, r"\end{forest}"])


def _arc_styles(arc: Arc, is_ghost: bool, is_wrong: bool) -> list[str]:
    if is_ghost:
        return ["dotted", "thick", "orange"]
    styles = [] if arc.primary else ["dashed"]
    return [*styles, _WRONG, "very thick"] if is_wrong else styles


def graph_figure(
    sentence: Sentence,
    levels: Sequence[tuple[Arc, int, bool]],
    wrong_arcs: Collection[Arc] = (),
    wrong_words: Collection[int] = (),
) -> Document:
    """`levels` has each arc to draw, how high it stands, and whether it is a gold ghost."""
    nodes = sentence.nodes()[:: -1 if sentence.is_right_to_left else 1]
    column = {node: number for number, node in enumerate(nodes, 1)}
    tags = [sentence.token(node).tag for node in nodes]
    if sum(map(_width, (sentence.token(node).form for node in nodes), tags)) > LARGEST:
        raise TooLargeError
    lines = [
        r"\begin{dependency}",
        r"\begin{deptext}[column sep=1.4em]",
        r" \& ".join(_word(sentence, node, wrong_words) for node in nodes) + r" \\",
        r" \& ".join(rf"{{\scriptsize {escape('' if tag == '_' else tag)}}}" for tag in tags)
        + r" \\",
        r"\end{deptext}",
    ]
    for arc, level, is_ghost in levels:
        options = f"edge style={{{', '.join(_arc_styles(arc, is_ghost, arc in wrong_arcs))}}}"
        if not arc.primary:
            options += ", edge below"
        ends = [column[node] for node in (arc.head, arc.dependent) if node != ROOT]
        # The package multiplies this unit by an arc's length in words, and a root's by four.
        if arc.head == ROOT:
            level = max(height for other, height, _ in levels if other.primary == arc.primary) + 1
            # Gold's label for the root would otherwise cover ours.
            level += is_ghost
        unit = 3.2 * level / (max(ends) - min(ends) or 4)
        command = "deproot" if arc.head == ROOT else "depedge"
        places = "".join(f"{{{end}}}" for end in ends)
        options += f", edge unit distance={unit:.2f}ex"
        lines.append(rf"\{command}[{options}]{places}{{{escape(arc.label)}}}")
    return document("tikz-dependency", [*lines, r"\end{dependency}"])


def _marked(text: str, is_marked: bool) -> str:
    return rf"\textcolor{{{_WRONG}}}{{\times\,{text}}}" if is_marked else text


def _matrix(matrix: Matrix) -> str:
    tag = rf"\fbox{{\scriptsize {matrix.tag}}}\," if matrix.tag else ""
    if matrix.is_reference:
        return _marked(tag, matrix.is_marked)
    rows = []
    for row in matrix.rows:
        if isinstance(row.value, list):
            members = " \\\\\n".join(f"{{{_matrix(member)}}}" for member in row.value)
            value = rf"\left\{{\begin{{array}}{{@{{}}l@{{}}}}{members}\end{{array}}\right\}}"
        else:
            value = (
                rf"\text{escape(row.value)}" if isinstance(row.value, str) else _matrix(row.value)
            )
        name = rf"\text{{\scshape{escape(row.name.lower())}}}"
        rows.append(f"{_marked(name, row.is_marked)} & {value}")
    body = " \\\\[2pt]\n".join(rows) or r"\ldots"
    boxed = rf"\left[\begin{{array}}{{@{{\,}}ll@{{\,}}}}{body}\end{{array}}\right]"
    return _marked("", matrix.is_marked) + tag + boxed


def _extent(value: str | Matrix | list[Matrix]) -> tuple[int, float, float]:
    """How many arrays deep a value is, and at most how wide and how high."""
    if isinstance(value, str):
        return 0, _width(value), 16
    parts = value if isinstance(value, list) else [row.value for row in value.rows]
    depths, widths, heights = zip(*map(_extent, parts or [""]), strict=True)
    is_faulty = isinstance(value, Matrix) and any(row.violation for row in value.rows)
    return max(depths) + 1, max(widths) + (180 if is_faulty else 100), sum(heights)


def matrix_figure(matrix: Matrix) -> Document:
    depth, width, height = _extent(matrix)
    if depth > _DEEPEST_MATRIX or max(width, height) > 2 * LARGEST:
        raise TooLargeError
    return document("amsmath,xcolor", f"${_matrix(matrix)}$".split("\n"))
