"""Opening a corpus: files, folders, pasted trees, or text that is to be parsed."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from arcloom.corpus.document import Document
from arcloom.corpus.loading import clear_up_drafts
from arcloom.corpus.reparsing import holds_prose
from arcloom.corpus.twins import dependencies_beside
from arcloom.formats.problems import FormatError, Problem
from arcloom.formats.reading import STANDARD_INPUT, Input, expand, try_parse
from arcloom.interruption import CancelledError
from arcloom.workbench.checks import Origin
from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import existing
from arcloom.workbench.user import CANCEL
from arcloom_resources import resource

if TYPE_CHECKING:
    from arcloom.parsing.text import Layout
    from arcloom.workbench.workbench import Workbench

SAMPLE = resource("samples", "sample.mrg")
#: Seconds for which other work stands back, so that the first sentence is drawn first.
FIRST_PAINT = 0.12
_FIRST_BLOCKS = 60
_LAYOUTS: dict[str, Layout] = {
    "Running text": "prose",
    "One sentence a line": "lines",
    "One sentence a line, words separated by spaces": "tokenized",
}


def name_of(paths: Sequence[Path]) -> str:
    first, *others = paths
    return f"{first.name} and {len(others)} more" if others else first.name


def _read_the_start(document: Document) -> None:
    """It takes long only if a big file must be matched with its companion or its twin first."""
    while document.read_more(_FIRST_BLOCKS) and not len(document):
        pass


class Opening(Part):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        #: What the user chose to open: files or folders. Empty for pasted text.
        self.paths: list[Path] = []
        self._first_gold: Sequence[Path] = ()
        #: The file of running text that was opened last.
        self._text_file: Path | None = None

    @property
    def is_sample(self) -> bool:
        return self.paths == [SAMPLE]

    @property
    def title(self) -> str:
        """What to call the open corpus; empty if there is none."""
        document = self._bench.document
        if copy := self._bench.saving.copy_path:
            return copy.name
        return name_of(self.paths or [document.inputs[0].path]) if document.inputs else ""

    @property
    def folder(self) -> Path:
        """Where file choosers begin."""
        recent = [Path(entry.paths[0]) for entry in self._bench.preferences.recent]
        known = [self._bench.saving.copy_path, *self.paths, self._text_file, *recent]
        return next((path.parent for path in known if path and path != SAMPLE), Path.home())

    def choose_files(self) -> None:
        self.open_paths(self._bench.user.files_to_open("Open", self.folder))

    def choose_folder(self) -> None:
        self.open_paths(self._bench.user.folder_to_open("Open Folder", self.folder))

    def open_sample(self) -> None:
        self.open_paths([SAMPLE], [SAMPLE.with_suffix(".prop"), SAMPLE.with_suffix(".parc")])

    def paste(self, text: str, name: str = "pasted") -> None:
        if not text:
            self._bench.user.tell("The clipboard holds no text. Copy trees or sentences first.")
        elif self._may_close_for(f"The {name} text"):
            self.open_inputs([Input(Path(name), text=text)])

    def _may_close_for(self, text: str) -> bool:
        """Text looks as if it would be added to the corpus, so the user is told that it is not."""
        if not self._bench.has_corpus:
            return True
        question = f"{text} would open as a new corpus, and “{self.title}” would be closed."
        return self._bench.user.ask(question, "Close it and open the text", CANCEL) != CANCEL

    def take_dropped(self, paths: Sequence[Path]) -> None:
        """Files that are dropped on an open corpus may be meant as its gold data."""
        bench = self._bench
        if not (paths and len(bench.document)):
            self.open_paths(paths)
        elif all(path.suffix.lower() == ".prop" for path in paths):
            bench.gold.attach(paths)
        else:
            question = f"What shall be done with {name_of(paths)}?"
            answer = bench.user.ask(question, "Open", "Attach as gold", CANCEL)
            if answer == "Open":
                self.open_paths(paths)
            elif answer != CANCEL:
                bench.gold.attach(paths)

    def enter_text(self) -> None:
        prompt = "Type or paste the text."
        if self._bench.has_corpus:
            prompt += f" It opens as a new corpus, and “{self.title}” is closed."
        if entered := self._bench.user.ask_prose(prompt, list(_LAYOUTS)):
            text, layout = entered
            self._open_text(Input(Path("text"), text=text), _LAYOUTS[layout])

    def open_paths(
        self,
        paths: Sequence[Path],
        gold: Sequence[Path] = (),
        format: str | None = None,
        encoding: str | None = None,
    ) -> None:
        paths = [path if path == STANDARD_INPUT else path.absolute() for path in paths]
        if paths:
            self.open_inputs(expand(paths, format, encoding), paths, gold)

    def open_inputs(
        self, inputs: Sequence[Input], paths: Sequence[Path] = (), gold: Sequence[Path] = ()
    ) -> bool:
        """Say whether a corpus was opened. `paths` is what the user chose."""
        if len(inputs) == 1 and holds_prose(inputs[0]):
            return self._open_text(inputs[0], "prose")
        return self._open(inputs, paths, gold)

    def reopen(self, pairs_twins: bool = True) -> bool:
        """Read the same files again."""
        copy = self._bench.saving.copy_path
        inputs = [Input(copy)] if copy else self._bench.document.inputs
        gold = [source.path for source in self._bench.gold.inputs] or self._first_gold
        return self._open(inputs, [copy] if copy else self.paths, gold, pairs_twins=pairs_twins)

    def _open_text(self, source: Input, layout: Layout) -> bool:
        from arcloom.corpus.prose import as_treebank

        problems: list[Problem] = []
        try:
            treebank = self._bench.jobs.finish(
                "Finding the sentences", lambda job: as_treebank(source, layout, problems.append)
            )
        except CancelledError:
            return False
        except (OSError, FormatError) as error:
            self._bench.user.tell(f"The text could not be read.\n\n{error}")
            return False
        if is_open := self._open([treebank], text_problems=problems):
            self._text_file = source.path.absolute() if source.text is None else None
        return is_open

    def _open(
        self,
        inputs: Sequence[Input],
        paths: Sequence[Path] = (),
        gold: Sequence[Path] = (),
        text_problems: Sequence[Problem] | None = None,
        pairs_twins: bool = True,
    ) -> bool:
        """`text_problems` is None unless the input was made from text that is to be parsed."""
        bench = self._bench
        if not bench.saving.may_leave():
            return False
        document = Document(inputs, bench.converter, pairs_twins)
        document.problems += text_problems or ()
        try:
            bench.jobs.finish("Opening", lambda job: _read_the_start(document))
        except CancelledError:
            return False
        if not len(document):
            causes = [str(problem) for problem in document.problems[:5]]
            bench.user.tell("\n\n".join(["No sentences were found.", *causes]))
            return False
        document.adopt_own_scheme()
        self.remember_position()
        self.paths = list(paths)
        last_time = bench.preferences.recall(paths)
        bench.replace_document(document)
        self._read_the_rest(document, last_time.row)
        self._mention_twin()
        bench.jobs.postpone(bench.journal.begin)
        bench.jobs.postpone(bench.recovery.offer)
        bench.parsing.begin(is_text=text_problems is not None)
        self._first_gold = gold or existing(last_time.gold)
        bench.gold.begin(self._first_gold)
        return True

    def _mention_twin(self) -> None:
        """Trees that are opened alone may have the treebank's own arcs beside them."""
        inputs = self._bench.document.inputs
        if len(inputs) == 1 and (twin := dependencies_beside(inputs[0])):
            paths = [twin.path, inputs[0].path]
            self._bench.messages.inform(
                f"{twin.path.name} lies beside these trees, and may hold the same sentences.",
                {"Open both as one": lambda: self.open_paths(paths)},
            )

    def _mention_comments(self) -> None:
        files = [f for f in self._bench.document.files if f.commented and not f.is_own]
        if files and all(file.input.text is None for file in files):
            self._bench.messages.inform(
                f"Some sentences of {name_of([file.path for file in files])} carry Arcloom’s "
                "history as comments. That can move into a small file beside it.",
                {"Move the comments out": self._bench.saving.clean},
            )

    def wait_until_read(self) -> None:
        """Raises CancelledError."""
        loaded = self._bench.document.loaded
        if not loaded.is_set():
            self._bench.jobs.finish("Reading", lambda job: job.wait_for(loaded))

    def remember_position(self, keeping_gold: bool = False) -> None:
        """Store where the user is, and which gold data is attached, for the next time."""
        bench, document = self._bench, self._bench.document
        paths = [bench.saving.copy_path] if bench.saving.copy_path else self.paths
        if paths and paths != [SAMPLE] and STANDARD_INPUT not in paths:
            attached = [str(source.path) for source in bench.gold.inputs]
            gold = bench.preferences.recall(paths).gold if keeping_gold else attached
            bench.preferences.remember(paths, gold, document.row(bench.focus.place))
        bench.preferences.store()

    def _read_the_rest(self, document: Document, row: int) -> None:
        bench, start = self._bench, self._bench.focus.place

        def read(job: Job) -> None:
            document.loaded.wait(FIRST_PAINT)
            while document.read_more(200):
                job.deliver(None)
                job.tick()

        def show_rows(_: object) -> None:
            bench.events.publish(Event.ROWS)

        def done(_: None) -> None:
            bench.events.publish(Event.ROWS)
            if bench.focus.place == start and 0 < row < len(document):
                bench.focus.go_to(document.place(row))
            self.remember_position(keeping_gold=True)
            bench.jobs.start("Checking the files", validate, report, is_incidental=True)

        def validate(job: Job) -> list[Problem]:
            problems = list(document.problems)
            clear_up_drafts(document.files, problems.append)
            for number, block in enumerate(document.blocks):
                try_parse(block, problems.append)
                job.progress(number, len(document.blocks))
            return problems

        def report(problems: list[Problem]) -> None:
            self._mention_comments()
            bench.checks.announce(Origin.FILES, problems)
            bench.schemes.check_labels()

        bench.jobs.start("Reading", read, done, show_rows, cancellable=False)
