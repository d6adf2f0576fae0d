"""Killing a real process in the middle of random work, and restoring what it leaves."""

import contextlib
import io
import os
import random
import subprocess
import sys
import time

from tests.workbench import editor_to_kill
from tests.workbench.random_work import KINDS, RandomWork


def kill_and_restore(scratch, seed):
    """Whether the screen comes back as it last was, or as the step under way would have left it."""
    chance, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    os.environ["ARCLOOM_HOME"] = str(scratch / "state")
    command = [sys.executable, "-m", editor_to_kill.__name__, scratch / "corpus", kind, str(seed)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as editor:
        shown = [editor.stdout.readline() for _ in range(chance.randint(2, 20))]
        time.sleep(chance.random() * 0.03)
        editor.kill()
        shown += editor.stdout.readlines()
    assert all(shown), "the editor died by itself"
    restored = RandomWork(scratch / "corpus", kind, seed)
    found, notices = editor_to_kill.digest(restored.user), restored.user.notices()
    restored.user.bench.close()
    if "damaged" in notices or "no longer in" in notices:
        return False
    if found == shown[-1].strip():
        return True
    # The work is seeded, so doing it again shows what the next step would have been.
    os.environ["ARCLOOM_HOME"] = str(scratch / "state again")
    with contextlib.redirect_stdout(io.StringIO()):
        again = editor_to_kill.work(scratch / "again", kind, seed, len(shown))
    again.user.bench.close()
    return found == editor_to_kill.digest(again.user)
