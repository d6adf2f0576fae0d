"""Training the network within a budget of time, with checkpoints to resume from."""

from __future__ import annotations

import json
import random
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import torch

from arcloom.conversion.converter import Converter
from arcloom.conversion.scheme import load_scheme
from arcloom.formats.atomic import replace_file
from arcloom.formats.problems import FormatError, Problem
from arcloom.model.sentence import Sentence
from arcloom.parsing.neural.examples import Encoder, Example, build_vocabulary, by_length
from arcloom.parsing.neural.export import export
from arcloom.parsing.neural.habits import habits, thorough_habits
from arcloom.parsing.neural.lessons import Lesson, lessons
from arcloom.parsing.neural.network import Network
from arcloom.parsing.neural.pretrained import Pretrained
from arcloom.parsing.neural.vocabulary import Vocabulary

_BATCH_WORDS = 900
_PEAK_RATE, _PEAK_RATE_ON_ENCODER, _PEAK_RATE_OF_ENCODER = 3e-3, 2e-3, 2.5e-4
_WARM_UP_STEPS = 150
#: The share of the time, at the end, in which the learning rate falls to zero.
_COOL_DOWN = 0.7
_CHECKPOINT_SECONDS = 300
#: About so many held-out sentences are scored at each checkpoint.
_SCORED = 600
_TOLD = 0.65


@dataclass(frozen=True)
class NeuralSettings:
    #: Training ends after so many minutes or passes over the data, whichever comes first.
    minutes: float = 90
    passes: int = 60
    scheme: str = "conll2008"
    #: For each corpus, the share of its trees that a pass draws. Those not listed give all.
    shares: tuple[float, ...] = ()
    threads: int = 1
    seed: int = 1


@dataclass
class Effort:
    """How far training has come."""

    seconds: float = 0
    steps: int = 0
    words: int = 0


def _read_checkpoint(path: Path) -> dict[str, np.ndarray]:
    try:
        with np.load(path, allow_pickle=False) as archive:
            return {name: archive[name] for name in ("header", *archive.files)}
    except (OSError, EOFError, ValueError, TypeError, KeyError, zipfile.BadZipFile) as error:
        cause, remedy = "This is not a training checkpoint.", "Name a new file to start afresh."
        raise FormatError(Problem(str(path), 0, cause, remedy)) from error


class Trainer:
    def __init__(
        self,
        corpora: Sequence[Iterable[Sentence]],
        settings: NeuralSettings,
        checkpoint: Path | None = None,
        pretrained: Pretrained | None = None,
    ) -> None:
        """Prepare the data, and take up the checkpoint if there is one."""
        torch.set_num_threads(settings.threads)
        torch.set_flush_denormal(True)
        torch.manual_seed(settings.seed)
        self.settings, self._checkpoint, self._pretrained = settings, checkpoint, pretrained
        self._converter = Converter(load_scheme(settings.scheme))
        taught = lessons(corpora, self._converter)
        everything = [variants for corpus in taught for variants in corpus]
        self.sentences = len(everything)
        if not any(variants[0].graph for variants in everything):
            raise ValueError("No sentence has a tree or dependency arcs to learn from.")
        self.habits = thorough_habits([v[0].file for v in everything if v[0].file])
        firsts = [variants[0] for variants in everything]
        self._nature = {
            "english": any(lesson.spans for lesson in firsts),
            "converted": any(lesson.graph and lesson.is_converted for lesson in firsts),
        }
        if checkpoint and checkpoint.exists():
            self._resume(checkpoint)
        else:
            self.vocabulary, self.effort = build_vocabulary(everything, pretrained), Effort()
            self.network = Network(self.vocabulary, pretrained)
        self._encoder = Encoder(self.vocabulary)
        self._corpora = [[[*map(self._encoder.example, v)] for v in corpus] for corpus in taught]
        self._chance = random.Random(settings.seed + self.effort.steps)

    def _resume(self, checkpoint: Path) -> None:
        saved = _read_checkpoint(checkpoint)
        header = json.loads(saved.pop("header").tobytes())
        self.vocabulary = Vocabulary(**header["vocabulary"])
        self.effort = Effort(**header["effort"])
        if self.vocabulary.pieces != (self._pretrained.pieces if self._pretrained else []):
            cause = "This checkpoint was made with another encoder, or with none."
            remedy = "Give the same --encoder as then, or name a new file to start afresh."
            raise FormatError(Problem(str(checkpoint), 0, cause, remedy))
        self.network = Network(self.vocabulary, self._pretrained)
        # Those of the first release have no weights for habits.
        weights = {name: torch.from_numpy(array) for name, array in saved.items()}
        self.network.load_state_dict(weights, strict=False)

    def _optimizer(self) -> torch.optim.AdamW:
        named = list(self.network.named_parameters())
        own = [weights for name, weights in named if not name.startswith("transformer.")]
        lent = [weights for name, weights in named if name.startswith("transformer.")]
        groups = [{"params": own, "peak": _PEAK_RATE_ON_ENCODER if lent else _PEAK_RATE}]
        groups += [{"params": lent, "peak": _PEAK_RATE_OF_ENCODER}] if lent else []
        return torch.optim.AdamW(groups, betas=(0.9, 0.97), weight_decay=0.04, fused=True)

    def run(self, dev: Iterable[Sentence], log: Callable[[str], object]) -> None:
        """Train until the time is used up."""
        (held_out,) = lessons([dev], self._converter)
        alike = (v[0] for v in held_out if v[0].is_converted == self._nature["converted"])
        scored = [self._encoder.example(lesson) for lesson in alike if lesson.graph]
        parameters, optimizer = list(self.network.parameters()), self._optimizer()
        effort, budget = self.effort, 60 * self.settings.minutes
        began = time.monotonic() - effort.seconds
        saved_at = effort.seconds
        words = sum(len(group[0].lesson.tokens) for corpus in self._corpora for group in corpus)
        most_words = self.settings.passes * words
        left = 1 - max(effort.seconds / budget, effort.words / most_words)
        # A small treebank is finished in fewer steps than a warm-up usually takes.
        warm_up = max(min(_WARM_UP_STEPS, most_words / _BATCH_WORDS / 10), 1)
        for step, examples in enumerate(self._batches(), 1):
            if left <= 0:
                break
            for group in optimizer.param_groups:
                group["lr"] = group["peak"] * min(step / warm_up, 1) * min(left / _COOL_DOWN, 1)
            batch = self._encoder.batch(examples, [self._told(e.lesson) for e in examples])
            with _halved():
                loss, _ = self.network(batch)
            (loss / _BATCH_WORDS).backward()
            torch.nn.utils.clip_grad_norm_(parameters, 1.0, foreach=True)
            optimizer.step()
            optimizer.zero_grad()
            effort.steps += 1
            effort.words += int(batch.lengths.sum())
            effort.seconds = time.monotonic() - began
            left = 1 - max(effort.seconds / budget, effort.words / most_words)
            if effort.seconds - saved_at > _CHECKPOINT_SECONDS or left <= 0:
                saved_at = effort.seconds
                if self._checkpoint:
                    self._save(self._checkpoint)
                score = f", dev LAS {self._score(scored):.1f}" if scored else ""
                log(f"{effort.seconds / 60:.0f} min, {effort.words:,} words{score}")

    def _told(self, lesson: Lesson) -> list[float]:
        """Now and then a habit is withheld, so that the network learns to do without it too."""
        chance = self._chance
        is_flat = chance.random() < 1 / 3 if lesson.is_flat is None else lesson.is_flat
        is_told = lesson.file and chance.random() < _TOLD
        return habits(
            lesson.file if chance.random() < _TOLD else None, is_flat if is_told else None
        )

    def weights(self) -> dict[str, np.ndarray]:
        return {name: tensor.numpy() for name, tensor in self.network.state_dict().items()}

    def _batches(self) -> Iterator[list[Example]]:
        chance = self._chance
        shares = [*self.settings.shares, *[1.0] * len(self._corpora)]
        while True:
            drawn = [
                chance.choice(group)
                for corpus, share in zip(self._corpora, shares, strict=False)
                for group in chance.sample(corpus, int(np.ceil(share * len(corpus))))
            ]
            yield from by_length(drawn, _BATCH_WORDS, chance)

    def _score(self, examples: list[Example]) -> float:
        """LAS with punctuation, each word taking its likeliest head: a quick sign of progress."""
        sample = examples[:: max(len(examples) // _SCORED, 1)]
        self.network.eval()
        with torch.no_grad(), _halved():
            batches = by_length(sample, _BATCH_WORDS, self._chance)
            told = (self._encoder.batch(each, [self.habits] * len(each)) for each in batches)
            right = sum(self.network(batch)[1] for batch in told)
        self.network.train()
        return float(100 * right / sum(len(example.lesson.tokens) for example in sample))

    def export(self, path: Path) -> None:
        about = asdict(self.settings) | asdict(self.effort) | {"sentences": self.sentences}
        about |= {"encoder": self._pretrained.sha256} if self._pretrained else {}
        header = {"about": about | {"habits": self.habits}, **self._nature}
        export(self.weights(), self.vocabulary, self.habits, header, path)

    def _save(self, checkpoint: Path) -> None:
        header = json.dumps({"vocabulary": asdict(self.vocabulary), "effort": asdict(self.effort)})
        arrays = {"header": np.frombuffer(header.encode(), np.uint8), **self.weights()}
        with replace_file(checkpoint) as stream:
            np.savez(stream, allow_pickle=False, **arrays)


def _halved() -> torch.autocast:
    """Without the processor's own instructions for it, bfloat16 is slower than float32."""
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported())
