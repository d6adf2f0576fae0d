"""The workbench's questions as dialogs. Whatever they quote from a file is shown as plain text."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QInputDialog,
    QMessageBox,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from arcloom.workbench.events import Event
from arcloom.workbench.jobs import Job
from arcloom.workbench.user import CANCEL, Choice, FileKind, Preview
from arcloom_app.canvas.scene import tooltip
from arcloom_app.panels.tables import Table
from arcloom_app.panels.widgets import choice, plain_label
from arcloom_app.window.jobs import show_progress


class Dialogs:
    """The `User` of a workbench that is shown in a window."""

    def __init__(
        self, window: QWidget, commit_typing: Callable[[], None], look_at: Callable[[Event], None]
    ) -> None:
        self._window, self._commit_typing, self._look_at = window, commit_typing, look_at

    def commit_typing(self) -> None:
        self._commit_typing()

    def look_at(self, subject: Event) -> None:
        self._look_at(subject)

    def wait_for(self, job: Job) -> None:
        show_progress(self._window, job)

    def tell(self, text: str) -> None:
        self.ask(text, "OK")

    def ask(self, text: str, *answers: str) -> str:
        box = QMessageBox(self._window)
        box.setWindowTitle("Arcloom")
        box.setIcon(QMessageBox.Icon.Question if len(answers) > 1 else QMessageBox.Icon.Warning)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(text)
        buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
        box.setDefaultButton(buttons[0])
        box.setEscapeButton(buttons[-1])
        box.exec()
        clicked = box.clickedButton()
        box.deleteLater()
        return next((a for a, b in zip(answers, buttons, strict=True) if b is clicked), answers[-1])

    def ask_text(self, title: str, prompt: str, text: str = "") -> str | None:
        answer, accepted = QInputDialog.getText(self._window, title, prompt, text=text)
        return answer if accepted else None

    def ask_number(self, title: str, prompt: str, number: int, highest: int) -> int | None:
        answer, accepted = QInputDialog.getInt(self._window, title, prompt, number, 1, highest)
        return answer if accepted else None

    def ask_label(self, title: str, prompt: str, glosses: Mapping[str, str], label: str) -> str:
        items = [f"{name}  —  {gloss}" for name, gloss in glosses.items()]
        row = list(glosses).index(label) if label in glosses else 0
        text, accepted = QInputDialog.getItem(self._window, title, prompt, items, row)
        return next(iter(text.split()), "") if accepted else ""

    def ask_choices(
        self, title: str, text: str, choices: Sequence[Choice], action: str
    ) -> list[str] | None:
        form = QWidget()
        layout = QFormLayout(form)
        boxes = []
        for number, (current, alternatives) in enumerate(choices, 1):
            box = choice(f"Choice {number}", lambda: None, alternatives)
            box.setCurrentText(current)
            layout.addRow(f"Choice {number}", box)
            boxes.append(box)
        accepted = self._show(title, text, form, action)
        return [box.currentText() for box in boxes] if accepted else None

    def ask_prose(self, prompt: str, layouts: Sequence[str]) -> tuple[str, str] | None:
        box, layout = QPlainTextEdit(), choice("How the text is laid out", lambda: None, layouts)
        box.setAccessibleName("Text to parse")
        box.setTabChangesFocus(True)
        form = QWidget()
        column = QVBoxLayout(form)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(box)
        column.addWidget(layout)
        box.setFocus()
        accepted = self._show("Parse Text", prompt, form, "Parse")
        return (box.toPlainText(), layout.currentText()) if accepted else None

    def confirm(self, title: str, text: str, preview: Preview, action: str) -> bool:
        table = Table(preview.name, preview.columns)
        table.fill((row, None) for row in preview.rows)
        return self._show(title, text, table, action)

    def choose_rows(self, title: str, text: str, preview: Preview, action: str) -> list[int]:
        table = QTreeWidget()
        table.setRootIsDecorated(False)
        table.setUniformRowHeights(True)
        table.setAccessibleName(preview.name)
        table.setHeaderLabels(list(preview.columns))
        items = [QTreeWidgetItem(table, list(row)) for row in preview.rows]
        for item in items:
            item.setCheckState(0, Qt.CheckState.Checked)
            item.setToolTip(0, tooltip(item.text(0)))
        for column in range(len(preview.columns)):
            table.resizeColumnToContents(column)
        table.setColumnWidth(0, min(table.columnWidth(0) + 14, self._window.width() * 2 // 5))
        if not self._show(title, text, table, action):
            return []
        return [n for n, item in enumerate(items) if item.checkState(0) == Qt.CheckState.Checked]

    def _show(self, title: str, text: str, content: QWidget, action: str) -> bool:
        """Show something and ask whether to go ahead. It can be read until the next event."""
        dialog = QDialog(self._window)
        dialog.setWindowTitle(title)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        go_ahead = buttons.addButton(action, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(dialog.accept)
        buttons.rejected.connect(dialog.reject)
        layout = QVBoxLayout(dialog)
        layout.addWidget(plain_label(text))
        layout.addWidget(content, 1)
        layout.addWidget(buttons)
        go_ahead.setDefault(True)
        if content.sizeHint().height() > 120:
            dialog.resize(int(self._window.width() * 0.75), int(self._window.height() * 0.7))
        accepted = dialog.exec() == QDialog.DialogCode.Accepted
        dialog.deleteLater()
        return accepted

    def files_to_open(self, title: str, near: Path, kind: FileKind | None = None) -> list[Path]:
        filters = ";;".join([*map(_filter, [kind] if kind else []), "All files (*)"])
        names, _ = QFileDialog.getOpenFileNames(self._window, title, str(near), filters)
        return [Path(name) for name in names]

    def folder_to_open(self, title: str, near: Path) -> list[Path]:
        name = QFileDialog.getExistingDirectory(self._window, title, str(near))
        return [Path(name)] if name else []

    def file_to_write(self, title: str, suggestion: Path, kinds: Sequence[FileKind]) -> Path | None:
        extensions = {_filter(kind): kind.extension for kind in kinds}
        name, chosen = QFileDialog.getSaveFileName(
            self._window, title, str(suggestion), ";;".join(extensions)
        )
        if not name:
            return None
        path = Path(name)
        if path.name.lower().removesuffix(".gz").endswith(tuple(extensions.values())):
            return path
        path = path.with_name(path.name + extensions.get(chosen, kinds[0].extension))
        # The chooser asked only about the name as it was typed.
        if path.exists() and self.ask(f"“{path.name}” exists.", "Replace", CANCEL) == CANCEL:
            return None
        return path

    def open_in_editor(self, path: Path) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(path))


def _filter(kind: FileKind) -> str:
    return f"{kind.description} (*{kind.extension})"
