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
from arcloom.parsing.neural.examples import (
    Encoder,
    Example,
    analyses,
    build_vocabulary,
    by_length,
)
from arcloom.parsing.neural.export import export
from arcloom.parsing.neural.network import Network
from arcloom.parsing.neural.vocabulary import Vocabulary

_BATCH_WORDS = 1100
_PEAK_RATE = 3e-3
_WARM_UP_STEPS = 150
#: The share of the time, at the end, in which the learning rate falls to zero.
_COOL_DOWN = 0.7
_CHECKPOINT_SECONDS = 240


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
    ) -> None:
        """Prepare the data, and take up the checkpoint if there is one."""
        torch.set_num_threads(settings.threads)
        torch.set_flush_denormal(True)
        torch.manual_seed(settings.seed)
        self.settings = settings
        self._checkpoint = checkpoint
        converter = Converter(load_scheme(settings.scheme))
        self._converter = converter
        variants = [[v for s in corpus if (v := analyses(s, converter))] for corpus in corpora]
        self.trees = sum(map(len, variants))
        if not self.trees:
            raise ValueError("No sentence has a constituent tree to learn from.")
        saved = _read_checkpoint(checkpoint) if checkpoint and checkpoint.exists() else {}
        if saved:
            header = json.loads(saved["header"].tobytes())
            self.vocabulary = Vocabulary(**header["vocabulary"])
            self.effort = Effort(**header["effort"])
        else:
            self.vocabulary = build_vocabulary([group for corpus in variants for group in corpus])
            self.effort = Effort()
        self.network = Network(self.vocabulary)
        if saved:
            names = self.network.state_dict()
            self.network.load_state_dict({name: torch.from_numpy(saved[name]) for name in names})
        self._encoder = Encoder(self.vocabulary)
        self._corpora = [
            [[self._encoder.example(analysis) for analysis in group] for group in corpus]
            for corpus in variants
        ]
        self._chance = random.Random(settings.seed + self.effort.steps)

    def run(self, dev: Iterable[Sentence], log: Callable[[str], object]) -> None:
        """Train until the time is used up."""
        held_out = [self._encoder.example(a) for s in dev for a in analyses(s, self._converter)[:1]]
        parameters = list(self.network.parameters())
        optimizer = torch.optim.AdamW(parameters, betas=(0.9, 0.97), weight_decay=0.04, fused=True)
        # Without the processor's own instructions for it, bfloat16 is slower than float32.
        halved = bool(torch.cpu._is_avx512_bf16_supported())
        effort, budget = self.effort, 60 * self.settings.minutes
        began = time.monotonic() - effort.seconds
        saved_at = effort.seconds
        words = sum(len(group[0].columns) for corpus in self._corpora for group in corpus)
        most_words = self.settings.passes * words
        left = 1 - max(effort.seconds / budget, effort.words / most_words)
        for step, examples in enumerate(self._batches(), 1):
            if left <= 0:
                break
            rate = _PEAK_RATE * min(step / _WARM_UP_STEPS, 1) * min(left / _COOL_DOWN, 1)
            optimizer.param_groups[0]["lr"] = rate
            batch = self._encoder.batch(examples)
            with torch.autocast("cpu", torch.bfloat16, enabled=halved):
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
                score = f", dev LAS {self._score(held_out):.1f}" if held_out else ""
                log(f"{effort.seconds / 60:.0f} min, {effort.words:,} words{score}")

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
        self.network.eval()
        with torch.no_grad():
            batches = by_length(examples, _BATCH_WORDS, self._chance)
            results = (self.network(self._encoder.batch(batch)) for batch in batches)
            right = sum(words_right for _, words_right in results)
        self.network.train()
        return float(100 * right / sum(len(example.columns) for example in examples))

    def export(self, path: Path) -> None:
        about = asdict(self.settings) | asdict(self.effort) | {"trees": self.trees}
        export(self.weights(), self.vocabulary, about, path)

    def _save(self, checkpoint: Path) -> None:
        header = json.dumps({"vocabulary": asdict(self.vocabulary), "effort": asdict(self.effort)})
        arrays = {"header": np.frombuffer(header.encode(), np.uint8), **self.weights()}
        with replace_file(checkpoint) as stream:
            np.savez(stream, allow_pickle=False, **arrays)
