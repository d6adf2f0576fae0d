"""Reading a published BERT-style encoder from a folder."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from arcloom.formats.problems import FormatError, Problem
from arcloom.parsing.neural import pieces

_WEIGHTS = "model.safetensors"
#: Our names for the parts of a layer, and BERT's.
_PARTS = {
    "merge": "attention.output.dense",
    "first_norm": "attention.output.LayerNorm",
    "widen": "intermediate.dense",
    "narrow": "output.dense",
    "second_norm": "output.LayerNorm",
}
_PLACES = 512
#: What BERT adds to a variance before it divides by it.
EPSILON = 1e-12


class Pretrained(NamedTuple):
    pieces: list[str]
    is_uncased: bool
    attention_heads: int
    #: Under the names that `Transformer` gives them.
    weights: dict[str, NDArray[np.float32]]
    sha256: str


def read_encoder(folder: Path) -> Pretrained:
    try:
        return _read(folder)
    except (OSError, ValueError, LookupError, TypeError) as error:
        cause = f"This is not a BERT-style encoder ({error})."
        remedy = f"Name a folder with config.json, {_WEIGHTS}, and vocab.txt or tokenizer.json."
        raise FormatError(Problem(str(folder), 0, cause, remedy)) from error


def _json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def _read(folder: Path) -> Pretrained:
    config, settings = _json(folder / "config.json"), folder / "tokenizer_config.json"
    if (config["model_type"], config.get("hidden_act", "gelu")) != ("bert", "gelu"):
        raise ValueError(f"its type is {config['model_type']}, with {config.get('hidden_act')}")
    if (folder / "vocab.txt").exists():
        known = (folder / "vocab.txt").read_text(encoding="utf-8").rstrip("\n").split("\n")
    else:
        numbers = _json(folder / "tokenizer.json")["model"]["vocab"]
        known = sorted(numbers, key=numbers.get)
    if missing := {pieces.FIRST, pieces.LAST, pieces.HIDDEN, pieces.UNKNOWN}.difference(known):
        raise ValueError(f"its vocabulary lacks {min(missing)}")
    data = (folder / _WEIGHTS).read_bytes()
    return Pretrained(
        known,
        _json(settings).get("do_lower_case", True) if settings.exists() else True,
        config["num_attention_heads"],
        _renamed(_arrays(data), config["num_hidden_layers"]),
        hashlib.sha256(data).hexdigest(),
    )


def _arrays(data: bytes) -> dict[str, NDArray[np.float32]]:
    from safetensors import SafetensorError
    from safetensors.numpy import load

    try:
        arrays = load(data)
    except SafetensorError as error:
        raise ValueError(f"{_WEIGHTS} is damaged") from error
    return {
        name.removeprefix("bert.").replace(".gamma", ".weight").replace(".beta", ".bias"): array
        for name, array in ((name, array.astype(np.float32)) for name, array in arrays.items())
    }


def _renamed(arrays: dict[str, NDArray[np.float32]], layers: int) -> dict[str, NDArray[np.float32]]:
    places = arrays["embeddings.position_embeddings.weight"]
    if len(places) < _PLACES:
        raise ValueError(f"it reads fewer than {_PLACES} pieces at once")
    weights = {
        "pieces": arrays["embeddings.word_embeddings.weight"],
        # There is only ever one segment.
        "places": places[:_PLACES] + arrays["embeddings.token_type_embeddings.weight"][0],
    }
    for kind in ("weight", "bias"):
        weights[f"norm.{kind}"] = arrays[f"embeddings.LayerNorm.{kind}"]
        for number in range(layers):
            source, target = f"encoder.layer.{number}", f"blocks.{number}"
            three = [f"{source}.attention.self.{p}.{kind}" for p in ("query", "key", "value")]
            weights[f"{target}.attend.{kind}"] = np.concatenate([arrays[name] for name in three])
            for ours, theirs in _PARTS.items():
                weights[f"{target}.{ours}.{kind}"] = arrays[f"{source}.{theirs}.{kind}"]
    return weights
