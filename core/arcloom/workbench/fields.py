"""Whatever can be typed in place: what it holds, what completes it, and what entering it does."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import islice
from typing import NamedTuple

from arcloom.conversion.glossary import glossaries
from arcloom.corpus.validation.feature_order import in_order
from arcloom.formats.columns.conllu import COLUMNS
from arcloom.model.edits import Relabel
from arcloom.model.graph import ROOT, Arc
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.model.tree import parse_empty_element
from arcloom.workbench.drags import ArcDrag, RoleDrag
from arcloom.workbench.feature_lists import feature_offers
from arcloom.workbench.labels import LabelKind
from arcloom.workbench.messages import Notice, counted
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Cell, Selection
from arcloom.workbench.token_table import TokenTable
from arcloom.workbench.vocabulary import LIST_COLUMNS

_MOST_OFFERS = 200
_TAG_KINDS = {"XPOS": LabelKind.XPOS, "UPOS": LabelKind.UPOS}
#: What the user reads for each column.
TITLES = {
    "FORM": "Word",
    "LEMMA": "Lemma",
    "XPOS": "Tag",
    "UPOS": "UPOS",
    "FEATS": "Features",
    "HEAD": "Head",
    "DEPREL": "Relation",
    "DEPS": "Enhanced arcs",
    "MISC": "MISC",
}


class Offer(NamedTuple):
    text: str
    gloss: str = ""


class Field(NamedTuple):
    #: Such as “Tag of “ferry” (2)”.
    name: str
    text: str
    #: The completions of what has been typed.
    offers: Callable[[str], list[Offer]]
    enter: Callable[[str], object]
    #: Whether the text is chosen from a set, so that Enter takes the first completion.
    is_choice: bool = False
    #: Whether it holds items joined by `|`, so that typing adds one and leaves the rest.
    is_list: bool = False


def _beginning_with(typed: str, texts: Iterable[str]) -> list[str]:
    """The text itself first, if it is among them."""
    lowered = typed.casefold()
    fitting = [text for text in texts if text.casefold().startswith(lowered)]
    return sorted(fitting, key=lambda text: (text != typed, text.casefold() != lowered))


def _words_for(drag: ArcDrag | RoleDrag, typed: str) -> list[Offer]:
    """By number or by first letters. Those that can be chosen come first, the nearest leading."""
    sentence, lowered = drag.sentence, typed.strip().casefold()
    here, _ = sentence.position(drag.anchor)
    ranked = []
    for node in (ROOT, *sentence.nodes()):
        number, form = sentence.address(node), sentence.token(node).form
        by_number = number.startswith(lowered)
        if node != drag.anchor and (by_number or form.casefold().startswith(lowered)):
            is_refused = drag.refusal(node) is not None
            distance = abs(sentence.position(node)[0] - here)
            rank = (number != lowered, is_refused, form.casefold() != lowered, distance)
            ranked.append((rank, Offer(number, form)))
    return [offer for _, offer in sorted(ranked)]


def _merged(text: str, column: str) -> str:
    """A later `Number=` takes the place of an earlier one, and features stand in UD's order."""
    items = [item for item in text.split("|") if item not in ("", "_")]
    merged = list({item.partition("=")[0]: item for item in items}.values())
    if column == "FEATS" and all("=" in item for item in merged):
        merged = in_order(merged)
    return "|".join(merged)


def _elements(coindex: int | None) -> dict[str, str]:
    """Those that take an index are offered with the one that the element has."""
    glosses = glossaries()["empty-elements"].glosses
    index = "" if coindex is None else f"-{coindex}"
    return {
        kind + index * (kind not in ("0", "*U*", "*?*")): gloss for kind, gloss in glosses.items()
    }


def _among(
    glosses: Mapping[str, str], name: str, text: str, enter: Callable[[str], object]
) -> Field:
    def offers(typed: str) -> list[Offer]:
        return [Offer(each, glosses[each]) for each in _beginning_with(typed, glosses)]

    return Field(name, text, offers, enter, is_choice=True)


class Fields(Part):
    def of_selection(self) -> tuple[Field, Selection] | None:
        """The selection's field, and where it stands. If there is none, the user is told."""
        selection, field = self._bench.focus.selection, None
        if selection.cell:
            field = self.cell(selection.cell)
        elif selection.node is not None:
            field = self.node(selection.node)
        elif selection.role:
            field = self.role(selection.role)
        elif selection.arc:
            field = self.arc(selection.arc)
        elif selection.word:
            form = Cell(selection.word, "FORM")
            field, selection = self.cell(form), Selection(cell=form)
        else:
            self._bench.messages.say("Select a word, a tag, an arc, a phrase or a role first.")
        return (field, selection) if field else None

    def _label(self, kind: LabelKind, name: str, text: str, use: Callable[[str], object]) -> Field:
        labels = self._bench.labels

        def offers(typed: str) -> list[Offer]:
            glosses = labels.glosses(kind)
            found = [Offer(label, glosses[label]) for label in _beginning_with(typed, glosses)]
            if typed and found and typed not in glosses:
                found.append(Offer(typed, "exactly as typed"))
            return found

        def enter(label: str) -> None:
            if label.strip():
                labels.confirm(kind, label, partial(use, label))
            else:
                use(label)

        return Field(name, text, offers, enter, is_choice=True)

    def arc(self, arc: Arc) -> Field | None:
        bench, sentence = self._bench, self._bench.sentence
        if sentence is None or arc not in sentence.graph.arcs:
            bench.messages.say("This arc is only shown for comparison, and cannot be edited.")
            return None
        name = f"Relation of {sentence.describe(arc.dependent)}"
        return self._label(
            LabelKind.ARC, name, arc.label, lambda label: bench.editing.apply(Relabel(arc, label))
        )

    def node(self, address: int) -> Field | None:
        study = self._bench.focus.study
        if study is None or study.index is None:
            return None
        node, words = study.index.nodes[address], study.index.spans[address]
        if node.is_empty_element:
            _, coindex = parse_empty_element(node.word)
            retype = partial(self._bench.trees.retype_element, address)
            return _among(_elements(coindex), "Kind of empty element", node.word, retype)
        relabel = partial(self._bench.trees.relabel, address)
        if node.children:
            name = f"Label of the phrase of {counted(len(words), 'word')}"
            return self._label(LabelKind.PHRASE, name, node.label, relabel)
        name = f"Tag of {study.sentence.describe(words.start)}"
        return self._label(LabelKind.XPOS, name, node.label, relabel)

    def new_bracket(self, first: int, last: int) -> Field:
        add = partial(self._bench.trees.add_bracket, first, last)
        return self._label(LabelKind.PHRASE, "Label of the new phrase", "NP", add)

    def new_element(self, address: int, after: bool) -> Field:
        insert = partial(self._bench.trees.insert_element, address, after)
        usual = glossaries()["empty-phrases"].glosses
        return _among(usual, "Label of its phrase, if any, and the empty element", "", insert)

    def role(self, argument: Argument) -> Field:
        rename = partial(self._bench.roles.rename, argument)
        roleset = self._bench.roles.rolesets.present
        name = f"Role of {roleset.id}" if roleset else "Role"
        return self._label(LabelKind.ROLE, name, argument.role, rename)

    def note(self) -> Field | None:
        sentence, editing = self._bench.sentence, self._bench.editing
        if sentence is None or "\n" in sentence.note:
            return None
        return Field("Your note on this sentence", sentence.note, lambda _: [], editing.set_note)

    def target(self, drag: ArcDrag | RoleDrag, text: str = "") -> Field:
        """The word at which a drag ends, given by its number or its first letters."""

        def enter(typed: str) -> None:
            sentence = drag.sentence
            nodes = {sentence.address(node): node for node in (ROOT, *sentence.nodes())}
            if typed in nodes:
                self._bench.editing.drop(drag, nodes[typed])
            else:
                self._bench.messages.refuse(
                    f"No other word has the number “{typed}”, or begins with those letters."
                )

        name = "Number or first letters of the word"
        return Field(name, text, partial(_words_for, drag), enter, is_choice=True)

    def cell(self, cell: Cell) -> Field | None:
        bench, study = self._bench, self._bench.focus.study
        if study is None:
            return None
        sentence, table = study.sentence, TokenTable(study.sentence)
        row, column = table.row_of(cell), COLUMNS.index(cell.column)
        if not table.is_editable(row, column):
            return None
        text, own = table.text(row, column), sentence.graph.primary.get(cell.node)
        if cell.column == "HEAD":
            return self._head(sentence, cell.node, text, partial(bench.words.set_cell, row, column))
        if cell.column == "DEPREL" and own:
            return self.arc(own)
        if cell.column == "XPOS" and study.index and cell.node > 0 and not cell.is_multiword:
            # Through the tree, so that the arcs that were converted from it follow the new tag.
            return self.node(study.index.words[cell.node - 1])
        title = "Spelling" if cell.column == "FORM" else TITLES[cell.column]
        name = f"{title} of “{table.text(row, COLUMNS.index('FORM'))}” ({table.text(row, 0)})"
        put = partial(bench.words.set_cell, row, column)
        if kind := _TAG_KINDS.get(cell.column):
            return self._label(kind, name, text, put)
        if cell.column in LIST_COLUMNS:
            upos = table.text(row, COLUMNS.index("UPOS"))
            return self._list(cell.column, upos, name, text, put)
        return Field(name, text, partial(self._values_for, cell.column), put)

    def _list(
        self, column: str, upos: str, name: str, text: str, put: Callable[[str], object]
    ) -> Field:
        labels, items = self._bench.labels, text.split("|")

        def offers(typed: str) -> list[Offer]:
            """The last item is completed. With nothing typed, each offer adds to what is there."""
            before, _, last = (typed or f"{text}|").rpartition("|")
            if column == "FEATS":
                lines = feature_offers(labels.vocabulary, upos, last)
            else:
                lines = {item: item for item in _beginning_with(last, labels.vocabulary.of(column))}
            return [
                Offer(_merged(f"{before}|{item}", column), lines[item])
                for item in islice(lines, _MOST_OFFERS)
            ]

        def enter(typed: str) -> None:
            new = [item for item in typed.split("|") if item not in ("", "_", *items)]
            use = partial(put, _merged(typed, column) if new else typed.strip("|"))
            known = labels.vocabulary.of(column)
            if odd := [item for item in new if "=" not in item[1:-1] and item not in known]:
                self._bench.messages.doubt(f"“{odd[0]}” does not have the form Name=Value.", use)
            else:
                use()

        return Field(name, text, offers, enter, is_list=True)

    def _head(
        self, sentence: Sentence, node: int, text: str, put: Callable[[str], object]
    ) -> Field:
        own = sentence.graph.primary.get(node)
        field = self.target(
            ArcDrag(sentence, self._bench.labels.defaults(), node, False, own), text
        )
        return field._replace(
            enter=lambda typed: put("_") if typed in ("", "_") else field.enter(typed)
        )

    def _values_for(self, column: str, typed: str) -> list[Offer]:
        values = _beginning_with(typed, self._bench.labels.vocabulary.of(column)) if typed else ()
        return [Offer(value) for value in islice(values, _MOST_OFFERS)]

    def set_aside(self, field: Field, typed: str) -> None:
        """The user has turned to something else. What they typed may be half of a word."""
        bench, place, sentence = self._bench, self._bench.focus.place, self._bench.sentence
        predicate = bench.focus.predicate

        def enter() -> None:
            bench.focus.go_to(place)
            if bench.sentence == sentence:
                if predicate:
                    bench.focus.show_predicate(predicate)
                field.enter(typed)
            else:
                bench.messages.refuse("The sentence has changed since. Please type it again.")

        number = bench.document.row(place) + 1
        text = f"“{typed}” was typed but not entered, so nothing has changed"
        text += f" (sentence {number:,}: {field.name})."
        # It must outlast the move that may have caused it.
        bench.messages.post(Notice(text, {"&Enter it": enter}, outlasts=1))
