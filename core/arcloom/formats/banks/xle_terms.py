"""The ground Prolog terms that XLE writes."""

from __future__ import annotations

import re
from typing import NamedTuple

from arcloom.formats.blocks import Block
from arcloom.formats.problems import quoted

LIST = "[]"

_TOKEN = re.compile(
    r"""(?P<skip>\s+|%.*|/\*[\s\S]*?\*/)
    | (?:'(?P<quoted>(?:[^'\\\n]|\\.|'')*)' | (?P<bare>[^\s()\[\],'%]+)) (?P<call>\()?
    | (?P<mark>[\s\S])""",
    re.VERBOSE,
)


class Term(NamedTuple):
    """An atom has no arguments; a list has the name `[]`."""

    name: str
    arguments: list[Term]
    #: Where it begins in its block's text.
    place: int


def read_terms(block: Block) -> list[Term]:
    text = block.text
    stack = [Term("", [], 0)]
    for token in _TOKEN.finditer(text):
        mark, place = token["mark"], token.start()
        if token["skip"] or mark == "," or (token[0] == "." and len(stack) == 1):
            continue
        if mark is None or mark == "[":
            name = LIST if mark else token["bare"] or re.sub(r"[\\'](.)", r"\1", token["quoted"])
            term = Term(" ".join(name.split()), [], place)
            stack[-1].arguments.append(term)
            if mark or token["call"]:
                stack.append(term)
        elif len(stack) > 1 and mark == ("]" if stack[-1].name == LIST else ")"):
            stack.pop()
        else:
            cause = f"{quoted(mark)} is not expected here."
            remedy = "Check the brackets and quotes before it, or export the file from XLE again."
            raise block.error(text.count("\n", 0, place), cause, remedy)
    if len(stack) > 1:
        cause = f"The bracket of {quoted(stack[-1].name)} is never closed."
        remedy = "The file may be cut short; export it from XLE again."
        raise block.error(text.count("\n", 0, stack[-1].place), cause, remedy)
    return stack[0].arguments
