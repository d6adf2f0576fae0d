"""Where the user is: the current sentence, what is selected in it, and how it is marked."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from arcloom.corpus.document import Place
from arcloom.formats.problems import Problem
from arcloom.model.fstructure import FStructure
from arcloom.model.tree_edits import changed_nodes
from arcloom.workbench.events import Event
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import OPTIONAL_COLUMNS
from arcloom.workbench.selection import Selection
from arcloom.workbench.study import Overlay, Study

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench


class Focus(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.shows_equations = False
        #: Whether f-structures are shown without their atomic features.
        self.preds_only = True

    def reset(self) -> None:
        self.place = Place(0)
        #: None if the corpus is empty, or the sentence could not be read.
        self.study: Study | None = None
        self.selection = Selection()
        #: The predicate whose roles are shown: the first with any, until the user chooses one.
        self.predicate: int | None = None
        #: Differences from something other than gold, such as another scheme, to mark for now.
        self.preview: Overlay | None = None
        #: The addresses of the nodes that the last edit made or changed.
        self.changed_nodes: frozenset[int] = frozenset()
        #: The addresses of the phrases that are folded.
        self.folded: frozenset[int] = frozenset()

    @property
    def why_empty(self) -> str:
        """Why there is no sentence to show."""
        document = self._bench.document
        problems: list[Problem] = []
        if len(document):
            document.snapshot().at(self.place.block, problems.append)
        if not problems:
            return "There is no sentence here."
        return f"This sentence could not be read.\n\n{problems[-1]}"

    @property
    def overlay(self) -> Overlay | None:
        """The marks to show in place of gold's. A suggestion does not hide gold's own arcs."""
        offered = self._bench.suggestions.overlay
        is_free = offered and self.study and not self.study.gold_overlay.ghosts
        return self.preview or (offered if is_free else None)

    def go_to(self, place: Place) -> None:
        """If that sentence has been joined or deleted since, go to the one before it."""
        self._bench.user.commit_typing()
        self.arrive(self._bench.document.nearest(place))

    def show_finding(self, place: Place, point: Callable[[], object]) -> None:
        """Go to something that was found, which `point` then selects in its sentence."""
        bench = self._bench
        bench.user.commit_typing()
        with bench.events.together():
            if place == self.place:
                self.select(Selection())
            else:
                self.go_to(place)
            point()
            if bench.listing.current_row is None:
                bench.messages.say(f"This sentence is outside the list “{bench.listing.title}”.")

    def go_to_number(self) -> None:
        document = self._bench.document
        now = document.row(self.place) + 1
        if number := self._bench.user.ask_number("Go to Sentence", "Number:", now, len(document)):
            self.show_finding(document.place(number - 1), lambda: None)

    def arrive(self, place: Place) -> None:
        """Like `go_to`, for a caller in the middle of a change, when no edit may come between."""
        self.place, self.selection, self.predicate = place, Selection(), None
        self.refresh(anew=True)

    def follow_edit(self) -> None:
        """The current sentence has been replaced by another in the same place."""
        before, after = self._bench.sentence, self._bench.document.sentence(self.place)
        if before and after:
            self.selection = self.selection.after_edit(before, after)
        with self._bench.events.together():
            self.refresh(anew=bool(before and not before.graph.arcs))
            if before and before.tree and self.study and self.study.index:
                self.changed_nodes = changed_nodes(before.tree, self.study.index)

    def refresh(self, anew: bool = False) -> None:
        """Study the sentence again. With `anew`, it is also laid out from the beginning."""
        bench, before = self._bench, self._bench.sentence
        sentence = bench.document.sentence(self.place) if len(bench.document) else None
        self.study = bench.study_of(sentence) if sentence else None
        self.preview, self.changed_nodes = None, frozenset()
        if not (before and sentence and before.tree == sentence.tree):
            self.folded = frozenset()
        predicates = self.study.predicates if self.study else {}
        if self.predicate not in predicates:
            self.predicate = self.study.first_predicate if self.study else None
        with bench.events.together():
            if sentence:
                bench.labels.learn(sentence)
            bench.messages.drop_passing()
            bench.messages.say("")
            bench.events.publish(Event.SENTENCE | Event.SELECTION)
            if anew:
                bench.events.publish(Event.LAYOUT)

    def select(self, selection: Selection) -> None:
        """Light something up, with its counterparts in the other layers."""
        if self.study and selection.arc and (reason := self.study.reasons.get(selection.arc)):
            selection = replace(selection, nodes=reason.nodes)
        self.selection = selection
        with self._bench.events.together():
            self._bench.messages.say("")
            self._bench.events.publish(Event.SELECTION)

    def select_fstructure(self, structure: FStructure | None) -> None:
        sentence = self._bench.sentence
        if structure is None or sentence is None:
            self.select(Selection())
            return
        # A subject that is shared from outside the phrase is part of it here, as in the matrix.
        words = frozenset(word for part in structure.walk() for word in part.words)
        arcs = frozenset(a for a in sentence.graph.arcs if {a.head, a.dependent} <= words)
        shown = self.study.analysis.shown_nodes if self.study and self.study.analysis else {}
        nodes = frozenset(shown[node] for node in structure.nodes if node in shown)
        self.select(Selection(words, nodes=nodes, arcs=arcs))

    def select_word(self, word: int, extend: bool = False) -> None:
        """With `extend`, all the words from those that are selected up to this one."""
        ends = [word, *(each for each in self.selection.words if each > 0)]
        words = range(min(ends), max(ends) + 1) if extend and word > 0 else (word,)
        self.select(Selection(frozenset(words)))

    def select_head(self) -> None:
        sentence = self._bench.sentence
        arc = self.selection.arc or (sentence and self.selection.arc_in(sentence))
        if arc:
            self.select_word(arc.head)
        else:
            self._bench.messages.say("Select a word that has a head first.")

    def show_predicate(self, predicate: int) -> None:
        self.predicate, self.selection = predicate, replace(self.selection, role=None)
        self.refresh()

    def show_roles(self, shown: bool) -> None:
        self._bench.preferences.shows_roles = shown
        self.refresh(anew=True)

    def show_column(self, column: str, shown: bool) -> None:
        """Show or hide one of the `OPTIONAL_COLUMNS` of the rows."""
        preferences = self._bench.preferences
        wanted = {*preferences.columns, column} if shown else set(preferences.columns) - {column}
        preferences.columns = [name for name in OPTIONAL_COLUMNS if name in wanted]
        self.refresh(anew=True)

    def show_equations(self, shown: bool) -> None:
        self.shows_equations = shown
        self.refresh(anew=True)

    def show_preds_only(self, preds_only: bool) -> None:
        self.preds_only = preds_only
        self._bench.events.publish(Event.SENTENCE | Event.SELECTION)

    def show_preview(self, overlay: Overlay | None) -> None:
        if overlay != self.preview:
            self.preview = overlay
            self._bench.events.publish(Event.MARKS)

    def shows_secondary_arcs(self, kind: str) -> bool:
        return kind not in self._bench.preferences.hidden_arcs

    def show_secondary_arcs(self, kind: str, shown: bool) -> None:
        hidden = self._bench.preferences.hidden_arcs
        hidden[:] = [other for other in hidden if other != kind]
        if not shown:
            hidden.append(kind)
        self._bench.events.publish(Event.MARKS)

    def toggle_fold(self, address: int) -> None:
        self.folded ^= {address}
        self._bench.events.publish(Event.MARKS)
