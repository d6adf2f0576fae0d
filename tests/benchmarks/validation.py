"""Our checks against UD's validator, on damaged sentences of ud-ewt/dev.

python -m tests.benchmarks.validation [TRIALS] [SEED]
"""

import random
import sys
from collections import Counter

from arcloom.formats.columns import conllu
from tests.corpora import sentences
from tests.corpus.validation.damage import KINDS, damaged, fixes_of, verdicts
from tests.corpus.validation.samples import VALID


def main(trials=20_000, seed=0):
    chance = random.Random(seed)
    # A file of very few words cannot show that it is UD once its labels are damaged.
    texts = [conllu.write(s) for s in sentences("ud-ewt/dev") if len(s.tokens) > 4]
    tally, tests = Counter({"missed": 0, "false alarms": 0, "fixes that failed": 0}), Counter()
    for _ in range(trials):
        kinds = chance.choices(KINDS, k=chance.choice([1, 1, 1, 2, 3]))
        text = damaged(chance.choice(texts if chance.random() < 0.7 else VALID), chance, kinds)
        theirs, ours = verdicts(text)
        tests.update(set(theirs))
        tally["rejected by the validator" if theirs else "accepted by the validator"] += 1
        if bool(theirs) != bool(ours):
            tally["missed" if theirs else "false alarms"] += 1
            print(f"DIFFERENT {kinds} {theirs} {ours}\n{text}", file=sys.stderr)
        for finding, failure in fixes_of(text):
            tally["fixes"] += 1
            if failure:
                tally["fixes that failed"] += 1
                print(f"FIX {finding[:3]} {failure}\n{text}", file=sys.stderr)
    print(", ".join(f"{name} {count}" for name, count in sorted(tests.items())))
    print(f"Tests of the validator that failed at least once: {len(tests)}")
    for name, count in sorted(tally.items()):
        print(f"{name}: {count:,}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
