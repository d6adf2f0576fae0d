"""Use an installed Arcloom as a user would, from a folder outside the checkout.

Run it with the Python of the environment that Arcloom was installed in.
"""

from __future__ import annotations

import importlib.util
import os
import subprocess
import sys
import tempfile
from pathlib import Path


def arcloom(*arguments: str | Path, text: str | None = None) -> str:
    command = [Path(sys.executable).with_name("arcloom"), *arguments]
    return subprocess.run(
        command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def open_the_sample(saved: Path) -> None:
    from PySide6.QtWidgets import QApplication

    from arcloom.corpus.saving import Save
    from arcloom.model.edits import MakeRoot
    from arcloom_app.window.main_window import MainWindow

    application = QApplication([])
    window = MainWindow()
    window.start(sample=True)
    application.processEvents()
    assert window.workspace.graph_view.drawing.arcs, "the sample was not drawn"
    assert window.bench.editing.apply(MakeRoot(2))
    while window.bench.jobs.is_busy:
        application.processEvents()
    Save(window.bench.saving.storage).write_copy(saved)
    window.bench.history.mark_saved()
    window.close()


def main() -> None:
    from arcloom_resources import resource

    assert "site-packages" in resource("manual").parts, "this is a checkout, not an installation"
    assert resource("manual", "tutorial.md").is_file(), "the manual is missing"
    assert importlib.util.find_spec("torch") is None, "torch was installed"
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"ARCLOOM_HOME": folder, "QT_QPA_PLATFORM": "offscreen"}
        saved = Path(folder, "saved.conllu")
        open_the_sample(saved)
        assert "\tferry\tferry\tNN\tNN\t_\t0\tROOT" in arcloom("convert", saved, "--to", "conllx")
    assert "\tSBJ\t" in arcloom("parse", "-", text="The ferry left at dawn.")
    assert "subj(" in arcloom("fstructure", resource("samples", "sample.mrg"))
    print("The installed Arcloom opened, edited, saved, converted and parsed.")


if __name__ == "__main__":
    main()
