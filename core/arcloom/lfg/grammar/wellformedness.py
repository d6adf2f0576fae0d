"""Completeness and coherence: a predicate has the functions that it governs, and no others.

The semantic forms are the frames that were learnt from a treebank (Cahill et al. 2008, Table 4).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from arcloom.lfg.grammar.resolution import (
    FrameKeys,
    Resolver,
    dependencies,
    frame_keys,
    is_finite,
)
from arcloom.model.fstructure import Faults, FStructure

#: Obliques and particles are left out: a treebank marks them too unevenly to demand or forbid one.
_CORE = ("SUBJ", "OBJ", "OBJ2", "COMP", "XCOMP")
#: A lemma that was seen less often may have any frame of its word class.
_KNOWN = 30
#: A frame with a smaller share and a smaller count is taken for a slip in the treebank.
_LEAST_SHARE, _LEAST_COUNT = 0.001, 3
_VERBAL = ("verb", "passive", "auxiliary")


def check(structures: Sequence[FStructure], tags: Sequence[str], resolver: Resolver) -> None:
    """Note the faults in each f-structure. Understood arguments must not be filled in yet."""
    for structure in structures:
        if not structure.head or "COORD" in structure.features:
            continue
        keys, given = frame_keys(structure, tags), _given(structure)
        if keys.word_class in _VERBAL:
            # The participle in *salted cod* is used like an adjective.
            if not (given or is_finite(structure) or "SUBJ" in structure.features):
                continue
            given |= set() if is_finite(structure) else {"SUBJ"}
        elif given or keys.word_class == "IN":
            # Any word can be a predicate with a subject, and the frames count it so.
            given |= {"SUBJ"}
        else:
            continue
        structure.faults = _faults(resolver, keys, frozenset(given))
    for dependency in dependencies(structures, tags):
        # Extended coherence. A topic may be resumed by a pronoun, and so needs no gap.
        if dependency.trigger != "TOPIC" and not dependency.path():
            missing, ungoverned = dependency.clause.faults
            dependency.clause.faults = Faults(missing, (*ungoverned, dependency.trigger))


def _given(structure: FStructure) -> set[str]:
    """The functions that a phrase fills, even a silent one."""
    return {name for name in _CORE if (p := structure.part(name)) and (p.features or p.nodes)}


@lru_cache(maxsize=4096)
def _faults(resolver: Resolver, keys: FrameKeys, given: frozenset[str]) -> Faults:
    """How these functions differ from the nearest frame; of several, the commonest."""
    own = resolver.frames.get(keys.lemma, Counter())
    seen = own if own.total() >= _KNOWN else resolver.frames.get(keys.word_class, Counter())
    frames: Counter[frozenset[str]] = Counter()
    for name, count in seen.items():
        frames[frozenset(name.split(",")).intersection(_CORE)] += count
    least = min(_LEAST_SHARE * seen.total(), _LEAST_COUNT)
    usual = [frame for frame, count in frames.most_common() if count >= least]
    usual += [frozenset(name.split(",")).intersection(_CORE) for name in own if seen is not own]
    nearest = min(usual, key=lambda frame: len(frame ^ given), default=given)
    return Faults(
        tuple(name for name in _CORE if name in nearest - given),
        tuple(name for name in _CORE if name in given - nearest),
    )
