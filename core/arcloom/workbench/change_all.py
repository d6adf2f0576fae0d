"""Changing every match of a search, after a preview and as one step."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING

from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed, contradictions
from arcloom.corpus.document import Place
from arcloom.interruption import CancelledError
from arcloom.model.edits import EditError
from arcloom.model.sentence import Sentence
from arcloom.workbench.jobs import Job
from arcloom.workbench.labels import LabelKind
from arcloom.workbench.messages import counted, ending
from arcloom.workbench.part import Part
from arcloom.workbench.user import Preview
from arcloom.workbench.vocabulary import LIST_COLUMNS

if TYPE_CHECKING:
    from arcloom.corpus.changing import Change

#: What has changed, how it is now, and how it will be.
Difference = tuple[str, str, str]

_COLUMNS = ("LEMMA", "UPOS", "XPOS", *LIST_COLUMNS)
_NOT_FOLLOWED = ("The tree", "", "does not follow (≠)")


def _items_only_in(column: str, other: str) -> str:
    return "|".join(item for item in column.split("|") if item not in other.split("|")) or "_"


def _changed_words(old: Sentence, new: Sentence) -> Iterator[Difference]:
    for node in old.nodes():
        for column in _COLUMNS:
            before, after = (getattr(s.token(node), column.lower()) for s in (old, new))
            if before != after:
                if column in LIST_COLUMNS:
                    before, after = _items_only_in(before, after), _items_only_in(after, before)
                yield f"{column} of {old.describe(node)}", before, after


def _changed_arcs(old: Sentence, new: Sentence) -> Iterator[Difference]:
    from arcloom.comparison.dependencies import describe_arc

    gone = set(old.graph.arcs).difference(new.graph.arcs)
    made = set(new.graph.arcs).difference(old.graph.arcs)
    for node, is_secondary in sorted({(arc.dependent, not arc.primary) for arc in gone | made}):
        sides = (
            sorted(arc for arc in arcs if arc.dependent == node and arc.primary != is_secondary)
            for arcs in (gone, made)
        )
        for before, after in zip_longest(*sides):
            yield (
                f"Arc to {old.describe(node)}",
                describe_arc(old, before),
                describe_arc(new, after),
            )


def _changed_tree(old: Sentence, new: Sentence, converter: Converter) -> Iterator[Difference]:
    if old.graph == new.graph or old.tokens != new.tokens:
        return
    if not contradictions(new, converter) <= contradictions(old, converter):
        yield _NOT_FOLLOWED
    elif old.tree != new.tree:
        yield "The tree", "", "follows the arcs"


class ChangeAll(Part):
    @property
    def arcs(self) -> dict[str, str]:
        """The edges of the pattern that can be changed, each with how to show it."""
        search = self._bench.search
        pattern = search.outcome.query.pattern if search.outcome and search.found else None
        return pattern.edge_names if pattern else {}

    @property
    def words(self) -> list[str]:
        """The nodes of the pattern. An empty name stands for all the words of a match."""
        search = self._bench.search
        if not (search.outcome and any(found.hit.words for found in search.found)):
            return []
        pattern = search.outcome.query.pattern
        return (pattern.node_names if pattern else []) or [""]

    def change_arcs(self, edge: str, label: str = "", head: str = "") -> None:
        """Give one arc of every match a new label, a new head or both."""
        from arcloom.corpus.changing import ArcChange

        label = label.strip()
        doubt = self._bench.labels.doubt(LabelKind.ARC, label) if label else ""
        self._change(ArcChange(edge, label, head), doubt)

    def change_words(self, node: str, column: str, text: str) -> None:
        """Give one word of every match a lemma, a tag or a feature, or take a feature from it.

        `column` is the value of a `corpus.changing.Column`.
        """
        from arcloom.corpus.changing import Column, WordChange

        text = text.strip()
        kind = {"upos": LabelKind.UPOS, "xpos": LabelKind.XPOS}.get(column)
        doubt = self._bench.labels.doubt(kind, text) if kind and text else ""
        self._change(WordChange(node, Column(column), text), doubt)

    def _change(self, change: Change, doubt: str) -> None:
        from arcloom.corpus.changing import NAME
        from arcloom.corpus.grew import PatternError

        bench = self._bench
        outcome, places = bench.search.outcome, list(bench.search.places)
        if outcome is None:
            return
        bench.user.commit_typing()
        snapshot, converter = bench.document.snapshot(), bench.converter
        trees_follow = bench.preferences.trees_follow
        changed: dict[Place, list[Sentence]] = {}
        rows: list[tuple[str, ...]] = []
        refused: list[tuple[str, ...]] = []

        def work(job: Job) -> None:
            for done, place in enumerate(places):
                job.progress(done, len(places))
                if not (old := snapshot.sentence(place)):
                    continue
                hits = outcome.query.each_hit(old, most=None)
                edit, refusals = change.plan(old, hits, converter)
                refused.extend((ending(old.id), "Left alone", "", why) for why in refusals)
                new = Followed(edit, converter, moves_tree=trees_follow).apply(old)
                differences = [*_changed_words(old, new), *_changed_arcs(old, new)]
                if differences:
                    differences += _changed_tree(old, new, converter)
                    rows.extend((ending(old.id), *difference) for difference in differences)
                    changed[place] = [new]

        try:
            change.check()
            bench.jobs.finish("Preparing the preview", work)
        except CancelledError:
            return
        except (EditError, PatternError) as error:
            bench.messages.refuse(error)
            return
        if not changed:
            *_, why = refused[0] if refused else ("Every match is like that already.",)
            bench.messages.refuse(f"Nothing would change. {why}")
            return
        said = [doubt, f"This will change {counted(len(changed), 'sentence')}."]
        if behind := sum(row[1:] == _NOT_FOLLOWED for row in rows):
            said.append(f"In {behind:,} of them the tree does not follow the arcs.")
        if refused:
            said.append(
                f"The list begins with {counted(len(refused), 'change')} that cannot be made."
            )
        text = " ".join([*filter(None, said), "One Undo takes it all back."])
        preview = Preview("Preview", ("Sentence", "What", "Now", "Afterwards"), [*refused, *rows])
        if bench.user.confirm(NAME, text, preview, "Change all"):
            bench.history.commit(NAME, changed)
            bench.messages.say(f"Changed {counted(len(changed), 'sentence')}.")
            bench.search.repeat()
