"""Comment lines: which restate the sentence, and which belong to its document or paragraph."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from arcloom.model.sentence import Sentence

_KEY = re.compile(r"#\s*(newdoc|newpar)(?=\s|=|$)|#\s*([^=]*?)\s*=")
#: These restate a layer, and so cannot be carried into another sentence.
_DERIVED = ("sent_id", "text", "constituency")
_OF_A_DOCUMENT = ("newdoc", "global.", "meta::")
#: Put before a key that a sentence can have only once, when a join brings a second.
_JOINED = "joined_"


def key(comment: str) -> str:
    """The key of `# key = value`; empty for free text. `# newdoc id = x` has the key `newdoc`."""
    match = _KEY.match(comment)
    return (match[1] or match[2]) if match else ""


def value(comment: str) -> str:
    return comment.partition("=")[2].strip()


def has(comments: Sequence[str], wanted: str) -> bool:
    return wanted in map(key, comments)


def of_document(comments: Sequence[str]) -> list[str]:
    """Those with a document's keys, and any others between `newdoc` and the sentence's own."""
    keys = [key(comment) for comment in comments]
    start = keys.index("newdoc") if "newdoc" in keys else len(keys)
    ends = [n for n in range(start, len(keys)) if keys[n] in ("newpar", *_DERIVED)]
    heading = range(start, ends[0]) if ends else range(0)
    return [c for n, c in enumerate(comments) if n in heading or keys[n].startswith(_OF_A_DOCUMENT)]


def of_paragraph(comments: Sequence[str]) -> list[str]:
    return [comment for comment in comments if key(comment).startswith("newpar")]


def joined(first: Sequence[str], second: Sequence[str]) -> tuple[str, ...]:
    """The comments of two sentences that become one."""
    opening: list[str] = []
    if has(second, "newdoc") and not has(first, "newdoc"):
        opening = of_document(second)
        if not has(first, "newpar"):
            opening += of_paragraph(second)
    lines = [*(comment for comment in opening if comment not in first), *first]
    for comment in second:
        name, keys = key(comment), [key(line) for line in lines]
        if name in _DERIVED:
            continue
        if name in keys and (name.startswith("text_") or name == "translit"):
            lines[keys.index(name)] += " " + value(comment)
        elif comment in lines:
            continue
        elif name in ("newdoc", "newpar") or (name == "parallel_id" and name in keys):
            lines.append(f"# {_JOINED}{comment[1:].lstrip()}")
        else:
            lines.append(comment)
    return tuple(lines)


def with_fresh_text(sentence: Sentence) -> Sentence:
    """The sentence with a `# text` comment that agrees with its words."""
    comments = tuple(
        f"# text = {sentence.text}" if key(comment) == "text" else comment
        for comment in sentence.comments
    )
    return replace(sentence, comments=comments)


def with_fresh_tree(sentence: Sentence) -> Sentence:
    """The sentence with any `# constituency` comment agreeing with its tree."""
    keys = [key(comment) for comment in sentence.comments]
    if sentence.tree is None or "constituency" not in keys:
        return sentence
    lines, place = list(sentence.comments), keys.index("constituency")
    fresh = f"# constituency = {sentence.tree}"
    if "".join(lines[place].split()) != "".join(fresh.split()):
        lines[place] = fresh
    if lines[-1] == fresh:
        # That is where the writer puts the tree anyway.
        lines.pop()
    return replace(sentence, comments=tuple(lines))
