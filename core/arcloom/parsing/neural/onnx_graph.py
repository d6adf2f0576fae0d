"""Writing an ONNX graph operator by operator, with 8-bit matrices."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

Weights = Mapping[str, NDArray[Any]]

#: Processors without VNNI add products in 16 bits, which weights of 8 full bits could overflow.
_WEIGHT_RANGE = 63
FLOAT, LONG = TensorProto.FLOAT, TensorProto.INT64
#: The operators that onnxruntime has beyond the standard ones.
EXTENDED = "com.microsoft"


def in_eight_bits(
    matrix: NDArray[Any], most: int = _WEIGHT_RANGE
) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """Whole numbers, and for each row what to multiply them by."""
    scales = np.maximum(np.abs(matrix).max(1), 1e-8) / most
    return np.round(matrix / scales[:, None]).astype(np.int8), scales.astype(np.float32)


class OnnxGraph:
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
        return self("Cast", rows, to=FLOAT)

    def linear(self, source: str, name: str) -> str:
        product = self("MatMul", source, self.weights[f"{name}.weight"].T)
        return self("Add", product, self.weights[f"{name}.bias"])

    def product(self, source: str, bound: float, matrix: NDArray[Any], *bias: Any) -> str:
        """An 8-bit matrix product, for a source whose values lie within ±bound."""
        step, middle = np.float32(bound / 127), np.uint8(128)
        rounded, scales = in_eight_bits(matrix)
        packed = self("QuantizeLinear", source, step, middle)
        inputs = packed, rounded.T, step, scales, middle, "", *bias
        return self("MatMulIntegerToFloat", *inputs, domain=EXTENDED)

    def unbounded_product(self, source: str, name: str) -> str:
        """The same for any source. It is scaled as a whole, so it must be one sentence."""
        rounded, scales = in_eight_bits(self.weights[f"{name}.weight"])
        inputs = source, rounded.T, scales, "", self.weights[f"{name}.bias"]
        return self("DynamicQuantizeMatMul", *inputs, domain=EXTENDED)

    def finish(
        self, inputs: Mapping[str, int], outputs: Mapping[str, str], shape: Any = None
    ) -> Any:
        self._nodes += [helper.make_node("Identity", [v], [name]) for name, v in outputs.items()]
        return helper.make_graph(
            self._nodes,
            f"g{next(self.numbers)}",
            [helper.make_tensor_value_info(name, kind, None) for name, kind in inputs.items()],
            [helper.make_tensor_value_info(name, FLOAT, shape) for name in outputs],
            self._constants,
        )

    def serialized(self, inputs: Mapping[str, int], outputs: Mapping[str, str]) -> NDArray[Any]:
        operators = [helper.make_opsetid("", 17), helper.make_opsetid(EXTENDED, 1)]
        model = helper.make_model(self.finish(inputs, outputs), opset_imports=operators)
        model.ir_version = 8
        return np.frombuffer(model.SerializeToString(), np.uint8)
