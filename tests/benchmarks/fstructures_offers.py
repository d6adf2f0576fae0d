"""The F that accepting offers alone reaches on the PARC 700, through the workbench.

python -m tests.benchmarks.fstructures_offers [--studied]

The raw text is parsed, and in each sentence the first offer is accepted until none is left.
"""

import argparse
import os
import statistics
import tempfile
import time
from pathlib import Path

from arcloom.comparison.measures import summed
from tests.benchmarks.fstructures_parc import STUDIED
from tests.benchmarks.fstructures_traces import f_score
from tests.corpora import corpus, sentences
from tests.floors import run
from tests.workbench.user import ScriptedUser


def counts(bench):
    return summed(*bench.focus.study.match.all_features.values())


def accept_offers(bench, seconds):
    """Gives the counts at first and after each action, and checks each offer's promise."""
    course = [counts(bench)]
    while True:
        start = time.process_time()
        bench.jobs.settle()
        seconds.append(time.process_time() - start)
        found = bench.causes.explained(bench.focus.study.disagreements)
        if not (found and found[0].cause):
            return course
        assert bench.editing.apply(found[0].fix)
        gone = {d.key for d in found} - {d.key for d in bench.focus.study.disagreements}
        assert gone == {d.key for d in found if d.cause == found[0].cause}
        course.append(counts(bench))


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--studied", action="store_true", help="leave out the last 70")
    size = STUDIED if arguments.parse_args().studied else None
    gold = list(sentences("parc700/dev"))[:size]
    courses, seconds = [], []
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ARCLOOM_HOME"] = folder
        text, parsed = Path(folder, "raw.txt"), Path(folder, "parsed.conllu")
        text.write_text("".join(f"{sentence.text}\n" for sentence in gold), "utf-8")
        run("parse", text, "--lines", "--jobs", 1, "-o", parsed)
        bench = ScriptedUser().open(parsed, gold=[corpus("parc700/dev")])
        for row in range(len(gold)):
            bench.focus.arrive(bench.document.place(row))
            courses.append(accept_offers(bench, seconds))
        bench.close()
    parts = {"all": courses, "studied": courses[:STUDIED], "not studied": courses[STUDIED:]}
    for name, part in parts.items():
        if part:
            first, one, last = (
                f_score(summed(*(course[:stop][-1] for course in part))) for stop in (1, 2, None)
            )
            actions = sum(len(course) - 1 for course in part)
            print(f"{name} ({len(part)}): F {first:.2f}, and {last:.2f} after {actions} actions")
            print(f"  {one:.2f} after only the first offer of each sentence")
    print(f"A search: median {statistics.median(seconds):.2f} s, worst {max(seconds):.1f} s (CPU)")


if __name__ == "__main__":
    main()
