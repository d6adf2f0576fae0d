"""Questions and file choosers. Whatever they quote from a file is shown as plain text."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QMessageBox,
    QVBoxLayout,
    QWidget,
)

from arcloom_app.panels.widgets import plain_label

CANCEL = "Cancel"


def ask(parent: QWidget, text: str, *answers: str) -> str:
    """The answer that was chosen. The first is the default, and Esc gives the last."""
    box = QMessageBox(parent)
    box.setWindowTitle("Arcloom")
    box.setIcon(QMessageBox.Icon.Question if len(answers) > 1 else QMessageBox.Icon.Warning)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    role = QMessageBox.ButtonRole
    buttons = [box.addButton(answer, role.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((a for a, b in zip(answers, buttons, strict=True) if b is clicked), answers[-1])


def tell(parent: QWidget, text: str) -> None:
    ask(parent, text, "OK")


def confirm(parent: QWidget, title: str, text: str, content: QWidget, action: str) -> bool:
    """Show something, such as a preview, and ask whether to go ahead."""
    dialog = QDialog(parent)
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
    size = content.sizeHint()
    if size.height() > 120:
        dialog.resize(int(parent.window().width() * 0.75), int(parent.window().height() * 0.7))
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    content.setParent(None)
    dialog.deleteLater()
    return accepted


def files_to_open(parent: QWidget, title: str, near: Path, kinds: str = "") -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(near), kinds or "All files (*)")
    return [Path(name) for name in names]


def folder_to_open(parent: QWidget, title: str, near: Path) -> list[Path]:
    name = QFileDialog.getExistingDirectory(parent, title, str(near))
    return [Path(name)] if name else []


def file_to_write(
    parent: QWidget, title: str, suggestion: Path, kinds: Sequence[tuple[str, str]]
) -> Path | None:
    """A path that ends in one of the extensions; `kinds` pairs each with its description."""
    filters = {f"{name} (*{extension})": extension for name, extension in kinds}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(suggestion), ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    if path.name.lower().removesuffix(".gz").endswith(tuple(filters.values())):
        return path
    path = path.with_name(path.name + filters.get(chosen, kinds[0][1]))
    # The chooser asked only about the name as it was typed.
    if path.exists() and ask(parent, f"“{path.name}” exists.", "Replace", CANCEL) == CANCEL:
        return None
    return path
