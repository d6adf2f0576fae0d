"""Learning long-distance paths and subcategorization frames from a treebank with traces."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from arcloom.formats.atomic import replace_file
from arcloom.lfg.analysis import analyse
from arcloom.lfg.grammar import resolution
from arcloom.lfg.grammar.resolution import Resolver
from arcloom.model.sentence import Sentence

_ENDS = ("ADJUNCT", *resolution.GOVERNABLE)
_GOVERNORS = ("verb", "passive", "IN", "JJ")


def learn(sentences: Iterable[Sentence]) -> Resolver:
    """Raises ValueError if no trace shows a long-distance dependency."""
    paths: defaultdict[str, Counter[str]] = defaultdict(Counter)
    frames: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        if sentence.tree is None:
            continue
        analysis = analyse(sentence, resolve=False)
        if not analysis.is_sound:
            continue
        structures = analysis.root.walk()
        for dependency in resolution.dependencies(structures, analysis.tags):
            route = dependency.path(analysis.tags)
            steps = route.steps if route else []
            # A topic may have no gap, as in *that reef, we avoid it*; its path is empty.
            path = ":".join(steps)
            is_learnt = steps[-1] in _ENDS if steps else dependency.trigger == "TOPIC"
            if is_learnt:
                paths[dependency.type][path] += 1
                paths[dependency.trigger][path] += 1
        for structure in structures:
            keys = resolution.frame_keys(structure, analysis.tags)
            # A participle before a noun, as in *salted cod*, shows nothing of its verb's frames.
            if keys.word_class == "verb" and "SUBJ" not in structure.features:
                continue
            name = resolution.frame_name(resolution.frame_of(structure))
            for key in keys if keys.word_class in _GOVERNORS else [keys.word_class]:
                frames[key][name] += 1
    if not any(path for counts in paths.values() for path in counts):
        raise ValueError("No tree has a long-distance trace. Train on a treebank with its traces.")
    return Resolver(paths, frames)


def train_lfg(sentences: Iterable[Sentence], path: Path) -> None:
    data = learn(sentences).to_bytes()
    with replace_file(path) as stream:
        stream.write(data)
