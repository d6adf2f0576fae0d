"""A trained maxent model: the probability of an action is that of its kind times its label's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from arcloom.parsing.model_file import Arrays, write_model
from arcloom.parsing.shift_reduce.classifier import Classifier
from arcloom.parsing.shift_reduce.tagger import Tag
from arcloom.parsing.shift_reduce.transforms import Lift, Mark
from arcloom.parsing.shift_reduce.transitions import SYSTEMS, Kind, Move, System

#: Whether an edge points left, and its mark.
Label = tuple[bool, Mark]


def competing(labels: Sequence[Label], leftward: bool, backbone: bool) -> NDArray[np.bool_]:
    """Which labels an edge of this kind chooses among."""
    return np.array([(left, mark.backbone) == (leftward, backbone) for left, mark in labels])


@dataclass(frozen=True)
class Model:
    system: System
    kinds: list[Kind]
    labels: list[Label]
    tags: list[Tag]
    #: For a root arc and for any other that has to be invented to connect an analysis.
    repair_labels: tuple[str, str]
    mover: Classifier
    labeller: Classifier
    tagger: Classifier

    def save(self, path: Path, about: Mapping[str, Any]) -> None:
        header = {
            "system": self.system.name,
            "kinds": [(move.name, backbone) for move, backbone in self.kinds],
            "labels": self.labels,
            "tags": self.tags,
            "repair_labels": self.repair_labels,
            "about": dict(about),
        }
        parts = {"mover": self.mover, "labeller": self.labeller, "tagger": self.tagger}
        arrays = {key: a for name, part in parts.items() for key, a in part.arrays(name).items()}
        write_model(path, "maxent", header, arrays)

    @classmethod
    def load(cls, header: Mapping[str, Any], arrays: Arrays) -> Model:
        return cls(
            SYSTEMS[header["system"]],
            [(Move[name], backbone) for name, backbone in header["kinds"]],
            [
                (left, Mark(label, primary, turned, backbone, lift and Lift(*lift)))
                for left, (label, primary, turned, backbone, lift) in header["labels"]
            ],
            [(xpos, upos) for xpos, upos in header["tags"]],
            tuple(header["repair_labels"]),
            *(Classifier.load(arrays, name) for name in ("mover", "labeller", "tagger")),
        )
