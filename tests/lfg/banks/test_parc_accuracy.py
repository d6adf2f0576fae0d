"""Floors a little under the PARC 700 figures of docs/figures.md, with names guessed."""

from tests.corpora import corpus, sentences
from tests.floors import run, scores


def test_the_development_set_from_raw_text(tmp_path):
    text, parsed = tmp_path / "raw.txt", tmp_path / "parsed.conllu"
    text.write_text("".join(f"{gold.text}\n" for gold in sentences("parc700/dev")), "utf-8")
    run("parse", text, "--lines", "--jobs", 1, "-o", parsed)
    found = scores(corpus("parc700/dev"), parsed, sentences=140)
    assert found["F-structures, all features"] >= 85
    assert found["F-structures, preds only"] >= 81
    assert found["Grammatical relations"] >= 84
