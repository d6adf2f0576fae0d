"""Making the correction of one arc in the other sentences that have the same mistake."""

from __future__ import annotations

from typing import NamedTuple

from arcloom.conversion.following import Followed
from arcloom.corpus.document import Place
from arcloom.corpus.same_fix import Fix
from arcloom.interruption import CancelledError
from arcloom.model.edits import EditError, put_primary
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.user import Preview

_NAME = "Same Fix Elsewhere"
#: Words that are shown on each side of an arc.
_CONTEXT = 3


class _Case(NamedTuple):
    place: Place
    sentence: Sentence
    wrong: Arc
    right: Arc

    @property
    def words(self) -> str:
        from arcloom.corpus.search import in_context

        return in_context(self.sentence, (*self.wrong.ends, self.right.head), _CONTEXT)


class SameFix(Part):
    def _fix(self) -> Fix | None:
        """That of the selected word, or else the sentence's only one."""
        sentence, word = self._bench.sentence, self._bench.focus.selection.word
        own = sentence.edited_arcs() if sentence else ()
        words = [word] if word else [arc.dependent for arc in own if arc.primary]
        return Fix.of(sentence, words[0]) if sentence and len(words) == 1 else None

    def offer(self) -> None:
        from arcloom.comparison.dependencies import describe_arc

        bench, here = self._bench, self._bench.focus.place
        bench.user.commit_typing()
        snapshot, loaded = bench.document.snapshot(), bench.document.loaded
        if (fix := self._fix()) is None:
            bench.messages.say("Select an arc that you have corrected.")
            return

        def find(job: Job) -> list[_Case]:
            job.wait_for(loaded)
            found = []
            for block in fix.candidates(snapshot):
                job.progress(block, len(snapshot.blocks))
                for part, other in enumerate(snapshot.at(block)):
                    if (place := Place(block, part)) != here:
                        found += [_Case(place, other, *arcs) for arcs in fix.elsewhere(other)]
            return found

        wrong = describe_arc(fix.sentence, fix.wrong)
        try:
            cases = bench.jobs.finish("Looking for the same mistake", find)
        except CancelledError:
            return
        if not cases:
            bench.messages.say(f"No other sentence has {wrong} where the same fix would fit.")
            return
        rows = [
            (c.words, describe_arc(c.sentence, c.wrong), describe_arc(c.sentence, c.right))
            for c in cases
        ]
        text = (
            f"You corrected {wrong}. The other sentences have {counted(len(cases), 'such arc')}. "
            "Untick any that are right as they are. One Undo takes it all back."
        )
        preview = Preview("Preview", ("Words", "Now", "Afterwards"), rows)
        if chosen := bench.user.choose_rows(_NAME, text, preview, "Fix them"):
            self._make([cases[row] for row in chosen])

    def _make(self, cases: list[_Case]) -> None:
        bench = self._bench
        converter, follows = bench.converter, bench.preferences.trees_follow
        shown = bench.document.snapshot().sentence

        def work(job: Job) -> tuple[dict[Place, list[Sentence]], int]:
            changed: dict[Place, list[Sentence]] = {}
            made = 0
            for done, (place, old, _, arc) in enumerate(cases):
                job.progress(done, len(cases))
                (sentence,) = changed.get(place, [old])
                # A parse may have arrived while the question was open.
                if shown(place) == old:
                    edit = Followed(put_primary(sentence, arc), converter, moves_tree=follows)
                    try:
                        changed[place], made = [edit.apply(sentence)], made + 1
                    except EditError:
                        continue
            return changed, made

        try:
            changed, made = bench.jobs.finish(_NAME, work)
        except CancelledError:
            return
        with bench.events.together():
            if changed:
                bench.history.commit(_NAME, changed, stays=True)
            left = f" {len(cases) - made:,} could not be changed." if made < len(cases) else ""
            where = counted(len(changed), "other sentence")
            bench.messages.say(f"Corrected {counted(made, 'arc')} in {where}.{left}")
        olds = {case.place: case.sentence for case in cases}
        bench.enhanced.report_losses((olds[place], new) for place, new in changed.items())
