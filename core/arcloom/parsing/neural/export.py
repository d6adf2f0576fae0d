"""Trained weights as ONNX graphs with 8-bit matrices, which run without torch.

The graphs are written out here, because onnxruntime's own quantized LSTM scales a whole batch at
once: a sentence's analysis would then depend on the sentences that were parsed with it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arcloom.parsing.model_file import write_model
from arcloom.parsing.neural.onnx_graph import (
    EXTENDED,
    FLOAT,
    LONG,
    OnnxGraph,
    Weights,
    in_eight_bits,
)
from arcloom.parsing.neural.pretrained import EPSILON
from arcloom.parsing.neural.vocabulary import SECOND, WHOLE_WORD_COLUMNS, WORD_CLASSES, Vocabulary

#: The first format had one graph, Penn tags, and no pretrained encoder.
_FORMAT = 2


def _recurrence(outer: OnnxGraph, gates: str, matrix: NDArray[Any]) -> str:
    """One direction of an LSTM layer, from what the input adds to its gates: [place, sentence]."""
    size = matrix.shape[1]
    step = OnnxGraph(outer.weights, outer.numbers)
    output, cell, given, *results = (f"v{next(outer.numbers)}" for _ in range(6))
    total = step("Add", given, step.product(output, 1, matrix))
    admit, keep, news, show = step.split(total, [size] * 4)
    kept = step("Mul", step("Sigmoid", keep), cell)
    new_cell = step("Add", kept, step("Mul", step("Sigmoid", admit), step("Tanh", news)))
    new_output = step("Mul", step("Sigmoid", show), step("Tanh", new_cell))
    body = step.finish(
        dict.fromkeys((output, cell, given), FLOAT),
        dict(zip(results, (new_output, new_cell, new_output), strict=True)),
        ["sentences", size],
    )
    zeros = outer("ConstantOfShape", outer("Concat", outer("Shape", "lengths"), [size], axis=0))
    return outer.many(3, "Scan", zeros, zeros, gates, body=body, num_scan_inputs=1)[2]


def _whole_word_columns(graph: OnnxGraph) -> list[str]:
    return [graph("Gather", "types", n, axis=1) for n in range(WHOLE_WORD_COLUMNS)]


def _word_vectors(graph: OnnxGraph) -> str:
    """A vector for each word type."""
    word, suffix, shape = _whole_word_columns(graph)
    characters = graph.embedding("characters", graph.cut("types", 1, WHOLE_WORD_COLUMNS))
    filters = graph.weights["spelling.weight"]
    width = filters.shape[1] // graph.weights["characters.weight"].shape[1]
    shifted = [graph.cut(characters, 1, n, n + 1 - width or 2**31) for n in range(width)]
    filters = filters.reshape(len(filters), -1, width).transpose(0, 2, 1).reshape(filters.shape)
    bound = float(np.abs(graph.weights["characters.weight"]).max())
    windows = graph("Concat", *shifted, axis=2)
    found = graph.product(windows, bound, filters, graph.weights["spelling.bias"])
    spelled = graph("Relu", graph("ReduceMax", found, axes=[1], keepdims=0))
    parts = graph.embedding("suffixes", suffix), graph.embedding("shapes", shape)
    return graph("Concat", graph.embedding("words", word), graph("Sum", spelled, *parts), axis=1)


def _transformer(weights: Weights, heads: int) -> NDArray[Any]:
    """From the pieces of one sentence, the sum of the vectors at the two edges of each word."""
    graph = OnnxGraph(weights)

    def normalized(first: str, second: str, name: str) -> str:
        """Step by step, since onnxruntime's own operator for this takes four times as long."""
        scale, shift = (weights[f"transformer.{name}.{part}"] for part in ("weight", "bias"))
        both = graph("Add", first, second)
        centred = graph("Sub", both, graph("ReduceMean", both, axes=[-1]))
        variance = graph("ReduceMean", graph("Mul", centred, centred), axes=[-1])
        factor = graph("Reciprocal", graph("Sqrt", graph("Add", variance, np.float32(EPSILON))))
        return graph("Add", graph("Mul", graph("Mul", centred, factor), scale), shift)

    def layer(source: str, name: str) -> str:
        return graph.unbounded_product(source, f"transformer.{name}")

    rounded, scales = in_eight_bits(weights["transformer.pieces"], 127)
    rows = graph("Cast", graph("Gather", rounded, "pieces"), to=FLOAT)
    pieces = graph("Mul", rows, graph("Gather", scales[:, None], "pieces"))
    places = graph(
        "Slice",
        weights["transformer.places"][None],
        [0],
        graph.cut(graph("Shape", "pieces"), 0, 1),
        [1],
    )
    states = normalized(pieces, places, "norm")
    for number in range(sum(name.endswith("widen.bias") for name in weights)):
        block = f"blocks.{number}"
        three = graph.split(layer(states, f"{block}.attend"), [rounded.shape[1]] * 3)
        seen = graph("MultiHeadAttention", *three, num_heads=heads, domain=EXTENDED)
        states = normalized(states, layer(seen, f"{block}.merge"), f"{block}.first_norm")
        wide = graph("Gelu", layer(states, f"{block}.widen"), domain=EXTENDED)
        states = normalized(states, layer(wide, f"{block}.narrow"), f"{block}.second_norm")
    vectors = graph("ReduceSum", graph("Gather", states, "edges", axis=1), [0, 2], keepdims=0)
    return graph.serialized({"pieces": LONG, "edges": LONG}, {"vectors": vectors})


def _layers(weights: Weights) -> int:
    """How many LSTM layers there are. Their outputs are added, so this also bounds a state."""
    return sum(name.endswith("weight_hh_l0") for name in weights)


def _encoder(weights: Weights, habits: Sequence[float], is_pretrained: bool) -> NDArray[Any]:
    graph, inputs = OnnxGraph(weights), dict.fromkeys(("types", "words", "lengths"), LONG)
    if is_pretrained:
        _, suffix, shape = _whole_word_columns(graph)
        spelled = graph(
            "Add", graph.embedding("suffixes", suffix), graph.embedding("shapes", shape)
        )
        vectors, inputs["vectors"] = (
            graph("Add", "vectors", graph("Gather", spelled, "words")),
            FLOAT,
        )
    else:
        vectors = _word_vectors(graph)
    vectors = graph("Add", vectors, weights["habits.weight"] @ np.array(habits, np.float32))
    # The first layer's input has no bound, so each vector is brought within one by itself.
    largest = graph("ReduceMax", graph("Abs", vectors), axes=[-1])
    states = graph("Div", vectors, largest)
    for layer in range(_layers(weights)):
        outputs = []
        for direction in ("_l0", "_l0_reverse"):
            matrix, recurrent, *biases = (
                weights[f"layers.{layer}.{part}{direction}"]
                for part in ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
            )

            def turned(value: str, is_backward: bool = direction != "_l0") -> str:
                return graph("ReverseSequence", value, "lengths") if is_backward else value

            if layer:
                gates = graph.product(turned(states), layer, matrix, sum(biases))
            elif is_pretrained:
                gates = graph("Mul", graph.product(turned(states), 1, matrix), turned(largest))
                gates = graph("Add", gates, sum(biases))
            else:
                gates = graph("Mul", graph.product(states, 1, matrix), largest)
                gates = graph("Gather", graph("Add", gates, sum(biases)), turned("words"))
            outputs.append(turned(_recurrence(graph, gates, recurrent)))
        both = graph("Concat", *outputs, axis=2)
        states = graph("Add", states, both) if layer else both
    return graph.serialized(inputs, {"states": graph("Transpose", states, perm=[1, 0, 2])})


def _pair_scorer(weights: Weights, source: str, scorers: Sequence[str]) -> NDArray[Any]:
    """The scores of all pairs of places, and the vectors from which pairs are labelled."""
    graph = OnnxGraph(weights)
    matrix, bias = weights[f"{source}.weight"], weights[f"{source}.bias"]
    sizes = [len(weights[f"{name}.pairing.bias"]) for name in scorers for _ in range(2)]
    projected = graph.product("states", _layers(weights), matrix, bias)
    *sides, naming = graph.split(projected, [*sizes, len(bias) - sum(sizes)])
    outputs = {}
    for name, left, right in zip(scorers, sides[::2], sides[1::2], strict=True):
        paired = graph.linear(graph("Relu", left), f"{name}.pairing")
        others = graph("Transpose", graph("Relu", right), perm=[0, 2, 1])
        outputs[name] = graph("MatMul", paired, others)
    return graph.serialized({"states": FLOAT}, outputs | {"naming": naming})


def _labeller(weights: Weights, name: str, distance: str) -> NDArray[Any]:
    graph = OnnxGraph(weights)
    hidden = graph("Relu", graph("Add", "pairs", graph("Gather", weights[distance], "distances")))
    scores = graph("LogSoftmax", graph.linear(hidden, name))
    return graph.serialized({"pairs": FLOAT, "distances": LONG}, {"scores": scores})


def _word_classifier(weights: Weights, name: str) -> NDArray[Any]:
    graph = OnnxGraph(weights)
    scores = graph.product(
        "states", _layers(weights), weights[f"{name}.weight"], weights[f"{name}.bias"]
    )
    return graph.serialized({"states": FLOAT}, {"scores": scores})


def export(
    weights: Weights,
    vocabulary: Vocabulary,
    habits: Sequence[float],
    header: Mapping[str, Any],
    path: Path,
) -> None:
    """Write a model file, which always has these `habits`."""
    arrays = {"encoder": _encoder(weights, habits, bool(vocabulary.pieces))}
    if vocabulary.pieces:
        arrays["transformer"] = _transformer(weights, vocabulary.attention_heads)
    arrays |= {n: _word_classifier(weights, n) for n in WORD_CLASSES if vocabulary.classes(n)}

    def add(name: str, source: str, distance: str, labellers: Mapping[str, str]) -> None:
        """`labellers` has the name of each scorer of pairs, and of what labels its pairs."""
        if distance in weights:
            arrays[name] = _pair_scorer(weights, source, list(labellers))
            for scorer, labeller in labellers.items():
                arrays[f"{scorer}_distance"] = weights[f"{scorer}.distance"]
                arrays[labeller] = _labeller(weights, labeller, distance)

    for p in ("", SECOND):
        labellers = {f"{p}arcs": f"{p}labels", f"{p}secondary": f"{p}secondary_labels"}
        add(f"{p}dependencies", f"{p}as_word", f"{p}label_distance", labellers)
    add("constituents", "as_gap", "phrase_distance", {"spans": "phrases"})
    add("propositions", "as_role", "role_distance", {"arguments": "roles"})
    write_model(path, "neural", {"vocabulary": asdict(vocabulary), **header}, arrays, _FORMAT)
