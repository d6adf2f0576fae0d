"""Trained weights as ONNX graphs with 8-bit matrices, which run without torch.

The graphs are written out here, because onnxruntime's own quantized LSTM scales a whole batch at
once: a sentence's analysis would then depend on the sentences that were parsed with it.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from arcloom.parsing.model_file import write_model
from arcloom.parsing.neural.vocabulary import WHOLE_WORD_COLUMNS, Vocabulary

Weights = Mapping[str, NDArray[Any]]

#: Processors without VNNI add products in 16 bits, which weights of 8 full bits could overflow.
_WEIGHT_RANGE = 63
_FLOAT, _LONG = TensorProto.FLOAT, TensorProto.INT64


class _Graph:
    """An ONNX graph in the making. Values are known by generated names."""

    def __init__(self, weights: Weights, numbers: Iterator[int] | None = None) -> None:
        self.weights = weights
        self.numbers = numbers or itertools.count()
        self._nodes: list[Any] = []
        self._constants: list[Any] = []

    def value(self, source: Any) -> str:
        if isinstance(source, str):
            return source
        name = f"v{next(self.numbers)}"
        self._constants.append(numpy_helper.from_array(np.asarray(source), name))
        return name

    def many(self, count: int, operator: str, *inputs: Any, **attributes: Any) -> list[str]:
        names = [f"v{next(self.numbers)}" for _ in range(count)]
        self._nodes.append(helper.make_node(operator, map(self.value, inputs), names, **attributes))
        return names

    def __call__(self, operator: str, *inputs: Any, **attributes: Any) -> str:
        return self.many(1, operator, *inputs, **attributes)[0]

    def split(self, source: str, sizes: Sequence[int]) -> list[str]:
        return self.many(len(sizes), "Split", source, list(sizes), axis=-1)

    def cut(self, source: str, axis: int, start: int, stop: int = 2**31) -> str:
        return self("Slice", source, [start], [stop], [axis])

    def embedding(self, name: str, numbers: str) -> str:
        rows = self("Gather", self.weights[f"{name}.weight"].astype(np.float16), numbers)
        return self("Cast", rows, to=_FLOAT)

    def linear(self, source: str, name: str) -> str:
        product = self("MatMul", source, self.weights[f"{name}.weight"].T)
        return self("Add", product, self.weights[f"{name}.bias"])

    def product(self, source: str, bound: float, matrix: NDArray[Any], *bias: Any) -> str:
        """An 8-bit matrix product, for a source whose values lie within ±bound."""
        step, middle = np.float32(bound / 127), np.uint8(128)
        scales = np.maximum(np.abs(matrix).max(1), 1e-8) / _WEIGHT_RANGE
        rounded = np.round(matrix.T / scales).astype(np.int8)
        packed = self("QuantizeLinear", source, step, middle)
        inputs = packed, rounded, step, scales.astype(np.float32), middle, "", *bias
        return self("MatMulIntegerToFloat", *inputs, domain="com.microsoft")

    def finish(
        self, inputs: Mapping[str, int], outputs: Mapping[str, str], shape: Any = None
    ) -> Any:
        self._nodes += [helper.make_node("Identity", [v], [name]) for name, v in outputs.items()]
        return helper.make_graph(
            self._nodes,
            f"g{next(self.numbers)}",
            [helper.make_tensor_value_info(name, kind, None) for name, kind in inputs.items()],
            [helper.make_tensor_value_info(name, _FLOAT, shape) for name in outputs],
            self._constants,
        )

    def serialized(self, inputs: Mapping[str, int], outputs: Mapping[str, str]) -> NDArray[Any]:
        operators = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        model = helper.make_model(self.finish(inputs, outputs), opset_imports=operators)
        model.ir_version = 8
        return np.frombuffer(model.SerializeToString(), np.uint8)


def _recurrence(outer: _Graph, gates: str, matrix: NDArray[Any]) -> str:
    """One direction of an LSTM layer, from what the input adds to its gates: [place, sentence]."""
    size = matrix.shape[1]
    step = _Graph(outer.weights, outer.numbers)
    output, cell, given, *results = (f"v{next(outer.numbers)}" for _ in range(6))
    total = step("Add", given, step.product(output, 1, matrix))
    admit, keep, news, show = step.split(total, [size] * 4)
    kept = step("Mul", step("Sigmoid", keep), cell)
    new_cell = step("Add", kept, step("Mul", step("Sigmoid", admit), step("Tanh", news)))
    new_output = step("Mul", step("Sigmoid", show), step("Tanh", new_cell))
    body = step.finish(
        dict.fromkeys((output, cell, given), _FLOAT),
        dict(zip(results, (new_output, new_cell, new_output), strict=True)),
        ["sentences", size],
    )
    zeros = outer("ConstantOfShape", outer("Concat", outer("Shape", "lengths"), [size], axis=0))
    return outer.many(3, "Scan", zeros, zeros, gates, body=body, num_scan_inputs=1)[2]


def _word_vectors(graph: _Graph) -> str:
    """A vector for each word type."""
    word, suffix, shape = (graph("Gather", "types", n, axis=1) for n in range(WHOLE_WORD_COLUMNS))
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


def _encoder(weights: Weights) -> NDArray[Any]:
    graph = _Graph(weights)
    vectors = _word_vectors(graph)
    # The first layer's input has no bound, so each vector is brought within one by itself.
    largest = graph("ReduceMax", graph("Abs", vectors), axes=[1])
    states = graph("Div", vectors, largest)
    layers = sum(name.endswith("weight_hh_l0") for name in weights)
    for layer in range(layers):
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
            else:
                gates = graph("Mul", graph.product(states, 1, matrix), largest)
                gates = graph("Gather", graph("Add", gates, sum(biases)), turned("words"))
            outputs.append(turned(_recurrence(graph, gates, recurrent)))
        both = graph("Concat", *outputs, axis=2)
        states = graph("Add", states, both) if layer else both
    states = graph("Transpose", states, perm=[1, 0, 2])
    tags = graph.product(states, layers, weights["tags.weight"], weights["tags.bias"])
    inputs = dict.fromkeys(("types", "words", "lengths"), _LONG)
    return graph.serialized(inputs, {"states": states, "tags": tags})


def _pair_scorer(weights: Weights, source: str, scorers: Sequence[str]) -> NDArray[Any]:
    """The scores of all pairs of places, and the vectors from which pairs are labelled."""
    graph = _Graph(weights)
    layers = sum(name.endswith("weight_hh_l0") for name in weights)
    matrix, bias = weights[f"{source}.weight"], weights[f"{source}.bias"]
    sizes = [len(weights[f"{name}.pairing.bias"]) for name in scorers for _ in range(2)]
    projected = graph.product("states", layers, matrix, bias)
    *sides, naming = graph.split(projected, [*sizes, len(bias) - sum(sizes)])
    outputs = {}
    for name, left, right in zip(scorers, sides[::2], sides[1::2], strict=True):
        paired = graph.linear(graph("Relu", left), f"{name}.pairing")
        others = graph("Transpose", graph("Relu", right), perm=[0, 2, 1])
        outputs[name] = graph("MatMul", paired, others)
    return graph.serialized({"states": _FLOAT}, outputs | {"naming": naming})


def _labeller(weights: Weights, name: str, distance: str) -> NDArray[Any]:
    graph = _Graph(weights)
    hidden = graph("Relu", graph("Add", "pairs", graph("Gather", weights[distance], "distances")))
    scores = graph("LogSoftmax", graph.linear(hidden, name))
    return graph.serialized({"pairs": _FLOAT, "distances": _LONG}, {"scores": scores})


def export(weights: Weights, vocabulary: Vocabulary, about: Mapping[str, Any], path: Path) -> None:
    """Write a model file. `about` records how it was trained."""
    arrays = {
        "encoder": _encoder(weights),
        "dependencies": _pair_scorer(weights, "as_word", ["arcs", "secondary"]),
        "constituents": _pair_scorer(weights, "as_gap", ["spans"]),
        "labels": _labeller(weights, "labels", "label_distance"),
        "secondary_labels": _labeller(weights, "secondary_labels", "label_distance"),
        "phrases": _labeller(weights, "phrases", "phrase_distance"),
        **{f"{n}_distance": weights[f"{n}.distance"] for n in ("arcs", "secondary", "spans")},
    }
    write_model(path, "neural", {"vocabulary": asdict(vocabulary), "about": dict(about)}, arrays)
