"""Roles from gold tokens alone, by `arcloom parse --roles` and `arcloom evaluate`.

The arguments name the schemes to measure; the default is conll2008 and ud.
"""

import json
import shutil
import sys
import tempfile
from pathlib import Path

from arcloom.comparison import semantics
from arcloom.formats.problems import ignore
from arcloom.formats.reading import expand, read_sentences
from tests.corpora import corpus
from tests.floors import run

MEASURES = (*semantics.OF_SPANS, semantics.SENSES, semantics.SEMANTIC)


def gold_folder(name, scheme, folder):
    """The files that have roles, with the trees or the UD arcs that give the gold head words."""
    if name == "masc/dev":
        pointers = sorted(corpus(name).glob("*.prop"))
        files = [*(path.with_suffix(".mrg") for path in pointers), *pointers]
    else:
        syntax = "conllu" if scheme == "ud" else "mrg"
        files = [corpus(f"{name}/ewt-dev.{extension}") for extension in (syntax, "gold_conll")]
    folder.mkdir()
    for path in files:
        shutil.copy(path, folder)
    return [path for path in files if path.suffix in (".mrg", ".conllu")]


def measure(name, scheme, folder):
    gold, words, parsed = folder / "gold", folder / "words.txt", folder / "parsed.conllu"
    sentences = read_sentences(expand(gold_folder(name, scheme, gold)), ignore)
    lines = (" ".join(token.form for token in s.tokens) + "\n" for s in sentences)
    words.write_text("".join(lines), "utf-8")
    run("parse", words, "--tokenized", "--roles", "--scheme", scheme, "--jobs", 1, "-o", parsed)
    run("evaluate", gold, parsed, "--scheme", scheme, "--json", "-o", report := folder / "r.json")
    return json.loads(report.read_text("utf-8"))["tables"]["Scores"]


if __name__ == "__main__":
    for scheme in sys.argv[1:] or ("conll2008", "ud"):
        for name in ("masc/dev", "ewt/dev"):
            with tempfile.TemporaryDirectory() as folder:
                table = measure(name, scheme, Path(folder))
            print(f"{name}, {scheme}. {table['note']}")
            rows = {title: cells for title, *cells in table["rows"]}
            for title in MEASURES:
                score, precision, recall, items = rows[title]
                print(f"  {title}: F {score:.1f}, P {precision:.1f}, R {recall:.1f} of {items:,}")
