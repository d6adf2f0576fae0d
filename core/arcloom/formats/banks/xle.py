"""XLE's Prolog export. One reading of the f-structure is read; the c-structure is not."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from arcloom.formats.banks import triples
from arcloom.formats.banks.xle_terms import Term, read_terms
from arcloom.formats.blocks import Block, Source
from arcloom.formats.problems import Report, quoted
from arcloom.model.fstructure import PRED, BankEntry, Triple
from arcloom.model.sentence import Sentence

#: The predicate of an f-structure without a PRED, such as the value of TNS-ASP.
NO_PRED = "_"

_START = re.compile(r"^[ \t]*fstructure\(", re.MULTILINE)
_END = re.compile(r"\]\s*\)\s*\.")


def split(chunks: Iterable[str], source: Source) -> Iterator[Block]:
    return triples.split_before(_START, chunks, source)


class _Reading:
    """One alternative of each choice that arises: a chosen one if possible, else the first."""

    def __init__(self, choices: list[Term], equivalences: list[Term], chosen: Collection[str]):
        self._defined: dict[str, Term] = {}
        selected = []
        for fact in equivalences:
            left, right = fact.arguments
            if fact.name == "define":
                self._defined[left.name] = right
            elif fact.name == "select" and right.name == "1":
                selected.append(left.name)
        self.wanted = list(chosen or selected)
        self.true = {"1"}
        #: The alternatives of each choice that arises, and of those that nobody made.
        self.choices: list[list[str]] = []
        self.open: list[list[str]] = []
        for choice in choices:
            alternatives, context = choice.arguments
            if self.holds(context):
                names = [alternative.name for alternative in alternatives.arguments]
                picked = [name for name in names if name in self.wanted]
                self.choices.append(names)
                self.true.add((picked or names)[0])
                if not picked and len(names) > 1:
                    self.open.append(names)

    def holds(self, context: Term) -> bool:
        if context.name in self._defined:
            return self.holds(self._defined[context.name])
        if not context.arguments:
            return context.name in self.true
        values = [self.holds(argument) for argument in context.arguments]
        return {"or": any(values), "and": all(values), "not": not any(values)}[context.name]


def _variable(term: Term) -> int | None:
    return int(term.arguments[0].name) if term.name == "var" and term.arguments else None


def _triples(facts: list[Term]) -> list[Triple]:
    # Packed files share values through variables that each reading equates differently.
    same: dict[int, Term] = {}

    def resolved(term: Term) -> Term:
        while (number := _variable(term)) in same and number is not None:
            term = same[number]
        return term

    equations = [fact.arguments for fact in facts if fact.name == "eq"]
    for left, right in equations:
        if left.name == "var":
            left, right = resolved(left), resolved(right)
            if _variable(left) is None or _variable(left) == 0:
                left, right = right, left
            if (number := _variable(left)) is not None and number != _variable(right):
                same[number] = right
    features: dict[int | None, list[tuple[str, Term]]] = {}
    members: dict[int | None, list[Term]] = {}
    preds: dict[int | None, str] = {}
    for left, right in equations:
        if left.name == "attr":
            owner, attribute = left.arguments
            owned = features.setdefault(_variable(resolved(owner)), [])
            value = resolved(right)
            if attribute.name == PRED and value.name == "semform":
                preds[_variable(resolved(owner))] = value.arguments[0].name
            elif attribute.name != PRED:
                owned.append((attribute.name.lower().replace("-", "_"), value))
    for member, collection in (fact.arguments for fact in facts if fact.name == "in_set"):
        members.setdefault(_variable(resolved(collection)), []).append(resolved(member))

    def name(term: Term) -> str:
        if (number := _variable(term)) is None:
            return term.arguments[0].name if term.name == "semform" else term.name
        return f"{preds.get(number) or ('coord' if number in members else NO_PRED)}~{number}"

    found = []
    queue, seen = [Term("var", [Term("0", [], 0)], 0)], {0}
    for owner in queue:
        conjuncts = [("conj", member) for member in members.get(_variable(owner), ())]
        for relation, value in features.get(_variable(owner), []) + conjuncts:
            # A set with features of its own is a coordination; any other just holds its members.
            number = _variable(value)
            is_set = number in members and number not in features
            for item in members[number] if is_set else [value]:
                found.append(Triple(relation, name(owner), name(item)))
                if (number := _variable(item)) is not None and number not in seen:
                    seen.add(number)
                    queue.append(item)
    return list(dict.fromkeys(found))


def parse(block: Block, report: Report, chosen: Collection[str] = ()) -> Sentence | None:
    """`chosen` names alternatives, such as A2, and overrides the file's own selection."""
    chosen = chosen or block.source.reading.replace(",", " ").split()
    # Exports that were saved from a web page have its footer after the term.
    ends = list(_END.finditer(block.text))
    if ends and (rest := block.text[ends[-1].end() :].strip()) and "(" not in rest:
        if not rest.startswith("%"):
            offset = block.text.count("\n", 0, block.text.rindex(rest))
            cause = f"{quoted(rest)} follows the f-structure, and was not read."
            report(block.problem(offset, cause, "Remove it, or put % before it.", is_warning=True))
        block = block._replace(text=block.text[: ends[-1].end()])
    terms = read_terms(block)
    if not terms:
        return None
    term = terms[0]
    try:
        if term.name != "fstructure" or len(terms) > 1:
            term = terms[term.name == "fstructure"]
            raise ValueError(term.name)
        text, properties, choices, equivalences, constraints, *_ = term.arguments
        term = choices
        reading = _Reading(choices.arguments, equivalences.arguments, chosen)
        facts = []
        for term in constraints.arguments:
            context, fact = term.arguments
            if reading.holds(context):
                facts.append(fact)
        term = constraints
        found = _triples(facts)
    except (ValueError, LookupError, RecursionError):
        cause = f"{quoted(block.text[term.place : term.place + 50])} is not as XLE writes it."
        offset = block.text.count("\n", 0, term.place)
        raise block.error(offset, cause, "Export the f-structure as Prolog again.") from None
    offset = block.text.count("\n", 0, choices.place)
    if absent := [name for name in chosen if name not in reading.true]:
        cause = f"This reading cannot have the alternative {quoted(absent[0])}."
        raise block.error(offset, cause, "Name one of each choice, and those that it depends on.")
    if reading.open:
        taken = " ".join(names[0] for names in reading.open[:8])
        if len(reading.open) > 8:
            taken += " …"
        cause = f"The f-structure is packed, and its first reading was taken ({taken})."
        remedy = f"To choose, add facts like select({reading.open[0][1]}, 1) to its equivalences."
        report(block.problem(offset, cause, remedy, is_warning=True))
    known = {p.name: p.arguments[0].name for p in properties.arguments if p.arguments}
    # XLE numbers sentences anew in each file, so its own ids would collide.
    form = known.get("markup_free_sentence", text.name)
    return triples.bank_sentence(block, "", form, BankEntry(tuple(found), (), "xle"))


def choices_of(block: Block, chosen: Collection[str] = ()) -> list[tuple[str, list[str]]]:
    """For a block that `parse` reads: each choice of the reading, as its pick and alternatives."""
    ends = [end.end() for end in _END.finditer(block.text)]
    terms = read_terms(block._replace(text=block.text[: max(ends, default=None)]))
    choices, equivalences = terms[0].arguments[2:4]
    reading = _Reading(choices.arguments, equivalences.arguments, chosen)
    return [(next(n for n in names if n in reading.true), names) for names in reading.choices]
