"""Whatever is done to a Penn treebank under `ud`, it is saved whole and exported valid."""

import os
import random

import pytest

from arcloom.formats.registry import FORMATS
from tests.ud_validator import incidents
from tests.workbench.ud_work import EDITS, UdWork
from tests.workbench.user import ScriptedUser


def move_node(work):
    work.bench.trees.move_up()


def there_and_back(work):
    for scheme in ("conll2008", "ud"):
        work.user.answers.clear()
        work.user.will("Keep my arcs").bench.schemes.switch(scheme)
        work.user.settle()


def layers(bench):
    return [(s.tokens, s.graph, s.tree) for _, s in bench.document.snapshot().sentences()]


@pytest.mark.parametrize("seed", range(int(os.environ.get("ARCLOOM_SEEDS", 2))))
def test_random_work(user, trees, tmp_path, seed):
    bench = user.open(trees)
    bench.preferences.suggests = False
    bench.schemes.switch("ud")
    work = UdWork(user, chance := random.Random(seed))
    for _ in range(12):
        user.go(chance.randint(1, len(bench.document)))
        for _ in range(3):
            work.step([*EDITS, move_node, move_node])
    if seed % 2:
        there_and_back(work)
    before = layers(bench)
    user.answers.clear()
    user.will(exported := tmp_path / "exported.conllu").bench.exporting.export(FORMATS["conllu"])
    user.settle()
    assert [e.testid for e in incidents(exported.read_text("utf-8"), 2) if e.is_error()] == []
    assert user.save()
    assert layers(ScriptedUser().open(trees)) == before
