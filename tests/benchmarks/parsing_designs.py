"""Why the shipped model scores arcs: `python -m tests.benchmarks.parsing_designs`.

A transition scorer (Kiperwasser and Goldberg's, with the maxent model's view of the arcs so far)
is trained together with the arc scorer, on one encoder, for three passes over masc/train. It
needs the `train` extra.
"""

import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import torch
from torch import nn

from arcloom.model.graph import Arc, Graph
from arcloom.parsing.base import analysed
from arcloom.parsing.neural.examples import Encoder
from arcloom.parsing.neural.lessons import Lesson
from arcloom.parsing.neural.network import Network
from arcloom.parsing.neural.training import NeuralSettings, Trainer
from arcloom.parsing.parser import load_parser
from arcloom.parsing.repair import connect
from arcloom.parsing.shift_reduce.beam import search
from arcloom.parsing.shift_reduce.features import describe
from arcloom.parsing.shift_reduce.transforms import decode, encode
from arcloom.parsing.shift_reduce.transitions import SYSTEMS
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_scores import heading, row
from tests.corpora import sentences

SYSTEM = SYSTEMS["arc-eager"]
#: Of what `describe` gives: L, R, S1, N0, and the outermost dependents of L and of R's left side.
PLACES, FIRST_ATOM = [0, 1, 2, 4, 7, 9, 11], 20
WIDTH, BUCKETS, MOST_ACTIONS = 200, 8191, 400


def features(state):
    described = describe(state, SYSTEM)
    atoms = [(atom * 31 + n) % BUCKETS for n, atom in enumerate(described[FIRST_ATOM:])]
    return [described[place] for place in PLACES] + atoms


class BothScorers(Network):
    def __init__(self, vocabulary):
        super().__init__(vocabulary)
        self.vocabulary = vocabulary
        self.numbers = {}
        self.as_item = nn.Linear(self.tags.in_features, len(PLACES) * WIDTH)
        self.atoms = nn.EmbeddingBag(BUCKETS, WIDTH, mode="sum")
        nn.init.zeros_(self.atoms.weight)
        self.actions = nn.Linear(WIDTH, MOST_ACTIONS)
        self.derivation = cache(self._derivation)

    def _derivation(self, graph):
        history = SYSTEM.oracle(encode(graph), graph.size).history()
        numbers = [self.numbers.setdefault(s.action, len(self.numbers)) for s in history]
        steps = [[*features(s.previous), n] for s, n in zip(history, numbers, strict=True)]
        return np.array([step for step in steps if step[-1] < MOST_ACTIONS])

    def score_actions(self, items, rows, steps):
        count = len(PLACES)
        places = (rows[:, None] * items.shape[1] + steps[:, :count]) * count + torch.arange(count)
        hidden = nn.functional.embedding_bag(places, items.float().reshape(-1, WIDTH), mode="sum")
        return self.actions((hidden + self.atoms(steps[:, count:])).relu()).float()

    def encode(self, batch):
        self.states = super().encode(batch)
        return self.states

    def forward(self, batch):
        loss, right = super().forward(batch)
        labels, others = self.vocabulary.labels, self.vocabulary.secondary_labels
        derivations = []
        (primary, secondary), _ = batch.graphs
        whole = np.flatnonzero(secondary.is_whole)
        for number, size in zip(whole, batch.lengths[primary.rows[whole]].tolist(), strict=True):
            own, shared = (
                x.found[x.found[:, 0] == number, 1:].tolist() for x in (primary, secondary)
            )
            arcs = [Arc(head, word, labels[max(n, -1)]) for word, head, n in own]
            arcs += [Arc(head, word, others[max(n, -1)], False) for word, head, n in shared]
            derivations.append(self.derivation(Graph(size, tuple(arcs))))
        rows = torch.from_numpy(np.repeat(primary.rows[whole], list(map(len, derivations))))
        steps = torch.from_numpy(np.concatenate(derivations))
        found = self.score_actions(self.as_item(self.states), rows, steps[:, :-1])
        return loss + nn.functional.cross_entropy(found, steps[:, -1], reduction="sum"), right


class TransitionParser:
    def __init__(self, network, habits):
        self.network, self.encoder, self.habits = (
            network.eval(),
            Encoder(network.vocabulary),
            habits,
        )
        self.actions = list(network.numbers)[:MOST_ACTIONS]

    def options(self, owners, states, legal):
        steps = torch.tensor([features(state) for state in states])
        found = self.network.score_actions(self.items, torch.from_numpy(owners), steps)
        best = found[:, : len(self.actions)].log_softmax(1).topk(12)
        return [
            [
                (p, self.actions[n])
                for p, n in zip(*top, strict=True)
                if self.actions[n].kind in kinds
            ]
            for kinds, *top in zip(legal, best.values.tolist(), best.indices.tolist(), strict=True)
        ]

    @torch.no_grad()
    def parse(self, sentence, beam):
        example, size = self.encoder.example(Lesson(sentence.tokens)), sentence.graph.size
        batch = self.encoder.batch([example], [self.habits])
        self.items = self.network.as_item(self.network.encode(batch))
        best = search(SYSTEM, self, [size], beam)[0][0]
        arcs = dict.fromkeys(filter(None, decode(best.state.edges(), size)), 1.0)
        return analysed(sentence, sentence.tokens, connect(arcs, size, ("ROOT", "DEP")))


def main():
    trainer = Trainer([sentences("masc/train")], NeuralSettings(minutes=600, passes=3))
    trainer.network = BothScorers(trainer.vocabulary)
    trainer.run([], lambda message: None)
    with tempfile.TemporaryDirectory() as folder:
        trainer.export(path := Path(folder, "model"))
        by_arcs = load_parser(path)
    by_transitions = TransitionParser(trainer.network, trainer.habits)
    designs = {
        "Arc scorer": by_arcs.parse,
        "Transition scorer, beam 1": lambda given: [by_transitions.parse(s, 1) for s in given],
        "Transition scorer, beam 8": lambda given: [by_transitions.parse(s, 8) for s in given],
    }
    golds = scores.converted("masc/dev")
    heading("masc/dev, no punctuation", "Design", "LAS", "UAS", "Secondary arcs F")
    for name, parse in designs.items():
        ours = parse(scores.bare(golds))
        secondary = scores.precision_recall_f(ours, golds, lambda s: s.graph.secondary)[2]
        row(name, *scores.las_and_uas(ours, golds), secondary)


if __name__ == "__main__":
    main()
