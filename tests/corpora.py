"""The public corpora, for the tests and benchmarks that read them."""

import os
from pathlib import Path

from arcloom.formats.problems import ignore
from arcloom.formats.reading import expand, read_sentences

CORPORA = Path(os.environ.get("ARCLOOM_CORPORA", Path(__file__).parents[2] / "shared" / "corpora"))


def corpus(name):
    """The path of a corpus file or folder. A test that asks for an absent one is skipped."""
    path = CORPORA / name
    if not path.exists():
        import pytest

        pytest.skip(f"{name} is absent; set ARCLOOM_CORPORA to the folder of corpora")
    return path


def sentences(name, format=None):
    """The sentences of a corpus as its files have them."""
    return read_sentences(expand([corpus(name)], format), ignore)


def reference(name):
    """The LTH converter's output by sentence id, e.g. for `masc-dev.conll2008`."""
    return {sentence.id: sentence for sentence in sentences(f"reference/{name}.conllx.gz")}
