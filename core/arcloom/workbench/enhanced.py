"""UD's enhanced arcs: regenerating them, and saying what an edit has done to them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from arcloom.corpus.document import Place
from arcloom.corpus.enhanced_use import has_enhanced_arcs
from arcloom.interruption import CancelledError
from arcloom.model.edits import EditError
from arcloom.model.enhanced_arcs import is_ud, uses_deps
from arcloom.model.enhanced_edits import Regenerate, can_regenerate, lost_arcs
from arcloom.model.sentence import Sentence
from arcloom.workbench.enhanced_changes import COLUMNS, Row, changes, in_words
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import Notice, counted, ending
from arcloom.workbench.part import Part
from arcloom.workbench.user import Preview

_NAME = Regenerate.name
_MOST_PREVIEWED = 3000
_MOST_NAMED = 3
_RULE = "Valid UD has them in every sentence or in none."


class _Regenerated(NamedTuple):
    old: Sentence
    new: Sentence
    rows: list[Row]


def _warning(rows: Sequence[Row]) -> str:
    if not (count := sum(row.is_loss for row in rows)):
        return ""
    return (
        f"The list begins with {counted(count, 'arc')} that the rules do not give, and that may "
        "have been made by hand. "
    )


class Enhanced(Part):
    @property
    def can_regenerate(self) -> bool:
        return bool(self._bench.sentence and can_regenerate(self._bench.sentence))

    def _others_have_them(self) -> bool | None:
        """Of the current sentence's file, since a corpus may be several treebanks."""
        document, here = self._bench.document, self._bench.focus.place.block
        others = (block for block in document.file_of(here).rows if block != here)
        return has_enhanced_arcs(document.snapshot(), others)

    def report(self, before: Sentence, afterwards: Sequence[Sentence]) -> None:
        """Tell of what an edit to the current sentence has done that the user may not expect."""
        if not self.report_losses([(before, afterwards)]) and is_ud(afterwards[0].graph):
            self._compare_with_its_file(before, afterwards[0])

    def _compare_with_its_file(self, before: Sentence, after: Sentence) -> None:
        """The notice comes again after each edit, as the first arc is usually relabelled next."""
        bench, has_them = self._bench, uses_deps(after.graph)
        is_completed = after.graph.is_tree() and not before.graph.is_tree()
        if has_them and not uses_deps(after.reverted().graph):
            if self._others_have_them() is False:
                text = "This sentence has enhanced arcs, and the rest of its file has none."
                offers = {"&Give them to all…": self.complete_corpus, "&Undo": bench.history.undo}
                bench.messages.post(Notice(f"{text} {_RULE}", offers))
        elif is_completed and not has_them and self._others_have_them():
            text = f"This sentence has no enhanced arcs, and the rest of its file has. {_RULE}"
            bench.messages.post(Notice(text, {"&Derive them…": self.regenerate}))

    def report_losses(self, edits: Iterable[tuple[Sentence, Sequence[Sentence]]]) -> bool:
        """Each edit is a sentence, and what the last step has put in its place. True if any."""
        lost = [in_words(old, arc) for old, new in edits for arc in lost_arcs(old, new)]
        if lost:
            named = "; ".join(lost[:_MOST_NAMED]) + ("; …" if len(lost) > _MOST_NAMED else ".")
            arcs = counted(len(lost), "enhanced arc")
            text = f"That also removed {arcs} that the rules cannot give back: {named}"
            self._bench.messages.post(Notice(text, {"&Undo": self._bench.history.undo}))
        return bool(lost)

    def regenerate(self) -> None:
        bench = self._bench
        bench.user.commit_typing()
        place, old = bench.focus.place, bench.sentence
        if old is None:
            return
        try:
            new = Regenerate().apply(old)
        except EditError as error:
            bench.messages.refuse(error)
            return
        if new == old:
            bench.messages.say("The enhanced arcs are already those that the basic tree gives.")
            return
        rows = sorted(changes(old, new), key=lambda row: not row.is_loss)
        text = "The enhanced arcs are derived anew from the basic tree, which stays as it is. "
        if not uses_deps(old.graph):
            text = "This sentence has no enhanced arcs yet. They will repeat its basic tree"
            text += ", apart from these. " if rows else ". "
            if self._others_have_them() is False:
                text += "The other sentences of its file have none, so it will not be valid UD. "
        text += f"{_warning(rows)}One Undo takes it all back."
        preview = Preview("Changes", COLUMNS, [row.cells for row in rows])
        if bench.user.confirm(_NAME, text, preview, "Regenerate"):
            self._commit({place: _Regenerated(old, new, rows)})

    def regenerate_corpus(self) -> None:
        self._offer(only_missing=False)

    def complete_corpus(self) -> None:
        """For the sentences that have none, and for the current one, which keeps what it has."""
        self._offer(only_missing=True)

    def _offer(self, only_missing: bool) -> None:
        bench = self._bench
        bench.user.commit_typing()
        read, here, edit = bench.reader(), bench.focus.place, Regenerate(only_adds=only_missing)
        unfit: list[Place] = []

        def work(job: Job) -> Iterator[tuple[Place, _Regenerated]]:
            for place, old in read(job):
                if only_missing and uses_deps(old.graph) and place != here:
                    continue
                if not can_regenerate(old):
                    unfit.append(place)
                elif (new := edit.apply(old)) != old:
                    yield place, _Regenerated(old, new, changes(old, new))

        try:
            found = bench.jobs.finish("Preparing the preview", lambda job: dict(work(job)))
        except CancelledError:
            return
        left = ""
        if unfit:
            left = f"This leaves out {counted(len(unfit), 'sentence')} without a complete UD tree. "
        if not found:
            bench.messages.say(f"Nothing would change. {left}".strip())
            return
        rows = [(ending(old.id), row) for old, _, own in found.values() for row in own]
        rows.sort(key=lambda pair: not pair[1].is_loss)
        text = f"This derives the enhanced arcs of {counted(len(found), 'sentence')} from their "
        text += f"basic trees. {left}{_warning([row for _, row in rows])}"
        if len(rows) > _MOST_PREVIEWED:
            text += f"The first {_MOST_PREVIEWED:,} of {len(rows):,} changes are shown. "
        cells = [(name, *row.cells) for name, row in rows[:_MOST_PREVIEWED]]
        preview = Preview("Changes", ("Sentence", *COLUMNS), cells)
        if bench.user.confirm(_NAME, f"{text}One Undo takes it all back.", preview, "Regenerate"):
            self._commit(found)

    def _commit(self, found: dict[Place, _Regenerated]) -> None:
        bench, shown = self._bench, self._bench.document.snapshot().sentence

        def still_wanted(job: Job) -> dict[Place, list[Sentence]]:
            # A parse may have arrived while the question was open.
            return {place: [new] for place, (old, new, _) in found.items() if shown(place) == old}

        changed = bench.jobs.finish(_NAME, still_wanted, cancellable=False)
        with bench.events.together():
            if changed:
                bench.history.commit(_NAME, changed, stays=True)
            sentences = counted(len(changed), "sentence")
            bench.messages.say(f"Regenerated the enhanced arcs of {sentences}.")
