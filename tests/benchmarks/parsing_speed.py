"""Speed and memory of the shipped model: `python -m tests.benchmarks.parsing_speed`.

If spaCy can be imported, its small tagger and parser are trained briefly and timed alongside.
Set OMP_NUM_THREADS=1, so that both get one core.
"""

import importlib.util
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from arcloom.parsing.parser import load_parser
from arcloom.parsing.shipped import shipped_model
from tests.benchmarks import parsing_scores as scores
from tests.benchmarks.parsing_scores import heading, row

RUNS = 3


def briefly_trained_spacy(golds):
    import spacy
    from spacy.cli.init_config import init_config
    from spacy.tokens import Doc
    from spacy.training import Example

    config = init_config(lang="en", pipeline=["tagger", "parser"], optimize="efficiency")
    pipeline = spacy.util.load_model_from_config(config, auto_fill=True)

    def document(sentence):
        return Doc(pipeline.vocab, [token.form for token in sentence.tokens])

    def example(gold):
        arcs = [arc for _, arc in sorted(gold.graph.primary.items())]
        heads, labels = [(a.head or a.dependent) - 1 for a in arcs], [a.label for a in arcs]
        tags = [token.tag for token in gold.tokens]
        return Example.from_dict(document(gold), {"tags": tags, "heads": heads, "deps": labels})

    examples = [example(gold) for gold in golds]
    optimizer = pipeline.initialize(lambda: examples)
    for batch in spacy.util.minibatch(examples, 16):
        pipeline.update(batch, sgd=optimizer)
    return lambda sentences: list(pipeline.pipe(map(document, sentences), batch_size=256))


def print_batch(parser, sentences):
    fast = load_parser(shipped_model("fast"))
    systems = {
        "Arcloom, the fast model: tags, lemmas and DAG": fast.parse,
        "Arcloom: tags, lemmas and DAG": parser.parse,
    }
    if importlib.util.find_spec("spacy"):
        systems["spaCy: tagger and parser"] = briefly_trained_spacy(
            scores.converted("masc/dev")[:200]
        )
    words = sum(len(sentence.tokens) for sentence in sentences)
    times = {name: [] for name in systems}
    for _ in range(RUNS):
        for name, parse in systems.items():
            wall, processor = time.perf_counter(), time.process_time()
            parse(sentences)
            times[name].append((time.process_time() - processor, time.perf_counter() - wall))
    title = f"Words a second on wsj-sample/dev ({words:,} words), best of {RUNS} runs in turn"
    heading(title, "System", "By CPU time", "By wall time")
    for name, runs in times.items():
        row(name, *(f"{words / min(seconds):,.0f}" for seconds in zip(*runs, strict=True)))


def print_latency(parser, sentences):
    times = []
    for sentence in (s for s in sentences if len(s.tokens) == 30):
        start = time.perf_counter()
        parser.parse([sentence], trees=True)
        times.append(1000 * (time.perf_counter() - start))
    heading("One 30-word sentence, tree and DAG, in ms of wall time", "Median", "Slowest")
    row(statistics.median(times), max(times))


def print_command(sentences):
    lines = [" ".join(token.form for token in sentence.tokens) for sentence in sentences]
    words = " ".join(lines).split()
    longest = [" ".join(words[start : start + 2000]) for start in range(0, 10_000, 2000)]
    inputs = {"Once": lines, "Four times": 4 * lines, "Five 2,000-word sentences": longest}
    heading(
        "`arcloom parse --tokenized --jobs 1`, with trees", "Input", "Words", "CPU s", "Peak MB"
    )
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "text.txt"), Path(folder, "parsed.conllu")
        for name, chosen in inputs.items():
            source.write_text(text := "\n".join(chosen), encoding="utf-8")
            options = ["parse", source, "-o", target, "--tokenized", "--jobs", "1"]
            command = [sys.executable, "-m", "arcloom_app", *options]
            with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
                _, status, usage = os.wait4(process.pid, 0)
            assert status == 0
            seconds = usage.ru_utime + usage.ru_stime
            row(name, f"{len(text.split()):,}", seconds, usage.ru_maxrss // 1024)


if __name__ == "__main__":
    SENTENCES = scores.bare(scores.converted("wsj-sample/dev"))
    # First, because a child's peak memory starts at that of its parent.
    print_command(SENTENCES)
    PARSER = load_parser()
    print_latency(PARSER, SENTENCES)
    print_batch(PARSER, SENTENCES[::6])
