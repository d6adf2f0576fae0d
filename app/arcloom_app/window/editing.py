"""Edit commands that act on the selection."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QInputDialog

from arcloom.model import word_edits
from arcloom.model.edits import Detach, Edit, EditError, MakeRoot, Revert
from arcloom.model.sentence import Sentence, Status, Token
from arcloom.model.sentence_edits import SetStatus, join_sentences, split_sentence
from arcloom_app.window.session import Notice, Session
from arcloom_app.window.workspace import Workspace


class Editing:
    def __init__(self, session: Session, workspace: Workspace) -> None:
        self._session, self._workspace = session, workspace

    def _on_word(self, make: Callable[[Sentence, int], Edit | None]) -> None:
        sentence, word = self._session.sentence, self._session.selection.word
        if sentence is None or not word:
            self._session.prompted.emit("Select a word first.")
        elif edit := make(sentence, word):
            self._session.edit(edit)

    def _ask(self, title: str, prompt: str, text: str = "") -> str:
        answer, accepted = QInputDialog.getText(self._session.window, title, prompt, text=text)
        return answer if accepted else ""

    def delete(self) -> None:
        """Delete the selected arc, or in the tree the selected bracket."""
        if self._session.selection.node is not None:
            self._workspace.tree_view.remove_bracket()
        elif arc := self._workspace.graph_view.selected_arc():
            self._session.edit(Detach(arc))
        else:
            self._session.prompted.emit("Select an arc to delete.")

    def relabel(self) -> None:
        in_tree = self._session.selection.node is not None
        (self._workspace.tree_view if in_tree else self._workspace.graph_view).relabel()

    def make_root(self) -> None:
        self._on_word(lambda _, word: MakeRoot(word, self._workspace.graph_view.labels.root))

    def revert(self) -> None:
        self._session.edit(Revert())

    def set_status(self, status: Status) -> None:
        sentence = self._session.sentence
        self._session.edit(
            SetStatus(Status.TO_DO if sentence and sentence.status == status else status)
        )

    def insert_word(self, after: bool) -> None:
        def make(sentence: Sentence, word: int) -> Edit | None:
            form = self._ask("Insert Word", "The new word:")
            place = max(sentence.position(word)[0] - (not after), 0)
            return word_edits.InsertWord(place, Token(form)) if form else None

        self._on_word(make)

    def insert_empty_node(self) -> None:
        def make(sentence: Sentence, word: int) -> Edit | None:
            form = self._ask("Insert Empty Node", "The word that is understood:", "_")
            return (
                word_edits.InsertEmptyNode(sentence.position(word)[0], Token(form))
                if form
                else None
            )

        self._on_word(make)

    def delete_word(self) -> None:
        self._on_word(lambda _, word: word_edits.DeleteNode(word))

    def merge_words(self) -> None:
        self._on_word(lambda _, word: word_edits.MergeWords(word))

    def split_word(self) -> None:
        def make(sentence: Sentence, word: int) -> Edit | None:
            form = sentence.token(word).form
            marked = self._ask("Split Word", "Put a space where the word is to be split:", form)
            left = marked.strip().partition(" ")[0]
            if left and (left == form or marked.replace(" ", "") != form.replace(" ", "")):
                self._session.noticed.emit(
                    Notice("Add one space, and leave the letters as they are.")
                )
                return None
            label = self._workspace.graph_view.labels.generic
            return word_edits.SplitWord(word, len(left), label) if left else None

        self._on_word(make)

    def toggle_multiword_token(self) -> None:
        """Remove the multiword token at the selection, or make one of the selected words."""

        def make(sentence: Sentence, word: int) -> Edit | None:
            for first, last, _ in sentence.multiword_tokens:
                if first <= word <= last:
                    return word_edits.SetMultiwordToken(first, last, None)
            last = min(max(*self._session.selection.words, word + 1), len(sentence.tokens))
            joined = "".join(token.form for token in sentence.tokens[word - 1 : last])
            form = self._ask("Multiword Token", "How these words are written together:", joined)
            return word_edits.SetMultiwordToken(word, last, Token(form)) if form else None

        self._on_word(make)

    def split_sentence(self) -> None:
        session = self._session
        try:
            if session.sentence:
                halves = split_sentence(session.sentence, session.selection.word or 0)
                session.commit("Split Sentence", {session.place: halves})
        except EditError as error:
            session.noticed.emit(Notice(str(error)))

    def delete_sentence(self) -> None:
        session = self._session
        if session.sentence is None or len(session.document) == 1:
            session.noticed.emit(Notice("An unreadable sentence, or the only one, is not deleted."))
        else:
            session.commit("Delete Sentence", {session.place: []})
            session.prompted.emit("The sentence was deleted. Undo brings it back.")

    def join_sentences(self) -> None:
        session, document = self._session, self._session.document
        row = document.row(session.place) + 1
        second = document.sentence(document.place(row)) if row < len(document) else None
        try:
            if session.sentence is None or second is None:
                raise EditError("No readable sentence follows this one.")
            whole = join_sentences(
                session.sentence, second, self._workspace.graph_view.labels.generic
            )
            session.commit("Join Sentences", {session.place: [whole], document.place(row): []})
        except EditError as error:
            session.noticed.emit(Notice(str(error)))
