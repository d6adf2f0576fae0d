"""Writing roles as PropBank pointers, and keeping a pointer file true to its trees."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress

from arcloom.formats.alignment import align
from arcloom.formats.banks import propbank
from arcloom.formats.banks.propbank import Instance
from arcloom.formats.blocks import Source
from arcloom.formats.brackets.tree_matching import leaf_items
from arcloom.formats.problems import FormatError
from arcloom.formats.registry import split_name
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex
from arcloom.roles.pointer_making import fits, new_line
from arcloom.roles.pointer_moving import Replacement, index_of
from arcloom.roles.pointer_text import PointerLine
from arcloom.roles.pointers import misfit

#: By tree number: the sentence as the files have it, and the sentences that now replace it.
Changes = Mapping[int, tuple[Sentence, Sequence[Sentence]]]


def pointer_lines(
    sentence: Sentence, file_name: str, tree_number: int, report: Callable[[str], object]
) -> str:
    """The sentence's roles as lines in the unified dialect. Trees count from 1."""
    if not sentence.propositions:
        return ""
    if sentence.tree is None:
        report(f"{sentence.id}: its roles were left out: it has no tree to point into.")
        return ""
    index, model = TreeIndex(sentence.tree), PointerLine.unified(file_name)
    lines = (
        new_line(model, sentence, index, tree_number, proposition, report)
        for proposition in sentence.propositions
    )
    return "".join(f"{line}\n" for line in lines if fits(line, sentence, index, report))


def updated_pointers(
    text: str, prop_name: str, stem: str, changes: Changes, report: Callable[[str], object]
) -> str:
    """The text of a pointer file, after these changes to the trees of the file `stem`."""
    instances = _instances(text, prop_name)
    own = _about(stem, instances)
    by_tree: dict[int, list[Instance]] = {}
    for instance in own:
        by_tree.setdefault(instance.tree, []).append(instance)
    # By line number. None stands for a line that is removed.
    lines: dict[int, PointerLine | None] = {}
    for tree, found in by_tree.items():
        number = _new_number(tree, changes)
        lines |= {i.block.line: PointerLine.of(i).at(number, i.terminal) for i in found}
    model = _model(stem, own, instances)
    added: list[PointerLine] = []
    for trees in _joined_trees(changes):
        old, new = [changes[tree][0] for tree in trees], changes[trees[0]][1]
        replacement = Replacement(old, new, _new_number(trees[0], changes), report)
        taken = set()
        for place, tree in enumerate(trees):
            for number, line in _moved(replacement, place, by_tree.get(tree, [])):
                lines[number] = line
                if line:
                    taken.add(line.position)
        added += replacement.added(model, taken)
    return _assembled(text, lines, added)


def _instances(text: str, prop_name: str) -> list[Instance]:
    source = Source(prop_name, "_".join(split_name(prop_name)[0].split()), "prop")
    instances = []
    for block in propbank.split([text], source):
        with suppress(FormatError):
            instances.append(propbank.parse_instance(block))
    return instances


def _about(stem: str, instances: Sequence[Instance]) -> list[Instance]:
    """The lines about a tree file, found as `read_instances` finds them."""
    is_single = len({instance.stem for instance in instances}) == 1
    if is_single and instances[0].block.source.stem == stem:
        return list(instances)
    return [instance for instance in instances if instance.stem == stem]


def _model(stem: str, own: Sequence[Instance], instances: Sequence[Instance]) -> PointerLine:
    """A line for new ones to look like."""
    if own:
        return PointerLine.of(own[0])
    if not instances:
        return PointerLine.unified(f"{stem}.mrg")
    other = PointerLine.of(instances[0])
    path, at, rest = other.file_name.partition("@")
    folder, _, extension = path.rpartition(instances[0].stem)
    return other.in_file(folder + stem + extension + at + rest)


def _new_number(tree: int, changes: Changes) -> int:
    return tree + sum(len(new) - 1 for number, (_, new) in changes.items() if number < tree)


def _joined_trees(changes: Changes) -> list[list[int]]:
    """The changed trees, each with the emptied ones whose words are now in it."""
    groups: list[list[int]] = []
    host: list[int] = []
    for tree, (old, new) in sorted(changes.items()):
        if not new and host and _is_absorbed(old, host, changes):
            host.append(tree)
            continue
        groups.append([tree])
        if new:
            host = groups[-1]
    return groups


def _is_absorbed(sentence: Sentence, host: Sequence[int], changes: Changes) -> bool:
    """Whether a sentence was joined to the one before it, rather than deleted."""
    old = [changes[tree][0] for tree in host]
    new = leaf_items([index_of(later, old[0]) for later in changes[host[0]][1]])

    def words_found(sentences: Sequence[Sentence]) -> int:
        items = leaf_items(list(map(index_of, sentences)))
        pairs = ((items[before], new[after]) for after, before in align(items, new).items())
        return sum(a.kind == "word" and a.form == b.form for a, b in pairs)

    return 2 * (words_found([*old, sentence]) - words_found(old)) >= len(sentence.tokens)


def _moved(
    replacement: Replacement, place: int, instances: Sequence[Instance]
) -> Iterator[tuple[int, PointerLine | None]]:
    """What becomes of each line about one of the old trees, by line number."""
    seen = set()
    for instance in instances:
        line = PointerLine.of(instance)
        if not replacement.new:
            yield instance.block.line, None
        elif why := misfit(replacement.match.old[place], instance):
            where = f"{instance.block.source.name}:{instance.block.line}"
            replacement.report(
                f"{where}: the line did not fit its tree and was left as it is: {why}."
            )
            yield instance.block.line, line.at(replacement.first_number, instance.terminal)
        else:
            yield instance.block.line, replacement.moved(line, place, instance.terminal in seen)
            seen.add(instance.terminal)


def _assembled(
    text: str, lines: Mapping[int, PointerLine | None], added: Sequence[PointerLine]
) -> str:
    """The text with lines replaced, and each new one after the last that should precede it."""
    texts = text.removesuffix("\n").split("\n") if text else []
    kept = {number: line.position for number, line in lines.items() if line}
    below: dict[int, list[PointerLine]] = {}
    for line in sorted(added, key=lambda line: line.position):
        earlier = [number for number, position in kept.items() if position <= line.position]
        first = min(lines, default=len(texts) + 1)
        below.setdefault(max(earlier, default=first - 1), []).append(line)
    carriage_return = "\r" if "\r\n" in text else ""
    result = []
    for number in range(len(texts) + 1):
        if number in kept:
            result.append(str(lines[number]))
        elif number and number not in lines:
            result.append(texts[number - 1])
        if number == len(texts) and result and not text.endswith("\n"):
            result[-1] = result[-1].removesuffix("\r") + carriage_return
        result += [str(line).rstrip() + carriage_return for line in below.get(number, [])]
    whole = "".join(line + "\n" for line in result)
    lacks_last_newline = text and not text.endswith("\n")
    return whole.removesuffix("\n").removesuffix(carriage_return) if lacks_last_newline else whole
