"""Choosing among annotators' readings, one at a time or in bulk."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial, reduce
from operator import or_

from arcloom.comparison.annotations import Has
from arcloom.comparison.disagreement import Disagreement, Layer
from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed
from arcloom.corpus.document import Place
from arcloom.model.decisions import is_open
from arcloom.model.edits import Edit, EditError
from arcloom.model.sentence import Sentence
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.study import Study

#: Taking one choice may undo another, as when a cycle is avoided, so it can take several rounds.
_ROUNDS = 10


@dataclass(frozen=True)
class _Bulk:
    """Changes to a whole sentence, under settings that a job can keep."""

    study_of: Callable[[Sentence], Study]
    converter: Converter
    trees_follow: bool

    def _apply(self, edit: Edit, sentence: Sentence, offers: Has) -> Sentence:
        """Our tree follows the arcs only if there is none to take."""
        moves_tree = self.trees_follow and Has.TREE not in offers
        return Followed(edit, self.converter, (), moves_tree).apply(sentence)

    def everything_from(self, annotator: str, sentence: Sentence) -> Sentence:
        """An empty name stands for ordinary gold data, whose first file has the last word."""
        from arcloom.comparison.adjudication import decided_for
        from arcloom.comparison.choices.sources import TakeEverything, source_of

        for alignment in reversed(self.study_of(sentence).alignments):
            if alignment.annotator == annotator:
                source = source_of(replace(alignment, ours=sentence))
                if sentence.tree and Has.TREE not in source.offers:
                    arcs = replace(source, offers=source.offers & Has.ARCS)
                    sentence = self._apply(TakeEverything(arcs), sentence, source.offers)
                sentence = TakeEverything(source).apply(sentence)
        if annotator:
            return decided_for(annotator, sentence, self.study_of(sentence).disagreements)
        # Spans that came with head words are still found by the heuristics.
        return self._settled(sentence, lambda _, each: each.span_fix)

    def what_all_agree_on(self, sentence: Sentence) -> Sentence:
        """Apart from what the user has decided otherwise."""
        from arcloom.comparison.adjudication import is_unanimous

        return self._settled(
            sentence, lambda now, d: d.fix if is_unanimous(d) and is_open(now, d.key) else None
        )

    def _settled(
        self, sentence: Sentence, edit_for: Callable[[Sentence, Disagreement], Edit | None]
    ) -> Sentence:
        for _ in range(_ROUNDS):
            study = self.study_of(sentence)
            edits = [edit for each in study.disagreements if (edit := edit_for(sentence, each))]
            if not edits:
                break
            offers = reduce(or_, (each.offers for each in study.alignments))
            for edit in edits:
                with suppress(EditError):
                    sentence = self._apply(edit, sentence, offers)
        return sentence


class Adjudicating(Part):
    @property
    def annotators(self) -> list[str]:
        """In the order of their numbers; empty unless several annotators' files are attached."""
        gold = self._bench.gold.attached
        return list(gold.annotators) if gold else []

    def choose_files(self) -> None:
        bench = self._bench
        title = "Attach Two or More Annotators’ Files"
        bench.gold.attach(bench.user.files_to_open(title, bench.opening.folder))

    def _taken(self, annotator: str, moves_tree: bool) -> Sentence | None:
        """The sentence with an annotator's reading of the current disagreement, if that works."""
        from arcloom.comparison.adjudication import decided_for

        bench = self._bench
        study, current = bench.focus.study, bench.disagreements.current()
        if not (study and current and (reading := current.reading_of(annotator))):
            return None
        if reading.fix is None:
            return decided_for(annotator, study.sentence, [current])
        try:
            after = Followed(reading.fix, bench.converter, (), moves_tree).apply(study.sentence)
        except EditError:
            return None
        before, found = {d.key for d in study.disagreements}, bench.study_of(after).disagreements
        if current.key in {each.key for each in found}:
            return None
        # Whatever has come with the reading is decided with it.
        return decided_for(annotator, after, [each for each in found if each.key not in before])

    def can_take(self, annotator: str) -> bool:
        return self._taken(annotator, moves_tree=False) is not None

    def take(self, number: int) -> None:
        """The reading of the annotator with this number, counted from 1."""
        bench, names = self._bench, self.annotators
        current = bench.disagreements.current()
        if not (current and current.readings):
            bench.messages.say("Select a disagreement between annotators first.")
        elif not 0 < number <= len(names):
            bench.messages.say(f"The annotators have the numbers 1 to {len(names)}.")
        elif (plain := self._taken(name := names[number - 1], moves_tree=False)) is None:
            bench.messages.say(f"{name} has no reading here that can be taken.")
        else:
            followed = self._taken(name, bench.preferences.trees_follow)
            is_apt = followed and self._strays(followed, name) <= self._strays(plain, name)
            after = followed if followed and is_apt else plain
            bench.gold.exits.commit(f"Take the Reading of {name}", after)

    def _strays(self, sentence: Sentence, annotator: str) -> int:
        """A tree that follows an annotator's arc must not move away from that annotator's tree."""

        def differs(each: Disagreement) -> bool:
            reading = each.reading_of(annotator)
            return each.layer is Layer.TREE and bool(reading and reading.fix)

        return sum(map(differs, self._bench.study_of(sentence).disagreements))

    def _bulk(self) -> _Bulk:
        bench = self._bench
        return _Bulk(bench.gold.studier(), bench.converter, bench.preferences.trees_follow)

    def accept_sentence(self, annotator: str = "") -> None:
        bench, sentence = self._bench, self._bench.sentence
        if sentence is None:
            return
        try:
            after = self._bulk().everything_from(annotator, sentence)
        except EditError as error:
            bench.messages.refuse(error)
            return
        if after == sentence:
            bench.messages.say("There is nothing to take in this sentence.")
        else:
            bench.gold.exits.commit(self._everything(annotator), after, as_given=True)

    def accept_corpus(self, annotator: str = "") -> None:
        self._in_bulk(
            self._everything(annotator),
            partial(self._bulk().everything_from, annotator),
            as_given=True,
        )

    @staticmethod
    def _everything(annotator: str) -> str:
        return f"Accept Everything from {annotator or 'Gold'}"

    def take_agreed(self) -> None:
        self._in_bulk("Take What All Agree On", self._bulk().what_all_agree_on, as_given=False)

    def _in_bulk(self, name: str, change: Callable[[Sentence], Sentence], as_given: bool) -> None:
        bench, read = self._bench, self._bench.reader()
        gold, refused = bench.gold.attached, []

        def work(job: Job) -> list[tuple[Place, Sentence, Sentence]]:
            found = []
            for place, sentence in read(job):
                try:
                    if (after := change(sentence)) != sentence:
                        found.append((place, sentence, after))
                except EditError as error:
                    refused.append(f" Sentence {sentence.id} was left as it is. {error}")
            return found

        def done(found: list[tuple[Place, Sentence, Sentence]]) -> None:
            bench.user.commit_typing()
            if gold is not bench.gold.attached:
                return
            changed = {p: [new] for p, old, new in found if bench.document.sentence(p) == old}
            said = f"{name}: {counted(len(changed), 'sentence')} changed."
            if missed := len(found) - len(changed):
                said += f" Your edits in the meantime kept it from {counted(missed, 'sentence')}."
            if changed:
                bench.history.commit(name, changed, stays=True, as_given=as_given)
            bench.messages.inform(said + "".join(refused[:3]))

        bench.jobs.start(name, work, done)
