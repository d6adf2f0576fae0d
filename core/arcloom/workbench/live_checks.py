"""What is wrong with the current sentence, as it is edited, and the fix for it."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, NamedTuple

from arcloom.corpus.validation.findings import Finding
from arcloom.corpus.validation.treebank import Treebank, language_code
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection
from arcloom.workbench.study import Study

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench

#: Widgets may not import the checks themselves, and take `Finding` from here.
__all__ = ["Finding", "LiveChecks", "Mark"]

#: So many sentences at the start of a file show what its treebank is like.
_SAMPLED_SENTENCES = 40
_LANGUAGE_CHECK = "Checking the language"
_has_empty_node = re.compile(r"^\d+\.1\t", re.MULTILINE).search


class Mark(NamedTuple):
    """What the canvas shows on a word."""

    is_hint: bool
    text: str


class LiveChecks(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        bench.events.subscribe(Event.SENTENCE, self._follow)

    def _follow(self, event: Event) -> None:
        if self.is_ud:
            self._bench.jobs.postpone(self._look_further)

    def reset(self) -> None:
        #: What follows is of this study, and is renewed when it is asked for under another.
        self._study: Study | None = None
        self._treebank: Treebank | None = None
        self._findings: list[Finding] | None = None
        self._of_language: list[Finding] = []
        self._picked: Finding | None = None
        #: Why the rules of its language are not checked, once that is known.
        self.language_remark = ""

    def _renew(self) -> Treebank | None:
        """The treebank of the current sentence, if that is in UD."""
        study = self._bench.focus.study
        if study is not self._study:
            self._findings, self._of_language, self._picked = None, [], None
            self._study = study
            self._treebank = self._treebank_of(study.sentence) if study else None
        return self._treebank

    def _treebank_of(self, sentence: Sentence) -> Treebank | None:
        document, block = self._bench.document, self._bench.focus.place.block
        treebank = Treebank(document.blocks[block].source)
        # Nothing is to be learnt from converting more trees.
        sampled = document.file_of(block).rows[:_SAMPLED_SENTENCES] if treebank.is_conllu else []
        for row in dict.fromkeys([*sampled, block]):
            for each in document.at(row):
                treebank.learn(each)
        return treebank if treebank.is_in_ud(sentence) else None

    @property
    def is_ud(self) -> bool:
        return self._renew() is not None

    @property
    def findings(self) -> list[Finding]:
        """Faults first. Those of the language come a moment after the others."""
        found = [*self._of_syntax, *self._bench.roles.rolesets.findings]
        return sorted(found, key=lambda each: each.is_hint)

    @property
    def _of_syntax(self) -> list[Finding]:
        """Without what the frame files say, which has no bearing on whether it is valid UD."""
        treebank = self._renew()
        if self._findings is None:
            sentence = self._bench.sentence
            self._findings = self._check(sentence, treebank) if sentence else []
        found = [*self._findings, *self._of_language]
        return [each for each in found if self._bench.preferences.shows_hints or not each.is_hint]

    def _check(self, sentence: Sentence, treebank: Treebank | None) -> list[Finding]:
        from arcloom.corpus.checks import check_sentence, check_ud_sentence
        from arcloom.corpus.validation.enhanced import orphans

        if treebank is None:
            return check_sentence(sentence, self._bench.labels.glossary)
        document, place = self._bench.document, self._bench.focus.place
        file, following = document.file_of(place.block), document.following(place)
        if treebank.is_conllu and orphans(sentence):
            # Empty nodes are too rare for a sample to show.
            texts = (document.blocks[row].text for row in file.rows)
            treebank.has_empty_nodes |= any(".1\t" in t and _has_empty_node(t) for t in texts)
        if treebank.is_conllu and following and following.block < file.stop:
            return check_ud_sentence(sentence, treebank, document.sentence(following))
        return check_ud_sentence(sentence, treebank)

    @property
    def marks(self) -> dict[int, Mark]:
        """Other schemes have few rules, and the drawing has its own marks for those."""
        by_word: dict[int, list[Finding]] = {}
        for finding in self.findings if self.is_ud else ():
            for word in finding.words:
                by_word.setdefault(word, []).append(finding)
        return {
            word: Mark(found[0].is_hint, "\n".join(each.message for each in found))
            for word, found in by_word.items()
        }

    @property
    def faults(self) -> int:
        """Of a sentence in UD."""
        return sum(not finding.is_hint for finding in self._of_syntax) if self.is_ud else 0

    @property
    def selected(self) -> Finding | None:
        """The one that was picked, or else one on the selected words; if possible, with a fix."""
        if not self.is_ud and self._picked is None:
            return None
        findings, selection = self.findings, self._bench.focus.selection
        if self._picked and self._picked in findings and selection.words == set(self._picked.words):
            return self._picked
        own = [each for each in findings if selection.word in each.words]
        return min(own, key=lambda f: (not f.fix, f.words[0] != selection.word), default=None)

    @property
    def to_fix(self) -> Finding | None:
        """With no finding selected, the first fault that has a fix."""
        if not self.is_ud:
            return None
        faults = (each for each in self.findings if each.fix and not each.is_hint)
        finding = self.selected or next(faults, None)
        return finding if finding and finding.fix else None

    @property
    def fix_caption(self) -> str:
        """What follows “Fix” on a button: the word, and what will be done to it."""
        finding, sentence = self.to_fix, self._bench.sentence
        if not (finding and finding.fix and sentence):
            return ""
        word = sentence.describe(finding.words[0]) if finding.words else "the sentence"
        return f"{word}: {finding.fix.caption}"

    def pick(self, finding: Finding) -> None:
        """One from the check of the corpus may name words that have been deleted since."""
        predicate = self._bench.roles.rolesets.findings.get(finding)
        if predicate and predicate != self._bench.focus.predicate:
            self._bench.focus.show_predicate(predicate)
        self._renew()
        self._picked, sentence = finding, self._bench.sentence
        words = frozenset(finding.words).intersection(sentence.nodes() if sentence else ())
        self._bench.focus.select(Selection(words))

    def fix(self) -> None:
        bench, finding = self._bench, self.to_fix
        if not (finding and finding.fix):
            bench.messages.say(
                "This finding has more than one remedy, so please correct it yourself."
                if self.selected
                else "Nothing in this sentence has a fix."
            )
            return
        if finding != self.selected:
            self.pick(finding)
        if bench.editing.apply(finding.fix.edit):
            left = f"{counted(self.faults, 'fault')} left" if self.faults else "No fault is left"
            bench.messages.say(f"Fixed: {finding.fix.caption}. {left} in this sentence.")

    @property
    def language(self) -> str:
        """Of the current sentence, if it is in UD; empty if that is not known."""
        treebank, sentence = self._renew(), self._bench.sentence
        if not (treebank and sentence):
            return ""
        return self.chosen_language or treebank.language_of(sentence)

    @property
    def _corpus(self) -> str:
        return str(self._bench.document.inputs[0].path)

    @property
    def chosen_language(self) -> str:
        """What the user has set for the open corpus."""
        return self._bench.preferences.languages.get(self._corpus, "")

    def choose_language(self) -> None:
        bench = self._bench
        prompt = "ISO code of this corpus’s language, such as en or grc (empty: as its files say):"
        typed = bench.user.ask_text("Language", prompt, self.chosen_language or self.language)
        if typed is None:
            return
        if code := language_code(typed):
            bench.preferences.languages[self._corpus] = code
        elif typed.strip():
            bench.messages.refuse(f"“{typed}” is no ISO code. Type two or three letters, like en.")
            return
        else:
            bench.preferences.languages.pop(self._corpus, None)
        self._of_language = []
        self._look_further()

    def _look_further(self) -> None:
        """When the sentence is on the screen, what would have delayed it."""
        from arcloom.corpus.validation.language import check_language, is_available, why_unchecked

        bench, treebank = self._bench, self._renew()
        study, language = self._study, self.language
        bench.jobs.cancel(_LANGUAGE_CHECK)
        if not (study and treebank):
            return
        if treebank.is_conllu and treebank.has_features and bench.labels.seen:
            # So that the first list of features is already that of the corpus. Until labels have
            # been seen, each edit would have it gathered again.
            _ = bench.labels.vocabulary

        def done(answer: tuple[list[Finding], str]) -> None:
            if study is bench.focus.study:
                self._of_language, self.language_remark = answer
                bench.events.publish(Event.FINDINGS)

        if language and is_available():
            bench.jobs.start(
                _LANGUAGE_CHECK,
                lambda job: (check_language(study.sentence, language), why_unchecked(language)),
                done,
                is_unseen=True,
            )
        else:
            done(([], why_unchecked(language)))
