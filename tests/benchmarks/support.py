"""What the benchmarks share: large inputs, and measuring a whole process."""

import itertools
import subprocess
import sys
import time
from pathlib import Path

from arcloom.formats.problems import ignore
from arcloom.formats.reading import Input, expand, read_blocks, try_parse
from arcloom.roles.pointers import read_instances, resolve
from tests.corpora import corpus

ARCLOOM = [sys.executable, "-m", "arcloom_app"]
_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024)"
)


def blocks_of(name, words):
    """The raw text of each sentence of a corpus, over and over, up to a number of words."""
    sized = []
    for block in read_blocks(expand([corpus(name)]), ignore):
        if sentence := try_parse(block, ignore):
            sized.append((block.text, len(sentence.tokens)))
            if len(sized) * 8 > words:
                break
    for text, size in itertools.cycle(sized):
        if words <= 0:
            return
        words -= size
        yield text


def write_corpus(path, name, words):
    with Path(path).open("w", encoding="utf-8", newline="") as stream:
        stream.writelines(blocks_of(name, words))
    return path


def seconds(work, times=1):
    """The shortest of several runs, which is the least disturbed."""
    best = float("inf")
    for _ in range(times):
        start = time.perf_counter()
        work()
        best = min(best, time.perf_counter() - start)
    return best


def run_quietly(*command):
    subprocess.run(
        [*map(str, command)], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )


def peak_megabytes(*command):
    """The most memory that any one process of a command held."""
    return int(
        subprocess.run(
            [sys.executable, "-c", _PEAK, *map(str, command)], capture_output=True
        ).stdout
    )


def verb_propositions(name):
    """Each tree that has PropBank pointers, with the propositions of its verbs."""
    for path in sorted(corpus(name).glob("*.prop")):
        instances = read_instances([Input(path)], ignore)
        for block in read_blocks([Input(path.with_suffix(".mrg"))], ignore):
            if (sentence := try_parse(block, ignore)) and sentence.id in instances:
                found = resolve(sentence.tree, instances[sentence.id], ignore)
                yield (
                    sentence,
                    [p for p in found if sentence.token(p.predicate).tag.startswith("VB")],
                )
