"""The commands that change the predicates and roles of the current sentence."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from arcloom.comparison.arguments import Pair
from arcloom.comparison.wording import quote_words
from arcloom.model.edits import RemovePredicate, SetRole
from arcloom.model.proposition import Argument
from arcloom.model.sentence import Sentence
from arcloom.roles.boundaries import unsupported_labels
from arcloom.roles.frames import base_role, is_numbered
from arcloom.roles.head_words import head_words
from arcloom.workbench.frames import FrameFiles
from arcloom.workbench.labels import LabelKind
from arcloom.workbench.part import Part
from arcloom.workbench.rolesets import Rolesets
from arcloom.workbench.selection import Selection

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench


def describe_pair(sentence: Sentence, pair: Pair) -> tuple[str, ...]:
    """Its role, head words, span, how that differs from gold, and what the heuristics did."""
    faults = [
        f"{name} “{quote_words(sentence, words)}”"
        for name, words in (("missing", pair.missing), ("surplus", pair.surplus))
        if words
    ]
    if pair.gold and pair.gold.role != pair.role:
        faults.insert(0, f"its role is {pair.gold.role}")
    verdict = "; ".join(faults) or ("✓ the same" if pair.gold else "it has no such role")
    if (ours := pair.ours) is None:
        return pair.role, "none", "", verdict, ""
    effects: dict[str, list[int]] = {}
    for word, heuristic in ours.decided_by.items():
        effect = "added" if word in ours.words else "removed"
        effects.setdefault(f"The rule for {heuristic} {effect}", []).append(word)
    return (
        pair.role,
        quote_words(sentence, ours.argument.heads),
        quote_words(sentence, ours.words),
        verdict,
        " ".join(f"{name} “{quote_words(sentence, words)}”." for name, words in effects.items()),
    )


class Roles(Part):
    def __init__(self, bench: Workbench) -> None:
        self.frames, self.rolesets = FrameFiles(bench), Rolesets(bench)
        super().__init__(bench)

    def reset(self) -> None:
        self.frames.reset()
        self._picked: tuple[Sentence | None, int | None, Pair] | None = None

    def pairs(self) -> list[Pair]:
        """The arguments of the predicate that is shown, each beside its gold counterpart."""
        study, predicate = self._bench.focus.study, self._bench.focus.predicate
        return study.arguments(predicate) if study and predicate else []

    def describe(self, pair: Pair) -> tuple[str, ...]:
        """As `describe_pair`, with the role's name, and with no verdict if there is no gold."""
        study = self._bench.focus.study
        assert study
        role, heads, span, verdict, rules = describe_pair(study.sentence, pair)
        flag = "▲ " if self.rolesets.doubt(role) else ""
        has_gold = pair.gold or study.gold_propositions
        return flag + self.rolesets.named(role), heads, span, verdict if has_gold else "", rules

    @property
    def caveat(self) -> str:
        """Why the spans that the heuristics retrieve may be wrong here; usually empty."""
        study = self._bench.focus.study
        return unsupported_labels(study.sentence) if study and study.predicates else ""

    def pick(self, pair: Pair) -> None:
        """It stays picked while other words are selected, so that it can be moved to them."""
        focus = self._bench.focus
        self._picked = (self._bench.sentence, focus.predicate, pair)
        if pair.ours:
            focus.select(Selection(pair.ours.words, role=pair.ours.argument))
        else:
            focus.select(Selection(pair.gold_words))

    @property
    def picked(self) -> Pair | None:
        if self._picked is None:
            return None
        sentence, predicate, pair = self._picked
        is_current = sentence is self._bench.sentence and predicate == self._bench.focus.predicate
        return pair if is_current else None

    @property
    def argument(self) -> Argument | None:
        """Our argument in the picked pair."""
        pair = self.picked
        return pair.ours.argument if pair and pair.ours else None

    @property
    def can_remove(self) -> bool:
        return bool(self.argument or (self._bench.focus.predicate and not self.pairs()))

    def _picked_argument(self) -> Argument | None:
        if self.argument is None:
            self._bench.messages.say("Select a role first: click its band beside the words.")
        return self.argument

    def _selected_heads(self) -> tuple[int, ...]:
        sentence, selection = self._bench.sentence, self._bench.focus.selection
        words = [selection.arc.dependent] if selection.arc else selection.words
        if sentence is None or not words:
            self._bench.messages.say("Select the words first.")
            return ()
        return head_words(sentence.graph, words)

    def _ask_role(self, title: str, current: str, then: Callable[[str], object]) -> None:
        labels = self._bench.labels
        if role := self._bench.user.ask_label(title, "Role:", labels.role_glosses(), current):
            labels.confirm(LabelKind.ROLE, role, lambda: then(role))

    def _replace(self, old: Argument | None, new: Argument | None) -> None:
        if predicate := self._bench.focus.predicate:
            self._bench.editing.apply(SetRole(predicate, old, new))

    def add(self) -> None:
        if self._bench.focus.predicate is None:
            self._bench.messages.say("Make a word a predicate first.")
        elif heads := self._selected_heads():
            self._ask_role(
                "Add Role", self._free_role(), lambda r: self._replace(None, Argument(r, heads))
            )

    def _free_role(self) -> str:
        """The first numbered role that the predicate may have and lacks."""
        taken = {base_role(pair.role) for pair in self.pairs() if pair.ours}
        numbered = filter(is_numbered, self._bench.labels.role_glosses())
        return next((role for role in numbered if role not in taken), "")

    def relabel(self) -> None:
        if old := self._picked_argument():
            self._ask_role("Relabel Role", old.role, partial(self.rename, old))

    def rename(self, argument: Argument, role: str) -> None:
        self._replace(argument, argument._replace(role=role))

    def move_to_selection(self) -> None:
        if (old := self._picked_argument()) and (heads := self._selected_heads()):
            self._replace(old, Argument(old.role, heads))

    def remove(self) -> None:
        """Remove the picked role, or a predicate that has none."""
        if (predicate := self._bench.focus.predicate) and not self.pairs():
            self._bench.editing.apply(RemovePredicate(predicate))
        elif old := self._picked_argument():
            self._replace(old, None)

    def add_predicate(self) -> None:
        if heads := self._selected_heads():
            self.rolesets.ask(heads[0], "New Predicate")
