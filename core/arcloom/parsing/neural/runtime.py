"""Running an exported network: batches of sentences in, arrays of scores out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from arcloom.interruption import checkpoint
from arcloom.parsing.model_file import Arrays
from arcloom.parsing.neural.pieces import windows
from arcloom.parsing.neural.vocabulary import END, START, Vocabulary

Scores = NDArray[np.float32]
Numbers = NDArray[np.intp]

#: Large enough to keep the matrix products busy, small enough to stay in the cache.
_BATCH_WORDS = 1200
#: Ends the name of each array that is no graph.
_DISTANCE = "_distance"
_IMPOSSIBLE = -1e4


class Encoded(NamedTuple):
    """Sentences padded to one length. Place 0 is the root."""

    lengths: Numbers
    states: Scores
    #: In the first format, the encoder also scores the tags.
    tags: Scores | None = None


class ArcScores(NamedTuple):
    """By [sentence, dependent, head]: log-probabilities of heads, log-odds of secondary arcs."""

    heads: Scores
    secondary: Scores
    naming: Scores


def batches(lengths: Sequence[int]) -> Iterator[list[int]]:
    """The places of the non-empty sentences, in groups of similar length."""
    batch: list[int] = []
    for place in sorted(range(len(lengths)), key=lengths.__getitem__):
        if batch and (len(batch) + 1) * (lengths[place] + 2) > _BATCH_WORDS:
            yield batch
            batch = []
        if lengths[place]:
            batch.append(place)
    if batch:
        yield batch


def _session(graph: NDArray[Any]) -> Any:
    options = onnxruntime.SessionOptions()
    # Work is shared out by sentences, over processes; threads within a batch gain little.
    options.intra_op_num_threads = 1
    options.log_severity_level = 3
    try:
        return onnxruntime.InferenceSession(graph.tobytes(), options, ["CPUExecutionProvider"])
    except Exception as error:  # onnxruntime's errors have no common base of their own.
        raise ValueError(str(error)) from error


class Runtime:
    def __init__(self, vocabulary: Vocabulary, arrays: Arrays) -> None:
        onnxruntime.disable_telemetry_events()
        self._vocabulary = vocabulary
        self._distances = {name: arrays[name] for name in arrays if name.endswith(_DISTANCE)}
        self._sessions = {n: _session(arrays[n]) for n in arrays if n not in self._distances}
        self._reach = len(self._distances[f"arcs{_DISTANCE}"]) // 2
        self._row = lru_cache(maxsize=100_000)(lambda form: np.array(vocabulary.row(form)))

    def encode(self, sentences: Sequence[Sequence[str]]) -> Encoded:
        lengths = np.array([len(forms) for forms in sentences])
        types = {END: 0, START: 1}
        words = np.zeros((lengths.max() + 2, len(sentences)), np.int64)
        words[0] = 1
        for column, forms in enumerate(sentences):
            words[1 : len(forms) + 1, column] = [types.setdefault(f, len(types)) for f in forms]
        inputs = {"types": np.array(list(map(self._row, types))), "words": words}
        if self._vocabulary.pieces:
            read = [self._in_context(forms) for forms in sentences]
            inputs["vectors"] = np.ones((*words.shape, read[0].shape[1]), np.float32)
            for column, vectors in enumerate(read):
                inputs["vectors"][: len(vectors), column] = vectors
        states, *tags = self._run("encoder", inputs | {"lengths": lengths + 2})
        return Encoded(lengths, states, *tags)

    def _in_context(self, forms: Sequence[str]) -> Scores:
        """The pretrained encoder's vector for the start, each word and the end."""
        parts: list[Scores] = []
        for window in windows(len(forms)):
            pieces, edges = self._vocabulary.split(forms[window])
            inputs = {"pieces": np.array([pieces], np.int64), "edges": np.array(edges, np.int64)}
            (vectors,) = self._run("transformer", inputs)
            parts = [*parts[:-1], parts[-1][:-1], vectors[1:]] if parts else [vectors]
        return np.concatenate(parts)

    def classes(self, name: str, encoded: Encoded) -> Scores:
        """The scores of one of the `WORD_CLASSES`, by [sentence, place, class]."""
        if name == "tags" and encoded.tags is not None:
            return encoded.tags
        (scores,) = self._run(name, {"states": encoded.states})
        return scores

    def arcs(self, encoded: Encoded, prefix: str = "") -> ArcScores:
        heads, secondary, naming = self._pairs(f"{prefix}dependencies", encoded.states)
        places = np.arange(heads.shape[1])
        outside = places > encoded.lengths[:, None]
        impossible = outside[:, None] | np.eye(len(places), dtype=bool)
        heads += self._by_distance(f"{prefix}arcs", places)
        heads[impossible] = _IMPOSSIBLE
        heads -= heads.max(2, keepdims=True)
        heads -= np.log(np.exp(np.maximum(heads, -60)).sum(2, keepdims=True))
        checkpoint()
        secondary += self._by_distance(f"{prefix}secondary", places)
        secondary[impossible | outside[:, :, None]] = _IMPOSSIBLE
        secondary[:, 0] = secondary[:, :, 0] = _IMPOSSIBLE
        return ArcScores(heads, secondary, naming)

    def arguments(self, encoded: Encoded) -> tuple[Scores, Scores]:
        """The log-odds of a role by [sentence, predicate, word], and the vectors for labelling."""
        scores, naming = self._pairs("propositions", encoded.states)
        return scores + self._by_distance("arguments", np.arange(scores.shape[1])), naming

    def spans(self, encoded: Encoded) -> tuple[Scores, Scores]:
        """The log-odds of a phrase by [sentence, start, stop], and the vectors for labelling."""
        forward, backward = np.split(encoded.states, 2, axis=2)
        gaps = np.concatenate([forward[:, :-1], backward[:, 1:]], axis=2)
        spans, naming = self._pairs("constituents", gaps)
        return spans + self._by_distance("spans", np.arange(spans.shape[1])), naming

    def labels(self, kind: str, naming: Scores, rows: Any, left: Any, right: Any) -> Scores:
        """For each pair of places in the sentences `rows`, the log-probability of each label."""
        half = naming.shape[2] // 2
        pairs = naming[rows, left, :half] + naming[rows, right, half:]
        inputs = {"pairs": pairs, "distances": self._distance(left, right).astype(np.int64)}
        (scores,) = self._run(kind, inputs)
        return scores

    def _pairs(self, graph: str, states: Scores) -> list[Scores]:
        return self._run(graph, {"states": states})

    def _run(self, graph: str, inputs: dict[str, NDArray[Any]]) -> list[Scores]:
        checkpoint()
        outputs = list(self._sessions[graph].run(None, inputs))
        checkpoint()
        return outputs

    def _distance(self, left: Numbers, right: Numbers) -> Numbers:
        return np.asarray(np.clip(right - left, -self._reach, self._reach) + self._reach)

    def _by_distance(self, name: str, places: Numbers) -> Scores:
        return self._distances[name + _DISTANCE][self._distance(places[:, None], places)]
