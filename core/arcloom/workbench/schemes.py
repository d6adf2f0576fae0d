"""Choosing a conversion scheme, comparing with another, and making one's own."""

from __future__ import annotations

from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.exported import ONLY_IN_EXPORTS, additions
from arcloom.conversion.reconverting import converted
from arcloom.conversion.scheme import BUILT_IN, load_scheme, with_settings
from arcloom.conversion.switches import joined, parted
from arcloom.corpus.document import Change
from arcloom.formats.problems import FormatError, Problem
from arcloom.interruption import CancelledError
from arcloom.model.sentence import Sentence
from arcloom.workbench.events import Event
from arcloom.workbench.history import SchemeChoice, Step
from arcloom.workbench.jobs import Job
from arcloom.workbench.messages import counted
from arcloom.workbench.part import Part
from arcloom.workbench.preferences import existing, remember_file
from arcloom.workbench.study import Overlay
from arcloom.workbench.user import CANCEL, FileKind

_KIND = FileKind("Arcloom scheme", ".scheme")
_KEEP, _DISCARD = "Keep my arcs", "Discard my arcs"
_HOW_TO_WRITE = (
    "To write a scheme for them, copy this one and give it head rules for these labels, as the "
    "manual explains under “Scheme files”."
)


class Schemes(Part):
    @property
    def current(self) -> str:
        """The name of a built-in scheme or the path of a file, with any switches set here."""
        return self._bench.converter.scheme.source

    def known(self) -> dict[str, str]:
        """What to call each scheme that can be chosen, by its name or path."""
        files = existing(self._bench.preferences.scheme_files)
        base, settings = parted(self.current)
        known = {source: Path(source).stem for source in (*BUILT_IN, *map(str, files), base)}
        if settings:
            title = known.pop(base)
            known[self.current] = f"{title} + {counted(len(settings), 'switch', 'switches')}"
        return known

    def others(self) -> dict[str, str]:
        """The schemes to compare with, among them the current one as it is without our switches."""
        base, _ = parted(self.current)
        known = {base: Path(base).stem, **self.known()}
        return {source: title for source, title in known.items() if source != self.current}

    def setting(self, switch: str) -> str:
        return self._bench.converter.scheme.switch(switch)

    def is_on(self, switch: str) -> bool:
        return self._bench.converter.scheme.has(switch)

    def turn(self, switch: str, is_on: bool) -> None:
        self.set(switch, "yes" if is_on else "no")

    def set(self, switch: str, value: str) -> None:
        self._use(joined(self.current, {switch: value}))
        if switch in ONLY_IN_EXPORTS and self.is_on(switch):
            self._bench.messages.say(
                "This takes effect in what you export. “Why This Arc?” says what will be added."
            )

    @property
    def has_settings(self) -> bool:
        return bool(parted(self.current)[1])

    def reset_switches(self) -> None:
        self._use(parted(self.current)[0])

    def switch(self, source: str) -> None:
        """Switches that were set here go along to a built-in scheme. A file has its own."""
        self._use(joined(source, parted(self.current)[1]) if source in BUILT_IN else source)

    def _use(self, source: str, traces: bool | None = None) -> None:
        bench = self._bench
        try:
            follows_traces = bench.converter.traces if traces is None else traces
            converter = Converter(load_scheme(source), follows_traces)
            shown = bench.sentence.scheme if bench.sentence else converter.id
            if {bench.converter.id, shown} != {converter.id}:
                self._convert_with(converter)
        except FormatError as error:
            bench.user.tell(f"The scheme was not loaded.\n\n{error}")
        except CancelledError:
            pass
        bench.events.publish(Event.SCHEMES)

    def follow_traces(self, traces: bool) -> None:
        self._use(self.current, traces)

    def _ask_about_arcs(self, converter: Converter) -> str:
        bench, edited = self._bench, self._bench.document.tally["edited"]
        text = (
            f"All trees will be converted again with {converter.scheme.path.stem}, replacing "
            "their arcs. You can undo this."
        )
        if edited:
            text += f"\n\nYou have corrected {counted(edited, 'sentence')}."
            text += " A correction that its tree has followed stays in any case."
            return bench.user.ask(text, _KEEP, _DISCARD, CANCEL)
        if bench.sentence and not bench.sentence.scheme:
            return bench.user.ask(text, "Convert", CANCEL)
        return _KEEP

    def _convert_with(self, converter: Converter) -> None:
        bench, document = self._bench, self._bench.document
        bench.opening.wait_until_read()
        if (answer := self._ask_about_arcs(converter)) == CANCEL:
            return
        snapshot, keep = document.snapshot(), answer != _DISCARD
        blocks = sorted({*snapshot.changes, *document.corrected_blocks})

        def work(job: Job) -> Change:
            change = {}
            for done, block in enumerate(blocks):
                job.progress(done, len(blocks))
                change[block] = tuple(converted(s, converter, keep) for s in snapshot.at(block))
            return change

        change = bench.jobs.finish("Converting", work)
        scheme = SchemeChoice(converter, reconverts=True)
        bench.history.push("Switch Scheme", Step(change, bench.focus.place, scheme))

    def load(self) -> None:
        bench = self._bench
        for path in bench.user.files_to_open("Load Scheme", bench.opening.folder, _KIND)[:1]:
            remember_file(bench.preferences.scheme_files, path)
            self.switch(str(path))

    def copy_to_file(self) -> None:
        bench = self._bench
        path = bench.user.file_to_write("Copy Scheme", bench.opening.folder / "my.scheme", [_KIND])
        if path is None:
            return
        try:
            rules = bench.converter.scheme.path.read_bytes()
        except OSError as error:
            bench.user.tell(f"The scheme’s own file can no longer be read: {error.strerror}.")
            return
        if self.has_settings:
            rules = with_settings(rules, parted(self.current)[1])
        if bench.exporting.write_file(path, rules):
            remember_file(bench.preferences.scheme_files, path)
            bench.events.publish(Event.SCHEMES)
            bench.messages.inform(
                f"Edit {path.name} in a text editor, then choose it in the toolbar.",
                {"Open it": lambda: bench.user.open_in_editor(path)},
            )

    def check_labels(self) -> None:
        """Warn if the trees are of a kind that the scheme was not written for."""
        bench, blocks, scheme = (
            self._bench,
            self._bench.document.blocks,
            self._bench.converter.scheme,
        )

        def work(job: Job) -> list[Problem]:
            from arcloom.conversion.coverage import LabelCheck

            problems: list[Problem] = []
            for _ in LabelCheck(scheme, problems.append, _HOW_TO_WRITE).watching(blocks):
                job.tick()
            return problems

        def warn(problems: list[Problem]) -> None:
            for problem in problems:
                text = str(problem._replace(source=Path(problem.source).name))
                bench.messages.inform(text, {"Copy the scheme to a file": self.copy_to_file})

        bench.jobs.start("Checking the labels", work, warn, is_incidental=True)

    def exported_additions(self) -> list[tuple[str, str]]:
        """What an export will add to the current sentence, as headings and lines."""
        sentence = self._bench.sentence
        found = additions(sentence, self._bench.converter) if sentence else []
        return [("In an export", text) for text in found]

    def other(self, source: str) -> Converter | None:
        """A scheme to compare with, read anew since its file may just have been edited."""
        try:
            return Converter(load_scheme(source), self._bench.converter.traces)
        except FormatError as error:
            self._bench.messages.refuse(error)
            return None

    def preview(self, other: Converter) -> Sentence | None:
        """The current sentence in another scheme. Our arcs that it lacks are marked meanwhile."""
        sentence = self._bench.sentence
        if not (sentence and sentence.tree):
            return None
        theirs = other.convert(sentence)
        ours_alone = frozenset(sentence.graph.arcs).difference(theirs.graph.arcs)
        self._bench.focus.show_preview(Overlay(wrong_arcs=ours_alone))
        return theirs
