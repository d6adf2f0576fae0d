"""CorefUD mentions, which MISC holds as brackets: `Entity=(e1-animal-2` … `Entity=e1)`.

Udapi reads these too, but only for a whole document, and it rewrites every bracket as it saves.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from arcloom.model import misc
from arcloom.model.sentence import Sentence, Token

ENTITY = "Entity"
#: `Bridge=e1<e2` stands on the first word of a mention of e2.
_LINKS = ("Bridge", "SplitAnte")
_BRACKET = re.compile(r"\([^()]+\)?|[^()]+\)")
_PART = re.compile(r"(.+)\[(\d{1,4})/(\d{1,4})\]")
#: The place of the head among a mention's fields, which CorefUD fixes as `eid-etype-head-…`.
_HEAD = 2


@dataclass
class _Mention:
    entity: str
    #: What follows the entity in the opening bracket.
    fields: list[str]
    #: Runs of nodes in reading order; a discontinuous mention has several.
    parts: list[list[int]] = field(default_factory=list)
    #: Pairs of a key of `_LINKS` and one link.
    links: list[tuple[str, str]] = field(default_factory=list)
    #: Older files let a mention run over sentences, so that one of its brackets is elsewhere.
    opens: bool = True
    closes: bool = False

    @property
    def nodes(self) -> list[int]:
        return [node for part in self.parts for node in part]

    @property
    def head_number(self) -> int | None:
        """Which of the mention's nodes is its head, counted from 1, if the file says so."""
        text = self.fields[_HEAD - 1] if len(self.fields) >= _HEAD else ""
        return int(text) if re.fullmatch(r"[1-9][0-9]{0,3}", text) else None


def _brackets(token: Token) -> list[str]:
    """No brackets if the value is something else, such as `Entity=B-PER`."""
    text = misc.value(token, ENTITY)
    found = _BRACKET.findall(text)
    return found if "".join(found) == text else []


def _read(sentence: Sentence) -> list[_Mention]:
    mentions: list[_Mention] = []
    unclosed: list[tuple[str, _Mention]] = []
    nodes = sentence.nodes()
    for place, node in enumerate(nodes):
        for _, mention in unclosed:
            mention.parts[-1].append(node)
        for bracket in _brackets(sentence.token(node)):
            name, *fields = bracket.strip("()").split("-")
            if bracket.startswith("("):
                mention = _opened(name, fields, mentions)
                mention.parts.append([node])
                unclosed.append((name, mention))
            if bracket.endswith(")"):
                places = [n for n, (other, _) in enumerate(unclosed) if other == name]
                if places:
                    unclosed.pop(places[-1])[1].closes = True
                else:
                    begun = _Mention(name, fields, [nodes[: place + 1]], opens=False, closes=True)
                    mentions.append(begun)
        _read_links(sentence.token(node), [m for m in mentions if m.parts[0][0] == node])
    return mentions


def _opened(name: str, fields: list[str], mentions: list[_Mention]) -> _Mention:
    """The mention that an opening bracket begins, or continues as in `(e1[2/2]`."""
    match = _PART.fullmatch(name)
    if match and int(match[2]) > 1:
        for mention in reversed(mentions):
            is_alike = (mention.entity, mention.fields) == (match[1], fields)
            if is_alike and mention.closes and len(mention.parts) == int(match[2]) - 1:
                mention.closes = False
                return mention
    is_first_part = match and int(match[2]) == 1
    mentions.append(_Mention(match[1] if match and is_first_part else name, fields))
    return mentions[-1]


def _read_links(token: Token, beginning: Sequence[_Mention]) -> None:
    for key in _LINKS:
        for link in misc.value(token, key).split(","):
            entity = link.partition("<")[2].partition(":")[0]
            if owner := next((m for m in beginning if m.entity == entity), None):
                owner.links.append((key, link))


def _head_node(sentence: Sentence, mention: _Mention) -> int:
    number = mention.head_number
    if number and number <= len(mention.nodes):
        return mention.nodes[number - 1]
    return _highest(sentence, mention.nodes)


def _highest(sentence: Sentence, nodes: Sequence[int]) -> int:
    graph = sentence.graph
    return min(nodes, key=lambda node: (node not in graph.primary, len(graph.ancestors(node))))


def _moved(
    mention: _Mention, head: int, after: Sentence, nodes: Mapping[int, Sequence[int]]
) -> _Mention:
    order = after.nodes()
    parts: list[list[int]] = []
    free = 0
    for part in mention.parts:
        places = [order.index(new) for old in part for new in nodes.get(old, ())]
        if places and max(places) >= free:
            parts.append(order[max(min(places), free) : max(places) + 1])
            free = max(places) + 1
    moved = replace(mention, parts=parts, fields=list(mention.fields))
    if parts and mention.head_number:
        heads = [new for new in nodes.get(head, ()) if new in moved.nodes]
        new_head = heads[0] if heads else _highest(after, moved.nodes)
        moved.fields[_HEAD - 1] = str(moved.nodes.index(new_head) + 1)
    return moved


def _brackets_at(node: int, mentions: Sequence[_Mention]) -> list[str]:
    """In CorefUD's order: outer mentions open first and close last."""
    opening, closing, single = [], [], []
    for mention, name, part in sorted(_named_parts(mentions), key=lambda found: -len(found[2])):
        opens, closes = mention.opens and node == part[0], mention.closes and node == part[-1]
        bracket = "(" + "-".join([name, *mention.fields])
        if opens and closes:
            single.append(bracket + ")")
        elif opens:
            opening.append(bracket)
        elif closes:
            closing.append(name + ")")
    closing.reverse()
    return [*closing, *opening, *single] if opening else [*single, *closing]


def _named_parts(mentions: Sequence[_Mention]) -> Iterator[tuple[_Mention, str, list[int]]]:
    for mention in mentions:
        count = len(mention.parts)
        for number, part in enumerate(mention.parts, 1):
            name = f"{mention.entity}[{number}/{count}]" if count > 1 else mention.entity
            yield mention, name, part


def carried(
    before: Sentence, after: Sentence, nodes: Mapping[int, Sequence[int]], is_half: bool
) -> dict[int, Token]:
    """The tokens of `after` that must change for each mention to cover what is left of it.

    `nodes` gives the new nodes of each old one. If `after` is one half of a split sentence, it
    has only the mentions whose heads are in it.
    """
    if not any(ENTITY in before.token(node).misc for node in before.nodes()):
        return {}
    old = _read(before)
    mentions: list[_Mention] = []
    for mention in old:
        head = _head_node(before, mention)
        moved = _moved(mention, head, after, nodes)
        is_elsewhere = is_half and head not in nodes and mention.opens and mention.closes
        if moved.parts and not is_elsewhere and moved not in mentions:
            mentions.append(moved)
    old_links = {link for mention in old for link in mention.links}
    tokens = {}
    for node in {new for news in nodes.values() for new in news}:
        token = after.token(node)
        brackets = _brackets_at(node, mentions)
        if sorted(brackets) != sorted(_brackets(token)):
            token = misc.with_value(token, ENTITY, "".join(brackets))
        links = [link for m in mentions if m.parts[0][0] == node for link in m.links]
        for key in _LINKS:
            present = [link for link in misc.value(token, key).split(",") if link]
            kept = [x for x in present if (key, x) in links or (key, x) not in old_links]
            added = [link for kind, link in links if kind == key and link not in kept]
            token = misc.with_value(token, key, ",".join(kept + added))
        tokens[node] = token
    return tokens
