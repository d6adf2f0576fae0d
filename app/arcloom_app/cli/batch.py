"""What surrounds the work of a batch command: its processes, its output and its progress bar."""

from __future__ import annotations

import argparse
import gc
import sys
from collections.abc import Callable, Iterable

from arcloom.corpus.batch import Share, run_batch
from arcloom.corpus.workers import available_cores
from arcloom.formats.losses import describe
from arcloom.formats.problems import Report
from arcloom.formats.registry import Format
from arcloom.formats.written import Totals, Written
from arcloom_app.cli import common
from arcloom_app.cli.progress import Progress


def add_jobs(parser: argparse.ArgumentParser, most_by_default: int | None = None) -> None:
    default, explanation = available_cores(), "processes; default: one a core"
    if most_by_default:
        default = min(default, most_by_default)
        explanation += f", up to {most_by_default}"
    parser.add_argument("--jobs", type=common.positive, default=default, help=explanation)


def run(
    options: argparse.Namespace,
    work: Callable[[Share], Written],
    shares: Iterable[Share],
    report: Report,
    title: str,
    header: str = "",
) -> Totals:
    """Write to OUT what `work` makes of the shares, counting its entries under `title`."""
    # Looking for cycles among the many small objects that parsing makes took a fifth of the time.
    gc.set_threshold(50_000)
    with (
        common.open_output(options.output) as write,
        Progress(title, is_wanted=not common.goes_to_terminal(options.output)) as progress,
    ):
        write(header)
        return run_batch(work, shares, options.jobs, write, report, progress.show)


def print_losses(totals: Totals, target: Format) -> None:
    if totals.lost:
        lost = "; ".join(describe(totals.lost))
        print(f"{target.title} has no place for: {lost}.", file=sys.stderr)
