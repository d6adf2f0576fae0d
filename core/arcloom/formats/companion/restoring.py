"""From a sentence to its entry, and from an entry and the main file back to the sentence."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from arcloom.formats.blocks import Block
from arcloom.formats.columns import comment_layers, conllu
from arcloom.formats.companion.entries import Anchor, Entry, Replacement, companion_name
from arcloom.formats.companion.identity import own_id, with_counted_id
from arcloom.formats.companion.merging import with_others_changes
from arcloom.formats.problems import FormatError, Problem, Report, ignore
from arcloom.formats.registry import FORMATS, Holds
from arcloom.model.sentence import EDITED, Reconversion, Sentence, Status

_MARKS = ("status", "note", "gold_is_wrong", "gold_is_right", "gold_notes")
_SCHEME = "scheme"


def entry_for(sentence: Sentence, from_file: Sentence, anchor: Anchor) -> Entry | None:
    """What the companion must hold, given what the main file alone gives back; None if nothing."""
    unmarked = with_marks(sentence, {})
    if unmarked == from_file:
        marks = _dumped(sentence, _MARKS)
        return Entry(anchor, marks) if marks else None
    if from_file.scheme is None and replace(unmarked, scheme=None) == from_file:
        return Entry(anchor, _dumped(sentence, (*_MARKS, _SCHEME)))
    if from_file.source_rows:
        # The file itself has these.
        unmarked = replace(unmarked, source_rows=(), pieces=())
    text = conllu.write(replace(unmarked, pristine=None))
    past = _replacements(text, conllu.write(sentence.pristine)) if sentence.pristine else None
    return Entry(anchor, _dumped(sentence, _MARKS), text, past)


def marks_as_stored(sentence: Sentence) -> dict[str, object]:
    return _dumped(sentence, _MARKS)


def with_marks(sentence: Sentence, marks: Mapping[str, object]) -> Sentence:
    """With these alone. Raises ValueError or TypeError for one that is damaged."""
    sentence = replace(sentence, status=Status.TO_DO, note="", gold_is_wrong=frozenset())
    sentence = replace(sentence, gold_is_right=frozenset(), gold_notes=frozenset())
    for key, (_, load) in comment_layers.FIELDS.items():
        if key in marks and key in (*_MARKS, _SCHEME):
            sentence = load(sentence, marks[key])
    return sentence


def _dumped(sentence: Sentence, keys: Sequence[str]) -> dict[str, object]:
    dumps = {key: dump for key, (dump, _) in comment_layers.FIELDS.items() if key in keys}
    return {key: value for key, dump in dumps.items() if (value := dump(sentence))}


def _replacements(text: str, other: str) -> list[Replacement]:
    old, new = text.split("\n"), other.split("\n")
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return [(start, end, new[a:b]) for kind, start, end, a, b in steps if kind != "equal"]


def _replaced(text: str, replacements: Sequence[Replacement]) -> str:
    lines = text.split("\n")
    for start, end, new in reversed(replacements):
        lines[start:end] = new
    return "\n".join(lines)


def marks_of(entry: Entry) -> list[str]:
    """`Sentence.marks` of the sentence as it was saved, without parsing it."""
    is_edited = entry.past is not None or EDITED in comment_layers.marks_in(entry.sentence)
    statuses = [s.value for s in Status if s.value and s.value == entry.marks.get("status")]
    return [EDITED, *statuses] if is_edited else statuses


def restored(entry: Entry, block: Block, from_file: Sentence, report: Report) -> Sentence:
    """The sentence of a block, with all that its entry adds."""
    try:
        sentence = _with_corrections(entry, block, from_file) if entry.sentence else from_file
        sentence = with_marks(sentence, {**marks_as_stored(sentence), **entry.marks})
    except (FormatError, ValueError, TypeError, LookupError, AttributeError):
        cause = f"The marks of sentence {from_file.id} are damaged, and are not shown."
        remedy = "Correct or remove this line."
        report(Problem(companion_name(block.source.name), entry.line, cause, remedy))
        return from_file
    return sentence


def _with_corrections(entry: Entry, block: Block, from_file: Sentence) -> Sentence:
    saved = _parsed(entry.sentence, block)
    if entry.past is not None:
        saved = replace(saved, pristine=_parsed(_replaced(entry.sentence, entry.past), block))
    if entry.has_twin and from_file.tree is None:
        saved = _without_tree(saved)
    if not own_id(block, from_file):
        saved = with_counted_id(saved, from_file.id)
    trees = [sentence.tree.body for sentence in (from_file, saved) if sentence.tree]
    may_differ = from_file.tree is not None and (entry.is_outdated or block.twin is not None)
    has_other_tree = may_differ and (len(trees) < 2 or trees[0] != trees[1])
    if entry.is_outdated or has_other_tree:
        saved = with_others_changes(saved, from_file, _held_by(block, from_file))
    if from_file.source_rows:
        saved = _with_cells_of(from_file, saved)
    if block.source.format != "mrg" or saved.scheme is None:
        return saved
    due = Reconversion.DUE if has_other_tree else Reconversion.IF_IN_OTHER_SCHEME
    return replace(saved, reconversion=due)


def _with_cells_of(from_file: Sentence, saved: Sentence) -> Sentence:
    """With what only the main file has: its predicted columns, and how it spells roles."""
    pristine = saved.pristine
    if pristine and not pristine.source_rows and len(pristine.tokens) == len(from_file.tokens):
        pristine = _with_cells_of(from_file, pristine)
    rows, pieces = from_file.source_rows, from_file.pieces
    return replace(saved, source_rows=rows, pieces=pieces, pristine=pristine)


def _without_tree(sentence: Sentence) -> Sentence:
    """The twin is not open, or its tree no longer fits. A copy of it would only mislead."""
    pristine = sentence.pristine and _without_tree(sentence.pristine)
    return replace(sentence, tree=None, pristine=pristine)


def _parsed(text: str, block: Block) -> Sentence:
    source = block.source._replace(format="conllu", columns=())
    sentence = conllu.parse(Block(source, block.number, block.line, text), ignore)
    if sentence is None:
        raise ValueError(text)
    return sentence


def _held_by(block: Block, from_file: Sentence) -> Holds:
    """The layers that others can have changed."""
    held = FORMATS[block.source.format].holds or Holds(0)
    if block.source.format == "conllu":
        # CoNLL-U has roles only in our own comments, and a tree only sometimes.
        held &= ~(Holds.ROLES | Holds.TREE)
    return held | Holds.TREE if from_file.tree else held
