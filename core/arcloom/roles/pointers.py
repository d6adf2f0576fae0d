"""Resolving PropBank pointers against their trees."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from arcloom.formats.banks.propbank import Instance, Pointer, is_predicate, parse_instance
from arcloom.formats.problems import FormatError, Report, quoted
from arcloom.formats.reading import Input, read_blocks
from arcloom.interruption import checkpoint
from arcloom.model.proposition import Argument, Proposition
from arcloom.model.tree import DISFLUENCY, Tree, TreeIndex

_REMEDY = "It was left out. Use the release of the trees that these pointers were made for."
_VERB_TAGS = ("VB", "BES", "HVS", "MD", "AUX")
_SUPPLETIVE = ("be", "have", "go", "eat")
#: Other words that begin otherwise than the lemmas under which they are filed.
_FILED_UNDER = {
    "better": ("good", "well"),
    "best": ("good", "well"),
    "well": ("good",),
    "worse": ("bad", "badly", "ill"),
    "worst": ("bad", "badly", "ill"),
    "elder": ("old",),
    "eldest": ("old",),
    "went": ("go",),
    "%": ("percent", "perc-sign"),
}


def read_instances(inputs: Iterable[Input], report: Report) -> dict[str, list[Instance]]:
    """The lines of pointer files, by the id of the sentence that they are about."""
    found: dict[str, list[Instance]] = {}
    for source in inputs:
        instances = []
        for block in read_blocks([source._replace(format="prop")], report):
            checkpoint()
            try:
                instances.append(parse_instance(block))
            except FormatError as error:
                report(error.problem)
        # One file for one treebank file goes by its own name, so that a renamed pair still fits.
        is_single = len({instance.stem for instance in instances}) == 1
        for instance in instances:
            stems = {instance.stem, instance.block.source.stem} if is_single else {instance.stem}
            for stem in stems:
                found.setdefault(f"{stem}-{instance.tree}", []).append(instance)
    return found


def resolve(tree: Tree, instances: Sequence[Instance], report: Report) -> tuple[Proposition, ...]:
    """The propositions of one tree, with spans and no heads.

    If one line does not fit, the tree is not the one that was annotated, so the others may point
    at the wrong words however well they seem to fit. Then all are reported and none is used.
    """
    index = TreeIndex(tree)
    found: dict[int, Proposition] = {}
    misfits = {}
    for instance in instances:
        try:
            proposition = _proposition(index, instance)
        except _MisfitError as error:
            misfits[instance] = str(error)
            continue
        if found.setdefault(proposition.predicate, proposition) != proposition:
            cause = "An earlier line has the same predicate, and was used instead of this one."
            report(instance.block.problem(0, cause, "Remove one of them.", is_warning=True))
    for instance in instances if misfits else ():
        why = misfits.get(instance, "other pointers into that tree do not")
        cause = f"{instance.roleset} does not fit tree {instance.tree}: {why}."
        report(instance.block.problem(0, cause, _REMEDY))
    return () if misfits else tuple(sorted(found.values()))


def misfit(index: TreeIndex, instance: Instance) -> str:
    """Why a line does not fit a tree; empty if it does."""
    try:
        _proposition(index, instance)
    except _MisfitError as error:
        return str(error)
    return ""


class _MisfitError(Exception):
    pass


def is_disfluency_mark(index: TreeIndex, leaf: int) -> bool:
    """Its file has such a leaf and the node above it as one, and pointers count in the file."""
    return leaf > 0 and index.nodes[index.parents[leaf]].label == DISFLUENCY


def node_at(index: TreeIndex, pointer: Pointer) -> int:
    """The address of the node that a pointer names."""
    if pointer.terminal >= len(index.leaves):
        raise _MisfitError(f"{pointer} points beyond the last word")
    address = index.leaves[pointer.terminal]
    if is_disfluency_mark(index, address):
        address = index.parents[address]
    for _ in range(pointer.height):
        parent = index.parents[address]
        # A pointer names a phrase by its first leaf.
        if parent < 0 or index.children[parent][0] != address:
            raise _MisfitError(f"no phrase begins at {pointer}")
        address = parent
    return address


def _could_be_form_of(leaf: Tree, roleset: str) -> bool:
    """English inflection keeps the first letter, but for a few verbs, clitics and *mis-hear*."""
    lemma, *particles = roleset.lower().partition(".")[0].split("_")
    word = leaf.word.lower()
    if word[:1] == lemma[:1] or lemma[:3] in word or word in particles:
        return True
    if any(lemma in _FILED_UNDER.get(part, ()) for part in word.split("-")):
        return True
    return leaf.label.startswith(_VERB_TAGS) and (lemma in _SUPPLETIVE or not word[0].isalpha())


def _proposition(index: TreeIndex, instance: Instance) -> Proposition:
    address = node_at(index, Pointer(instance.terminal, 0))
    leaf = index.nodes[address]
    lemmas = filter(None, (instance.roleset, instance.lemma))
    if leaf.is_empty_element or not any(_could_be_form_of(leaf, lemma) for lemma in lemmas):
        raise _MisfitError(f"its predicate would be {quoted(leaf.word)}, tagged {leaf.label}")
    predicate = index.spans[address].start
    entries = [
        (role, {node_at(index, p) for p in pointers}) for role, pointers in instance.arguments
    ]
    links = [nodes for role, nodes in entries if role.startswith("LINK")]
    arguments = []
    for role, nodes in entries:
        if is_predicate(role) or role.startswith("LINK"):
            continue
        # A link names a further piece, such as the antecedent, of the argument that it touches.
        nodes = nodes.union(*(link for link in links if not link.isdisjoint(nodes)))
        words = {word for node in nodes for word in index.spans[node]}
        if words:
            arguments.append(Argument(role, span=tuple(sorted(words))))
    return Proposition(predicate, instance.roleset, tuple(arguments))
