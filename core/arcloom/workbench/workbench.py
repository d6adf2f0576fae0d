"""The workbench: everything that a person has open, and every command that they can give.

    bench = Workbench(user)
    bench.opening.open_paths([Path("boats.mrg")])
    bench.focus.select(Selection(frozenset({2})))
    bench.editing.make_root()
    bench.history.undo()

Each part below holds its own state, and its methods are the commands. Whoever shows that state
subscribes to `events`, and reads it again when told.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.corpus.document import Document, Place
from arcloom.model.sentence import Sentence
from arcloom.workbench.analyses import Analyses
from arcloom.workbench.causes import Causes
from arcloom.workbench.census import Census
from arcloom.workbench.change_all import ChangeAll
from arcloom.workbench.checks import Checks
from arcloom.workbench.disagreements import Disagreements
from arcloom.workbench.editing import Editing
from arcloom.workbench.enhanced import Enhanced
from arcloom.workbench.events import Event, Events
from arcloom.workbench.exporting import Exporting
from arcloom.workbench.fields import Fields
from arcloom.workbench.focus import Focus
from arcloom.workbench.gold import GoldData
from arcloom.workbench.history import History
from arcloom.workbench.jobs import Job, Jobs
from arcloom.workbench.journalling import Journalling
from arcloom.workbench.labels import Labels
from arcloom.workbench.listing import Listing
from arcloom.workbench.match_counts import MatchCounts
from arcloom.workbench.messages import Messages
from arcloom.workbench.models import Models
from arcloom.workbench.opening import Opening
from arcloom.workbench.parsing import Parsing
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import Preferences
from arcloom.workbench.recovery import Recovery
from arcloom.workbench.reports import Reports
from arcloom.workbench.roles import Roles
from arcloom.workbench.same_fix import SameFix
from arcloom.workbench.saving import Saving
from arcloom.workbench.schemes import Schemes
from arcloom.workbench.search import Search
from arcloom.workbench.study import Study
from arcloom.workbench.suggestions import Suggestions
from arcloom.workbench.trees import Trees
from arcloom.workbench.user import User
from arcloom.workbench.words import Words


class Workbench:
    def __init__(self, user: User) -> None:
        self.user = user
        self.preferences = Preferences.load()
        self.events = Events()
        self.messages = Messages(self.events)
        self.jobs = Jobs(self.events, user.wait_for)
        self._document = Document((), Converter(load_scheme())).read_all()
        # The corpus and its files.
        self.opening = Opening(self)
        self.saving = Saving(self)
        self.exporting = Exporting(self)
        self.journal = Journalling(self)
        self.recovery = Recovery(self)
        self.history = History(self)
        # Where the user is.
        self.focus = Focus(self)
        self.listing = Listing(self)
        # Correcting.
        self.editing = Editing(self)
        self.words = Words(self)
        self.enhanced = Enhanced(self)
        self.trees = Trees(self)
        self.roles = Roles(self)
        self.labels = Labels(self)
        self.fields = Fields(self)
        # Analysing.
        self.schemes = Schemes(self)
        self.census = Census(self)
        self.models = Models(self)
        self.parsing = Parsing(self)
        self.analyses = Analyses(self)
        self.suggestions = Suggestions(self)
        self.same_fix = SameFix(self)
        self.search = Search(self)
        self.match_counts = MatchCounts(self)
        self.change_all = ChangeAll(self)
        self.checks = Checks(self)
        # Comparing.
        self.gold = GoldData(self)
        self.causes = Causes(self)
        self.disagreements = Disagreements(self)
        self.reports = Reports(self)

    @property
    def document(self) -> Document:
        """To read from. Only `history` changes it."""
        return self._document

    @property
    def has_corpus(self) -> bool:
        return len(self._document) > 0

    @property
    def sentence(self) -> Sentence | None:
        return self.focus.study.sentence if self.focus.study else None

    @property
    def converter(self) -> Converter:
        return self._document.intake.converter

    def study_of(self, sentence: Sentence) -> Study:
        return Study(sentence, self.converter, self.gold.attached, self.gold.level)

    def reader(self) -> Callable[[Job], Iterator[tuple[Place, Sentence]]]:
        """For a job: a function that goes through the corpus as it is now, showing progress."""
        snapshot, loaded = self._document.snapshot(), self._document.loaded

        def sentences(job: Job) -> Iterator[tuple[Place, Sentence]]:
            job.wait_for(loaded)
            for place, sentence in snapshot.sentences():
                job.progress(place.block, len(snapshot.blocks))
                yield place, sentence

        return sentences

    def replace_document(self, document: Document) -> None:
        """Start afresh on another corpus, which has at least one row."""
        self.jobs.cancel_all()
        self._document = document
        with self.events.together():
            self.messages.clear()
            for part in vars(self).values():
                if isinstance(part, Part):
                    part.reset()
            self.focus.arrive(document.place(0))
            self.events.publish(~Event.SAVED)

    def close(self, keep_journal: bool = False) -> None:
        """Stop all work. Unsaved edits are dropped, unless their journal is kept."""
        self.opening.remember_position()
        self.events.unsubscribe_all()
        self.jobs.close()
        self.journal.close(keep_journal)
