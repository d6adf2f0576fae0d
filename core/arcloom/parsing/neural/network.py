"""The network and its losses. Only training imports this module, since it needs torch.

Arcs are scored as in Dozat and Manning's biaffine parser. Spans are scored the same way, between
the gaps on either side of them, and so are a predicate and its arguments. Labels are a second step.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from arcloom.parsing.neural import pieces
from arcloom.parsing.neural.examples import IGNORED, Batch, Pairs
from arcloom.parsing.neural.habits import HABITS
from arcloom.parsing.neural.pretrained import Pretrained
from arcloom.parsing.neural.spans import same_categories
from arcloom.parsing.neural.transformer import Transformer, dropped
from arcloom.parsing.neural.vocabulary import (
    SECOND,
    UNKNOWN,
    WHOLE_WORD_COLUMNS,
    WORD_CLASSES,
    Vocabulary,
)

WORD, CHARACTER, SPELLED, SECONDARY = 96, 32, 128, 64
#: The width and number of the LSTM layers, and the width of what scores and labels arcs and spans.
_FROM_SCRATCH, _ON_AN_ENCODER = (192, 3, 160, 160, 128, 160), (320, 1, 256, 192, 192, 192)
#: Distances between words are told apart up to this many.
REACH = 24
DROPOUT, WORD_DROPOUT, _PIECE_DROPOUT = 0.27, 0.12, 0.07
_PHRASE_WEIGHT = 0.7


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
    """Its parts are named as in a model file. It has only those that the vocabulary calls for."""

    def __init__(self, vocabulary: Vocabulary, pretrained: Pretrained | None = None) -> None:
        super().__init__()
        hidden, layers, arc, label, span, phrase = _ON_AN_ENCODER if pretrained else _FROM_SCRATCH
        self.transformer = Transformer(pretrained) if pretrained else None
        size = self._add_inputs(vocabulary)
        self.habits = nn.Linear(HABITS, size, bias=False)
        nn.init.zeros_(self.habits.weight)
        self.layers = nn.ModuleList(
            nn.LSTM(2 * hidden if n else size, hidden, bidirectional=True) for n in range(layers)
        )
        self._width, self._vocabulary = 2 * hidden, vocabulary
        for name in WORD_CLASSES:
            if classes := vocabulary.classes(name):
                self.add_module(name, nn.Linear(self._width, len(classes)))
        for prefix in ("", SECOND):
            sizes = {f"{prefix}arcs": (arc, 0.0), f"{prefix}secondary": (SECONDARY, -5.0)}
            names = f"{prefix}labels", f"{prefix}secondary_labels"
            self._add_pairs(f"{prefix}as_word", sizes, f"{prefix}label_distance", label, *names)
        self._add_pairs("as_gap", {"spans": (span, -2.0)}, "phrase_distance", phrase, "phrases")
        self._add_pairs("as_role", {"arguments": (span, -3.0)}, "role_distance", label, "roles")
        self._are_alike = torch.tensor(same_categories(vocabulary.phrases))

    def _add_inputs(self, vocabulary: Vocabulary) -> int:
        reserved, encoder = UNKNOWN + 1, self.transformer
        size = encoder.size if encoder else SPELLED
        tables = {"suffixes": size, "shapes": size} | ({} if encoder else {"words": WORD})
        for name, width in tables.items():
            table = nn.Embedding(len(getattr(vocabulary, name)) + reserved, width)
            nn.init.normal_(table.weight, std=0.1)
            self.add_module(name, table)
        if encoder:
            self._hidden_piece = vocabulary.pieces.index(pieces.HIDDEN)
            return size
        self.characters = nn.Embedding(len(vocabulary.characters) + reserved, CHARACTER)
        self.spelling = nn.Linear(4 * CHARACTER, SPELLED)
        return WORD + SPELLED

    def _add_pairs(
        self,
        source: str,
        scorers: dict[str, tuple[int, float]],
        distance: str,
        width: int,
        *labellers: str,
    ) -> None:
        if not self._vocabulary.classes(labellers[0]):
            return
        sides = sum(size for size, _ in scorers.values()) + width
        self.add_module(source, nn.Linear(self._width, 2 * sides))
        for name, (size, bias) in scorers.items():
            self.add_module(name, Biaffine(size, bias))
        self.register_parameter(distance, nn.Parameter(torch.zeros(2 * REACH + 1, width)))
        for name in labellers:
            self.add_module(name, nn.Linear(width, len(self._vocabulary.classes(name))))

    def _word_vectors(self, batch: Batch) -> Tensor:
        types, words = torch.from_numpy(batch.types), torch.from_numpy(batch.words)
        spelled = self.suffixes(types[:, 1]) + self.shapes(types[:, 2])
        if self.transformer:
            given, edges = torch.from_numpy(batch.pieces), torch.from_numpy(batch.edges)
            if self.training:
                is_hidden = (torch.rand(given.shape) < _PIECE_DROPOUT) & (given >= 0)
                given = given.masked_fill(is_hidden, self._hidden_piece)
            states = self.transformer(given).flatten(0, 1)
            edges = edges + torch.arange(len(given))[:, None, None] * given.shape[1]
            ends = functional.embedding(edges, states).sum(2)
            return ends + functional.embedding(words, spelled)
        windows = self.characters(types[:, WHOLE_WORD_COLUMNS:]).unfold(1, 4, 1).flatten(2)
        spelled = spelled + self.spelling(windows).max(1).values.relu()
        known = types[:, 0][words]
        if self.training:
            # Words are numbered by frequency. Rare ones are hidden more: new text has many.
            hidden = torch.rand(known.shape) < WORD_DROPOUT + 0.3 * known / len(self.words.weight)
            known = known.masked_fill(hidden, UNKNOWN)
        return torch.cat([self.words(known), functional.embedding(words, spelled)], 2)

    def encode(self, batch: Batch) -> Tensor:
        """A vector for the root, each word and the end: [sentence, place, feature]."""
        habits = self.habits(torch.from_numpy(batch.habits))
        states = (self._word_vectors(batch) + habits[:, None]).transpose(0, 1)
        if torch.is_autocast_enabled("cpu"):
            states = states.bfloat16()
        for number, layer in enumerate(self.layers):
            output = layer(dropped(states, (DROPOUT if number else 0.2) * self.training, 0))[0]
            states = states + output if number else output
        return dropped(states, DROPOUT * self.training, 0).transpose(0, 1).contiguous()

    def forward(self, batch: Batch) -> tuple[Tensor, int]:
        """The summed loss, and how many words got their head and label right in the first graph."""
        states, lengths = self.encode(batch), torch.from_numpy(batch.lengths)
        inside = torch.arange(states.shape[1] - 1) <= lengths[:, None]
        loss, right = torch.zeros(()), 0
        for name, column in zip(WORD_CLASSES, torch.from_numpy(batch.classes), strict=True):
            if (is_given := column != IGNORED).any():
                scores = self.get_submodule(name)(states[:, 1:-1][is_given])
                loss = loss + _choice_loss(scores, column[is_given])
        for prefix, (arcs, secondary) in zip(("", SECOND), batch.graphs, strict=True):
            if len(arcs.rows):
                lost, found = self._graph_loss(prefix, states, inside, arcs, secondary)
                loss, right = loss + lost, right if prefix else found
        if len(batch.phrases.rows):
            loss = loss + _PHRASE_WEIGHT * self._phrase_loss(states, inside, batch)
        if len(batch.roles.rows):
            loss = loss + self._role_loss(states, inside, batch)
        return loss, right

    def _sides(self, source: str, states: Tensor, *scorers: str) -> tuple[list[Tensor], Tensor]:
        """The scores of all pairs under each scorer, and what pairs are labelled from."""
        parts = [self.get_submodule(name) for name in scorers]
        sizes = [part.pairing.in_features for part in parts for _ in range(2)]
        projected = self.get_submodule(source)(states)
        pairing, naming = projected.split([sum(sizes), projected.shape[2] - sum(sizes)], 2)
        sides = dropped(pairing.relu(), 0.15 * self.training).split(sizes, 2)
        return [part(*sides[2 * n : 2 * n + 2]) for n, part in enumerate(parts)], naming

    def _named(self, labeller: str, distance: str, naming: Tensor, pairs: Tensor) -> Tensor:
        """The scores of the labels of each (sentence, left, right)."""
        rows, left, right = pairs.T[:3]
        halves = naming.reshape(-1, naming.shape[2] // 2)
        first = rows * naming.shape[1]
        both = halves.index_select(0, 2 * (first + left))
        both = both + halves.index_select(0, 2 * (first + right) + 1)
        both = both + self.get_parameter(distance).index_select(0, _distances(left, right))
        scores: Tensor = self.get_submodule(labeller)(both.relu())
        return scores

    def _graph_loss(
        self, prefix: str, states: Tensor, inside: Tensor, arcs: Pairs, others: Pairs
    ) -> tuple[Tensor, int]:
        rows, primary, secondary = map(torch.from_numpy, (arcs.rows, arcs.found, others.found))
        (scores, shared), naming = self._sides(
            f"{prefix}as_word", states[rows, :-1], f"{prefix}arcs", f"{prefix}secondary"
        )
        inside, distance = inside[rows], f"{prefix}label_distance"
        heads = scores.masked_fill(~inside[:, None], -1e4)[primary[:, 0], primary[:, 1]]
        named = self._named(f"{prefix}labels", distance, naming, primary)
        named_others = self._named(f"{prefix}secondary_labels", distance, naming, secondary)
        possible = _all_pairs(inside) & torch.from_numpy(others.is_whole)[:, None, None]
        loss = (
            _choice_loss(heads, primary[:, 2])
            + _choice_loss(named, primary[:, 3])
            + _presence_loss(shared, secondary, possible)
            + _choice_loss(named_others, secondary[:, 3])
        )
        right = (heads.argmax(1) == primary[:, 2]) & (named.argmax(1) == primary[:, 3])
        return loss, int(right.sum())

    def _phrase_loss(self, states: Tensor, inside: Tensor, batch: Batch) -> Tensor:
        rows, phrases, has_functions = map(torch.from_numpy, batch.phrases)
        forward, backward = states[rows].chunk(2, 2)
        gaps = torch.cat([forward[:, :-1], backward[:, 1:]], 2)
        (scores,), naming = self._sides("as_gap", gaps, "spans")
        found = _presence_loss(scores, phrases, _all_pairs(inside[rows]).triu(1))
        phrases = phrases[phrases[:, 3] != IGNORED]
        named = self._named("phrases", "phrase_distance", naming, phrases).float().log_softmax(1)
        # In a treebank without function tags, any label with the right categories is right.
        is_exact = functional.one_hot(phrases[:, 3], named.shape[1]).bool()
        is_whole = has_functions[phrases[:, 0], None]
        is_right = torch.where(is_whole, is_exact, self._are_alike[phrases[:, 3]])
        return found - named.masked_fill(~is_right, -1e4).logsumexp(1).sum()

    def _role_loss(self, states: Tensor, inside: Tensor, batch: Batch) -> Tensor:
        rows, roles = torch.from_numpy(batch.roles.rows), torch.from_numpy(batch.roles.found)
        (scores,), naming = self._sides("as_role", states[rows, :-1], "arguments")
        is_predicate = torch.from_numpy(batch.classes[WORD_CLASSES.index("predicates")])[rows] == 1
        possible = functional.pad(is_predicate, (1, 0))[:, :, None] & inside[rows][:, None]
        named = self._named("roles", "role_distance", naming, roles)
        return _presence_loss(scores, roles, possible) + _choice_loss(named, roles[:, 3])


def _all_pairs(inside: Tensor) -> Tensor:
    return inside[:, None] & inside[:, :, None]


def _choice_loss(scores: Tensor, targets: Tensor) -> Tensor:
    return functional.cross_entropy(scores.float(), targets, ignore_index=IGNORED, reduction="sum")


def _presence_loss(scores: Tensor, present: Tensor, possible: Tensor) -> Tensor:
    targets = torch.zeros_like(scores)
    targets[present[:, 0], present[:, 1], present[:, 2]] = 1
    return functional.binary_cross_entropy_with_logits(
        scores, targets, possible.float(), reduction="sum"
    )
