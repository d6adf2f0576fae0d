"""`arcloom [FILE…]`: the window."""

from __future__ import annotations

import argparse
import gc
import os
import sys

import arcloom
from arcloom_app.cli import common


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        type=common.existing_path,
        help="files or folders to open",
    )
    parser.add_argument(
        "--gold",
        metavar="PATH",
        action="append",
        default=[],
        type=common.existing_path,
        help="gold data: a file, or a folder whose files are matched by stem",
    )
    parser.add_argument("--sample", action="store_true", help="open the bundled sample")
    parser.add_argument("--version", action="version", version=f"arcloom {arcloom.__version__}")
    common.add_reading_options(parser)


def _has_display() -> bool:
    named = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    return named or sys.platform in ("win32", "darwin")


def run(options: argparse.Namespace) -> int:
    if options.gold and not options.files:
        raise common.UsageError("--gold needs a FILE to compare it with")
    if not _has_display():
        raise common.UsageError(
            "there is no display for the window; the commands in --help need none"
        )
    # Starting up makes many objects and no garbage, so looking for it would only cost time.
    # From then on the window collects it itself.
    gc.disable()
    application = common.qt_application()

    from arcloom_app.window.crashes import CrashHandler
    from arcloom_app.window.main_window import MainWindow
    from arcloom_app.window.signals import end_on_signals

    window = MainWindow()
    CrashHandler(window, window.bench.user).install()
    end_on_signals(window)
    window.start(
        options.files, options.gold, options.sample, options.source_format, options.encoding
    )
    gc.freeze()
    return application.exec()
