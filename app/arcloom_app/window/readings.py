"""Choosing one reading of a packed XLE f-structure as the gold one."""

from __future__ import annotations

from collections.abc import Iterator

from PySide6.QtWidgets import QComboBox, QFormLayout, QWidget

from arcloom.comparison.words import align_words
from arcloom.formats.blocks import Block
from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, read_blocks, try_parse
from arcloom.model.sentence import Sentence
from arcloom_app.panels.widgets import choice
from arcloom_app.window import dialogs
from arcloom_app.window.comparing import Comparing
from arcloom_app.window.session import Notice, Session


def _xle_entries(session: Session, sentence: Sentence) -> Iterator[tuple[Input, Block]]:
    for source in (*(session.gold.inputs if session.gold else ()), *session.document.inputs):
        for block in read_blocks([source], ignore):
            if block.source.format != "xle":
                break
            if (gold := try_parse(block, ignore)) and align_words(sentence, gold):
                yield source, block


def _consistent(block: Block, picks: list[str]) -> str:
    """The picks without those whose choice an earlier pick has closed."""
    kept: list[str] = []
    for pick in picks:
        source = block.source._replace(reading=",".join([*kept, pick]))
        kept += [pick] if try_parse(block._replace(source=source), ignore) else []
    return ",".join(kept)


def choose_reading(session: Session, comparing: Comparing) -> None:
    from arcloom.formats.banks.xle import choices_of

    entry = next(_xle_entries(session, session.sentence), None) if session.sentence else None
    choices = choices_of(entry[1], entry[0].reading.replace(",", " ").split()) if entry else []
    if entry is None or not choices:
        session.noticed.emit(Notice("This sentence has no packed XLE f-structure as its gold."))
        return
    form = QWidget()
    layout = QFormLayout(form)
    boxes: list[QComboBox] = []
    for number, (picked, alternatives) in enumerate(choices, 1):
        boxes.append(choice(f"Choice {number}", lambda: None, alternatives))
        boxes[-1].setCurrentText(picked)
        layout.addRow(f"Choice {number}", boxes[-1])
    text = "Choose among XLE’s alternatives. A choice may open further ones; look here again."
    if dialogs.confirm(session.window, "Gold Reading", text, form, "Use this reading"):
        source = entry[0]._replace(reading=_consistent(entry[1], [b.currentText() for b in boxes]))
        comparing.attach_inputs(lambda: [source])
