"""The `arcloom` command. Each subcommand is a module with `add_arguments` and `run`.

argparse is used rather than typer, whose import alone would take a tenth of a batch conversion.
"""

from __future__ import annotations

import argparse
import importlib
import sys
from collections.abc import Sequence
from contextlib import suppress

from arcloom.formats.problems import FormatError
from arcloom_app.cli.common import (
    FAULTY_INPUT,
    UsageError,
    abandon_standard_output,
    write_standard_output,
)

COMMANDS = {
    "convert": "trees to dependency DAGs, or one dependency format to another",
    "parse": "parse text, or the words of a dependency file",
    "trees": "constituent trees that fit the arcs of a dependency file",
    "train": "train a parser or the f-structure resolver",
    "boundaries": "argument spans from roles on head words",
    "fstructure": "f-structures for trees or text",
    "evaluate": "scores against gold data, and significance",
    "agree": "agreement between annotators, by layer",
    "search": "find text, tree patterns or dependency patterns",
    "check": "find faults and inconsistencies",
    "render": "draw sentences as SVG, PDF, PNG or LaTeX",
    "framenet": "the FrameNet role experiment, for each scheme",
    "desktop": "add Arcloom to the applications menu on Linux",
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words and words[0] in COMMANDS:
        return _run_command(words[0], words[1:])
    parser = argparse.ArgumentParser(
        prog="arcloom",
        description="Open the Arcloom window, or run one of the commands below.",
        epilog="commands (each has its own --help):\n"
        + "".join(f"  {command:<12}{summary}\n" for command, summary in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    # The window sees to signals itself, since Qt's loop would swallow an exception.
    try:
        return _run("window", parser, words)
    except KeyboardInterrupt:
        print("Interrupted. No file was changed.", file=sys.stderr)
        return 130


def _run_command(name: str, words: list[str]) -> int:
    from arcloom_app.cli.stopping import Stopped, stopping_on_signals

    parser = argparse.ArgumentParser(prog=f"arcloom {name}", description=COMMANDS[name])
    try:
        with stopping_on_signals():
            return _run(name, parser, words)
    except Stopped as stopped:
        # A reader that has stalled must not hold up the end, and the terminal may be gone.
        with suppress(OSError):
            abandon_standard_output()
            print(stopped, file=sys.stderr)
        return stopped.status


def _run(name: str, parser: argparse.ArgumentParser, words: list[str]) -> int:
    command = importlib.import_module(f"arcloom_app.cli.{name}")
    command.add_arguments(parser)
    try:
        return int(command.run(_options(parser, words)))
    except UsageError as error:
        parser.error(str(error))
    except FormatError as error:
        print(error, file=sys.stderr)
        return FAULTY_INPUT
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough.
        return 0


def _options(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    try:
        return parser.parse_intermixed_args(words)
    except SystemExit:
        # --help and --version leave their text to be flushed at exit, too late for a message.
        if sys.stdout is not None:
            write_standard_output(b"")
        raise
