"""Telling a file's format from its first lines. Its extension only settles ties."""

from __future__ import annotations

import re
from collections import Counter

from arcloom.formats.brackets.other_formats import refusal
from arcloom.formats.brackets.penn_blocks import has_tree
from arcloom.formats.columns.markup import is_tag
from arcloom.formats.columns.recognition import row_format, settled
from arcloom.formats.registry import FORMATS, Format, format_for_name, split_name

_SAMPLE = 50_000
_BLANK_LINES = re.compile(r"\n\s*\n")
_SIGNATURES = [
    (name, re.compile(signature, re.MULTILINE))
    for name, signature in (
        ("sdp", r"\A\s*#SDP"),
        ("framenet", r"\A\s*(?:<[?!][^>]*>\s*)*<fullTextAnnotation\b"),
        ("conllu", r"\A\s*#\s*global\.columns"),
        ("parc", r"^[ \t]*sentence\(\s*(?:$|id\(|sentence_form\(|structure\()"),
        ("xle", r"^[ \t]*fstructure\(\s*'"),
        ("triples", r"^ *[\w:-]+ ?\([^\t\n]*~\d+ *,[^\t\n]*\)\s*$"),
        ("gr", r"^ *\(\|?(?:ncsubj|ncmod|dobj|det)\|? [^()\t\n]+ [^()\t\n]+\)"),
        ("prop", r"^\S+[ \t]+\d+[ \t]+\d+[ \t]+\S+[ \t].*\d:\d\S*-(?:rel|ARG)"),
    )
]
_DTAG_LINE = re.compile(r"^[ \t]*<(?:tei\.2|W[ >])", re.MULTILINE | re.IGNORECASE)
#: A phrase and its first word, at the start of a line or after a score or markup.
_TREE = re.compile(
    r"^(?!#)[^()\n]*+(?:\([^\s()]*+\s*+(?=\()){1,60}\([^\s()]+ +[^\s()]+ *\)", re.MULTILINE
)
_OTHER_TREE_EXTENSIONS = (".psd", ".fid", ".penn", ".trees")
_is_prose = re.compile(r"[^\W\d_][^\s()=]*(?: [^\s()=]+){2,}").fullmatch


def detect(text: str, name: str) -> Format | None:
    """The format of a file that begins with `text`."""
    text = _BLANK_LINES.sub("\n\n", text)[:_SAMPLE]
    hinted = format_for_name(name)
    if split_name(name)[1] in _OTHER_TREE_EXTENSIONS and _TREE.search(text):
        hinted = FORMATS["mrg"]
    if refusal(text):
        # It is no prose, and the reader of trees says what it is.
        return FORMATS["mrg"]
    if hinted is FORMATS["mrg"] and _TREE.match(text.lstrip()) and has_tree(text[:2000]):
        return hinted
    lines = [line for line in text.split("\n")[:300] if line.strip() and line[0] != "#"]
    if _is_dtag(text, lines, hinted):
        return FORMATS["dtag"]
    for format_name, signature in _SIGNATURES:
        if signature.search(text):
            return FORMATS[format_name]
    if hinted in (None, FORMATS["mrg"]) and (tree := _TREE.search(text)):
        if not hinted and _quotes_trees(text, tree.start()):
            return None
        # Whatever a parser writes between its trees, however much of it, they are what is read.
        above = filter(None, map(str.strip, text[: tree.start()].split("\n")))
        if (hinted or not any(map(row_format, above))) and has_tree(text):
            return FORMATS["mrg"]
    return _by_votes(text, lines, hinted)


def _is_dtag(text: str, lines: list[str], hinted: Format | None) -> bool:
    """Prose may show some such markup, but DTAG is little else."""
    if not _DTAG_LINE.search(text) or _TREE.search(text):
        return False
    if hinted is FORMATS["dtag"] or text.lstrip()[:6].lower() == "<tei.2":
        return True
    return 4 * sum(line.lstrip().startswith("<") for line in lines) >= 3 * len(lines)


def _quotes_trees(text: str, first_tree: int) -> bool:
    """Whether prose goes on around the trees, and is more than their own words."""
    words = set(re.findall(r"(?<= )\w+(?=\))", text))

    def prose_lines(part: str) -> int:
        lines = (re.findall(r"\w+", line) for line in part.split("\n") if _is_prose(line.strip()))
        return sum(2 * len(words.intersection(line)) < len(line) for line in lines)

    above, below = prose_lines(text[:first_tree]), prose_lines(text[first_tree:])
    return bool(above and below) and above + below > len(_TREE.findall(text))


def _by_votes(text: str, lines: list[str], hinted: Format | None) -> Format | None:
    lines = [line for line in lines if not is_tag(line)]
    votes = Counter(_row_format(line) for line in lines)
    is_relations = hinted is FORMATS["gr"] and not _TREE.search(text)
    if "mrg" in votes and (is_relations or not has_tree(text)):
        del votes["mrg"]
    del votes[""]
    if not votes:
        return (
            hinted if hinted and hinted.name != "framenet" else None if lines else FORMATS["conllu"]
        )
    if votes.total() * 3 < len(lines) and not hinted and "mrg" not in votes:
        # Some lines of any prose look like a row by chance.
        return None
    return FORMATS[settled(votes.most_common(1)[0][0], text, lines, hinted.name if hinted else "")]


def _row_format(line: str) -> str:
    bare = line.strip()
    if (bare[0] == "(" and "\t" not in bare and bare[1:2] != " ") or bare.startswith("( ("):
        return "mrg"
    return row_format(bare) or ("mrg" if bare[0] == "(" else "")
