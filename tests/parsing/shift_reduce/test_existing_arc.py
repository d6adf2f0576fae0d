"""The feature that Sagae and Tsujii (2008) add in section 3.1.

It says whether an arc already joins the top two items of the stack, or the top item and the next
input word, and if so its direction and label.
"""

from functools import partial

import numpy as np
import pytest

from arcloom.parsing.parser import load_parser
from arcloom.parsing.shift_reduce.features import LABEL_TEMPLATES, MOVE_TEMPLATES, Words, describe
from arcloom.parsing.shift_reduce.training import MaxentSettings, train_maxent
from arcloom.parsing.shift_reduce.transforms import Edge, Mark
from arcloom.parsing.shift_reduce.transitions import SYSTEMS, Item, State
from tests.parsing.graphs import sentence

WORDS = Words([sentence("otters/NNS tried/VBD to/TO swim/VB home/NN").tokens])
#: The system, how many words are on its stack, the two words, and a classifier that must see them.
PLACES = {
    "basic move, on the stack": ("basic", 3, (2, 3), MOVE_TEMPLATES),
    "basic label, on the stack": ("basic", 3, (2, 3), LABEL_TEMPLATES),
    "basic move, stack and input": ("basic", 3, (3, 4), MOVE_TEMPLATES),
    "arc-eager move, stack and input": ("arc-eager", 2, (2, 3), MOVE_TEMPLATES),
    "arc-eager label, stack and input": ("arc-eager", 2, (2, 3), LABEL_TEMPLATES),
}


def state_with(depth, arc):
    """Every word has one arc into it, so that counting arcs cannot stand in for the feature."""
    edges = {word: Edge(5, word, Mark("DEP", primary=False)) for word in range(1, 5)}
    edges[5] = Edge(6, 5, Mark("ROOT"))
    if arc:
        head, dependent, label = arc
        edges[dependent] = Edge(head, dependent, Mark(label, primary=False))
    stack, rest = None, Item(6, None)
    for word in range(1, depth + 1):
        stack = Item(word, stack, incoming=(edges[word],))
    for word in range(5, depth, -1):
        rest = Item(word, rest, incoming=(edges[word],))
    return State(stack, rest)


def keys_in_parsing(templates, owners, described):
    return templates.keys(WORDS.atoms(owners, described))


def keys_in_training(templates, owners, described):
    atom = partial(WORDS.atom, owners, described)
    return np.column_stack([templates.column(atom, n) for n in range(len(templates))])


@pytest.mark.parametrize("keys", [keys_in_parsing, keys_in_training])
@pytest.mark.parametrize("place", PLACES)
def test_the_classifier_sees_an_existing_arc_with_its_direction_and_label(place, keys):
    system, depth, (left, right), templates = PLACES[place]
    arcs = [None, (left, right, "SBJ"), (right, left, "SBJ"), (left, right, "OBJ")]
    described = [describe(state_with(depth, arc), SYSTEMS[system]) for arc in arcs]
    rows = keys(templates, np.zeros(len(arcs), np.intp), np.array(described, np.uint32))
    assert len({tuple(row) for row in rows}) == len(arcs)


def joined_by(labels):
    parallel = [(2, 1, label, False) for label in labels]
    return sentence("otters/NNS swim/VBP", (0, 2, "ROOT"), (2, 1, "SBJ"), *parallel)


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_trained_parser_chooses_by_the_arcs_that_it_has_made(system, tmp_path):
    """Arcs are made in alphabetical order. After M, only the existing A or B says what follows."""
    treebank = [joined_by("AMX"), joined_by("BMY")]
    train_maxent(treebank * 20, tmp_path / "model", MaxentSettings(system))
    first, second, *others = load_parser(tmp_path / "model").alternatives(treebank[0])
    assert {first.sentence.graph, second.sentence.graph} == {gold.graph for gold in treebank}
    # Without the feature, the mixtures AMY and BMX would be as likely as these two.
    assert all(other.score < second.score - np.log(10) for other in others)
