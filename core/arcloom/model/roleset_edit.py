"""The edit that chooses a predicate's sense."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from arcloom.model.edits import RemovePredicate, SetRole
from arcloom.model.sentence import Sentence


@dataclass(frozen=True)
class SetRoleset:
    """The arguments stay as they are. A word that is no predicate yet becomes one."""

    predicate: int
    roleset: str
    name: ClassVar[str] = "Choose Roleset"

    def apply(self, sentence: Sentence) -> Sentence:
        known = sentence.proposition(self.predicate)
        create = SetRole(self.predicate, None, None, self.roleset)
        if known is None:
            return create.apply(sentence)
        # It refuses the names that a new predicate could not have.
        create.apply(RemovePredicate(self.predicate).apply(sentence))
        changed = known._replace(roleset=self.roleset)
        return sentence.corrected(
            propositions=tuple(changed if each is known else each for each in sentence.propositions)
        )
