"""Recovery after every step of random work, and after real kills. Arguments: steps and kills."""

import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.workbench.killing import kill_and_restore
from tests.workbench.random_work import KINDS, RandomWork

_STEPS_A_RUN = 40


def walk(seed):
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        os.environ["ARCLOOM_HOME"] = str(scratch / "state")
        work = RandomWork(scratch / "corpus", KINDS[seed % len(KINDS)], seed)
        try:
            work.run(_STEPS_A_RUN, scratch / "copy of state")
        except Exception as error:
            print(f"Seed {seed} of the steps: {error!r:.200}", flush=True)
            work.user.bench.close()
            return False
        return True


def kill(seed):
    with tempfile.TemporaryDirectory() as name:
        return kill_and_restore(Path(name), seed)


if __name__ == "__main__":
    steps, kills = map(int, sys.argv[1:] or (20_000, 1000))
    with ProcessPoolExecutor() as pool:
        for title, trial, runs in (
            (f"{steps:,} steps", walk, steps // _STEPS_A_RUN),
            (f"{kills:,} kills", kill, kills),
        ):
            began = time.perf_counter()
            failed = [seed for seed, ok in enumerate(pool.map(trial, range(runs))) if not ok]
            seconds = time.perf_counter() - began
            print(f"{title} in {seconds:.0f} s; seeds that failed: {failed or 'none'}", flush=True)
