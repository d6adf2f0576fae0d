"""The analysis of one phrase: which child heads it, and how the others attach.

It depends only on the symbols of the phrase and its children, so the converter works it out once
for each production and reuses it.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from arcloom.conversion import coordination, noun_phrases
from arcloom.conversion.content.joining import join_content_words
from arcloom.conversion.heads import find_head, is_wh_head, join_linking_words
from arcloom.conversion.items import Attachment, Item, Workspace
from arcloom.conversion.labels import Labeller, structural_roles
from arcloom.conversion.scheme import LabelRule, Place, Scheme
from arcloom.conversion.symbols import CLAUSES, NOMINAL, Symbol, symbol

#: Productions are remembered up to this number, which keeps memory flat on any corpus.
_MAX_REMEMBERED = 12_000


class Link(NamedTuple):
    """An arc between the head words of two children, given by their places."""

    dependent: int
    head: int
    label: str
    roles: frozenset[str]
    head_reason: str
    label_rule: LabelRule


class PhraseAnalysis(NamedTuple):
    #: The place of the head child; -1 if every child is empty.
    head: int
    result: Symbol
    links: tuple[Link, ...]


class PhraseAnalyser:
    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self.labeller = Labeller(scheme)
        self.analyse = lru_cache(_MAX_REMEMBERED)(self._analyse)

    def _analyse(self, parent: Symbol, *children: Symbol) -> PhraseAnalysis:
        items = [Item(place, child) for place, child in enumerate(children) if child.tag]
        if not items:
            return PhraseAnalysis(-1, parent, ())
        if self._scheme.has("content-heads"):
            if any("SBJ" in child.functions and not child.tag for child in children):
                parent = parent.with_marks("subjectless")
            work = Workspace(self._scheme, join_content_words)
            head = join_content_words(work, parent, items)
            links = tuple(self._link(each, (), children) for each in work.attachments)
            return PhraseAnalysis(head.place, head.symbol, links)
        work = Workspace(self._scheme, self._join)
        head = self._join(work, parent, items) if len(items) > 1 else items[0]
        roles = structural_roles(self._scheme, parent, children, head.place)
        links = tuple(
            self._link(a, roles.get(a.dependent.place, ()), children) for a in work.attachments
        )
        result = self._result(parent, children, work.first_conjuncts.get(head.place, head.place))
        return PhraseAnalysis(head.place, result, links)

    def _join(self, work: Workspace, parent: Symbol, items: list[Item]) -> Item:
        """Attach items to one another and give their head."""
        nominal = parent.category in NOMINAL
        if nominal:
            if ending := noun_phrases.join_possessor(work, parent, items):
                return ending
            items = noun_phrases.deepen(work, parent, items)
        items = join_linking_words(work, parent, items)
        if len(items) == 1:
            return items[0]
        if head := coordination.join(work, parent, items):
            return head
        head, reason = find_head(self._scheme, parent, items)
        for item in items:
            if item is not head:
                roles = noun_phrases.roles(self._scheme, items, item, head) if nominal else ()
                if is_wh_head(self._scheme, parent, head) and item.category in CLAUSES:
                    roles = ("after-wh-word",)
                work.attach(item, head, parent, reason, *roles)
        return head

    def _link(
        self, attachment: Attachment, more_roles: Sequence[str], children: Sequence[Symbol]
    ) -> Link:
        dependent, head, parent, reason, own_roles = attachment
        roles = dependent.symbol.marks.union(own_roles, more_roles)
        if dependent.place < head.place:
            roles |= {"before-head"}
        before = [child for child in children[: dependent.place] if child.tag]
        after = [child for child in children[dependent.place + 1 :] if child.tag]
        place = Place(dependent.symbol, parent, head.symbol, roles, before, after)
        label, rule = self.labeller.label(place)
        return Link(dependent.place, head.place, label, roles, reason, rule)

    def _result(self, parent: Symbol, children: Sequence[Symbol], place: int) -> Symbol:
        """The symbol of the finished phrase, which says what its own parent may need to know."""
        head = children[place]
        marks = set(parent.marks)
        word = ""
        functions = parent.functions
        if "filled" in marks:
            marks = (marks - {"filled"}) | (head.marks & {"agent"})
            word = head.word
        elif parent.category == "PP":
            if any("LGS" in child.functions for child in children):
                marks.add("agent")
            if head.is_leaf and not children[-1].tag:
                marks.add("stranded")
        elif parent.category == "SBAR":
            word = next(child.word for child in children if child.tag)
        elif parent.category == "S":
            subjects = [child for child in children if "SBJ" in child.functions]
            clauses = [child for child in children if child.category == "S" and child.tag]
            if not any(s.tag for s in subjects) and (
                head not in clauses or "subjectless" in head.marks
            ):
                marks.add("subjectless")
                if not functions and "PRD" in head.functions and len(head.functions) > 1:
                    functions = tuple(tag for tag in head.functions if tag != "PRD")
                    marks.add("verbless")
        elif len(children) == 1:
            word = head.word
            if head.category == "CD":
                marks.add("number")
        return symbol(
            parent.category, functions, self.labeller.representative(head.tag), word, marks
        )
