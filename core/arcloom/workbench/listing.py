"""Which sentences are listed, and moving among them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from functools import partial
from itertools import islice
from operator import attrgetter, itemgetter

from arcloom.conversion.following import contradictions
from arcloom.corpus.document import Place
from arcloom.model.graph import Arc
from arcloom.model.sentence import Sentence, Status
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.part import Part
from arcloom.workbench.selection import Selection

_FILTERING = "Filtering"


class ListFilter(Enum):
    ALL = "All sentences"
    DISAGREEING = "With disagreements"
    EDITED = "Edited"
    TO_DO = "To do"
    DONE = "Done"
    FLAGGED = "Flagged"
    NOTED = "With a note"
    NON_PROJECTIVE = "Non-projective (crossing arcs)"
    CONTRADICTORY = "Tree and arcs differ"
    DOUBTFUL = "Most doubtful first"


_TESTS: dict[ListFilter, Callable[[Sentence], object]] = {
    ListFilter.EDITED: lambda sentence: sentence.is_edited,
    ListFilter.TO_DO: lambda sentence: sentence.status == Status.TO_DO,
    ListFilter.DONE: lambda sentence: sentence.status == Status.DONE,
    ListFilter.FLAGGED: lambda sentence: sentence.status == Status.FLAGGED,
    ListFilter.NOTED: lambda sentence: sentence.note,
    ListFilter.NON_PROJECTIVE: lambda sentence: sentence.graph.non_projective(),
    ListFilter.CONTRADICTORY: contradictions,
    ListFilter.DOUBTFUL: lambda sentence: sentence.probabilities,
}


def least_sure_first(sentence: Sentence) -> list[Arc]:
    arcs = set(sentence.graph.arcs) - sentence.edited_arcs()
    return [arc for arc, _ in sorted(sentence.probabilities, key=itemgetter(1)) if arc in arcs]


#: The arcs for whose sake a filter lists a sentence.
_ARCS: dict[ListFilter, Callable[[Sentence], Iterable[Arc]]] = {
    ListFilter.EDITED: lambda sentence: sorted(sentence.edited_arcs(), key=attrgetter("dependent")),
    ListFilter.NON_PROJECTIVE: lambda sentence: sentence.graph.non_projective(),
    ListFilter.CONTRADICTORY: lambda s: sorted(contradictions(s).intersection(s.graph.arcs)),
    ListFilter.DOUBTFUL: least_sure_first,
}


def _nothing() -> None:
    pass


def _doubt(sentence: Sentence) -> float:
    """How many of the parser's remaining arcs are expected to be wrong."""
    arcs = set(sentence.graph.arcs)
    return sum(1 - probability for arc, probability in sentence.probabilities if arc in arcs)


class Listing(Part):
    def reset(self) -> None:
        self.title = ListFilter.ALL.value
        #: None while the whole corpus is listed.
        self.places: list[Place] | None = None
        self._chosen: Sequence[range] = ()
        #: Selects, in the current sentence, what it is listed for.
        self._point: Callable[[], object] = _nothing

    @property
    def size(self) -> int:
        return len(self._bench.document if self.places is None else self.places)

    def place(self, row: int) -> Place:
        return self._bench.document.place(row) if self.places is None else self.places[row]

    @property
    def current_row(self) -> int | None:
        """None if the current sentence is not listed."""
        place = self._bench.focus.place
        if self.places is None:
            return self._bench.document.row(place)
        return self.places.index(place) if place in self.places else None

    @property
    def has_several_files(self) -> bool:
        files = self._bench.document.files
        return len(list(islice((file for file in files if file.rows), 2))) > 1

    def rows_of_new_files(self) -> list[int]:
        """The rows whose sentence is in another file than the one above it."""
        document = self._bench.document
        if not self.has_several_files:
            return []
        if self.places is None:
            rows = {document.rows_before(file.start) for file in document.files}
            return sorted(rows - {0, len(document)})
        files = [document.file_of(place.block) for place in self.places]
        return [row for row in range(1, len(files)) if files[row] is not files[row - 1]]

    def file_name(self, place: Place) -> str:
        """Its path within the folder that was opened, with the twin that has its tree."""
        file = self._bench.document.file_of(place.block)
        folders = (path for path in self._bench.opening.paths if path in file.path.parents)
        name = str(file.path.relative_to(next(folders, file.path.parent)))
        has_twin = file.twin and self._bench.document.blocks[place.block].twin
        return f"{name} + {file.twin.input.path.name}" if file.twin and has_twin else name

    def choose_rows(self, rows: Sequence[range]) -> None:
        self._chosen = rows

    def chosen_places(self) -> list[Place]:
        """The rows that were chosen together, if the current sentence is one; else that alone."""
        current, size = self.current_row, self.size
        if current is None or not any(current in span for span in self._chosen):
            return [self._bench.focus.place]
        return sorted({self.place(row) for span in self._chosen for row in span if row < size})

    def step(self, rows: int) -> None:
        """Move through the sentences that are listed."""
        row, here = self.current_row, self._bench.focus.place
        if row is None:
            # From outside the list, one step reaches the nearest listed sentence on that side.
            wanted = sum(place < here for place in self.places or ()) + rows - (rows > 0)
        else:
            wanted = row + rows
        if self.size and (wanted := max(0, min(wanted, self.size - 1))) != row:
            self.go_to_row(wanted)

    def go_to_row(self, row: int) -> None:
        self._bench.focus.show_finding(self.place(row), self._point)

    def show_only(
        self, title: str, places: Sequence[Place], point: Callable[[], object] = _nothing
    ) -> None:
        """`point` selects, in the current sentence, what it is listed for."""
        document = self._bench.document
        # They may have been found before a sentence was joined or deleted.
        listed = [place for place in places if document.nearest(place) == place]
        self._point = point
        self._list(title, listed)
        if listed:
            self.go_to_row(self.current_row or 0)

    def point_at_arc(self, arcs_of: Callable[[Sentence], Iterable[Arc]]) -> None:
        """Select the first of these arcs of the current sentence."""
        sentence = self._bench.sentence
        if sentence and (arc := next(iter(arcs_of(sentence)), None)):
            self._bench.focus.select(Selection.of_arc(arc))

    def _list(self, title: str, places: list[Place] | None) -> None:
        if places != self.places:
            self._chosen = ()
        self.title, self.places = title, places
        self._bench.events.publish(Event.ROWS)

    def drop_vanished(self) -> None:
        """Sentences have been split, joined or deleted."""
        nearest, self._chosen = self._bench.document.nearest, ()
        self._list(self.title, self.places and [p for p in self.places if nearest(p) == p])

    def apply_filter(self, wanted: ListFilter) -> None:
        bench, read = self._bench, self._bench.reader()

        def work(job: Job) -> list[Place]:
            fitting = ((place, s) for place, s in read(job) if _TESTS[wanted](s))
            if wanted is ListFilter.DOUBTFUL:
                return [place for _, place in sorted((-_doubt(s), p) for p, s in fitting)]
            return [place for place, _ in fitting]

        def done(places: list[Place]) -> None:
            arcs_of = _ARCS.get(wanted, lambda sentence: ())
            self.show_only(wanted.value, places, partial(self.point_at_arc, arcs_of))
            if self.size and wanted is ListFilter.DOUBTFUL:
                self.go_to_row(0)
            elif wanted is ListFilter.DOUBTFUL:
                text = "Only a parser’s arcs have doubts, and no sentence here has been parsed."
                bench.messages.refuse(text)

        bench.jobs.cancel(_FILTERING)
        if wanted is ListFilter.ALL:
            self._point = _nothing
            self._list(wanted.value, None)
        elif wanted is ListFilter.DISAGREEING:
            self.show_only(
                wanted.value, bench.disagreements.places(), bench.disagreements.pick_first
            )
        else:
            bench.jobs.start(
                _FILTERING, work, done, stopped=lambda: bench.events.publish(Event.ROWS)
            )
