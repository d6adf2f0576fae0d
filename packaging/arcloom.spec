# The PyInstaller recipe: pyinstaller packaging/arcloom.spec
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

checkout = Path(SPECPATH).parent
roots = [str(checkout / root) for root in ("core", "app", "resources")]

analysis = Analysis(
    [str(checkout / "app" / "arcloom_app" / "__main__.py")],
    pathex=roots,
    # Commands and formats are imported by name when they are first needed.
    # lemminflect is never imported, but its dictionary is found through it.
    hiddenimports=[*collect_submodules("arcloom"), *collect_submodules("arcloom_app"), "lemminflect"],
    datas=[
        (str(checkout / "resources" / "arcloom_resources"), "arcloom_resources"),
        (str(checkout / "docs"), "arcloom_resources/manual"),
        (str(checkout / "packaging" / "desktop"), "arcloom_resources/desktop"),
        (str(checkout / "LICENSE"), "."),
        *collect_data_files("lemminflect", includes=["**/lemma_lu.csv.gz"]),
    ],
    excludes=["torch", "onnx", "tkinter", "matplotlib", "sklearn", "spacy", "pytest", "hypothesis", "mypy"],
)
program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="arcloom")
COLLECT(program, analysis.binaries, analysis.datas, name="arcloom")
