"""Whether each disagreement with MASC's PropBank can be cleared without calling gold wrong."""

import time
from collections import Counter

from tests.corpora import CORPORA
from tests.workbench.user import ScriptedUser


def walk(prefers_span):
    user, folder = ScriptedUser(), CORPORA / "masc/dev"
    pointers = sorted(folder.glob("*.prop"))
    bench = user.open(*(path.with_suffix(".mrg") for path in pointers), gold=pointers)
    found, exits = bench.disagreements, bench.gold.exits
    kinds = Counter(brief.kind for briefs in found.briefs.values() for brief in briefs)
    taken, slowest = Counter(), 0.0
    while found.briefs and taken.total() < 3 * kinds.total():
        found.step(1)
        start = time.perf_counter()
        can_accept, can_take = exits.can_accept, exits.can_take_span
        slowest = max(slowest, time.perf_counter() - start)
        if can_take and (prefers_span or not can_accept):
            exits.take_span()
            taken["Take gold span"] += 1
        elif can_accept:
            exits.accept()
            taken["Accept gold"] += 1
        else:
            found.toggle_gold_is_right()
            taken["Leave it"] += 1
    print(f"{kinds.total()} disagreements {dict(kinds)}: {dict(taken)}")
    print(f"  {len(found.briefs)} sentences left; slowest trial {1000 * slowest:.0f} ms")
    bench.close()


if __name__ == "__main__":
    walk(prefers_span=False)
    walk(prefers_span=True)
