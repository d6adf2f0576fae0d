"""The network and its losses. Only training imports this module, since it needs torch.

Arcs are scored as in Dozat and Manning's biaffine parser. Spans are scored the same way, between
the gaps on either side of them, and labelled in a second step.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from arcloom.parsing.neural.examples import IGNORED, Batch
from arcloom.parsing.neural.vocabulary import UNKNOWN, WHOLE_WORD_COLUMNS, Vocabulary

WORD, CHARACTER, SPELLED, HIDDEN, LAYERS = 96, 32, 128, 192, 3
ARC, LABEL, SECONDARY, SPAN, PHRASE = 160, 160, 64, 128, 160
#: Distances between words are told apart up to this many.
REACH = 24
DROPOUT, WORD_DROPOUT = 0.27, 0.12


class Biaffine(nn.Module):
    """Scores each pair of a row of `left` and a row of `right`, and how far apart they are."""

    def __init__(self, size: int, bias: float = 0.0) -> None:
        super().__init__()
        self.pairing = nn.Linear(size, size)
        nn.init.zeros_(self.pairing.weight)
        self.distance = nn.Parameter(torch.full((2 * REACH + 1,), bias))

    def forward(self, left: Tensor, right: Tensor) -> Tensor:
        places = torch.arange(left.shape[1])
        scores: Tensor = self.pairing(left) @ right.transpose(1, 2)
        return scores.float() + self.distance[_distances(places[:, None], places)]


def _distances(origins: Tensor, targets: Tensor) -> Tensor:
    return (targets - origins).clamp(-REACH, REACH) + REACH


class Network(nn.Module):
    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__()
        reserved = UNKNOWN + 1
        self.words = nn.Embedding(len(vocabulary.words) + reserved, WORD)
        self.suffixes = nn.Embedding(len(vocabulary.suffixes) + reserved, SPELLED)
        self.shapes = nn.Embedding(len(vocabulary.shapes) + reserved, SPELLED)
        self.characters = nn.Embedding(len(vocabulary.characters) + reserved, CHARACTER)
        for table in (self.words, self.suffixes, self.shapes):
            nn.init.normal_(table.weight, std=0.1)
        self.spelling = nn.Linear(4 * CHARACTER, SPELLED)
        self.layers = nn.ModuleList(
            nn.LSTM(2 * HIDDEN if n else WORD + SPELLED, HIDDEN, bidirectional=True)
            for n in range(LAYERS)
        )
        self.tags = nn.Linear(2 * HIDDEN, len(vocabulary.tags))
        self.as_word = nn.Linear(2 * HIDDEN, 2 * (ARC + SECONDARY + LABEL))
        self.arcs = Biaffine(ARC)
        self.secondary = Biaffine(SECONDARY, bias=-5.0)
        self.label_distance = nn.Parameter(torch.zeros(2 * REACH + 1, LABEL))
        self.labels = nn.Linear(LABEL, len(vocabulary.labels))
        self.secondary_labels = nn.Linear(LABEL, len(vocabulary.secondary_labels))
        self.as_gap = nn.Linear(2 * HIDDEN, 2 * (SPAN + PHRASE))
        self.spans = Biaffine(SPAN, bias=-2.0)
        self.phrase_distance = nn.Parameter(torch.zeros(2 * REACH + 1, PHRASE))
        self.phrases = nn.Linear(PHRASE, len(vocabulary.phrases))

    def encode(self, types: Tensor, words: Tensor) -> Tensor:
        """A vector for the root, each word and the end: [sentence, place, feature]."""
        windows = self.characters(types[:, WHOLE_WORD_COLUMNS:]).unfold(1, 4, 1).flatten(2)
        spelled = self.spelling(windows).max(1).values.relu()
        spelled = spelled + self.suffixes(types[:, 1]) + self.shapes(types[:, 2])
        words = words.T
        known = types[:, 0][words]
        if self.training:
            # Words are numbered by frequency. Rare ones are hidden more: new text has many.
            hidden = torch.rand(known.shape) < WORD_DROPOUT + 0.3 * known / len(self.words.weight)
            known = known.masked_fill(hidden, UNKNOWN)
        states = torch.cat([self.words(known), functional.embedding(words, spelled)], 2)
        if torch.is_autocast_enabled("cpu"):
            states = states.bfloat16()
        for number, layer in enumerate(self.layers):
            output = layer(self._dropout(states, 0, DROPOUT if number else 0.2))[0]
            states = states + output if number else output
        return self._dropout(states, 0, DROPOUT).transpose(0, 1).contiguous()

    def _dropout(self, states: Tensor, time_axis: int, rate: float) -> Tensor:
        """One mask for a whole sentence, which regularizes better and is cheaper to draw."""
        if not self.training:
            return states
        shape = list(states.shape)
        shape[time_axis] = 1
        return states * ((torch.rand(shape) >= rate) / (1 - rate)).to(states.dtype)

    def forward(self, batch: Batch) -> tuple[Tensor, int]:
        """The summed loss, and how many words got their head and label right."""
        types, words, lengths, columns, secondary, phrases = map(torch.from_numpy, batch)
        states = self.encode(types, words)
        inside = torch.arange(words.shape[1] - 1) <= lengths[:, None]
        tagging = _choice_loss(self.tags(states[:, 1:-1]), columns[..., 0])
        dependencies, right = self._dependency_loss(states[:, :-1], inside, columns, secondary)
        return tagging + dependencies + 0.7 * self._phrase_loss(states, inside, phrases), right

    def _dependency_loss(
        self, states: Tensor, inside: Tensor, columns: Tensor, secondary: Tensor
    ) -> tuple[Tensor, int]:
        pairing, naming = self.as_word(states).split([2 * (ARC + SECONDARY), 2 * LABEL], 2)
        pairing = self._dropout(pairing.relu(), 1, 0.15)
        dependent, head, sharer, shared_head = pairing.split([ARC, ARC, SECONDARY, SECONDARY], 2)
        heads, labels = columns[..., 1], columns[..., 2]
        arcs = self.arcs(dependent, head).masked_fill(~inside[:, None], -1e4)[:, 1:]
        rows, places = (heads != IGNORED).nonzero().T
        primary = torch.stack([rows, places + 1, heads[rows, places]], 1)
        named = self.labels(self._pairs(naming, primary, self.label_distance))
        named_secondary = self.secondary_labels(self._pairs(naming, secondary, self.label_distance))
        possible = inside[:, None] & inside[:, :, None]
        loss = (
            _choice_loss(arcs, heads)
            + _choice_loss(named, labels[rows, places])
            + _presence_loss(self.secondary(sharer, shared_head), secondary, possible)
            + _choice_loss(named_secondary, secondary[:, 3])
        )
        right = (arcs.argmax(2) == heads)[rows, places] & (named.argmax(1) == labels[rows, places])
        return loss, int(right.sum())

    def _phrase_loss(self, states: Tensor, inside: Tensor, phrases: Tensor) -> Tensor:
        gaps = torch.cat([states[:, :-1, :HIDDEN], states[:, 1:, HIDDEN:]], 2)
        pairing, naming = self.as_gap(gaps).split([2 * SPAN, 2 * PHRASE], 2)
        start, stop = self._dropout(pairing.relu(), 1, 0.15).chunk(2, 2)
        possible = (inside[:, None] & inside[:, :, None]).triu(1)
        named = self.phrases(self._pairs(naming, phrases, self.phrase_distance))
        found = _presence_loss(self.spans(start, stop), phrases, possible)
        return found + _choice_loss(named, phrases[:, 3])

    @staticmethod
    def _pairs(naming: Tensor, pairs: Tensor, distance: Tensor) -> Tensor:
        """The hidden layer from which each (sentence, left, right) gets its label."""
        rows, left, right = pairs.T[:3]
        halves = naming.reshape(-1, naming.shape[2] // 2)
        first = rows * naming.shape[1]
        both = halves.index_select(0, 2 * (first + left))
        both = both + halves.index_select(0, 2 * (first + right) + 1)
        return (both + distance.index_select(0, _distances(left, right))).relu()


def _choice_loss(scores: Tensor, targets: Tensor) -> Tensor:
    flat = scores.float().flatten(0, -2)
    return functional.cross_entropy(flat, targets.flatten(), ignore_index=IGNORED, reduction="sum")


def _presence_loss(scores: Tensor, present: Tensor, possible: Tensor) -> Tensor:
    targets = torch.zeros_like(scores)
    targets[present[:, 0], present[:, 1], present[:, 2]] = 1
    return functional.binary_cross_entropy_with_logits(
        scores, targets, possible.float(), reduction="sum"
    )
