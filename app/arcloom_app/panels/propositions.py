"""PropBank: a predicate's arguments, gold and retrieved, and edits to its roles."""

from __future__ import annotations

from PySide6.QtWidgets import QInputDialog

from arcloom.comparison.arguments import Pair, quote_words
from arcloom.conversion.glossary import glossaries
from arcloom.model.edits import RemovePredicate, SetRole
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import LEVELS, unsupported_labels
from arcloom.roles.head_words import head_words
from arcloom_app.canvas.scene import Selection
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.widgets import Table, button, choice, plain_label, refill, row_of
from arcloom_app.window.comparing import Comparing
from arcloom_app.window.session import Session


def _cells(sentence: Sentence, pair: Pair) -> tuple[str, ...]:
    ours = pair.ours
    effects: dict[str, list[int]] = {}
    for word, name in ours.decided_by.items() if ours else ():
        effects.setdefault(
            f"{name} {'added' if ours and word in ours.words else 'removed'}", []
        ).append(word)
    faults = [
        f"{name} “{quote_words(sentence, words)}”"
        for name, words in (("missing", pair.missing), ("surplus", pair.surplus))
        if words
    ]
    return (
        pair.role,
        quote_words(sentence, ours.argument.heads) if ours else "none",
        quote_words(sentence, ours.words) if ours else "",
        "; ".join(faults) or ("✓" if pair.gold else "no gold"),
        "; ".join(
            f"{effect} “{quote_words(sentence, words)}”" for effect, words in effects.items()
        ),
    )


class PropositionPanel(Panel):
    def __init__(self, session: Session, comparing: Comparing) -> None:
        super().__init__(session)
        self.predicate = choice(
            "Predicate", lambda: session.show_predicate(self.predicate.currentData() or None)
        )
        self.level = choice(
            "Level of heuristics", lambda: comparing.set_level(self.level.currentData())
        )
        self.add = button("Add role…", self.add_role, "Give the selected words a role")
        self.relabel = button("Relabel…", self.relabel_role)
        self.move_button = button(
            "Move to word", self.move_role, "Put this role on the selected word"
        )
        self.remove = button(
            "Remove", self.remove_role, "Remove this role, or a predicate that has none"
        )
        self.new = button(
            "New predicate…", self.add_predicate, "Make the selected word a predicate"
        )
        self.table = Table(
            "Arguments", ("Role", "Head words", "Retrieved", "Against gold", "Heuristics")
        )
        self.table.chosen.connect(self._select)
        self.caveat = plain_label("")
        buttons = (self.add, self.relabel, self.move_button, self.remove, self.new)
        self.column.addLayout(row_of(self.predicate, self.level, None, *buttons))
        self.column.addWidget(self.table)
        self.column.addWidget(self.caveat)
        self.setFocusProxy(self.predicate)

    def refresh(self) -> None:
        session, study = self.session, self.session.study
        predicates = study.predicates if study else {}
        if predicates and session.predicate is None:
            session.show_predicate(min(predicates))
            return
        names = {
            w: f"{study.sentence.describe(w)} {roleset}"
            for w, roleset in predicates.items()
            if study
        }
        refill(self.predicate, names or {0: "No predicates"}, session.predicate)
        refill(
            self.level,
            {n: f"Level {v.numeral}: {v.title}" for n, v in LEVELS.items()},
            session.level,
        )
        pairs = study.arguments(session.predicate) if study and session.predicate else []
        self.table.hint = (
            "This predicate has no arguments. Select words, then Add role."
            if predicates
            else "No roles here. Attach PropBank with Gold…, or make a verb a New predicate."
        )
        self.table.fill((_cells(study.sentence, pair), pair) for pair in pairs if study)
        self.caveat.setText(unsupported_labels(study.sentence) if study and predicates else "")
        self.caveat.setVisible(bool(self.caveat.text()))

    def follow_selection(self) -> None:
        session = self.session
        word = session.selection.word
        self.add.setEnabled(bool(word and session.predicate))
        self.new.setEnabled(bool(word))
        self.relabel.setEnabled(self._argument is not None)
        self.move_button.setEnabled(bool(word and self._argument))
        self.remove.setEnabled(
            bool(self._argument or (session.predicate and not self.table.values))
        )

    @property
    def _argument(self) -> Argument | None:
        pair: Pair | None = self.table.value
        return pair.ours.argument if pair and pair.ours else None

    def _select(self, pair: Pair) -> None:
        self.session.select(Selection(pair.ours.words if pair.ours else pair.gold_words))

    def _ask_role(self, title: str, current: str = "ARG0") -> str:
        items = [f"{role}  —  {gloss}" for role, gloss in glossaries()["propbank"].glosses.items()]
        row = next((n for n, item in enumerate(items) if item.split()[0] == current), 0)
        text, accepted = QInputDialog.getItem(self.session.window, title, "Role:", items, row)
        return text.split()[0] if accepted and text.split() else ""

    def _selected_heads(self) -> tuple[int, ...]:
        sentence, selection = self.session.sentence, self.session.selection
        words = [selection.arc.dependent] if selection.arc else selection.words
        if sentence is None or not words:
            self.session.prompted.emit("Select the words first.")
            return ()
        return head_words(sentence.graph, words)

    def _set(self, old: Argument | None, new: Argument | None) -> None:
        if self.session.predicate:
            self.session.edit(SetRole(self.session.predicate, old, new))

    def add_role(self) -> None:
        if self.session.predicate is None:
            self.session.prompted.emit("Make a word a predicate first.")
        elif (heads := self._selected_heads()) and (role := self._ask_role("Add Role")):
            self._set(None, Argument(role, heads))

    def relabel_role(self) -> None:
        if (old := self._argument) and (role := self._ask_role("Relabel Role", old.role)):
            self._set(old, old._replace(role=role))

    def move_role(self) -> None:
        if (old := self._argument) and (heads := self._selected_heads()):
            self._set(old, Argument(old.role, heads))

    def remove_role(self) -> None:
        if self._argument:
            self._set(self._argument, None)
        elif self.session.predicate and not self.table.values:
            self.session.edit(RemovePredicate(self.session.predicate))

    def add_predicate(self) -> None:
        session = self.session
        if session.sentence and (heads := self._selected_heads()):
            token = session.sentence.token(heads[0])
            guess = f"{token.form.lower() if token.lemma == '_' else token.lemma}.01"
            roleset, accepted = QInputDialog.getText(
                session.window, "New Predicate", "Roleset:", text=guess
            )
            if accepted and session.edit(
                SetRole(heads[0], None, None, "_".join(roleset.split()) or "_")
            ):
                session.show_predicate(heads[0])
