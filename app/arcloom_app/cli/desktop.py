"""`arcloom desktop`."""

from __future__ import annotations

import argparse
import re
import shutil
import subprocess
import sys

import platformdirs

from arcloom_app.cli import common
from arcloom_resources import resource


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--remove", action="store_true", help="take the entry away again")


def _command() -> str:
    """This very installation, quoted as the Desktop Entry specification asks."""
    escaped = re.sub(r'(["`$\\])', r"\\\1", sys.executable).replace("\\", "\\\\").replace("%", "%%")
    return f'"{escaped}"' + ("" if getattr(sys, "frozen", False) else " -m arcloom_app")


def run(options: argparse.Namespace) -> int:
    if sys.platform in ("win32", "darwin"):
        raise common.UsageError("desktop entries are for Linux and other freedesktop.org systems")
    data = platformdirs.user_data_path()
    entry = resource("desktop", "arcloom.desktop").read_text(encoding="utf-8")
    files = {
        "applications/arcloom.desktop": entry.replace(
            "Exec=arcloom", f"Exec={_command()}"
        ).encode(),
        "mime/packages/arcloom.xml": resource("desktop", "arcloom.xml").read_bytes(),
        "icons/hicolor/scalable/apps/arcloom.svg": resource("icons", "arcloom.svg").read_bytes(),
    }
    for name, content in files.items():
        if options.remove:
            (data / name).unlink(missing_ok=True)
        else:
            common.write_bytes(data / name, content, make_folder=True)
    for tool, folder in (
        ("update-mime-database", "mime"),
        ("update-desktop-database", "applications"),
    ):
        if shutil.which(tool):
            subprocess.run([tool, str(data / folder)], capture_output=True, check=False)
    done = "is no longer" if options.remove else "is now"
    print(f"Arcloom {done} in the applications menu.", file=sys.stderr)
    return 0
