"""The commands that change the words of the current sentence."""

from __future__ import annotations

from arcloom.model import word_edits
from arcloom.model.edits import EditError
from arcloom.model.sentence import Sentence, Token
from arcloom.workbench.part import Part
from arcloom.workbench.token_table import TokenTable


class Words(Part):
    def _selected(self) -> tuple[Sentence, int] | None:
        sentence, word = self._bench.sentence, self._bench.editing.selected_word()
        return (sentence, word) if sentence and word else None

    def insert(self, after: bool) -> None:
        if not (selected := self._selected()):
            return
        sentence, word = selected
        own, _ = sentence.position(word)
        if form := self._bench.user.ask_text("Insert Word", "The new word:"):
            preceding = own if after else max(own - 1, 0)
            self._bench.editing.apply(word_edits.InsertWord(preceding, Token(form)))

    def insert_empty_node(self) -> None:
        if not (selected := self._selected()):
            return
        sentence, word = selected
        own, _ = sentence.position(word)
        prompt = "The word that is understood:"
        if form := self._bench.user.ask_text("Insert Empty Node", prompt, "_"):
            self._bench.editing.apply(word_edits.InsertEmptyNode(own, Token(form)))

    def delete(self) -> None:
        if word := self._bench.editing.selected_word():
            self._bench.editing.apply(word_edits.DeleteNode(word))

    def merge_with_next(self) -> None:
        if word := self._bench.editing.selected_word():
            self._bench.editing.apply(word_edits.MergeWords(word))

    def split(self) -> None:
        if not (selected := self._selected()):
            return
        bench, (sentence, word) = self._bench, selected
        form = sentence.token(word).form
        prompt = "Put a space where the word is to be split:"
        marked = (bench.user.ask_text("Split Word", prompt, form) or "").strip()
        if not marked:
            return
        left, _, _ = marked.partition(" ")
        if left == form or marked.replace(" ", "") != form.replace(" ", ""):
            bench.messages.refuse("Add one space, and leave the letters as they are.")
        else:
            label = bench.labels.defaults().generic
            bench.editing.apply(word_edits.SplitWord(word, len(left), label))

    def toggle_multiword_token(self) -> None:
        """Remove the multiword token at the selection, or make one of the selected words."""
        if not (selected := self._selected()):
            return
        bench, (sentence, word) = self._bench, selected
        for first, last, _ in sentence.multiword_tokens:
            if first <= word <= last:
                bench.editing.apply(word_edits.SetMultiwordToken(first, last, None))
                return
        last = min(max(*bench.focus.selection.words, word + 1), len(sentence.tokens))
        joined = "".join(token.form for token in sentence.tokens[word - 1 : last])
        prompt = "How these words are written together:"
        if form := bench.user.ask_text("Multiword Token", prompt, joined):
            bench.editing.apply(word_edits.SetMultiwordToken(word, last, Token(form)))

    def set_cell(self, row: int, column: int, text: str) -> bool:
        """Type into the current sentence's `TokenTable`. Says whether the sentence took it."""
        if (sentence := self._bench.sentence) is None:
            return False
        try:
            edit = TokenTable(sentence).edit(row, column, text.strip())
        except EditError as error:
            self._bench.messages.refuse(error)
            return False
        return edit is not None and self._bench.editing.apply(edit)
