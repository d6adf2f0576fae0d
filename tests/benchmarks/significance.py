"""100,000 shuffles of 2,000 sentences, beside the paper's loop as it is written."""

import random

from arcloom.comparison.significance import approximate_randomization
from tests.benchmarks.support import seconds


def shuffle_once(first, second, chance):
    pairs = [pair[:: chance.choice((1, -1))] for pair in zip(first, second, strict=True)]
    return [
        2 * sum(c[0] for c in side) / sum(c[1] + c[2] for c in side)
        for side in zip(*pairs, strict=True)
    ]


if __name__ == "__main__":
    chance = random.Random(0)
    first, second = (
        [(chance.randint(5, 20), chance.randint(20, 25), 22) for _ in range(2000)] for _ in range(2)
    )
    ours = seconds(lambda: approximate_randomization(first, second, 100_000))
    loop = seconds(lambda: [shuffle_once(first, second, chance) for _ in range(200)]) * 500
    print(f"Arcloom {ours:.2f} s; a plain loop {loop:.0f} s (from 200 shuffles)")
