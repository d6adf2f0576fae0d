"""Universal Dependencies: python -m tests.benchmarks.universal [PART…] [--every N]"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from arcloom.conversion.converter import Converter
from arcloom.conversion.following import Followed, contradictions
from arcloom.conversion.scheme import load_scheme
from arcloom.model.edits import EditError, put_primary
from arcloom.model.sentence import Sentence
from arcloom.parsing.parser import load_parser
from arcloom.parsing.trees import with_trees
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_accuracy import bracket_f
from tests.corpora import corpus, sentences
from tests.floors import run
from tests.ud_validator import incidents

UD = Converter(load_scheme("ud"))
TREES, GOLD = "ewt/dev/ewt-dev.mrg", "ewt/dev/ewt-dev.conllu"
MEASURES = ("Words", "UPOS", "UFeats", "Lemmas", "LAS", "ELAS")


def _udeval(system):
    command = [Path(sys.executable).with_name("udeval"), "-v", corpus(GOLD), system]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split("\n")
    rows = [[cell.strip() for cell in line.split("|")] for line in lines]
    return ", ".join(f"{row[0]} {row[3]}" for row in rows if row[0] in MEASURES)


def _validity(path):
    text = path.read_text("utf-8")
    errors = [error for error in incidents(text, 3) if error.is_error()]
    count, invalid = text.count("# sent_id"), {error.sentid for error in errors}
    low = len({error.sentid for error in errors if error.level < 3})
    return f"{count:,} sentences, {low} fail level 2, {100 - 100 * len(invalid) / count:.2f}% pass level 3"


def accuracy(out, every):
    for scheme in ("ud", "conll2008"):
        began = time.process_time()
        run("convert", corpus(TREES), "--scheme", scheme, "--jobs", 1, "-o", out)
        print(f"{scheme}: {time.process_time() - began:.1f} s")
        if scheme == "ud":
            print(f"  {_udeval(out)}")


def validity(out, every):
    for name in ("wsj-sample/dev", "masc/dev", "masc/train", "craft/dev", "craft/train"):
        run("convert", corpus(name), "--scheme", "ud", "-o", out)
        print(f"{name}: {_validity(out)}", flush=True)


def parsed(out, every):
    text = out.with_suffix(".txt")
    text.write_text("".join(s.text + "\n" for s in sentences(GOLD)), "utf-8")
    for model in ([], ["--model", "fast"]):
        run("parse", text, "--lines", "--scheme", "ud", "-o", out, *model)
        print(f"Parsed from text {' '.join(model)}: {_udeval(out)}; {_validity(out)}")


def rebuilt(out, every):
    golds, parser = list(sentences(TREES))[::every], load_parser()
    given = [Sentence(s.id, s.tokens, s.graph) for s in sentences(GOLD)][::every]
    for name, ours in (
        ("The parser's own trees", parser.parse_trees(given)),
        ("Fitted to gold UD arcs", with_trees(given, UD, parser)),
    ):
        print(f"{name}: brackets {bracket_f(ours, golds):.2f}")


def corrected(out, every):
    """A parser's tree is converted, and each wrong head is dragged to that of the gold tree."""
    parser = load_parser()
    for name in ("wsj-sample/dev", "masc/dev"):
        golds = [UD.convert(s) for s in list(sentences(name))[::every]]
        start = [UD.convert(s) for s in parser.parse(scores.bare(golds), trees=True)]
        times = []
        ours = [_dragged(s, gold, times) for s, gold in zip(start, golds, strict=True)]
        free = sum(not contradictions(s) for s in ours) / len(ours)
        times.sort()
        print(
            f"{name}: brackets {bracket_f(start, golds):.2f} before and {bracket_f(ours, golds):.2f} after "
            f"{len(times):,} edits; no contradiction in {100 * free:.1f}% of sentences; an edit takes "
            f"{times[len(times) // 2]:.0f} ms (95%: {times[len(times) * 19 // 20]:.0f})"
        )


def _dragged(sentence, gold, times):
    order = list(gold.graph.children(0))
    for word in order:
        order += gold.graph.children(word)
    for word in order * 2:
        arc = gold.graph.primary[word]
        if sentence.graph.primary[word] != arc and arc.label != "punct":
            began = time.process_time()
            try:
                sentence = Followed(put_primary(sentence, arc), UD).apply(sentence)
            except EditError:
                continue
            times.append(1000 * (time.process_time() - began))
    return sentence


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    everything = ["accuracy", "validity", "parsed", "rebuilt", "corrected"]
    arguments.add_argument("parts", nargs="*", default=everything)
    arguments.add_argument("--every", type=int, default=1)
    options = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for part in options.parts:
            globals()[part](Path(folder, "out.conllu"), options.every)
