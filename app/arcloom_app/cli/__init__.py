"""The `arcloom` command. Each subcommand is a module with `add_arguments` and `run`.

argparse is used rather than typer, whose import alone would take a tenth of a batch conversion.
"""

from __future__ import annotations

import argparse
import importlib
import os
import sys
from collections.abc import Sequence

from arcloom.formats.problems import FormatError
from arcloom_app.cli.common import FAULTY_INPUT, UsageError

COMMANDS = {
    "convert": "trees to dependency DAGs, or one dependency format to another",
    "parse": "parse text, or the words of a dependency file",
    "train": "train a parser or the f-structure resolver",
    "boundaries": "argument spans from roles on head words",
    "fstructure": "f-structures for trees or text",
    "evaluate": "scores against gold data, and significance",
    "search": "find text, tree patterns or dependency patterns",
    "check": "find faults and inconsistencies",
    "render": "draw sentences as SVG, PDF, PNG or LaTeX",
    "framenet": "the FrameNet role experiment, for each scheme",
    "desktop": "add Arcloom to the applications menu on Linux",
}


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        parser = argparse.ArgumentParser(prog=f"arcloom {name}", description=COMMANDS[name])
    else:
        name = "window"
        parser = argparse.ArgumentParser(
            prog="arcloom",
            description="Open the Arcloom window, or run one of the commands below.",
            epilog="commands (each has its own --help):\n"
            + "".join(f"  {command:<12}{summary}\n" for command, summary in COMMANDS.items()),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    command = importlib.import_module(f"arcloom_app.cli.{name}")
    command.add_arguments(parser)
    try:
        return int(command.run(parser.parse_intermixed_args(words)))
    except UsageError as error:
        parser.error(str(error))
    except FormatError as error:
        print(error, file=sys.stderr)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would flush once more at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        print("Interrupted. No file was changed.", file=sys.stderr)
        return 130
    return FAULTY_INPUT
