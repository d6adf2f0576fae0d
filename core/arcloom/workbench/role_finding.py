"""Letting the model find roles, without ever replacing the user's or the file's roles unasked."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from arcloom.comparison.words import is_masked
from arcloom.corpus.document import Place
from arcloom.model.sentence import Sentence
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.user import Preview

_NAME = "Find Roles"
_BATCH = 48
_MOST_PREVIEWED = 300
_NO_ROLES = (
    "This model has learnt no roles. Choose the model “English” in the Parser panel, or one that "
    "was trained on a treebank with PropBank roles."
)


class _Found(NamedTuple):
    place: Place
    #: The sentence as the model got it.
    old: Sentence
    new: Sentence
    #: Whether it had roles that were not merely lent by the gold data.
    has_own: bool


class RoleFinding(Part):
    def find_in_chosen(self) -> None:
        """In the current sentence, and any that were chosen with it in the list."""
        self._find(self._bench.listing.chosen_places())

    def find_in_corpus(self) -> None:
        self._find(None)

    def _find(self, places: Sequence[Place] | None) -> None:
        bench = self._bench
        bench.user.commit_typing()
        read, snapshot = bench.reader(), bench.document.snapshot()

        def work(job: Job) -> list[_Found]:
            from arcloom.corpus.found_roles import has_own_roles, with_found_roles

            parser = bench.models.parser()
            if not parser.finds_roles:
                raise ValueError(_NO_ROLES)
            chosen = read(job) if places is None else ((p, snapshot.sentence(p)) for p in places)
            remaining = ((p, s) for p, s in chosen if s and s.graph.arcs and not is_masked(s))
            results = []
            while batch := dict(islice(remaining, _BATCH)):
                job.tick()
                found = parser.with_new_roles(batch.values())
                for (place, old), each in zip(batch.items(), found, strict=True):
                    has_own = has_own_roles(snapshot, place)
                    new = with_found_roles(old, each, is_lent=not has_own)
                    results.append(_Found(place, old, new, has_own))
            return results

        bench.models.start("Finding roles", work, self._adopt, refused=bench.messages.refuse)

    def _adopt(self, results: list[_Found]) -> None:
        bench = self._bench
        if not results:
            offers = {"&Parse the corpus": bench.parsing.parse_corpus}
            bench.messages.inform("Roles need words with arcs, and there are none yet.", offers)
            return
        bench.user.commit_typing()
        changed = [each for each in results if each.new != each.old]
        taken = [each for each in changed if not each.has_own]
        contested = [each for each in changed if each.has_own]
        if self._may_replace(contested, len(taken)):
            taken, contested = changed, []
        shown = bench.document.snapshot().sentence
        fresh = bench.jobs.finish(
            "Finding roles",
            lambda job: {place: [new] for place, old, new, _ in taken if shown(place) == old},
            cancellable=False,
        )
        if fresh:
            bench.history.commit(_NAME, fresh, stays=True)
            bench.focus.show_roles(True)
            bench.saving.ask_again_about_pointers()
        bench.messages.say(_summary([new for (new,) in fresh.values()], len(taken), len(contested)))

    def _may_replace(self, contested: Sequence[_Found], others: int) -> bool:
        from arcloom.corpus.found_roles import differences

        if not contested:
            return False
        rows = [
            (old.id, *difference)
            for _, old, new, _ in contested[:_MOST_PREVIEWED]
            for difference in differences(old, new)
        ]
        text = (
            f"In {counted(len(contested), 'sentence')}, the model’s roles differ from your own or "
            "the file’s. These stay as they are unless you replace them."
        )
        if others:
            text += f" In either case, the model’s roles go to {counted(others, 'other sentence')}."
        if len(contested) > _MOST_PREVIEWED:
            text += f" The first {_MOST_PREVIEWED} are shown."
        preview = Preview("Differences", ("Sentence", "Predicate", "Now", "The model"), rows)
        return self._bench.user.confirm(_NAME, text, preview, "Replace")


def _summary(changed: Sequence[Sentence], wanted: int, kept: int) -> str:
    predicates = counted(sum(len(sentence.propositions) for sentence in changed), "predicate")
    said = [f"The model found {predicates} in {counted(len(changed), 'sentence')}."] * bool(changed)
    if kept:
        said.append(f"The roles of {counted(kept, 'sentence')} stay as they were.")
    if edited := wanted - len(changed):
        said.append(f"It passed over {counted(edited, 'sentence')} that you edited meanwhile.")
    return " ".join(said) or "The model found no new roles."
