"""Figures as LaTeX: `forest` for trees, `tikz-dependency` for graphs, arrays for f-structures.

Each is a whole document that compiles as it is; its body can be pasted into a paper.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Sequence

from arcloom.formats.figures.matrix import Matrix
from arcloom.model.graph import ROOT, Arc
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex

_SPECIAL = {
    **{character: f"\\{character}" for character in "$%#_{}"},
    # tikz-dependency parts its words with `\&`.
    "&": r"{\char`\&}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\textquotedbl{}",
    "−": "$-$",
}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_SPECIAL |= {
    unicodedata.lookup(
        f"GREEK SMALL LETTER {name.replace('lambda', 'lamda').upper()}"
    ): f"$\\{name}$"
    for name in _GREEK.split()
}
_WRONG = "red!70!black"


def escape(text: str) -> str:
    """Text that LaTeX prints as it is, in braces so that `[`, `,` and `=` are harmless too."""
    return "{" + "".join(_SPECIAL.get(c, c if c.isprintable() else " ") for c in text) + "}"


def document(package: str, body: Sequence[str]) -> str:
    preamble = (
        r"\documentclass[border=4pt]{standalone}",
        r"\usepackage{iftex}",
        r"\ifPDFTeX \usepackage[T1]{fontenc} \usepackage{lmodern} \else \usepackage{fontspec} \fi",
        rf"\usepackage{{{package}}}",
    )
    return "\n".join([*preamble, r"\begin{document}", *body, r"\end{document}", ""])


def _word(sentence: Sentence, node: int, wrong: Collection[int]) -> str:
    text = escape(sentence.token(node).form)
    return rf"\textcolor{{{_WRONG}}}{{\underline{text}}}" if node in wrong else text


def tree_figure(sentence: Sentence, wrong_words: Collection[int] = ()) -> str:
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
    for trace, antecedent, kind in index.coindexed():
        side = "west" if antecedent < trace else "east"
        style = "dotted" if kind == "=" else "dashed"
        route = f"to[out=south {side}, in=south west]"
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
) -> str:
    """`levels` has each arc to draw, how high it stands, and whether it is a gold ghost."""
    nodes = sentence.nodes()[:: -1 if sentence.is_right_to_left else 1]
    column = {node: number for number, node in enumerate(nodes, 1)}
    tags = [sentence.token(node).tag for node in nodes]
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
        name = rf"\text{{\scshape{escape(row.attribute.lower())}}}"
        rows.append(f"{_marked(name, row.is_marked)} & {value}")
    body = " \\\\[2pt]\n".join(rows) or r"\ldots"
    boxed = rf"\left[\begin{{array}}{{@{{\,}}ll@{{\,}}}}{body}\end{{array}}\right]"
    return _marked("", matrix.is_marked) + tag + boxed


def matrix_figure(matrix: Matrix) -> str:
    return document("amsmath,xcolor", [f"${_matrix(matrix)}$"])
