"""The commands that change the words of the current sentence."""

from __future__ import annotations

from dataclasses import dataclass, replace

from arcloom.corpus.new_words import Use, arc_for, usual_use
from arcloom.model import word_edits
from arcloom.model.edits import Attach, Edit, EditError
from arcloom.model.enhanced_arcs import is_ud
from arcloom.model.enhancing.gaps import copy_of
from arcloom.model.sentence import Sentence, Token
from arcloom.workbench.enhanced_changes import in_words
from arcloom.workbench.part import Part
from arcloom.workbench.token_table import TokenTable


@dataclass(frozen=True)
class _Analysed:
    """An edit that makes a word, which then gets the columns and the arc of its usual use."""

    edit: Edit
    word: int
    use: Use

    @property
    def name(self) -> str:
        return self.edit.name

    def apply(self, sentence: Sentence) -> Sentence:
        sentence = self.edit.apply(sentence)
        own = sentence.token(self.word)
        token = self.use.token._replace(form=own.form, misc=own.misc)
        sentence = word_edits.SetToken(self.word, token).apply(sentence)
        arc = arc_for(sentence, self.word, self.use)
        is_better = arc and (arc.label != "dep" or self.word not in sentence.graph.primary)
        return Attach(arc).apply(sentence) if arc and is_better else sentence


def _copy_of(sentence: Sentence, form: str, near: int) -> Token:
    """An empty node that repeats a word of the sentence has that word's columns."""
    words = [word for word, token in enumerate(sentence.tokens, 1) if token.form == form]
    if not words:
        return Token(form)
    return copy_of(sentence.tokens, min(words, key=lambda word: (word > near, abs(word - near))))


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
            edit: Edit = word_edits.InsertWord(preceding, Token(form))
            if is_ud(sentence.graph):
                use = self._use_of(form) or Use(Token(form, upos="X"))
                edit = _Analysed(edit, preceding + 1, use)
            if self._bench.editing.apply(edit) and isinstance(edit, _Analysed):
                self._mention_guess(preceding + 1)

    def _use_of(self, form: str) -> Use | None:
        return usual_use(self._bench.document.snapshot(), form.strip())

    def _mention_guess(self, word: int) -> None:
        sentence = self._bench.sentence
        if sentence and (arc := sentence.graph.primary.get(word)):
            tag = sentence.token(word).upos
            self._bench.messages.say(f"Please check this guess: {in_words(sentence, arc)}, {tag}.")

    def insert_empty_node(self) -> None:
        if not (selected := self._selected()):
            return
        sentence, word = selected
        own, _ = sentence.position(word)
        prompt = "The word that is understood:"
        if form := self._bench.user.ask_text("Insert Empty Node", prompt, "_"):
            edit = word_edits.InsertEmptyNode(own, Token(form))
            if is_ud(sentence.graph):
                edit = replace(edit, token=_copy_of(sentence, form, own), head=max(own, 1))
            self._bench.editing.apply(edit)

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
            edit: Edit = word_edits.SplitWord(word, len(left), label)
            if is_ud(sentence.graph) and (use := self._use_of(form[len(left) :])):
                edit = _Analysed(edit, word + 1, use)
            if bench.editing.apply(edit) and isinstance(edit, _Analysed):
                self._mention_guess(word + 1)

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
