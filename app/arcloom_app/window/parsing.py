"""Running the parser from the window, and training one."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QPlainTextEdit, QVBoxLayout, QWidget

from arcloom.comparison.dependencies import compare_graphs
from arcloom.comparison.words import is_masked
from arcloom.corpus.document import Place
from arcloom.corpus.reparsing import parse_anew, parse_around_corrections
from arcloom.formats.columns import conllu
from arcloom.formats.decoding import TextStream
from arcloom.formats.problems import FormatError, Problem
from arcloom.formats.reading import Input
from arcloom.formats.registry import split_name
from arcloom.model.sentence import Sentence
from arcloom_app.panels.widgets import Table, choice
from arcloom_app.window import dialogs
from arcloom_app.window.jobs import CancelledError, Job
from arcloom_app.window.opening import Opening
from arcloom_app.window.session import Notice, Session
from arcloom_app.window.study import Overlay

if TYPE_CHECKING:
    from arcloom.parsing.parser import Parser
    from arcloom.parsing.text import Layout

#: Where a sentence is, how it was, and what the parser made of it.
Parsed = tuple[Place, Sentence, Sentence]

_LAYOUTS: dict[str, Layout] = {
    "Running text": "prose",
    "One sentence a line": "lines",
    "One sentence a line, words separated by spaces": "tokenized",
}
_BATCH = 24
_MODELS = [("Arcloom model", ".model")]


def _is_bare(sentence: Sentence) -> bool:
    return not (sentence.graph.arcs or sentence.original)


class Parsing(QObject):
    model_changed = Signal()

    def __init__(self, session: Session, opening: Opening) -> None:
        super().__init__(session)
        self._session, self._opening = session, opening
        #: The model file in use; None for the shipped one.
        self.model: Path | None = None
        self._loaded: dict[Path | None, Parser] = {}
        self._loading = threading.Lock()
        self._wants_parse = False
        opening.prose_found.connect(self.open_text)
        opening.finished.connect(self._parse_if_bare)

    def parser(self) -> Parser:
        """For jobs only, since loading takes a while. Raises FormatError."""
        from arcloom.parsing.parser import load_parser

        with self._loading:
            model = self.model
            if model not in self._loaded:
                self._loaded = {model: load_parser(model)}
            return self._loaded[model]

    def use_model(self, path: Path | None) -> None:
        self.model, self._loaded = path, {}
        known = self._session.preferences.models
        known[:] = [*(name for name in known if name != str(path)), *([str(path)] if path else [])]
        self.model_changed.emit()

    def choose_model(self) -> None:
        for path in dialogs.files_to_open(
            self._session.window, "Choose Model", self._opening.folder
        )[:1]:
            self.use_model(path)
            self._session.panel_requested.emit("Parser")

    def enter_text(self) -> None:
        box, layout = QPlainTextEdit(), choice("How the text is laid out", lambda: None, _LAYOUTS)
        box.setAccessibleName("Text to parse")
        box.setTabChangesFocus(True)
        form = QWidget()
        column = QVBoxLayout(form)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(box)
        column.addWidget(layout)
        box.setFocus()
        if dialogs.confirm(
            self._session.window, "Parse Text", "Type or paste the text.", form, "Parse"
        ):
            self.open_text(
                Input(Path("text"), text=box.toPlainText()), _LAYOUTS[layout.currentText()]
            )

    def open_text(self, source: Input, layout: Layout = "prose") -> None:
        problems: list[Problem] = []
        stem = "_".join(split_name(source.name)[0].split())

        def read(job: Job) -> str:
            from arcloom.parsing.text import read_text

            with source.open() as stream:
                chunks = TextStream(stream, source.name, problems.append, source.encoding)
                texts = []
                for sentence in read_text(chunks, layout, stem, problems.append, source.name):
                    job.tick()
                    texts.append(conllu.write(sentence))
                return "".join(texts)

        try:
            text = self._session.jobs.finish("Finding the sentences", read)
        except CancelledError:
            return
        except (OSError, FormatError) as error:
            dialogs.tell(self._session.window, f"The text could not be read.\n\n{error}")
            return
        self._wants_parse = True
        if self._opening.open_inputs([Input(source.path, "conllu", text=text)]):
            self._session.document.problems += problems
        self._wants_parse = False

    def _parse_if_bare(self) -> None:
        sentence = self._session.sentence
        if sentence is None or not _is_bare(sentence) or is_masked(sentence):
            return
        if self._wants_parse or sentence.bank:
            self.parse(None, only_bare=True)
        else:
            notice = Notice(
                "These sentences have no arcs yet.",
                {"&Parse them": lambda: self.parse(None)},
            )
            self._session.noticed.emit(notice)

    def run(
        self,
        title: str,
        work: Callable[[Job], object],
        done: Callable[[Any], object],
        delivered: Callable[[list[Any]], object] = lambda items: None,
    ) -> None:
        """Start a job that uses the parser, whose refusals are messages for the user."""

        def guarded(job: Job) -> object:
            try:
                return work(job)
            except (ValueError, OSError) as error:
                return error

        def finish(result: object) -> None:
            if isinstance(result, Exception):
                self._session.noticed.emit(Notice(str(result), passing=False))
            else:
                done(result)

        self._session.jobs.start(title, guarded, finish, delivered)

    def parse(self, places: Sequence[Place] | None, only_bare: bool = False) -> None:
        """Parse these sentences, or all. Bare ones are filled in at once; others wait for a yes."""
        session = self._session
        read, snapshot = session.reader(), session.document.snapshot()

        def work(job: Job) -> list[Parsed]:
            chosen = (
                read(job)
                if places is None
                else ((p, s) for p in places for s in snapshot.at(p.block)[p.part :][:1])
            )
            chosen = ((p, s) for p, s in chosen if s.tokens and (_is_bare(s) or not only_bare))
            waiting = []
            while batch := list(islice(chosen, _BATCH)):
                job.tick()
                parsed = parse_anew(self.parser(), [sentence for _, sentence in batch])
                results = [
                    (place, old, new) for (place, old), new in zip(batch, parsed, strict=True)
                ]
                job.deliver([result for result in results if _is_bare(result[1])])
                waiting += [
                    r
                    for r in results
                    if not _is_bare(r[1]) and set(r[1].graph.arcs) != set(r[2].graph.arcs)
                ]
            return waiting

        def fill_in(batches: list[list[Parsed]]) -> None:
            self._adopt([result for batch in batches for result in batch], merges=True)

        self.run("Parsing", work, self._offer, delivered=fill_in)

    def _adopt(self, results: Sequence[Parsed], merges: bool = False) -> None:
        """A sentence that was edited while the parser ran is left as the user has it."""
        document = self._session.document
        fresh = {place: [new] for place, old, new in results if document.sentence(place) == old}
        if fresh:
            self._session.push(
                "Parse", document.replacing(fresh), None, None if merges else min(fresh), merges
            )

    def _offer(self, results: list[Parsed]) -> None:
        session = self._session
        if not results:
            session.prompted.emit("Parsed. Nothing had to be replaced.")
        elif len(results) == 1:
            place, old, new = results[0]
            session.go_to(place)
            differences = compare_graphs(old, new.graph)
            session.show_preview(Overlay.of(differences))
            text = f"The parser’s arcs (★) differ from these (✗). Differences: {len(differences)}."
            text += " Replacing drops your corrections." * bool(old.edited_arcs())
            offers = {
                "&Replace": lambda: self._adopt(results),
                "Dismiss": lambda: session.show_preview(None),
            }
            session.noticed.emit(Notice(text, offers, takes_focus=True))
        else:
            self._offer_many(results)

    def _offer_many(self, results: list[Parsed]) -> None:
        uncorrected = [result for result in results if not result[1].is_edited]
        table = Table("Differences", ("Sentence", "Kind", "Now", "The parser"))
        shown = uncorrected[:300]
        table.fill(
            ((old.id, d.kind, d.ours, d.gold), None)
            for _, old, new in shown
            for d in compare_graphs(old, new.graph)
        )
        text = f"Sentences whose arcs would be replaced: {len(uncorrected):,}."
        text += f" The first {len(shown)} are shown." * (len(shown) < len(uncorrected))
        text += (
            f" Those that you corrected ({len(results) - len(uncorrected):,}) stay as they are."
            * (results != uncorrected)
        )
        if dialogs.confirm(self._session.window, "Parse", text, table, "Replace"):
            self._adopt(uncorrected)

    def parse_around(self) -> None:
        place, sentence = self._session.place, self._session.sentence
        if sentence is None:
            return
        if not sentence.edited_arcs():
            self.parse([place])
            return

        def done(new: Sentence) -> None:
            self._adopt([(place, sentence, new)])
            changed = len(set(new.graph.arcs) - set(sentence.graph.arcs))
            self._session.prompted.emit(f"Parsed around your arcs. Other arcs changed: {changed}.")

        self.run(
            "Parsing around corrections",
            lambda job: parse_around_corrections(self.parser(), sentence),
            done,
        )

    def train(self) -> None:
        session, read = self._session, self._session.reader()
        path = dialogs.file_to_write(
            session.window, "Train a Model", self._opening.folder / "my.model", _MODELS
        )
        if path is None:
            return

        def work(job: Job) -> int:
            from arcloom.parsing.shift_reduce.training import train_maxent

            return train_maxent(
                (sentence for _, sentence in read(job)), path, progress=job.progress
            )

        def done(sentences: int) -> None:
            self.use_model(path)
            text = f"{path.name} was trained on {sentences:,} sentences, and is now the parser."
            session.noticed.emit(Notice(text, passing=False))

        self.run("Training", work, done)
