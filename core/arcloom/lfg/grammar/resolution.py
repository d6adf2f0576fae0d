"""Long-distance dependencies in trees without traces (Cahill et al. 2008, section 2.3)."""

from __future__ import annotations

import gzip
import json
import math
import zlib
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from heapq import nlargest
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from arcloom.formats.problems import FormatError, Problem
from arcloom.interruption import checkpoint
from arcloom.lfg.grammar.phrases import VERBS
from arcloom.lfg.grammar.rules import english
from arcloom.lfg.grammar.solutions import Solution, fill_gap
from arcloom.model.fstructure import FStructure
from arcloom_resources import resource

FORMAT = 1
SHIPPED_RESOLVER = resource("lfg", "english.resolver")
TRIGGERS = ("TOPIC", "TOPICREL", "FOCUS")
GOVERNABLE = ("SUBJ", "OBJ", "OBJ2", "OBL", "OBL2", "OBL-AG", "COMP", "XCOMP", "PART")

#: How many occurrences the frames of a lemma's word class weigh, beside its own.
_PRIOR = 1.5
#: A lemma seen this often without a function does not subcategorize for it.
_WELL_KNOWN = 50
#: How many joint solutions are kept after each dependency.
_BEAM = 12
#: Leaving a filler without a gap is incoherent, and so worse than any path.
_UNRESOLVED = 1e-30
_FILLERS = {"WRB": "adverb", "RB": "adverb", "IN": "PP", "TO": "PP", "JJ": "adjective"}


class Route(NamedTuple):
    """The attributes that lead from a clause to a gap, and the f-structure that has the last."""

    steps: list[str]
    governor: FStructure


class Dependency(NamedTuple):
    """The value of a discourse function of a clause, such as *who* in *who guided us*."""

    clause: FStructure
    trigger: str
    filler: FStructure
    #: What paths are conditioned on: the trigger, the kind of filler, and finiteness.
    type: str

    def path(self, tags: Sequence[str] = ()) -> Route | None:
        """The shortest path by which the filler is re-entrant, and the governor at its end.

        Given the tags, it leaves out the steps through auxiliaries, which only thin out the counts.
        """
        queue: list[tuple[FStructure, list[str]]] = [(self.clause, [])]
        seen = {self.clause, self.filler}
        for governor, path in queue:
            for attribute, part in governor.parts():
                if part is self.filler and attribute not in TRIGGERS:
                    return Route([*path, attribute], governor)
                if part not in seen:
                    seen.add(part)
                    is_skipped = tags and part is auxiliary_complement(governor, tags)
                    queue.append((part, path if is_skipped else [*path, attribute]))
        return None


def first_conjunct(structure: FStructure) -> FStructure:
    seen = {structure}
    while (conjuncts := structure.members("COORD")) and conjuncts[0] not in seen:
        seen.add(structure := conjuncts[0])
    return structure


def is_finite(structure: FStructure) -> bool:
    features = first_conjunct(structure).features
    return "TENSE" in features or "MODAL" in features


def auxiliary_complement(structure: FStructure, tags: Sequence[str]) -> FStructure | None:
    """*leaving*, for the f-structure of *is leaving* or *may be leaving*, but not *is to leave*."""
    below = structure.part("XCOMP")
    if below is None or "TO-INF" in below.features or "OBJ" in structure.features:
        return None
    is_auxiliary = structure.pred in english().words["auxiliaries"] or "MODAL" in structure.features
    return below if is_auxiliary and tags[first_conjunct(below).head] in VERBS else None


def main_verb(structure: FStructure, tags: Sequence[str]) -> FStructure:
    seen = {structure}
    while (below := auxiliary_complement(structure, tags)) and below not in seen:
        seen.add(structure := below)
    return structure


def dependencies(structures: Sequence[FStructure], tags: Sequence[str]) -> Iterator[Dependency]:
    """`tags` has the tag of each word at its id."""
    for clause in structures:
        for trigger in TRIGGERS:
            if trigger not in clause.features or not (filler := clause.part(trigger)):
                continue
            kind = _FILLERS.get(tags[first_conjunct(filler).head], "nominal")
            if not filler.head:
                kind = "silent"
            elif filler.atom("PRON-FORM") in ("that", "which"):
                kind = "nominal"
            elif is_finite(filler):
                kind = "clause"
            noun = filler.pred
            if trigger == "TOPICREL" and (not filler.head or filler.atom("PRON-FORM") == "that"):
                nouns = (s.pred for s in structures if s.features.get("RELMOD") is clause)
                noun = next(nouns, "")
            # *the day we sailed* and *which way did it go* are adjuncts, unlike most nouns.
            if noun in english().words["circumstances"]:
                kind += " circumstance"
            form = "finite" if is_finite(clause) else "non-finite"
            yield Dependency(clause, trigger, filler, f"{trigger} {kind} {form}")


def frame_of(structure: FStructure) -> set[str]:
    """The governable functions that are filled. Only a finite verb can be missing its subject."""
    frame = {name for name in GOVERNABLE if (part := structure.part(name)) and part.features}
    return frame if is_finite(structure) else frame | {"SUBJ"}


class FrameKeys(NamedTuple):
    """What frames are counted by: the word class with its voice, and the same with the lemma."""

    word_class: str
    lemma: str


def frame_keys(structure: FStructure, tags: Sequence[str]) -> FrameKeys:
    tag = tags[structure.head]
    kind = "verb" if tag.startswith(("VB", "MD")) else "IN" if tag == "TO" else tag[:2]
    kind = "auxiliary" if auxiliary_complement(structure, tags) else kind
    kind = "passive" if "PASSIVE" in structure.features else kind
    return FrameKeys(kind, f"{kind} {structure.pred}")


def frame_name(frame: Collection[str]) -> str:
    return ",".join(name for name in GOVERNABLE if name in frame)


class Resolver:
    """Counts of paths by type, and of subcategorization frames by lemma and voice."""

    def __init__(
        self, paths: Mapping[str, Mapping[str, int]], frames: Mapping[str, Mapping[str, int]]
    ) -> None:
        self.paths = {kind: Counter(counts) for kind, counts in paths.items()}
        self.frames = {key: Counter(counts) for key, counts in frames.items()}

    def frame_probability(self, keys: FrameKeys, frame: Collection[str]) -> float:
        name = frame_name(frame)
        general, own = (self.frames.get(key, Counter()) for key in keys)
        prior = (general[name] + 0.01) / (general.total() + 1)
        return (own[name] + _PRIOR * prior) / (own.total() + _PRIOR)

    def _subcategorizes(self, keys: FrameKeys, function: str) -> bool:
        own = self.frames.get(keys.lemma, Counter())
        return own.total() < _WELL_KNOWN or any(function in name.split(",") for name in own)

    def _candidates(
        self, dependency: Dependency, tags: Sequence[str]
    ) -> Iterator[tuple[float, FStructure, str]]:
        """Each admissible resolution: its score, the local predicate, and the function."""
        counts = self.paths.get(dependency.type) or self.paths.get(dependency.trigger, Counter())
        total = counts.total()
        for path, count in counts.items():
            *way, function = path.split(":")
            governors = [dependency.clause]
            for attribute in way:
                governors = [p for g in governors for p in main_verb(g, tags).members(attribute)]
            for clause in governors:
                governor = clause if function == "SUBJ" else main_verb(clause, tags)
                if governor is dependency.filler:
                    continue
                if function in ("", "ADJUNCT"):
                    yield count / total, governor, function
                    continue
                filled = governor.part(function)
                keys = frame_keys(governor, tags)
                if (filled and filled.features) or not self._subcategorizes(keys, function):
                    continue
                # The frames of all the predicates are multiplied, and only this one's changes.
                frame = frame_of(governor)
                gain = self.frame_probability(keys, frame | {function})
                yield count / total * gain / self.frame_probability(keys, frame), governor, function

    def resolve(
        self, structures: Sequence[FStructure], tags: Sequence[str], settled: Collection[int] = ()
    ) -> list[Dependency]:
        """Add the re-entrancies that are likeliest together, but none for `settled` head words.

        A solution scores the product of its paths and of the frames that they leave. Fillers
        compete for gaps, and one may open a path for the next, so each solution is really built.
        """
        found = [d for d in dependencies(structures, tags) if d.filler.head not in settled]
        if not (found := [dependency for dependency in found if not dependency.path()]):
            return []
        solutions = [Solution.of(structures, 0.0, ())]
        for dependency in reversed(found):
            steps: list[tuple[float, Solution, FStructure, str]] = []
            for solution in solutions:
                checkpoint()
                solution.restore()
                stays = (1.0 if dependency.path() else _UNRESOLVED, dependency.clause, "")
                ways = [] if dependency.path() else [*self._candidates(dependency, tags)]
                steps += [
                    (solution.score + math.log(chance), solution, governor, function)
                    for chance, governor, function in (*ways, stays)
                ]
            solutions = []
            for score, solution, governor, function in nlargest(_BEAM, steps, key=itemgetter(0)):
                solution.restore()
                if function:
                    fill_gap(structures, dependency.filler, governor, function)
                resolved = (*solution.resolved, dependency) if function else solution.resolved
                solutions.append(Solution.of(structures, score, resolved))
        solutions[0].restore()
        return list(solutions[0].resolved)

    def to_bytes(self) -> bytes:
        model = {"kind": "lfg", "format": FORMAT, "paths": self.paths, "frames": self.frames}
        return gzip.compress(json.dumps(model, sort_keys=True).encode(), mtime=0)


def load_resolver(path: Path | None = None) -> Resolver:
    """A model that `arcloom train lfg` wrote; by default the shipped one. Raises FormatError."""
    if path is None:
        return _shipped()
    remedy = "Choose a file that “arcloom train lfg” wrote, or train it again."
    try:
        data = path.read_bytes()
    except OSError as error:
        cause = f"The model cannot be opened ({error.strerror or error})."
        raise FormatError(Problem(str(path), 0, cause, remedy)) from error
    try:
        while data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        model = json.loads(data)
        if model["kind"] != "lfg":
            raise ValueError(model["kind"])
        if model["format"] == FORMAT:
            resolver = Resolver(model["paths"], model["frames"])
            tables = (*resolver.paths.values(), *resolver.frames.values())
            if any(count < 1 for table in tables for count in table.values()):
                raise ValueError("counts")
            return resolver
        cause = "This model is in a format that this Arcloom does not know."
    except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError, AttributeError):
        cause = "This is not a model for long-distance dependencies, or it is damaged."
    raise FormatError(Problem(str(path), 0, cause, remedy))


@cache
def _shipped() -> Resolver:
    return load_resolver(SHIPPED_RESOLVER)
