"""Making an edit, and the commands that correct arcs, split sentences and review them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from arcloom.conversion.following import Followed, converter_for
from arcloom.corpus.document import Place
from arcloom.formats.columns.comment_layers import PREFIX
from arcloom.model.edits import (
    Attach,
    CycleError,
    Detach,
    Edit,
    EditError,
    MakeRoot,
    Reverse,
    Revert,
    twin_left_behind,
)
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.sentence import OTHERS_MEMO, Sentence, Status
from arcloom.model.sentence_edits import (
    SetComments,
    SetNote,
    SetStatus,
    inherit_document_comments,
    join_sentences,
    split_sentence,
)
from arcloom.workbench.drags import Drag
from arcloom.workbench.messages import Notice
from arcloom.workbench.outcomes import describe_edit, describe_progress
from arcloom.workbench.part import Part
from arcloom.workbench.token_table import differences
from arcloom.workbench.user import Preview


class Editing(Part):
    def apply(self, edit: Edit, unlabelled: Collection[int] = ()) -> bool:
        """Make an edit to the current sentence and say what it did, or say why not.

        The words in `unlabelled` get the label that their new place in the tree gives.
        """
        bench, before = self._bench, self._bench.sentence
        if before is None:
            return False
        try:
            follows = bench.preferences.trees_follow
            after = Followed(edit, bench.converter, unlabelled, follows).apply(before)
        except CycleError as error:
            reversal = Reverse(error.arc.head, error.arc.dependent)
            offers = {"&Reverse the arc": lambda: self.apply(reversal)}
            bench.messages.post(Notice(str(error), offers, takes_focus=True))
            return False
        except EditError as error:
            bench.messages.refuse(error)
            return False
        if after != before:
            disagreed = bench.disagreements.open_here()
            with bench.events.together():
                bench.history.commit(edit.name, {bench.focus.place: [after]})
                tally = describe_progress(disagreed, bench.disagreements.open_here())
                said = [
                    describe_edit(before, after, edit.name),
                    self._about_the_tree(before),
                    tally,
                ]
                bench.messages.say(" ".join(filter(None, said)))
            if move := twin_left_behind(before, after):
                text = f"The enhanced arc {move.arc.label} still has the old head."
                bench.messages.post(Notice(text, {"&Move it too": lambda: self.apply(move)}))
            if not isinstance(edit, Revert):
                bench.enhanced.report(before, [after])
        return True

    def drop(self, drag: Drag, target: int) -> None:
        try:
            edit = drag.edit(target)
        except EditError as error:
            self._bench.messages.refuse(error)
        else:
            self._drop(edit)

    def _drop(self, edit: Edit) -> None:
        """An arc that has a new head gets the label that fits there."""
        bench, sentence = self._bench, self._bench.sentence
        arc = edit.arc if isinstance(edit, Attach) and edit.arc.primary else None
        if (
            not (sentence and isinstance(edit, Attach) and arc)
            or sentence.graph.head(arc.dependent) == arc.head
        ):
            self.apply(edit)
            return
        edit = replace(edit, arc=bench.labels.fitted(arc))
        is_by_tree = bench.preferences.trees_follow and converter_for(sentence, bench.converter)
        with bench.events.together():
            if self.apply(edit, (arc.dependent,) if is_by_tree else ()):
                bench.labels.mention_runners_up()

    def _about_the_tree(self, before: Sentence) -> str:
        study = self._bench.focus.study
        if (
            study is None
            or before.graph == study.sentence.graph
            or not study.sentence.graph.is_tree()
        ):
            return ""
        if not study.contradictions.issubset(self._bench.study_of(before).contradictions):
            return "The tree has not followed (≠)."
        return ""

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
        """Delete the selected arc, bracket or role."""
        bench, selection = self._bench, self._bench.focus.selection
        if selection.node is not None:
            bench.trees.delete()
        elif selection.role:
            bench.roles.remove()
        elif selection.cell and selection.cell.column != "HEAD":
            bench.messages.say("To empty this cell, press Enter and delete its text.")
        elif bench.sentence and (arc := selection.arc_in(bench.sentence)):
            self.apply(Detach(arc))
        else:
            bench.messages.say("Select an arc, a phrase or a role to delete.")

    def revert(self) -> None:
        bench, sentence = self._bench, self._bench.sentence
        if sentence and self._may_hold_others_work(sentence):
            rows = list(differences(sentence, sentence.reverted()))
            text = (
                "This sentence goes back to how it was before it was first corrected. If someone "
                "else has changed it in the file since, their changes go too."
            )
            preview = Preview("Changes", ("Where", "Now", "Afterwards"), rows)
            if rows and not bench.user.confirm("Revert Sentence", text, preview, "Revert"):
                return
        self.apply(Revert())

    def _may_hold_others_work(self, sentence: Sentence) -> bool:
        """A past that was read from comments does not say who has changed the sentence since."""
        block = self._bench.document.blocks[self._bench.focus.place.block]
        is_from_comments = f"# {PREFIX}pristine =" in block.text
        return bool(sentence.pristine and (is_from_comments or sentence.memo(OTHERS_MEMO)))

    def toggle_status(self, status: Status) -> None:
        sentence = self._bench.sentence
        status = Status.TO_DO if sentence and sentence.status == status else status
        if self.apply(SetStatus(status)) and status is Status.DONE:
            self._bench.models.offer_training()

    def set_note(self, text: str) -> None:
        self.apply(SetNote(text.strip()))

    def set_comments(self, text: str) -> None:
        self.apply(SetComments(tuple(text.split("\n"))))

    def split_sentence(self) -> None:
        bench, focus, whole = self._bench, self._bench.focus, self._bench.sentence
        try:
            if whole:
                halves = split_sentence(whole, focus.selection.word or 0, self._ids_after(whole))
                bench.history.commit("Split Sentence", {focus.place: halves})
                bench.enhanced.report(whole, halves)
        except EditError as error:
            bench.messages.refuse(error)

    def _ids_after(self, sentence: Sentence) -> list[str]:
        """Those of the halves that were split off it before, which follow it."""
        document, ids = self._bench.document, []
        for row in range(document.row(self._bench.focus.place) + 1, len(document)):
            other = document.glance(document.place(row))
            if other is None or not other.id.startswith(f"{sentence.id}+"):
                break
            ids.append(other.id)
        return ids

    def join_with_next(self) -> None:
        bench, document, place = self._bench, self._bench.document, self._bench.focus.place
        following = self._next_in_file()
        second = document.sentence(following) if following else None
        if not (bench.sentence and following and second):
            bench.messages.refuse("No readable sentence follows this one in its file.")
            return
        label = "parataxis" if is_ud(bench.sentence.graph) else bench.labels.defaults().generic
        try:
            whole = join_sentences(bench.sentence, second, label)
        except EditError as error:
            bench.messages.refuse(error)
        else:
            bench.history.commit("Join Sentences", {place: [whole], following: []})

    def delete_sentence(self) -> None:
        bench, document, place = self._bench, self._bench.document, self._bench.focus.place
        if bench.sentence is None or self._is_alone_in_its_file():
            bench.messages.refuse(
                "A sentence cannot be deleted if it is unreadable, or the only one in its file."
            )
            return
        changed: dict[Place, list[Sentence]] = {place: []}
        if (following := self._next_in_file()) and (heir := document.sentence(following)):
            inherited = inherit_document_comments(bench.sentence, heir)
            if inherited != heir:
                changed[following] = [inherited]
        bench.history.commit("Delete Sentence", changed)
        bench.messages.say("The sentence was deleted. Undo brings it back.")

    def _next_in_file(self) -> Place | None:
        document, place = self._bench.document, self._bench.focus.place
        following = document.following(place)
        is_same_file = following and following.block < document.file_of(place.block).stop
        return following if is_same_file else None

    def _is_alone_in_its_file(self) -> bool:
        """A file without a sentence could not be opened, to undo or to recover anything."""
        document, block = self._bench.document, self._bench.focus.place.block
        others = (row for row in document.file_of(block).rows if row != block)
        return len(document.at(block)) == 1 and not any(map(document.at, others))
