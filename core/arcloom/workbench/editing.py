"""Making an edit, and the commands that correct arcs, split sentences and review them."""

from __future__ import annotations

from arcloom.model.edits import (
    CycleError,
    Detach,
    Edit,
    EditError,
    MakeRoot,
    Reverse,
    Revert,
    twin_left_behind,
)
from arcloom.model.sentence import Status
from arcloom.model.sentence_edits import (
    SetComments,
    SetNote,
    SetStatus,
    join_sentences,
    split_sentence,
)
from arcloom.workbench.messages import Notice
from arcloom.workbench.part import Part


class Editing(Part):
    def apply(self, edit: Edit) -> bool:
        """Make an edit to the current sentence, or say why not."""
        bench, before = self._bench, self._bench.sentence
        if before is None:
            return False
        try:
            after = edit.apply(before)
        except CycleError as error:
            reversal = Reverse(error.arc.head, error.arc.dependent)
            offers = {"&Reverse the arc": lambda: self.apply(reversal)}
            bench.messages.post(Notice(str(error), offers, takes_focus=True))
            return False
        except EditError as error:
            bench.messages.refuse(error)
            return False
        if after != before:
            bench.history.commit(edit.name, {bench.focus.place: [after]})
            if move := twin_left_behind(before, after):
                text = f"The enhanced arc {move.arc.label} still has the old head."
                bench.messages.post(Notice(text, {"&Move it too": lambda: self.apply(move)}))
        return True

    def selected_word(self) -> int | None:
        """The word for a command to act on. If there is none, the user is told."""
        if self._bench.sentence and (word := self._bench.focus.selection.word):
            return word
        self._bench.messages.say("Select a word first.")
        return None

    def make_root(self) -> None:
        if word := self.selected_word():
            self.apply(MakeRoot(word, self._bench.labels.defaults().root))

    def delete_selected(self) -> None:
        """Delete the selected arc, or in the tree the selected bracket."""
        bench, selection = self._bench, self._bench.focus.selection
        if selection.node is not None:
            bench.trees.remove_bracket()
        elif bench.sentence and (arc := selection.arc_in(bench.sentence)):
            self.apply(Detach(arc))
        else:
            bench.messages.say("Select an arc to delete.")

    def revert(self) -> None:
        self.apply(Revert())

    def toggle_status(self, status: Status) -> None:
        sentence = self._bench.sentence
        self.apply(SetStatus(Status.TO_DO if sentence and sentence.status == status else status))

    def set_note(self, text: str) -> None:
        self.apply(SetNote(text.strip()))

    def set_comments(self, text: str) -> None:
        self.apply(SetComments(tuple(text.split("\n"))))

    def split_sentence(self) -> None:
        bench, focus = self._bench, self._bench.focus
        try:
            if bench.sentence:
                halves = split_sentence(bench.sentence, focus.selection.word or 0)
                bench.history.commit("Split Sentence", {focus.place: halves})
        except EditError as error:
            bench.messages.refuse(error)

    def join_with_next(self) -> None:
        bench, document, place = self._bench, self._bench.document, self._bench.focus.place
        following = document.following(place)
        second = document.sentence(following) if following else None
        if not (bench.sentence and following and second):
            bench.messages.refuse("No readable sentence follows this one.")
            return
        try:
            whole = join_sentences(bench.sentence, second, bench.labels.defaults().generic)
        except EditError as error:
            bench.messages.refuse(error)
        else:
            bench.history.commit("Join Sentences", {place: [whole], following: []})

    def delete_sentence(self) -> None:
        bench = self._bench
        if bench.sentence is None or len(bench.document) == 1:
            bench.messages.refuse("An unreadable sentence, or the only one, is not deleted.")
            return
        bench.history.commit("Delete Sentence", {bench.focus.place: []})
        bench.messages.say("The sentence was deleted. Undo brings it back.")
