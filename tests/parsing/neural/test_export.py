"""An exported network against the same random weights in torch."""

import numpy as np
import pytest

from arcloom.model.sentence import Token
from arcloom.parsing.model_file import read_model
from arcloom.parsing.neural.examples import Encoder, build_vocabulary
from arcloom.parsing.neural.lessons import Lesson
from arcloom.parsing.neural.pretrained import read_encoder
from arcloom.parsing.neural.runtime import Runtime
from tests.parsing.encoders import tiny_encoder
from tests.parsing.graphs import toy_treebank

torch = pytest.importorskip("torch", reason="needs the train extra")
HABITS = [1, 0.5, -0.5, 0]


@pytest.mark.parametrize("is_pretrained", [False, True])
def test_the_exported_encoder_computes_what_the_network_does(tmp_path, is_pretrained):
    from arcloom.parsing.neural.export import export
    from arcloom.parsing.neural.network import Network

    sentences = [["Herons", "wait", "patiently", "."], ["Fish", "hide"]]
    pretrained = read_encoder(tiny_encoder(tmp_path / "bert")) if is_pretrained else None
    vocabulary = build_vocabulary([[Lesson(s.tokens, s.graph)] for s in toy_treebank()], pretrained)
    torch.manual_seed(0)
    network, encoder = Network(vocabulary, pretrained).eval(), Encoder(vocabulary)
    torch.nn.init.normal_(network.habits.weight, std=0.3)
    weights = {name: tensor.numpy() for name, tensor in network.state_dict().items()}
    export(weights, vocabulary, HABITS, {}, path := tmp_path / "random.model")
    encoded = Runtime(vocabulary, read_model(path.read_bytes(), path)[1]).encode(sentences)
    for states, forms in zip(encoded.states, sentences, strict=True):
        batch = encoder.batch([encoder.example(Lesson([*map(Token, forms)]))], [HABITS])
        expected = network.encode(batch)[0].detach().numpy()
        assert np.abs(states[: len(expected)] - expected).max() < 0.08 * np.abs(expected).max()
