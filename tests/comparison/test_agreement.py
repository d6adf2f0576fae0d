import json
from collections import Counter

import pytest

from arcloom.comparison import kappa
from arcloom_app.cli import main
from tests.support import conllu_of


def test_cohens_kappa_of_the_textbook_example():
    """Two readers of 50 proposals agree on 70 %, and by chance would on 50 %."""
    items = {("yes", "yes"): 20, ("yes", "no"): 5, ("no", "yes"): 10, ("no", "no"): 15}
    assert (kappa.observed(items), kappa.cohen(items)) == pytest.approx((0.7, 0.4))


def test_fleisss_kappa_of_the_textbook_example():
    """Fourteen raters put ten subjects into five categories."""
    table = [
        *((0, 0, 0, 0, 14), (0, 2, 6, 4, 2), (0, 0, 3, 5, 6), (0, 3, 9, 2, 0), (2, 2, 8, 1, 1)),
        *((7, 7, 0, 0, 0), (3, 2, 6, 3, 0), (2, 5, 3, 2, 2), (6, 5, 2, 1, 0), (0, 2, 2, 3, 7)),
    ]
    items = Counter(tuple(Counter(dict(enumerate(row))).elements()) for row in table)
    assert (kappa.observed(items), kappa.fleiss(items)) == pytest.approx((0.378, 0.210), abs=5e-4)


def test_kappa_is_not_defined_for_one_category():
    assert kappa.cohen({("NN", "NN"): 3}) is None


def test_the_command_gives_the_figures_of_a_worked_example(tmp_path, capfd):
    words = "Seals/NNS/2/SBJ eat/VBP/0/ROOT raw/JJ/4/NMOD fish/NN/2/OBJ"
    texts = {"ana": words, "bo": words, "cy": words.replace("4/NMOD", "2/OBJ")}
    paths = [tmp_path / f"{name}.conllu" for name in texts]
    for path, text in zip(paths, texts.values(), strict=True):
        path.write_text(conllu_of(text))
    assert main(["agree", *map(str, paths), "--json"]) == 0
    tables = json.loads(capfd.readouterr().out)["tables"]
    rows = {(title, row[0]): row[1:] for title in tables for row in tables[title]["rows"]}
    assert rows["All annotators", "Heads"] == [4, pytest.approx(100 * 10 / 12), None]
    # By chance, ana and cy would agree on (1 + 1 + 2) / 16 of the labels.
    assert rows["ana and cy", "Labels"] == pytest.approx([4, 75, (0.75 - 0.25) / 0.75])
    assert rows["ana and bo", "Tags"] == [4, 100, 1]
    paths[1].write_text(conllu_of("Ice/NN/0/ROOT"))
    assert main(["agree", *map(str, paths[:2])]) == 1
