"""PropBank: a predicate's arguments, gold and retrieved, its rolesets, and edits to both."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from arcloom.roles.boundaries import LEVEL_CAPTIONS
from arcloom.workbench.events import Event
from arcloom.workbench.workbench import Workbench
from arcloom_app.panels.cards import Cards
from arcloom_app.panels.flow import Flow
from arcloom_app.panels.panel import Panel
from arcloom_app.panels.rolesets import RolesetList
from arcloom_app.panels.widgets import button, choice, heading, plain_label, refill


def _card(cells: Sequence[str]) -> Sequence[str]:
    role, heads, span, verdict, rules = cells
    return (
        f"{role} · head word: {heads}",
        span,
        verdict and f"Against gold: {verdict}",
        rules,
    )


class PropositionPanel(Panel):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        roles = bench.roles
        self.predicate = choice(
            "Predicate", lambda: bench.focus.show_predicate(self.predicate.currentData())
        )
        self.level = choice(
            "Rules that find spans", lambda: bench.gold.set_level(self.level.currentData())
        )
        self.add = button("Add role…", roles.add, "Give the selected words a role")
        self.relabel = button("Relabel…", roles.relabel)
        self.move_button = button(
            "Move to word", roles.move_to_selection, "Put this role on the selected word"
        )
        self.remove = button(
            "Remove", roles.remove, "Remove this role, or a predicate that has none"
        )
        self.new = button(
            "New predicate…", roles.add_predicate, "Make the selected word a predicate"
        )
        self.table = Cards("Arguments", _card)
        self.table.chosen.connect(roles.pick)
        self.caveat = plain_label("")
        buttons = (self.add, self.relabel, self.move_button, self.remove, self.new)
        arguments = QWidget()
        column = QVBoxLayout(arguments)
        column.setContentsMargins(2, 4, 2, 2)
        column.setSpacing(4)
        column.addWidget(Flow(*buttons))
        column.addWidget(self.table, 1)
        column.addWidget(self.caveat)
        column.addWidget(heading("Rules that find a span from its head word"))
        column.addWidget(self.level)
        self.meaning, self.flag = plain_label(""), plain_label("")
        self.rolesets = RolesetList(bench)
        self.pages = QTabWidget()
        self.pages.addTab(arguments, "Arguments")
        self.pages.addTab(self.rolesets, "Rolesets")
        for widget in (self.predicate, self.meaning, self.flag):
            self.column.addWidget(widget)
        self.column.addWidget(self.pages, 1)
        self.setFocusProxy(self.predicate)
        self.follow(Event.SENTENCE | Event.FINDINGS, self._show_sentence)
        self.follow(Event.SELECTION | Event.FINDINGS, self._show_selection)

    def _show_sentence(self) -> None:
        bench, study = self.bench, self.bench.focus.study
        predicates = study.predicates if study else {}
        refill(self.level, LEVEL_CAPTIONS, bench.gold.level)
        if study and predicates:
            flagged = bench.roles.rolesets.findings.values()
            names = {
                word: f"{study.sentence.describe(word)} {name}{' ▲' if word in flagged else ''}"
                for word, name in predicates.items()
            }
            refill(self.predicate, names, bench.focus.predicate)
            self.table.hint = "This predicate has no arguments. Select words, then Add role."
            self.table.fill((bench.roles.describe(p), p) for p in bench.roles.pairs())
        else:
            refill(self.predicate, {0: "No predicates"}, 0)
            self.table.hint = (
                "This sentence has no roles. Choose Analyse ▸ Find Roles in Sentence, attach "
                "PropBank with Gold… in the toolbar, or select a verb and choose New predicate."
            )
            self.table.fill(())
        rolesets = bench.roles.rolesets
        for label, text in (
            (self.meaning, rolesets.summary if predicates else ""),
            (self.flag, rolesets.flag and f"▲ {rolesets.flag}"),
            (self.caveat, bench.roles.caveat),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self.rolesets.renew()
        count = len(self.rolesets.table.values)
        self.pages.setTabText(1, f"Rolesets ({count})" if count else "Rolesets")

    def _show_selection(self) -> None:
        focus, roles = self.bench.focus, self.bench.roles
        word = focus.selection.word
        self.table.point_at(roles.picked)
        self.add.setEnabled(bool(word and focus.predicate))
        self.new.setEnabled(bool(word))
        self.relabel.setEnabled(roles.argument is not None)
        self.move_button.setEnabled(bool(word and roles.argument))
        self.remove.setEnabled(roles.can_remove)
