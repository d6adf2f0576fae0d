"""What CoNLL-U has no column for, as comment lines. See docs/conllu-comments.md."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from unicodedata import is_normalized

from arcloom.formats.blocks import Block
from arcloom.formats.brackets import penn
from arcloom.formats.columns import enhanced
from arcloom.formats.columns.tabular import comment_value
from arcloom.formats.problems import FormatError, Report, ignore
from arcloom.model.fstructure import BankEntry, Relation, Triple
from arcloom.model.graph import Arc, Graph
from arcloom.model.proposition import Argument, Piece, Proposition, SetArgument
from arcloom.model.sentence import EDITED, Original, SchemeId, Sentence, Status

FORMAT_VERSION = 1
#: Stanza's key for the tree, so that each reads the other's files.
TREE_KEY = "constituency"
PREFIX = "arcloom_"
#: JSON leaves these as they are, but many programs end a line at them.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


#: How each layer is written and read, in the order of reading.
Fields = dict[str, tuple[Callable[[Sentence], Any], Callable[[Sentence, Any], Sentence]]]


def marks_in(text: str) -> list[str]:
    """`Sentence.marks` from the raw text of a saved sentence, without parsing it."""
    if PREFIX not in text:
        return []
    lines = "\n" + text
    is_edited = f"\n# {PREFIX}original =" in lines or f"\n# {PREFIX}pristine =" in lines
    statuses = [s.value for s in Status if f'\n# {PREFIX}status = "{s.value}"' in lines]
    return [EDITED, *statuses] if is_edited else statuses


def names_words(text: str) -> bool:
    """Whether the raw text of a sentence has comments of ours that hold word ids."""
    keys = (
        "propositions",
        "probabilities",
        "original",
        "gold_is_wrong",
        "gold_is_right",
        "gold_notes",
    )
    return any(f"# {PREFIX}{key} =" in text for key in keys)


def with_header(sentence: Sentence) -> Sentence:
    """The sentence with the `sent_id` and `text` comments that CoNLL-U asks for."""
    missing = [
        f"# {key} = {value}"
        for key, value in (("sent_id", sentence.id), ("text", sentence.text))
        if all(comment_value(comment, key) is None for comment in sentence.comments)
    ]
    return replace(sentence, comments=(*missing, *sentence.comments))


def is_ours(comment: str) -> bool:
    return comment[1:].lstrip().startswith(PREFIX)


def plain_comments(sentence: Sentence) -> list[str]:
    """The comment lines that other programs know: the sentence's own, and its tree."""
    return [comment for comment in write(sentence, {}) if not is_ours(comment)]


def write(sentence: Sentence, layers: Fields) -> list[str]:
    """All the comment lines of a sentence."""
    lines = list(sentence.comments)
    if sentence.tree:
        line = f"# {TREE_KEY} = {sentence.tree}"
        places = [n for n, old in enumerate(lines) if comment_value(old, TREE_KEY) is not None]
        if not places:
            lines.append(line)
        elif "".join(lines[places[0]].split()) != "".join(line.split()):
            lines[places[0]] = line
    fields = [
        f"# {PREFIX}{key} = {_as_json(value)}"
        for key, (dump, _) in layers.items()
        if (value := dump(sentence))
    ]
    return [*lines, f"# {PREFIX}format = {FORMAT_VERSION}", *fields] if fields else lines


def read(sentence: Sentence, block: Block, report: Report, layers: Fields) -> Sentence:
    """Move what our comments hold into the sentence. One that does not fit stays a comment."""
    if TREE_KEY in block.text:
        sentence = _read_tree(sentence, block, report)
    if PREFIX not in block.text:
        return sentence
    comments = list(sentence.comments)
    for comment in sentence.comments:
        if (version := comment_value(comment, PREFIX + "format")) is not None:
            if version != str(FORMAT_VERSION):
                cause = "This sentence was saved by a newer Arcloom."
                raise block.error(_offset(block, comment), cause, "Upgrade Arcloom to open it.")
            comments.remove(comment)
    for key, (_, load) in layers.items():
        for comment in sentence.comments:
            if (value := comment_value(comment, PREFIX + key)) is None:
                continue
            try:
                sentence = load(sentence, json.loads(value))
                comments.remove(comment)
            except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
                cause = f"The comment {PREFIX}{key} does not fit the sentence and was not used."
                remedy = "It is kept as a plain comment; correct or remove it."
                report(block.problem(_offset(block, comment), cause, remedy))
    return replace(sentence, comments=tuple(comments))


def _as_json(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    if text.isascii():
        return text
    return text.translate(_LINE_BREAKS) if is_normalized("NFC", text) else json.dumps(value)


def _offset(block: Block, comment: str) -> int:
    return block.text.count("\n", 0, max(block.text.find(comment), 0))


def _read_tree(sentence: Sentence, block: Block, report: Report) -> Sentence:
    for comment in sentence.comments:
        if not (value := comment_value(comment, TREE_KEY)):
            continue
        inner = block._replace(line=block.line + _offset(block, comment), text=value)
        try:
            tree, words = penn.parse_tree(inner, ignore)
        except FormatError as error:
            report(error.problem)
            break
        if len(words) == len(sentence.tokens):
            # Where we would write this very line last, it need not be kept as a comment too.
            own = [c for c in sentence.comments if not c.startswith(f"# {PREFIX}")][-1] == comment
            is_repeated = own and comment == f"# {TREE_KEY} = {tree}"
            comments = tuple(c for c in sentence.comments if not (is_repeated and c == comment))
            return replace(sentence, tree=tree, comments=comments)
        cause = f"The tree has {len(words)} words and the sentence {len(sentence.tokens)}."
        report(inner.problem(0, cause, "It is kept as a comment, but not shown.", is_warning=True))
        break
    return sentence


def _text(value: Any) -> str:
    if not isinstance(value, str) or "\n" in value or "\t" in value:
        raise TypeError(value)
    return value


def _words(sentence: Sentence, values: Any) -> tuple[int, ...]:
    if not all(type(word) is int and 1 <= word <= len(sentence.tokens) for word in values):
        raise ValueError(values)
    return tuple(values)


def _dump_argument(argument: Argument) -> Any:
    return argument._asdict() | ({"is_set": True} if argument.is_set else {})


def _dump_propositions(propositions: tuple[Proposition, ...]) -> Any:
    return [
        {"predicate": predicate, "roleset": roleset, "arguments": [*map(_dump_argument, arguments)]}
        for predicate, roleset, arguments in propositions
    ]


def _load_argument(sentence: Sentence, value: Any) -> Argument:
    heads, span = _words(sentence, value["heads"]), _words(sentence, value["span"])
    return (SetArgument if value.get("is_set") else Argument)(_text(value["role"]), heads, span)


def _load_propositions(sentence: Sentence, values: Any) -> tuple[Proposition, ...]:
    return tuple(
        Proposition(
            _words(sentence, [value["predicate"]])[0],
            _text(value["roleset"]),
            tuple(_load_argument(sentence, each) for each in value["arguments"]),
        )
        for value in values
    )


def _load_pieces(sentence: Sentence, values: Any) -> Sentence:
    pieces = tuple(
        Piece(_words(sentence, [predicate])[0], _text(prefix), _text(role), _words(sentence, words))
        for predicate, prefix, role, words in values
    )
    return replace(sentence, pieces=pieces)


def _arc_cells(sentence: Sentence, graph: Graph) -> dict[str, list[str]]:
    """HEAD, DEPREL and DEPS of every node."""
    deps = enhanced.deps_cells(sentence, graph)
    cells = {}
    for node in sentence.nodes():
        arc = graph.primary.get(node)
        attachment = [str(arc.head), arc.label] if arc else ["_", "_"]
        cells[sentence.address(node)] = [*attachment, deps.get(node, "_")]
    return cells


def _dump_original(sentence: Sentence) -> Any:
    if sentence.original is None:
        return None
    now, then = _arc_cells(sentence, sentence.graph), _arc_cells(sentence, sentence.original.graph)
    value: dict[str, Any] = {"arcs": {node: row for node, row in then.items() if row != now[node]}}
    if sentence.original.propositions != sentence.propositions:
        value["propositions"] = _dump_propositions(sentence.original.propositions)
    return value


def _load_original(sentence: Sentence, value: Any) -> Sentence:
    nodes = enhanced.node_addresses(sentence)
    cells = _arc_cells(sentence, sentence.graph) | value["arcs"]
    primary = {
        nodes[address]: Arc(nodes[head], nodes[address], _text(label))
        for address, (head, label, _) in cells.items()
        if head != "_"
    }
    _words(sentence, [*primary, *(arc.head for arc in primary.values() if arc.head)])
    reader = enhanced.DepsReader(sentence, primary)
    for address, (_, _, deps) in cells.items():
        reader.read(nodes[address], _text(deps))
    propositions = sentence.propositions
    if "propositions" in value:
        propositions = _load_propositions(sentence, value["propositions"])
    return replace(sentence, original=Original(reader.graph(), propositions))


def _dump_probabilities(sentence: Sentence) -> Any:
    return [[*arc, round(probability, 4)] for arc, probability in sentence.probabilities]


def _load_probabilities(sentence: Sentence, values: Any) -> Sentence:
    probabilities = tuple(
        (Arc(int(head), int(dependent), _text(label), bool(primary)), float(probability))
        for head, dependent, label, primary, probability in values
    )
    return replace(sentence, probabilities=probabilities)


def _load_bank(sentence: Sentence, value: Any) -> Sentence:
    triples = tuple(Triple(*map(_text, triple)) for triple in value["triples"])
    relations = tuple(
        Relation(_text(name), tuple(map(_text, slots))) for name, slots in value["relations"]
    )
    return replace(sentence, bank=BankEntry(triples, relations, _text(value["style"])))


def _dump_scheme(sentence: Sentence) -> str:
    if (scheme := sentence.scheme) is None:
        return ""
    words = [scheme.name]
    if not scheme.traces:
        words.append("no-traces")
    if not scheme.secondary:
        words.append("tree")
    return " ".join(words)


def _load_scheme(sentence: Sentence, value: Any) -> Sentence:
    text = _text(value)
    with_secondary = text.removesuffix(" tree")
    name = with_secondary.removesuffix(" no-traces")
    scheme = SchemeId(name, traces=name == with_secondary, secondary=with_secondary == text)
    return replace(sentence, scheme=scheme if text else None)


FIELDS: Fields = {
    "scheme": (_dump_scheme, _load_scheme),
    "propositions": (
        lambda s: _dump_propositions(s.propositions),
        lambda s, value: replace(s, propositions=_load_propositions(s, value)),
    ),
    "pieces": (lambda s: s.pieces, _load_pieces),
    "probabilities": (_dump_probabilities, _load_probabilities),
    "bank": (lambda s: s.bank and s.bank._asdict(), _load_bank),
    "original": (_dump_original, _load_original),
    "status": (lambda s: s.status.value, lambda s, value: replace(s, status=Status(value))),
    "note": (lambda s: s.note, lambda s, value: replace(s, note="" + value)),
    "gold_is_wrong": (
        lambda s: sorted(s.gold_is_wrong),
        lambda s, value: replace(s, gold_is_wrong=frozenset(map(_text, value))),
    ),
    "gold_is_right": (
        lambda s: sorted(s.gold_is_right),
        lambda s, value: replace(s, gold_is_right=frozenset(map(_text, value))),
    ),
    "gold_notes": (
        lambda s: dict(sorted(s.gold_notes)),
        lambda s, notes: replace(s, gold_notes=frozenset((k, _text(v)) for k, v in notes.items())),
    ),
}
