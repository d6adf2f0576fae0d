"""What a relation asks of its dependent's tag, of its direction, and of its siblings."""

from __future__ import annotations

from collections.abc import Iterator

from arcloom.corpus.validation.findings import Finding, Fix, either, hint, named
from arcloom.corpus.validation.fixes import relabelling, retagging
from arcloom.corpus.validation.guidelines import NOMINALS, dependents, is_tag, relation
from arcloom.model import misc
from arcloom.model.edits import Attach, Reverse
from arcloom.model.enhanced_arcs import relation as base
from arcloom.model.feats import feature
from arcloom.model.graph import ROOT, Arc
from arcloom.model.punctuation import is_punctuation_form
from arcloom.model.sentence import Sentence
from arcloom.model.ud_relations import HEAD_FIRST, HEADLESS, SUBJECTS, TAGS_BY_RELATION

#: A word that stands in for an elided predicate heads a clause.
_PROMOTED = ("conj", "parataxis", "root", "csubj", "ccomp", "advcl", "acl", "reparandum")
#: A nominal in one of these relations is no predicate, unless it has a subject or a copula.
_OF_NOMINALS = ("nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "expl", "nmod")


def check_relations(sentence: Sentence) -> Iterator[Finding]:
    for word in range(1, len(sentence.tokens) + 1):
        if arc := sentence.graph.primary.get(word):
            yield from _tag(sentence, arc)
            if arc.head != ROOT:
                yield from _orphan(sentence, arc)
                yield from _oblique(sentence, arc)
        if sentence.graph.children(word):
            yield from _direction(sentence, word)
            yield from _arguments(sentence, word)


def _tag(sentence: Sentence, arc: Arc) -> Iterator[Finding]:
    """*of course* is `advmod`, because as a whole it is an adverb: `ExtPos=ADV`."""
    word, label = arc.dependent, base(arc.label)
    token = sentence.token(word)
    external = feature(token, "ExtPos")
    tag, allowed = external or token.upos, TAGS_BY_RELATION.get(label)
    # An unknown UPOS has its own finding. For these three the guidelines only rule some tags out.
    if not is_tag(tag) and (not external or label in ("case", "cc", "mark")):
        return
    has = f"{sentence.describe(word)} {'has ExtPos=' if external else 'is '}{tag}"
    is_mark = is_punctuation_form(token.form)
    if label == "advmod" and dependents(sentence.graph, word, "goeswith"):
        allowed = None
    if tag == "PUNCT" and label not in ("punct", "root"):
        fix = relabelling(arc, "punct") if is_mark and arc.head != ROOT else None
        message = f"{has}, so its relation must be punct, and not {arc.label}."
        yield Finding("tag and relation", (word,), message, fix)
    elif allowed and tag not in allowed:
        # Otherwise the relation is as likely to be wrong as the tag.
        is_evident = (label, tag) in (("aux", "VERB"), ("cop", "VERB")) or (
            label == "punct" and is_mark
        )
        fix = retagging(sentence, word, allowed[0]) if is_evident and not external else None
        message = f"{has}, but {label} is for {either(allowed)}."
        if not external and dependents(sentence.graph, word, "fixed"):
            message += " ExtPos can give the tag of the fixed expression as a whole."
        yield Finding("tag and relation", (word,), message, fix)


def _direction(sentence: Sentence, head: int) -> Iterator[Finding]:
    graph = sentence.graph
    early = {relation(graph, word) for word in graph.children(head) if word < head}
    for label in sorted(early.intersection(HEAD_FIRST)):
        alike = dependents(graph, head, label)
        words = [word for word in alike if word < head]
        first = words[0]
        # What hangs on a headless expression hangs on the whole of it, and so on its first word.
        moved = graph.children(head) if label in HEADLESS else alike
        others = (Attach(graph.primary[w]._replace(head=first)) for w in moved if w != first)
        fix = Fix(f"Make {sentence.describe(first)} the head", (Reverse(first, head), *others))
        message = (
            f"{sentence.describe(head)} is the head of {named(sentence, words)}, "
            f"but {label} goes from left to right."
        )
        yield Finding("direction", (*words, head), message, fix)


def _arguments(sentence: Sentence, head: int) -> Iterator[Finding]:
    """In *the trouble is that owls hunt*, *trouble* is an outer subject of *hunt*."""
    graph = sentence.graph
    subjects = [
        word
        for word in dependents(graph, head, *SUBJECTS)
        if graph.label(word).split(":")[1:2] != ["outer"]
        and misc.value(sentence.token(word), "Subject") != "Outer"
    ]
    for kind, words, advice in (
        ("subjects", subjects, "If a clause is the predicate, its own subject takes :outer."),
        ("objects", dependents(graph, head, "obj"), "All but one are iobj, or something else."),
    ):
        if len(words) > 1:
            message = f"{named(sentence, words)} are all {kind} of {sentence.describe(head)}."
            yield Finding(f"several {kind}", tuple(words), f"{message} {advice}")


def _orphan(sentence: Sentence, arc: Arc) -> Iterator[Finding]:
    above = relation(sentence.graph, arc.head)
    if base(arc.label) == "orphan" and above and above not in _PROMOTED:
        message = (
            f"{sentence.describe(arc.dependent)} is an orphan of {sentence.describe(arc.head)}, "
            f"which is {above}. An orphan’s head stands for a clause, usually as conj."
        )
        yield hint("orphan", (arc.dependent, arc.head), message)


def _oblique(sentence: Sentence, arc: Arc) -> Iterator[Finding]:
    """*nests in barns* has `nmod`; *is a guest on Mondays* may have `obl`."""
    graph, head = sentence.graph, arc.head
    if base(arc.label) != "obl" or sentence.token(head).upos not in NOMINALS:
        return
    if relation(graph, head) in _OF_NOMINALS and not dependents(graph, head, "cop", *SUBJECTS):
        message = (
            f"{sentence.describe(arc.dependent)} is {arc.label}, but {sentence.describe(head)} "
            "is a nominal and no predicate, and so takes nmod."
        )
        yield Finding("obl or nmod", (arc.dependent, head), message, relabelling(arc, "nmod"))
