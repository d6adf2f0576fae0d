"""The options that choose a conversion, for every command that reads trees."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.coverage import LabelCheck
from arcloom.conversion.scheme import BUILT_IN, DEFAULT, load_scheme, mistake_in_setting
from arcloom.conversion.switches import SWITCHES, joined, parted
from arcloom.formats.blocks import Block
from arcloom.formats.problems import Report
from arcloom_resources import resource


def _scheme(text: str) -> str:
    base, _ = parted(text)
    if base not in BUILT_IN and not Path(base).is_file():
        raise argparse.ArgumentTypeError(f"“{base}” is no file, nor one of {', '.join(BUILT_IN)}")
    return text


def _setting(text: str) -> str:
    switch, _, value = text.partition("=")
    if mistake := mistake_in_setting(switch, value or "yes"):
        raise argparse.ArgumentTypeError(" ".join(mistake))
    return joined("", {switch: value or "yes"})


class _Compose(argparse.Action):
    """`--scheme` and `--switch` together make one name, in whichever order they are given."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        (base, settings), (new_base, more) = (
            parted(namespace.scheme or DEFAULT),
            parted(str(values)),
        )
        namespace.scheme = joined(new_base or base, settings | more)


def add_scheme_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scheme",
        type=_scheme,
        action=_Compose,
        help=f"{', '.join(BUILT_IN)} or a scheme file; default: {DEFAULT}",
    )
    parser.add_argument(
        "--switch",
        dest="scheme",
        metavar="NAME=VALUE",
        type=_setting,
        action=_Compose,
        help=f"set a switch of the scheme, as in coordination=prague: {', '.join(SWITCHES)}",
    )
    parser.add_argument("--no-traces", action="store_true", help="ignore coindexing")


def converter_of(options: argparse.Namespace, secondary: bool = True) -> Converter:
    return Converter(load_scheme(options.scheme or DEFAULT), not options.no_traces, secondary)


def checking_labels(
    blocks: Iterable[Block], converter: Converter, report: Report
) -> Iterator[Block]:
    """The same blocks, with one warning if the scheme was not written for such trees."""
    remedy = (
        f"To write a scheme for them, copy {converter.scheme.path}, give it head rules for these "
        f"labels as {resource('manual') / 'scheme-files.md'} explains, and pass it with --scheme."
    )
    return LabelCheck(converter.scheme, report, remedy).watching(blocks)
