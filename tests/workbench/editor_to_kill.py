"""Works at random without end. Before each step it prints a digest of what is on the screen."""

import hashlib
import json
import sys
from pathlib import Path

from tests.workbench.random_work import RandomWork, on_screen


def digest(user):
    return hashlib.sha1(json.dumps(on_screen(user)).encode()).hexdigest()


def work(folder, kind, seed, steps):
    editor = RandomWork(Path(folder), kind, int(seed))
    for _ in range(int(steps)):
        print(digest(editor.user), flush=True)
        editor.step()
    print(digest(editor.user), flush=True)
    return editor


if __name__ == "__main__":
    work(*sys.argv[1:], steps=10**9)
