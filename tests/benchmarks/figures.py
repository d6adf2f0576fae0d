"""Whether the LaTeX of every sentence compiles with pdfLaTeX, and keeps its characters.

    python -m tests.benchmarks.figures [--corpus craft/dev] [--every N] [LAYER…]

Each run of pdfLaTeX sets a batch of figures, one a page. `pdftotext` then reads the pages back.
All of craft/dev takes hours, most of it in forest; `--every` takes a sample.
"""

import argparse
import tempfile
import unicodedata
from collections import Counter
from itertools import islice
from pathlib import Path

from tqdm import tqdm

from arcloom.conversion.converter import Converter
from arcloom.conversion.reconverting import with_graph
from arcloom.conversion.scheme import load_scheme
from arcloom.roles.boundaries import BEST_LEVEL
from arcloom.workbench.study import Study
from arcloom_app.canvas.figures import Figure
from arcloom_app.canvas.pictures import pictures_of
from arcloom_app.cli.common import qt_application
from tests.corpora import sentences
from tests.typesetting import as_pages, compiled

LAYERS = ("graph", "tree", "rows", "fstructure")
BATCH = 100


def letters(text):
    """Decomposed, since TeX builds an accented letter from two glyphs."""
    return Counter("".join(unicodedata.normalize("NFKD", text).split()))


def shown_text(figure):
    """The rows and the f-structure shorten or inflect words, so there the drawing is asked."""
    if figure.layer in ("graph", "tree"):
        return "".join(token.form for token in figure.study.sentence.tokens)
    texts = [text.text for text in figure.scene().texts]
    if figure.layer == "fstructure":
        texts = [text for text in texts if text.startswith("‘") and not text.endswith("…")]
    return "".join(texts)


def check(figures, folder, tally):
    tally["figures"] += len(figures)
    tally["with a notice"] += sum(bool(figure.notice("tex")) for figure in figures)
    figures = [figure for figure in figures if "LuaLaTeX" not in figure.notice("tex")]
    faults, pages = compiled(as_pages(figure.latex() for figure in figures), folder)
    if faults or len(pages) != len(figures):
        tally["batches that fail"] += 1
        print(f"  from {figures[0].study.sentence.id}: {faults[:3]}")
        return
    tally["compiled"] += len(pages)
    for figure, page in zip(figures, pages, strict=True):
        if lost := letters(shown_text(figure)) - letters(page):
            tally["with a character lost"] += 1
            print(f"  {figure.study.sentence.id} lacks {''.join(lost)}")


def sample(corpus, every):
    """Every nth sentence, the 30 longest, and the first to have each character."""
    longest = sorted(len(sentence.tokens) for sentence in corpus)[-30:][0]
    seen = set()
    for number, sentence in enumerate(corpus):
        if number % every == 0 or len(sentence.tokens) >= longest or set(sentence.text) - seen:
            seen |= set(sentence.text)
            yield sentence


def measure(chosen, layer, folder):
    converter, tally = Converter(load_scheme()), Counter()
    studies = (Study(with_graph(s, converter), converter, None, BEST_LEVEL) for s in chosen)
    with tqdm(total=len(chosen), desc=layer, leave=False) as progress:
        while batch := list(islice(studies, BATCH)):
            check([Figure(study, layer, *pictures_of(study)) for study in batch], folder, tally)
            progress.update(len(batch))
    kinds = ("figures", "compiled", "with a notice", "batches that fail", "with a character lost")
    print(f"{layer}: {'; '.join(f'{tally[kind]:,} {kind}' for kind in kinds)}", flush=True)


if __name__ == "__main__":
    arguments = argparse.ArgumentParser()
    arguments.add_argument("layers", nargs="*", default=LAYERS)
    arguments.add_argument("--corpus", default="craft/dev")
    arguments.add_argument("--every", type=int, default=1)
    options = arguments.parse_args()
    qt_application()
    chosen = list(sample(list(sentences(options.corpus)), options.every))
    with tempfile.TemporaryDirectory() as scratch:
        for layer in options.layers:
            measure(chosen, layer, Path(scratch))
