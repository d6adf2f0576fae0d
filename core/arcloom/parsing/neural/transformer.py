"""A BERT-style encoder in torch, for training only.

It is written out because the export has to know every part of it, and the fused attention of the
`transformers` library is slower on a processor.
"""

from __future__ import annotations

import torch
from torch import Tensor, nn
from torch.nn import functional

from arcloom.parsing.neural.pretrained import EPSILON, Pretrained

_DROPOUT = 0.1


def dropped(states: Tensor, rate: float, time_axis: int = 1) -> Tensor:
    """Dropout with one mask for a whole sentence, which is much cheaper to draw."""
    if not rate:
        return states
    shape = list(states.shape)
    shape[time_axis] = 1
    return states * ((torch.rand(shape) >= rate) / (1 - rate)).to(states.dtype)


class _Block(nn.Module):
    def __init__(self, size: int, wide: int, heads: int) -> None:
        super().__init__()
        self._heads = heads
        self.attend, self.merge = nn.Linear(size, 3 * size), nn.Linear(size, size)
        self.widen, self.narrow = nn.Linear(size, wide), nn.Linear(wide, size)
        self.first_norm, self.second_norm = nn.LayerNorm(size, EPSILON), nn.LayerNorm(size, EPSILON)

    def forward(self, states: Tensor, padding: Tensor) -> Tensor:
        rate = _DROPOUT * self.training
        three = self.attend(states).unflatten(2, (3, self._heads, -1))
        query, key, value = three.permute(2, 0, 3, 1, 4).contiguous()
        scores = (query * query.shape[3] ** -0.5) @ key.transpose(2, 3)
        seen = (scores + padding.to(scores.dtype)).softmax(3) @ value
        merged = self.merge(seen.transpose(1, 2).flatten(2))
        states = self.first_norm(states + dropped(merged, rate))
        changed = self.narrow(functional.gelu(self.widen(states)))
        result: Tensor = self.second_norm(states + dropped(changed, rate))
        return result


class Transformer(nn.Module):
    pieces: Tensor

    def __init__(self, source: Pretrained) -> None:
        super().__init__()
        weights = {name: torch.from_numpy(array) for name, array in source.weights.items()}
        wide, self.size = weights["blocks.0.widen.weight"].shape
        layers = sum(name.endswith("widen.bias") for name in weights)
        # Not trained, so that the pieces that a treebank lacks stay comparable with the rest.
        self.register_buffer("pieces", weights["pieces"].clone())
        self.places = nn.Parameter(weights["places"].clone())
        self.norm = nn.LayerNorm(self.size, EPSILON)
        self.blocks = nn.ModuleList(
            _Block(self.size, wide, source.attention_heads) for _ in range(layers)
        )
        self.load_state_dict(weights)

    def forward(self, pieces: Tensor) -> Tensor:
        """A vector for each piece of each sentence. Padding is below zero."""
        padding = torch.where(pieces < 0, -1e4, 0.0)[:, None, None]
        given = self.pieces[pieces.clamp(0)] + self.places[: pieces.shape[1]]
        states = dropped(self.norm(given), _DROPOUT * self.training)
        for block in self.blocks:
            states = block(states, padding)
        return states
