"""An exported network against the same random weights in torch."""

import numpy as np
import pytest

from arcloom.parsing.model_file import read_model
from arcloom.parsing.neural.runtime import Runtime
from arcloom.parsing.neural.vocabulary import END, START, Vocabulary, input_tables

torch = pytest.importorskip("torch", reason="needs the train extra")
pytest.importorskip("onnx", reason="needs the train extra")


def test_the_exported_encoder_computes_what_the_network_does(tmp_path):
    from arcloom.parsing.neural.export import export
    from arcloom.parsing.neural.network import Network

    sentences = [["Herons", "wait", "patiently", "."], ["Fish", "hide"]]
    vocabulary = Vocabulary(*input_tables(sentences * 10), *[["A", "B"]] * 4)
    torch.manual_seed(0)
    network = Network(vocabulary).eval()
    weights = {name: tensor.numpy() for name, tensor in network.state_dict().items()}
    export(weights, vocabulary, {}, path := tmp_path / "random.model")
    encoded = Runtime(vocabulary, read_model(path.read_bytes(), path)[1]).encode(sentences)
    for states, forms in zip(encoded.states, sentences, strict=True):
        types = torch.tensor([vocabulary.row(form) for form in (START, *forms, END)])
        expected = network.encode(types, torch.arange(len(types))[None])[0].detach().numpy()
        assert np.abs(states[: len(types)] - expected).max() < 0.05 * np.abs(expected).max()
