"""The empty elements that give the arcs which brackets alone cannot.

Each is tried in its likely places, and stays if converting the tree then gives better arcs.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from functools import partial

from arcloom.conversion.converter import Converter
from arcloom.conversion.fitting.functions import retagged, tags_in
from arcloom.conversion.fitting.grammar import PhraseGrammar, is_verbal
from arcloom.conversion.fitting.releasing import DISPLACING, remove_traces
from arcloom.conversion.symbols import CLAUSES, STRUCTURAL
from arcloom.interruption import checkpoint
from arcloom.model.draft_tree import Draft
from arcloom.model.graph import ROOT, Arc, Graph
from arcloom.model.punctuation import CONVERSION_PUNCTUATION
from arcloom.model.tree import Label, parse_empty_element

_CONTROLLED = ("*", "*PRO*")
_UNDER_WH = {"WHNP": "NP", "WHADVP": "ADVP", "WHPP": "PP", "WHADJP": "ADJP"}
_FINITE = ("VBD", "VBP", "VBZ", "MD")
#: It changes the draft, and says whether it could.
Change = Callable[[], bool]


def _is_subject(node: Draft) -> bool:
    return bool(node.children) and "SBJ" in node.parts.functions


class Tracer:
    def __init__(
        self,
        root: Draft,
        converter: Converter,
        grammar: PhraseGrammar,
        wanted: Graph,
        unlabelled: Collection[int],
        understood: str,
    ) -> None:
        """`understood` is how this treebank writes the understood subject of a clause."""
        self.root, self._converter, self._grammar = root, converter, grammar
        self._wanted, self._unlabelled, self._understood = wanted, unlabelled, understood
        self._required: Collection[Arc] = ()
        self._forbidden: Collection[Arc] = ()
        self._leaves = {node.word: node for node in root.walk() if node.word}
        working, _ = converter.surface(root.tree())
        nodes = list(working.holder.children[0].walk())
        # The conversion leaves out any wrappers, which come first.
        drafts = list(root.walk())[-len(nodes) :]
        self._heads = {draft: node.word for draft, node in zip(drafts, nodes, strict=True)}
        self._convert()

    def _convert(self) -> None:
        self.graph = self._converter.graph(self.root.tree())

    def _is_wrong(self, word: int) -> int:
        ours, wanted = self.graph.primary[word], self._wanted.primary[word]
        if ours.head != wanted.head:
            return 3
        return 2 * (ours.label != wanted.label and word not in self._unlabelled)

    def _cost(self) -> float:
        arcs = set(self.graph.secondary)
        missing = sum(arc not in arcs for arc in self._required)
        stray = sum(arc in arcs for arc in self._forbidden)
        return sum(map(self._is_wrong, self._wanted.primary)) + (missing + stray) / 2

    def _try(self, changes: Iterator[Change], is_met: Callable[[], bool]) -> None:
        """Keep the first change that meets the need, or else the one that comes nearest."""
        state, graph, cost = self.root.state(), self.graph, self._cost()
        best = (cost, state, graph)
        for change in changes:
            checkpoint()
            if change():
                self._convert()
                if self._cost() < best[0]:
                    best = (self._cost(), self.root.state(), self.graph)
                    if is_met():
                        break
            Draft.restore(state)
        _, state, self.graph = best
        Draft.restore(state)

    def _spine(self, word: int) -> list[Draft]:
        """The word, and the phrases that it heads, upwards."""
        nodes = [self._leaves[word]]
        while (parent := nodes[-1].parent) and self._heads.get(parent) == word:
            nodes.append(parent)
        return nodes

    def _traces_of(self, word: int, kinds: Collection[str]) -> list[Draft]:
        indices = {node.parts.coindex for node in self._spine(word)[1:]} - {None}
        return [e for e, kind, index in self.root.elements() if index in indices and kind in kinds]

    def release(self, before: Graph, carried: set[int]) -> None:
        """Deal with the traces whose antecedents are gone, or no longer control them.

        `carried` has the indices that the tree's phrases had before.
        """
        wanted, lost = self._wanted, carried - self.root.carried()
        remove_traces([e for e, k, n in self.root.elements() if n in lost and k in DISPLACING])
        for word, old in before.primary.items():
            new = wanted.primary[word]
            if new != old and (elements := self._traces_of(word, _CONTROLLED)):
                heirs = [w for w in wanted.children(old.head) if wanted.label(w) == old.label]
                heir = self._spine(heirs[0])[-1] if heirs and word not in heirs else None
                for element in elements if heir or new.head != old.head else ():
                    kind, _ = parse_empty_element(element.text)
                    is_phrase = heir is not None and heir.children
                    element.text = (
                        f"{kind}-{self.root.index_of(heir)}" if heir and is_phrase else kind
                    )
        self._convert()

    def give_primary_arcs(self) -> None:
        """From the root down, since mending a clause may mend the arc of its subject too."""
        wanted = self._wanted
        for word in sorted(wanted.primary, key=lambda w: len(wanted.ancestors(w))):
            if self._is_wrong(word):
                self._try(self._primary_changes(word), lambda w=word: not self._is_wrong(w))  # type: ignore[misc]

    def _primary_changes(self, word: int) -> Iterator[Change]:
        arc, top = self._wanted.primary[word], self._spine(word)[-1]
        label = arc.label
        if word in self._unlabelled:
            # It stays the adverbial that it was, or else takes the label of its new place.
            tags = top.parts.functions if top.children else ()
            label = "-".join(tag for tag in tags if tag not in ("SBJ", "PRD")) or arc.label
        own = self._traces_of(word, DISPLACING)
        for element in own[:1]:
            if phrase := element.parent:
                for functions in retagged(phrase.parts.functions, label, self._converter):
                    yield partial(self._retag, phrase, functions)
            yield partial(remove_traces, own)
        if not (self._converter.traces and self._converter.scheme.has("relink-traces")):
            return
        yield from self._parenthetical(word)
        if arc.head == ROOT or top.parent is None or self._is_punctuation(word):
            return
        if label == self._converter.label_for("S", "VP", "extraposed"):
            yield partial(self._expletive, top, own)
            return
        is_same_head = self.graph.head(word) == arc.head
        is_fronted = word < arc.head and top.parent.category.startswith("S")
        has_verb = is_verbal(self._leaves[arc.head].label)
        if is_same_head and not (is_fronted and top.children and has_verb) and not own:
            return
        for site in self._sites(arc.head, label):
            yield partial(self._displace, word, "*T*" if is_fronted else "*ICH*", site, label, own)

    def _is_punctuation(self, word: int) -> bool:
        return self._leaves[word].label in CONVERSION_PUNCTUATION

    @staticmethod
    def _retag(phrase: Draft, functions: tuple[str, ...]) -> bool:
        phrase.relabel(phrase.parts._replace(functions=functions))
        return True

    def _sites(self, head: int, label: str) -> Iterator[tuple[Draft, bool]]:
        """Phrases of a head that could hold a trace, each with whether it is as their subject."""
        spine = self._spine(head)
        if "SBJ" in tags_in(label, self._converter):
            yield from ((node, True) for node in spine[1:] if node.category in CLAUSES)
        phrases = spine[1:] or ([spine[0].parent] if spine[0].parent else [])
        # A modifier of a noun is adjoined to the whole noun phrase.
        is_noun = phrases and phrases[0].category == "NP"
        yield from ((node, False) for node in (phrases[::-1] if is_noun else phrases)[:3])

    def _displace(
        self, word: int, kind: str, site: tuple[Draft, bool], label: str, old: list[Draft]
    ) -> bool:
        remove_traces(old)
        top = self._phrase_of(word)
        if top.dominates(site[0]) or not self.root.dominates(site[0]):
            return False
        parts = top.parts
        is_wh = parts.category in _UNDER_WH
        functions = self._functions(label, parts.category, site[0])
        if word in self._unlabelled and not is_wh and not set(functions) <= set(parts.functions):
            functions = ()
        # Tags such as NOM say what a phrase is, and not where it belongs.
        kept = tuple(tag for tag in parts.functions if tag in STRUCTURAL and tag != "TPC")
        if kind == "*T*" and not is_wh:
            top.relabel(parts._replace(functions=(*kept, *functions, "TPC")))
        elif kind != "*T*":
            top.relabel(parts._replace(functions=(*kept, *functions)))
        inside = Label(_UNDER_WH.get(parts.category, parts.category), functions)
        trace = Draft.empty(f"{kind}-{self.root.index_of(top)}", str(inside))
        noun = self._heads.get(site[0], 0)
        if site[0].category == "NP" and word < noun and not is_wh:
            # A word that has been parted from the noun after it leaves its trace before that noun.
            (self._leaves[noun].parent or site[0]).insert(0, trace)
        else:
            self._insert(trace, site)
        return True

    def _functions(self, label: str, category: str, site: Draft) -> tuple[str, ...]:
        implied = self._converter.label_for(_UNDER_WH.get(category, category), site.category)
        return () if implied == label else tags_in(label, self._converter)

    def _phrase_of(self, word: int) -> Draft:
        """Only a phrase can bear an index, so a bare word gets one."""
        top = self._spine(word)[-1]
        if top.children:
            return top
        phrase = Draft(self._grammar.parents(top.category)[0], is_new=True)
        top.replace_with(phrase)
        phrase.append(top)
        self._heads[phrase] = word
        return phrase

    def _insert(self, trace: Draft, site: tuple[Draft, bool]) -> None:
        phrase, is_subject = site
        children, word = phrase.children, self._heads.get(phrase)
        head = next((n for n, c in enumerate(children) if self._heads.get(c) == word), 0)
        if is_subject:
            for child in [c for c in children if _is_subject(c) and not c.has_words()]:
                # Other traces may point at the subject that this one replaces.
                trace.relabel(trace.parts._replace(coindex=child.parts.coindex))
                child.detach()
            verbs = [n for n, child in enumerate(children) if child.category == "VP"]
            place = verbs[0] if verbs else min(head, len(children))
        elif trace.category in ("NP", "S", "SBAR", "ADJP") and phrase.category != "NP":
            place = head + 1
            while place < len(children) and children[place].category in ("PRT", "RB"):
                place += 1
        elif phrase.category == "NP" and not children[head].children:
            self._make_room_to_adjoin(phrase)
            place = 1
        else:
            place = len(children)
            while children[place - 1].label in CONVERSION_PUNCTUATION and place > head + 1:
                place -= 1
        phrase.insert(place, trace)

    def _make_room_to_adjoin(self, noun_phrase: Draft) -> None:
        inner = Draft("NP", is_new=True)
        for child in list(noun_phrase.children):
            inner.append(child)
        self._heads[inner] = self._heads.get(noun_phrase, 0)
        noun_phrase.append(inner)

    def _expletive(self, clause: Draft, old: list[Draft]) -> bool:
        """*It is clear that she left*: the trace is adjoined to *it*."""
        remove_traces(old)
        node = clause.parent
        while node and not any(map(_is_subject, node.children)):
            node = node.parent
        subject = next(filter(_is_subject, node.children)) if node else None
        if not (subject and clause.children and subject.has_words()) or subject.dominates(clause):
            return False
        self._make_room_to_adjoin(subject)
        subject.append(Draft.empty(f"*EXP*-{self.root.index_of(clause)}", clause.category))
        return True

    def _parenthetical(self, word: int) -> Iterator[Change]:
        """*Prices, he said, fell*: the whole clause is the object of the verb inside it."""
        head, clause = self._wanted.head(word), self._spine(word)[-1]
        if head and clause.children and clause.dominates(self._leaves[head]):
            for phrase in self._spine(head)[1:2]:
                yield partial(self._quote, clause, phrase)

    def _quote(self, clause: Draft, verb_phrase: Draft) -> bool:
        trace = Draft.empty(f"*T*-{self.root.index_of(clause)}", clause.category)
        self._insert(trace, (verb_phrase, False))
        return True

    def give_subjects(self) -> None:
        """A clause that is new has an empty subject until it gets an overt one."""
        for clause in [node for node in self.root.walk() if node.category == "S" and node.children]:
            subjects = list(filter(_is_subject, clause.children))
            empty = [node for node in subjects if not node.has_words()]
            if empty and len(subjects) > len(empty) and any(n.is_new for n in subjects):
                for node in empty:
                    node.detach()
            verbs = [child for child in clause.children if child.category == "VP"]
            word = self._heads.get(clause)
            if (
                clause.is_new
                and verbs
                and not subjects
                and word
                and self._leaves[word].label not in _FINITE
            ):
                clause.insert(
                    clause.children.index(verbs[0]), Draft.empty(self._understood, "NP-SBJ")
                )
        self._convert()

    def give_secondary_arcs(self, required: Collection[Arc], forbidden: Collection[Arc]) -> None:
        self._required, self._forbidden = required, forbidden
        if not self._converter.traces:
            return
        for arc in forbidden:
            if arc in self.graph.arcs:
                self._try(self._unbindings(arc), lambda a=arc: a not in self.graph.arcs)  # type: ignore[misc]
        # Subjects first, and from the outside in, so that an inner trace finds its own antecedent.
        for arc in sorted(required, key=lambda a: (not tags_in(a.label, self._converter), a.head)):
            if arc not in self.graph.arcs and arc.head > 0 and arc.dependent > 0:
                self._try(self._bindings(arc), lambda a=arc: a in self.graph.arcs)  # type: ignore[misc]

    def _unbindings(self, arc: Arc) -> Iterator[Change]:
        if arc.dependent <= 0:
            return
        for element, _, index in list(self.root.elements()):
            if index is not None:
                yield partial(self._unbind, element)

    def _unbind(self, element: Draft) -> bool:
        if element.parent and _is_subject(element.parent):
            element.text = self._understood
        else:
            element.remove()
        return True

    def _bindings(self, arc: Arc) -> Iterator[Change]:
        if "SBJ" in tags_in(arc.label, self._converter):
            clause: Draft | None = self._leaves[arc.head]
            while clause and not (clause.children and clause.category in CLAUSES):
                clause = clause.parent
            if clause:
                yield partial(self._control, clause, arc.dependent)
            return
        first = self._wanted.head(arc.dependent) or arc.dependent
        is_raised = arc.dependent > max(arc.head, first)
        for site in self._sites(arc.head, arc.label):
            if is_raised:
                yield partial(self._share, arc, site)
            yield partial(self._bind, arc, site)

    def _antecedent(self, word: int, trace_parent: Draft) -> Draft:
        """As in Penn, the nearest subject above that stands for the word; else its own phrase."""
        top, node = self._phrase_of(word), trace_parent
        same = {top.parts.coindex} - {None}
        chain = [n for n in self.root.walk() if _is_subject(n) and not n.has_words()]
        found = top
        for subject in chain:
            indices = {index for *_, index in subject.elements()}
            if (
                indices & same
                and subject.parent
                and subject.parent is not node
                and subject.parent.dominates(node)
            ):
                found = subject
                same = (same | {subject.parts.coindex}) - {None}
        return found

    def _control(self, clause: Draft, word: int) -> bool:
        subjects = list(filter(_is_subject, clause.children))
        if any(node.has_words() for node in subjects) or self._spine(word)[-1].dominates(clause):
            return False
        index = self.root.index_of(self._antecedent(word, clause))
        elements = [element for node in subjects for element, *_ in node.elements()]
        if elements:
            kind, _ = parse_empty_element(elements[0].text)
            elements[0].text = f"{kind}-{index}"
        else:
            self._insert(Draft.empty(f"{self._understood}-{index}", "NP-SBJ"), (clause, True))
        return True

    def _bind(self, arc: Arc, site: tuple[Draft, bool]) -> bool:
        """The object of a passive, or a second gap of a fronted phrase."""
        phrase, _ = site
        if self._spine(arc.dependent)[-1].dominates(phrase):
            return False
        antecedent = self._antecedent(arc.dependent, phrase)
        category = _UNDER_WH.get(antecedent.category, antecedent.category)
        kind = "*T*" if antecedent.category in _UNDER_WH else "*"
        index = self.root.index_of(antecedent)
        label = Label(
            category if kind == "*T*" else "NP", self._functions(arc.label, category, phrase)
        )
        idle = [
            e
            for e, k, n in phrase.elements()
            if (k, n) == ("*", None) and e.parent in phrase.children
        ]
        if idle and kind == "*":
            idle[0].text = f"*-{index}"
        else:
            self._insert(Draft.empty(f"{kind}-{index}", str(label)), site)
        return True

    def _share(self, arc: Arc, site: tuple[Draft, bool]) -> bool:
        """Right node raising: *bought and later sold the boat* has a trace in each conjunct."""
        own = self._wanted.primary[arc.dependent]
        top = self._phrase_of(arc.dependent)
        first = next(self._sites(own.head, own.label), None) if own.head else None
        if first is None or top.dominates(site[0]) or top.dominates(first[0]):
            return False
        places = [(site, arc.label)]
        if not self._traces_of(arc.dependent, ("*RNR*",)):
            if first[0] is top.parent:
                return False
            places.append((first, own.label))
        for place, label in places:
            inside = Label(top.category, self._functions(label, top.category, place[0]))
            self._insert(Draft.empty(f"*RNR*-{self.root.index_of(top)}", str(inside)), place)
        return True
