"""Dependency patterns in Grew's request language, which docs/dependency-patterns.md describes.

`syntax` reads a request into `clauses`, `conditions` says what each constraint means, and
`matching` finds the matches in a `SentenceGraph`. Grew's own Python package is not used, because it
needs a server written in OCaml.
"""

from arcloom.corpus.expressions import PatternError
from arcloom.corpus.grew.conditions import Match
from arcloom.corpus.grew.pattern import Pattern

__all__ = ["Match", "Pattern", "PatternError"]
