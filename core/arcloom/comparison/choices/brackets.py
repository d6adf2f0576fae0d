"""The phrases over each run of words, and the empty elements after each word."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from arcloom.comparison.annotations import Has
from arcloom.comparison.choices.aspect import Aspect, Source
from arcloom.comparison.choices.bracketing import (
    Bracketing,
    Empty,
    Run,
    crosses,
    put_together,
    taken_apart,
)
from arcloom.comparison.disagreement import Layer
from arcloom.comparison.wording import quoted
from arcloom.conversion.converter import Converter
from arcloom.conversion.corrections import ChangeTree, converter_of
from arcloom.conversion.scheme import load_scheme
from arcloom.model.comments import with_fresh_tree
from arcloom.model.sentence import Sentence
from arcloom.model.tree import Tree, escape

_LONGEST_QUOTE = 8


def _parts(sentence: Sentence) -> Bracketing:
    return taken_apart(sentence.tree) if sentence.tree else Bracketing({}, {})


def _with_parts(sentence: Sentence, source: Source, parts: Bracketing) -> Sentence:
    if sentence.tree is None:
        leaves = [Tree(escape(token.tag), (), escape(token.form)) for token in sentence.tokens]
        tree = put_together(parts, Tree("", [Tree("X", leaves)]))
        return sentence.rewritten_as(with_fresh_tree(replace(sentence, tree=tree)))
    if (tree := put_together(parts, sentence.tree)) == sentence.tree:
        return sentence
    converter = source.converter or converter_of(sentence, None) or Converter(load_scheme())
    return ChangeTree(tree, converter).apply(sentence)


def with_tree_of(sentence: Sentence, source: Source) -> Sentence:
    """With our own tags."""
    return _with_parts(sentence, source, _parts(source.sentence))


def _with_phrase(ours: Bracketing, theirs: Bracketing, run: Run) -> Bracketing:
    """Phrases that cross it give way. Empty elements that both have go where they have them."""
    labels = {each: ours.labels[each] for each in ours.labels if each != run}
    if run in theirs.labels:
        labels = {each: labels[each] for each in labels if not crosses(each, run)}
        labels[run] = theirs.labels[run]
    empties = dict(ours.empties)
    for after, wanted in theirs.empties.items():
        own = empties.get(after, ())
        is_concerned = any(each.parent == run or each.parent not in labels for each in own)
        if trees_of(own) == trees_of(wanted) and (
            is_concerned or run in [e.parent for e in wanted]
        ):
            empties[after] = wanted
    return Bracketing(labels, empties)


def trees_of(empties: tuple[Empty, ...]) -> list[Tree]:
    return [each.tree for each in empties]


def _run_of_words(sentence: Sentence, run: Run) -> str:
    words = range(run[0], run[1] + 1)
    return quoted(sentence, words if len(words) <= _LONGEST_QUOTE else [*words[:3], *words[-3:]])


class _Brackets(Aspect[Run, tuple[str, ...]]):
    layer, kind, needs, blank = Layer.TREE, "bracket", Has.TREE, ()

    def values(self, sentence: Sentence) -> Mapping[Run, tuple[str, ...]]:
        return _parts(sentence).labels

    def take(self, sentence: Sentence, source: Source, where: Run) -> Sentence:
        if sentence.tree is None:
            return with_tree_of(sentence, source)
        parts = _with_phrase(_parts(sentence), _parts(source.sentence), where)
        return _with_parts(sentence, source, parts)

    def words(self, sentence: Sentence, where: Run) -> tuple[int, ...]:
        return tuple(range(where[0], where[1] + 1))

    def show(self, sentence: Sentence, where: Run) -> str:
        return " over ".join(self.value(sentence, where)) or "none"

    def subject(self, sentence: Sentence, where: Run) -> str:
        return f"the bracket around {_run_of_words(sentence, where)}"

    def label(self, sentence: Sentence, where: Run) -> str:
        return next(iter(self.value(sentence, where)), "")


class _Empties(Aspect[int, tuple[Empty, ...]]):
    layer, kind, needs, blank = Layer.TREE, "empty element", Has.EMPTY_ELEMENTS, ()

    def values(self, sentence: Sentence) -> Mapping[int, tuple[Empty, ...]]:
        return _parts(sentence).empties

    def take(self, sentence: Sentence, source: Source, where: int) -> Sentence:
        if sentence.tree is None:
            return with_tree_of(sentence, source)
        parts, theirs = _parts(sentence), _parts(source.sentence)
        wanted = theirs.empties.get(where, ())
        for _, parent, level in wanted:
            if level >= len(parts.labels.get(parent, ())):
                parts = _with_phrase(parts, theirs, parent)
        return _with_parts(
            sentence, source, parts._replace(empties={**parts.empties, where: wanted})
        )

    def words(self, sentence: Sentence, where: int) -> tuple[int, ...]:
        return (max(where, 1),)

    def show(self, sentence: Sentence, where: int) -> str:
        labels = _parts(sentence).labels
        return (
            ", ".join(
                f"{tree} in the {labels[parent][level]} {_run_of_words(sentence, parent)}"
                for tree, parent, level in self.value(sentence, where)
            )
            or "none"
        )

    def subject(self, sentence: Sentence, where: int) -> str:
        word = quoted(sentence, [max(where, 1)])
        return f"the empty elements {'after' if where else 'before'} {word}"


BRACKETS, EMPTIES = _Brackets(), _Empties()
