"""Checks: faults within one sentence, and inconsistencies across a corpus."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from sys import intern

from arcloom.conversion.following import contradictions
from arcloom.conversion.glossary import Glossary, glossaries, glossary_for
from arcloom.conversion.switches import parted
from arcloom.corpus.document import Place, Snapshot
from arcloom.corpus.frame_checks import check_frames
from arcloom.corpus.source_files import SourceFile
from arcloom.corpus.validation.findings import Finding, named
from arcloom.corpus.validation.language import check_language
from arcloom.corpus.validation.lines import check_file
from arcloom.corpus.validation.metadata import ParallelIds
from arcloom.corpus.validation.sentences import validate
from arcloom.corpus.validation.treebank import Treebank, Treebanks
from arcloom.formats.problems import Report, ignore
from arcloom.interruption import checkpoint
from arcloom.model.graph import ROOT, Graph
from arcloom.model.sentence import Sentence
from arcloom.model.tree import TreeIndex, parse_empty_element
from arcloom.roles.frames import Frames

#: Two words further apart than this hardly ever recur in the same context.
_MAX_DISTANCE = 4


def sample_labels(snapshot: Snapshot, size: int = 300) -> Counter[str]:
    """How often each label occurs in the first sentences of a corpus."""
    labels: Counter[str] = Counter()
    for _, sentence in islice(snapshot.sentences(), size):
        checkpoint()
        labels.update(arc.label for arc in sentence.graph.arcs)
    return labels


def check_sentence(sentence: Sentence, glossary: Glossary | None) -> list[Finding]:
    """Labels are checked against the sentence's own scheme, else against `glossary`."""
    if sentence.scheme:
        glossary = glossaries().get(parted(sentence.scheme.name)[0])
    return [
        *_structure(sentence),
        *_labels(sentence, glossary),
        *_traces(sentence),
        *_unfollowed(sentence),
    ]


def check_ud_sentence(
    sentence: Sentence, treebank: Treebank, following: Sentence | None = None
) -> list[Finding]:
    """For a sentence that is in UD. Its faults come before its hints."""
    findings = [
        *_structure(sentence),
        *validate(sentence, treebank, following),
        *_traces(sentence),
        *_unfollowed(sentence),
    ]
    return sorted(findings, key=lambda finding: finding.is_hint)


def _structure(sentence: Sentence) -> Iterator[Finding]:
    graph = sentence.graph
    if not (graph.arcs or sentence.original) or graph.is_tree():
        return
    if words := _in_cycles(graph):
        yield Finding("cycle", tuple(words), f"{named(sentence, words)} depend on one another.")
    if words := graph.headless():
        yield Finding("no head", tuple(words), f"No head for {named(sentence, words)}.")
    roots = graph.children(ROOT)
    if len(roots) > 1:
        yield Finding("several roots", tuple(roots), f"{named(sentence, roots)} are all roots.")
    elif not roots:
        yield Finding("no root", (), "No word is the root.")


def _in_cycles(graph: Graph) -> list[int]:
    import networkx as nx

    primary = nx.DiGraph((arc.head, arc.dependent) for arc in graph.primary.values())
    return sorted(word for cycle in nx.simple_cycles(primary) for word in cycle)


def _labels(sentence: Sentence, glossary: Glossary | None) -> Iterator[Finding]:
    for arc in sentence.graph.arcs if glossary else ():
        if glossary and arc.label != "_" and not glossary.gloss(arc.label):
            word = sentence.describe(arc.dependent)
            message = f"{arc.label} on {word} is no label of {glossary.title}."
            yield Finding("unknown label", (arc.dependent,), message)


def _traces(sentence: Sentence) -> Iterator[Finding]:
    if sentence.tree is None:
        return
    index = TreeIndex(sentence.tree)
    bound = {trace for trace, _, _ in index.coindexed()}
    for address in index.leaves:
        leaf = index.nodes[address]
        _, coindex = parse_empty_element(leaf.word) if leaf.is_empty_element else ("", None)
        if coindex is not None and address not in bound:
            near = max(index.spans[address].start - 1, 1)
            message = f"{leaf.word} near {sentence.describe(near)} has no antecedent."
            yield Finding("dangling trace", (near,), message)


def _unfollowed(sentence: Sentence) -> Iterator[Finding]:
    if sentence.graph.is_tree():
        for word, head, label, is_shown in sorted(
            (arc.dependent, arc.head, arc.label, arc in sentence.graph.arcs)
            for arc in contradictions(sentence)
        ):
            arc = f"{sentence.describe(word)} to {sentence.describe(head)} as {label}"
            message = f"The arcs attach {arc}, but the tree does not."
            if not is_shown:
                message = f"The tree attaches {arc}, but the arcs do not."
            yield Finding("tree and arcs differ", (word,), message, is_hint=True)


def _contexts(sentence: Sentence) -> Iterator[tuple[int, int, int, str]]:
    """Each close pair of words: a hash of it with its context, its words, and their relation."""
    forms = ["", *(token.form.lower() for token in sentence.tokens), ""]
    # UD hangs a mark on the head of a whole phrase, so its neighbours do not decide its arc.
    marks = {arc.dependent for arc in sentence.graph.primary.values() if arc.label == "punct"}
    relations = {}
    for head, dependent, label, _ in sentence.graph.primary.values():
        pair = (min(head, dependent), max(head, dependent))
        relations[pair] = f"{label} to the {'left' if dependent < head else 'right'}"
    for left in range(1, len(forms) - 2) if relations else ():
        for right in range(left + 1, min(left + _MAX_DISTANCE + 1, len(forms) - 1)):
            if left not in marks and right not in marks:
                context = hash(tuple(forms[left - 1 : right + 2]))
                yield context, left, right, relations.get((left, right), "")


def check_corpus(
    snapshot: Snapshot,
    report: Report = ignore,
    progress: Callable[[int, int], object] = lambda done, total: None,
    files: Sequence[SourceFile] = (),
    language: str = "",
    frames: Frames | None = None,
) -> Iterator[tuple[Place, Sentence, list[Finding]]]:
    """The findings of each sentence that has any, in order. It reads the corpus three times.

    `report` is told what cannot be read, and what is wrong with the lines of those `files` that
    are UD. A `language` takes the place of the one that the files give. Predicates are held
    to the `frames`, if there are any.
    """
    total = len(snapshot.blocks)

    def reading(number: int, report: Report = ignore) -> Iterable[tuple[Place, Sentence]]:
        for place, sentence in snapshot.sentences(report):
            checkpoint()
            progress(number * total + place.block, 3 * total)
            yield place, sentence

    glossary = glossary_for(sample_labels(snapshot))
    ids: Counter[str] = Counter()
    linked: dict[int, str] = {}
    treebanks = Treebanks(snapshot.blocks)
    for place, sentence in reading(0, report):
        ids[sentence.id] += 1
        treebanks.of(place.block).learn(sentence)
        for context, _, _, relation in _contexts(sentence):
            if relation:
                linked.setdefault(context, intern(relation))
    for file in files:
        if file.start < file.stop and treebanks.of(file.start).is_ud:
            for problem in check_file(file, snapshot):
                report(problem)
    varying: dict[int, set[str]] = {}
    for _, sentence in reading(1):
        for context, _, _, relation in _contexts(sentence):
            if linked.get(context, relation) != relation:
                varying.setdefault(context, {linked[context]}).add(relation)
    parallel: defaultdict[Treebank, ParallelIds] = defaultdict(ParallelIds)
    for (place, sentence), following in _with_following(snapshot, reading(2)):
        treebank = treebanks.of(place.block)
        if treebank.is_in_ud(sentence):
            findings = check_ud_sentence(sentence, treebank, following)
            findings += parallel[treebank].check(sentence)
            findings += check_language(sentence, language or treebank.language_of(sentence))
        else:
            findings = check_sentence(sentence, glossary)
        findings += check_frames(sentence, frames)
        findings += _variations(sentence, varying)
        if ids[sentence.id] > 1:
            message = f"{ids[sentence.id]} sentences have the id {sentence.id}."
            findings.append(Finding("duplicate id", (), message))
        if findings:
            yield place, sentence, findings


def _with_following(
    snapshot: Snapshot, sentences: Iterable[tuple[Place, Sentence]]
) -> Iterator[tuple[tuple[Place, Sentence], Sentence | None]]:
    """Each with the next sentence of its file."""
    for this, later in pairwise(chain(sentences, [None])):
        assert this is not None
        names = {snapshot.blocks[each[0].block].source.name for each in (this, later) if each}
        yield this, later[1] if later and len(names) == 1 else None


def _variations(sentence: Sentence, varying: dict[int, set[str]]) -> Iterator[Finding]:
    for context, left, right, relation in _contexts(sentence) if varying else ():
        if context in varying:
            others = " or ".join(sorted(r or "no arc" for r in varying[context] - {relation}))
            message = (
                f"{sentence.describe(left)} and {sentence.describe(right)} have "
                f"{relation or 'no arc'} here. Between the same neighbours elsewhere, "
                f"they have {others}."
            )
            yield Finding("inconsistent", (left, right), message, is_hint=True)
