"""The options that choose a conversion, for every command that reads trees."""

from __future__ import annotations

import argparse
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import BUILT_IN, DEFAULT, load_scheme


def _scheme(text: str) -> str:
    if text not in BUILT_IN and not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"“{text}” is no file, nor one of {', '.join(BUILT_IN)}")
    return text


def add_scheme_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scheme", type=_scheme, help=f"{', '.join(BUILT_IN)} or a scheme file; default: {DEFAULT}"
    )
    parser.add_argument("--no-traces", action="store_true", help="ignore coindexing")


def converter_of(options: argparse.Namespace, secondary: bool = True) -> Converter:
    return Converter(load_scheme(options.scheme or DEFAULT), not options.no_traces, secondary)
