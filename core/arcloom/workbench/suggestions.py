"""What the parser offers unasked: a word's likeliest heads, and changes after a correction."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from arcloom.conversion.following import converter_for
from arcloom.formats.problems import FormatError
from arcloom.model.edits import Confirm, ReplaceArcs, put_primary
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.parsing.base import MOST_HEADS
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.listing import least_sure_first
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection
from arcloom.workbench.study import Overlay

if TYPE_CHECKING:
    from arcloom.workbench.workbench import Workbench

#: Of the heads that are offered for a word.
RANKS = range(1, MOST_HEADS + 1)
_SUGGESTING = "Suggesting"
#: A longer sentence would keep the parser busy for seconds after each edit.
_LONGEST = 300


class Head(NamedTuple):
    arc: Arc
    probability: float
    #: Whether the sentence has this arc already.
    is_present: bool


class _Answer(NamedTuple):
    heads: dict[Arc, float]
    change: ReplaceArcs | None = None


_NO_ANSWER = _Answer({})


class Suggestions(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        bench.events.subscribe(Event.SENTENCE | Event.SELECTION | Event.MODEL, self._follow)

    def reset(self) -> None:
        self._subject: Sentence | None = None
        self._answer = _NO_ANSWER
        self._begin_sentence()

    def _begin_sentence(self) -> None:
        self._place = self._bench.focus.place
        #: What the user has turned down, and the doubtful arcs that they have been taken to.
        self._declined: set[Arc] = set()
        self._passed: set[Arc] = set()
        self._visited: Arc | None = None

    def switch(self, is_on: bool) -> None:
        self._bench.preferences.suggests = is_on
        self._follow(Event.MODEL)
        self._bench.events.publish(Event.SUGGESTIONS)

    def _follow(self, event: Event) -> None:
        bench, sentence = self._bench, self._bench.sentence
        if bench.focus.place != self._place:
            self._begin_sentence()
        if Event.MODEL in event or sentence != self._subject:
            bench.jobs.cancel(_SUGGESTING)
            had_change, self._subject, self._answer = self._answer.change, None, _NO_ANSWER
            if had_change and Event.SENTENCE not in event:
                bench.events.publish(Event.SUGGESTIONS)
        if self._subject or not (sentence and bench.preferences.suggests):
            return
        is_wanted = bench.focus.selection.word or sentence.edited_arcs()
        if is_wanted and 1 < len(sentence.tokens) <= _LONGEST:
            self._subject = sentence
            self._ask(sentence)

    def _ask(self, sentence: Sentence) -> None:
        bench, styles = self._bench, self._bench.models.styles()
        follows = bool(bench.preferences.trees_follow and converter_for(sentence, bench.converter))

        def work(job: Job) -> _Answer:
            from arcloom.corpus.reconsidering import reconsidered

            try:
                if parser := styles().parser_for(sentence):
                    change = reconsidered(parser, sentence, follows)
                    return _Answer(parser.likeliest_heads(sentence), change)
            except (FormatError, ValueError):
                # Nobody asked. A damaged model is reported when the user parses with it.
                pass
            return _NO_ANSWER

        def done(answer: _Answer) -> None:
            self._answer = answer
            self._bench.events.publish(Event.SUGGESTIONS)

        self._bench.jobs.start(_SUGGESTING, work, done, is_unseen=True)

    @property
    def _current(self) -> _Answer:
        return self._answer if self._subject == self._bench.sentence else _NO_ANSWER

    @property
    def heads(self) -> list[Head]:
        """For the selected word or primary arc, the likeliest first."""
        sentence, selection = self._bench.sentence, self._bench.focus.selection
        is_word = len(selection.words) == 1 and selection.node is None and not selection.role
        if not (sentence and (selection.arc.primary if selection.arc else is_word)):
            return []
        return [
            Head(arc, probability, arc in sentence.graph.arcs)
            for arc, probability in self._current.heads.items()
            if arc.dependent == selection.word
        ]

    def take_head(self, rank: int) -> None:
        """The likeliest has rank 1. Taking the arc that the parser has made confirms it."""
        bench, heads = self._bench, self.heads
        if bench.sentence is None or len(heads) < rank:
            bench.messages.say("Select a word for which the status bar shows that head.")
        elif not heads[rank - 1].is_present:
            bench.editing.apply(put_primary(bench.sentence, heads[rank - 1].arc))
        elif bench.focus.study and heads[rank - 1].arc in bench.focus.study.probabilities:
            bench.editing.apply(Confirm(heads[rank - 1].arc))
        else:
            bench.messages.say("The word has that head and label already.")

    @property
    def change(self) -> ReplaceArcs | None:
        """What the parser would now change among the arcs that the user has not touched."""
        change = self._current.change
        return change if change and not change.gone | change.new <= self._declined else None

    @property
    def overlay(self) -> Overlay | None:
        sentence, change = self._bench.sentence, self.change
        if not (sentence and change):
            return None
        lost = set(sentence.graph.arcs).difference(change.changed(sentence.graph).arcs)
        return Overlay(tuple(sorted(change.new)), frozenset(lost), title="Parser")

    def accept(self) -> None:
        if change := self.change:
            with self._bench.events.together():
                if self._bench.editing.apply(change):
                    arcs = counted(change.size, "change")
                    self._bench.messages.say(f"You accepted the parser’s {arcs}.")
        else:
            self._bench.messages.say("The parser has no change to offer here.")

    def decline(self) -> None:
        if change := self.change:
            self._declined |= change.gone | change.new
            self._bench.events.publish(Event.SUGGESTIONS)

    @property
    def has_doubts(self) -> bool:
        study = self._bench.focus.study
        return bool(study and study.probabilities)

    def go_to_doubt(self, step: int = 1) -> None:
        """To the most doubtful arc that is untouched, or from one such arc to the next."""
        bench, study = self._bench, self._bench.focus.study
        if not (study and study.probabilities):
            bench.messages.say("Only arcs that a parser has made are doubtful. F5 parses.")
            return
        hidden = study.secondary_arcs_of(bench.preferences.hidden_arcs)
        ranked = least_sure_first(study.sentence)
        ranked = [arc for arc in ranked if arc not in hidden] or ranked
        here = bench.focus.selection.arc
        if here in ranked and here == self._visited:
            arc = ranked[(ranked.index(here) + step) % len(ranked)]
        else:
            arc = next((a for a in ranked if a not in self._passed), ranked[0])
        self._visited = arc
        self._passed.add(arc)
        bench.focus.select(Selection.of_arc(arc))
