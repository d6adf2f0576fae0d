"""The senses of the predicate that is shown: what they mean, and choosing among them."""

from __future__ import annotations

from functools import partial
from textwrap import shorten

from arcloom.corpus.frame_checks import check_frames, why_lacking
from arcloom.corpus.validation.findings import Finding, either
from arcloom.formats.banks.frames import Roleset
from arcloom.model.roleset_edit import SetRoleset
from arcloom.roles.frames import base_role, is_numbered, lacks, named_role, role_name
from arcloom.workbench.part import Part


def describe_roleset(roleset: Roleset) -> list[tuple[str, list[str]]]:
    """Its roles, and then each example, as a heading with its lines."""
    roles = [named_role(roleset, role) for role in roleset.roles] or ["It has no numbered roles."]
    examples = [
        (
            f"Example: {text}",
            [f"“{words}” — {named_role(roleset, role)}" for role, words in arguments],
        )
        for text, arguments in roleset.examples
    ]
    return [(f"{roleset.id}: {roleset.meaning}", roles), *examples]


def _brief(text: str) -> str:
    """A few meanings run to a page, which would make a list wider than the screen."""
    return shorten(text, 100, placeholder="…")


def _unknown(name: str) -> str:
    return f"“{name}” is not in the frame files."


class Rolesets(Part):
    @property
    def _name(self) -> str:
        study, predicate = self._bench.focus.study, self._bench.focus.predicate
        return study.predicates.get(predicate, "") if study and predicate else ""

    @property
    def present(self) -> Roleset | None:
        """That of the predicate that is shown, if the frame files have it."""
        lexicon = self._bench.roles.frames.lexicon
        return lexicon.roleset(self._name) if lexicon else None

    @property
    def offered(self) -> list[Roleset]:
        """Those that the predicate that is shown can have."""
        predicate = self._bench.focus.predicate
        return self._of_word(predicate) if predicate else []

    def _of_word(self, word: int) -> list[Roleset]:
        study, lexicon = self._bench.focus.study, self._bench.roles.frames.lexicon
        if not (study and lexicon):
            return []
        return lexicon.rolesets_for(study.sentence, word, study.predicates.get(word, ""))

    def named(self, role: str) -> str:
        """A role of the predicate that is shown, as “ARG0: buyer” if its name is known."""
        return named_role(self.present, role)

    def glosses(self, usual: dict[str, str]) -> dict[str, str]:
        """The roles to offer: the roleset's own numbered ones in place of the `usual` ones."""
        roleset = self.present
        if roleset is None:
            return usual
        own = {role: _brief(name) for role, name in roleset.roles.items() if is_numbered(role)}
        others = (role for role in usual if not is_numbered(role))
        return own | {role: role_name(roleset, role) or usual[role] for role in others}

    def doubt(self, role: str) -> str:
        """Why the predicate that is shown should not have this role; usually empty."""
        return why_lacking(self.present, role) if self.present else ""

    @property
    def findings(self) -> dict[Finding, int]:
        """What the frame files have against the sentence, each with its predicate."""
        sentence, lexicon = self._bench.sentence, self._bench.roles.frames.lexicon
        found = check_frames(sentence, lexicon) if sentence else []
        return {finding: finding.words[-1] for finding in found}

    @property
    def flag(self) -> str:
        """What the frame files have against the predicate that is shown; usually empty."""
        lexicon, roleset = self._bench.roles.frames.lexicon, self.present
        if roleset is None:
            is_unknown = lexicon and lexicon.is_unknown(self._name)
            return _unknown(self._name) if is_unknown else ""
        ours = (pair.role for pair in self._bench.roles.pairs() if pair.ours)
        lacking = sorted({base_role(role) for role in ours if lacks(roleset, role)})
        return f"{roleset.id} has no {either(lacking)}." if lacking else ""

    @property
    def summary(self) -> str:
        """What the predicate means, or else why that is not known."""
        frames = self._bench.roles.frames
        if roleset := self.present:
            return f"Meaning: {_brief(roleset.meaning)}" if roleset.meaning else ""
        if frames.lexicon and self._name.endswith(".LV"):
            return "Meaning: light verb"
        if frames.lexicon and frames.lexicon.is_unread(self._name):
            return "The frame file of this predicate is faulty. Checks says where."
        return frames.hint if frames.is_chosen else ""

    def choose(self) -> None:
        if predicate := self._bench.focus.predicate:
            self.ask(predicate, "Choose Roleset")
        else:
            self._bench.messages.say("Make a word a predicate first.")

    def ask(self, word: int, title: str) -> None:
        """Have the user choose or type a roleset for a word, which may be no predicate yet."""
        bench = self._bench
        study, lexicon = bench.focus.study, bench.roles.frames.lexicon
        assert study
        token, present = study.sentence.token(word), study.predicates.get(word, "")
        prompt = f"Roleset of {study.sentence.describe(word)}:"
        if meanings := {each.id: _brief(each.meaning) for each in self._of_word(word)}:
            known = lexicon and lexicon.roleset(present)
            typed = bench.user.ask_label(title, prompt, meanings, known.id if known else "") or None
        else:
            lemma = token.form.lower() if token.lemma == "_" else token.lemma
            typed = bench.user.ask_text(title, prompt, present or f"{lemma}.01")
        if typed is None:
            return
        name = "_".join(typed.split()) or "_"
        use = partial(self._set, word, name)
        if lexicon and lexicon.is_unknown(name):
            bench.messages.doubt(_unknown(name), use)
        else:
            use()

    def use(self, roleset: Roleset) -> None:
        if predicate := self._bench.focus.predicate:
            self._set(predicate, roleset.id)

    def _set(self, word: int, name: str) -> None:
        bench = self._bench
        if bench.editing.apply(SetRoleset(word, name)) and bench.sentence:
            bench.focus.show_predicate(word)
            done = f"The roleset of {bench.sentence.describe(word)} is now {name}."
            bench.messages.say(f"{done} {self.flag}".rstrip())
