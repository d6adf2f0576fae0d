"""A BERT-style encoder with random weights, laid out as published ones are."""

import json
import string

import numpy as np

SIZE, WIDE, LAYERS = 32, 64, 2


def tiny_encoder(folder):
    from safetensors.numpy import save_file

    letters = string.ascii_lowercase + "ø."
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters, *(f"##{c}" for c in letters)]
    chance = np.random.default_rng(0)
    tables = {"word": len(pieces), "position": 512, "token_type": 2}
    arrays = {
        f"embeddings.{k}_embeddings.weight": chance.normal(size=(n, SIZE))
        for k, n in tables.items()
    }
    norms = ["embeddings.LayerNorm"]
    for layer in (f"encoder.layer.{number}" for number in range(LAYERS)):
        shapes = {f"attention.self.{part}": (SIZE, SIZE) for part in ("query", "key", "value")}
        shapes |= {
            "attention.output.dense": (SIZE, SIZE),
            "intermediate.dense": (WIDE, SIZE),
            "output.dense": (SIZE, WIDE),
        }
        for name, shape in shapes.items():
            arrays[f"{layer}.{name}.weight"] = chance.normal(scale=0.15, size=shape)
            arrays[f"{layer}.{name}.bias"] = chance.normal(scale=0.1, size=shape[0])
        norms += [f"{layer}.attention.output.LayerNorm", f"{layer}.output.LayerNorm"]
    for name in norms:
        arrays[f"{name}.weight"], arrays[f"{name}.bias"] = chance.normal([[1], [0]], 0.1, (2, SIZE))
    folder.mkdir()
    save_file(
        {name: a.astype(np.float32) for name, a in arrays.items()}, folder / "model.safetensors"
    )
    config = {"model_type": "bert", "num_attention_heads": 4, "num_hidden_layers": LAYERS}
    (folder / "config.json").write_text(json.dumps(config), encoding="utf-8")
    (folder / "vocab.txt").write_text("\n".join(pieces), encoding="utf-8")
    return folder
