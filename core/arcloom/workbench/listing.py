"""Which sentences are listed, and moving among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum
from itertools import islice

from arcloom.corpus.document import Place
from arcloom.model.sentence import Sentence, Status
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.part import Part

_FILTERING = "Filtering"


class ListFilter(Enum):
    ALL = "All sentences"
    DISAGREEING = "With disagreements"
    EDITED = "Edited"
    TO_DO = "To do"
    DONE = "Done"
    FLAGGED = "Flagged"
    NOTED = "With a note"
    NON_PROJECTIVE = "Non-projective"
    DOUBTFUL = "Most doubtful first"


_TESTS: dict[ListFilter, Callable[[Sentence], object]] = {
    ListFilter.EDITED: lambda sentence: sentence.is_edited,
    ListFilter.TO_DO: lambda sentence: sentence.status == Status.TO_DO,
    ListFilter.DONE: lambda sentence: sentence.status == Status.DONE,
    ListFilter.FLAGGED: lambda sentence: sentence.status == Status.FLAGGED,
    ListFilter.NOTED: lambda sentence: sentence.note,
    ListFilter.NON_PROJECTIVE: lambda sentence: sentence.graph.non_projective(),
    ListFilter.DOUBTFUL: lambda sentence: sentence.probabilities,
}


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
        if self.size:
            row = self.current_row
            wanted = 0 if row is None else max(0, min(row + rows, self.size - 1))
            if wanted != row:
                self._bench.focus.go_to(self.place(wanted))

    def show_only(self, title: str, places: Sequence[Place]) -> None:
        document, focus = self._bench.document, self._bench.focus
        # They may have been found before a sentence was joined or deleted.
        listed = [place for place in places if document.nearest(place) == place]
        self._list(title, listed)
        if listed and focus.place not in listed:
            focus.go_to(listed[0])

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
            self.show_only(wanted.value, places)
            if places and wanted is ListFilter.DOUBTFUL:
                bench.focus.go_to(places[0])

        bench.jobs.cancel(_FILTERING)
        if wanted is ListFilter.ALL:
            self._list(wanted.value, None)
        elif wanted is ListFilter.DISAGREEING:
            self.show_only(wanted.value, bench.disagreements.places())
        else:
            bench.jobs.start(
                _FILTERING, work, done, stopped=lambda: bench.events.publish(Event.ROWS)
            )
